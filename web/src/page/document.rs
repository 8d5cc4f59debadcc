//! The open document: takes edits, examples and links, and saves drafts and the address.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use warren_core::Span;
use warren_core::explain::Fix;
use warren_core::lesson::Lesson;
use warren_core::link::{Shared, View};
use warren_web::gallery::{EXAMPLES, Example};
use warren_web::languages::while_::bundled;
use warren_web::languages::{Language, WHILE};
use warren_web::lessons::opening;
use warren_web::links;
use warren_web::offsets::to_byte;
use warren_web::proof::step_at;
use warren_web::texts::have_same_texts;
use warren_web::walk::line_at;
use warren_web::work::Work;
use web_sys::HtmlElement;

use crate::address;
use crate::checker::Checker;
use crate::deferred::with_tools;
use crate::editor::Editor;
use crate::language::language;
use crate::reactive::{effect, on_change};
use crate::scroll::focus;
use crate::settings::Settings;
use crate::state::{Pointer, State, Text};
use crate::storage::{self, NotSaved};
use crate::timer::Timer;

/// The pause in typing after which the text is saved, and a long one checked.
const TYPING_PAUSE: Duration = Duration::from_millis(200);
/// Browsers limit how often the address may change.
const ADDRESS_PAUSE: Duration = Duration::from_millis(150);
/// Sending or packing a long text takes long enough to be felt, so both wait for a break in typing.
const LONG_TEXT_BYTES: usize = 100_000;
const LONG_TEXT_PAUSE: Duration = Duration::from_secs(2);
const NOT_SAVED: &str =
    "This browser is not saving your drafts. The address holds your text: copy the link to keep it.";

