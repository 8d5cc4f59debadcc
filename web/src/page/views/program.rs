//! The program's pane: a second editor, with its errors under it.

use leptos::html::{Div, Input};
use leptos::prelude::*;
use warren_core::Diagnostic;
use warren_web::programs::ProgramLanguage;

use super::derivation::menu::{Item, menu, save};
use super::files::picker;
use super::problems::problem;
use crate::document::Document;
use crate::editor::Editor;
use crate::language::coloured;
use crate::settings::Settings;
use crate::state::{State, Text};

pub fn pane(
    language: &'static ProgramLanguage,
    state: State,
    document: Document,
    settings: RwSignal<Settings>,
) -> AnyView {
    let (parent, input) = (NodeRef::<Div>::new(), NodeRef::<Input>::new());
    let editor = StoredValue::new_local(None::<Editor>);
    let program = state.program_in(language);
    let text = move || program.get().unwrap_or_else(|| Text::from(language.sample));
    let findings = move || state.findings.get().filter(|it| it.source.program_in(language) == program.get());
    let lit = Memo::new(move |_| {
        let program = program.get();
        (
            text(),
            state
                .with_run_step(|source, step| step.in_program.filter(|_| source.program_in(language) == program))
                .flatten(),
        )
    });
    // One effect, since the editor must have the text before anything that points into it.
    Effect::new(move || {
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
            editor.show_diagnostics(&text, findings.problems_in(language));
        }
    });
    on_cleanup(move || _ = editor.try_with_value(|it| it.as_ref().map(Editor::destroy)));

    let problems = move || {
        let found = state.findings.get().filter(|it| !it.problems_in(language).is_empty())?;
        let item = |diagnostic: &Diagnostic| {
            let span = diagnostic.span;
            let jump = move || {
                if let (Some(editor), Some(_)) = (&*editor.read_value(), untrack(findings)) {
                    editor.select_span(&untrack(text), span);
                }
            };
            problem(diagnostic, Box::new(jump))
        };
        let items = found.problems_in(language).iter().map(item).collect_view();
        Some(view! { {items}<li class="omissions">{language.while_broken}</li> })
    };
    let file_name = StoredValue::new(format!("program{}", language.ending));
    let open = Callback::new(move |(name, text): (String, String)| {
        file_name.set_value(name);
        document.edit_program(language, &text, true);
    });
    let items = vec![
        Item::action("Open a program…", move || _ = input.get_untracked().map(|it| it.click())),
        Item::action("Save the program", move || save(state, &file_name.read_value(), &untrack(text))),
    ];
    view! {
        <section class="program" aria-label=language.title>
            <div class="bar">
                <h2>{language.title}</h2>
                {menu("program-menu", "Program options", items)}
                {picker(input, state, open)}
            </div>
            <div class="editor" node_ref=parent></div>
            <ul class="problems" aria-label="Problems in the program" aria-live="polite">{problems}</ul>
        </section>
    }
    .into_any()
}
