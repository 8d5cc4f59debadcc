//! The words and symbols of a program, and what can be told of them without parsing.

use rustc_hash::FxHashSet;
use warren_text::Span;

/// These can never be variables. In capitals they can, like every other keyword.
const RESERVED: [&str; 11] = ["skip", "if", "then", "else", "while", "do", "true", "false", "not", "and", "or"];

/// Each keyword, and then the words that mean the same. Each is a keyword only in its own position.
const KEYWORDS: [&[&str]; 36] = [
    &["skip", "pass"],
    &["if"],
    &["then"],
    &["else"],
    &["elif", "elsif", "elseif"],
    &["fi", "endif"],
    &["while"],
    &["for"],
    &["to"],
    &["downto"],
    &["do"],
    &["od", "done", "endwhile", "endfor", "wend"],
    &["repeat"],
    &["until"],
    &["begin"],
    &["end"],
    &["break"],
    &["continue"],
    &["return", "halt"],
    &["true"],
    &["false"],
    &["not"],
    &["and"],
    &["or"],
    &["mod"],
    &["div"],
    &["assume", "__VERIFIER_assume", "assume_abort_if_not"],
    &["assert", "__VERIFIER_assert", "sassert"],
    &["read", "readln", "scanf", "havoc"],
    &["print", "write", "output", "println", "writeln", "printf", "print_all"],
    &["program"],
    &["var", "const"],
    &[
        "int", "integer", "longint", "long", "short", "char", "signed", "unsigned", "size_t", "int32_t", "int64_t",
        "uint32_t", "uint64_t",
    ],
    &["bool", "boolean", "_Bool"],
    &["void"],
    &["extern"],
];

/// The assignments, but for `<-`, which is two symbols since `x <-1` is a comparison.
const ASSIGNMENTS: [&str; 7] = [":=", "=", "+=", "-=", "*=", "/=", "%="];

#[derive(Clone, Copy, Debug)]
pub struct Token<'s> {
    pub kind: TokenKind,
    pub text: &'s str,
    /// The keyword or the ASCII symbol that it may stand for, or else its text.
    pub spelling: &'s str,
    pub span: Span,
    /// From 0, with a tab stop at every eighth.
    pub column: u32,
    /// The column of the first token in its line.
    pub indentation: u32,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// Anything that starts with a digit.
    Numeral,
    Symbol,
    Quoted,
    Stray,
}

impl Token<'_> {
    /// Whether it could be a variable.
    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Word && !RESERVED.contains(&self.text)
    }

    pub fn is(&self, spellings: &[&str]) -> bool {
        spellings.contains(&self.spelling)
    }

    pub(super) fn may_be_keyword(&self) -> bool {
        self.kind == TokenKind::Word && keyword(self.text).is_some()
    }

    /// Whether an expression could end with it.
    pub(super) fn ends_operand(&self) -> bool {
        self.is_name() || self.kind == TokenKind::Numeral || self.is(&[")", "]", "?"])
    }

    pub(super) fn touches(&self, next: &Token<'_>) -> bool {
        self.span.end == next.span.start
    }
}

pub(super) fn keyword(word: &str) -> Option<&'static str> {
    KEYWORDS.iter().find(|same| same.iter().any(|it| it.eq_ignore_ascii_case(word))).map(|same| same[0])
}

pub(super) fn all_keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.iter().flat_map(|same| same.iter().copied())
}

/// Whether the tokens start with a variable and something that assigns to it.
pub(super) fn starts_assignment(tokens: &[Token<'_>]) -> bool {
    match tokens {
        [name, ..] if !name.is_name() => false,
        [_, sign, ..] if sign.is(&ASSIGNMENTS) => true,
        // `repeat ++x` is no increment of `repeat`.
        [name, sign, ..] if sign.is(&["++", "--"]) => {
            name.touches(sign) || !(name.may_be_keyword() || sign.starts_line)
        }
        [_, less, minus, ..] => less.spelling == "<" && minus.spelling == "-" && less.touches(minus),
        _ => false,
    }
}

/// Whether a statement, and not an operand, starts at the last of these tokens.
pub(super) fn last_starts_statement(tokens: &[Token<'_>]) -> bool {
    let before = tokens.iter().rev().skip(1).find(|it| !it.is(&["(", "["]));
    before.is_none_or(|it| it.ends_operand() || it.is(&[";", ",", ":", "{", "}", "do", "then", "else", "skip"]))
}

/// For each token, whether to show it as a keyword. A word that is assigned anywhere is a variable everywhere.
pub fn keywords_of(tokens: &[Token<'_>]) -> Vec<bool> {
    let assigned: FxHashSet<&str> =
        (0..tokens.len()).filter(|&at| starts_assignment(&tokens[at..])).map(|at| tokens[at].text).collect();
    let is_connective = |it: &Token<'_>| ["∧", "∨", "¬"].contains(&it.text);
    tokens.iter().map(|it| is_connective(it) || it.may_be_keyword() && !assigned.contains(it.text)).collect()
}
