//! What the current step did: its sentence, its table look-ups and each Φ with the values compared.

use leptos::prelude::*;
use warren_core::derivation::{Compared, Condition, Step};
use warren_core::link::View;

use super::derivation::card::CardButton;
use super::derivation::option;
use super::maximise::maximise;
use super::prose::{prose, sign};
use super::term::{term, with_terms};
use crate::scroll::focus;
use crate::state::State;

#[component]
pub fn StepPane(state: State, card_is_open: RwSignal<bool>) -> impl IntoView {
    let notes = move || {
        let (proof, index) = (state.proof.get()?, state.step.get()?);
        Some(notes(proof.derivation.steps.get(index)?, proof.contexts.name(index), card_is_open))
    };
    view! {
        <section class="step" class:outdated=move || state.selection_is_outdated() aria-label="This step" hidden=move || !has_step(state)>
            <div class="bar"><h2>"This step"</h2>{subject_switch(state)}{maximise("step", "step", state)}</div>
            <div class="step-notes scroll" tabindex="0" aria-live="polite">{notes}</div>
        </section>
    }
}

/// Chooses which is explained, where the verdict and the step take turns in one place.
pub fn subject_switch(state: State) -> AnyView {
    let explains_step = state.layout.explains_step;
    let position = |label, hint, is_step: bool| {
        let turn_on = move || {
            explains_step.set(is_step);
            state.layout.maximised.update(|it| *it = it.map(|_| if is_step { "step" } else { "why" }));
            // This switch goes out of sight with its pane, and the other pane has its like.
            request_animation_frame(move || {
                focus(if is_step { ".step .subjects :last-child" } else { ".why .subjects button" })
            });
        };
        option(label, hint, move || explains_step.get() == is_step, turn_on)
    };
    view! {
        <div class="buttons switch subjects" role="group" aria-label="Explain" hidden=move || !has_step(state)>
            {position("Verdict", "Explain the verdict", false)}
            {position("Step", "Explain the current step of the derivation", true)}
        </div>
    }
    .into_any()
}

fn has_step(state: State) -> bool {
    state.view.get() == View::Derivation && state.step.read().is_some()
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
