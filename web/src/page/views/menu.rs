//! The menu of what is needed less often: files, embedding, the look of the page and starting afresh.

use leptos::html::{Dialog, Input};
use leptos::prelude::*;
use warren_core::link::Shared;
use warren_web::languages::{LANGUAGES, Language, WHILE};

use super::copy::copy_button;
use super::{backup, files};
use crate::document::Document;
use crate::settings::Settings;
use crate::state::State;
use crate::{address, storage};

const RESET: &str = "Delete all your drafts, lesson answers and settings on this site? This cannot be undone.";
const SHARED_STAYS: &str = "\n\nAn older copy of your work stays in this browser, since other Warren sites on this host \
    may need it. Clearing the browser's site data removes that too.";

#[component]
pub fn Menu(state: State, document: Document, settings: RwSignal<Settings>) -> impl IntoView {
    let (picker, dialog) = (NodeRef::<Input>::new(), NodeRef::<Dialog>::new());
    let backup_picker = NodeRef::<Input>::new();
    let snippet = RwSignal::new(String::new());
    let open = Callback::new(move |(name, text): (String, String)| {
        let uses_program = state.findings.get_untracked().is_some_and(|it| it.uses_program);
        let shared = match Language::of_file(&name) {
            Some(language) if language.stands_alone() => language.document(&text),
            Some(language) if uses_program => return document.edit_program(language, &text, true),
            Some(language) => return document.open(language.examples[0].on(&text)),
            None => {
                // An analysis from a file is most likely meant for the program at hand.
                let mut shared = Shared::new(text);
                shared.program =
                    state.programs.read_untracked().get(WHILE).filter(|_| uses_program).map(|it| it.to_string());
                shared
            }
        };
        document.open(shared);
        document.file_name.set_value(Some(name));
    });
    let save = move || {
        let programs = state.programs.get_untracked();
        let (usual, text) = match state.alone.get_untracked().and_then(|it| Some((it, programs.get(it)?))) {
            Some((language, text)) => (language.file_name(), text.clone()),
            None => ("spec.lat".to_owned(), state.text.get_untracked()),
        };
        let name = document.file_name.get_value().unwrap_or(usual);
        files::save(state, &name, &text);
    };
    let new_program = move |&language: &&'static Language| {
        item(&format!("New {}", language.title.to_ascii_lowercase()), move || {
            document.open(language.document(language.sample))
        })
    };
    let embed = move || {
        let source = address::embed_link(&document.to_shared()).replace('&', "&amp;");
        snippet.set(format!(r#"<iframe src="{source}" title="Warren" width="100%" height="640"></iframe>"#));
        _ = dialog.get_untracked().map(|it| it.show_modal());
    };
    let reset = move || {
        let question = [RESET, if storage::has_shared() { SHARED_STAYS } else { "" }].concat();
        if window().confirm_with_message(&question) == Ok(true) {
            document.reset();
            settings.set(Settings::default());
        }
    };
    let switch = move |label: &'static str, field: fn(&mut Settings) -> &mut bool| {
        view! {
            <label>
                {label}
                <input
                    type="checkbox"
                    prop:checked=move || *field(&mut settings.get())
                    on:change=move |event| settings.update(|it| *field(it) = event_target_checked(&event))
                />
            </label>
        }
    };
    let theme = move |value: &'static str, label: &'static str| {
        view! { <option value=value prop:selected=move || settings.read().theme == value>{label}</option> }
    };
    view! {
        <button popovertarget="menu">"More"</button>
        <div id="menu" class="menu" popover="auto" role="group" aria-label="More">
            {LANGUAGES.iter().filter(|it| it.stands_alone()).map(new_program).collect_view()}
            {item("Open a file…", move || _ = picker.get_untracked().map(|it| it.click()))}
            {item("Save as a file", save)}
            {item("Embed in a page…", embed)}
            <hr />
            {switch("Presentation mode", |it| &mut it.presenting)}
            {switch("Plain text editor", |it| &mut it.plain)}
            <label>
                "Theme"
                <select on:change=move |event| settings.update(|it| it.theme = event_target_value(&event))>
                    {theme("", "System")}{theme("light", "Light")}{theme("dark", "Dark")}
                </select>
            </label>
            <hr />
            {item("Save a backup", move || backup::save(state, document))}
            {item("Restore a backup…", move || _ = backup_picker.get_untracked().map(|it| it.click()))}
            {item("Reset Warren…", reset)}
        </div>
        {files::picker(picker, state, open)}
        {backup::picker(backup_picker, state, document)}
        // The arrow keys must not step the derivation behind it.
        <dialog class="text-to-copy" node_ref=dialog aria-label="Embed in a page" on:keydown=|event| event.stop_propagation()>
            <h2>"Embed in a page"</h2>
            <p>"Paste this into your notes. Readers get the spec and the step as they are now, and can edit a copy."</p>
            <textarea readonly rows="5" aria-label="HTML to paste" prop:value=move || snippet.get()></textarea>
            <div class="actions">
                {copy_button("Copy HTML", move || snippet.get_untracked())}
                <button on:click=move |_| _ = dialog.get_untracked().map(|it| it.close())>"Close"</button>
            </div>
        </dialog>
    }
}

fn item(label: &str, action: impl Fn() + 'static) -> AnyView {
    let action: Box<dyn Fn()> = Box::new(action);
    view! { <button popovertarget="menu" popovertargetaction="hide" on:click=move |_| action()>{label.to_owned()}</button> }
        .into_any()
}
