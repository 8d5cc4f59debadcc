//! The solver at work on a spec's equations: upward with any widening, and then downward with any narrowing.
//!
//! Done once over everything, as in the book, that lets a widened value into the loops that follow or lie within,
//! where it feeds itself and cannot be narrowed. So an analysis goes loop by loop, unless it is asked not to.

use std::rc::Rc;

use warren_lattice::{Value, Way};
use warren_solver::{Agenda, Solver, Values};
use warren_spec::eval::Machine;
use warren_spec::program::Program;
use warren_text::fuel::Stop;

use crate::{Accelerator, Equations, Plan, Sides};

/// How often one value is narrowed. Stopping early is safe, and a user's narrowing may never stop by itself.
const MAX_NARROWINGS: u32 = 100;
const EVALUATIONS_PER_REPORT: u64 = 1024;

pub(super) struct Engine<'a> {
    program: &'a Program,
    equations: &'a dyn Equations,
    plan: &'a Plan,
    pub machine: Machine,
    pub evaluations: u64,
    max_evaluations: u64,
    /// For each unknown, how often it has moved in this phase.
    moves: Vec<u32>,
    pub history: History,
}

/// What has happened that bears on the result.
#[derive(Default)]
pub(super) struct History {
    /// Whether widening gave something other than the join, and whether that was once not above the join.
    pub has_widened: bool,
    pub has_undershot: bool,
    pub first_fall: Option<usize>,
}

/// The groups of unknowns that are solved one after another.
pub(super) fn stages(equations: &dyn Equations, plan: &Plan) -> Vec<Vec<usize>> {
    let graph = equations.graph();
    if plan.is_loop_by_loop && plan.narrowing.is_some() {
        graph.stages()
    } else {
        vec![(0..graph.order.len()).collect()]
    }
}

/// What one evaluation did to its unknown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Stays,
    Rises,
    /// It took a value that is not above its old one.
    Falls,
    Widens,
    Narrows,
}

pub(super) struct Event<'a> {
    pub unknown: usize,
    pub how: Move,
    pub is_narrowing: bool,
    /// The value that it had, and that of the right-hand side.
    pub old: &'a Value,
    pub found: &'a Value,
    pub sides: &'a Sides,
    pub agenda: &'a Agenda<'a>,
}

#[derive(Clone)]
pub(super) enum Halt {
    OutOfBudget,
    NeverReturns(usize),
    /// The old value, the new one, and what the narrowing made of them, which is not between the two.
    BadNarrowing([Value; 3]),
}

impl<'a> Engine<'a> {
    pub fn new(
        program: &'a Rc<Program>,
        equations: &'a dyn Equations,
        plan: &'a Plan,
        (steps, max_evaluations): (u64, u64),
    ) -> Self {
        let mut machine = Machine::new(program.clone());
        machine.steps_left = steps;
        let moves = vec![0; equations.graph().order.len()];
        Engine {
            program,
            equations,
            plan,
            machine,
            evaluations: 0,
            max_evaluations,
            moves,
            history: History::default(),
        }
    }

