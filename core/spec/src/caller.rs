//! Evaluating calls on one shared budget, for runs that cannot use a rounded or missing result.

use std::rc::Rc;

use warren_lattice::Value;
use warren_text::fuel::Stop;
use warren_text::limits::MAX_DIGITS;
use warren_view::run::Check;

use crate::eval::Machine;
use crate::program::{DefId, Program};

const STEPS: u64 = 20_000_000;

pub struct Caller {
    program: Rc<Program>,
    machine: Machine,
}

/// Why a call gave no exact result.
#[derive(Clone)]
pub struct Halt {
    /// If not, it was rounded or ran out of steps, and its result is unknown.
    pub never_returns: bool,
    pub sentence: String,
}

impl Caller {
    pub fn new(program: &Rc<Program>) -> Caller {
        let mut machine = Machine::new(program.clone());
        machine.steps_left = STEPS;
        Caller { program: program.clone(), machine }
    }

    pub fn call(&mut self, def: DefId, arguments: &[Value]) -> Result<Value, Halt> {
        self.machine.has_rounded = false;
        let result = self.machine.call(def, arguments);
        let (never_returns, what) = match result {
            _ if self.machine.has_rounded => {
                (false, format!("has no exact result: a number passed {MAX_DIGITS} digits"))
            }
            Ok(value) => return Ok(value),
            Err(Stop::NeverReturns) => (true, "never returns".to_owned()),
            Err(_) => (false, "has no result yet, and the budget of steps is spent".to_owned()),
        };
        Err(Halt { never_returns, sentence: format!("`{}` {what}.", self.program.show_call(def, arguments)) })
    }
}

impl Halt {
    /// The verdict on a law that needs the call's result.
    pub fn check(&self) -> Check {
        Check::new(self.never_returns.then_some(false), self.sentence.clone())
    }

    /// What stands in a table in place of the result.
    pub fn word(&self) -> &'static str {
        if self.never_returns { "never returns" } else { "undecided" }
    }
}
