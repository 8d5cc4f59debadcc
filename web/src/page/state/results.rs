//! What the workers have answered.

use std::sync::Arc;

use warren_core::algorithm::Algorithm;
use warren_core::derivation::{Derivation, RuleSet};
use warren_core::explain::{Explanation, Fix};
use warren_core::report::Answer;
use warren_core::run::{Offer, Request, Run};
use warren_core::{Budget, Diagnostic, Question, Report, Warning};
use warren_web::exhibits::{as_granted, for_core};
use warren_web::languages::{Language, WHILE};
use warren_web::listing::{Listing, answer};
use warren_web::proof::{Contexts, Shape};
use warren_web::protocol::{Blames, Drawing, Figure, ProgramProblems, Survey};
use warren_web::texts::Source;

pub struct Findings {
    /// The texts that they are about. Their spans fit no others.
    pub source: Source,
    pub report: Report,
    /// The budget that the exact verdicts had. `None` while some are still to come.
    pub decided_with: Option<Budget>,
    pub listing: Listing,
    pub offers: Vec<Offer>,
    programs: Vec<ProgramProblems>,
    /// Of the spec and of its programs.
    pub error_messages: Vec<String>,
    /// Whether the spec uses a WHILE program, or did before an error.
    pub uses_program: bool,
}

impl Findings {
    pub fn new(source: Source, survey: Survey, decided_with: Option<Budget>, earlier: Option<&Findings>) -> Findings {
        let error_messages = survey.errors().map(|it| it.message.clone()).collect();
        let Survey { report, offers, programs } = survey;
        let uses_program = report.uses_program || earlier.is_some_and(|it| it.uses_program) && report.has_errors();
        let listing = earlier.map_or(&Listing::default(), |it| &it.listing).updated(&report, &source.spec);
        Findings { source, report, decided_with, listing, offers, programs, error_messages, uses_program }
    }

    pub fn is_complete(&self) -> bool {
        self.decided_with.is_some()
    }

    pub fn answer(&self, question: &Question) -> Option<&Answer> {
        answer(self.listing.find(question)?.1, question.property)
    }

    pub fn errors_in(&self, language: &Language) -> &[Diagnostic] {
        self.programs.iter().find(|it| it.language == language.key).map_or(&[], |it| &it.errors)
    }

    pub fn warnings_in(&self, language: &Language) -> &[Warning] {
        self.programs.iter().find(|it| it.language == language.key).map_or(&[], |it| &it.warnings)
    }

    /// Whether the program that a run rests on has an error.
    pub fn has_broken_program(&self, run: &Request) -> bool {
        let language = Language::of_run(run).filter(|it| it.stands_alone()).or(self.uses_program.then_some(WHILE));
        language.is_some_and(|it| !self.errors_in(it).is_empty())
    }
}

#[derive(PartialEq)]
pub struct Proof {
    pub question: Question,
    pub rules: RuleSet,
    pub derivation: Derivation,
    pub blames: Blames,
    pub shape: Shape,
    pub contexts: Contexts,
}

pub struct Solving {
    pub question: Question,
    /// `None` if the definition is too large to follow.
    pub algorithm: Option<Arc<Algorithm>>,
}

/// A run, or why there is none.
pub struct RunResult {
    pub asked: Request,
    /// The same, without any settings that no longer apply.
    pub granted: Request,
    pub run: Result<Run, Diagnostic>,
}

impl RunResult {
    /// The same run, for a request that differs only in the page's own settings.
    pub fn as_asked(&self, asked: Request) -> RunResult {
        RunResult { granted: as_granted(&asked, &for_core(&self.granted)), asked, run: self.run.clone() }
    }
}

#[derive(PartialEq)]
pub struct Explained {
    pub question: Question,
    /// The verdict that it explains.
    pub verdict: Option<Answer>,
    pub explanation: Explanation,
}

/// The fix for an order that is no lattice.
pub struct Completion {
    pub name: String,
    pub fix: Fix,
}

pub struct Picture {
    pub figure: Figure,
    pub drawing: Drawing,
}
