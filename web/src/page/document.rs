//! The text's comings and goings: edits, examples and links in; drafts and the address out.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use warren_core::Span;
use warren_core::explain::Fix;
use warren_core::link::{Shared, View};
use warren_web::gallery::EXAMPLES;
use warren_web::offsets::to_byte;
use warren_web::proof::step_at;
use warren_web::walk::line_at;
use wasm_bindgen::JsValue;
use web_sys::HtmlElement;

use crate::checker::Checker;
use crate::editor::Editor;
use crate::state::{Pointer, State, Text};
use crate::storage;
use crate::timer::Timer;

/// The pause in typing after which the text is checked and saved.
const TYPING_PAUSE: Duration = Duration::from_millis(200);
/// Browsers limit how often the address may change.
const ADDRESS_PAUSE: Duration = Duration::from_millis(150);
const NOT_SAVED: &str =
    "This browser is not saving your drafts. The address holds your text: copy the link to keep it.";

#[derive(Clone, Copy)]
pub struct Document {
    state: State,
    checker: Checker,
    editor: StoredValue<Option<Editor>, LocalStorage>,
    /// The text as last opened or saved, whose draft the next save replaces.
    saved: StoredValue<Option<Text>>,
    warned_of_storage: StoredValue<bool>,
    /// The title of the fix just applied, until the text changes again.
    pub applied: RwSignal<Option<String>>,
    typing: Timer,
    addressing: Timer,
}

impl Document {
    pub fn new(state: State, checker: Checker) -> Document {
        Document {
            state,
            checker,
            editor: StoredValue::new_local(None),
            saved: StoredValue::new(None),
            warned_of_storage: StoredValue::new(false),
            applied: RwSignal::new(None),
            typing: Timer::new(),
            addressing: Timer::new(),
        }
    }

    /// Puts the editor in `parent`, with the link in the address, else the latest draft, else the first example.
    pub fn start(self, parent: &HtmlElement) {
        let shared = self.read_address().unwrap_or_else(|| {
            Shared::new(storage::drafts().into_iter().next().unwrap_or_else(|| EXAMPLES[0].source.to_owned()))
        });
        let on_edit = move |text: String, replaced_all| self.edit(text.into(), replaced_all);
        let editor = Editor::mount(parent, &shared.spec, on_edit, move |offset| self.point_at_source(offset));
        self.editor.set_value(Some(editor));
        self.adopt(shared);

        let state = self.state;
        Effect::new(move || self.show_diagnostics());
        // A memo, so that a mouse moving about does not scroll the editor back to the same span again and again.
        let lit = Memo::new(move |_| {
            let text = state.text.get();
            let spans = state.lit_source().filter(|(source, _)| *source == text).map(|(_, spans)| spans);
            (text, spans.unwrap_or_default())
        });
        Effect::new(move || {
            let (text, spans) = lit.get();
            self.with_editor(|editor| editor.light_spans(&text, &spans));
        });
        Effect::watch(
            move || (state.text.track(), state.choice.track()),
            move |_, _, _| self.addressing.start(ADDRESS_PAUSE, move || _ = self.update_address()),
            false,
        );
        window_event_listener(ev::hashchange, move |_| {
            if let Some(shared) = self.read_address() {
                self.open(shared);
            }
        });
        window_event_listener(ev::pagehide, move |_| self.save());
    }

    /// Replaces the text. The old one stays a draft, and one undo away.
    pub fn open(self, shared: Shared) {
        self.typing.cancel();
        self.save();
        self.state.notice.set(None);
        self.with_editor(|editor| editor.open(&shared.spec));
        self.adopt(shared);
    }

    /// Selects a stretch of `source` in the editor, unless the text has changed since.
    pub fn jump_to(self, source: &Text, span: Span) {
        if *self.state.text.read_untracked() == *source {
            self.with_editor(|editor| editor.select_span(source, span));
        }
    }

    /// Applies a fix that was made for `source`, unless the text has changed since.
    pub fn apply(self, source: &Text, fix: &Fix) {
        if *self.state.text.read_untracked() == *source {
            self.with_editor(|editor| editor.make_edits(source, &fix.edits));
            self.applied.set(Some(fix.title.clone()));
            self.check_now();
        }
    }

    pub fn undo(self) {
        self.with_editor(Editor::undo);
        self.check_now();
    }

    /// Makes the address a link to what is shown, and returns it.
    pub fn update_address(self) -> String {
        let here = window().location().href().unwrap_or_default();
        let link = format!("{}#{}", here.split('#').next().unwrap_or_default(), self.state.to_shared().to_fragment());
        let replaced = window().history().and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&link)));
        if replaced.is_err() {
            self.state.notice.set(Some("The browser refused to put this spec in the address.".to_owned()));
        }
        link
    }

    pub fn save(self) {
        let (text, saved) = (self.state.text.get_untracked(), self.saved.get_value());
        if saved.as_ref() == Some(&text) {
            return;
        }
        if storage::save(&text, saved.as_deref()).is_ok() {
            self.saved.set_value(Some(text));
        } else if !self.warned_of_storage.get_value() {
            self.warned_of_storage.set_value(true);
            self.state.notice.set(Some(NOT_SAVED.to_owned()));
        }
    }

    fn adopt(self, shared: Shared) {
        // Spans must fit the editor's text, in which line ends are normalised.
        let text: Text = self.with_editor(Editor::text).unwrap_or_default().into();
        self.saved.set_value(Some(text.clone()));
        self.applied.set(None);
        self.state.reset(text, shared);
        self.checker.check();
    }

    fn edit(self, text: Text, replaced_all: bool) {
        if replaced_all {
            self.save();
            self.saved.set_value(None);
        }
        self.state.hold_selection();
        self.state.text.set(text);
        self.applied.set(None);
        self.typing.start(TYPING_PAUSE, move || self.check_now());
    }

    fn check_now(self) {
        self.typing.cancel();
        self.save();
        self.checker.check();
    }

    fn read_address(self) -> Option<Shared> {
        let fragment = window().location().hash().ok().filter(|it| !it.is_empty())?;
        Shared::from_fragment(&fragment).inspect_err(|error| self.state.notice.set(Some(error.to_string()))).ok()
    }

    fn show_diagnostics(self) {
        if let Some(findings) = self.state.findings.get().filter(|it| it.source == self.state.text.get_untracked()) {
            self.with_editor(|editor| editor.show_diagnostics(&findings.source, &findings.report.diagnostics));
        }
    }

    fn point_at_source(self, offset: Option<u32>) {
        let (state, text) = (self.state, self.state.text.get_untracked());
        let step = offset.map(|it| to_byte(&text, it)).and_then(|byte| match state.view.get_untracked() {
            View::Derivation => step_at(&state.proof.get_untracked().filter(|it| it.source == text)?.derivation, byte),
            View::Algorithm => {
                line_at(state.run.get_untracked().filter(|it| it.source == text)?.algorithm.as_ref()?, byte)
            }
        });
        self.state.point_at(step.map(Pointer::Source));
    }

    fn with_editor<T>(self, action: impl FnOnce(&Editor) -> T) -> Option<T> {
        self.editor.with_value(|editor| editor.as_ref().map(action))
    }
}
