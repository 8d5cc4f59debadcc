//! Text to lexemes. It never fails: a stray character is a lexeme too, for the parser to complain of.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Span;

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub span: Span,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a numeral.
    Name,
    /// A reserved word or a symbol, in its ASCII spelling.
    Fixed(&'static str),
    Stray,
}

impl Lexeme<'_> {
    /// Whether it is this reserved word or symbol, however it is spelt.
    #[inline(always)]
    pub fn is(&self, ascii: &str) -> bool {
        matches!(self.kind, Kind::Fixed(own) if same(own, ascii))
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Name)
    }

    /// Whether it is written just so.
    #[inline(always)]
    pub fn reads(&self, written: &str) -> bool {
        same(self.text, written)
    }
}

const RESERVED: [&str; 17] = [
    "lattice", "def", "assert", "if", "then", "else", "let", "in", "fix", "match", "with", "end", "and", "or", "not",
    "bot", "top",
];

/// Longer symbols first, so that none hides another.
const SYMBOLS: [&str; 31] = [
    "\\/", "/\\", "->", "<=", ">=", "!=", ":=", "\\", "(", ")", "{", "}", "[", "]", ",", ";", ":", ".", "|", "?", "*",
    "-", "<", "=", "_", "∅", ">", "+", "/", "∞", "∇",
];

const PAPER_SYMBOLS: [(&str, &str); 26] = [
    ("⊥", "bot"),
    ("⊤", "top"),
    ("λ", "\\"),
    ("⊔", "\\/"),
    ("⊓", "/\\"),
    ("⊑", "<="),
    ("⊒", ">="),
    ("≠", "!="),
    ("→", "->"),
    ("×", "*"),
    ("≤", "<="),
    ("≥", ">="),
    ("⩽", "<="),
    ("⩾", ">="),
    ("⊆", "<="),
    ("⊇", ">="),
    ("∪", "\\/"),
    ("∩", "/\\"),
    ("∨", "\\/"),
    ("∧", "/\\"),
    ("¬", "not"),
    ("−", "-"),
    ("∖", "-"),
    ("∗", "*"),
    ("≔", ":="),
    ("⟶", "->"),
];

/// These mean inclusion, union and intersection, which in a dual powerset are not ⊑, ⊔ and ⊓.
pub const SET_SYMBOLS: [&str; 4] = ["⊆", "⊇", "∪", "∩"];

/// Whether a character ends a line. That includes the separators that slides and word processors use.
pub fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{2028}' | '\u{2029}')
}

pub fn has_no_width(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

pub fn lex(text: &str) -> Vec<Lexeme<'_>> {
    let (mut lexemes, mut start, mut starts_line) = (Vec::new(), 0, false);
    while let Some(first) = char_at(text, start) {
        if first.is_whitespace() || has_no_width(first) {
            starts_line |= ends_line(first);
            start += first.len_utf8();
        } else if first == '-' && char_at(text, start + 1) == Some('-') {
            start += length_while(&text[start..], |c| !ends_line(c));
        } else {
            let (length, kind) = lexeme(&text[start..], first);
            let end = start + length;
            lexemes.push(Lexeme { kind, text: &text[start..end], span: Span::new(start, end), starts_line });
            (start, starts_line) = (end, false);
        }
    }
    lexemes
}

pub fn is_reserved(word: &str) -> bool {
    RESERVED.contains(&word)
}

/// The length and kind of the lexeme that `text` starts with.
pub fn lexeme(text: &str, first: char) -> (usize, Kind) {
    // λ is a letter, so `Yλf` would otherwise be one name.
    if first == 'Y' && char_at(text, 1) == Some('λ') {
        return (1, Kind::Name);
    }
    if (is_xid_start(first) && first != 'λ') || first == '_' || first.is_ascii_digit() {
        let word = &text[..length_while(text, |c| is_xid_continue(c) || c == '\'')];
        let kind = match RESERVED.iter().find(|it| same(it, word)) {
            Some(reserved) => Kind::Fixed(reserved),
            None if first == '_' && word.len() == 1 => Kind::Fixed("_"),
            None => Kind::Name,
        };
        return (word.len(), kind);
    }
    let begins = |written: &str| start_alike(text, written) && text.starts_with(written);
    let plain = SYMBOLS.iter().find(|it| begins(it)).map(|&it| (it, it));
    match plain.or_else(|| PAPER_SYMBOLS.iter().copied().find(|it| begins(it.0))) {
        Some((written, ascii)) => (written.len(), Kind::Fixed(ascii)),
        None => (first.len_utf8(), Kind::Stray),
    }
}

fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    let mut length = 0;
    while let Some(next) = char_at(text, length)
        && wanted(next)
    {
        length += next.len_utf8();
    }
    length
}

// In WebAssembly built for size, decoding a character and comparing two strings are calls. These avoid most of them.

#[inline(always)]
fn char_at(text: &str, at: usize) -> Option<char> {
    match *text.as_bytes().get(at)? {
        byte @ ..0x80 => Some(byte.into()),
        _ => text[at..].chars().next(),
    }
}

#[inline(always)]
fn start_alike(a: &str, b: &str) -> bool {
    matches!((a.as_bytes(), b.as_bytes()), ([a, ..], [b, ..]) if *a == *b)
}

#[inline(always)]
fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && start_alike(a, b) && (a.len() == 1 || a == b)
}
