//! From the bytes of a file to the text of a spec.

use crate::diagnostic::locate;
use crate::limits::MAX_SOURCE_BYTES;
use crate::{Diagnostic, Span};

/// Reads UTF-8, or UTF-16 with a byte-order mark. Any other encoding is an error, not a guess.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    const HINT: &str = "save the file as UTF-8";
    check_size(bytes.len())?;
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = rest.as_chunks();
        let text =
            String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<u16>>()).ok().filter(|_| odd.is_empty());
        text.ok_or_else(|| Diagnostic::about_input("the file is marked as UTF-16, but is not valid UTF-16", HINT))
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8(rest.to_vec()).map_err(|error| {
            let valid = error.utf8_error().valid_up_to();
            let message = format!("the byte 0x{:02X} is not UTF-8: the file may be in a legacy code page", rest[valid]);
            let problem = Diagnostic::error(Span::new(valid, valid), message, HINT);
            locate(&String::from_utf8_lossy(&rest[..valid]), vec![problem]).remove(0)
        })?,
    };
    if text.contains('\0') {
        return Err(Diagnostic::about_input(
            "the file has NUL bytes: it is not text, or is UTF-16 without a byte-order mark",
            HINT,
        ));
    }
    Ok(text)
}

pub fn check_size(bytes: usize) -> Result<(), Diagnostic> {
    if bytes > MAX_SOURCE_BYTES {
        return Err(Diagnostic::about_input(
            format!("the file is over {} MB", MAX_SOURCE_BYTES >> 20),
            "split it into smaller files",
        ));
    }
    Ok(())
}
