//! What the current step did: its sentence, its table look-ups and each Φ with the values compared.

use leptos::prelude::*;
use warren_core::derivation::{Compared, Condition, Step};

use super::prose::{prose, sign};
use crate::state::State;

#[component]
pub fn StepNotes(state: State) -> impl IntoView {
    let notes = move || Some(notes(state.proof.get()?.derivation.steps.get(state.step.get()?)?));
    view! { <div class="step-notes scroll" tabindex="0" aria-live="polite">{notes}</div> }
}

fn notes(step: &Step) -> AnyView {
    let lookups = step.lookups.iter().map(|lookup| {
        view! {
            <li>
                <span class="quiet">{prose(&format!("Table `{}`, for `{}`: ", lookup.table, lookup.variable))}</span>
                <code>{lookup.text.clone()}</code>
            </li>
        }
    });
    view! {
        <div>
            <p class="sentence">
                <b class="rule">{step.rule.clone()}</b>
                {step.extension.then(|| view! { <span class="tag">"Warren's own rule"</span> })}
                {step.loses.then(|| view! { <span class="tag loses">"✗ lost here"</span> })}
                {prose(&step.sentence)}
            </p>
            <ul class="lookups">{lookups.collect_view()}</ul>
        </div>
        <ul class="conditions">{step.conditions.iter().map(condition).collect_view()}</ul>
    }
    .into_any()
}

fn condition(condition: &Condition) -> AnyView {
    let comparisons = condition.comparisons.iter().map(|comparison| {
        view! {
            <li>
                {compared(&comparison.below)}
                <code class="relation" class:no=!comparison.holds>{if comparison.holds { " ⊑ " } else { " ⋢ " }}</code>
                {compared(&comparison.above)}
            </li>
        }
    });
    let omitted =
        (condition.omitted > 0).then(|| view! { <li class="quiet">{format!("and {} more", condition.omitted)}</li> });
    view! {
        <li>
            <p>{sign(Some(condition.holds))}<code>"Φ "</code>{prose(&condition.text)}</p>
            <ul class="comparisons">{comparisons.collect_view()}{omitted}</ul>
        </li>
    }
    .into_any()
}

fn compared(side: &Compared) -> AnyView {
    view! { <code class="value">{side.value.clone()}</code><span class="quiet">" ("{prose(&side.origin)}")"</span> }
        .into_any()
}
