//! Text to lexemes. It never fails: a stray character is a lexeme too, for the parser to complain of.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, satisfy};
use nom::combinator::{peek, recognize, value};
use nom::error::{Error, ErrorKind};
use nom::multi::many0_count;
use nom::sequence::terminated;
use nom::{IResult, Parser};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub span: Span,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
        matches!(self.kind, Kind::Fixed(own) if start_alike(own, ascii) && own == ascii)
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

/// These speak of sets, and not of the order, which differs in a dual.
pub(crate) const SET_SYMBOLS: [&str; 4] = ["⊆", "⊇", "∪", "∩"];
/// With those that slides and word processors put between lines.
pub(crate) const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{b}', '\u{2028}', '\u{2029}'];

pub(crate) fn lex(text: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes = Vec::new();
    let mut rest = text;
    while let Ok((after, (gap, (written, kind)))) = (gap, nom::combinator::consumed(kind)).parse(rest) {
        let end = text.len() - after.len();
        let span = Span::new(end - written.len(), end);
        lexemes.push(Lexeme { kind, text: written, span, starts_line: gap.contains(LINE_ENDS) });
        rest = after;
    }
    lexemes
}

/// A quick test before comparing strings, which in WebAssembly built for size takes two calls.
#[inline(always)]
fn start_alike(a: &str, b: &str) -> bool {
    matches!((a.as_bytes(), b.as_bytes()), ([a, ..], [b, ..]) if *a == *b)
}

pub(crate) fn is_reserved(word: &str) -> bool {
    RESERVED.contains(&word)
}

fn gap(text: &str) -> IResult<&str, &str> {
    let space = take_while1(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}'));
    let comment = recognize((tag("--"), take_till(|c| LINE_ENDS.contains(&c))));
    recognize(many0_count(alt((space, comment)))).parse(text)
}

fn kind(text: &str) -> IResult<&str, Kind> {
    // λ is a letter, so `Yλf` would otherwise be one name.
    let y_combinator = value(Kind::Name, terminated(tag("Y"), peek(tag("λ"))));
    alt((y_combinator, word, symbol, value(Kind::Stray, anychar))).parse(text)
}

fn word(text: &str) -> IResult<&str, Kind> {
    let first = satisfy(|c| (is_xid_start(c) && c != 'λ') || c == '_' || c.is_ascii_digit());
    recognize((first, take_while(|c| is_xid_continue(c) || c == '\'')))
        .map(|word| match RESERVED.iter().find(|&&it| start_alike(it, word) && it == word) {
            Some(reserved) => Kind::Fixed(reserved),
            None if word == "_" => Kind::Fixed("_"),
            None => Kind::Name,
        })
        .parse(text)
}

fn symbol(text: &str) -> IResult<&str, Kind> {
    let begins = |written: &str| start_alike(text, written) && text.starts_with(written);
    let plain = SYMBOLS.iter().find(|it| begins(it)).map(|&it| (it, it));
    plain
        .or_else(|| PAPER_SYMBOLS.into_iter().find(|it| begins(it.0)))
        .map(|(written, ascii)| (&text[written.len()..], Kind::Fixed(ascii)))
        .ok_or(nom::Err::Error(Error::new(text, ErrorKind::Tag)))
}
