//! Warren's own rules for monotonicity: where the paper's rule loses `+`, reasoning may win a direction back.

use warren_lattice::{Token, Way};

use super::{Premises, Table};
use crate::program::{Program, TermId, TermKind, VarId};
use crate::rules::Rules;
use crate::rules::reasoning::Argument;

const MAX_SCANNED: usize = 32;
const MAX_ARGUED: usize = 8;

/// That a term goes `way` with `var`, which its plain table does not say.
pub struct Gain {
    pub var: VarId,
    pub way: Way,
    pub argument: Argument,
}

pub(super) fn sharpened(plain: Table, gains: &[Gain]) -> Table {
    gains.iter().fold(plain, |table, gain| {
        let token = table.get(gain.var).meet(Token::going(gain.way));
        table.with(gain.var, token)
    })
}

pub(super) fn gains(
    rules: &mut Rules,
    program: &Program,
    term: TermId,
    plain: &Table,
    premises: &mut Premises<'_, '_>,
) -> Vec<Gain> {
    let mut gains = Vec::new();
    if !rules.is_extended || program.lattice_of(term).is_none() || matches!(program.kind(term), TermKind::Rewritten(..))
    {
        return gains;
    }
    let lost = plain.entries().take(MAX_SCANNED).filter(|&(_, token)| !token.implies(Token::Plus));
    for (var, token) in lost.take(MAX_ARGUED) {
        for way in [Way::Up, Way::Down].into_iter().filter(|&way| !token.implies(Token::going(way))) {
            let is_value = program.types.arrows(program.var(var).ty) == 0;
            let argument = by_branches(rules, program, term, (var, way), premises)
                .or_else(|| is_value.then(|| rules.reasoner(term).moves(term, var, way))?);
            gains.extend(argument.map(|argument| Gain { var, way, argument }));
        }
    }
    gains
}

fn by_branches(
    rules: &mut Rules,
    program: &Program,
    term: TermId,
    (var, way): (VarId, Way),
    premises: &mut Premises<'_, '_>,
) -> Option<Argument> {
    let (tests, branches) = program.kind(term).tests_and_branches();
    if branches.is_empty() || !branches.iter().all(|&branch| premises.table(branch).get(var).implies(Token::going(way)))
    {
        return None;
    }
    // Branch 0 is `then`, so a test that turns true leads only into it.
    let only_into = match (program.kind(term), premises.table(tests[0]).get(var)) {
        (TermKind::If { .. }, Token::Plus) => Some(0),
        (TermKind::If { .. }, Token::Minus) => Some(1),
        _ => None,
    };
    rules.reasoner(term).branches_in_order(term, way, only_into)
}
