//! The address bar.

use leptos::prelude::window;
use warren_core::link::Shared;
use warren_web::links::{from_fragment, to_fragment};
use warren_web::protocol::to_json;
use wasm_bindgen::JsValue;

const EMBED: &str = "embed";
const CORRECTION: &str = "warren.address";

/// Whether the page is to fit an iframe.
pub fn is_embedded() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&']).any(|part| part.split('=').next() == Some(EMBED))
}

/// A key of storage that no other copy of Warren on this host uses: `name`, and the folder that the page is in.
pub fn own_key(name: &str) -> String {
    let path = window().location().pathname().unwrap_or_default();
    format!("{name} {}", path.trim_end_matches(|it| it != '/'))
}

pub fn link(shared: &Shared) -> String {
    format!("{}#{}", page(), to_fragment(shared))
}

pub fn embed_link(shared: &Shared) -> String {
    format!("{}?{EMBED}#{}", page(), to_fragment(shared))
}

pub fn fragment() -> Option<String> {
    window().location().hash().ok().filter(|it| !it.is_empty())
}

pub fn replace(link: &str) -> Result<(), JsValue> {
    // Even a change to the same address would cancel a Back or Forward that is under way.
    if window().location().href()? == link {
        return Ok(());
    }
    window().history()?.replace_state_with_url(&JsValue::NULL, "", Some(link))
}

/// Adds an entry to the tab's history.
pub fn push(link: &str) -> Result<(), JsValue> {
    window().history()?.push_state_with_url(&JsValue::NULL, "", Some(link))
}

/// Notes what the address would have come to hold, for a tab that is reloaded before it has caught up with an edit.
/// It is noted as JSON, since the code that packs links may not be loaded, and a closing page cannot fetch it.
pub fn leave_correction(shared: &Shared) {
    if let Ok(Some(session)) = window().session_storage() {
        _ = session.set_item(&own_key(CORRECTION), &format!("{} {}", fragment().unwrap_or_default(), to_json(shared)));
    }
}

/// What this tab's address was last about to hold, in place of what it does. A reload takes the address as it begins,
/// so it may come with one that the page replaced just before it closed.
pub fn take_correction() -> Option<Shared> {
    let session = window().session_storage().ok()??;
    let note = session.get_item(&own_key(CORRECTION)).ok()??;
    _ = session.remove_item(&own_key(CORRECTION));
    let (_, fresh) = note.split_once(' ').filter(|(last, _)| is_reload() || *last == fragment().unwrap_or_default())?;
    // Earlier releases noted a fragment.
    serde_json::from_str(fresh).ok().or_else(|| from_fragment(fresh).ok())
}

fn is_reload() -> bool {
    let entry = window().performance().map(|it| it.get_entries_by_type("navigation").get(0));
    entry.and_then(|it| js_sys::Reflect::get(&it, &"type".into()).ok()).is_some_and(|it| it == "reload")
}

fn page() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().to_owned()
}
