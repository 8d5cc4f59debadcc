//! The title bar, with the gallery and the share button, and the notice below it.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use super::gallery::Gallery;
use crate::document::Document;
use crate::state::State;
use crate::timer::Timer;

#[component]
pub fn Header(state: State, document: Document) -> impl IntoView {
    let notice = move || {
        state.notice.get().map(|text| {
            view! {
                <div class="notice" role="alert">
                    <p>{text}</p>
                    <button on:click=move |_| state.notice.set(None)>"Dismiss"</button>
                </div>
            }
        })
    };
    view! {
        <header class="masthead">
            <h1>"Warren"</h1>
            <p>"Is this function monotone, and why?"</p>
            <Gallery document />
            <CopyLink state document />
        </header>
        {notice}
    }
}

#[component]
fn CopyLink(state: State, document: Document) -> impl IntoView {
    const CONFIRM_FOR: Duration = Duration::from_secs(2);
    let (copied, timer) = (RwSignal::new(false), Timer::new());
    let copy = move |_| {
        let link = document.update_address();
        spawn_local(async move {
            // A page served over plain HTTP has no clipboard.
            let clipboard = window().navigator().clipboard();
            if !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(&link)).await.is_ok() {
                copied.set(true);
                timer.start(CONFIRM_FOR, move || copied.set(false));
            } else {
                state.notice.set(Some("The browser would not copy the link. Copy it from the address bar.".to_owned()));
            }
        });
    };
    view! {
        <button class="copy-link" aria-live="polite" on:click=copy>
            {move || if copied.get() { "Copied" } else { "Copy link" }}
        </button>
    }
}
