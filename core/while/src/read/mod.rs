//! Reading a program. One grammar covers the book's WHILE, the forms with closing words, and the integer part of C
//! and of TIP.
//!
//! In `while b do S; T` the body is `S`, but an `od` after `T` makes it both. So nesting is settled last:
//!
//! 1. `scanner` makes tokens, and `comment_starts` tells it what to pass over;
//! 2. `parser` reads them as a flat list of clauses, such as `while b do`, `x := a` and `od`;
//! 3. `closers` pairs each closer and each `else` with its opener;
//! 4. `structure` builds the statements, while `scopes` resolves their names.
//!
//! `comments`, `names` and `layout` warn where a reader would take the text in another way.

mod clause;
mod closers;
mod commands;
mod comment_starts;
mod comments;
mod control;
mod declarations;
mod expressions;
mod layout;
mod names;
mod parser;
mod scanner;
mod scopes;
mod structure;
mod token;
mod unknowns;

use warren_text::arrange::Arrange;
use warren_text::decode::check_size;
use warren_text::diagnostic::locate;
use warren_text::limits::MAX_PROGRAM_LEXEMES;
use warren_text::source::Lines;
use warren_text::{Diagnostic, Severity, Span};

pub use self::scanner::scan;
pub use self::token::{Token, TokenKind, keywords_of};
use crate::While;

/// Later errors are mostly echoes of earlier ones.
const MAX_ERRORS: usize = 20;
const MAX_WARNINGS: usize = 50;

/// What came of a text.
pub struct Reading {
    pub program: Result<While, Vec<Diagnostic>>,
    pub warnings: Vec<Problem>,
}

/// An error or a warning, with the ways to rewrite the text so that it can be read in one way only.
#[derive(Debug)]
pub struct Problem {
    pub diagnostic: Diagnostic,
    /// Each title, with its edits in reading order.
    pub fixes: Vec<(String, Vec<(Span, String)>)>,
}

/// What every stage looks at.
struct Source<'s> {
    text: &'s str,
    lines: Lines<'s>,
    tokens: Vec<Token<'s>>,
    comments: Vec<scanner::Comment>,
    is_c_like: bool,
}

#[derive(Default)]
struct Problems {
    errors: Vec<Diagnostic>,
    warnings: Vec<Problem>,
}

impl While {
    pub fn read(text: &str) -> Reading {
        let mut problems = Problems::default();
        let program = read(text, &mut problems).map_err(|error| problems.error(error));
        let Problems { errors, mut warnings } = problems;
        warnings.arrange_by_key(|it| it.diagnostic.span.start);
        if !warnings.is_empty() {
            let lines = Lines::new(text);
            for Problem { diagnostic: it, .. } in &mut warnings {
                (it.line, it.column) = (lines.line(it.span.start), lines.column(it.span.start));
            }
        }
        Reading { program: program.ok().filter(|_| errors.is_empty()).ok_or_else(|| locate(text, errors)), warnings }
    }
}

/// The program is whole only if there is no error, here or among the problems.
fn read(text: &str, problems: &mut Problems) -> Result<While, Diagnostic> {
    check_size(text.len())?;
    let scanner::Scan { tokens, comments, is_c_like } = scan(text);
    if let Some(extra) = tokens.get(MAX_PROGRAM_LEXEMES) {
        let message = "the program is too large: it has over a million words and symbols";
        return Err(Diagnostic::error(extra.span, message, "analyse a part of it"));
    }
    let source = Source { text, lines: Lines::new(text), tokens, comments, is_c_like };
    comments::check(&source, problems);
    names::check_case(&source, problems);
    let mut parsed = parser::parse(&source, problems);
    let pairing = closers::pair(&source, &parsed, problems);
    if !problems.errors.is_empty() {
        return Ok(While::default());
    }
    pairing.end_do_loops(&mut parsed.clauses);
    structure::build(&source, &parsed, &pairing, problems)
}

impl Source<'_> {
    fn line(&self, span: Span) -> usize {
        self.lines.line(span.start)
    }
}

impl Problems {
    fn is_full(&self) -> bool {
        self.errors.len() >= MAX_ERRORS
    }

    fn error(&mut self, error: Diagnostic) {
        if !self.is_full() && self.errors.last().is_none_or(|last| last.span != error.span) {
            self.errors.push(error);
        }
    }

    fn wants_warnings(&self) -> bool {
        self.warnings.len() < MAX_WARNINGS
    }

    fn warn(&mut self, problem: Problem) {
        if self.wants_warnings() {
            self.warnings.push(problem);
        }
    }
}

impl Problem {
    fn warning(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Problem {
        Problem { diagnostic: Diagnostic::warning(span, message, hint), fixes: Vec::new() }
    }

    fn with_fix(mut self, title: impl Into<String>, edits: Vec<(Span, String)>) -> Problem {
        debug_assert!(self.diagnostic.severity == Severity::Warning);
        self.fixes.push((title.into(), edits));
        self
    }
}

fn before(span: Span, text: &str) -> (Span, String) {
    (Span { end: span.start, ..span }, text.to_owned())
}

fn after(span: Span, text: &str) -> (Span, String) {
    (Span { start: span.end, ..span }, text.to_owned())
}
