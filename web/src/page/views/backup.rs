//! Saves all of the user's work as a file, and restores it.

use leptos::html::Input;
use leptos::prelude::*;
use warren_web::backup::Backup;

use super::files;
use crate::document::Document;
use crate::state::State;
use crate::storage;

const NO_ROOM: &str = "this browser's storage is full, switched off or unreadable";

pub fn save(state: State, document: Document) {
    document.save();
    files::save(state, "warren-backup.json", &storage::backup().to_json());
}

/// A hidden input, to be clicked, that restores the file chosen.
pub fn picker(input: NodeRef<Input>, state: State, document: Document) -> AnyView {
    let restore = move |(name, json): (String, String)| {
        document.save();
        let outcome = Backup::from_json(&json).and_then(|it| storage::restore(it).map_err(|_| NO_ROOM));
        // A restored answer takes the place of the open lesson's starter.
        if outcome.is_ok() && document.lesson.read_untracked().is_some() {
            document.open(document.to_shared());
        }
        let refusal = |why| format!("{name} was not restored: {why}. Your work is as it was.");
        state.notice.set(Some(outcome.unwrap_or_else(refusal)));
    };
    files::picker(input, state, Callback::new(restore))
}
