//! A witness's calls side by side, with the row where they part marked.

use leptos::prelude::*;
use warren_core::explain::{EvaluationRow, Evaluations};

use super::prose::prose;
use crate::document::Document;
use crate::state::{Pointer, State, Text};

pub fn evaluations(evaluations: &Evaluations, source: Signal<Text>, state: State, document: Document) -> AnyView {
    let Evaluations { calls, rows, omitted, sentence, .. } = evaluations;
    let omitted = (*omitted > 0).then(|| {
        let text = format!("⋯ {omitted} earlier row{} left out", if *omitted == 1 { "" } else { "s" });
        view! { <tr><td class="quiet" colspan=calls.len() + 1>{text}</td></tr> }
    });
    let calls = calls.iter().map(|call| view! { <th scope="col"><code>{call.clone()}</code></th> });
    view! {
        <div class="evaluations">
            <table>
                <thead><tr><td><h3>"The witness"</h3></td>{calls.collect_view()}</tr></thead>
                <tbody>{omitted}{rows.iter().map(|it| row(it, source, state, document)).collect_view()}</tbody>
            </table>
            <p class="quiet">{rows.iter().any(|it| it.parts).then(parting)}" "{prose(sentence)}</p>
        </div>
    }
    .into_any()
}

/// Marks a row, and the sentence that is about it.
fn parting() -> AnyView {
    view! { <span class="parting" role="img" aria-label="where the calls part">"▶"</span> }.into_any()
}

fn row(row: &EvaluationRow, source: Signal<Text>, state: State, document: Document) -> AnyView {
    let span = row.span;
    view! {
        <tr
            class:parts=row.parts
            on:mousemove=move |_| state.point_at(Some(Pointer::Term(source.get_untracked(), span)))
            on:mouseleave=move |_| state.point_at(None)
        >
            <th scope="row">
                {row.parts.then(parting)}
                <button title="Select it in the spec" on:click=move |_| document.jump_to(&source.get_untracked(), span)>
                    <code>{row.term.clone()}</code>
                </button>
            </th>
            {row.cells.iter().map(|cell| view! { <td>{prose(cell)}</td> }).collect_view()}
        </tr>
    }
    .into_any()
}
