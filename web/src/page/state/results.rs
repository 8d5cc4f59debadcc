//! What the workers have answered. Each result keeps the text it is about, since its spans fit no other.

use std::sync::Arc;

use warren_core::algorithm::Algorithm;
use warren_core::derivation::{Derivation, RuleSet};
use warren_core::explain::{Explanation, Fix};
use warren_core::{Budget, Question, Report};
use warren_web::listing::Listing;
use warren_web::proof::{Contexts, Shape};
use warren_web::protocol::{Blames, Drawing, Figure};

use super::Text;

pub struct Findings {
    pub source: Text,
    pub report: Report,
    /// The budget that the exact verdicts had. `None` while some are still to come.
    pub decided_with: Option<Budget>,
    pub listing: Listing,
}

impl Findings {
    pub fn is_complete(&self) -> bool {
        self.decided_with.is_some()
    }
}

#[derive(PartialEq)]
pub struct Proof {
    pub source: Text,
    pub question: Question,
    pub rules: RuleSet,
    pub derivation: Derivation,
    pub blames: Blames,
    pub shape: Shape,
    pub contexts: Contexts,
}

pub struct Run {
    pub source: Text,
    pub question: Question,
    /// `None` if the definition is too large to follow.
    pub algorithm: Option<Arc<Algorithm>>,
}

#[derive(PartialEq)]
pub struct Account {
    pub source: Text,
    pub question: Question,
    pub budget: Budget,
    pub explanation: Explanation,
}

/// The fix for an order that is no lattice.
pub struct Completion {
    pub source: Text,
    pub name: String,
    pub fix: Fix,
}

#[derive(PartialEq)]
pub struct Picture {
    pub source: Text,
    pub figure: Figure,
    pub budget: Budget,
    pub drawing: Drawing,
}

/// The edit for a change made on a diagram, or why there is none.
#[derive(Clone)]
pub struct OrderEdit {
    pub source: Text,
    pub fix: Result<Fix, String>,
}
