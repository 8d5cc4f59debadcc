//! The widening loop: an ascending phase with any widening, and then a descending phase with any narrowing.
//!
//! The caller takes one evaluation at a time, so it can record the steps, keep a budget, and stop where it likes.

use std::hash::Hash;

use warren_text::ordered::OrderedSet;

use crate::contributions::Contributions;
use crate::equations::{Effects, Equations, Sides, Unknowns};
use crate::graph::Graph;
use crate::on_demand::OnDemand;
use crate::schedule::Schedule;
use crate::solver::{Solver, Values};
use crate::strategies::Order;
use crate::update::{Change, Counts, Failure, History, Operator, Phase, Policy, Update};
use crate::widening_points::WideningPoints;
use crate::worklist::{Waiting, Worklist};

/// Unknowns are numbered in the order in which their keys were given or found.
pub struct Iteration<'g, K, V> {
    solver: Solver<Sides<V>, Schedule<'g>>,
    keys: OrderedSet<K>,
    counts: Vec<Counts>,
    contributions: Contributions<V>,
    /// Those of the latest right-hand side.
    effects: Effects<V>,
    bottom: V,
    policy: Policy,
    phase: Phase,
    history: History,
}

/// One evaluation. The unknown's new value is in [`Iteration::values`].
pub struct Evaluation<V> {
    pub unknown: usize,
    pub phase: Phase,
    pub operator: Operator,
    pub change: Change,
    pub old: V,
    /// The value of the right-hand side.
    pub found: V,
}

impl<'g, V: Clone + PartialEq> Iteration<'g, usize, V> {
    /// For the unknowns of a graph, which must have an edge for every read. There can be no contributions. Widening
    /// is at the targets of its back edges.
    ///
    /// A widened value that enters a later loop feeds itself there, and cannot be narrowed. With `is_loop_by_loop`,
    /// each outermost loop is therefore narrowed before the next begins.
    pub fn on_graph(graph: &'g Graph, order: Order, is_loop_by_loop: bool, bottom: V, mut policy: Policy) -> Self {
        let all = 0..graph.order.len();
        let is_staged = is_loop_by_loop && policy.max_narrowings.is_some();
        let stages = if is_staged { graph.stages() } else { vec![all.clone().collect()] };
        policy.max_narrowings = policy.max_narrowings.filter(|_| graph.is_cycle_head.contains(&true));
        Iteration::new(Schedule::known(graph, order, stages), all.collect(), bottom, policy)
    }
}

impl<'g, K: Clone + Eq + Hash, V: Clone + PartialEq> Iteration<'g, K, V> {
    /// For these keys, and for every key that a right-hand side goes on to read or to contribute to.
    pub fn from_roots<S>(equations: &S, roots: impl IntoIterator<Item = K>, policy: Policy) -> Self
    where
        S: Equations<Key = K, Value = V>,
    {
        let (keys, mut points) = (OrderedSet::from_iter(roots), WideningPoints::default());
        keys.iter().for_each(|key| points.add_unknown(equations.is_widening_point(key)));
        Iteration::new(Schedule::Discovered(OnDemand::new(keys.len()), points), keys, equations.bottom(), policy)
    }

    fn new(worklist: Schedule<'g>, keys: OrderedSet<K>, bottom: V, policy: Policy) -> Self {
        Iteration {
            solver: Solver { values: vec![[bottom.clone(), bottom.clone()]; keys.len()], worklist },
            counts: vec![Counts::default(); keys.len()],
            keys,
            contributions: Contributions::new(),
            effects: Effects { reads: Vec::new(), contributions: Vec::new(), entering: None },
            bottom,
            policy,
            phase: Phase::Ascending,
            history: History::default(),
        }
    }

    /// Starts every unknown at `value` and not at ⊥, in the given phase.
    pub fn starting_at(mut self, value: &V, phase: Phase) -> Self {
        self.solver.values.fill([value.clone(), value.clone()]);
        Iteration { phase, ..self }
    }

    pub fn keys(&self) -> &OrderedSet<K> {
        &self.keys
    }

    pub fn values(&self) -> &[Sides<V>] {
        &self.solver.values
    }

    pub fn into_values(self) -> Vec<Sides<V>> {
        self.solver.values
    }

    pub fn history(&self) -> History {
        self.history
    }

    pub fn is_widening_point(&self, unknown: usize) -> bool {
        self.solver.worklist.is_widening_point(unknown)
    }

    /// Whether the unknowns are solved in several groups, one after another.
    pub fn is_staged(&self) -> bool {
        matches!(&self.solver.worklist, Schedule::Known { stages, .. } if stages.len() > 1)
    }

    /// The rest of this pass, and what waits for later ones.
    pub fn waiting(&self) -> [Waiting<'_>; 2] {
        self.solver.worklist.waiting()
    }

