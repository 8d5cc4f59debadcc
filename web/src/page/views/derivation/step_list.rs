//! A derivation's text form: numbered steps, each naming its premises.

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::derivation::Step;
use warren_web::walk::window;

use crate::scroll::reveal;
use crate::state::State;
use crate::views::prose::prose;
use crate::views::tree::rule_label;

const MAX_LINES: usize = 300;

#[component]
pub fn StepList(state: State) -> impl IntoView {
    let shown = Memo::new(move |_| state.position().map(|(step, count)| window(0..count, step, MAX_LINES)));
    let pane = NodeRef::<Div>::new();
    Effect::new(move || {
        state.proof.track();
        state.step.track();
        if let Some(pane) = pane.get() {
            reveal(pane.into(), "[aria-current=step]");
        }
    });
    let contents = move || {
        let (proof, shown) = (state.proof.get()?, shown.get()?);
        let steps = &proof.derivation.steps;
        let lines = shown.clone().filter_map(|index| Some(line(steps.get(index)?, index, state))).collect_view();
        let part = (shown.len() < steps.len()).then(|| {
            format!("Steps {} to {} of {} are listed. Step on for the others.", shown.start + 1, shown.end, steps.len())
        });
        let notes = part.iter().chain(&proof.derivation.note).map(|it| view! { <p class="quiet">{prose(it)}</p> });
        Some(view! { {notes.collect_view()}<ol start=shown.start + 1>{lines}</ol> })
    };
    view! {
        <div class="step-list scroll" tabindex="0" role="group" aria-label="Derivation as text" node_ref=pane>{contents}</div>
    }
}

fn line(step: &Step, index: usize, state: State) -> AnyView {
    let premises: Vec<String> = step.premises.iter().map(|it| (it + 1).to_string()).collect();
    let from = if premises.is_empty() { String::new() } else { format!(", from {}", premises.join(", ")) };
    view! {
        <li aria-current=move || (state.step.get() == Some(index)).then_some("step") on:click=move |_| state.go_to_step(index)>
            <code>{step.judgment()}</code>
            <span class="quiet">{format!(" by {}{from}", rule_label(step))}</span>
        </li>
    }
    .into_any()
}
