//! Keeps drafts, answers and settings in the browser's storage. Each save reads afresh: another tab may have saved too.
//!
//! Each copy of Warren on a host has keys of its own. The first release used one set for all. Nothing says whose
//! those are, so each copy starts from them, and none changes them.

use std::cell::RefCell;

use leptos::prelude::window;
use warren_web::answers::Answers;
use warren_web::backup::Backup;
use warren_web::drafts::Drafts;
use warren_web::work::Work;

use crate::address::{is_embedded, own_key};
use crate::persistence;

const DRAFTS: &str = "warren.drafts";
const ANSWERS: &str = "warren.answers";
pub const SETTINGS: &str = "warren.settings";
const KEYS: [&str; 3] = [DRAFTS, ANSWERS, SETTINGS];
/// What a reset leaves. With no value at all, the shared one would come back.
const CLEARED: &str = "";

thread_local! {
    /// What storage would not take, so that it lasts at least as long as the tab.
    static UNSAVED: RefCell<Drafts> = RefCell::default();
}

/// Storage is off or full, or holds something that this release cannot read and must not overwrite.
pub struct NotSaved;

/// Takes a copy of what is under the shared keys, before a reset in an earlier release can delete it.
pub fn copy_shared() {
    let Ok(storage) = storage() else { return };
    for key in KEYS {
        if let (Ok(None), Ok(Some(shared))) = (storage.get_item(&own_key(key)), storage.get_item(key)) {
            // If there is no room, `read` still finds the shared value.
            _ = set(key, &shared);
        }
    }
}

/// Whether there is work under the shared keys, which a reset leaves.
pub fn has_shared() -> bool {
    storage().is_ok_and(|storage| [DRAFTS, ANSWERS].iter().any(|key| matches!(storage.get_item(key), Ok(Some(_)))))
}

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
    if outcome.is_ok() {
        persistence::request();
    }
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

/// All work, with the drafts that storage would not take.
pub fn backup() -> Backup {
    let mut all = Drafts::default();
    all.append(drafts());
    Backup::new(all, answers())
}

/// Adds a backup's work to what is stored, and says what was added.
pub fn restore(backup: Backup) -> Result<String, NotSaved> {
    let (mut drafts, mut answers) = (read(DRAFTS, Drafts::from_json)?, read(ANSWERS, Answers::from_json)?);
    let earlier_drafts = drafts.to_json();
    let sentence = backup.restore(&mut drafts, &mut answers);
    set(DRAFTS, &drafts.to_json())?;
    set(ANSWERS, &answers.to_json()).inspect_err(|_| _ = set(DRAFTS, &earlier_drafts))?;
    persistence::request();
    Ok(sentence)
}

/// Removes all that this copy of Warren has stored, and nothing of other pages on the same host.
pub fn clear() {
    UNSAVED.take();
    KEYS.into_iter().for_each(|key| _ = set(key, CLEARED));
}

pub fn read<T: Default>(key: &str, parse: fn(&str) -> Option<T>) -> Result<T, NotSaved> {
    let get = |key: &str| storage()?.get_item(key).map_err(|_| NotSaved);
    match get(&own_key(key))?.map_or_else(|| get(key), |own| Ok(Some(own)))? {
        Some(json) if json != CLEARED => parse(&json).ok_or(NotSaved),
        _ => Ok(T::default()),
    }
}

pub fn set(key: &str, value: &str) -> Result<(), NotSaved> {
    storage()?.set_item(&own_key(key), value).map_err(|_| NotSaved)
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
