//! The panes beside the spec.

use leptos::prelude::*;

use super::splitter::{UPPER, WHY, splitter};
use super::step_notes::StepPane;
use super::tree::Display;
use super::{derivation, diagram, run, why};
use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::reactive::live;
use crate::settings::Settings;
use crate::state::State;

pub fn panes(
    state: State,
    checker: Checker,
    document: Document,
    settings: RwSignal<Settings>,
    deferred: Deferred,
) -> AnyView {
    let shows_run = Memo::new(move |_| state.request.read().is_some());
    let is_loaded = Memo::new(move |_| if shows_run.get() { deferred.run.get() } else { deferred.verdict.get() });
    live(move || match (shows_run.get(), is_loaded.get()) {
        (true, true) => of_run(state, checker, settings, deferred),
        (false, true) => of_verdict(state, checker, document, settings, deferred),
        (_, false) => ().into_any(),
    })
}

#[inline(never)] // An entry in web/split/parts.js.
fn of_run(state: State, checker: Checker, settings: RwSignal<Settings>, deferred: Deferred) -> AnyView {
    checker.follow_run();
    view! { <run::RunPane state checker settings deferred /> }.into_any()
}

#[inline(never)] // An entry in web/split/parts.js.
fn of_verdict(
    state: State,
    checker: Checker,
    document: Document,
    settings: RwSignal<Settings>,
    deferred: Deferred,
) -> AnyView {
    checker.follow_verdict();
    let display = Display::new(state);
    view! {
        <div class="upper">
            <why::WhyPane state checker document />
            <StepPane state card_is_open=display.card_is_open />
            {splitter(&WHY, settings, deferred)}
            <diagram::DiagramPane state checker document />
        </div>
        {splitter(&UPPER, settings, deferred)}
        <derivation::DerivationPane state display />
    }
    .into_any()
}
