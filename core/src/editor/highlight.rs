//! Syntax colouring.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use warren_spec::syntax::{is_numeral, items};
use warren_text::Span;
use warren_text::arrange::Arrange;
use warren_text::lexer::{Kind, ends_line, is_reserved, lex};
use warren_while::{TokenKind, keywords_of, scan};

use super::names::{Role, binders, declared, is_infinity, is_keyword};

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Class {
    /// Such as from `--` to the end of the line.
    Comment,
    /// A reserved word, or another keyword in its own position.
    Keyword,
    /// `\/`, `⊑`, `->` and the like.
    Operator,
    /// The name of a lattice.
    Lattice,
    /// The name of a definition.
    Definition,
    /// `bot`, `top`, an element, an atom or a key.
    Constant,
    /// A parameter or a local name.
    Variable,
}

/// The classes of a text's pieces, in reading order. Brackets and unknown names have none.
pub fn highlight(text: &str) -> Vec<(Span, Class)> {
    let lexemes = lex(text);
    let names = declared(&lexemes);
    let (mut pieces, mut seen) = (Vec::new(), 0);
    for item in items(&lexemes) {
        let variables: FxHashSet<&str> = binders(item).into_iter().map(|at| item[at].text).collect();
        for (at, lexeme) in item.iter().enumerate() {
            comments(text, seen, lexeme.span.range().start, &mut pieces);
            seen = lexeme.span.range().end;
            let class = match lexeme.kind {
                Kind::Fixed("bot" | "top" | "∅" | "∞") => Some(Class::Constant),
                Kind::Fixed(word) if is_reserved(word) => Some(Class::Keyword),
                Kind::Fixed("(" | ")" | "{" | "}" | "[" | "]" | "," | ";" | ":" | "." | "_") | Kind::Stray => None,
                Kind::Fixed(_) => Some(Class::Operator),
                Kind::Name if variables.contains(lexeme.text) => Some(Class::Variable),
                Kind::Name
                    if names.get(lexeme.text).is_some_and(|it| it.contains(&Role::Definition))
                        && !item[0].is("lattice") =>
                {
                    Some(Class::Definition)
                }
                Kind::Name if is_numeral(lexeme.text) && !(at > 0 && item[at - 1].is(".")) || is_infinity(item, at) => {
                    Some(Class::Constant)
                }
                Kind::Name
                    if matches!(lexeme.text, "widen" | "narrow" | "lfp" | "intervals")
                        && !names.contains_key(lexeme.text) =>
                {
                    Some(Class::Keyword)
                }
                Kind::Name if is_keyword(item, at) => Some(Class::Keyword),
                Kind::Name => names.get(lexeme.text).map(|roles| roles[0].class()),
            };
            pieces.extend(class.map(|class| (lexeme.span, class)));
        }
    }
    comments(text, seen, text.len(), &mut pieces);
    pieces
}

/// The same for a WHILE program.
pub fn highlight_while(text: &str) -> Vec<(Span, Class)> {
    let scanned = scan(text);
    let tokens = scanned.tokens.iter().zip(keywords_of(&scanned.tokens)).filter_map(|(token, is_keyword)| {
        let class = match token.kind {
            _ if is_keyword => Class::Keyword,
            TokenKind::Word => Class::Variable,
            TokenKind::Numeral | TokenKind::Quoted => Class::Constant,
            TokenKind::Symbol if !token.is(&["(", ")", "[", "]", "{", "}", ";", ","]) => Class::Operator,
            TokenKind::Symbol | TokenKind::Stray => return None,
        };
        Some((token.span, class))
    });
    let mut pieces: Vec<_> = tokens.chain(scanned.comments.iter().map(|it| (it.span, Class::Comment))).collect();
    pieces.arrange_by_key(|it| it.0.start);
    pieces
}

/// The same for a lazy program.
pub fn highlight_lazy(text: &str) -> Vec<(Span, Class)> {
    let (mut pieces, mut seen) = (Vec::new(), 0);
    for lexeme in lex(text) {
        comments(text, seen, lexeme.span.range().start, &mut pieces);
        seen = lexeme.span.range().end;
        let class = match lexeme.spelling() {
            word if warren_lazy::KEYWORDS.contains(&word) => Some(Class::Keyword),
            _ if lexeme.is_numeral() => Some(Class::Constant),
            _ if lexeme.is_word() => Some(Class::Variable),
            "(" | ")" | "[" | "]" | ";" | "," => None,
            _ => (lexeme.kind != Kind::Stray).then_some(Class::Operator),
        };
        pieces.extend(class.map(|class| (lexeme.span, class)));
    }
    comments(text, seen, text.len(), &mut pieces);
    pieces
}

/// The comments in a gap between lexemes.
pub(super) fn comments(text: &str, mut start: usize, end: usize, pieces: &mut Vec<(Span, Class)>) {
    while let Some(from) = text[start..end].find("--").map(|at| start + at) {
        start = text[from..end].find(ends_line).map_or(end, |length| from + length);
        pieces.push((Span::new(from, start), Class::Comment));
    }
}
