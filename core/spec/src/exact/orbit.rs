//! What iterating a definition from ⊥ really does, for when no theorem says.

use rustc_hash::FxHashMap;
use warren_lattice::{Value, Way};
use warren_text::fuel::Stop;

use super::witness::replaced;
use crate::eval::Machine;
use crate::program::{DefId, Program};

/// A chain is followed for this many steps.
const MAX_STEPS: usize = 1000;
/// With more choices of the other arguments than this, only two are tried.
const MAX_CHOICES: u64 = 256;

/// Each call is on the chain from ⊥ that its other arguments give.
#[derive(Clone, Debug)]
pub enum Orbit {
    /// For every choice of the other arguments, within these steps. The longest chain ends at this value.
    Settles { steps: usize, at: Value },
    /// The chain comes back to this call, after so many steps.
    Cycles { call: Vec<Value>, period: usize },
    /// This call never returns.
    Stuck { call: Vec<Value> },
    /// After these steps the chain is at this call, which moves it on.
    Unfinished { call: Vec<Value>, steps: usize },
}

/// `None` if nothing is learnt within the machine's steps.
pub(super) fn follow(program: &Program, machine: &mut Machine, def: DefId, param: usize) -> Option<Orbit> {
    let (lattices, domains) = (&program.lattices, program.param_lattices(def)?);
    let bottom = lattices.extreme(domains[param], Way::Down);
    let choices = |at: usize| match at == param {
        true => Some(vec![bottom.clone()]),
        false => lattices.elements(domains[at], MAX_CHOICES),
    };
    let choices: Option<Vec<Vec<Value>>> = (0..domains.len()).map(choices).collect();
    let every = choices.and_then(|choices| Value::combinations(&choices, MAX_CHOICES));
    let corner = |way| {
        let ends: Vec<Value> = domains.iter().map(|&id| lattices.extreme(id, way).clone()).collect();
        replaced(&ends, param, bottom)
    };
    let is_complete = every.is_some();
    let (mut most, mut end) = (0, bottom.clone());
    for start in every.unwrap_or_else(|| vec![corner(Way::Down), corner(Way::Up)]) {
        match chain(machine, def, param, start)? {
            Orbit::Settles { steps, at } if steps > most => (most, end) = (steps, at),
            Orbit::Settles { .. } => {}
            other => return Some(other),
        }
    }
    is_complete.then_some(Orbit::Settles { steps: most, at: end })
}

fn chain(machine: &mut Machine, def: DefId, param: usize, mut call: Vec<Value>) -> Option<Orbit> {
    let mut seen = FxHashMap::default();
    loop {
        machine.has_rounded = false;
        let (steps, result) = (seen.len(), machine.call(def, &call));
        let next = match result {
            _ if machine.has_rounded => return None,
            Ok(at) if at == call[param] => return Some(Orbit::Settles { steps, at }),
            Ok(_) if steps == MAX_STEPS => return Some(Orbit::Unfinished { call, steps }),
            Ok(next) => next,
            Err(Stop::NeverReturns) => return Some(Orbit::Stuck { call }),
            Err(Stop::OutOfSteps | Stop::Unknown) => return None,
        };
        seen.insert(std::mem::replace(&mut call[param], next), steps);
        if let Some(first) = seen.get(&call[param]) {
            return Some(Orbit::Cycles { call, period: seen.len() - first });
        }
    }
}
