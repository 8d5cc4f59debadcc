//! The parser's state, its errors, and how it goes on after one.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};
use warren_text::limits::MAX_NESTING;
use warren_text::source::shorten;
use warren_text::spelling::look_alike;
use warren_text::{Diagnostic, Span};

use super::clause::{Bracket, Clause, Closer, Form, Parsed};
use super::control::is_do_an_opener;
use super::token::starts_assignment;
use super::{Problems, Source, Token, TokenKind, comments};

pub(super) const STATEMENTS: &str = "a statement is `x := a`, `skip`, `if b then S else S`, `while b do S` or the like";
/// A statement may end before these, with no `;`.
const ENDINGS: [&str; 10] = [";", ")", "}", "else", "elif", "fi", "od", "end", "until", "."];

pub(super) struct Parser<'a, 's> {
    pub source: &'a Source<'s>,
    pub at: usize,
    pub parsed: Parsed<'s>,
    pub problems: &'a mut Problems,
    pub macros: FxHashMap<&'s str, Option<BigInt>>,
    /// For each expression, how many operators deep it is.
    pub heights: Vec<u32>,
    /// The place of the last operand that has no operator outside its brackets.
    pub last_atom: Span,
    /// Each `=` that compares.
    pub single_equals: Vec<Span>,
    /// The indentation of each heading that ends in a colon and is still open.
    pub colons: Vec<u32>,
    /// Whether this is the heading of a `for`.
    pub is_in_heading: bool,
    /// Whether every `do` in the text starts a `do … while`.
    pub is_do_an_opener: bool,
    /// The variables that are declared `bool`.
    pub booleans: FxHashSet<&'s str>,
    depth: u32,
}

pub(super) fn parse<'s>(source: &Source<'s>, problems: &mut Problems) -> Parsed<'s> {
    let mut parser = Parser {
        source,
        at: 0,
        parsed: Parsed::default(),
        problems,
        macros: comments::macros(source),
        heights: Vec::new(),
        last_atom: Span::default(),
        single_equals: Vec::new(),
        colons: Vec::new(),
        is_in_heading: false,
        is_do_an_opener: is_do_an_opener(&source.tokens),
        booleans: FxHashSet::default(),
        depth: 0,
    };
    if source.tokens.is_empty() {
        parser.problems.error(parser.expected("a statement", STATEMENTS));
    }
    while let Some(token) = parser.peek().filter(|_| !parser.problems.is_full()) {
        let first = parser.at;
        if token.starts_line {
            parser.outdent_to(token.column);
        }
        if let Err(error) = parser.clause() {
            parser.recover(error, first, &ENDINGS);
            parser.at = parser.at.max(first + 1);
            parser.push(Form::Commands(Vec::new()), first);
        }
    }
    parser.outdent_to(0);
    parser.check_single_equals();
    parser.parsed
}

/// What Warren leaves out, named as such.
pub(super) fn unsupported(span: Span, what: &str, hint: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} not supported"), hint)
}

/// The error for a token that belongs to a part of C or Pascal that is left out.
pub(super) fn left_out(token: &Token<'_>) -> Option<Diagnostic> {
    const INTEGERS: &str = "variables hold integers, one each";
    let (what, hint) = match token.spelling {
        _ if token.kind == TokenKind::Quoted => ("strings and characters are", "only `print` takes them"),
        "float" | "double" | "real" => ("floats are", INTEGERS),
        "array" => ("arrays are", INTEGERS),
        "struct" | "record" | "union" | "enum" | "typedef" => ("types of your own are", INTEGERS),
        "->" | "malloc" | "alloc" | "NULL" => ("pointers are", INTEGERS),
        "<<" | ">>" | "^" | "~" | "|" | "&" => {
            ("operators on bits, and powers, are", "the operators are `+`, `-`, `*`, `/` and `%`")
        }
        "goto" => ("`goto` is", "use `while`, `break` and `continue`"),
        "switch" | "case" => ("`switch` and `case` are", "use `if` and `else if`"),
        "static" | "volatile" => {
            ("`static` and `volatile` are", "use a plain variable, or `?` for a value that can change")
        }
        "proc" | "procedure" | "function" | "call" | "def" => {
            ("procedures are", "write the body in place of each call")
        }
        "++" | "--" => ("`++` and `--` inside an expression are", "make it a statement of its own"),
        _ => return None,
    };
    Some(unsupported(token.span, what, hint))
}

