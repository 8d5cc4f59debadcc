//! Strictness and its relatives, for programs in a small lazy language.

mod abstraction;
mod findings;
mod notation;
mod runs;
mod settings;

use warren_lazy::Script;
use warren_text::Diagnostic;
use warren_view::run::{Kind, Offer, Request, Run};

use self::abstraction::Solution;
pub use self::findings::{Findings, FunctionFindings, Properties, TableRow};

/// A lazy program that has been parsed and typed.
pub struct Lazy {
    script: Script,
}

impl Lazy {
    /// Reads a program, or gives its first error.
    pub fn new(text: &str) -> Result<Lazy, Diagnostic> {
        Script::parse(text).map(|script| Lazy { script })
    }

    /// The analysis of the whole program, and then the frontiers of each function.
    pub fn runs(&self) -> Vec<Offer> {
        let whole = Offer::new(Request::new(Kind::Strictness, "program"), "Strictness".to_owned());
        let functions = (0..self.script.equations.len()).filter(|&it| !self.script.signature(it).0.is_empty());
        let frontiers = functions
            .map(|it| &self.script.equations[it].name)
            .map(|name| Offer::new(Request::new(Kind::LazyFrontier, name), format!("Frontiers of {name}")));
        [whole].into_iter().chain(frontiers).collect()
    }

    /// Runs one of [`Self::runs`], keeping its steps.
    pub fn run(&self, request: &Request) -> Result<Run, Diagnostic> {
        let mut run = Run::default();
        let solution = Solution::new(&self.script, settings::read(request, &mut run)?);
        match request.kind {
            Kind::LazyFrontier => runs::frontiers(&solution, request, run),
            _ => runs::analysis(&solution, request, run),
        }
    }

    /// What is found of each function, without the steps. `docs/strictness.md` lists the settings.
    pub fn analyse(&self, request: &Request) -> Result<Findings, Diagnostic> {
        let mut run = Run::default();
        let options = settings::read(request, &mut run)?;
        if request.setting("function").is_some() {
            run.choose(request, ("function", "Function"), self.script.equations.iter().map(|it| (&*it.name, "", ())))?;
        }
        let solution = Solution::new(&self.script, options);
        Ok(Findings::of(&solution))
    }
}
