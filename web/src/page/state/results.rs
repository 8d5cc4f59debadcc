//! What the workers have answered. Each result keeps the text it is about, since its spans fit no other.

use std::ops::Deref;
use std::sync::Arc;

use warren_core::algorithm::Algorithm;
use warren_core::derivation::{Derivation, RuleSet};
use warren_core::explain::{Explanation, Fix};
use warren_core::run::{Offer, Request, Run};
use warren_core::{Budget, Diagnostic, Question, Report, Warning};
use warren_web::exhibits::is_lazy;
use warren_web::listing::Listing;
use warren_web::programs::ProgramLanguage;
use warren_web::proof::{Contexts, Shape};
use warren_web::protocol::{Blames, Drawing, Figure};

use super::Text;

/// All that an answer depends on. As a text, it is the spec.
#[derive(Clone, Default, PartialEq)]
pub struct Source {
    pub spec: Text,
    /// `None` for the sample.
    pub program: Option<Text>,
    pub lazy: Option<Text>,
}

impl Source {
    pub fn program_in(&self, language: &ProgramLanguage) -> Option<Text> {
        if language.is_lazy { self.lazy.clone() } else { self.program.clone() }
    }
}

impl Deref for Source {
    type Target = Text;

    fn deref(&self) -> &Text {
        &self.spec
    }
}

pub struct Findings {
    pub source: Source,
    pub report: Report,
    /// The budget that the exact verdicts had. `None` while some are still to come.
    pub decided_with: Option<Budget>,
    pub listing: Listing,
    pub offers: Vec<Offer>,
    pub program_problems: Vec<Diagnostic>,
    pub program_warnings: Vec<Warning>,
    pub lazy_problem: Option<Diagnostic>,
    /// Whether the spec uses a program, or did before an error.
    pub uses_program: bool,
}

impl Findings {
    pub fn is_complete(&self) -> bool {
        self.decided_with.is_some()
    }

    pub fn problems_in(&self, language: &ProgramLanguage) -> &[Diagnostic] {
        if language.is_lazy { self.lazy_problem.as_slice() } else { &self.program_problems }
    }

    pub fn warnings_in(&self, language: &ProgramLanguage) -> &[Warning] {
        if language.is_lazy { &[] } else { &self.program_warnings }
    }

    /// Whether the program that a run rests on has an error.
    pub fn has_broken_program(&self, run: &Request) -> bool {
        if is_lazy(run) { self.lazy_problem.is_some() } else { self.uses_program && !self.program_problems.is_empty() }
    }
}

#[derive(PartialEq)]
pub struct Proof {
    pub source: Source,
    pub question: Question,
    pub rules: RuleSet,
    pub derivation: Derivation,
    pub blames: Blames,
    pub shape: Shape,
    pub contexts: Contexts,
}

pub struct Solving {
    pub source: Source,
    pub question: Question,
    /// `None` if the definition is too large to follow.
    pub algorithm: Option<Arc<Algorithm>>,
}

/// A run, or why there is none.
pub struct Showing {
    pub source: Source,
    pub asked: Request,
    /// The same, without any settings that no longer apply.
    pub granted: Request,
    pub budget: Budget,
    pub run: Result<Run, Diagnostic>,
}

#[derive(PartialEq)]
pub struct Account {
    pub source: Source,
    pub question: Question,
    pub budget: Budget,
    pub explanation: Explanation,
}

/// The fix for an order that is no lattice.
pub struct Completion {
    pub source: Source,
    pub name: String,
    pub fix: Fix,
}

#[derive(PartialEq)]
pub struct Picture {
    pub source: Source,
    pub figure: Figure,
    pub budget: Budget,
    pub drawing: Drawing,
}

/// The edit for a change made on a diagram, or why there is none.
#[derive(Clone)]
pub struct OrderEdit {
    pub source: Source,
    pub fix: Result<Fix, String>,
}
