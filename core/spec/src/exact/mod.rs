//! The truth about a first-order definition, with witnesses.

mod budget;
mod decider;
mod enumerate;
mod orbit;
mod probe;
mod sample;
mod sat;
mod search;
mod shown;
mod trial;
mod witness;

pub use budget::Budget;
pub use decider::Decider;
pub use decider::Strategy;
pub use orbit::Orbit;
pub use shown::ShownCall;

use warren_lattice::{Property, Value, Way};

use self::budget::{Halt, Steps};
use crate::program::{DefId, Program};

/// One thing to prove or refute: that a definition is monotone or extensional (up), or antitone or reductive (down).
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub param: usize,
    pub property: Property,
    pub way: Way,
}

/// A call that returns.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub arguments: Vec<Value>,
    pub result: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Witness {
    /// Two calls that differ in one argument, whose results do not go the wanted way.
    Moves { low: Call, high: Call },
    /// A call whose result is not on the wanted side of one argument.
    Compares(Call),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Finding {
    Holds,
    /// Boxed, since a parameter has four findings.
    Fails(Box<Witness>),
    #[default]
    Open,
}

/// A finding for each way: monotone and antitone, or extensional and reductive.
#[derive(Clone, Debug, Default)]
pub struct BothWays {
    pub up: Finding,
    pub down: Finding,
}

#[derive(Clone, Debug, Default)]
pub struct ParamFindings {
    pub moves: BothWays,
    pub compares: BothWays,
    /// What iterating in it was seen to do. It is run only where the two properties leave that open.
    pub orbit: Option<Box<Orbit>>,
}

#[derive(Clone, Debug)]
pub struct Findings {
    pub params: Vec<ParamFindings>,
    /// Whether some call returns, if known.
    pub some_returns: Option<bool>,
    /// Whether every call is known to return.
    pub all_return: bool,
    pub never_returns: Option<Vec<Value>>,
    pub method: Method,
    /// How what holds was shown, even if `method` says why something else is open.
    pub proved_by: Method,
}

/// How the findings were reached, or why some are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Nothing has been tried yet.
    Pending,
    /// This many inputs were tried, which is all of them.
    Enumerated(u64),
    /// The solver found that there is no counterexample, with any recursion unrolled completely at this depth.
    Solved {
        unrolled: Option<usize>,
    },
    /// The rules prove all that holds, and the rest is refuted.
    RulesAndWitnesses,
    /// The rules show that no call returns, so there is nothing to refute.
    NoCallReturns,
    TakesFunctions,
    /// An infinite lattice rules out both enumeration and SAT, and the inputs tried refute nothing more.
    Infinite,
    /// There are too many inputs to try, and SAT has no encoding of function lattices or `lfp`.
    Functions,
    OutOfSteps,
    /// Some call goes deeper than this, and the steps ran out before a deeper unrolling was shown complete.
    TooDeep(usize),
    /// The circuit would take too much memory. If it unrolls recursion, this depth fitted and was not enough.
    TooLarge {
        unrolled: Option<usize>,
    },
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
        matches!(self, Method::Pending | Method::OutOfSteps | Method::TooDeep(_))
    }
}

impl Findings {
    pub fn open(program: &Program, def: DefId, method: Method) -> Findings {
        let (total, params) = (program.def(def).total, vec![ParamFindings::default(); program.def(def).params.len()]);
        let method = if program.param_lattices(def).is_none() { Method::TakesFunctions } else { method };
        Findings {
            params,
            some_returns: total.then_some(true),
            all_return: total,
            never_returns: None,
            method,
            proved_by: Method::RulesAndWitnesses,
        }
    }

    fn get_mut(&mut self, goal: Goal) -> &mut Finding {
        let param = &mut self.params[goal.param];
        let both = if goal.property == Property::Monotonicity { &mut param.moves } else { &mut param.compares };
        if goal.way == Way::Up { &mut both.up } else { &mut both.down }
    }
}
