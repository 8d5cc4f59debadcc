//! Eager evaluation on an explicit stack, within a budget of steps.
//!
//! Closures are interned and every call is remembered. So a call that re-enters itself with the same argument is
//! seen never to return, and a call made twice costs once.

mod machine;
mod tables;
mod trace;

pub use machine::Machine;
pub use trace::{Trace, trace};

use warren_lattice::Value;

/// What a term evaluates to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    Value(Value),
    Truth(bool),
    /// An index into the machine's closures.
    Function(usize),
}

impl Outcome {
    pub fn value(self) -> Value {
        match self {
            Outcome::Value(value) => value,
            Outcome::Truth(_) | Outcome::Function(_) => unreachable!("a well-typed operand is a lattice value"),
        }
    }
}
