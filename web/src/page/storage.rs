//! Keeps drafts in the browser's local storage. Each save reads them afresh, since another tab may have saved too.

use leptos::prelude::window;
use warren_web::drafts::Drafts;

const KEY: &str = "warren.drafts";

/// Storage is off or full, or holds drafts that this release cannot read and must not overwrite.
pub struct NotSaved;

/// The drafts, latest first.
pub fn drafts() -> Vec<String> {
    read().map(Drafts::into_texts).unwrap_or_default()
}

pub fn save(text: &str, edited_from: Option<&str>) -> Result<(), NotSaved> {
    let mut drafts = read()?;
    drafts.record(text, edited_from);
    storage()?.set_item(KEY, &drafts.to_json()).map_err(|_| NotSaved)
}

fn read() -> Result<Drafts, NotSaved> {
    match storage()?.get_item(KEY).map_err(|_| NotSaved)? {
        Some(json) => Drafts::from_json(&json).ok_or(NotSaved),
        None => Ok(Drafts::default()),
    }
}

fn storage() -> Result<web_sys::Storage, NotSaved> {
    window().local_storage().ok().flatten().ok_or(NotSaved)
}
