//! What a spec has to run.

use warren_fixpoint::iterate;
use warren_galois::Connection;
use warren_spec::exact::{Budget, Method, Strategy};
use warren_spec::frontiers;
use warren_spec::irreducibles;
use warren_spec::program::DefId;
use warren_spec::report::Knowledge;
use warren_spec::syntax::claim::BlockClaim;
use warren_text::Diagnostic;
use warren_view::run::{Check, Kind, Offer, Request, Run};

use super::Spec;
use crate::query;

impl Spec {
    /// Everything that can be run: analyses, systems and connections first.
    pub fn runs(&self) -> Vec<Offer> {
        let offer =
            |it: &Connection| Offer::new(Request::new(Kind::Galois, &it.name), format!("Connection {}", it.name));
        self.solving_offers()
            .chain(self.blocks.connections.iter().map(offer))
            .chain(iterate::offers(&self.program))
            .chain(frontiers::offers(&self.program))
            .chain(irreducibles::offers(&self.program.lattices, &self.declarations))
            .collect()
    }

    /// Runs something, keeping its steps. It is an error if there is no such thing, or no such setting.
    pub fn run(&self, request: &Request) -> Result<Run, Diagnostic> {
        match request.kind {
            Kind::Analyse => return self.run_analysis(request),
            Kind::Solve => return self.run_system(request),
            Kind::Irreducibles => return irreducibles::run(&self.program.lattices, &self.declarations, request),
            _ => self.decide_for(request),
        }
        let findings = self.findings.borrow();
        let knowledge = self.knowledge(&findings);
        match request.kind {
            Kind::Analyse | Kind::Solve | Kind::Irreducibles => unreachable!("these decide only what they need"),

            Kind::Galois => match self.connection(&request.name) {
                Some(connection) => connection.run(&self.program, &knowledge, request),
                None => Err(request.unknown("connection", self.blocks.connections.iter().map(|it| it.name.as_str()))),
            },
            Kind::Iterate => iterate::run(&self.program, &knowledge, request, &|def, param, text| {
                query::argument(&self.program, &self.declarations.drawn_from, def, param, text)
            }),
            Kind::Frontier => frontiers::run(&knowledge, request),
            Kind::Widening => iterate::try_widening(&self.program, &knowledge, request, &|it| self.diagram_so_far(it)),
            _ => Err(Diagnostic::about_input("this run is of a lazy program, not of a spec", "give it such a program")),
        }
    }

    /// Whether [`Self::run`] would first decide the whole spec. Otherwise it decides at most what the run rests on.
    #[doc(hidden)]
    pub fn run_needs_every_verdict(&self, request: &Request) -> bool {
        matches!(request.kind, Kind::Analyse | Kind::Solve) && !self.is_certified_so_far(request)
    }

    /// Decides the definitions that a run rests on.
    fn decide_for(&self, request: &Request) {
        let program = &self.program;
        let subjects: Vec<DefId> = match request.kind {
            Kind::Galois => {
                self.connection(&request.name).into_iter().flat_map(Connection::concrete_operators).collect()
            }
            _ => program.named_defs().find(|&def| program.def(def).name == request.name).into_iter().collect(),
        };
        let may_widen = |def| {
            request.kind == Kind::Iterate
                && program.is_operator(def)
                && subjects.iter().any(|&it| program.def(def).result == program.def(it).result)
        };
        let is_pending = |def: DefId| self.findings.borrow()[def.index()].method == Method::Pending;
        let needed: Vec<DefId> = program
            .named_defs()
            .filter(|&def| (subjects.contains(&def) || may_widen(def)) && is_pending(def))
            .collect();
        self.decide_among(&needed, Strategy::default(), Budget::default(), drop);
    }

    /// Whether a claim holds of something. `None` if that is not the kind of thing that the claim is about.
    #[inline(never)] // An entry in web/split/parts.js.
    pub(super) fn judge(&self, knowledge: &Knowledge<'_>, claim: BlockClaim, subject: &str) -> Option<Check> {
        match claim {
            BlockClaim::Certified => self.certified(knowledge, subject),

            BlockClaim::UpperBound => {
                let def = self.program.named_defs().find(|&def| self.program.def(def).name == subject)?;
                self.program.is_operator(def).then(|| knowledge.upper_bound(def))
            }
            BlockClaim::Connection | BlockClaim::Insertion | BlockClaim::Sound | BlockClaim::Best => {
                Some(self.connection(subject)?.judge(&self.program, knowledge, claim))
            }
        }
    }

    fn connection(&self, name: &str) -> Option<&Connection> {
        self.blocks.connections.iter().find(|it| it.name == name)
    }
}
