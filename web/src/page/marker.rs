//! Marks answers to a lesson in a worker of its own, so that the verdicts never wait for it.

use warren_core::Budget;
use warren_core::lesson::Marking;
use warren_web::protocol::Query;
use warren_web::texts::{Source, Text};

use crate::lane::{Job, Lane};
use crate::remote::{Remote, Update};

#[derive(Clone, Copy)]
pub struct Marker {
    lane: Lane,
    pub marking: Remote<Marking>,
}

impl Marker {
    /// The worker starts at the first [`Self::mark`], and ends with the present owner.
    pub fn new() -> Marker {
        Marker { lane: Lane::new(), marking: Remote::new() }
    }

    pub fn mark(self, lesson: &str, answer: Text) {
        // Answers are marked with the lesson's own program.
        let source = Source { spec: answer, ..Source::default() };
        let job = Job { source, budget: Budget::default(), query: Query::Marking(lesson.to_owned()) };
        self.marking.ask(self.lane, job, |json| Ok(Update::Replace(Some(serde_json::from_str(json)?))));
    }

    /// Drops the marking and any work on one.
    pub fn clear(self) {
        self.lane.stop();
        self.marking.clear();
    }
}
