//! What a spec has to run.

use super::Spec;
use crate::report::{BlockClaim, Knowledge};
use crate::run::{Check, Kind, Offer, Request, Run};
use crate::{Diagnostic, iterate, query};

impl Spec {
    /// Everything that can be run: analyses, systems and connections first.
    pub fn runs(&self) -> Vec<Offer> {
        self.solving_offers().chain(iterate::offers(&self.program)).collect()
    }

    /// Runs something, keeping its steps. It is an error if there is no such thing, or no such setting.
    pub fn run(&self, request: &Request) -> Result<Run, Diagnostic> {
        match request.kind {
            Kind::Analyse => return self.run_analysis(request),
            Kind::Solve => return self.run_system(request),
            _ => self.decide_once(),
        }
        let findings = self.findings.borrow();
        let knowledge = self.knowledge(&findings);
        match request.kind {
            Kind::Analyse | Kind::Solve => unreachable!("these decide only what they need"),

            Kind::Galois => Err(request.unknown("connection", std::iter::empty())),

            Kind::Iterate => iterate::run(&self.program, &knowledge, request, &|def, param, text| {
                query::argument(&self.program, &self.declarations.drawn_from, def, param, text)
            }),
            Kind::Widening => iterate::try_widening(&self.program, &knowledge, request, &|it| self.verdict_diagram(it)),
        }
    }

    /// Whether a claim holds of something. `None` if that is not the kind of thing that the claim is about.
    pub(super) fn judge(&self, knowledge: &Knowledge<'_>, claim: BlockClaim, subject: &str) -> Option<Check> {
        match claim {
            BlockClaim::Certified => self.certified(knowledge, subject),

            BlockClaim::UpperBound => {
                let def = self.program.named_defs().find(|&def| self.program.def(def).name == subject)?;
                self.program.is_operator(def).then(|| knowledge.upper_bound(def))
            }
            BlockClaim::Connection | BlockClaim::Insertion | BlockClaim::Sound | BlockClaim::Best => None,
        }
    }
}
