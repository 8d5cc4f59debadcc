//! Asks the browser not to delete what is stored.

use std::cell::Cell;

use leptos::prelude::window;
use web_sys::StorageManager;

thread_local! {
    static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
}

/// Firefox puts the question to the user, so it is asked once a visit, and only when there is work to keep.
pub fn request() {
    if !HAS_ASKED.replace(true) {
        _ = manager().map(|it| it.persist());
    }
}

/// Whether the browser has agreed.
pub async fn is_granted() -> bool {
    let Some(Ok(answer)) = manager().map(|it| it.persisted()) else { return false };
    wasm_bindgen_futures::JsFuture::from(answer).await.is_ok_and(|it| it.is_truthy())
}

/// There is none over plain HTTP.
fn manager() -> Option<StorageManager> {
    Some(window().navigator().storage()).filter(|it| !it.is_undefined())
}
