//! The derivation's pane: the controls, and under them the tree with its notes, or the algorithm.

use leptos::prelude::*;
use warren_core::Property;
use warren_core::derivation::RuleSet;
use warren_core::link::View;

use super::algorithm::AlgorithmView;
use super::prose::prose;
use super::step_notes::StepNotes;
use super::stepper::Stepper;
use super::tree::Tree;
use crate::state::State;

const ZOOMS: [f32; 7] = [0.5, 0.65, 0.8, 1.0, 1.25, 1.5, 2.0];
const FULL_SIZE: usize = 3;

#[component]
pub fn DerivationPane(state: State) -> impl IntoView {
    let zoom = RwSignal::new(FULL_SIZE);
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
                <Show when=move || has_proof.get()>
                    <div class="buttons zoom">
                        <button
                            aria-label="Zoom out"
                            title="Zoom out"
                            disabled=move || zoom.get() == 0
                            on:click=move |_| *zoom.write() -= 1
                        >
                            "−"
                        </button>
                        <button
                            aria-label="Zoom in"
                            title="Zoom in"
                            disabled=move || zoom.get() == ZOOMS.len() - 1
                            on:click=move |_| *zoom.write() += 1
                        >
                            "+"
                        </button>
                    </div>
                </Show>
            </div>
            <Show when=move || has_proof.get()>
                <Tree state zoom=Signal::derive(move || ZOOMS[zoom.get()]) />
                <StepNotes state />
            </Show>
            <Show when=move || !is_tree.get()><AlgorithmView state /></Show>
            {nothing}
        </section>
    }
}

/// One position of a switch.
fn option(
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