    /// The values reached, and why they are no solution if they are none.
    pub fn solve(&mut self, watch: &mut dyn FnMut(Event<'_>)) -> (Vec<Sides>, Option<Halt>) {
        let graph = self.equations.graph();
        let bottom = self.program.lattices.extreme(self.equations.lattice(), Way::Down);
        let mut values = vec![[bottom.clone(), bottom.clone()]; graph.order.len()];
        let narrowing = self.plan.narrowing.as_ref().filter(|_| graph.is_cycle_head.contains(&true));
        for members in stages(self.equations, self.plan) {
            for narrowing in [None].into_iter().chain(narrowing.map(Some)) {
                members.iter().for_each(|&it| self.moves[it] = 0);
                let mut solver = Solver { values, worklist: Agenda::among(self.plan.order, graph, &members) };
                if let Err(halt) = self.phase(&mut solver, narrowing, watch) {
                    return (solver.values, Some(halt));
                }
                values = solver.values;
            }
        }
        (values, None)
    }

    fn phase(
        &mut self,
        solver: &mut Solver<Sides, Agenda<'_>>,
        narrowing: Option<&Accelerator>,
        watch: &mut dyn FnMut(Event<'_>),
    ) -> Result<(), Halt> {
        loop {
            let mut outcome = None;
            let right_side = |unknown, values: &mut Values<'_, Sides>| {
                let (found, how, sides) = self.evaluate(unknown, values, narrowing)?;
                outcome = Some((values.get(unknown)[0].clone(), found, how));
                Ok(sides)
            };
            let stepped = solver.step(right_side, |old, new| std::mem::replace(old, new)[1] != old[1])?;
            let Some((unknown, (old, found, how))) = stepped.zip(outcome) else { return Ok(()) };
            let (sides, agenda) = (&solver.values[unknown], &solver.worklist);
            watch(Event { unknown, how, is_narrowing: narrowing.is_some(), old: &old, found: &found, sides, agenda });
        }
    }

    fn evaluate(
        &mut self,
        unknown: usize,
        values: &mut Values<'_, Sides>,
        narrowing: Option<&Accelerator>,
    ) -> Result<(Value, Move, Sides), Halt> {
        let (lattices, id) = (&self.program.lattices, self.equations.lattice());
        let halted = |stop| if stop == Stop::NeverReturns { Halt::NeverReturns(unknown) } else { Halt::OutOfBudget };
        if self.evaluations == self.max_evaluations {
            return Err(Halt::OutOfBudget);
        }
        self.evaluations += 1;
        if let Some(listener) =
            self.plan.listener.as_ref().filter(|_| self.evaluations.is_multiple_of(EVALUATIONS_PER_REPORT))
        {
            listener(self.evaluations);
        }
        self.machine.spend(4 + 2 * lattices.facts(id).width).map_err(halted)?;
        let old = &values.get(unknown)[0];
        let (found, entering) = match self.plan.is_loop_by_loop && self.equations.graph().is_cycle_head[unknown] {
            true => self.equations.gather_at_head(&mut self.machine, unknown, values),
            false => self.equations.gather(&mut self.machine, unknown, values).map(|found| (found, None)),
        }
        .map_err(halted)?;
        let (new, how) = match narrowing {
            None => self.upward(unknown, old, &found, entering.as_ref()),
            Some(narrowing) => self.downward(unknown, old, &found, narrowing).map(|new| (new, Move::Narrows)),
        }
        .map_err(halted)?;
        if narrowing.is_some() && !(lattices.leq(id, &found, &new) && lattices.leq(id, &new, old)) {
            return Err(Halt::BadNarrowing([old.clone(), found, new]));
        }
        let how = if new == *old { Move::Stays } else { how };
        self.moves[unknown] = self.moves[unknown].saturating_add(u32::from(how != Move::Stays));
        self.history.first_fall = self.history.first_fall.or((how == Move::Falls).then_some(unknown));
        let passed = self.equations.pass_on(&mut self.machine, unknown, &new).map_err(halted)?;
        Ok((found, how, [new, passed]))
    }

    fn upward(
        &mut self,
        unknown: usize,
        old: &Value,
        found: &Value,
        entering: Option<&Value>,
    ) -> Result<(Value, Move), Stop> {
        let (lattices, id) = (&self.program.lattices, self.equations.lattice());
        let joined = lattices.bound(id, old, found, Way::Up);
        // The first move is the one up from ⊥, which is no growth yet.
        let is_due = self.equations.graph().is_cycle_head[unknown] && self.moves[unknown] > self.plan.delay;
        let Some(widening) = self.plan.widening.as_ref().filter(|_| is_due) else {
            let rises = self.plan.joins || joined == *found;
            return Ok(if rises { (joined, Move::Rises) } else { (found.clone(), Move::Falls) });
        };
        // What enters a loop grows only as the loops around it do, and those are widened at their own heads.
        let before = entering.map_or_else(|| old.clone(), |it| lattices.bound(id, old, it, Way::Up));
        let widened = match *widening {
            _ if joined == before => return Ok((joined, Move::Rises)),
            Accelerator::BuiltIn(ref thresholds) => lattices.widen(id, &before, found, thresholds),
            Accelerator::Defined(def) => self.machine.call(def, &[before, found.clone()])?,
        };
        let widened = self.sparing(unknown, widened, &joined);
        self.history.has_widened |= widened != joined;
        self.history.has_undershot |= !lattices.leq(id, &joined, &widened);
        let how = if widened == joined { Move::Rises } else { Move::Widens };
        Ok((widened, how))
    }

    fn downward(&mut self, unknown: usize, old: &Value, found: &Value, narrowing: &Accelerator) -> Result<Value, Stop> {
        let narrowed = match *narrowing {
            _ if !self.equations.graph().is_cycle_head[unknown] || found == old => return Ok(found.clone()),
            _ if self.moves[unknown] >= MAX_NARROWINGS => return Ok(old.clone()),
            Accelerator::BuiltIn(_) => self.program.lattices.narrow(self.equations.lattice(), old, found, None),
            Accelerator::Defined(def) => self.machine.call(def, &[old.clone(), found.clone()])?,
        };
        Ok(self.sparing(unknown, narrowed, found))
    }

    fn sparing(&self, head: usize, value: Value, plain: &Value) -> Value {
        if self.plan.is_loop_by_loop { self.equations.sparing(head, value, plain) } else { value }
    }
}
