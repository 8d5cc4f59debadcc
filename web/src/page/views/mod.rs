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
mod lesson;
mod lessons;
mod menu;
mod offers;
mod palette;
mod problems;
mod program;
mod prose;
mod run;
mod status;
mod step_notes;
mod stepper;
mod tokens;
mod tree;
mod verdicts;
mod why;

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::run::Kind;
use warren_web::programs::{LAZY, WHILE};

use crate::checker::Checker;
use crate::document::Document;
use crate::settings::Settings;
use crate::state::State;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    let checker = Checker::new(state);
    let document = Document::new(state, checker);
    let settings = Settings::load();
    let editor = NodeRef::<Div>::new();
    let owner = Owner::current().expect("components have an owner");
    editor.on_load(move |parent| owner.with(|| document.start(&parent, settings)));
    let shows_run = Memo::new(move |_| state.request.read().is_some());
    let uses_program = Memo::new(move |_| match state.findings.get() {
        Some(findings) => findings.uses_program,
        None => state.program.read().is_some(),
    });
    // Of two programs, the pane has the WHILE one only while that is analysed.
    let shows_lazy = Memo::new(move |_| {
        state.lazy.read().is_some() && state.request.read().as_ref().is_none_or(|it| it.kind != Kind::Analyse)
    });
    let program = move || {
        let language = if shows_lazy.get() { &LAZY } else { uses_program.get().then_some(&WHILE)? };
        Some(program::pane(language, state, document, settings))
    };
    let subject = move || match shows_run.get() {
        true => view! { <run::RunPane state checker /> }.into_any(),
        false => view! {
            <why::WhyPane state checker document />
            <diagram::DiagramPane state checker document />
            <derivation::DerivationPane state />
        }
        .into_any(),
    };
    view! {
        <header::Header state document settings />
        <div class="workspace">
            <lesson::LessonPane document />
            <main class:lazy-alone=state.is_lazy_alone>
                <section class="spec" aria-label="Spec">
                    <div class="bar">
                        <h2>"Spec"</h2>
                        <palette::Palette document />
                    </div>
                    <div class="editor" node_ref=editor on:keydown=move |event| palette::press(&event, document)></div>
                    <problems::Problems state document />
                    <authoring::Authoring state document />
                </section>
                {program}
                <verdicts::Verdicts state checker document />
                {subject}
            </main>
        </div>
    }
}
