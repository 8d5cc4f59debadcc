//! Keeps drafts, answers and settings in the browser's storage. Each save reads afresh: another tab may have saved too.

use std::cell::RefCell;

use leptos::prelude::window;
use warren_web::answers::Answers;
use warren_web::drafts::Drafts;
use warren_web::work::Work;

use crate::address::is_embedded;

const DRAFTS: &str = "warren.drafts";
const ANSWERS: &str = "warren.answers";
pub const SETTINGS: &str = "warren.settings";

thread_local! {
    /// What storage would not take, so that it lasts at least as long as the tab.
    static UNSAVED: RefCell<Drafts> = RefCell::default();
}

/// Storage is off or full, or holds something that this release cannot read and must not overwrite.
pub struct NotSaved;

/// The drafts, latest first.
pub fn drafts() -> Vec<Work> {
    let mut works = UNSAVED.with_borrow(Drafts::works);
    works.extend(read(DRAFTS, Drafts::from_json).unwrap_or_default().works());
    works
}

pub fn answers() -> Answers {
    read(ANSWERS, Answers::from_json).unwrap_or_default()
}

/// Saves work as the answer to a lesson, or else as a draft.
pub fn save(lesson: Option<&str>, work: &Work, edited_from: Option<&Work>) -> Result<(), NotSaved> {
    let outcome = match lesson {
        Some(lesson) => save_answer(lesson, work, edited_from),
        None => save_draft(work, edited_from),
    };
    let blank = Work::default();
    UNSAVED.with_borrow_mut(|it| it.record(if outcome.is_ok() { &blank } else { work }, edited_from));
    outcome
}

/// Notes the run and step of work that is saved already. The address has them too, so a failure loses nothing.
pub fn note_place(lesson: Option<&str>, work: &Work) {
    if let Some(lesson) = lesson {
        if let Ok(mut answers) = read(ANSWERS, Answers::from_json)
            && answers.note_place(lesson, work)
        {
            _ = set(ANSWERS, &answers.to_json());
        }
    } else if let Ok(mut drafts) = read(DRAFTS, Drafts::from_json)
        && drafts.note_place(work)
    {
        _ = set(DRAFTS, &drafts.to_json());
    }
}

pub fn solve(lesson: &str) -> Result<(), NotSaved> {
    let mut answers = read(ANSWERS, Answers::from_json)?;
    answers.solve(lesson);
    set(ANSWERS, &answers.to_json())
}

/// Removes all that Warren has stored, and nothing of other pages on the same host.
pub fn clear() {
    UNSAVED.take();
    if let Ok(storage) = storage() {
        [DRAFTS, ANSWERS, SETTINGS].into_iter().for_each(|key| drop(storage.remove_item(key)));
    }
}

pub fn read<T: Default>(key: &str, parse: fn(&str) -> Option<T>) -> Result<T, NotSaved> {
    storage()?.get_item(key).map_err(|_| NotSaved)?.map_or(Ok(T::default()), |json| parse(&json).ok_or(NotSaved))
}

pub fn set(key: &str, value: &str) -> Result<(), NotSaved> {
    storage()?.set_item(key, value).map_err(|_| NotSaved)
}

fn save_draft(work: &Work, edited_from: Option<&Work>) -> Result<(), NotSaved> {
    let mut drafts = read(DRAFTS, Drafts::from_json)?;
    drafts.record(work, edited_from);
    set(DRAFTS, &drafts.to_json())
}

fn save_answer(lesson: &str, work: &Work, edited_from: Option<&Work>) -> Result<(), NotSaved> {
    let mut answers = read(ANSWERS, Answers::from_json)?;
    if let Some(displaced) = answers.record(lesson, work, edited_from) {
        save_draft(&displaced, None)?;
    }
    set(ANSWERS, &answers.to_json())
}

/// An embedded page has none: it shows what its author chose, and leaves no trace.
fn storage() -> Result<web_sys::Storage, NotSaved> {
    window().local_storage().ok().flatten().filter(|_| !is_embedded()).ok_or(NotSaved)
}
