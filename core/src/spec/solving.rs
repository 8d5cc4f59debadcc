//! A spec's systems and analyses.

use std::rc::Rc;

use warren_dataflow::{Analysis, Solution};
use warren_fixpoint::Plan;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_view::run::{Check, Kind, Offer, Request, Run};

use super::Spec;

impl Spec {
    /// The same spec, but that solving now and then tells `listener` how many evaluations it has made.
    pub fn with_listener(self, listener: impl Fn(u64) + 'static) -> Spec {
        Spec { listener: Some(Rc::new(listener)), ..self }
    }

    /// What an analysis finds in the spec's program, without the steps that [`Self::run`] keeps.
    pub fn analyse(&self, request: &Request) -> Result<Solution, Diagnostic> {
        let analysis = self.analysis(request)?;
        self.certifying(request, |knowledge| analysis.solve(knowledge, &self.analysed, request, self.listener.clone()))
    }

    pub(super) fn run_analysis(&self, request: &Request) -> Result<Run, Diagnostic> {
        let analysis = self.analysis(request)?;
        self.certifying(request, |knowledge| analysis.run(knowledge, &self.analysed, request, self.listener.clone()))
    }

    pub(super) fn run_system(&self, request: &Request) -> Result<Run, Diagnostic> {
        let all = self.blocks.systems.iter();
        let system = all.clone().find(|it| it.name == request.name);
        let system = system.ok_or_else(|| request.unknown("system", all.map(|it| it.name.as_str())))?;
        self.certifying(request, |knowledge| system.run(knowledge, request, self.listener.clone()))
    }

    pub(super) fn solving_offers(&self) -> impl Iterator<Item = Offer> {
        let offer = |kind, word, name| Offer::new(Request::new(kind, name), format!("{word} {name}"));
        let analyses = self.blocks.analyses.iter().map(move |it| offer(Kind::Analyse, "Analysis", &it.name));
        analyses.chain(self.blocks.systems.iter().map(move |it| offer(Kind::Solve, "System", &it.name)))
    }

    /// Whether the system or analysis of this name, as it is declared, is sure to terminate.
    pub(super) fn certified(&self, knowledge: &Knowledge<'_>, name: &str) -> Option<Check> {
        self.plan(knowledge, name).map(|(_, verdict)| verdict)
    }

    fn plan(&self, knowledge: &Knowledge<'_>, name: &str) -> Option<(Plan, Check)> {
        let (request, run) = (&Request::new(Kind::Solve, name), &mut Run::default());
        match self.blocks.systems.iter().find(|it| it.name == name) {
            Some(system) => system.plan(knowledge, request, run).ok(),
            None => self
                .blocks
                .analyses
                .iter()
                .find(|it| it.name == name)?
                .plan(knowledge, &self.analysed, request, run)
                .ok(),
        }
    }

    /// The exact verdicts can take seconds on a large program's lattices, so they are skipped where the rules suffice.
    fn certifying<T>(&self, request: &Request, work: impl FnOnce(&Knowledge<'_>) -> T) -> T {
        if !self.is_certified_so_far(request) {
            self.decide_once();
        }
        work(&self.knowledge(&self.findings.borrow()))
    }

    pub(super) fn is_certified_so_far(&self, request: &Request) -> bool {
        let so_far = self.plan(&self.knowledge(&self.findings.borrow()), &request.name);
        so_far.is_some_and(|(plan, _)| plan.is_certified && plan.is_monotone)
    }

    fn analysis(&self, request: &Request) -> Result<&Analysis, Diagnostic> {
        if let Some(error) = self.program_diagnostics.first() {
            let message = format!("the program has an error in line {}: {}", error.line, error.message);
            return Err(Diagnostic::about_input(message, &error.hint));
        }
        let all = self.blocks.analyses.iter();
        all.clone()
            .find(|it| it.name == request.name)
            .ok_or_else(|| request.unknown("analysis", all.map(|it| it.name.as_str())))
    }
}
