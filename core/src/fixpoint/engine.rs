//! The solver at work on a spec's equations: upward with any widening, and then downward with any narrowing.

use std::rc::Rc;

use super::{Accelerator, Equations, Plan, Sides};
use crate::eval::{Machine, Stop};
use crate::lattice::{Value, Way};
use crate::program::Program;
use crate::solver::{Agenda, Solver, Values};

/// How often one value is narrowed. Stopping early is safe, and a user's narrowing may never stop by itself.
const MAX_NARROWINGS: u32 = 100;

pub(super) struct Engine<'a> {
    program: &'a Program,
    equations: &'a dyn Equations,
    plan: &'a Plan,
    pub machine: Machine,
    pub evaluations: u64,
    max_evaluations: u64,
    /// For each unknown, how often it has moved in this phase.
    moves: Vec<u32>,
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
    /// The value of the right-hand side.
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
        Engine { program, equations, plan, machine, evaluations: 0, max_evaluations, moves: Vec::new() }
    }

    /// The values reached, and why they are no solution if they are none.
    pub fn solve(&mut self, watch: &mut dyn FnMut(Event<'_>)) -> (Vec<Sides>, Option<Halt>) {
        let graph = self.equations.graph();
        let bottom = self.program.lattices.extreme(self.equations.lattice(), Way::Down);
        let values = vec![[bottom.clone(), bottom.clone()]; graph.order.len()];
        let mut solver = Solver { values, worklist: Agenda::new(self.plan.order, graph) };
        let mut halt = self.phase(&mut solver, None, watch).err();
        if let Some(narrowing) =
            self.plan.narrowing.as_ref().filter(|_| halt.is_none() && graph.is_cycle_head.contains(&true))
        {
            solver.worklist = Agenda::new(self.plan.order, graph);
            halt = self.phase(&mut solver, Some(narrowing), watch).err();
        }
        (solver.values, halt)
    }

    fn phase(
        &mut self,
        solver: &mut Solver<Sides, Agenda<'_>>,
        narrowing: Option<&Accelerator>,
        watch: &mut dyn FnMut(Event<'_>),
    ) -> Result<(), Halt> {
        self.moves = vec![0; solver.values.len()];
        loop {
            let mut outcome = None;
            let right_side = |unknown, values: &mut Values<'_, Sides>| {
                let (found, how, sides) = self.evaluate(unknown, values, narrowing)?;
                outcome = Some((found, how));
                Ok(sides)
            };
            let stepped = solver.step(right_side, |old, new| std::mem::replace(old, new)[1] != old[1])?;
            let Some((unknown, (found, how))) = stepped.zip(outcome) else { return Ok(()) };
            let (sides, agenda) = (&solver.values[unknown], &solver.worklist);
            watch(Event { unknown, how, is_narrowing: narrowing.is_some(), found: &found, sides, agenda });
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
        self.machine.spend(4 + 2 * lattices.facts(id).width).map_err(halted)?;
        let (old, found) =
            (&values.get(unknown)[0], self.equations.gather(&mut self.machine, unknown, values).map_err(halted)?);
        let (new, how) = match narrowing {
            None => self.upward(unknown, old, &found),
            Some(narrowing) => self.downward(unknown, old, &found, narrowing).map(|new| (new, Move::Narrows)),
        }
        .map_err(halted)?;
        if narrowing.is_some() && !(lattices.leq(id, &found, &new) && lattices.leq(id, &new, old)) {
            return Err(Halt::BadNarrowing([old.clone(), found, new]));
        }
        let how = if new == *old { Move::Stays } else { how };
        self.moves[unknown] += u32::from(how != Move::Stays);
        let passed = self.equations.pass_on(&mut self.machine, unknown, &new).map_err(halted)?;
        Ok((found, how, [new, passed]))
    }

    fn upward(&mut self, unknown: usize, old: &Value, found: &Value) -> Result<(Value, Move), Stop> {
        let (lattices, id) = (&self.program.lattices, self.equations.lattice());
        let joined = lattices.bound(id, old, found, Way::Up);
        // The first move is the one up from ⊥, which is no growth yet.
        let is_due = self.equations.graph().is_cycle_head[unknown] && self.moves[unknown] > self.plan.delay;
        let widened = match self.plan.widening.as_ref().filter(|_| is_due) {
            Some(_) if joined == *old => joined.clone(),
            Some(Accelerator::BuiltIn(thresholds)) => lattices.widen(id, old, found, thresholds),
            Some(&Accelerator::Defined(def)) => self.machine.call(def, &[old.clone(), found.clone()])?,
            None if self.plan.joins => joined.clone(),
            None => return Ok((found.clone(), if joined == *found { Move::Rises } else { Move::Falls })),
        };
        let how = if widened == joined { Move::Rises } else { Move::Widens };
        Ok((widened, how))
    }

    fn downward(&mut self, unknown: usize, old: &Value, found: &Value, narrowing: &Accelerator) -> Result<Value, Stop> {
        match *narrowing {
            _ if !self.equations.graph().is_cycle_head[unknown] || found == old => Ok(found.clone()),
            _ if self.moves[unknown] >= MAX_NARROWINGS => Ok(old.clone()),
            Accelerator::BuiltIn(_) => Ok(self.program.lattices.narrow(self.equations.lattice(), old, found, None)),
            Accelerator::Defined(def) => self.machine.call(def, &[old.clone(), found.clone()]),
        }
    }
}
