//! Checked fixes, each applied by one click, and the way back from one.

use leptos::prelude::*;
use warren_core::explain::{Change, Fix};

use super::prose::prose;
use crate::document::Document;
use crate::state::{State, Text};

/// More changed rows than this are folded, so that the next fix stays in sight.
const MAX_OPEN_ROWS: usize = 4;

pub fn fixes(heading: &str, fixes: &[Fix], source: Signal<Text>, state: State, document: Document) -> AnyView {
    let offers = fixes.iter().map(|fix| offer(fix, source, state, document)).collect_view();
    view! { <div class="fixes"><h3>{prose(heading)}</h3><ul>{offers}</ul></div> }.into_any()
}

fn offer(fix: &Fix, source: Signal<Text>, state: State, document: Document) -> AnyView {
    let owned = fix.clone();
    let rows = view! { <ul class="changes">{fix.changes.iter().map(change).collect_view()}</ul> };
    let changes = match fix.changes.len() {
        0..=MAX_OPEN_ROWS => rows.into_any(),
        count => view! { <details><summary>{format!("{count} results change")}</summary>{rows}</details> }.into_any(),
    };
    view! {
        <li class="fix">
            <button
                class="action"
                aria-label=format!("Apply: {}", fix.title.replace('`', ""))
                disabled=move || state.text.get() != source.get()
                on:click=move |_| document.apply(&source.get_untracked(), &owned)
            >
                "Apply"
            </button>
            <div>
                <b>{prose(&fix.title)}</b>
                {changes}
                <p class="quiet">{prose(&fix.sentence)}</p>
            </div>
        </li>
    }
    .into_any()
}

fn change(change: &Change) -> AnyView {
    view! { <li>{prose(&format!("`{}`: from `{}` to `{}`", change.call, change.before, change.after))}</li> }.into_any()
}

#[component]
pub fn Applied(document: Document) -> impl IntoView {
    move || {
        document.applied.get().map(|title| {
            view! {
                <div class="notice applied" role="status">
                    <p>"Applied: "{prose(&title)}"."</p>
                    <button on:click=move |_| document.undo()>"Undo"</button>
                </div>
            }
        })
    }
}
