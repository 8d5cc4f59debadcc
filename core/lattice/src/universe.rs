//! The sets that a lattice can draw from the program under analysis, as `powerset variables` does.

use std::fmt::Debug;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Universe {
    Variables,
    Labels,
    /// Those with an operator, and no unknown value.
    Expressions,
    /// Each variable with `?`, and with the label of each assignment to it.
    Definitions,
}

impl Universe {
    pub const WORDS: [(&str, Universe); 4] = [
        ("variables", Universe::Variables),
        ("labels", Universe::Labels),
        ("expressions", Universe::Expressions),
        ("definitions", Universe::Definitions),
    ];

    pub fn named(word: &str) -> Option<Universe> {
        Universe::WORDS.iter().find(|(it, _)| *it == word).map(|&(_, universe)| universe)
    }

    pub fn word(self) -> &'static str {
        Universe::WORDS[self as usize].0
    }
}

/// A program, as lattices see it.
pub trait Universes: Debug {
    fn names(&self, universe: Universe) -> &Rc<Names>;

    /// The numbers that are written in it, in order.
    fn constants(&self) -> Rc<[BigInt]>;
}

/// In place of a program, where there is none: every universe is empty.
#[derive(Debug, Default)]
pub struct NoProgram(Rc<Names>);

impl Universes for NoProgram {
    fn names(&self, _: Universe) -> &Rc<Names> {
        &self.0
    }

    fn constants(&self) -> Rc<[BigInt]> {
        Rc::new([])
    }
}
