//! Warren's own rules for extensionality: a term shown to be above a variable is above whatever that is above.

use warren_lattice::{Token, Way};
use warren_solver::Values;

use super::Equations;
use crate::program::{TermId, VarId};
use crate::rules::Rules;
use crate::rules::reasoning::Argument;

/// That a term lies `way` from `anchor`, and so from the tracked value, which its plain token does not say.
pub struct Gain {
    pub anchor: VarId,
    pub way: Way,
    pub argument: Argument,
}

pub(super) fn sharpened(plain: Token, gains: &[Gain]) -> Token {
    gains.iter().fold(plain, |token, gain| token.meet(Token::going(gain.way)))
}

pub(super) fn gains(
    rules: &mut Rules,
    equations: &Equations,
    term: TermId,
    plain: Token,
    tokens: &mut Values<'_, Token>,
) -> Vec<Gain> {
    let reasoner = rules.reasoner(term);
    let missing = [Way::Up, Way::Down].into_iter().filter(|&way| !plain.implies(Token::going(way)));
    let gain = |way: Way| {
        reasoner.anchors(term).into_iter().find_map(|anchor| {
            let cell = equations.cells_of(*equations.constraints.of_var.get(&anchor)?)[0];
            let argument =
                tokens.get(cell).implies(Token::going(way)).then(|| reasoner.compares(term, anchor, way))??;
            Some(Gain { anchor, way, argument })
        })
    };
    missing.filter_map(gain).collect()
}
