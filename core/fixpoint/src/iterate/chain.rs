//! The sequence itself: plain, or widened and then narrowed as in section 4.2 of Nielson, Nielson and Hankin.

use std::convert::Infallible;

use rustc_hash::FxHashMap;
use warren_lattice::{Value, Way};
use warren_solver::{
    Change, Equations, Evaluation, Failure, Graph, Iteration, Operator, Order, Phase, Policy, Unknowns,
};
use warren_spec::caller::{Caller, Halt};
use warren_spec::program::DefId;

use super::setup::Setup;
use crate::acceleration::Accelerator;

const MAX_LINKS: u64 = 100_000;
/// Components in all the values kept.
const MAX_WIDTH: u64 = 2_000_000;

pub(super) struct Chain {
    /// At least one.
    pub links: Vec<Link>,
    pub end: Finish,
}

pub(super) struct Link {
    pub value: Value,
    /// How it came from the link before, unless it is the first.
    pub how: Option<Operator>,
    /// What the function gives for it. Only the last link may lack that.
    pub image: Option<Value>,
}

/// What holds of the last link, `x`.
pub(super) enum Finish {
    /// `f x = x`.
    Fixed,
    /// `f x ⊏ x`, and no narrowing lowers it.
    Stable,
    /// It is the link of this index again.
    Cycle(usize),
    Halted(Halt),
    TooLong,
    /// The narrowing gave this, which is not between `f x` and `x`.
    NoNarrowing(Value),
    /// Narrowing led to it, and `f x ⋢ x`.
    Overshot,
}

impl Chain {
    pub fn of(setup: &Setup<'_>) -> Chain {
        Chain::up_to(
            setup,
            MAX_LINKS.min(MAX_WIDTH / setup.program.lattices.facts(setup.lattice).width.max(1)) as usize,
        )
    }

    pub fn up_to(setup: &Setup<'_>, limit: usize) -> Chain {
        let value = setup.program.lattices.extreme(setup.lattice, setup.way.reversed()).clone();
        let links = vec![Link { value, how: None, image: None }];
        let mut equation = Equation { setup, caller: Caller::new(setup.program), links };
        let Err(end) = equation.solve(limit);
        Chain { links: equation.links, end }
    }

    pub fn last(&self) -> &Link {
        &self.links[self.links.len() - 1]
    }
}

/// `x = f x`, as a system with one unknown. The value of the last link is that of the unknown.
struct Equation<'a> {
    setup: &'a Setup<'a>,
    caller: Caller,
    links: Vec<Link>,
}

impl Equation<'_> {
    /// Adds links until there is a reason to stop.
    fn solve(&mut self, limit: usize) -> Result<Infallible, Finish> {
        let Setup { widening, narrowing, delay, .. } = self.setup;
        let policy = Policy {
            joins: widening.is_some(),
            // As in the book, even the first step is a widening, unless there is a delay.
            widens_after: widening.as_ref().map(|_| if *delay == 0 { 0 } else { delay.saturating_add(1) }),
            max_narrowings: narrowing.as_ref().map(|_| u32::MAX),
            may_rise_again: false,
        };
        let phase = if widening.is_none() && narrowing.is_some() { Phase::Descending } else { Phase::Ascending };
        let (graph, mut seen) = (Graph::new(1, [(0, 0)].into_iter()), FxHashMap::default());
        let mut iteration = Iteration::on_graph(&graph, Order::Fifo, false, self.bottom(), policy)
            .starting_at(&self.links[0].value, phase);
        loop {
            let at = self.links.len() - 1;
            let Evaluation { operator, change, old, .. } = match iteration.step(self) {
                Ok(Some(evaluation)) => evaluation,
                Ok(None) if self.links[at].image.as_ref() == Some(&self.links[at].value) => return Err(Finish::Fixed),
                Ok(None) => return Err(Finish::Stable),
                Err(Failure::Equations(_, end)) => return Err(end),
                Err(Failure::BadNarrowing([_, _, value])) => return Err(Finish::NoNarrowing(value)),
            };
            // A widening that changes nothing is no upper bound. That is shown as a cycle of one step.
            if change == Change::Stays && operator != Operator::Widen {
                continue;
            } else if self.links.len() >= limit {
                return Err(Finish::TooLong);
            }
            let value = iteration.values()[0][0].clone();
            // Joins only rise and narrowings only fall, so only the other two can come round again.
            let earlier = matches!(operator, Operator::Replace | Operator::Widen).then(|| {
                seen.insert(old, at);
                seen.get(&value).copied()
            });
            let image = earlier.flatten().and_then(|it| self.links[it].image.clone());
            self.links.push(Link { value, how: Some(operator), image });
            if let Some(earlier) = earlier.flatten() {
                return Err(Finish::Cycle(earlier));
            }
        }
    }

    fn call(&mut self, def: DefId, old: &Value, new: &Value) -> Result<Value, Finish> {
        self.caller.call(def, &[old.clone(), new.clone()]).map_err(Finish::Halted)
    }
}

impl Equations for Equation<'_> {
    type Key = usize;
    type Value = Value;
    type Error = Finish;

    fn bottom(&self) -> Value {
        self.setup.program.lattices.extreme(self.setup.lattice, Way::Down).clone()
    }

    fn leq(&self, a: &Value, b: &Value) -> bool {
        self.setup.leq(a, b)
    }

    fn join(&self, a: &Value, b: &Value) -> Value {
        self.setup.program.lattices.bound(self.setup.lattice, a, b, Way::Up)
    }

    fn widen(&mut self, _: &usize, old: &Value, new: &Value) -> Result<Value, Finish> {
        let Setup { program, lattice, widening, .. } = self.setup;
        match widening.as_ref().and_then(Accelerator::def) {
            Some(def) => self.call(def, old, new),
            None => {
                Ok(program.lattices.widen(*lattice, old, new, widening.as_ref().map_or(&[], Accelerator::thresholds)))
            }
        }
    }

    fn narrow(&mut self, _: &usize, old: &Value, new: &Value) -> Result<Value, Finish> {
        match self.setup.narrowing.as_ref().and_then(Accelerator::def) {
            _ if !self.leq(new, old) => Err(Finish::Overshot),
            Some(def) => self.call(def, old, new),
            None => Ok(self.setup.program.lattices.narrow(self.setup.lattice, old, new, None)),
        }
    }

    /// The descending phase starts at the link where the ascending one ended, whose image is known by then.
    fn right_side(&mut self, _: &usize, _: &mut Unknowns<'_, usize, Value>) -> Result<Value, Finish> {
        let at = self.links.len() - 1;
        let Link { value, image, .. } = &mut self.links[at];
        match image {
            Some(known) => Ok(known.clone()),
            None => Ok(image.insert(self.setup.apply(&mut self.caller, value).map_err(Finish::Halted)?).clone()),
        }
    }
}
