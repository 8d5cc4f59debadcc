//! Warren's own rules for monotonicity: where the paper's rule loses `+`, the prover may still show a direction.

use warren_lattice::{Token, Way};

use super::{Table, Valuation};
use crate::program::{Program, TermId, TermKind, VarId};
use crate::rules::Rules;
use crate::rules::prover::Justification;

const MAX_SCANNED: usize = 32;
const MAX_ATTEMPTS: usize = 8;

/// A proof that a term is monotone (up) or antitone (down) in `var`, where the paper's rule does not say so.
pub(crate) struct Refinement {
    pub var: VarId,
    pub way: Way,
    pub justification: Justification,
}

pub(super) fn refined(plain: Table, refinements: &[Refinement]) -> Table {
    refinements.iter().fold(plain, |table, refinement| {
        let token = table.get(refinement.var).meet(Token::going(refinement.way));
        table.with(refinement.var, token)
    })
}

pub(super) fn refinements(
    rules: &mut Rules,
    program: &Program,
    term: TermId,
    plain: &Table,
    valuation: &mut Valuation<'_, '_>,
) -> Vec<Refinement> {
    let mut refinements = Vec::new();
    if !rules.is_extended || program.lattice_of(term).is_none() || matches!(program.kind(term), TermKind::Rewritten(..))
    {
        return refinements;
    }
    let lost = plain.entries().take(MAX_SCANNED).filter(|&(_, token)| !token.implies(Token::Plus));
    for (var, token) in lost.take(MAX_ATTEMPTS) {
        for way in [Way::Up, Way::Down].into_iter().filter(|&way| !token.implies(Token::going(way))) {
            let is_value = program.types.arrows(program.var(var).ty) == 0;
            let justification = by_branches(rules, program, term, (var, way), valuation)
                .or_else(|| is_value.then(|| rules.prover(term).moves(term, var, way))?);
            refinements.extend(justification.map(|justification| Refinement { var, way, justification }));
        }
    }
    refinements
}

fn by_branches(
    rules: &mut Rules,
    program: &Program,
    term: TermId,
    (var, way): (VarId, Way),
    valuation: &mut Valuation<'_, '_>,
) -> Option<Justification> {
    let (tests, branches) = program.kind(term).tests_and_branches();
    if branches.is_empty()
        || !branches.iter().all(|&branch| valuation.table(branch).get(var).implies(Token::going(way)))
    {
        return None;
    }
    // Branch 0 is `then`, so a test that turns true leads only into it.
    let only_into = match (program.kind(term), valuation.table(tests[0]).get(var)) {
        (TermKind::If { .. }, Token::Plus) => Some(0),
        (TermKind::If { .. }, Token::Minus) => Some(1),
        _ => None,
    };
    rules.prover(term).branches_in_order(term, way, only_into)
}
