//! The solver's widening loop, run on some equations by a plan and within a budget.

use warren_solver::{self as solver, Evaluation, Failure, Iteration, Policy};
use warren_text::fuel::Stop;

use crate::acceleration::Accelerator;
use crate::equations::{Equations, Inputs};
use crate::lattice::{Budget, Lattice};
use crate::plan::Plan;

/// How often one value is narrowed. Stopping early is safe, and a user's narrowing may never stop by itself.
const MAX_NARROWINGS: u32 = 100;
const EVALUATIONS_PER_REPORT: u64 = 1024;

pub(crate) type Solving<'a, V> = Iteration<'a, usize, V>;
/// Sees each evaluation, with the state of solving after it.
type Watch<'a, V> = &'a mut dyn FnMut(&Evaluation<V>, &Solving<'_, V>);
/// Why the values reached are not a solution.
pub(crate) type Halt<V> = Failure<V, Stop>;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub steps: u64,
    pub evaluations: u64,
}

pub(crate) struct Engine<'a, L: Lattice> {
    lattice: &'a L,
    equations: &'a dyn Equations<L>,
    plan: &'a Plan,
    pub budget: L::Budget,
    pub evaluations: u64,
    max_evaluations: u64,
}

impl<'a, L: Lattice> Engine<'a, L> {
    pub fn new(lattice: &'a L, equations: &'a dyn Equations<L>, plan: &'a Plan, limits: Limits) -> Self {
        let budget = lattice.budget(limits.steps);
        Engine { lattice, equations, plan, budget, evaluations: 0, max_evaluations: limits.evaluations }
    }

    pub fn start(&self) -> Solving<'a, L::Value> {
        let plan = self.plan;
        let policy = Policy {
            joins: plan.joins,
            // The rise from ⊥ does not count toward the delay.
            widens_after: plan.widening.as_ref().map(|_| plan.delay.saturating_add(1)),
            max_narrowings: plan.narrowing.as_ref().map(|_| MAX_NARROWINGS),
            may_rise_again: false,
        };
        Iteration::on_graph(self.equations.graph(), plan.order, plan.is_loop_by_loop, self.lattice.bottom(), policy)
    }

    /// Goes on to the end.
    pub fn finish(
        &mut self,
        solving: &mut Solving<'_, L::Value>,
        watch: Watch<'_, L::Value>,
    ) -> Result<(), Halt<L::Value>> {
        while let Some(evaluation) = solving.step(self)? {
            watch(&evaluation, solving);
        }
        Ok(())
    }
}

impl<L: Lattice> solver::Equations for Engine<'_, L> {
    type Key = usize;
    type Value = L::Value;
    type Error = Stop;

    fn bottom(&self) -> L::Value {
        self.lattice.bottom()
    }

    fn leq(&self, a: &L::Value, b: &L::Value) -> bool {
        self.lattice.leq(a, b)
    }

    fn join(&self, a: &L::Value, b: &L::Value) -> L::Value {
        self.lattice.join(a, b)
    }

    fn widen(&mut self, &head: &usize, old: &L::Value, new: &L::Value) -> Result<L::Value, Stop> {
        let thresholds = self.plan.widening.as_ref().map_or(&[][..], Accelerator::thresholds);
        let widened = self.lattice.widen(&mut self.budget, old, new, thresholds)?;
        Ok(match self.plan.is_loop_by_loop {
            true => self.equations.keep_unchanged(head, widened, &self.lattice.join(old, new)),
            false => widened,
        })
    }

    fn narrow(&mut self, &head: &usize, old: &L::Value, new: &L::Value) -> Result<L::Value, Stop> {
        let narrowed = self.lattice.narrow(&mut self.budget, old, new)?;
        Ok(if self.plan.is_loop_by_loop { self.equations.keep_unchanged(head, narrowed, new) } else { narrowed })
    }

    fn right_side(&mut self, &unknown: &usize, inputs: &mut Inputs<'_, L::Value>) -> Result<L::Value, Stop> {
        if self.evaluations == self.max_evaluations {
            return Err(Stop::OutOfSteps);
        }
        self.evaluations += 1;
        if let Some(listener) = &self.plan.listener
            && self.evaluations.is_multiple_of(EVALUATIONS_PER_REPORT)
        {
            listener(self.evaluations);
        }
        self.budget.spend(4 + 2 * self.lattice.width())?;
        match self.plan.is_loop_by_loop && self.equations.graph().is_cycle_head[unknown] {
            true => self.equations.right_side_at_head(&mut self.budget, unknown, inputs),
            false => self.equations.right_side(&mut self.budget, unknown, inputs),
        }
    }

    fn transfer(&mut self, &unknown: &usize, value: &L::Value) -> Result<L::Value, Stop> {
        self.equations.transfer(&mut self.budget, unknown, value)
    }
}
