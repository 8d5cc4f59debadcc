//! Equations that can be solved as a run: numbered unknowns, with a dependency graph and with names.

use warren_solver::{Graph, Unknowns};
use warren_text::fuel::Stop;
use warren_view::run::Step;

use crate::lattice::Lattice;

/// The unknowns, as a right-hand side reads them.
pub type Inputs<'a, V> = Unknowns<'a, usize, V>;

pub trait Equations<L: Lattice>: Naming {
    fn graph(&self) -> &Graph;

    fn right_side(
        &self,
        budget: &mut L::Budget,
        unknown: usize,
        inputs: &mut Inputs<'_, L::Value>,
    ) -> Result<L::Value, Stop>;

    /// What those who read an unknown get for its value: in an analysis, the state after the block.
    fn transfer(&self, _: &mut L::Budget, _unknown: usize, value: &L::Value) -> Result<L::Value, Stop> {
        Ok(value.clone())
    }

    /// The right-hand side of a loop's head, when each loop is solved in its turn.
    fn right_side_at_head(
        &self,
        budget: &mut L::Budget,
        head: usize,
        inputs: &mut Inputs<'_, L::Value>,
    ) -> Result<L::Value, Stop> {
        self.right_side(budget, head, inputs)
    }

    /// `value`, but with the components that the loop at `head` never changes taken from `source`.
    fn keep_unchanged(&self, _head: usize, value: L::Value, _source: &L::Value) -> L::Value {
        value
    }
}

/// How the steps of a run refer to the unknowns.
pub trait Naming {
    /// On a worklist.
    fn name(&self, unknown: usize) -> String;
    /// In a sentence: its value for side 0, and what it transfers for side 1.
    fn subject(&self, unknown: usize, side: usize) -> String;
    /// A step that points at its text.
    fn place(&self, unknown: usize) -> Step;
}
