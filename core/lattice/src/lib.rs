//! Lattices and their values: one representation for the rules, the evaluator and the diagrams.
//!
//! Only an `order` is tabulated; every other form is structural. `dual` is pushed down to the leaves when a
//! lattice is built, so two lattices are the same type exactly when their ids are equal.

mod contrast;
pub mod encoding;
mod forms;
mod operations;
mod print;
mod registry;
mod shrink;
mod token;
mod universe;
mod value;
mod widening;

use num_bigint::BigUint;
use warren_text::ordered::OrderedSet;

pub use forms::Form;
pub use forms::functions::FunctionsForm;
pub use forms::lift::LiftForm;
pub use forms::numbers::NumbersForm;
pub use forms::numbers::arithmetic::Arithmetic;
pub use forms::numbers::range::End;
pub use forms::parts::PartsForm;
pub use forms::points::order::{Flaw, Order, Poset};
pub use forms::points::{Points, PointsForm, Shape};
pub use forms::sets::SetsForm;
pub use registry::{Lattices, TooLarge};
pub use token::{Property, Token};
pub use universe::{NoProgram, Universe, Universes};
pub use value::Value;

/// A lattice in a [`Lattices`] registry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LatticeId(u32);

/// Up or down the order. Most operations come in such a pair, and `dual` swaps them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Way {
    Up,
    Down,
}

impl Way {
    pub fn operation(self) -> &'static str {
        if self == Way::Up { "join" } else { "meet" }
    }

    pub fn reversed(self) -> Way {
        self.reversed_if(true)
    }

    pub fn reversed_if(self, reverse: bool) -> Way {
        if (self == Way::Up) != reverse { Way::Up } else { Way::Down }
    }
}

/// Names in the order of declaration.
pub type Names = OrderedSet<String>;

/// What is known of a lattice as a whole.
#[derive(Clone, Debug)]
pub struct Facts {
    /// `None` when it is infinite, or has too many digits to be worth counting.
    pub size: Option<BigUint>,
    /// `u64::MAX` when it is infinite.
    pub height: u64,
    pub is_finite: bool,
    pub has_finite_height: bool,
    pub distributive: bool,
    pub modular: bool,
    /// How many points and 64-atom words one value holds: the cost of an operation.
    pub width: u64,
    depth: u32,
}
