//! What the rules and the exact decision together say about one parameter and property.

use warren_lattice::{Property, Token, Way};

use super::Status;
use crate::exact::{BothWays, Finding, Findings, Witness};
use crate::program::{DefId, Program};
use crate::syntax::claim::Claim;

/// The rules' tokens for one parameter and property.
#[derive(Clone, Copy, Debug)]
pub struct Tokens {
    pub paper: Token,
    pub extended: Token,
    /// Whether the rules ran out of steps. A token is then ⊤ only because nothing better was found.
    pub gave_up: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct ParamTokens {
    pub monotonicity: Tokens,
    pub extensionality: Option<Tokens>,
}

#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub program: &'a Program,
    pub def: DefId,
    pub param: usize,
    pub property: Property,
    pub tokens: Tokens,
    pub findings: &'a Findings,
}

impl ParamTokens {
    pub fn get(&self, property: Property) -> Option<Tokens> {
        match property {
            Property::Monotonicity => Some(self.monotonicity),
            Property::Extensionality => self.extensionality,
        }
    }
}

impl<'a> Evidence<'a> {
    fn both_ways(&self) -> &'a BothWays {
        self.findings.params[self.param].get(self.property)
    }

    pub fn witness(&self, way: Way) -> Option<&'a Witness> {
        match self.both_ways().get(way) {
            Finding::Fails(witness) => Some(witness),
            Finding::Holds | Finding::Open => None,
        }
    }

    pub fn actual(&self) -> Option<Token> {
        let token = Token::claiming(self.both_ways().up.holds()?, self.both_ways().down.holds()?);
        match (self.property, token) {
            (Property::Extensionality, Token::Zero) => {
                Some(if self.findings.some_returns? { token } else { Token::Bot })
            }
            _ => Some(token),
        }
    }

    /// The ways in which the result must go for `wanted` to hold.
    pub fn ways(wanted: Token) -> impl Iterator<Item = Way> {
        [Way::Up, Way::Down].into_iter().filter(move |&way| wanted.implies(Token::going(way)))
    }

    pub fn status(&self, wanted: Token) -> Status {
        let shown =
            |way| self.tokens.extended.implies(Token::going(way)) || self.both_ways().get(way).holds() == Some(true);
        if Self::ways(wanted).any(|way| self.witness(way).is_some()) {
            Status::False
        } else if self.tokens.paper.implies(wanted) {
            Status::Proved
        } else if self.tokens.extended.implies(wanted) {
            Status::ProvedByExtension
        } else if Self::ways(wanted).all(shown) {
            Status::True
        } else {
            Status::Undecided
        }
    }

    pub fn holds(&self, wanted: Token) -> Option<bool> {
        match self.status(wanted) {
            Status::Proved | Status::ProvedByExtension | Status::True => Some(true),
            Status::False => Some(false),
            Status::Undecided => None,
        }
    }

    pub fn claim(&self, token: Token) -> Claim {
        Claim { property: self.property, token }
    }
}
