//! Which means are tried on a definition, and with how many steps.

use std::rc::Rc;

use warren_lattice::{Property, Token};

use super::search::Search;
use super::{Budget, Finding, Findings, Goal, Method, Orbit, Steps, enumerate, orbit};
use crate::eval::Machine;
use crate::program::{DefId, Operator, Program, TermId, TermKind};

/// For enumeration, and as many again for the search that follows if it fails.
const STEPS_PER_DEFINITION: u64 = 30_000_000;
/// What iterating in one parameter may take, as a divisor of those.
const ORBIT_SHARE: u64 = 100;

/// The means by which exact verdicts are reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Enumeration where it is feasible; elsewhere the rules, a few evaluations, and SAT for what they leave.
    #[default]
    Quickest,
    /// SAT for everything, so that it can be checked and measured apart from the rest.
    SatAlone,
}

/// Decides definitions one after another, within one budget.
pub struct Decider {
    program: Rc<Program>,
    machine: Machine,
    strategy: Strategy,
    /// For each definition, whether it can reach a `widen constants`, so that no one table of its calls is the truth.
    varies: Vec<bool>,
    per_definition: u64,
    enumeration_reserve: u64,
    search_reserve: u64,
    orbit_reserve: u64,
}

impl Decider {
    pub fn new(program: Rc<Program>, budget: Budget, strategy: Strategy) -> Decider {
        let per_definition = STEPS_PER_DEFINITION * u64::from(budget.0);
        Decider {
            machine: Machine::new(program.clone()),
            varies: varying(&program),
            program,
            strategy,
            per_definition,
            enumeration_reserve: 8 * per_definition,
            search_reserve: 4 * per_definition,
            orbit_reserve: per_definition / 5,
        }
    }

    /// `proved` gives the rules' token for a parameter and property. `announce` is told what the solver is asked.
    pub fn decide(
        &mut self,
        def: DefId,
        proved: &dyn Fn(usize, Property) -> Token,
        announce: &mut dyn FnMut(Goal),
    ) -> Findings {
        let mut findings = self.properties(def, proved, announce);
        if !self.varies[def.index()] {
            self.iterate(def, &mut findings);
        }
        findings
    }

    fn properties(
        &mut self,
        def: DefId,
        proved: &dyn Fn(usize, Property) -> Token,
        announce: &mut dyn FnMut(Goal),
    ) -> Findings {
        let Some(lattices) = self.program.param_lattices(def) else {
            return Findings::open(&self.program, def, Method::TakesFunctions);
        };
        let has_help = self.strategy == Strategy::Quickest;
        let enumerated = if has_help && !self.varies[def.index()] { self.enumerate(def) } else { None };
        let mut findings = enumerated.unwrap_or_else(|| Findings::open(&self.program, def, Method::Pending));
        if !findings.method.wants_budget() {
            return findings;
        }
        // Never more than half of what is left, so that hard definitions leave something for the easy ones after them.
        let allowance = self.per_definition.min(self.search_reserve / 2);
        let mut search = Search {
            program: &self.program,
            machine: &mut self.machine,
            def,
            lattices: &lattices,
            findings: &mut findings,
            allowance,
            steps: Steps { left: allowance },
            announce,
        };
        if has_help {
            search.accept_rules(proved);
            if lattices.iter().all(|&id| self.program.lattices.facts(id).is_finite) {
                search.probe();
            } else {
                search.try_samples();
            }
        }
        search.solve();
        self.search_reserve -= allowance - search.steps.left;
        findings
    }

    /// Runs the chains from ⊥ that the properties do not show to settle.
    fn iterate(&mut self, def: DefId, findings: &mut Findings) {
        let is_short = self.program.lattices.facts(self.program.def(def).result).has_finite_height;
        for (param, found) in findings.params.iter_mut().enumerate() {
            let rises = found.moves.up == Finding::Holds || found.compares.up == Finding::Holds;
            if !self.program.is_endo(def, param) || (is_short && rises) || found.compares.down == Finding::Holds {
                continue;
            }
            let allowance = self.orbit_reserve.min(self.per_definition / ORBIT_SHARE);
            self.machine.steps_left = allowance;
            found.orbit = orbit::follow(&self.program, &mut self.machine, def, param).map(Box::new);
            self.orbit_reserve -= allowance - self.machine.steps_left;
            if let Some(Orbit::Stuck { call }) = found.orbit.as_deref() {
                findings.never_returns.get_or_insert_with(|| call.clone());
            }
        }
    }

    fn enumerate(&mut self, def: DefId) -> Option<Findings> {
        let allowance = self.enumeration_reserve.min(self.per_definition);
        self.machine.steps_left = allowance;
        let findings = enumerate::decide(&self.program, &mut self.machine, def);
        self.enumeration_reserve -= allowance - self.machine.steps_left;
        findings
    }
}

fn varying(program: &Program) -> Vec<bool> {
    let mut varies = Vec::new();
    while varies.len() < program.defs.len() {
        let first = DefId::new(varies.len());
        let found = program.group_terms(first).map(TermId::new).any(|term| match program.kind(term) {
            TermKind::Operate(Operator::WidenToConstants, ..) => {
                !program.lattices.facts(program.lattice(term)).has_finite_height
            }
            TermKind::Def(used) => varies.get(used.index()) == Some(&true),
            _ => false,
        });
        varies.resize(program.def(first).group.end, found);
    }
    varies
}
