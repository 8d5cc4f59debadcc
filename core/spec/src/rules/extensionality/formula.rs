//! The notation in which an extensionality rule gives the behaviour of its conclusion.

use warren_lattice::{Token, Way};

use super::constraints::{Extraction, Right};
use crate::program::TermId;

#[derive(Clone, Copy)]
pub(crate) enum Formula {
    /// The same token for every variable.
    Constant(Token),
    /// ⊕ (up) or ⊖ (down) of two or more sides, from the left.
    Combine(Way, &'static [Side]),
    /// The join of the branches' behaviours. The text is how the rule's card writes it.
    JoinOfBranches(&'static str),
    /// A rule that passes behaviours on, or builds and takes apart arrows: how its card writes the conclusion, and
    /// the constraints that it adds.
    Structural(&'static str, fn(&mut Extraction<'_>)),
    /// `xb[+/x]`: the behaviour by another rule, with a bound that the prover has shown.
    Proved,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    First,
    Second,
    /// A value of which nothing is known.
    Top,
}

impl Side {
    pub fn among(self, operands: &[TermId]) -> Option<TermId> {
        match self {
            Side::First => Some(operands[0]),
            Side::Second => Some(operands[1]),
            Side::Top => None,
        }
    }
}

/// ⊕ for a join, ⊖ for a meet.
pub(crate) fn combination_symbol(way: Way) -> &'static str {
    if way == Way::Up { "⊕" } else { "⊖" }
}

impl Formula {
    /// Adds the constraints that make the term's behaviour at least this.
    pub(super) fn constrain(self, at: &mut Extraction<'_>) {
        let operands = at.operands;
        let right = match self {
            Formula::Constant(token) => Right::Constant(token),
            Formula::Combine(way, sides) => {
                let behaviour = |at: &mut Extraction<'_>, side: Side| match side.among(operands) {
                    Some(operand) => at.analyse(operand),
                    None => at.unknown_above(Right::Constant(Token::Top)),
                };
                let first_two = Right::Combine(way, behaviour(at, sides[0]), behaviour(at, sides[1]));
                sides[2..]
                    .iter()
                    .fold(first_two, |left, &side| Right::Combine(way, at.unknown_above(left), behaviour(at, side)))
            }
            Formula::JoinOfBranches(_) => Right::Join(operands.iter().map(|&branch| at.analyse(branch)).collect()),
            Formula::Structural(_, constrain) => return constrain(at),
            Formula::Proved => unreachable!("the form of a term never chooses a rule of the prover"),
        };
        at.conclude(right);
    }

    /// With the names that the paper uses in a rule's schema.
    pub fn show_schematically(self) -> String {
        match self {
            Formula::Constant(token) => format!("{{x ↦ {token} for every x}}"),
            Formula::Combine(way, sides) => {
                let name = |side: &Side| match side {
                    Side::First if sides.contains(&Side::Second) => "xb₁",
                    Side::First => "xb",
                    Side::Second => "xb₂",
                    Side::Top => "⊤",
                };
                sides.iter().map(name).collect::<Vec<_>>().join(&format!(" {} ", combination_symbol(way)))
            }
            Formula::JoinOfBranches(text) | Formula::Structural(text, _) => text.to_owned(),
            Formula::Proved => "xb[+/x]".to_owned(),
        }
    }
}
