//! The Help button. The manual behind it is a part of its own, which is fetched at the first press.

mod article;
mod dialog;
mod reader;

use leptos::prelude::*;
use leptos::task::spawn_local;
use warren_web::parts::preload;
use wasm_bindgen_futures::JsFuture;

use crate::document::Document;
use crate::state::State;

const NOT_LOADED: &str = "Help could not be loaded. Is the connection down? Press Help to try again.";

#[component]
pub fn Help(state: State, document: Document) -> impl IntoView {
    let (is_loaded, is_open) = (RwSignal::new(false), RwSignal::new(false));
    let open = move |_| {
        spawn_local(async move {
            if JsFuture::from(preload("help")).await.is_err() {
                return state.notice.set(Some(NOT_LOADED.to_owned()));
            }
            if !is_loaded.get_untracked() {
                is_loaded.set(true);
            }
            is_open.set(true);
        });
    };
    view! {
        <button aria-haspopup="dialog" on:click=open>"Help"</button>
        {move || is_loaded.get().then(|| dialog::dialog(is_open, document))}
    }
}
