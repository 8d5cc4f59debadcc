//! Solving equations over a spec's lattice: what a `system` and an `analysis` share.
//!
//! `certificate` says whether solving is sure to end, `plan` reads how it is to be done, `engine` does it with the one
//! solver, `conclusion` says what the result is, and `story` tells it all.

mod acceleration;
mod certificate;
mod conclusion;
mod engine;
pub mod iterate;
mod plan;
mod plot;
mod story;
pub mod system;

use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::{LatticeId, Value};
use warren_solver::{Graph, Values};
use warren_spec::eval::Machine;
use warren_spec::program::DefId;
use warren_text::fuel::Stop;

pub use self::certificate::{Certificate, Duty};
pub use self::conclusion::Conclusion;
pub use self::plan::{Listener, Origin, Plan};
pub use self::story::{Story, Voice};

/// An unknown's value, and what it passes on: in an analysis, the values on the two sides of a block.
pub type Sides = [Value; 2];

pub trait Equations {
    fn lattice(&self) -> LatticeId;
    fn graph(&self) -> &Graph;
    /// The right-hand side of an unknown, from what the others pass on.
    fn gather(&self, machine: &mut Machine, unknown: usize, values: &mut Values<'_, Sides>) -> Result<Value, Stop>;
    fn pass_on(&self, machine: &mut Machine, unknown: usize, value: &Value) -> Result<Value, Stop>;

    /// For the head of a loop that is solved by itself: the right-hand side, and the part that enters from outside.
    fn gather_at_head(
        &self,
        machine: &mut Machine,
        head: usize,
        values: &mut Values<'_, Sides>,
    ) -> Result<(Value, Option<Value>), Stop> {
        Ok((self.gather(machine, head, values)?, None))
    }

    /// `value`, but as `plain` in whatever the loop with this head never changes.
    fn sparing(&self, _head: usize, value: Value, _plain: &Value) -> Value {
        value
    }
}

/// A widening or a narrowing.
#[derive(Clone)]
pub enum Accelerator {
    /// With these thresholds, if it widens.
    BuiltIn(Rc<[BigInt]>),
    Defined(DefId),
}

/// What an item says of widening and narrowing.
#[derive(Clone, Copy, Default)]
pub struct Acceleration {
    pub widening: Option<DefId>,
    pub narrowing: Option<DefId>,
    pub delay: u32,
}
