//! The page: an editor, and beside it what the core says of the text.
//!
//! [`state`] holds the signals, [`checker`] fills them from the workers, [`document`] keeps the text safe,
//! and [`views`] draws them.

mod address;
mod checker;
mod deferred;
mod document;
mod download;
mod editor;
mod lane;
mod language;
mod marker;
mod offline;
mod persistence;
mod reactive;
mod remote;
mod scroll;
mod settings;
mod state;
mod storage;
mod timer;
mod views;

fn main() {
    warren_web::parts::start();
    console_error_panic_hook::set_once();
    wasm_bindgen_futures::spawn_local(async {
        if address::fragment().is_some_and(|it| warren_web::links::opens_lesson(&it)) {
            // If this fails, the first use of a lesson tries again.
            _ = wasm_bindgen_futures::JsFuture::from(warren_web::parts::preload("lessons")).await;
        }
        if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
            placeholder.remove();
        }
        storage::copy_shared();
        leptos::mount::mount_to_body(views::App);
    });
}
