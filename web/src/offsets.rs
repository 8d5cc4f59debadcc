//! Converts between the core's offsets, in bytes of UTF-8, and the editor's, in units of UTF-16.

/// The editor's offset for a byte of `text`. A byte past the end gives the end.
pub fn to_utf16(text: &str, byte: u32) -> u32 {
    let before = text.char_indices().take_while(|&(at, _)| at < byte as usize);
    before.map(|(_, letter)| letter.len_utf16() as u32).sum()
}

/// The byte of `text` at an offset of the editor's. An offset past the end gives the end.
pub fn to_byte(text: &str, offset: u32) -> u32 {
    let mut units = 0;
    let found = text.char_indices().find(|(_, letter)| {
        units += letter.len_utf16() as u32;
        units > offset
    });
    found.map_or(text.len(), |(at, _)| at) as u32
}

/// Converts many bytes of one text in a single pass.
pub struct Cursor<'a> {
    text: &'a str,
    byte: usize,
    offset: u32,
}

impl Cursor<'_> {
    /// Starts at the top of `text`.
    pub fn new(text: &str) -> Cursor<'_> {
        Cursor { text, byte: 0, offset: 0 }
    }

    /// The editor's offset for a byte that starts a letter, and is not before the last one asked for.
    pub fn utf16(&mut self, byte: u32) -> u32 {
        self.offset += self.text[self.byte..byte as usize].encode_utf16().count() as u32;
        self.byte = byte as usize;
        self.offset
    }
}

/// The line of `text`, from 1, that holds a byte. The editor ends every line with `\n`.
pub fn line_of(text: &str, byte: u32) -> usize {
    text.bytes().take(byte as usize).filter(|&it| it == b'\n').count() + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_of_every_width_convert_both_ways() {
        let text = "aλ⊑𝔹z";
        for (byte, offset) in [(0, 0), (1, 1), (3, 2), (6, 3), (10, 5), (11, 6)] {
            assert_eq!((to_utf16(text, byte), to_byte(text, offset)), (offset, byte));
        }
    }

    #[test]
    fn offsets_past_the_end_give_the_end() {
        assert_eq!((to_utf16("⊑", 99), to_byte("⊑", 99)), (1, 3));
    }
}