impl<'a, 's> Parser<'a, 's> {
    pub fn rest(&self) -> &'a [Token<'s>] {
        &self.source.tokens[self.at..]
    }

    pub fn peek(&self) -> Option<&'a Token<'s>> {
        self.rest().first()
    }

    /// The spelling of the token so many ahead, which is empty past the end.
    pub fn ahead(&self, distance: usize) -> &'s str {
        self.rest().get(distance).map_or("", |it| it.spelling)
    }

    /// The spelling of the next token, or nothing if it is a variable that is assigned there.
    pub fn keyword(&self) -> &'s str {
        if starts_assignment(self.rest()) { "" } else { self.ahead(0) }
    }

    /// The next token, unless it starts a line.
    pub fn in_line(&self) -> Option<&'a Token<'s>> {
        self.peek().filter(|it| !it.starts_line)
    }

    /// Takes a symbol or a keyword.
    pub fn eat(&mut self, spelling: &str) -> bool {
        let is_there = self.ahead(0) == spelling && !starts_assignment(self.rest());
        self.at += usize::from(is_there);
        is_there
    }

    pub fn require(&mut self, spelling: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.eat(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"), hint)) }
    }

    /// Takes the bracket that closes the one at `opener`.
    pub fn close(&mut self, opener: Span, spelling: &str) -> Result<(), Diagnostic> {
        if self.eat(spelling) {
            return Ok(());
        } else if !self.is_at_ending() && !["then", "do", "{"].contains(&self.ahead(0)) {
            return Err(self.expected(&format!("`{spelling}`"), "put an operator before it, or close the bracket"));
        }
        let message = format!("this `{}` is never closed", &self.source.text[opener.range()]);
        Err(Diagnostic::error(opener, message, format!("add its `{spelling}`")))
    }

    /// Whether a statement may end here.
    pub fn is_at_ending(&self) -> bool {
        self.in_line().is_none() || ENDINGS.contains(&self.keyword())
    }

    /// The next token or, at the end, the last.
    pub fn here(&self) -> Span {
        self.peek().or(self.source.tokens.last()).map_or(Span::default(), |it| it.span)
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        self.source.tokens[..self.at].last().map_or(start, |last| start.to(last.span))
    }

    /// Adds a clause that starts at the token `first`, and ends here.
    pub fn push(&mut self, form: Form, first: usize) {
        let span = self.since(self.source.tokens[first].span);
        self.parsed.clauses.push(Clause { form, first, span });
    }

    /// The error that `what` was expected, unless what is there is known to be left out.
    pub fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let message = match (self.peek(), self.source.tokens.last()) {
            (Some(found), _) => match left_out(found) {
                Some(error) => return error,
                None if found.kind == TokenKind::Stray => {
                    format!("expected {what}, found `{}`", shorten(found.text, 40).escape_debug())
                }
                None => format!("expected {what}, found `{}`", shorten(found.text, 40)),
            },
            (None, Some(last)) => format!("expected {what} after `{}`", shorten(last.text, 40)),
            (None, None) => format!("expected {what}"),
        };
        Diagnostic::error(self.here(), message, look_alike(self.ahead(0)).unwrap_or(hint))
    }

    /// Reads something one level deeper. Nothing else guards the stack.
    pub fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.here()));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reports an error in what starts at the token `first`, and skips to the end of the line or to one of `stops`.
    /// Brackets that were opened since `first` are skipped whole, so that the rest still pair up.
    pub fn recover(&mut self, error: Diagnostic, first: usize, stops: &[&str]) {
        self.problems.error(error);
        let depth_after = |open: usize, it: &Token<'_>| match it.spelling {
            "(" | "[" | "{" => open + 1,
            ")" | "]" | "}" => open.saturating_sub(1),
            _ => open,
        };
        let mut open = self.source.tokens[first..self.at].iter().fold(0, depth_after);
        while let Some(token) = self.peek().filter(|it| !it.starts_line || self.at == first) {
            let is_data = self.at > 0 && self.source.tokens[self.at - 1].is(&["=", ":=", ","]);
            let is_inside = open > 0 && token.is(&[")", "}"]);
            if (token.spelling == "{" && !is_data)
                || (stops.contains(&self.keyword()) && !is_inside && token.spelling != ".")
            {
                return;
            }
            open = depth_after(open, token);
            self.at += 1;
        }
    }

    /// Opens the body of a heading that ends in a colon, if this one does.
    pub fn indent_after(&mut self, heading: usize) {
        if self.eat(":") {
            self.colons.push(self.source.tokens[heading].indentation);
            self.push(Form::Open(Bracket::Indented), self.at - 1);
        }
    }

    fn outdent_to(&mut self, column: u32) {
        while self.colons.pop_if(|heading| column <= *heading).is_some() {
            self.push(Form::Close(Closer::Outdent), self.at - 1);
        }
    }
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this is nested more than {MAX_NESTING} levels deep"), "write it with fewer levels")
}