    /// Makes one evaluation, or returns `None` if the values are a solution. After an error from the equations, the
    /// same unknown is next.
    pub fn step<S>(&mut self, equations: &mut S) -> Result<Option<Evaluation<V>>, Failure<V, S::Error>>
    where
        S: Equations<Key = K, Value = V>,
    {
        let Some(unknown) = self.next_unknown() else { return Ok(None) };
        let is_widening_point = self.is_widening_point(unknown);
        let Iteration { solver, keys, counts, contributions, effects, bottom, history, .. } = self;
        let (key, policy, phase, mut evaluation) = (&keys[unknown].clone(), self.policy, self.phase, None);
        let failed = |error| Failure::Equations(unknown, error);
        let (old, mut is_result_bottom) = (solver.values[unknown][0].clone(), true);
        let right_side = |_, values: &mut Values<'_, Sides<V>>| {
            let values = values.reborrow();
            let mut unknowns = Unknowns { keys, values, known: counts.len(), bottom, effects };
            let own = equations.right_side(key, &mut unknowns).map_err(failed)?;
            is_result_bottom = own == *bottom;
            let found = contributions.join_into(equations, unknown, own, policy.joins && phase == Phase::Ascending);
            let (entering, counts) = (effects.entering.as_ref(), counts[unknown]);
            let update = Update { key, old: &old, found: &found, entering, is_widening_point, counts, policy };
            let descends = phase == Phase::Descending && (!policy.may_rise_again || equations.leq(&found, &old));
            let updated = if descends { update.descend(equations) } else { update.ascend(equations, history) };
            let (new, operator, change) = updated.map_err(failed)?;
            if descends && !(equations.leq(&found, &new) && equations.leq(&new, &old)) {
                return Err(Failure::BadNarrowing([old, found, new]));
            }
            let change = if new == old { Change::Stays } else { change };
            history.first_fall = history.first_fall.or((change == Change::Falls).then_some(unknown));
            let transferred = equations.transfer(key, &new).map_err(failed)?;
            evaluation = Some(Evaluation { unknown, phase, operator, change, old, found });
            Ok([new, transferred])
        };
        let stepped = solver.step(right_side, |old, new| std::mem::replace(old, new)[1] != old[1]);
        self.add_found_unknowns(equations, unknown);
        if let Some(evaluation) = &evaluation {
            self.count(evaluation);
            self.find_cycles(unknown, is_result_bottom);
            self.deliver_contributions(equations, unknown);
        }
        self.effects.reads.clear();
        self.effects.contributions.clear();
        self.effects.entering = None;
        stepped.map(|_| evaluation)
    }

    /// When the worklist is empty, this goes on to the next phase or stage.
    fn next_unknown(&mut self) -> Option<usize> {
        let schedule = &mut self.solver.worklist;
        loop {
            if let Some(unknown) = schedule.peek() {
                return Some(unknown);
            } else if self.phase == Phase::Ascending && self.policy.max_narrowings.is_some() {
                self.phase = Phase::Descending;
                schedule.repeat_stage(self.keys.len());
            } else if schedule.next_stage() {
                self.phase = Phase::Ascending;
            } else {
                return None;
            }
        }
    }

    fn add_found_unknowns(&mut self, equations: &impl Equations<Key = K>, finder: usize) {
        for key in self.keys.iter().skip(self.counts.len()) {
            let Schedule::Discovered(worklist, points) = &mut self.solver.worklist else {
                unreachable!("a right-hand side mentions an unknown that is not in its graph")
            };
            worklist.add();
            points.add_unknown(equations.is_widening_point(key));
            self.solver.values.push([self.bottom.clone(), self.bottom.clone()]);
        }
        if let Some(readers) = self.solver.worklist.readers() {
            let found = self.effects.reads.iter().filter(|&&it| it >= self.counts.len());
            found.for_each(|&it| readers[it].push(finder));
        }
        self.counts.resize(self.keys.len(), Counts::default());
    }

    fn count(&mut self, &Evaluation { unknown, change, .. }: &Evaluation<V>) {
        let Counts { rises, narrowings } = &mut self.counts[unknown];
        let count = if change == Change::Narrows { narrowings } else { rises };
        *count = count.saturating_add(u32::from(change != Change::Stays));
    }

    fn find_cycles(&mut self, unknown: usize, is_result_bottom: bool) {
        let Schedule::Discovered(_, points) = &mut self.solver.worklist else { return };
        if self.policy.widens_after.is_none() && self.policy.max_narrowings.is_none() {
            return;
        }
        let Effects { reads, contributions, .. } = &self.effects;
        // A block that reads its own state only to contribute to its successors is not a cycle.
        if !(is_result_bottom && reads.contains(&unknown)) {
            points.add_contribution(unknown, unknown);
        }
        reads.iter().for_each(|&read| points.add_read(unknown, read));
        contributions.iter().for_each(|&(target, _)| points.add_contribution(unknown, target));
    }

    fn deliver_contributions(&mut self, equations: &impl Equations<Value = V>, source: usize) {
        let made = std::mem::take(&mut self.effects.contributions);
        let Schedule::Discovered(worklist, _) = &mut self.solver.worklist else {
            return assert!(made.is_empty(), "a graph has no edges for contributions");
        };
        self.contributions.clear_recent(source);
        self.contributions.replace(equations, source, made).into_iter().for_each(|target| worklist.wake(target));
    }
}
