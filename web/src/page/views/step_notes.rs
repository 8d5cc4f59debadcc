//! What the current step did: its sentence, its table look-ups and each Φ with the values compared.

use leptos::prelude::*;
use warren_core::derivation::{Compared, Condition, Step};

use super::derivation::card::CardButton;
use super::prose::{prose, sign};
use super::term::{term, with_terms};
use crate::state::State;

#[component]
pub fn StepNotes(state: State, card_is_open: RwSignal<bool>) -> impl IntoView {
    let notes = move || {
        let (proof, index) = (state.proof.get()?, state.step.get()?);
        Some(notes(proof.derivation.steps.get(index)?, proof.contexts.name(index), card_is_open))
    };
    view! { <div class="step-notes scroll" tabindex="0" aria-live="polite">{notes}</div> }
}

fn notes(step: &Step, context_name: Option<String>, card_is_open: RwSignal<bool>) -> AnyView {
    let context = context_name.map(|name| {
        view! { <li class="context-key"><code>{format!("{name} = {}", step.context.join(", "))}</code></li> }
    });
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
                <CardButton rule=step.rule.clone() is_open=card_is_open />
                {step.extension.then(|| view! { <span class="tag">"Warren's own rule"</span> })}
                {step.loses.then(|| view! { <span class="tag loses">"✗ lost here"</span> })}
                {with_terms(&step.sentence)}
            </p>
            <ul class="lookups">{lookups.collect_view()}{context}</ul>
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
            <p>{sign(Some(condition.holds))}<code>{term("Φ")}" "</code>{prose(&condition.text)}</p>
            <ul class="comparisons">{comparisons.collect_view()}{omitted}</ul>
        </li>
    }
    .into_any()
}

fn compared(side: &Compared) -> AnyView {
    view! { <code class="value">{side.value.clone()}</code><span class="quiet">" ("{prose(&side.origin)}")"</span> }
        .into_any()
}
