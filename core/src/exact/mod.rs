//! The truth about a first-order definition, with witnesses.

mod enumerate;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::eval::Machine;
use crate::lattice::{Value, Way};
use crate::program::{DefId, Program};
use crate::{Property, Token};

/// A call that returns.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub arguments: Vec<Value>,
    pub result: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Witness {
    /// Two calls that differ in one argument, whose results do not go the wanted way.
    Moves { low: Call, high: Call },
    /// A call whose result is not on the wanted side of one argument.
    Compares(Call),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Finding {
    Holds,
    Fails(Witness),
    #[default]
    Open,
}

/// A finding for each way: monotone and antitone, or extensional and reductive.
#[derive(Clone, Debug, Default)]
pub(crate) struct BothWays {
    pub up: Finding,
    pub down: Finding,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ParamFindings {
    pub moves: BothWays,
    pub compares: BothWays,
}

#[derive(Clone, Debug)]
pub(crate) struct Findings {
    pub params: Vec<ParamFindings>,
    /// Whether some call returns, if known.
    pub some_returns: Option<bool>,
    /// Whether every call is known to return.
    pub all_return: bool,
    pub never_returns: Option<Vec<Value>>,
    pub method: Method,
}

/// How the findings were reached, or why some are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Nothing has been tried yet.
    Pending,
    /// This many inputs were tried, which is all of them.
    Enumerated(u64),
    TakesFunctions,
    TooManyInputs,
    OutOfSteps,
}

impl Finding {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Finding::Holds => Some(true),
            Finding::Fails(_) => Some(false),
            Finding::Open => None,
        }
    }
}

impl ParamFindings {
    pub fn get(&self, property: Property) -> &BothWays {
        match property {
            Property::Monotonicity => &self.moves,
            Property::Extensionality => &self.compares,
        }
    }
}

impl BothWays {
    pub fn from_fn(mut find: impl FnMut(Way) -> Finding) -> BothWays {
        BothWays { up: find(Way::Up), down: find(Way::Down) }
    }

    pub fn get(&self, way: Way) -> &Finding {
        if way == Way::Up { &self.up } else { &self.down }
    }
}

impl Method {
    /// Whether a larger budget, or any at all, could decide more.
    pub fn wants_budget(self) -> bool {
        matches!(self, Method::Pending | Method::OutOfSteps)
    }
}

impl Findings {
    pub fn open(program: &Program, def: DefId, method: Method) -> Findings {
        let (total, params) = (program.def(def).total, vec![ParamFindings::default(); program.def(def).params.len()]);
        let method = if program.param_lattices(def).is_none() { Method::TakesFunctions } else { method };
        Findings { params, some_returns: total.then_some(true), all_return: total, never_returns: None, method }
    }
}

/// How hard to try for exact verdicts, as a multiple of the usual effort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Budget(pub u32);

impl Default for Budget {
    fn default() -> Budget {
        Budget(1)
    }
}

/// Decides definitions one after another, within one budget.
pub(crate) struct Decider {
    program: Rc<Program>,
    machine: Machine,
    per_definition: u64,
    reserve: u64,
}

const STEPS_PER_DEFINITION: u64 = 30_000_000;

impl Decider {
    pub fn new(program: Rc<Program>, budget: Budget) -> Decider {
        let per_definition = STEPS_PER_DEFINITION * u64::from(budget.0);
        Decider { machine: Machine::new(program.clone()), program, per_definition, reserve: 8 * per_definition }
    }

    /// `_proved` gives the rules' token for a parameter and property.
    pub fn decide(&mut self, def: DefId, _proved: &dyn Fn(usize, Property) -> Token) -> Findings {
        let allowance = self.reserve.min(self.per_definition);
        self.machine.steps_left = allowance;
        let findings = enumerate::decide(&self.program, &mut self.machine, def);
        self.reserve -= allowance - self.machine.steps_left;
        findings
    }
}
