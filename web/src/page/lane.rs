//! One worker and the queries waiting for it. The worker starts when needed, and is replaced only if it must be.

use std::collections::VecDeque;
use std::mem::discriminant;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::*;
use warren_core::Budget;
use warren_web::protocol::{BUILD, Query, Reply, Request};
use warren_web::texts::Source;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use crate::timer::Timer;

/// How long work on an earlier text may go on. Most ends sooner than a new worker could start.
const OVERTAKEN_GRACE: Duration = Duration::from_millis(150);

/// How long queries wait for a frame. A hidden tab draws none.
const LONGEST_FRAME: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
pub struct Lane {
    inner: StoredValue<Inner, LocalStorage>,
    grace: Timer,
    frame: Timer,
    /// Whether any query is unanswered.
    pub busy: RwSignal<bool>,
}

#[derive(Clone, PartialEq)]
pub struct Job {
    pub source: Source,
    pub budget: Budget,
    pub query: Query,
}

/// Why a lane dropped its queries.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    NotLoaded,
    OtherBuild,
    Crashed,
}

/// What becomes of a job. The texts are JSON.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    Progress(&'a str),
    Answer(&'a str),
    Failed(Failure),
}

/// Hears of a job's outcomes. It fails on JSON that it cannot read.
pub type Listener = Rc<dyn Fn(&Job, Outcome<'_>) -> serde_json::Result<()>>;

#[derive(Default)]
struct Inner {
    thread: Option<Thread>,
    waiting: VecDeque<(Job, Listener)>,
    awaits_frame: bool,
    observer: Option<Listener>,
    /// The only texts whose answers are still wanted.
    source: Source,
}

struct Thread {
    worker: Worker,
    ready: bool,
    running: Option<(Job, Listener)>,
    _handlers: [Closure<dyn Fn(Event)>; 2],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Inner {
    fn running(&self) -> Option<&(Job, Listener)> {
        self.thread.as_ref()?.running.as_ref()
    }

    fn is_overtaken(&self) -> bool {
        self.running().is_some_and(|(running, _)| running.source != self.source)
    }
}

impl Lane {
    pub fn new() -> Lane {
        Lane {
            inner: StoredValue::new_local(Inner::default()),
            grace: Timer::new(),
            frame: Timer::new(),
            busy: RwSignal::new(false),
        }
    }

    /// Has `observer` hear of every job, before that job's own listener.
    pub fn observe(self, observer: Listener) {
        self.inner.write_value().observer = Some(observer);
    }

    /// Queues a query. It drops all work on any other text, and replaces a waiting query of its own kind.
    pub fn ask(self, job: Job, listener: Listener) {
        self.move_on_to(&job.source);
        self.inner.update_value(|inner| {
            let kind = discriminant(&job.query);
            inner.waiting.retain(|(it, _)| discriminant(&it.query) != kind);
            if inner.running().is_none_or(|(running, _)| *running != job) {
                inner.waiting.push_back((job, listener));
            }
        });
        self.advance();
    }

    /// Drops all work on any other text.
    pub fn move_on_to(self, source: &Source) {
        let mut inner = self.inner.write_value();
        if inner.source != *source {
            inner.source = source.clone();
            inner.awaits_frame = false;
            inner.waiting.clear();
            if inner.is_overtaken() {
                self.grace.start(OVERTAKEN_GRACE, move || self.end_overtaken_work());
            }
        }
    }

    /// Starts no query about the present text until the next frame is drawn, which then has the processor.
    pub fn await_frame(self) {
        let resume = move || {
            self.inner.write_value().awaits_frame = false;
            self.advance();
        };
        self.inner.write_value().awaits_frame = true;
        self.frame.start(LONGEST_FRAME, resume);
        request_animation_frame(move || self.frame.start(Duration::ZERO, resume));
    }

    /// Drops every query, and the worker unless it is idle.
    pub fn stop(self) {
        self.inner.update_value(|inner| {
            inner.thread.take_if(|thread| !thread.ready || thread.running.is_some());
            inner.waiting.clear();
        });
        self.set_busy(false);
    }

    fn end_overtaken_work(self) {
        if self.inner.read_value().is_overtaken() {
            self.inner.write_value().thread = None;
            self.advance();
        }
    }

    fn set_busy(self, busy: bool) {
        if self.busy.get_untracked() != busy {
            self.busy.set(busy);
        }
    }

    fn advance(self) {
        let mut guard = self.inner.write_value();
        let inner = &mut *guard;
        if inner.thread.is_none() && !inner.waiting.is_empty() {
            inner.thread = self.spawn();
        }
        let Some(thread) = &mut inner.thread else {
            drop(guard);
            // This fails the queries that are waiting, if any are.
            return self.fail(Failure::NotLoaded);
        };
        if thread.ready
            && !inner.awaits_frame
            && thread.running.is_none()
            && let Some((job, listener)) = inner.waiting.pop_front()
        {
            let Job { source: Source { spec, programs }, budget, query } = job.clone();
            let programs = programs.iter().map(|(language, text)| (language.key.into(), text.to_string())).collect();
            let request = Request { source: spec.to_string(), programs, budget, query };
            thread.worker.post_message(&request.to_message().into()).expect("a string can be cloned");
            thread.running = Some((job, listener));
        }
        self.set_busy(thread.running.is_some() || !inner.waiting.is_empty());
    }

    fn spawn(self) -> Option<Thread> {
        // Trunk puts no hash in a worker's file names, so the query keeps cached ones of other releases out.
        let worker = Worker::new(&format!("worker-loader.js?build={BUILD}")).ok()?;
        let on_message = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            self.receive(&event.unchecked_into::<MessageEvent>().data().as_string().unwrap_or_default());
        });
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            self.fail(if self.is_ready() { Failure::Crashed } else { Failure::NotLoaded });
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Some(Thread { worker, ready: false, running: None, _handlers: [on_message, on_error] })
    }

    fn is_ready(self) -> bool {
        self.inner.read_value().thread.as_ref().is_some_and(|thread| thread.ready)
    }

    fn receive(self, message: &str) {
        let outcome = match (self.is_ready(), Reply::parse(message)) {
            (false, _) if message == BUILD => None,
            (true, Some(Reply::Progress(json))) => Some(Outcome::Progress(json)),
            (true, Some(Reply::Answer(json))) => Some(Outcome::Answer(json)),
            (true, Some(Reply::NotLoaded)) => return self.fail(Failure::NotLoaded),
            _ => return self.fail(Failure::OtherBuild),
        };
        let running = self.inner.read_value().running().cloned();
        if let Some((outcome, (job, listener))) = outcome.zip(running)
            && self.tell(&job, &listener, outcome).is_err()
        {
            return self.fail(Failure::OtherBuild);
        }
        if let Some(thread) = &mut self.inner.write_value().thread {
            thread.ready = true;
            thread.running.take_if(|_| matches!(outcome, Some(Outcome::Answer(_))));
        }
        self.advance();
    }

    fn fail(self, failure: Failure) {
        // A crash on an earlier text says nothing of the present one.
        if failure == Failure::Crashed && self.inner.read_value().is_overtaken() {
            return self.end_overtaken_work();
        }
        let mut inner = self.inner.write_value();
        let running = inner.thread.take().and_then(|mut thread| thread.running.take());
        let dropped: Vec<_> = running.into_iter().chain(inner.waiting.drain(..)).collect();
        drop(inner);
        self.set_busy(false);
        for (job, listener) in dropped {
            _ = self.tell(&job, &listener, Outcome::Failed(failure));
        }
    }

    fn tell(self, job: &Job, listener: &Listener, outcome: Outcome<'_>) -> serde_json::Result<()> {
        let observer = self.inner.read_value().observer.clone();
        observer.iter().chain([listener]).try_for_each(|it| it(job, outcome))
    }
}
