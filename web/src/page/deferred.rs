//! The parts of the page that are fetched after the first verdict. `web/split/parts.js` says what each holds.

use leptos::prelude::*;
use leptos::task::spawn_local;
use warren_web::parts::preload;
use wasm_bindgen_futures::JsFuture;

use crate::checker::Checker;
use crate::reactive::effect;
use crate::state::State;

const NOT_LOADED: &str = "A part of the page could not be loaded. Is the connection down? An edit tries again.";

/// Whether each part is loaded.
#[derive(Clone, Copy)]
pub struct Deferred {
    /// The panes of a verdict.
    pub verdict: RwSignal<bool>,
    /// The pane of a run.
    pub run: RwSignal<bool>,
    /// The menus, completion, and the making of links.
    pub tools: RwSignal<bool>,
}

impl Deferred {
    /// Loads the panes that are to be shown, and after them the others.
    pub fn start(state: State, checker: Checker) -> Deferred {
        let [verdict, run, tools] = [false; 3].map(RwSignal::new);
        let is_checked = move || state.findings.read().is_some() | checker.halt.read().is_some();
        let shows_run = move || state.request.read().is_some();
        // A program with no spec has no verdict but its run.
        let is_alone = move || state.alone.read().is_some();
        let has_run = move || state.run.get().is_some() || state.run_is_outdated.get() || checker.halt.read().is_some();
        let has_verdict = move || is_checked() && (!is_alone() || has_run());
        load("verdict", verdict, state, Box::new(move || has_verdict() && (!shows_run() || run.get())));
        load("run", run, state, Box::new(move || (is_checked() || is_alone()) && (shows_run() || verdict.get())));
        load("tools", tools, state, Box::new(has_verdict));
        Deferred { verdict, run, tools }
    }
}

/// Runs `action` once the tools are loaded, so that it does not hold up the page to fetch them.
pub fn with_tools(action: impl FnOnce() + 'static) {
    spawn_local(async move {
        if JsFuture::from(preload("tools")).await.is_ok() {
            action();
        }
    });
}

/// After a failure, it tries again when anything that `is_due` reads has changed.
fn load(part: &'static str, is_loaded: RwSignal<bool>, state: State, is_due: Box<dyn Fn() -> bool>) {
    effect(move || {
        if !is_loaded.get() && is_due() {
            spawn_local(async move {
                match JsFuture::from(preload(part)).await {
                    Ok(_) if is_loaded.get_untracked() => {}
                    Ok(_) => is_loaded.set(true),
                    Err(_) => state.notice.set(Some(NOT_LOADED.to_owned())),
                }
            });
        }
    });
}
