//! What an analysis of WHILE programs must provide. A spec's `analysis` is one such domain.

use fixedbitset::FixedBitSet;
use warren_fixpoint::{BudgetOf, Conclusion, Lattice, ValueOf};
use warren_text::Span;
use warren_text::fuel::Stop;
use warren_while::Condition;

pub type State<D> = ValueOf<<D as Domain>::Lattice>;
pub type Steps<D> = BudgetOf<<D as Domain>::Lattice>;

/// Abstract states of one program, and what its blocks do to them. The functions should be monotone.
///
/// The defaults are for a forward analysis of the variables' values, in which ⊥ means that a point is never reached.
pub trait Domain {
    type Lattice: Lattice;

    fn lattice(&self) -> &Self::Lattice;

    /// The state where the analysis starts.
    fn extremal(&self, steps: &mut Steps<Self>) -> Result<State<Self>, Stop>;

    /// The effect of the block with this index. Its condition, if it has one, is applied by [`Self::assume`].
    fn transfer(&self, steps: &mut Steps<Self>, block: usize, state: &State<Self>) -> Result<State<Self>, Stop>;

    /// The part of a state in which a condition has this outcome.
    fn assume(
        &self,
        steps: &mut Steps<Self>,
        state: &State<Self>,
        condition: &Condition,
        outcome: bool,
    ) -> Result<State<Self>, Stop>;

    fn kind(&self) -> Kind {
        Kind::Numeric { learns_from_tests: true }
    }

    /// `state`, but with the variables outside `assigned` as they are in `entering`. It keeps a loop from widening
    /// what it never assigns. To return `state` is always sound.
    fn keep_unassigned(&self, state: State<Self>, _entering: &State<Self>, _assigned: &FixedBitSet) -> State<Self> {
        state
    }

    /// The verdict on an assertion, from the state before it in a solution of which `conclusion` is known.
    fn judge(
        &self,
        steps: &mut Steps<Self>,
        state: &State<Self>,
        condition: &Condition,
        conclusion: Conclusion,
    ) -> Result<Verdict, Stop> {
        if matches!(conclusion, Conclusion::Unknown | Conclusion::Rounded) {
            return Ok(Verdict::NoSolution);
        }
        let mut is_possible = |outcome| Ok(self.assume(steps, state, condition, outcome)? != self.lattice().bottom());
        Ok(Verdict::of_outcomes(is_possible(true)?, is_possible(false)?))
    }

    /// Where a block's transfer function is written, if that is in a spec.
    fn definition(&self, _block: usize) -> Option<Span> {
        None
    }

    /// How a join is written in the equations.
    fn join_symbol(&self) -> &'static str {
        "⊔"
    }

    /// [`Self::transfer`] as it is written in the equations, applied to `argument`.
    fn show_transfer(&self, _block: usize, _argument: &str) -> Option<String> {
        None
    }

    /// Sets for which [`Self::transfer`] is `(x ∖ kill) ∪ gen` for every `x`.
    fn kill_and_gen(
        &self,
        _steps: &mut Steps<Self>,
        _block: usize,
    ) -> Result<KillGen<State<Self>>, NoKillGen<State<Self>>> {
        Err(NoKillGen::NotSets)
    }
}

#[derive(Clone)]
pub struct KillGen<V> {
    pub killed: V,
    pub generated: V,
}

/// Why a block has no kill and gen sets to show.
pub enum NoKillGen<V> {
    NotSets,
    /// The function's results for the empty and the full set leave one choice of kill and gen, and for `input` that
    /// gives `expected`.
    Refuted {
        input: V,
        result: V,
        expected: V,
    },
    /// It may have some, but that is not shown.
    Unknown,
    Stopped(Stop),
}

impl<V> From<Stop> for NoKillGen<V> {
    fn from(stop: Stop) -> Self {
        NoKillGen::Stopped(stop)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Forward, and about the values of variables. [`Domain::assume`] is used for solving only if it learns from tests.
    Numeric {
        learns_from_tests: bool,
    },
    /// About something else, such as definitions. Tests teach it nothing.
    Forward,
    Backward,
}

/// An assertion's verdict, with its reason.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Unreached,
    Fails,
    /// The state allows both outcomes.
    Open,
    /// The analysis is not about the values of variables.
    NoNumbers,
    /// The extremal value leaves out some inputs.
    NotFromTop,
    NoSolution,
    /// An operator gave a wrong result when it was tried on small numbers.
    Unsound,
}

impl Verdict {
    pub fn of_outcomes(may_hold: bool, may_fail: bool) -> Verdict {
        match (may_hold, may_fail) {
            (false, false) => Verdict::Unreached,
            (true, false) => Verdict::Proved,
            (false, true) => Verdict::Fails,
            (true, true) => Verdict::Open,
        }
    }

    pub(crate) fn holds(self) -> Option<bool> {
        match self {
            Verdict::Proved | Verdict::Unreached => Some(true),
            Verdict::Fails => Some(false),
            _ => None,
        }
    }
}
