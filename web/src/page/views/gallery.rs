//! The menu of examples and of the user's drafts.

use leptos::prelude::*;
use warren_core::link::Shared;
use warren_web::drafts::title;
use warren_web::gallery::{EXAMPLES, GROUPS};
use warren_web::work::Work;

use crate::document::Document;
use crate::storage;

#[component]
pub fn Gallery(document: Document) -> impl IntoView {
    let drafts = RwSignal::new(Vec::new());
    let refresh = move |_| {
        document.save();
        drafts.set(storage::drafts());
    };
    let item = move |title: String, blurb: String, shared: Shared| {
        let open = move |_| document.open(shared.clone());
        view! {
            <li>
                <button popovertarget="gallery" popovertargetaction="hide" on:click=open>
                    <b>{title}</b>
                    <span>{blurb}</span>
                </button>
            </li>
        }
    };
    let group = |heading: &'static str| {
        let examples = EXAMPLES.iter().filter(|it| it.group() == heading);
        let items = examples.map(|it| item(it.title.into(), it.blurb.into(), it.opening())).collect_view();
        view! { <div><h2>{heading}</h2><ul class="examples">{items}</ul></div> }
    };
    let draft = move |work: Work| {
        let (text, program) = match (&work.beside.lazy, &work.beside.program) {
            (Some(lazy), _) if work.spec.is_empty() => (lazy, ", a lazy program".to_owned()),
            (Some(program), _) | (_, Some(program)) => (&work.spec, format!(", on {}", title(program))),
            (None, None) => (&work.spec, String::new()),
        };
        let lines = text.lines().count();
        item(title(text), format!("{lines} line{}{program}", if lines == 1 { "" } else { "s" }), work.into())
    };
    view! {
        <button popovertarget="gallery" on:click=refresh>"Examples"</button>
        <nav id="gallery" class="menu" popover="auto" aria-label="Examples and drafts">
            {GROUPS.map(group)}
            <div>
                <h2>"Your drafts"</h2>
                <p>"What you write is kept here, in this browser, when you open something else."</p>
                <ul class="drafts">{move || drafts.get().into_iter().map(draft).collect_view()}</ul>
            </div>
        </nav>
    }
}
