//! One worker and the queries waiting for it. The worker starts when needed, and is replaced only if it must be.

use std::collections::VecDeque;
use std::mem::discriminant;

use leptos::prelude::*;
use warren_core::Budget;
use warren_web::protocol::{BUILD, Query, Reply, Request, encode};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use crate::state::Source;

#[derive(Clone, Copy)]
pub struct Lane {
    inner: StoredValue<Inner, LocalStorage>,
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

pub type Outcome = Result<(Job, Reply), Failure>;

#[derive(Default)]
struct Inner {
    thread: Option<Thread>,
    waiting: VecDeque<Job>,
    listener: Option<Callback<Outcome>>,
}

struct Thread {
    worker: Worker,
    ready: bool,
    running: Option<Job>,
    _handlers: [Closure<dyn Fn(Event)>; 2],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Lane {
    pub fn new() -> Lane {
        Lane { inner: StoredValue::new_local(Inner::default()), busy: RwSignal::new(false) }
    }

    pub fn listen(self, listener: Callback<Outcome>) {
        self.inner.write_value().listener = Some(listener);
    }

    /// Queues a query. It ends all work on any other text, and replaces a waiting query of its own kind.
    pub fn ask(self, job: Job) {
        self.inner.update_value(|inner| {
            inner.thread.take_if(|thread| thread.running.as_ref().is_some_and(|it| it.source != job.source));
            inner.waiting.retain(|it| it.source == job.source && discriminant(&it.query) != discriminant(&job.query));
            if inner.thread.as_ref().is_none_or(|thread| thread.running.as_ref() != Some(&job)) {
                inner.waiting.push_back(job);
            }
        });
        self.advance();
    }

    /// Drops every query, and the worker unless it is idle.
    pub fn stop(self) {
        self.inner.update_value(|inner| {
            inner.thread.take_if(|thread| !thread.ready || thread.running.is_some());
            inner.waiting.clear();
        });
        self.busy.set(false);
    }

    fn advance(self) {
        let mut guard = self.inner.write_value();
        let inner = &mut *guard;
        if inner.thread.is_none() {
            inner.thread = self.spawn();
        }
        let Some(thread) = &mut inner.thread else {
            drop(guard);
            return self.fail(Failure::NotLoaded);
        };
        if thread.ready
            && thread.running.is_none()
            && let Some(job) = inner.waiting.pop_front()
        {
            let program = job.source.program.as_deref().map(str::to_owned);
            let lazy = job.source.lazy.as_deref().map(str::to_owned);
            let request =
                Request { source: job.source.to_string(), program, lazy, budget: job.budget, query: job.query.clone() };
            thread.worker.post_message(&encode(&request)).expect("plain data can be cloned");
            thread.running = Some(job);
        }
        self.busy.set(thread.running.is_some() || !inner.waiting.is_empty());
    }

    fn spawn(self) -> Option<Thread> {
        // Trunk puts no hash in a worker's file names, so the query keeps cached ones of other releases out.
        let worker = Worker::new(&format!("worker-loader.js?build={BUILD}")).ok()?;
        let on_message =
            Closure::<dyn Fn(Event)>::new(move |event: Event| self.hear(event.unchecked_into::<MessageEvent>().data()));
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

    fn hear(self, message: JsValue) {
        if !self.is_ready() && message != BUILD {
            return self.fail(Failure::OtherBuild);
        }
        let running = self.inner.write_value().thread.as_mut().and_then(|thread| {
            thread.ready = true;
            thread.running.clone()
        });
        if let Some(job) = running {
            let Ok(reply) = serde_wasm_bindgen::from_value(message) else { return self.fail(Failure::OtherBuild) };
            if !matches!(reply, Reply::Progress(..))
                && let Some(thread) = &mut self.inner.write_value().thread
            {
                thread.running = None;
            }
            self.tell(Ok((job, reply)));
        }
        self.advance();
    }

    fn fail(self, failure: Failure) {
        self.inner.write_value().thread = None;
        self.stop();
        self.tell(Err(failure));
    }

    fn tell(self, outcome: Outcome) {
        if let Some(listener) = self.inner.with_value(|inner| inner.listener) {
            listener.run(outcome);
        }
    }
}