#[derive(Clone, Copy)]
pub struct Document {
    state: State,
    checker: Checker,
    editor: StoredValue<Option<Editor>, LocalStorage>,
    /// The text as last opened or saved, whose draft the next save replaces.
    saved: StoredValue<Option<Work>>,
    /// Whether this tab wrote that draft, and so must see that it is still there on leaving it.
    is_own_draft: StoredValue<bool>,
    /// Whether anything has changed since the address was last read.
    has_left_address: StoredValue<bool>,
    warned_of_storage: StoredValue<bool>,
    /// The text as of the last pause in typing.
    pub paused_text: RwSignal<Text>,
    /// The text of the lesson that is being answered.
    pub lesson: RwSignal<Option<Text>>,
    /// The latest link to what is shown, for the full page.
    pub link: RwSignal<String>,
    /// The file that the text came from.
    pub file_name: StoredValue<Option<String>>,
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
            is_own_draft: StoredValue::new(false),
            has_left_address: StoredValue::new(false),
            warned_of_storage: StoredValue::new(false),
            paused_text: RwSignal::new(Text::default()),
            lesson: RwSignal::new(None),
            link: RwSignal::new(String::new()),
            file_name: StoredValue::new(None),
            applied: RwSignal::new(None),
            typing: Timer::new(),
            addressing: Timer::new(),
        }
    }

    /// Puts the editor in `parent`, with the link in the address, else the latest draft, else the first example.
    pub fn start(self, parent: &HtmlElement, settings: RwSignal<Settings>) {
        let correction = address::take_correction();
        let is_corrected = correction.is_some();
        let linked = correction.or_else(|| self.read_link(address::fragment()));
        let is_first_visit = linked.is_none() && storage::drafts().is_empty() && !address::is_embedded();
        let shared = linked.map_or_else(latest_draft, resumed);
        let on_edit = move |text: String, replaced_all| self.edit(text.into(), replaced_all);
        let on_point = move |offset| self.point_at_source(offset);
        let editor = Editor::mount(parent, &shared.spec, on_edit, on_point, language(self.state));
        self.editor.set_value(Some(editor));
        self.adopt(shared);
        self.state.layout.shows_start.set(is_first_visit);
        if is_corrected || address::is_embedded() {
            self.has_left_address.set_value(true);
            with_tools(move || _ = self.update_address());
        }

        let state = self.state;
        effect(move || self.show_report());
        effect(move || {
            let plain = settings.read().plain;
            self.with_editor(|editor| editor.set_plain(plain));
        });
        // A memo, so that a mouse moving about does not scroll the editor back to the same span again and again.
        let lit = Memo::new(move |_| {
            // An edit puts the light out, so it would blink at each key.
            let is_typing = self.checker.is_typing.get();
            state.lit_source().filter(|(source, _)| !is_typing && *source == state.text.get()).unwrap_or_default()
        });
        effect(move || {
            let (text, spans) = lit.get();
            self.with_editor(|editor| editor.light_spans(&text, &spans));
        });
        on_change(
            move || _ = (state.text.track(), state.programs.track(), state.choice.track()),
            move || self.update_address_soon(),
        );
        window_event_listener(ev::hashchange, move |event| {
            self.has_left_address.set_value(false);
            // The address itself may have been replaced since, by a late update for the last text.
            self.follow_address(event.new_url().split_once('#').map(|it| it.1).filter(|it| !it.is_empty()));
        });
        window_event_listener(ev::pagehide, move |_| {
            self.leave();
            if self.has_left_address.get_value() && !address::is_embedded() {
                address::leave_correction(&self.to_shared());
            }
        });
    }

    /// Replaces the text. The old one stays a draft or an answer, is where Back leads and, outside lessons, is one undo away.
    pub fn open(self, shared: Shared) {
        let left = self.update_address();
        self.arrive_at(shared);
        let link = address::link(&self.to_shared());
        if link != left && !address::is_embedded() {
            // If this fails, the address is still replaced.
            _ = address::push(&link);
        }
    }

    /// Opens a bundled analysis on the program at hand.
    pub fn change_analysis(self, example: &Example) {
        let state = self.state;
        let mut shared = example.on(state.programs.read_untracked().get(WHILE).map_or(WHILE.sample, |it| it));
        shared.run = shared.run.map(|it| WHILE.carry_over(state.request.get_untracked(), it));
        let (was_bundled, folds_spec) =
            (bundled(&state.text.get_untracked()).is_some(), state.layout.folds_spec.get_untracked());
        let earlier = self.work();
        let is_draft = was_bundled && storage::drafts().iter().any(|it| it.has_texts_of(&earlier));
        self.open(shared);
        state.layout.folds_spec.set(folds_spec);
        // A program's draft follows it from one bundled analysis to the next.
        if is_draft {
            self.saved.set_value(Some(earlier));
            self.save();
        }
    }

    /// Opens what the address has come to hold, by a link or by Back.
    fn follow_address(self, fragment: Option<&str>) {
        let Some(fragment) = fragment else {
            self.arrive_at(latest_draft());
            return self.state.layout.shows_start.set(storage::drafts().is_empty());
        };
        let is_template = fragment.starts_with("new=");
        if let Some(shared) = self.read_link(Some(format!("#{fragment}"))) {
            self.arrive_at(shared);
        }
        if is_template {
            request_animation_frame(|| focus(".sources .editor :is(.cm-content, textarea)"));
        }
    }

    fn arrive_at(self, shared: Shared) {
        self.state.notice.set(None);
        self.leave();
        self.replace(resumed(shared));
    }

    /// Goes back to the lesson's starter. The answer so far becomes a draft.
    pub fn restart_lesson(self) {
        let Some(lesson) = self.lesson.get_untracked() else { return };
        self.leave();
        self.replace(opening(&lesson));
        self.saved.set_value(None);
        self.save();
    }

    pub fn close_lesson(self) {
        self.open(latest_draft());
    }

    /// Remembers that the open lesson has been solved.
    pub fn solve(self) {
        if let Some(lesson) = self.lesson.get_untracked() {
            self.warn_if(storage::solve(&lesson));
        }
    }

    /// Deletes all that is stored, and opens the first example.
    pub fn reset(self) {
        storage::clear();
        self.state.notice.set(None);
        self.replace(latest_draft());
    }

    /// Types at the cursor.
    pub fn insert(self, text: &str) {
        self.with_editor(|editor| editor.insert(text));
    }

    /// Selects a stretch of `source` in the editor, unless the text has changed since.
    pub fn jump_to(self, source: &Text, span: Span) {
        if *self.state.text.read_untracked() == *source {
            self.with_editor(|editor| editor.select_span(source, span));
        }
    }

    /// The same for a stretch that the findings name.
    pub fn jump_to_finding(self, span: Span) {
        if let Some(findings) = self.state.findings.get_untracked() {
            self.jump_to(&findings.source.spec, span);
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

    /// All that a link holds.
    pub fn to_shared(self) -> Shared {
        let mut shared = self.state.to_shared();
        shared.lesson = self.lesson.get_untracked().map(|it| it.to_string());
        // An example opens on the same verdict or run anyway, and its link is shorter without.
        let choice = self.state.choice.get_untracked();
        if choice.question.is_none() && links::short_name(&shared).is_some() {
            (shared.question, shared.run) = (None, choice.run);
        }
        shared
    }

    /// Makes the address a link to what is shown, and returns it. An embedded page keeps the one its author gave it.
    pub fn update_address(self) -> String {
        let link = address::link(&self.to_shared());
        if !address::is_embedded() && address::replace(&link).is_err() {
            self.state.notice.set(Some("The browser refused to put this spec in the address.".to_owned()));
        }
        self.link.set(link.clone());
        link
    }

    pub fn save(self) {
        let (work, saved, lesson) = (self.work(), self.saved.get_value(), self.lesson.get_untracked());
        if saved.as_ref().is_none_or(|it| !it.has_texts_of(&work)) {
            self.warn_if(storage::save(lesson.as_deref(), &work, saved.as_ref()));
            self.is_own_draft.set_value(true);
        } else if saved.as_ref() != Some(&work) {
            storage::note_place(lesson.as_deref(), &work);
        }
        self.saved.set_value(Some(work));
    }

    fn work(self) -> Work {
        self.state.to_shared().into()
    }

    /// Saves the text for the last time. Another tab may have opened its draft, and edited that into something else.
    fn leave(self) {
        self.save();
        let work = self.work();
        let is_it = |other: Work| other.has_texts_of(&work);
        let is_answer = (self.lesson.get_untracked())
            .is_some_and(|it| is_it(opening(&it).into()) || storage::answers().answer(&it).is_some_and(is_it));
        if self.is_own_draft.get_value() && !is_answer && !storage::drafts().into_iter().any(is_it) {
            self.warn_if(storage::save(None, &work, None));
        }
    }

    /// Warns once for each spell of failures.
    fn warn_if(self, outcome: Result<(), NotSaved>) {
        if outcome.is_err() && !self.warned_of_storage.get_value() && !address::is_embedded() {
            self.state.notice.set(Some(NOT_SAVED.to_owned()));
        }
        self.warned_of_storage.set_value(outcome.is_err());
    }

    fn update_address_soon(self) {
        let is_long = self.is_long();
        self.has_left_address.set_value(true);
        self.addressing.start(if is_long { LONG_TEXT_PAUSE } else { ADDRESS_PAUSE }, move || {
            with_tools(move || _ = self.update_address())
        });
    }

    fn replace(self, shared: Shared) {
        self.with_editor(|editor| {
            editor.open(&shared.spec);
            // Undoing would make one lesson's answer that of another, or bring back the empty spec of a program alone.
            if self.lesson.read_untracked().as_deref() != shared.lesson.as_deref()
                || self.state.alone.read_untracked().is_some()
            {
                editor.forget_history();
            }
        });
        self.adopt(shared);
    }

    fn adopt(self, shared: Shared) {
        // Spans must fit the editor's text, in which line ends are normalised.
        let text: Text = self.with_editor(Editor::text).unwrap_or_default().into();
        self.applied.set(None);
        self.is_own_draft.set_value(false);
        self.file_name.set_value(None);
        self.lesson.set(shared.lesson.as_deref().map(Text::from));
        self.state.reset(text, shared);
        self.saved.set_value(Some(self.work()));
        self.check_now();
    }

    /// Takes the program pane's new text.
    pub fn edit_program(self, language: &Language, text: &str, replaced_all: bool) {
        self.begin_edit(replaced_all);
        self.state.set_program(language, text);
        self.end_edit();
    }

    fn edit(self, text: Text, replaced_all: bool) {
        self.begin_edit(replaced_all);
        self.state.text.set(text);
        if self.applied.read_untracked().is_some() {
            self.applied.set(None);
        }
        self.end_edit();
    }

    fn begin_edit(self, replaced_all: bool) {
        if replaced_all {
            self.leave();
            self.saved.set_value(None);
        }
        self.state.hold_selection();
    }

    fn end_edit(self) {
        if self.is_long() {
            self.typing.start(TYPING_PAUSE, move || self.check_now());
        } else {
            self.checker.check_typed();
            self.typing.start(TYPING_PAUSE, move || self.note_pause());
        }
    }

    fn check_now(self) {
        self.typing.cancel();
        self.note_pause();
        self.checker.check();
    }

    fn note_pause(self) {
        self.save();
        self.paused_text.set(self.state.text.get_untracked());
    }

    fn is_long(self) -> bool {
        untrack(|| self.state.source()).size() > LONG_TEXT_BYTES
    }

    fn read_link(self, fragment: Option<String>) -> Option<Shared> {
        let read =
            links::from_fragment(&fragment?).and_then(|shared| match shared.lesson.as_deref().map(Lesson::parse) {
                Some(Err(error)) => Err(format!("The lesson in this link cannot be read: {}.", error.message)),
                _ => Ok(shared),
            });
        read.map_err(|sentence| self.state.notice.set(Some(sentence))).ok()
    }

    fn show_report(self) {
        if let Some(findings) = self.state.findings.get().filter(|it| it.source.spec == self.state.text.get_untracked())
        {
            self.with_editor(|editor| editor.show_report(&findings.source.spec, &findings.report));
        }
    }

    fn point_at_source(self, offset: Option<u32>) {
        let (state, text) = (self.state, self.state.text.get_untracked());
        let step = offset.map(|it| to_byte(&text, it)).and_then(|byte| match state.view.get_untracked() {
            View::Derivation => step_at(
                &state.proof.get_untracked().filter(|_| untrack(|| state.proof.source()).spec == text)?.derivation,
                byte,
            ),
            View::Algorithm => line_at(
                state
                    .solving
                    .get_untracked()
                    .filter(|_| untrack(|| state.solving.source()).spec == text)?
                    .algorithm
                    .as_ref()?,
                byte,
            ),
        });
        self.state.point_at(step.map(Pointer::Source));
    }

    fn with_editor<T>(self, action: impl FnOnce(&Editor) -> T) -> Option<T> {
        self.editor.with_value(|editor| editor.as_ref().map(action))
    }
}

fn latest_draft() -> Shared {
    storage::drafts().into_iter().next().map_or_else(|| EXAMPLES[0].opening(), Shared::from)
}

/// Puts the user's own answer in place of a lesson's starter.
fn resumed(mut shared: Shared) -> Shared {
    let Some(lesson) = shared.lesson.clone() else { return shared };
    let starter = opening(&lesson);
    if let Some(answer) = storage::answers().answer(&lesson)
        && have_same_texts(&starter, &shared)
    {
        let names_a_place = shared != starter;
        answer.resume(&mut shared, names_a_place);
    }
    shared
}
