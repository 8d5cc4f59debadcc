//! What a draft or an answer keeps: a spec, its programs, and the place reached in a run.

use serde::{Deserialize, Serialize};
use warren_core::link::Shared;
use warren_core::run::Request;

use crate::texts::Programs;

/// A draft or an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// The text of the spec.
    pub spec: String,
    /// Its programs, and the run and step that were shown.
    pub beside: Beside,
}

/// What is stored beside a spec.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Beside {
    /// Each is stored under its language's key.
    #[serde(flatten)]
    pub programs: Programs,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<Request>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
}

impl Work {
    /// A spec alone.
    pub fn new(spec: &str) -> Work {
        Work { spec: spec.to_owned(), beside: Beside::default() }
    }

    /// Whether the two differ at most in what they show.
    pub fn has_texts_of(&self, other: &Work) -> bool {
        self.spec == other.spec && self.beside.programs == other.beside.programs
    }

    /// Replaces a link's texts with these. Its run and step are replaced too, unless `keeps_place`.
    pub fn resume(self, shared: &mut Shared, keeps_place: bool) {
        shared.spec = self.spec;
        self.beside.programs.put_in(shared);
        if !keeps_place && self.beside.run.is_some() {
            (shared.run, shared.step) = (self.beside.run, self.beside.step);
        }
    }
}

impl Beside {
    /// Whether there is nothing to store.
    pub fn is_empty(&self) -> bool {
        *self == Beside::default()
    }
}

impl From<Shared> for Work {
    fn from(shared: Shared) -> Work {
        let programs = Programs::of_link(&shared);
        let Shared { spec, run, step, .. } = shared;
        Work { spec, beside: Beside { programs, step: step.filter(|_| run.is_some()), run } }
    }
}

impl From<Work> for Shared {
    fn from(work: Work) -> Shared {
        let mut shared = Shared::default();
        work.resume(&mut shared, false);
        shared
    }
}
