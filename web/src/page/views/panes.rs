//! The panes beside the spec.

use leptos::prelude::*;

use super::{derivation, diagram, run, why};
use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::state::State;

#[component]
pub fn Panes(state: State, checker: Checker, document: Document, deferred: Deferred) -> impl IntoView {
    let shows_run = Memo::new(move |_| state.request.read().is_some());
    let is_loaded = Memo::new(move |_| if shows_run.get() { deferred.run.get() } else { deferred.verdict.get() });
    move || match (shows_run.get(), is_loaded.get()) {
        (true, true) => of_run(state, checker),
        (false, true) => of_verdict(state, checker, document),
        (true, false) => places(&["run"]),
        (false, false) => places(&["why", "diagram", "derivation"]),
    }
}

/// Empty panes, so that nothing moves when the real ones come.
fn places(classes: &[&'static str]) -> AnyView {
    classes.iter().map(|&class| view! { <section class=class></section> }).collect_view().into_any()
}

#[inline(never)] // An entry in web/split/parts.js.
fn of_run(state: State, checker: Checker) -> AnyView {
    checker.follow_run();
    view! { <run::RunPane state checker /> }.into_any()
}

#[inline(never)] // An entry in web/split/parts.js.
fn of_verdict(state: State, checker: Checker, document: Document) -> AnyView {
    checker.follow_verdict();
    view! {
        <why::WhyPane state checker document />
        <diagram::DiagramPane state checker document />
        <derivation::DerivationPane state />
    }
    .into_any()
}
