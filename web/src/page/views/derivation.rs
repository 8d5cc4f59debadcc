//! The derivation's pane: the controls, and under them the tree with its notes, or the algorithm.

pub mod card;
pub mod menu;
mod step_list;
pub mod viewport;

use card::RuleCard;
use leptos::prelude::*;
use menu::{Item, menu, save};
use step_list::StepList;
use warren_core::Property;
use warren_core::derivation::{Derivation, RuleSet};
use warren_core::export::{derivation_latex, derivation_svg};
use warren_core::link::View;
use warren_web::proof::Folds;

use super::algorithm::AlgorithmView;
use super::maximise::maximise;
use super::prose::prose;
use super::stepper::Stepper;
use super::tree::{Display, Tree};
use crate::state::State;

#[component]
pub fn DerivationPane(state: State, display: Display) -> impl IntoView {
    let as_text = Memo::new(move |_| state.choice.read().as_text.derivation);
    let subject = move || {
        let question = state.subject()?;
        let property = match question.property {
            Property::Monotonicity => "monotonicity",
            Property::Extensionality => "extensionality",
        };
        Some(prose(&format!("{property} of `{}` in `{}`", question.function, question.param)))
    };
    let is_tree = Memo::new(move |_| state.view.get() == View::Derivation);
    let has_subject = Memo::new(move |_| state.subject().is_some());
    let has_steps = Memo::new(move |_| state.position().is_some());
    let has_proof = Memo::new(move |_| is_tree.get() && has_subject.get());
    let outdated = Memo::new(move |_| state.selection_is_outdated());
    let waiting = move || state.subject().is_some_and(|it| state.question.get() != Some(it));
    let view_button = move |label, hint, view| {
        option(
            label,
            hint,
            move || state.view.get() == view,
            move || state.show(view, state.rules.get_untracked(), None),
        )
    };
    let rules_button = move |label, hint, rules| {
        option(label, hint, move || state.rules.get() == rules, move || state.show(View::Derivation, rules, None))
    };
    let nothing = move || {
        let text = if outdated.get() {
            "This verdict's derivation is drawn once the error is mended."
        } else {
            "The derivation of the selected verdict is drawn here."
        };
        let none_to_come = outdated.get() || state.findings.read().is_some() && state.question.read().is_none();
        (none_to_come && !has_subject.get()).then(|| view! { <p class="empty">{text}</p> })
    };
    view! {
        <section class="derivation" class:outdated=outdated class:waiting=waiting class:solving=move || !is_tree.get() aria-label="Derivation">
            <div class="bar">
                <div class="buttons switch" role="group" aria-label="View">
                    {view_button("Derivation", "The proof tree", View::Derivation)}
                    {view_button("Algorithm", "How the paper's algorithm solves it", View::Algorithm)}
                </div>
                <p class="subject">{subject}</p>
                <Show when=move || outdated.get()><span class="tag">"before the error"</span></Show>
                <Show when=move || is_tree.get() && state.question.read().is_some()>
                    <div class="buttons switch" role="group" aria-label="Rules">
                        {rules_button("Paper", "Use only the published rules", RuleSet::Paper)}
                        {rules_button("Extended", "Use Warren's own rules too", RuleSet::Extended)}
                    </div>
                </Show>
                <Show when=move || has_steps.get()><Stepper state /></Show>
                <Show when=move || has_proof.get()>{move || options(state, display)}</Show>
                {maximise("derivation", "derivation", state)}
            </div>
            <Show when=move || has_proof.get()>
                <Show when=move || !as_text.get() fallback=move || view! { <StepList state /> }>
                    <Tree state display />
                </Show>
                <RuleCard state is_open=display.card_is_open />
            </Show>
            <Show when=move || !is_tree.get()><AlgorithmView state /></Show>
            {nothing}
        </section>
    }
}

fn options(state: State, Display { folds, full_contexts, .. }: Display) -> AnyView {
    let export = move |label, extension, write: fn(&Derivation) -> String| {
        Item::action(label, move || {
            if let Some(proof) = state.proof.get_untracked() {
                let name = format!("{}-{}-derivation.{extension}", proof.question.function, proof.question.param);
                save(state, &name, &write(&proof.derivation));
            }
        })
    };
    let is_drawn = move || !state.choice.read().as_text.derivation;
    let items = vec![
        Item::action("Fold all but the current step", move || folds.set(Folds::all())).when(is_drawn),
        Item::action("Unfold all", move || folds.set(Folds::default())).when(is_drawn),
        Item::switch("Write Γ in full", move || full_contexts.get(), move |on| full_contexts.set(on)).when(is_drawn),
        Item::switch("Show as text", move || !is_drawn(), move |on| state.choice.write().as_text.derivation = on),
        export("Save as LaTeX", "tex", derivation_latex),
        export("Save as SVG", "svg", derivation_svg),
    ];
    menu("derivation-menu", "Derivation options", items)
}

/// One position of a switch.
pub fn option(
    label: &'static str,
    hint: &'static str,
    is_on: impl Fn() -> bool + Copy + Send + 'static,
    turn_on: impl Fn() + 'static,
) -> AnyView {
    let press = move |_| {
        if !untrack(is_on) {
            turn_on();
        }
    };
    view! { <button title=hint aria-pressed=move || is_on().to_string() on:click=press>{label}</button> }.into_any()
}
