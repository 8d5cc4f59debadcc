//! The components. They show what the core said, and word no verdict of their own.

mod algorithm;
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
mod menu;
mod offers;
mod palette;
mod panes;
mod problems;
mod program;
mod prose;
mod run;
mod status;
mod step_notes;
mod stepper;
mod term;
mod tokens;
mod tooltip;
mod tree;
mod verdicts;
mod why;

use leptos::html::Div;
use leptos::prelude::*;
use warren_web::languages::{Language, WHILE};

use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::settings::Settings;
use crate::state::State;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    let checker = Checker::new(state);
    let document = Document::new(state, checker);
    let deferred = Deferred::start(state, checker);
    let settings = Settings::load();
    let editor = NodeRef::<Div>::new();
    let owner = Owner::current().expect("components have an owner");
    editor.on_load(move |parent| owner.with(|| document.start(&parent, settings)));
    let language = Memo::new(move |_| language_in_pane(state));
    let program = move || Some(program::pane(language.get()?, state, document, settings));
    view! {
        <header::Header state document settings deferred />
        <div class="workspace">
            <lesson::LessonPane state document />
            <main class:program-alone=move || state.alone.read().is_some()>
                <section class="spec" aria-label="Spec">
                    <div class="bar">
                        <h2>"Spec"</h2>
                        <palette::Palette document />
                    </div>
                    <div class="editor" node_ref=editor on:keydown=move |event| palette::press(&event, document)></div>
                    <problems::Problems state document />
                    {move || deferred.tools.get().then(|| authoring::authoring(state, document))}
                </section>
                {program}
                <verdicts::Verdicts state checker document />
                <panes::Panes state checker document deferred />
            </main>
        </div>
        {move || deferred.tools.get().then(tooltip::tooltip)}
    }
}

/// Of several programs, the pane has the one that is being run, or else the first that needs no spec.
fn language_in_pane(state: State) -> Option<&'static Language> {
    let programs = state.programs.get();
    let uses_while = state.findings.get().map_or(programs.get(WHILE).is_some(), |it| it.uses_program);
    let is_there = |&it: &&Language| if it == WHILE { uses_while } else { programs.get(it).is_some() };
    let run = state.request.get().and_then(|it| Language::of_run(&it));
    [run, programs.standing_alone().map(|it| it.0), Some(WHILE)].into_iter().flatten().find(is_there)
}
