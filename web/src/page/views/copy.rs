//! A button that copies a text, and says when it has.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use crate::timer::Timer;

const CONFIRM_FOR: Duration = Duration::from_secs(2);

pub fn copy_button(label: &'static str, text: impl Fn() -> String + 'static) -> AnyView {
    let (copied, timer) = (RwSignal::new(false), Timer::new());
    let copy = move |_| {
        let text = text();
        spawn_local(async move {
            // A page served over plain HTTP has no clipboard.
            let clipboard = window().navigator().clipboard();
            if clipboard.is_undefined() || JsFuture::from(clipboard.write_text(&text)).await.is_err() {
                _ = window().prompt_with_message_and_default("The browser would not copy this. Copy it here:", &text);
            } else if copied.try_set(true).is_none() {
                timer.start(CONFIRM_FOR, move || _ = copied.try_set(false));
            }
        });
    };
    view! {
        <button class="copy" aria-live="polite" on:click=copy>
            {move || if copied.get() { "Copied" } else { label }}
        </button>
    }
    .into_any()
}
