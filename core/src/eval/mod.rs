//! Eager evaluation on an explicit stack, within a budget of steps.
//!
//! Closures are interned and every call is remembered. So a call that re-enters itself with the same argument is
//! seen never to return, and a call made twice costs once.

mod machine;
mod tables;
mod trace;

pub(crate) use machine::Machine;
pub(crate) use trace::{Trace, trace};

use crate::lattice::Value;

/// What a term evaluates to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Value(Value),
    Truth(bool),
    /// An index into the machine's closures.
    Function(usize),
}

/// Why evaluation gave no outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    NeverReturns,
    OutOfSteps,
    /// It needed a free variable that has no value, or recursion where that is ruled out.
    Unknown,
}

impl Outcome {
    pub fn value(self) -> Value {
        match self {
            Outcome::Value(value) => value,
            Outcome::Truth(_) | Outcome::Function(_) => unreachable!("a well-typed operand is a lattice value"),
        }
    }
}

/// The steps that are left to some work.
pub(crate) struct Fuel(pub u64);

impl Fuel {
    pub fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        let enough = self.0 >= steps;
        self.0 = self.0.saturating_sub(steps);
        if enough { Ok(()) } else { Err(Stop::OutOfSteps) }
    }
}
