//! The derivation's pane: the controls, the tree, and the notes on the current step.

use leptos::prelude::*;
use warren_core::Property;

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
        let question = state.proof.get()?.question.clone();
        let property = match question.property {
            Property::Monotonicity => "monotonicity",
            Property::Extensionality => "extensionality",
        };
        Some(prose(&format!("{property} of `{}` in `{}`", question.function, question.param)))
    };
    let has_proof = Memo::new(move |_| state.proof.read().is_some());
    let outdated = Memo::new(move |_| state.selection_is_outdated());
    let waiting = move || state.proof.get().is_some_and(|it| state.question.read().as_ref() != Some(&it.question));
    let nothing = move || {
        let text = if outdated.get() {
            "This verdict's derivation is drawn once the error is mended."
        } else {
            "The derivation of the selected verdict is drawn here."
        };
        let none_to_come = outdated.get() || state.findings.read().is_some() && state.question.read().is_none();
        none_to_come.then(|| view! { <p class="empty">{text}</p> })
    };
    view! {
        <section class="derivation" class:outdated=outdated class:waiting=waiting aria-label="Derivation">
            <div class="bar">
                <h2>"Derivation"</h2>
                <p class="subject">{subject}</p>
                <Show when=move || outdated.get()><span class="tag">"before the error"</span></Show>
                <Show when=move || has_proof.get()>
                    <Stepper state />
                    <div class="buttons">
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
            <Show when=move || has_proof.get() fallback=nothing>
                <Tree state zoom=Signal::derive(move || ZOOMS[zoom.get()]) />
                <StepNotes state />
            </Show>
        </section>
    }
}
