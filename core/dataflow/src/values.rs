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

/// What follows from a solution, but is not one of its unknowns.
pub(crate) struct Derived {
    /// For each block that is a test from which the analysis can learn, the values after `true` and after `false`.
    pub outcomes: Vec<Option<[Cell; 2]>>,
    pub end: Cell,
}

impl Derived {
    pub fn new<D: Domain>(
        framework: &Framework<'_, D>,
        trace: &Trace<State<D>>,
        steps: &mut Steps<D>,
    ) -> Result<Derived, Stop> {
        let (program, lattice) = (framework.program, framework.lattice);
        let has_outcomes = |action: &Action| {
            framework.learns_from_tests && matches!(action, Action::Test(it) if !matches!(it, Condition::Unknown))
        };
        let bottom = lattice.bottom();
        let unreached = Cell(vec![(0, lattice.show(&bottom))]);
        let outcomes =
            program.blocks.iter().map(|it| has_outcomes(&it.action).then(|| [unreached.clone(), unreached.clone()]));
        let mut this = Derived { outcomes: outcomes.collect(), end: unreached };
        let mut after = vec![bottom; program.blocks.len()];
        for (step, visit) in (1..).zip(&trace.visits) {
            let (block, brief) = (framework.block_of(visit.unknown), |it: &State<D>| shorten(&lattice.show(it), 400));
            after[block] = visit.transferred.clone();
            this.note_outcomes(framework, steps, (block, &after[block]), step, &brief)?;
            if program.ends.len() <= MAX_ENDS_FOLLOWED && program.ends.iter().any(|it| it.from == block) {
                this.end.set(step, brief(&at_the_end(framework, steps, &after)?));
            }
        }
        let last = trace.visits.len() + 1;
        for (block, value) in after.iter_mut().enumerate() {
            *value = trace.values[framework.unknown_of(block)][1].clone();
            this.note_outcomes(framework, steps, (block, value), last, &|it| lattice.show(it))?;
        }
        this.end.set(last, lattice.show(&at_the_end(framework, steps, &after)?));
        Ok(this)
    }

    fn note_outcomes<D: Domain>(
        &mut self,
        framework: &Framework<'_, D>,
        steps: &mut Steps<D>,
        (from, after): (usize, &State<D>),
        step: usize,
        show: &dyn Fn(&State<D>) -> String,
    ) -> Result<(), Stop> {
        for (cell, outcome) in self.outcomes[from].iter_mut().flatten().zip([true, false]) {
            cell.set(step, show(&framework.along(steps, Exit { from, outcome: Some(outcome) }, after)?));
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
