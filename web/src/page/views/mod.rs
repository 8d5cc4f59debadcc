//! The components. They show what the core said, and word no verdict of their own.

mod algorithm;
mod analysis;
mod authoring;
mod backup;
mod blames;
mod copy;
mod derivation;
mod diagram;
mod evaluations;
mod files;
mod fixes;
mod gallery;
mod hasse;
mod header;
mod help;
mod lesson;
mod lessons;
mod maximise;
mod menu;
mod offers;
mod palette;
mod panes;
mod problems;
mod program;
mod prose;
mod run;
mod splitter;
mod start;
mod status;
mod step_notes;
mod stepper;
mod term;
mod tokens;
mod tooltip;
mod tree;
mod verdicts;
mod why;
mod workspace;

use leptos::prelude::*;

use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::reactive::live;
use crate::settings::Settings;
use crate::state::State;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    let checker = Checker::new(state);
    let document = Document::new(state, checker);
    let deferred = Deferred::start(state, checker);
    let settings = Settings::load();
    view! {
        <header::Header state document settings deferred />
        {live(move || state.layout.shows_start.get().then(|| start::start(state)))}
        <div class="workspace">
            <lesson::LessonPane state document />
            {splitter::splitter(&splitter::LESSON, settings, deferred)}
            {workspace::workspace(state, checker, document, settings, deferred)}
        </div>
        {live(move || deferred.tools.get().then(tooltip::tooltip))}
    }
}
