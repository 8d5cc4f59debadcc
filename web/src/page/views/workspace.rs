//! The panes in their places: the texts and their verdicts on the left, and what is shown of them on the right.

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::link::View;
use warren_core::run::Kind;
use warren_web::languages::{Language, WHILE};

use super::maximise::maximise;
use super::splitter::{PROGRAM, SOURCES, SPEC, splitter};
use super::{analysis, authoring, palette, panes, problems, program, verdicts};
use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::reactive::live;
use crate::settings::Settings;
use crate::state::State;

pub fn workspace(
    state: State,
    checker: Checker,
    document: Document,
    settings: RwSignal<Settings>,
    deferred: Deferred,
) -> AnyView {
    let editor = NodeRef::<Div>::new();
    let owner = Owner::current().expect("views have an owner");
    editor.on_load(move |parent| owner.with(|| document.start(&parent, settings)));
    let (layout, language) = (state.layout, Memo::new(move |_| language_in_pane(state)));
    let shows_analysis = move || state.request.read().as_ref().is_some_and(|it| it.kind == Kind::Analyse);
    let has_analysis = Memo::new(move |_| {
        let is_offered =
            || state.findings.get().is_some_and(|it| it.offers.iter().any(|it| it.request.kind == Kind::Analyse));
        language.get() == Some(WHILE) && document.lesson.read().is_none() && (shows_analysis() || is_offered())
    });
    let is_folded = Memo::new(move |_| layout.folds_spec.get() && shows_analysis());
    let classes = move || {
        let has_step = state.view.get() == View::Derivation && state.step.read().is_some();
        let classes = [
            ("program-alone", state.alone.read().is_some()),
            ("with-program", language.read().is_some()),
            ("with-run", state.request.read().is_some()),
            ("spec-folded", is_folded.get()),
            ("stepping", has_step && layout.explains_step.get()),
            (
                "presenting",
                settings.read().presenting && !layout.presents_all.get() && document.lesson.read().is_none(),
            ),
        ];
        classes.iter().filter(|it| it.1).map(|it| it.0).collect::<Vec<_>>().join(" ")
    };
    let chooser = move || live(move || has_analysis.get().then(|| analysis::chooser(state, document, is_folded)));
    let split = move |between| splitter(between, settings, deferred);
    view! {
        <main class=classes data-maximised=move || layout.maximised.get()>
            <div class="sources">
                {live(move || Some(program::pane(language.get()?, chooser(), state, document, settings, deferred)))}
                {split(&PROGRAM)}
                <section class="spec" id="spec" aria-label="Spec">
                    <div class="bar">
                        <h2>"Spec"</h2>
                        <palette::Palette document />
                        {maximise("spec", "spec", state)}
                    </div>
                    <div class="editor" node_ref=editor on:keydown=move |event| palette::press(&event, document)></div>
                    <problems::Problems state document />
                    {live(move || deferred.tools.get().then(|| authoring::authoring(state, document)))}
                </section>
                {split(&SPEC)}
                <verdicts::Verdicts state checker document />
            </div>
            {split(&SOURCES)}
            <div class="results">{panes::panes(state, checker, document, settings, deferred)}</div>
        </main>
    }
    .into_any()
}

/// Of several programs, the pane has the one that is being run, or else the first that needs no spec.
fn language_in_pane(state: State) -> Option<&'static Language> {
    let programs = state.programs.get();
    let uses_while = state.findings.get().map_or(programs.get(WHILE).is_some(), |it| it.uses_program);
    let is_there = |&it: &&Language| if it == WHILE { uses_while } else { programs.get(it).is_some() };
    let run = state.request.get().and_then(|it| Language::of_run(&it));
    [run, programs.standing_alone().map(|it| it.0), Some(WHILE)].into_iter().flatten().find(is_there)
}
