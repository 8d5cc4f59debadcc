//! Deciding what enumeration could not: by the rules, a few evaluations, and a SAT solver.

use warren_lattice::{LatticeId, Property, Token, Value, Way};
use warren_text::fuel::Stop;

use super::sat::{Fate, Formula};
use super::witness::{Replay, Suspect, shrink_stuck_call};
use super::{Finding, Findings, Goal, Halt, Method, Steps, probe};
use crate::eval::Machine;
use crate::program::{DefId, Program};

/// Shares of a definition's steps, as divisors.
const PROBE_SHARE: u64 = 64;
const SHRINK_SHARE: u64 = 8;
/// Once the tokens are known, all that is left to learn is whether calls return.
const TERMINATION_SHARE: u64 = 16;

/// The work on one first-order definition. It fills in whatever `findings` leaves open.
pub(super) struct Search<'a> {
    pub program: &'a Program,
    pub machine: &'a mut Machine,
    pub def: DefId,
    pub lattices: &'a [LatticeId],
    pub findings: &'a mut Findings,
    pub allowance: u64,
    pub steps: Steps,
    /// Is told of each goal as it goes to the solver.
    pub announce: &'a mut dyn FnMut(Goal),
}

impl Search<'_> {
    pub fn accept_rules(&mut self, proved: &dyn Fn(usize, Property) -> Token) {
        let goals = self.open_goals();
        let never_returns = goals.iter().any(|goal| proved(goal.param, goal.property) == Token::Bot);
        for goal in goals {
            if never_returns || proved(goal.param, goal.property).implies(Token::going(goal.way)) {
                *self.findings.get_mut(goal) = Finding::Holds;
            }
        }
        if never_returns {
            self.findings.some_returns = Some(false);
            self.findings.proved_by = Method::NoCallReturns;
        }
    }

    /// Tries a few likely inputs, which refute much at little cost and need no circuit.
    pub fn probe(&mut self) {
        let (program, lattices) = (self.program, self.lattices);
        let landmarks: Vec<_> = lattices.iter().map(|&id| probe::landmarks(program, self.def, id)).collect();
        for end in [Way::Down, Way::Up] {
            let others: Vec<Value> = lattices.iter().map(|&id| program.lattices.extreme(id, end).clone()).collect();
            if self.observe(others.clone(), self.allowance / PROBE_SHARE) == Err(Stop::OutOfSteps) {
                continue;
            }
            for goal in self.open_goals() {
                let floor = self.steps.left - self.steps.left / PROBE_SHARE;
                for suspect in probe::suspects(program, lattices[goal.param], &landmarks[goal.param], &others, goal) {
                    if let Ok(true) | Err(Stop::OutOfSteps) = self.replay(goal, &suspect, self.steps.left - floor) {
                        break;
                    }
                }
            }
        }
    }

    /// Unrolls twice as deep each time, until all is decided, the unrolling is complete or the steps run out.
    pub fn solve(&mut self) {
        let total = self.program.def(self.def).total;
        let (mut depth, mut too_shallow, mut set_aside) = (if total { usize::MAX } else { 1 }, None, 0);
        let halt = loop {
            if self.is_decided() {
                if self.findings.all_return || self.findings.never_returns.is_some() {
                    break None;
                }
                set_aside += self.steps.limit_to(self.allowance / TERMINATION_SHARE);
            }
            match self.solve_at(depth) {
                Ok(Unrolling::Complete) => break None,
                Ok(Unrolling::CutOff) => too_shallow = Some(depth),
                Ok(Unrolling::Unknown) => {}
                Err(halt) => break Some(halt),
            }
            depth = depth.saturating_mul(2);
        };
        self.steps.left += set_aside;
        self.findings.method = match (halt, too_shallow) {
            _ if self.is_decided() => self.findings.proved_by,
            (Some(Halt::Infinite), _) => Method::Infinite,
            (Some(Halt::Functions), _) => Method::Functions,
            (Some(Halt::TooLarge), unrolled) => Method::TooLarge { unrolled },
            (Some(Halt::OutOfSteps), Some(depth)) => Method::TooDeep(depth),
            _ => Method::OutOfSteps,
        };
    }

    #[inline(never)] // An entry in web/split/parts.js.
    fn solve_at(&mut self, depth: usize) -> Result<Unrolling, Halt> {
        let mut formula = Formula::new(self.program, self.def, self.lattices, depth, &mut self.steps)?;
        let unrolling = self.check_unrolling(&mut formula);
        let complete = unrolling == Unrolling::Complete;
        self.check_returns(&mut formula, complete);
        // A small share each comes first, so that a hard goal does not starve an easy one. The rest of the steps
        // are worth spending here only if there is no deeper unrolling to keep them for.
        for &in_earnest in if complete { &[false, true][..] } else { &[false] } {
            let goals = self.open_goals();
            for (done, &goal) in goals.iter().enumerate() {
                (self.announce)(goal);
                let waiting = (goals.len() - done) as u64;
                let shares = if in_earnest { waiting.min(2) } else { 4 * waiting };
                match self.steps.with_share(shares, |steps| formula.refute(goal, steps)) {
                    Ok(Some(suspect)) => {
                        let replayed = self.replay(goal, &suspect, self.allowance);
                        debug_assert!(matches!(replayed, Ok(true) | Err(Stop::OutOfSteps)), "a false witness");
                    }
                    Ok(None) if complete => self.record_proof(goal, depth),
                    Ok(None) | Err(_) => {}
                }
            }
        }
        Ok(unrolling)
    }

    fn record_proof(&mut self, goal: Goal, depth: usize) {
        *self.findings.get_mut(goal) = Finding::Holds;
        if self.findings.proved_by == Method::RulesAndWitnesses {
            self.findings.proved_by = Method::Solved { unrolled: (!self.program.def(self.def).total).then_some(depth) };
        }
    }

    fn check_unrolling(&mut self, formula: &mut Formula) -> Unrolling {
        match self.steps.with_share(2, |steps| formula.find_call(Fate::CutOff, steps)) {
            Ok(None) => Unrolling::Complete,
            Ok(Some(arguments)) => {
                // The evaluator goes deeper than the circuit, and may see that this call never returns.
                let _ = self.observe(arguments, self.steps.left / PROBE_SHARE);
                Unrolling::CutOff
            }
            Err(_) => Unrolling::Unknown,
        }
    }

    fn check_returns(&mut self, formula: &mut Formula, complete: bool) {
        if !self.findings.all_return && self.findings.never_returns.is_none() {
            match self.steps.with_share(4, |steps| formula.find_call(Fate::NeverReturns, steps)) {
                Ok(Some(arguments)) => {
                    let seen = self.observe(arguments, self.allowance);
                    debug_assert!(seen.is_err(), "a call that was said never to return did");
                }
                Ok(None) if complete => (self.findings.all_return, self.findings.some_returns) = (true, Some(true)),
                Ok(None) | Err(_) => {}
            }
        }
        if self.findings.all_return && complete {
            formula.assume_total();
        }
        if self.findings.some_returns.is_none() {
            match self.steps.with_share(4, |steps| formula.find_call(Fate::Returns, steps)) {
                Ok(Some(arguments)) => {
                    let seen = self.observe(arguments, self.allowance);
                    debug_assert!(seen != Err(Stop::NeverReturns), "a call that was said to return never does");
                }
                Ok(None) if complete => self.findings.some_returns = Some(false),
                Ok(None) | Err(_) => {}
            }
        }
    }

    /// Makes a call and notes whether it returns.
    fn observe(&mut self, arguments: Vec<Value>, limit: u64) -> Result<(), Stop> {
        let (program, def, lattices) = (self.program, self.def, self.lattices);
        let outcome = self.evaluating(limit, |machine| machine.call(def, &arguments).map(drop));
        match outcome {
            Ok(()) => self.findings.some_returns = Some(true),
            Err(Stop::NeverReturns) if self.findings.never_returns.is_none() => {
                let shrink = |machine: &mut Machine| shrink_stuck_call(program, machine, def, lattices, arguments);
                self.findings.never_returns = Some(self.evaluating(self.allowance / PROBE_SHARE, shrink));
            }
            Err(_) => {}
        }
        outcome
    }

    /// Whether the suspect refutes the goal. If so, it is shrunk and recorded.
    fn replay(&mut self, goal: Goal, suspect: &Suspect, limit: u64) -> Result<bool, Stop> {
        let (program, def, lattices) = (self.program, self.def, self.lattices);
        let confirm = |machine: &mut Machine| Replay { program, machine, def, lattices, goal }.confirm(suspect);
        let Some(witness) = self.evaluating(limit, confirm)? else { return Ok(false) };
        let shrink = |machine: &mut Machine| Replay { program, machine, def, lattices, goal }.shrink(witness);
        *self.findings.get_mut(goal) = Finding::Fails(self.evaluating(self.steps.left / SHRINK_SHARE, shrink).into());
        self.findings.some_returns = Some(true);
        Ok(true)
    }

    pub fn evaluating<T>(&mut self, limit: u64, work: impl FnOnce(&mut Machine) -> T) -> T {
        let limit = limit.min(self.steps.left);
        self.machine.steps_left = limit;
        let outcome = work(self.machine);
        self.steps.left -= limit - self.machine.steps_left;
        outcome
    }

    fn is_decided(&self) -> bool {
        let has_extensionality = (0..self.lattices.len()).any(|param| self.program.is_endo(self.def, param));
        self.open_goals().is_empty() && (self.findings.some_returns.is_some() || !has_extensionality)
    }

    pub fn open_goals(&self) -> Vec<Goal> {
        let mut goals = Vec::new();
        for param in 0..self.lattices.len() {
            let extensionality = self.program.is_endo(self.def, param).then_some(Property::Extensionality);
            for property in [Property::Monotonicity].into_iter().chain(extensionality) {
                let found = self.findings.params[param].get(property);
                let open = [Way::Up, Way::Down].into_iter().filter(|&way| *found.get(way) == Finding::Open);
                goals.extend(open.map(|way| Goal { param, property, way }));
            }
        }
        goals
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Unrolling {
    /// Every call either returns within it or is seen never to return.
    Complete,
    CutOff,
    Unknown,
}
