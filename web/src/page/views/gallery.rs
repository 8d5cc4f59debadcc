//! The menu of examples and of the user's drafts.

use leptos::prelude::*;
use warren_core::link::Shared;
use warren_web::drafts::title;
use warren_web::gallery::EXAMPLES;

use crate::document::Document;
use crate::storage;

#[component]
pub fn Gallery(document: Document) -> impl IntoView {
    let drafts = RwSignal::new(Vec::new());
    let refresh = move |_| {
        document.save();
        drafts.set(storage::drafts());
    };
    let item = move |title: String, blurb: String, source: String| {
        let open = move |_| document.open(Shared::new(source.clone()));
        view! {
            <li>
                <button popovertarget="gallery" popovertargetaction="hide" on:click=open>
                    <b>{title}</b>
                    <span>{blurb}</span>
                </button>
            </li>
        }
    };
    let examples = EXAMPLES.iter().map(|it| item(it.title.into(), it.blurb.into(), it.source.into())).collect_view();
    let draft = move |text: String| {
        let lines = text.lines().count();
        item(title(&text), format!("{lines} line{}", if lines == 1 { "" } else { "s" }), text)
    };
    view! {
        <button popovertarget="gallery" on:click=refresh>"Examples"</button>
        <nav id="gallery" class="menu" popover="auto" aria-label="Examples and drafts">
            <div>
                <h2>"Examples"</h2>
                <ul class="examples">{examples}</ul>
            </div>
            <div>
                <h2>"Your drafts"</h2>
                <p>"What you write is kept here, in this browser, when you open something else."</p>
                <ul class="drafts">{move || drafts.get().into_iter().map(draft).collect_view()}</ul>
            </div>
        </nav>
    }
}
