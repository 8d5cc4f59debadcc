//! An evaluation recorded as a tree.

use std::rc::Rc;

use warren_lattice::Value;

use super::{Machine, Outcome};
use crate::program::{DefId, Program, TermId};

const MAX_STEPS: u64 = 400_000;

pub struct Trace {
    /// The first stands for the whole call, and has no term or outcome of its own.
    pub steps: Vec<TraceStep>,
    /// The steps that have begun and not finished.
    open: Vec<usize>,
}

pub struct TraceStep {
    pub term: TermId,
    pub outcome: Outcome,
    /// Its operands, and then the branch or function body it went into.
    pub children: Vec<usize>,
}

/// Traces a call that returns, unless it takes too long.
pub fn trace(program: &Rc<Program>, def: DefId, arguments: &[Value]) -> Option<Trace> {
    let mut machine = Machine::new(program.clone());
    let mut trace = Trace { steps: Vec::new(), open: Vec::new() };
    trace.begin(program.def(def).root);
    (machine.steps_left, machine.trace) = (MAX_STEPS, Some(trace));
    machine.call(def, arguments).ok()?;
    machine.trace
}

impl Trace {
    pub const ROOT: usize = 0;

    pub(super) fn begin(&mut self, term: TermId) {
        let index = self.steps.len();
        if let Some(&parent) = self.open.last() {
            self.steps[parent].children.push(index);
        }
        self.steps.push(TraceStep { term, outcome: Outcome::Truth(false), children: Vec::new() });
        self.open.push(index);
    }

    pub(super) fn finish(&mut self, outcome: &Outcome) {
        if let Some(index) = self.open.pop() {
            self.steps[index].outcome = outcome.clone();
        }
    }
}
