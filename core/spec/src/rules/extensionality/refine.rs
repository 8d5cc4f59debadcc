//! Warren's own rules for extensionality: a term shown to be above a variable is above whatever that is above.

use warren_lattice::{Token, Way};
use warren_solver::Values;

use super::Equations;
use crate::program::{TermId, VarId};
use crate::rules::Rules;
use crate::rules::prover::Justification;

/// A proof that a term is above (up) or below (down) `anchor`, and so the tracked parameter too, where the paper's
/// rule does not say so.
pub(crate) struct Refinement {
    pub anchor: VarId,
    pub way: Way,
    pub justification: Justification,
}

pub(super) fn refined(plain: Token, refinements: &[Refinement]) -> Token {
    refinements.iter().fold(plain, |token, refinement| token.meet(Token::going(refinement.way)))
}

pub(super) fn refinements(
    rules: &mut Rules,
    equations: &Equations,
    term: TermId,
    plain: Token,
    tokens: &mut Values<'_, Token>,
) -> Vec<Refinement> {
    let prover = rules.prover(term);
    let missing = [Way::Up, Way::Down].into_iter().filter(|&way| !plain.implies(Token::going(way)));
    let refinement = |way: Way| {
        prover.anchors(term).into_iter().find_map(|anchor| {
            let cell = equations.cells_of(*equations.constraints.of_var.get(&anchor)?)[0];
            let justification =
                tokens.get(cell).implies(Token::going(way)).then(|| prover.compares(term, anchor, way))??;
            Some(Refinement { anchor, way, justification })
        })
    };
    missing.filter_map(refinement).collect()
}
