//! Running an `analysis` item.

use warren_fixpoint::{Listener, Origin, Plan};
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_view::run::{Check, Request, Run};
use warren_while::While;

use super::declare::Analysis;
use super::domain::SpecDomain;
use crate::analyser::Analyser;
use crate::solution::Solution;

impl Analysis {
    /// How it would be solved, and whether that is sure to end.
    pub fn plan(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let origin = Origin::Analysis(self.acceleration, program.loops.len());
        Plan::new(knowledge, (self.lattice, &self.obligations()), origin, request, run)
    }

    pub fn run(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Run, Diagnostic> {
        let mut run = Run::default();
        let plan = self.plan(knowledge, program, request, &mut run)?.0.with_listener(listener);
        let domain = SpecDomain::new(self, knowledge, program, &plan);
        Analyser::planned(&domain, program, request, plan, run).run(&self.name)
    }

    pub fn solve(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Solution, Diagnostic> {
        let mut run = Run::default();
        let plan = self.plan(knowledge, program, request, &mut run)?.0.with_listener(listener);
        let domain = SpecDomain::new(self, knowledge, program, &plan);
        Ok(Analyser::planned(&domain, program, request, plan, run).solution())
    }
}
