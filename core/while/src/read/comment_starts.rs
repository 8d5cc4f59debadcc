//! Where a comment starts. Most of the marks for one mean something else in some other place.

use warren_text::lexer::ends_line;

use super::scanner::{Scanner, is_space};
use super::token::{Token, keyword, last_starts_statement};

/// After these comes an operand.
const BEFORE_OPERANDS: [&str; 27] = [
    "if", "elif", "while", "until", "assume", "assert", "print", "return", "not", "!", "and", "or", "(", "[", ",", "=",
    ":=", "+=", "-=", "+", "-", "*", "/", "<", "<=", ">", "==",
];
const STATEMENTS: [&str; 16] = [
    "skip", "if", "while", "for", "do", "repeat", "begin", "break", "continue", "return", "assume", "assert", "read",
    "print", "var", "int",
];

fn line_length(text: &str) -> usize {
    text.find(ends_line).unwrap_or(text.len())
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn after_blanks(text: &str) -> &str {
    text.trim_start_matches(|c| is_space(c) && !ends_line(c))
}

/// The word that a text starts with, which may be empty, and what follows it and any blanks.
fn first_word(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(is_in_word);
    (&text[..text.len() - rest.len()], after_blanks(rest))
}

/// A line, with those that a backslash at its end joins to it.
fn continued_length(text: &str) -> usize {
    let mut length = line_length(text);
    while text[..length].ends_with('\\') && length < text.len() {
        length += if text[length..].starts_with("\r\n") {
            2
        } else {
            text[length..].chars().next().map_or(0, char::len_utf8)
        };
        length += line_length(&text[length..]);
    }
    length
}

impl Scanner<'_> {
    /// The length of the comment that starts here, if one does.
    pub fn comment(&mut self, rest: &str) -> Option<usize> {
        match rest.as_bytes() {
            [b'-', b'-', ..] => (!self.is_decrement(&rest[2..])).then(|| line_length(rest)),
            [b'#', ..] if first_word(after_blanks(&rest[1..])).0 == "define" => Some(continued_length(rest)),
            [b'#', ..] => (!self.is_unequal(&rest[1..])).then(|| line_length(rest)),
            [b'/', b'/', ..] => Some(line_length(rest)),
            [b'/', b'*', ..] => Some(rest[2..].find("*/").map_or(rest.len(), |length| length + 4)),
            [b'(', b'*', ..] if !self.lacks_closing_star && !self.is_starred_operand(&rest[2..]) => {
                let length = rest[2..].find("*)").map(|length| length + 4);
                self.lacks_closing_star = length.is_none();
                length
            }
            [b'{', ..] if self.has_colon_equals => remark_in_braces(&rest[1..]).map(|length| length + 2),
            _ => None,
        }
    }

    fn wants_operand(&self) -> bool {
        self.tokens.last().is_some_and(|it| it.is(&BEFORE_OPERANDS))
    }

    /// Whether `(*`, with this after it, starts `(*)`, `(* or b)` or `(*p)`.
    fn is_starred_operand(&self, rest: &str) -> bool {
        let next = rest.trim_start();
        let is_connected =
            next.starts_with(['&', '|', '∧', '∨']) || matches!(keyword(first_word(next).0), Some("and" | "or"));
        next.starts_with(')') || self.wants_operand() && (is_connected || rest.starts_with(is_in_word))
    }

    /// Whether `--`, with this after it, is a decrement. It never is where the book's WHILE can have a comment.
    fn is_decrement(&mut self, rest: &str) -> bool {
        let ends_command = |text: &str| after_blanks(text).starts_with([';', ')', '}', ',']);
        let last = self.tokens.last().filter(|_| self.indentation.is_some());
        if let Some(name) = last.filter(|it| it.is_name() && !it.may_be_keyword()) {
            let is_attached = name.span.range().end == self.at && !rest.starts_with(|c| is_in_word(c) || c == '(');
            return (is_attached || ends_command(rest) || self.is_c_like && rest.starts_with('>'))
                && (self.is_c_like || last_starts_statement(&self.tokens) && !self.assignment_follows(rest));
        }
        let (name, after_name) = first_word(after_blanks(rest).trim_start_matches('('));
        let is_attached = rest.starts_with(name);
        self.is_c_like
            && name.starts_with(|c: char| !c.is_ascii_digit())
            && keyword(name).is_none()
            && (after_name.trim_start_matches(')').starts_with(';')
                || is_attached && (ends_command(after_name) || last.is_some() && self.wants_operand()))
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

    /// Whether `#`, with this after it, is the `≠` of `while x # 0`: a test lacks its comparison, and what follows is
    /// an operand and no prose.
    fn is_unequal(&self, rest: &str) -> bool {
        const MAX_LOOK_BACK: usize = 500;
        let Some(last) = self.tokens.last().filter(|it| self.wants_comparison && it.ends_operand()) else {
            return false;
        };
        let (word, after) = first_word(after_blanks(rest).trim_start_matches(['(', '-']));
        let is_linked = matches!(keyword(first_word(after).0), Some("then" | "do" | "and" | "or"));
        let is_known = |it: &Token<'_>| it.text == word && !it.may_be_keyword();
        let is_value = word.starts_with(|c: char| c.is_ascii_digit())
            || self.tokens.iter().rev().take(MAX_LOOK_BACK).any(is_known);
        let is_code = is_value && !after.starts_with(is_in_word) || after.starts_with([';', ')']);
        // C's `if (x)` is whole as it stands.
        let is_whole = last.is(&[")"]) && !after.starts_with(')');
        !word.is_empty() && (is_linked || is_code && !is_whole)
    }
}

/// The length of what stands before the next `}`, if that is no statement: Pascal's comment, or Hoare's annotation.
fn remark_in_braces(text: &str) -> Option<usize> {
    let length = text.find(['{', '}']).filter(|&at| text[at..].starts_with('}'))?;
    let inside = text[..length].trim_start();
    let (word, after) = first_word(inside);
    let is_statement = word.is_empty() && !inside.starts_with(['(', '¬', '∀', '∃', '⊤', '⊥'])
        || keyword(word).is_some_and(|it| STATEMENTS.contains(&it))
        || after.starts_with(['(', '['])
        || inside.starts_with('(') && inside.contains(" = ")
        || after.starts_with('=') && !after.starts_with("==")
        || [":=", "≔", "←", "<-", "++", "--", "+=", "-=", "*=", "/=", "%=", ";"].iter().any(|it| inside.contains(it));
    (!is_statement).then_some(length)
}
