//! How judgments and tables are written, in both rule systems.

use warren_lattice::Token;
use warren_text::arrange::Arrange;
use warren_view::derivation::Step;
use warren_view::make;

use crate::program::{Program, TermId, VarId};

/// A step about `term`, with its rule and judgment still to be filled in.
pub(super) fn step_about(program: &Program, term: TermId, assumption: impl Fn(VarId) -> Option<String>) -> Step {
    const MAX_SCANNED: usize = 2000;
    const MAX_ASSUMPTIONS: usize = 4;
    let nearest = program.subtree(term).rev().take(MAX_SCANNED);
    let mut vars: Vec<VarId> =
        nearest.filter_map(|it| program.as_var(it)).filter(|&var| program.var(var).binder > term).collect();
    vars.arrange();
    vars.dedup();
    let assumed = vars.into_iter().filter_map(|var| Some(format!("{} : {}", program.var(var).name, assumption(var)?)));
    let mut context: Vec<String> = assumed.take(MAX_ASSUMPTIONS + 1).collect();
    if context.len() > MAX_ASSUMPTIONS || program.subtree(term).nth(MAX_SCANNED).is_some() {
        context.truncate(MAX_ASSUMPTIONS);
        context.push("…".to_owned());
    }
    make!(Step { context, term: program.show(term), span: program.term(term).span })
}

/// `{x ↦ +, y ↦ −}`, cut short if long.
pub fn show_table<'a>(entries: impl Iterator<Item = (&'a str, Token)>) -> String {
    const MAX_ENTRIES: usize = 6;
    let mut shown: Vec<String> =
        entries.take(MAX_ENTRIES + 1).map(|(name, token)| format!("{name} ↦ {token}")).collect();
    if let Some(extra) = shown.get_mut(MAX_ENTRIES) {
        *extra = "…".to_owned();
    }
    format!("{{{}}}", shown.join(", "))
}

/// `+ ⊔ 0 ⊔ +`. Of many tokens, each is given once.
pub(super) fn show_operands(tokens: impl Iterator<Item = Token>, operator: &str) -> String {
    let mut tokens: Vec<String> = tokens.map(|token| token.to_string()).collect();
    if tokens.len() > 4 {
        tokens.arrange();
        tokens.dedup();
    }
    tokens.join(&format!(" {operator} "))
}

/// The table cell of the final step in joining these tokens: the join of all but the last, and the last.
pub(super) fn last_join(tokens: impl Iterator<Item = Token>) -> (Token, Token) {
    let mut tokens: Vec<Token> = tokens.collect();
    let last = tokens.pop().unwrap_or(Token::Zero);
    (tokens.into_iter().reduce(Token::join).unwrap_or(last), last)
}
