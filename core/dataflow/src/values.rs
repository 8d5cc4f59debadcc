//! The states after each outcome of a test, and where the program ends, at each step.

use warren_fixpoint::{Lattice, Trace};
use warren_text::fuel::Stop;
use warren_text::source::shorten;
use warren_view::run::Cell;
use warren_while::{Action, Condition, Exit};

use crate::domain::{Domain, State, Steps};
use crate::framework::Framework;

/// With more ways to end, the value there is shown at the last step only.
const MAX_ENDS_FOLLOWED: usize = 64;

/// Each value that a point has, with the step from which it has it. It is never empty.
#[derive(Clone)]
pub(crate) struct History<V>(pub Vec<(usize, V)>);

/// What follows from a solution, but is not one of its unknowns.
pub(crate) struct Derived<V> {
    /// For each block that is a test from which the analysis can learn, the values after `true` and after `false`.
    pub outcomes: Vec<Option<[History<V>; 2]>>,
    pub end: History<V>,
}

impl<V: PartialEq> History<V> {
    pub fn starting_at(value: V) -> Self {
        History(vec![(0, value)])
    }

    pub fn set(&mut self, step: usize, value: V) {
        if *self.last() != value {
            self.0.push((step, value));
        }
    }

    pub fn last(&self) -> &V {
        &self.0[self.0.len() - 1].1
    }

    /// As text, which is cut short before the step `last`.
    pub fn cell(&self, lattice: &impl Lattice<Value = V>, last: usize) -> Cell {
        let mut cell = Cell::default();
        for (step, value) in self.0.iter().filter(|(step, _)| *step < last) {
            cell.set(*step, shorten(&lattice.show(value), 400));
        }
        cell.set(last, lattice.show(self.last()));
        cell
    }
}

impl<V: Clone + Eq> Derived<V> {
    pub fn new<D>(framework: &Framework<'_, D>, trace: &Trace<V>, steps: &mut Steps<D>) -> Result<Self, Stop>
    where
        D: Domain<Lattice: Lattice<Value = V>>,
    {
        let (program, bottom) = (framework.program, framework.lattice.bottom());
        let has_outcomes = |action: &Action| {
            framework.learns_from_tests && matches!(action, Action::Test(it) if !matches!(it, Condition::Unknown))
        };
        let unreached = History::starting_at(bottom.clone());
        let outcomes =
            program.blocks.iter().map(|it| has_outcomes(&it.action).then(|| [unreached.clone(), unreached.clone()]));
        let mut this = Derived { outcomes: outcomes.collect(), end: unreached };
        let mut after = vec![bottom; program.blocks.len()];
        for (step, visit) in (1..).zip(&trace.visits) {
            let block = framework.block_of(visit.unknown);
            after[block] = visit.sides[1].clone();
            this.note_outcomes(framework, steps, (block, &after[block]), step)?;
            if program.ends.len() <= MAX_ENDS_FOLLOWED && program.ends.iter().any(|it| it.from == block) {
                this.end.set(step, at_the_end(framework, steps, &after)?);
            }
        }
        let last = trace.visits.len() + 1;
        for (block, value) in after.iter_mut().enumerate() {
            *value = trace.values[framework.unknown_of(block)][1].clone();
            this.note_outcomes(framework, steps, (block, value), last)?;
        }
        this.end.set(last, at_the_end(framework, steps, &after)?);
        Ok(this)
    }

    fn note_outcomes<D: Domain<Lattice: Lattice<Value = V>>>(
        &mut self,
        framework: &Framework<'_, D>,
        steps: &mut Steps<D>,
        (from, after): (usize, &V),
        step: usize,
    ) -> Result<(), Stop> {
        for (history, outcome) in self.outcomes[from].iter_mut().flatten().zip([true, false]) {
            history.set(step, framework.along(steps, Exit { from, outcome: Some(outcome) }, after)?);
        }
        Ok(())
    }
}

/// The value where the program ends, given the state after each block. A backward analysis starts there.
fn at_the_end<D: Domain>(
    framework: &Framework<'_, D>,
    steps: &mut Steps<D>,
    after: &[State<D>],
) -> Result<State<D>, Stop> {
    let lattice = framework.lattice;
    if !framework.is_forward {
        return framework.domain.extremal(steps);
    }
    framework.program.ends.iter().try_fold(lattice.bottom(), |all, &exit| {
        Ok(lattice.join(&all, &framework.along(steps, exit, &after[exit.from])?))
    })
}
