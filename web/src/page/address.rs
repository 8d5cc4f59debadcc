//! The address bar.

use leptos::prelude::window;
use warren_core::link::Shared;
use warren_web::links::to_fragment;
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
    window().history()?.replace_state_with_url(&JsValue::NULL, "", Some(link))
}

/// Notes what the address would have become, for a tab that is reloaded before it has caught up with an edit.
pub fn leave_correction(shared: &Shared) {
    if let Ok(Some(session)) = window().session_storage() {
        _ = session
            .set_item(&own_key(CORRECTION), &format!("{} {}", fragment().unwrap_or_default(), to_fragment(shared)));
    }
}

/// The fragment that this tab was last about to have in place of its present one.
pub fn take_correction() -> Option<String> {
    let session = window().session_storage().ok()??;
    let note = session.get_item(&own_key(CORRECTION)).ok()??;
    _ = session.remove_item(&own_key(CORRECTION));
    let (stale, fresh) = note.split_once(' ')?;
    (stale == fragment().unwrap_or_default()).then(|| fresh.to_owned())
}

fn page() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().to_owned()
}
