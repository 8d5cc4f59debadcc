//! Reading lexemes one at a time, for the grammar of lazy programs. It shares the spec's lexer, and so its comments,
//! names and symbols, but not its reserved words.

use crate::lexer::{Kind, Lexeme};
use crate::limits::{MAX_NESTING, MAX_PROGRAM_LEXEMES};
use crate::source::shorten;
use crate::spelling::{lex_alike, look_alike, noting_case};
use crate::{Diagnostic, Span};

pub struct Cursor<'s> {
    lexemes: Vec<Lexeme<'s>>,
    at: usize,
    depth: u32,
    keywords: &'static [&'static str],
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
    /// The lexemes of a whole program, unless there are too many.
    pub fn lex(text: &'s str) -> Result<Vec<Lexeme<'s>>, Diagnostic> {
        let lexemes = lex_alike(text);
        let Some(extra) = lexemes.get(MAX_PROGRAM_LEXEMES) else { return Ok(lexemes) };
        let message = "the program is too large: it has over a million words and symbols";
        Err(Diagnostic::error(extra.span, message, "analyse a part of it"))
    }

    pub fn over(mut lexemes: Vec<Lexeme<'s>>, keywords: &'static [&'static str]) -> Cursor<'s> {
        // A lazy program has no lattices, so these symbols can only be Boolean connectives.
        for lexeme in &mut lexemes {
            if let Some(&(_, word)) = [("∧", "and"), ("∨", "or"), ("¬", "not")].iter().find(|it| it.0 == lexeme.text)
            {
                (lexeme.kind, lexeme.text) = (Kind::Fixed(word), word);
            }
        }
        Cursor { lexemes, at: 0, depth: 0, keywords }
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
        let error = Diagnostic::error(self.here(), message, look_alike(self.ahead(0)).unwrap_or(hint));
        noting_case(error, self.lexemes.iter(), |word| self.keywords.contains(&word))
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
