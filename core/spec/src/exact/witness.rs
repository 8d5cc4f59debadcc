//! Replaying suspected counterexamples through the evaluator, and shrinking the real ones.

use warren_lattice::{LatticeId, Value, Way};
use warren_text::fuel::Stop;

use super::{Call, Goal, Witness};
use crate::eval::Machine;
use crate::program::{DefId, Program};

/// Lowering one argument can free another, but seldom more than once.
const MAX_ROUNDS: usize = 6;

/// Inputs that may refute a goal.
#[derive(Clone, PartialEq)]
pub(super) struct Suspect {
    pub arguments: Vec<Value>,
    /// For monotonicity, the parameter's value in the higher call.
    pub raised: Option<Value>,
}

/// Works on one goal, with whatever steps the machine has.
pub(super) struct Replay<'a> {
    pub program: &'a Program,
    pub machine: &'a mut Machine,
    pub def: DefId,
    pub lattices: &'a [LatticeId],
    pub goal: Goal,
}

impl Replay<'_> {
    /// The witness, or `None` if the calls return and refute nothing.
    pub fn confirm(&mut self, suspect: &Suspect) -> Result<Option<Witness>, Stop> {
        let (lattices, result) = (&self.program.lattices, self.program.def(self.def).result);
        let (Goal { param, way, .. }, low) = (self.goal, self.call(suspect.arguments.clone())?);
        let Some(raised) = &suspect.raised else {
            let refutes = !lattices.reaches(result, &low.arguments[param], way, &low.result);
            return Ok(refutes.then_some(Witness::Compares(low)));
        };
        let high = self.call(replaced(&suspect.arguments, param, raised))?;
        let refutes = lattices.leq(self.lattices[param], &low.arguments[param], raised)
            && !lattices.reaches(result, &low.result, way, &high.result);
        Ok(refutes.then_some(Witness::Moves { low, high }))
    }

    /// Brings the two calls together and everything down. When the steps run out, the best so far stands.
    pub fn shrink(&mut self, mut witness: Witness) -> Witness {
        self.narrow(&mut witness);
        for _ in 0..MAX_ROUNDS {
            let before = witness.clone();
            let finished = (0..self.lattices.len()).try_for_each(|param| self.lower_argument(&mut witness, param));
            if finished.is_none() || witness == before {
                break;
            }
        }
        witness
    }

    /// If the result goes wrong from `low` to `high`, it does on one side of any call between them that returns.
    fn narrow(&mut self, witness: &mut Witness) {
        let Witness::Moves { low, high } = witness else { return };
        let (lattices, result) = (&self.program.lattices, self.program.def(self.def).result);
        while let Some(middle) = self.call_between(low, high) {
            let is_fine_so_far = lattices.reaches(result, &low.result, self.goal.way, &middle.result);
            *(if is_fine_so_far { &mut *low } else { &mut *high }) = middle;
        }
    }

    fn call_between(&mut self, low: &Call, high: &Call) -> Option<Call> {
        let (lattices, param) = (&self.program.lattices, self.goal.param);
        let (id, from, to) = (self.lattices[param], &low.arguments[param], &high.arguments[param]);
        let halfway = lattices.between(id, from, to)?;
        let near_the_ends = lattices.covers(id, from, Way::Up).chain(lattices.covers(id, to, Way::Down));
        for middle in [halfway].into_iter().chain(near_the_ends) {
            self.machine.spend(lattices.facts(id).width).ok()?;
            if lattices.leq(id, from, &middle)
                && lattices.leq(id, &middle, to)
                && let Ok(call) = self.call(replaced(&low.arguments, param, &middle))
            {
                return Some(call);
            }
        }
        None
    }

    /// `None` if the steps ran out.
    fn lower_argument(&mut self, witness: &mut Witness, param: usize) -> Option<()> {
        let (lattices, id) = (&self.program.lattices, self.lattices[param]);
        let Suspect { arguments, raised } = self.suspect(witness);
        // The two calls sink together, keeping the step that parts them.
        let step = match &raised {
            Some(raised) if param == self.goal.param => Some(lattices.lower(id, raised, &mut |step| {
                self.machine.spend(lattices.facts(id).width).ok()?;
                Some(lattices.bound(id, &arguments[param], step, Way::Up) == *raised)
            })?),
            _ => None,
        };
        let mut lowest = witness.clone();
        let finished = lattices.lower(id, &arguments[param], &mut |value| {
            let raised = step.as_ref().map(|step| lattices.bound(id, value, step, Way::Up)).or(raised.clone());
            match self.confirm(&Suspect { arguments: replaced(&arguments, param, value), raised }) {
                Ok(Some(lower)) => lowest = lower,
                Err(Stop::OutOfSteps) => return None,
                Ok(None) | Err(_) => return Some(false),
            }
            Some(true)
        });
        self.narrow(&mut lowest);
        if self.has_gap(witness) || !self.has_gap(&lowest) {
            *witness = lowest;
        }
        finished.map(drop)
    }

    fn has_gap(&self, witness: &Witness) -> bool {
        let (Suspect { arguments, raised }, param) = (self.suspect(witness), self.goal.param);
        raised.is_some_and(|it| self.program.lattices.between(self.lattices[param], &arguments[param], &it).is_some())
    }

    fn suspect(&self, witness: &Witness) -> Suspect {
        match witness {
            Witness::Moves { low, high } => {
                Suspect { arguments: low.arguments.clone(), raised: Some(high.arguments[self.goal.param].clone()) }
            }
            Witness::Compares(call) => Suspect { arguments: call.arguments.clone(), raised: None },
        }
    }

    fn call(&mut self, arguments: Vec<Value>) -> Result<Call, Stop> {
        Ok(Call { result: self.machine.call(self.def, &arguments)?, arguments })
    }
}

/// Lowers arguments on which a call never returns, for as long as it still never does.
pub(super) fn shrink_stuck_call(
    program: &Program,
    machine: &mut Machine,
    def: DefId,
    lattices: &[LatticeId],
    mut arguments: Vec<Value>,
) -> Vec<Value> {
    for (param, &id) in lattices.iter().enumerate() {
        program.lattices.lower(id, &arguments[param].clone(), &mut |value| {
            let lowered = replaced(&arguments, param, value);
            match machine.call(def, &lowered) {
                Err(Stop::NeverReturns) => arguments = lowered,
                Err(_) => return None,
                Ok(_) => return Some(false),
            }
            Some(true)
        });
    }
    arguments
}

pub(super) fn replaced(arguments: &[Value], param: usize, value: &Value) -> Vec<Value> {
    let mut arguments = arguments.to_vec();
    arguments[param] = value.clone();
    arguments
}
