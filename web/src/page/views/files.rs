//! Opens and saves the user's text files.

use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;
use warren_core::decode;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};

use crate::download::download;
use crate::state::State;

/// More than a spec may be, so that the core refuses a huge file without all of it being read.
const MAX_READ_BYTES: i32 = 32 << 20;

/// A hidden input, to be clicked. `open` gets the name and the text of the file chosen.
pub fn picker(input: NodeRef<Input>, state: State, open: Callback<(String, String)>) -> AnyView {
    let picked = move |event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|it| it.get(0)) {
            spawn_local(async move {
                match read(&file).await {
                    Ok(text) => _ = open.try_run((file.name(), text)),
                    Err(why) => state.notice.set(Some(format!("{} was not opened: {why}.", file.name()))),
                }
            });
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    };
    view! { <input type="file" hidden node_ref=input on:change=picked /> }.into_any()
}

/// Hands the user a file, or says that the browser would not.
pub fn save(state: State, name: &str, text: &str) {
    if download(name, text).is_err() {
        state.notice.set(Some("The browser would not save the file.".to_owned()));
    }
}

async fn read(file: &File) -> Result<String, String> {
    let unreadable = |_| "the browser could not read it".to_owned();
    let start = file.slice_with_i32_and_i32(0, MAX_READ_BYTES).map_err(unreadable)?;
    let buffer = JsFuture::from(start.array_buffer()).await.map_err(unreadable)?;
    decode(&js_sys::Uint8Array::new(&buffer).to_vec()).map_err(|it| format!("{}. Hint: {}", it.message, it.hint))
}
