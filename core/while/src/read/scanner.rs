//! Text to tokens and comments. Names and pasted symbols are those of a spec.

use warren_text::Span;
use warren_text::lexer::{Kind, ends_line, has_no_width, lexeme};
use warren_text::limits::MAX_PROGRAM_LEXEMES;

use super::token::{Token, TokenKind, keyword, last_starts_statement};

/// Each with its spelling. Longer ones come first, so that none hides another.
const SYMBOLS: [(&str, &str); 28] = [
    ("::=", ":="),
    ("==", "=="),
    ("<>", "!="),
    ("!=", "!="),
    ("~=", "!="),
    ("&&", "and"),
    ("||", "or"),
    ("/\\", "and"),
    ("\\/", "or"),
    ("++", "++"),
    ("--", "--"),
    ("+=", "+="),
    ("-=", "-="),
    ("*=", "*="),
    ("/=", "/="),
    ("%=", "%="),
    ("<<", "<<"),
    (">>", ">>"),
    ("!", "!"),
    ("&", "&"),
    ("%", "%"),
    ("^", "^"),
    ("←", ":="),
    ("⟵", ":="),
    ("∧", "and"),
    ("∨", "or"),
    ("¬", "not"),
    ("÷", "/"),
];
const TAB_WIDTH: u32 = 8;

pub struct Scan<'s> {
    pub tokens: Vec<Token<'s>>,
    pub comments: Vec<Comment>,
    /// Whether it has braces or assigns as C and TIP do, and never with `:=`.
    pub is_c_like: bool,
}

pub struct Comment {
    pub span: Span,
    /// How many tokens come before it.
    pub(super) after: usize,
    pub(super) starts_line: bool,
}

#[derive(Default)]
pub(super) struct Scanner<'s> {
    text: &'s str,
    pub at: usize,
    pub tokens: Vec<Token<'s>>,
    comments: Vec<Comment>,
    /// What a first pass has found of the whole text.
    pub is_c_like: bool,
    pub has_colon_equals: bool,
    column: u32,
    /// The column of this line's first token, once it has one.
    pub indentation: Option<u32>,
    /// Whether `:=` comes first after this line, once that has been looked up.
    pub assignment_follows: Option<bool>,
    /// Whether a test in this line still waits for its comparison.
    pub wants_comparison: bool,
    /// Whether it is known that no `*)` is left.
    pub lacks_closing_star: bool,
}

/// It never fails: a stray character is a token too, for the parser to complain of.
pub fn scan(text: &str) -> Scan<'_> {
    let first = Scanner { text, ..Scanner::default() }.run();
    let has = |spellings: &[&str]| first.tokens.iter().any(|it| it.is(spellings));
    let mut dashed = first.comments.iter().map(|it| &text[it.span.range()]).filter(|it| it.starts_with("--"));
    let (has_colon_equals, has_dashes) = (has(&[":="]), dashed.clone().next().is_some());
    // In `while (n-- > 0) {`, what shows it to be C is in the comment. The book's programs all have `:=` or `skip`.
    let is_c_like = !has_colon_equals
        && (has_sign_of_c(&first.tokens) || dashed.any(|it| it.contains(['{', ';'])) && !has(&["skip"]));
    // Only the whole text shows whether `--x;` and `{ x > 0 }` are comments.
    let Scanner { tokens, comments, .. } = if is_c_like && has_dashes || has_colon_equals && has(&["{"]) {
        Scanner { text, is_c_like, has_colon_equals, ..Scanner::default() }.run()
    } else {
        first
    };
    Scan { tokens, comments, is_c_like }
}

fn has_sign_of_c(tokens: &[Token<'_>]) -> bool {
    let is_sign = |at: usize| match tokens[at].spelling {
        "{" | "++" | "--" | "+=" | "-=" | "*=" => true,
        "=" => at > 0 && tokens[at - 1].is_name() && last_starts_statement(&tokens[..at]),
        _ => false,
    };
    (0..tokens.len()).any(is_sign)
}

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || has_no_width(c)
}

impl<'s> Scanner<'s> {
    fn run(mut self) -> Self {
        while let Some(first) = self.text[self.at..].chars().next().filter(|_| self.tokens.len() <= MAX_PROGRAM_LEXEMES)
        {
            let rest = &self.text[self.at..];
            let length = if is_space(first) {
                first.len_utf8()
            } else if let Some(length) = self.comment(rest) {
                let span = Span::new(self.at, self.at + length);
                self.comments.push(Comment { span, after: self.tokens.len(), starts_line: self.indentation.is_none() });
                length
            } else {
                self.token(rest, first)
            };
            rest[..length].chars().for_each(|c| self.pass(c));
            self.at += length;
        }
        self
    }

    fn pass(&mut self, c: char) {
        if ends_line(c) {
            (self.column, self.indentation, self.assignment_follows, self.wants_comparison) = (0, None, None, false);
        } else if c == '\t' {
            self.column += TAB_WIDTH - self.column % TAB_WIDTH;
        } else if !has_no_width(c) {
            self.column += 1;
        }
    }

    /// Adds the token that starts here, and gives its length.
    fn token(&mut self, rest: &'s str, first: char) -> usize {
        let own = SYMBOLS.iter().find(|(written, _)| !first.is_ascii_alphanumeric() && rest.starts_with(written));
        let (length, kind, spelling) = match (own, first) {
            (Some(&(written, spelling)), _) => (written.len(), TokenKind::Symbol, Some(spelling)),
            (_, '#') => (1, TokenKind::Symbol, Some("!=")),
            (_, '"' | '\'') => {
                let (length, kind) = quoted(rest, first);
                (length, kind, None)
            }
            _ => match lexeme(rest, first) {
                (length, _) if first.is_ascii_digit() => (length, TokenKind::Numeral, None),
                (length, Kind::Stray) => (length, TokenKind::Stray, None),
                (length, Kind::Fixed(ascii)) if !first.is_ascii_alphabetic() => {
                    (length, TokenKind::Symbol, Some(ascii))
                }
                (length, _) => (length, TokenKind::Word, keyword(&rest[..length])),
            },
        };
        let (text, starts_line) = (&rest[..length], self.indentation.is_none());
        let spelling = spelling.unwrap_or(text);
        match spelling {
            "if" | "elif" | "while" | "until" | "assume" | "assert" | "and" | "or" => self.wants_comparison = true,
            "then" | "do" | "{" | ";" | ":" | "<" | "<=" | "=" | "==" | "!=" | ">=" | ">" => {
                self.wants_comparison = false
            }
            _ => {}
        }
        let (span, column) = (Span::new(self.at, self.at + length), self.column);
        let indentation = *self.indentation.get_or_insert(column);
        self.tokens.push(Token { kind, text, spelling, span, column, indentation, starts_line });
        length
    }
}

/// A string that is not closed in its line is stray.
fn quoted(text: &str, quote: char) -> (usize, TokenKind) {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if ends_line(c) {
            return (at, TokenKind::Stray);
        } else if c == quote && !is_escaped {
            return (at + 1, TokenKind::Quoted);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    (text.len(), TokenKind::Stray)
}
