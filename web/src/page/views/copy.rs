//! A button that copies a text, and says when it has.

use std::time::Duration;

use leptos::html::{Dialog, Textarea};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::Event;

use crate::timer::Timer;

const CONFIRM_FOR: Duration = Duration::from_secs(2);

pub fn copy_button(label: &'static str, text: impl Fn() -> String + 'static) -> AnyView {
    let (copied, timer) = (RwSignal::new(false), Timer::new());
    let refused = RwSignal::new(None);
    let copy = move |_| {
        let text = text();
        spawn_local(async move {
            // A page served over plain HTTP has no clipboard.
            let clipboard = window().navigator().clipboard();
            if clipboard.is_undefined() || JsFuture::from(clipboard.write_text(&text)).await.is_err() {
                refused.try_set(Some(text));
            } else if copied.try_set(true).is_none() {
                timer.start(CONFIRM_FOR, move || _ = copied.try_set(false));
            }
        });
    };
    view! {
        <button class="copy" aria-live="polite" on:click=copy>
            {move || if copied.get() { "Copied" } else { label }}
        </button>
        {move || refused.get().map(|text| by_hand(text, refused))}
    }
    .into_any()
}

/// Shows all of the text, selected. `prompt()` would cut it at 2,000 characters.
fn by_hand(text: String, refused: RwSignal<Option<String>>) -> AnyView {
    let (dialog, area) = (NodeRef::<Dialog>::new(), NodeRef::<Textarea>::new());
    Effect::new(move || {
        if let (Some(dialog), Some(area)) = (dialog.get(), area.get()) {
            _ = dialog.show_modal();
            // Leptos would set `prop:value` later, and so undo the selection.
            area.set_value(&text);
            area.select();
        }
    });
    view! {
        <dialog class="text-to-copy" aria-label="Copy by hand" node_ref=dialog on:close=move |_: Event| refused.set(None)>
            <h2>"Copy by hand"</h2>
            <p>"The browser would not copy this for you. All of it is selected."</p>
            <textarea readonly rows="5" aria-label="Text to copy" node_ref=area></textarea>
            <div class="actions">
                <button on:click=move |_| _ = dialog.get_untracked().map(|it| it.close())>"Close"</button>
            </div>
        </dialog>
    }
    .into_any()
}
