//! Splits the core's sentences into words and code.

use serde::Serialize;

/// A stretch of a sentence.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct Piece<'a> {
    /// Its text, without backticks.
    pub text: &'a str,
    /// Whether it stood between backticks.
    pub code: bool,
}

/// The pieces of a sentence, in order. A backtick without a partner is ordinary text.
pub fn pieces(sentence: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut rest = sentence;
    while let Some((words, after)) = rest.split_once('`') {
        // Code is never empty, so that a sentence can quote a backtick itself.
        let Some((end, _)) = after.char_indices().skip(1).find(|&(_, letter)| letter == '`') else { break };
        pieces.extend([Piece { text: words, code: false }, Piece { text: &after[..end], code: true }]);
        rest = &after[end + 1..];
    }
    pieces.push(Piece { text: rest, code: false });
    pieces.retain(|piece| !piece.text.is_empty());
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(sentence: &str) -> String {
        let show = |piece: &Piece| if piece.code { format!("[{}]", piece.text) } else { piece.text.to_owned() };
        pieces(sentence).iter().map(show).collect()
    }

    #[test]
    fn code_stands_between_backticks() {
        assert_eq!(bracketed("`⊥` is below `x ⊔ y`."), "[⊥] is below [x ⊔ y].");
    }

    #[test]
    fn a_backtick_can_be_quoted_or_stand_alone() {
        assert_eq!(bracketed("found ``` after `x`"), "found [`] after [x]");
        assert_eq!(bracketed("`x` and ` alone"), "[x] and ` alone");
    }
}
