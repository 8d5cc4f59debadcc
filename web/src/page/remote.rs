//! A value that a worker works out: pending at first, then current, stale while a newer one is awaited, or failed.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use warren_web::protocol::Query;
use warren_web::texts::{Source, Text};

use crate::lane::{Job, Lane, Outcome};

/// The value changes only if an answer differs from the last, so an edit that leaves it alone redraws nothing.
pub struct Remote<T> {
    value: RwSignal<Option<Arc<T>>>,
    exchange: Exchange,
}

#[derive(Clone, Copy)]
struct Exchange {
    /// The latest job asked for. Answers to any other are dropped.
    wanted: StoredValue<Option<Job>>,
    /// The job that the value answers, and the JSON that it was read from.
    answered: RwSignal<Option<(Job, String)>>,
    has_failed: RwSignal<bool>,
}

/// What an answer does to the value.
pub enum Update<T> {
    /// `None` if there is nothing to show.
    Replace(Option<T>),
    Ignore,
}

impl<T> Clone for Remote<T> {
    fn clone(&self) -> Remote<T> {
        *self
    }
}

impl<T> Copy for Remote<T> {}

impl<T: Send + Sync + 'static> Remote<T> {
    pub fn new() -> Remote<T> {
        let exchange = Exchange {
            wanted: StoredValue::new(None),
            answered: RwSignal::new(None),
            has_failed: RwSignal::new(false),
        };
        Remote { value: RwSignal::new(None), exchange }
    }

    /// The latest value, which may be stale.
    pub fn get(self) -> Option<Arc<T>> {
        self.value.get()
    }

    pub fn get_untracked(self) -> Option<Arc<T>> {
        self.value.get_untracked()
    }

    pub fn track(self) {
        self.value.track();
    }

    /// The texts that the value is about. Its spans fit no others.
    pub fn source(self) -> Source {
        self.exchange.source()
    }

    /// The spec that the value is about, for a view to read only when it needs it.
    pub fn spec(self) -> Signal<Text> {
        self.exchange.spec()
    }

    /// Whether the worker failed on the last query.
    pub fn has_failed(self) -> bool {
        self.exchange.has_failed.get()
    }

    /// Asks for a new value, unless this one answers the job. `read` makes it from the answer's JSON.
    pub fn ask(self, lane: Lane, job: Job, read: impl Fn(&str) -> serde_json::Result<Update<T>> + 'static) {
        let take = move |json: &str| {
            let Update::Replace(value) = read(json)? else { return Ok(false) };
            self.value.set(value.map(Arc::new));
            Ok(true)
        };
        self.exchange.ask(lane, job, Box::new(take));
    }

    /// Whether the value is the answer to this job. Its reader is woken by each new answer.
    pub fn answers(self, job: &Job) -> bool {
        self.exchange.answered.track();
        self.exchange.answers(job)
    }

    /// Stops waiting, and replaces the value if `revised` gives another.
    pub fn revise(self, revised: impl FnOnce(&T) -> Option<T>) {
        self.exchange.wanted.set_value(None);
        self.exchange.set_failed(false);
        if let Some(value) = self.get_untracked().and_then(|it| revised(&it)) {
            self.value.set(Some(Arc::new(value)));
        }
    }

    /// Stops waiting, and drops the value unless it is to be kept.
    pub fn keep_if(self, is_kept: impl FnOnce(&T) -> bool) {
        self.exchange.wanted.set_value(None);
        if !self.get_untracked().is_some_and(|it| is_kept(&it)) {
            self.clear();
        }
    }

    pub fn clear(self) {
        if self.exchange.clear() {
            self.value.set(None);
        }
    }
}

/// Takes the JSON of an answer, and says whether it replaced the value.
type Take = Box<dyn Fn(&str) -> serde_json::Result<bool>>;

/// Apart from `Remote`, so that it is compiled once for all types.
impl Exchange {
    fn source(self) -> Source {
        self.answered.read().as_ref().map(|(job, _)| job.source.clone()).unwrap_or_default()
    }

    fn spec(self) -> Signal<Text> {
        Signal::derive(move || self.source().spec)
    }

    fn ask(self, lane: Lane, job: Job, take: Take) {
        self.wanted.set_value(Some(job.clone()));
        if self.answers(&job) {
            return self.set_failed(false);
        }
        let listener = move |job: &Job, outcome: Outcome<'_>| {
            match outcome {
                _ if self.wanted.read_value().as_ref() != Some(job) => {}
                Outcome::Progress(_) => {}
                Outcome::Failed(_) => self.set_failed(true),
                Outcome::Answer(json) => {
                    if self.repeats_answer(&job.query, json) || take(json)? {
                        self.answered.set(Some((job.clone(), json.to_owned())));
                    }
                    self.set_failed(false);
                }
            }
            Ok(())
        };
        lane.ask(job, Rc::new(listener));
    }

    fn answers(self, job: &Job) -> bool {
        self.answered.read_untracked().as_ref().is_some_and(|(answered, _)| answered == job)
    }

    fn repeats_answer(self, query: &Query, json: &str) -> bool {
        self.answered.read_untracked().as_ref().is_some_and(|(job, last)| job.query == *query && last == json)
    }

    fn set_failed(self, has_failed: bool) {
        if self.has_failed.get_untracked() != has_failed {
            self.has_failed.set(has_failed);
        }
    }

    /// Returns whether there was an answer.
    fn clear(self) -> bool {
        self.wanted.set_value(None);
        self.set_failed(false);
        let had_answer = self.answered.read_untracked().is_some();
        if had_answer {
            self.answered.set(None);
        }
        had_answer
    }
}
