//! The program's pane: its editor, with its errors and warnings under it.

use leptos::html::{Div, Input};
use leptos::prelude::*;
use warren_core::explain::Fix;
use warren_core::{Diagnostic, Warning};
use warren_web::languages::Language;

use super::derivation::menu::{Item, menu, save};
use super::files::picker;
use super::maximise::maximise;
use super::problems::problem;
use super::prose::prose;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::editor::Editor;
use crate::language::coloured;
use crate::reactive::{effect, live};
use crate::settings::Settings;
use crate::state::{State, Text};

pub fn pane(
    language: &'static Language,
    analyses: AnyView,
    state: State,
    document: Document,
    settings: RwSignal<Settings>,
    deferred: Deferred,
) -> AnyView {
    let parent = NodeRef::<Div>::new();
    let editor = StoredValue::new_local(None::<Editor>);
    let program = Memo::new(move |_| state.programs.read().get(language).cloned());
    let text = move || program.get().unwrap_or_else(|| Text::from(language.sample));
    let findings =
        move || state.findings.get().filter(|it| it.source.programs.get(language) == program.read().as_ref());
    let lit = Memo::new(move |_| {
        let is_of_this_text = state.run.source().programs.get(language) == program.read().as_ref();
        (text(), state.with_run_step(|step| step.in_program).flatten().filter(|_| is_of_this_text))
    });
    // What a run says is taken down with the first edit, since it may be false of the new text.
    let current_run = move || {
        let is_current = !state.run_is_outdated.get() && state.run.source() == state.source();
        state.run.get().filter(|it| is_current && language.runs.contains(&it.asked.kind))
    };
    let legend = move || {
        let shown = state.run.get().filter(|_| !settings.read().plain && !state.run_is_outdated.get())?;
        Some(prose(&shown.run.as_ref().ok()?.annotation_legend))
    };
    let longest_line = move || {
        let letters = text().lines().filter(|it| !it.starts_with("--")).map(|it| it.chars().count()).max();
        format!("--longest-line: {}", letters.unwrap_or(0))
    };
    // One effect, since the editor must have the text before anything that points into it.
    effect(move || {
        let (Some(parent), (text, lit)) = (parent.get(), lit.get()) else { return };
        let mut editor = editor.write_value();
        let editor = editor.get_or_insert_with(|| {
            let on_edit = move |text: String, replaced_all| document.edit_program(language, &text, replaced_all);
            let help = coloured(language.title, language.placeholder, language.highlight);
            Editor::mount(&parent, &text, on_edit, |_| {}, help)
        });
        if editor.text() != *text {
            editor.open(&text);
        }
        editor.set_plain(settings.read().plain);
        editor.light_spans(&text, lit.as_slice());
        if let Some(findings) = findings() {
            let warnings = findings.warnings_in(language).iter().map(|it| it.diagnostic.clone());
            editor.show_diagnostics(
                &text,
                &findings.errors_in(language).iter().cloned().chain(warnings).collect::<Vec<_>>(),
            );
        }
        let shown = current_run();
        let run = shown.as_ref().and_then(|it| it.run.as_ref().ok());
        editor.show_assertions(&text, run.map_or(&[], |it| &it.assertions));
        editor.show_states(run.map_or(&[], |it| &it.annotations), state.position().map_or(0, |(step, _)| step));
    });
    on_cleanup(move || _ = editor.try_with_value(|it| it.as_ref().map(Editor::destroy)));

    let item = move |diagnostic: &Diagnostic, fixes| {
        let span = diagnostic.span;
        let jump = move || {
            if let (Some(editor), Some(_)) = (&*editor.read_value(), untrack(findings)) {
                editor.select_span(&untrack(text), span);
            }
        };
        problem(diagnostic, Box::new(jump), fixes)
    };
    let offer = move |fix: &Fix, made_for: Option<Text>| {
        let edits = fix.edits.clone();
        let apply = move |_| _ = editor.with_value(|it| it.as_ref().map(|it| it.make_edits(&untrack(text), &edits)));
        view! { <button class="action" disabled=move || program.get() != made_for on:click=apply>{prose(&fix.title)}</button> }
    };
    let problems = move || {
        let found = state.findings.get()?;
        let errors = found.errors_in(language);
        let warning = |it: &Warning| {
            let fixes =
                it.fixes.iter().map(|fix| offer(fix, found.source.programs.get(language).cloned())).collect_view();
            item(
                &it.diagnostic,
                (!it.fixes.is_empty()).then(|| view! { <div class="actions">{fixes}</div> }.into_any()),
            )
        };
        let items = errors.iter().map(|it| item(it, None)).chain(found.warnings_in(language).iter().map(warning));
        let consequence = (!errors.is_empty()).then(|| view! { <li class="omissions">{language.while_broken}</li> });
        Some(view! { {items.collect_view()}{consequence} })
    };
    view! {
        <section class="program" aria-label=language.title style=longest_line>
            <div class="bar">
                <h2>{language.title}</h2>
                <p class="legend quiet">{live(legend)}</p>
                {live(move || deferred.tools.get().then(|| options(language, state, document)))}
                {maximise("program", "program", state)}
            </div>
            {analyses}
            <div class="editor" node_ref=parent></div>
            <ul class="problems" aria-label="Problems in the program" aria-live="polite">{live(problems)}</ul>
        </section>
    }
    .into_any()
}

#[inline(never)] // An entry in web/split/parts.js.
fn options(language: &'static Language, state: State, document: Document) -> AnyView {
    let (input, file_name) = (NodeRef::<Input>::new(), StoredValue::new(language.file_name()));
    let open = Callback::new(move |(name, text): (String, String)| {
        file_name.set_value(name);
        document.edit_program(language, &text, true);
    });
    let save = move || {
        let programs = state.programs.get_untracked();
        save(state, &file_name.read_value(), programs.get(language).map_or(language.sample, |it| it));
    };
    let items = vec![
        Item::action("Open a program…", move || _ = input.get_untracked().map(|it| it.click())),
        Item::action("Save the program", save),
    ];
    view! { {menu("program-menu", "Program options", items)}{picker(input, state, open)} }.into_any()
}
