//! The menu of examples and of the user's drafts.

use leptos::prelude::*;
use leptos::task::spawn_local;
use warren_core::link::Shared;
use warren_web::drafts::title;
use warren_web::gallery::{examples, headings};
use warren_web::work::Work;

use super::backup;
use crate::document::Document;
use crate::state::State;
use crate::{persistence, storage};

const KEPT: &str =
    "Drafts and lesson answers are kept only in this browser, which has agreed not to delete them unasked.";
const AT_RISK: &str = "Drafts and lesson answers are kept only in this browser, which may delete them. \
    Safari does after seven days without a visit.";

#[component]
pub fn Gallery(state: State, document: Document) -> impl IntoView {
    let drafts = RwSignal::new(Vec::new());
    let warning = RwSignal::new(AT_RISK.to_owned());
    let refresh = move |_| {
        document.save();
        drafts.set(storage::drafts());
        spawn_local(
            async move { warning.set(if persistence::is_granted().await { KEPT } else { AT_RISK }.to_owned()) },
        );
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
        let examples = examples().filter(|it| it.heading() == heading);
        let items = examples.map(|it| item(it.title.into(), it.blurb.into(), it.opening())).collect_view();
        view! { <div><h2>{heading}</h2><ul class="examples">{items}</ul></div> }
    };
    let draft = move |work: Work| {
        let programs = &work.beside.programs;
        let (text, program) = match (programs.standing_alone(), programs.iter().next()) {
            (Some((language, text)), _) if work.spec.is_empty() => {
                (&**text, format!(", a {}", language.title.to_ascii_lowercase()))
            }
            (Some((_, program)), _) | (_, Some((_, program))) => (&*work.spec, format!(", on {}", title(program))),
            (None, None) => (&*work.spec, String::new()),
        };
        let lines = text.lines().count();
        item(title(text), format!("{lines} line{}{program}", if lines == 1 { "" } else { "s" }), work.into())
    };
    view! {
        <button popovertarget="gallery" on:click=refresh>"Examples"</button>
        <nav id="gallery" class="menu" popover="auto" aria-label="Examples and drafts">
            {headings().map(group).collect_view()}
            <div>
                <h2>"Your drafts"</h2>
                <p>{move || warning.get()}</p>
                <button class="back-up" on:click=move |_| backup::save(state, document)>"Save a backup"</button>
                <ul class="drafts">{move || drafts.get().into_iter().map(draft).collect_view()}</ul>
            </div>
        </nav>
    }
}
