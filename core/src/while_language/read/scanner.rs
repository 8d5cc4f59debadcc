//! Text to tokens and comments. Names and pasted symbols are those of a spec.

use super::token::{Token, TokenKind, keyword, last_starts_statement};
use crate::Span;
use crate::limits::MAX_PROGRAM_LEXEMES;
use crate::syntax::lexer::{Kind, ends_line, has_no_width, lexeme};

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
const BEFORE_TESTS: [&str; 14] =
    ["if", "elif", "while", "until", "assume", "assert", "not", "!", "and", "or", "(", "[", ",", "="];
const TAB_WIDTH: u32 = 8;

pub(crate) struct Scan<'s> {
    pub tokens: Vec<Token<'s>>,
    pub comments: Vec<Comment>,
    /// Whether it has braces or assigns as C and TIP do, and never with `:=`.
    pub is_c_like: bool,
}

pub(crate) struct Comment {
    pub span: Span,
    /// How many tokens come before it.
    pub(super) after: usize,
    pub(super) starts_line: bool,
}

#[derive(Default)]
struct Scanner<'s> {
    text: &'s str,
    at: usize,
    tokens: Vec<Token<'s>>,
    comments: Vec<Comment>,
    is_c_like: bool,
    column: u32,
    /// The column of this line's first token, once it has one.
    indentation: Option<u32>,
    /// Whether `:=` comes first after this line, once that has been looked up.
    assignment_follows: Option<bool>,
    /// Whether an `if` or a `while` in this line still waits for its comparison.
    wants_comparison: bool,
    /// Whether it is known that no `*)` is left.
    lacks_closing_star: bool,
}

/// It never fails: a stray character is a token too, for the parser to complain of.
pub(crate) fn scan(text: &str) -> Scan<'_> {
    let first = Scanner { text, ..Scanner::default() }.run();
    // Only the whole text shows whether `--x;` is a comment or a decrement.
    let has_dashes = first.comments.iter().any(|it| text[it.span.range()].starts_with("--"));
    // In `while (n-- > 0) {`, what shows that is in the comment. The book's programs all have `:=` or `skip`.
    let hides_code =
        |it: &Comment| text[it.span.range()].starts_with("--") && text[it.span.range()].contains(['{', ';']);
    let is_c_like = is_c_like(&first.tokens)
        || first.comments.iter().any(hides_code) && !first.tokens.iter().any(|it| it.is(&[":=", "skip"]));
    let Scanner { tokens, comments, .. } =
        if is_c_like && has_dashes { Scanner { text, is_c_like, ..Scanner::default() }.run() } else { first };
    Scan { tokens, comments, is_c_like }
}

fn is_c_like(tokens: &[Token<'_>]) -> bool {
    let is_sign = |at: usize| match tokens[at].spelling {
        "{" | "++" | "--" | "+=" | "-=" | "*=" => true,
        "=" => at > 0 && tokens[at - 1].is_name() && last_starts_statement(&tokens[..at]),
        _ => false,
    };
    tokens.iter().all(|it| it.spelling != ":=") && (0..tokens.len()).any(is_sign)
}

fn line_length(text: &str) -> usize {
    text.find(ends_line).unwrap_or(text.len())
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || has_no_width(c)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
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

    /// The length of the comment that starts here, if one does.
    fn comment(&mut self, rest: &str) -> Option<usize> {
        match rest.as_bytes() {
            [b'-', b'-', ..] => (!self.is_decrement(&rest[2..])).then(|| line_length(rest)),
            [b'#', ..] => (!self.is_unequal(&rest[1..])).then(|| line_length(rest)),
            [b'/', b'/', ..] => Some(line_length(rest)),
            [b'/', b'*', ..] => Some(rest[2..].find("*/").map_or(rest.len(), |length| length + 4)),
            // `(* )` and `(* or b)` are unknown tests, and `(*p)` a pointer.
            [b'(', b'*', next, ..] if (next.is_ascii_whitespace() || *next == b'*') && !self.lacks_closing_star => {
                let next = rest[2..].trim_start();
                let word = &next[..next.find(|c| !is_in_word(c)).unwrap_or(next.len())];
                let is_connected =
                    next.starts_with([')', '&', '|', '∧', '∨']) || matches!(keyword(word), Some("and" | "or"));
                if is_connected && self.tokens.last().is_some_and(|it| it.is(&BEFORE_TESTS)) {
                    return None;
                }
                let length = rest[2..].find("*)").map(|length| length + 4);
                self.lacks_closing_star = length.is_none();
                length
            }
            _ => None,
        }
    }

    /// Whether `--`, with this after it, is a decrement. It never is where the book's WHILE can have a comment.
    fn is_decrement(&mut self, rest: &str) -> bool {
        let is_blank = |c: char| is_space(c) && !ends_line(c);
        let ends_command = |text: &str| text.trim_start_matches(is_blank).starts_with([';', ')', '}', ',']);
        let name = self.tokens.last().filter(|it| self.indentation.is_some() && it.is_name() && !it.may_be_keyword());
        if let Some(name) = name {
            let is_attached = name.span.range().end == self.at && !rest.starts_with(|c| is_in_word(c) || c == '(');
            return (is_attached || ends_command(rest))
                && (self.is_c_like || last_starts_statement(&self.tokens) && !self.assignment_follows(rest));
        }
        let after_name = rest.trim_start_matches(is_in_word);
        self.is_c_like
            && rest.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && (ends_command(after_name) || after_name.trim_start_matches(is_blank).starts_with(['<', '>']))
    }

    fn assignment_follows(&mut self, mut rest: &str) -> bool {
        *self.assignment_follows.get_or_insert_with(|| {
            loop {
                rest = rest[line_length(rest)..].trim_start_matches(is_space);
                if !rest.starts_with("--") {
                    return rest.starts_with(":=") || rest.starts_with('≔');
                }
            }
        })
    }

    /// Whether `#`, with this after it, is the `≠` of `while x # 0 do`.
    fn is_unequal(&self, rest: &str) -> bool {
        const MAX_WORDS: usize = 40;
        let is_after_operand = self.wants_comparison && self.tokens.last().is_some_and(Token::ends_operand);
        let mut words = rest.split_inclusive(|c| !is_in_word(c)).take(MAX_WORDS).scan(false, |has_ended, piece| {
            let is_in_line = !std::mem::replace(has_ended, piece.ends_with(ends_line));
            is_in_line.then(|| piece.trim_end_matches(|c| !is_in_word(c)))
        });
        let ends_test = |word: &str| matches!(keyword(word), Some("then" | "do"));
        is_after_operand && words.find(|it| !it.is_empty()).is_some_and(|it| !ends_test(it)) && words.any(ends_test)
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
            "if" | "elif" | "while" | "and" | "or" => self.wants_comparison = true,
            "then" | "do" | "{" | ";" | "<" | "<=" | "=" | "==" | "!=" | ">=" | ">" => self.wants_comparison = false,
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
