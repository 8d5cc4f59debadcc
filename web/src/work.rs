//! What a draft or an answer keeps: a spec, its program, and the place reached in a run.

use serde::{Deserialize, Serialize};
use warren_core::link::Shared;
use warren_core::run::Request;

/// A draft or an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// The text of the spec.
    pub spec: String,
    /// All else.
    pub beside: Beside,
}

/// What is stored beside a spec.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Beside {
    /// The text of the program, unless it is the sample.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    /// The text of the lazy program.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lazy: Option<String>,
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
        self.spec == other.spec && self.beside.program == other.beside.program && self.beside.lazy == other.beside.lazy
    }

    /// Puts it in place of a link's texts, and of its run too unless that `keeps_place`.
    pub fn resume(self, shared: &mut Shared, keeps_place: bool) {
        (shared.spec, shared.program, shared.lazy) = (self.spec, self.beside.program, self.beside.lazy);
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
    fn from(Shared { spec, program, lazy, run, step, .. }: Shared) -> Work {
        Work { spec, beside: Beside { program, lazy, step: step.filter(|_| run.is_some()), run } }
    }
}

impl From<Work> for Shared {
    fn from(work: Work) -> Shared {
        let mut shared = Shared::default();
        work.resume(&mut shared, false);
        shared
    }
}
