//! Marks answers to a lesson in a worker of its own, so that the verdicts never wait for it.

use leptos::prelude::*;
use warren_core::Budget;
use warren_core::lesson::Marking;
use warren_web::protocol::{Query, Reply};

use crate::lane::{Job, Lane, Outcome};
use crate::state::{Source, Text};

#[derive(Clone, Copy)]
pub struct Marker {
    lane: Lane,
    asked: StoredValue<Option<Job>>,
    /// The latest marking. `Err` if the worker failed.
    pub marking: RwSignal<Option<Result<Marking, ()>>>,
}

impl Marker {
    /// The worker starts at the first [`Self::mark`], and ends with the present owner.
    pub fn new() -> Marker {
        let marker = Marker { lane: Lane::new(), asked: StoredValue::new(None), marking: RwSignal::new(None) };
        marker.lane.listen(Callback::new(move |outcome: Outcome| match outcome {
            Ok((job, Reply::Marking(marking))) if marker.asked.read_value().as_ref() == Some(&job) => {
                marker.marking.set(Some(marking.ok_or(())));
            }
            Ok(_) => {}
            Err(_) => marker.marking.set(Some(Err(()))),
        }));
        marker
    }

    pub fn mark(self, lesson: &str, answer: Text) {
        // The lesson has the program that counts.
        let source = Source { spec: answer, ..Source::default() };
        let job = Job { source, budget: Budget::default(), query: Query::Marking(lesson.to_owned()) };
        self.asked.set_value(Some(job.clone()));
        self.lane.ask(job);
    }

    /// Drops the marking and any work on one.
    pub fn clear(self) {
        self.lane.stop();
        self.marking.set(None);
    }
}
