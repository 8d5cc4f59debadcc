//! Monotonicity tables: how a term moves with each variable.

use rpds::RedBlackTreeMap;
use warren_lattice::Token;
use warren_solver::Join;

use crate::program::VarId;

/// Only tokens other than 0 are stored. A table shares its structure with those it was made from, so a long
/// chain of terms over many variables does not copy them all at each link.
#[derive(Clone, Debug, Default)]
pub struct Table(RedBlackTreeMap<VarId, Token>);

impl Table {
    pub(crate) fn of(var: VarId, token: Token) -> Table {
        Table::default().with(var, token)
    }

    pub(crate) fn get(&self, var: VarId) -> Token {
        self.0.get(&var).copied().unwrap_or(Token::Zero)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.size()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn entries(&self) -> impl Iterator<Item = (VarId, Token)> {
        self.0.iter().map(|(&var, &token)| (var, token))
    }

    pub(crate) fn with(mut self, var: VarId, token: Token) -> Table {
        if token == Token::Zero {
            self.0.remove_mut(&var);
        } else {
            self.0.insert_mut(var, token);
        }
        self
    }

    pub(crate) fn joined(mut self, other: &Table) -> Table {
        self.absorb(other.clone());
        self
    }

    /// ⊗ with one token.
    pub(crate) fn times(&self, factor: Token) -> Table {
        match factor {
            Token::Plus => self.clone(),
            Token::Zero => Table::default(),
            _ => Table(self.entries().map(|(var, token)| (var, token.times(factor))).collect()),
        }
    }
}

impl Join for Table {
    fn absorb(&mut self, mut other: Table) -> bool {
        let mut changed = other.len() > self.len();
        if changed {
            std::mem::swap(self, &mut other);
        }
        for (var, token) in other.entries() {
            let old = self.get(var);
            if !token.implies(old) {
                self.0.insert_mut(var, old.join(token));
                changed = true;
            }
        }
        changed
    }
}
