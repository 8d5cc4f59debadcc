//! Reading lexemes one at a time, for the grammars of programs. They share the spec's lexer, and so its comments,
//! names and symbols, but not its reserved words.

use super::lexer::{Kind, Lexeme};
use crate::limits::MAX_NESTING;
use crate::source::shorten;
use crate::{Diagnostic, Span};

pub(crate) struct Cursor<'s> {
    lexemes: Vec<Lexeme<'s>>,
    at: usize,
    depth: u32,
}

impl<'s> Lexeme<'s> {
    /// Its text or, for a symbol, its ASCII spelling.
    pub fn spelling(&self) -> &'s str {
        if let Kind::Fixed(ascii) = self.kind { ascii } else { self.text }
    }

    /// Whether it is written with letters, as a name or a keyword is.
    pub fn is_word(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_') && self.spelling() == self.text
    }

    pub fn is_numeral(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

impl<'s> Cursor<'s> {
    pub fn over(lexemes: Vec<Lexeme<'s>>) -> Cursor<'s> {
        Cursor { lexemes, at: 0, depth: 0 }
    }

    pub fn peek(&self) -> Option<Lexeme<'s>> {
        self.lexemes.get(self.at).copied()
    }

    /// The spelling of the lexeme so many ahead, which is empty past the end.
    pub fn ahead(&self, distance: usize) -> &'s str {
        self.lexemes.get(self.at + distance).map_or("", Lexeme::spelling)
    }

    pub fn take_if(&mut self, wanted: impl FnOnce(&Lexeme<'s>) -> bool) -> Option<Lexeme<'s>> {
        self.peek().filter(wanted).inspect(|_| self.at += 1)
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        self.take_if(|it| it.spelling() == spelling).is_some()
    }

    /// The next lexeme or, at the end, the last.
    pub fn here(&self) -> Span {
        self.peek().or(self.lexemes.last().copied()).map_or(Span::default(), |it| it.span)
    }

    /// From `start` to the end of the last lexeme taken.
    pub fn since(&self, start: Span) -> Span {
        self.lexemes[..self.at].last().map_or(start, |last| start.to(last.span))
    }

    pub fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let message = match (self.peek(), self.lexemes.last()) {
            (Some(found), _) if found.kind == Kind::Stray => {
                format!("expected {what}, found `{}`", found.text.escape_debug())
            }
            (Some(found), _) => format!("expected {what}, found `{}`", shorten(found.text, 40)),
            (None, Some(last)) => format!("expected {what} after `{}`", shorten(last.text, 40)),
            (None, None) => format!("expected {what}"),
        };
        Diagnostic::error(self.here(), message, hint)
    }

    /// Counts a level of nesting, since nothing else guards the stack. [`Self::leave`] ends it.
    pub fn enter(&mut self) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("this is nested more than {MAX_NESTING} levels deep");
            return Err(Diagnostic::error(self.here(), message, "write it with fewer levels"));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
