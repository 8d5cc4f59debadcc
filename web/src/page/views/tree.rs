//! Draws a derivation as in a paper: premises above a bar, the rule's name beside it.

use std::sync::Arc;

use leptos::ev::PointerEvent;
use leptos::html::Div;
use leptos::prelude::*;
use warren_core::derivation::Step;
use warren_web::proof::{Layout, Outline, Part, Placed, RULE_SCALE, mentions};

use super::prose::prose;
use crate::scroll::reveal;
use crate::state::{Pointer, Proof, State};

#[component]
pub fn Tree(state: State, zoom: Signal<f32>) -> impl IntoView {
    // The drawing stays put for as long as the current step is in it.
    let drawn = Memo::new_with_compare(
        move |before: Option<&Option<(Arc<Proof>, Arc<Outline>)>>| {
            let (proof, step) = (state.proof.get()?, state.step.get()?);
            let kept = before.cloned().flatten().filter(|(old, it)| Arc::ptr_eq(old, &proof) && it.shows(step));
            kept.or_else(|| Some((proof.clone(), Arc::new(proof.shape.outline(step)))))
        },
        |old, new| match (old, new) {
            (Some(Some((_, old))), Some(Some((_, new)))) => !Arc::ptr_eq(old, new),
            _ => true,
        },
    );
    let pane = NodeRef::<Div>::new();
    Effect::new(move || {
        drawn.track();
        state.step.track();
        zoom.track();
        if let Some(pane) = pane.get() {
            reveal(pane.into(), "[aria-current=step] .judgment");
        }
    });
    let pan = move |event: PointerEvent| {
        if let Some(pane) = pane.get_untracked().filter(|_| event.buttons() == 1 && event.pointer_type() == "mouse") {
            pane.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
        }
    };
    let omissions = move || {
        let (proof, outline) = drawn.get()?;
        let folded = (outline.folded > 0).then(|| {
            let all = proof.derivation.steps.len();
            format!("{} of {all} steps are folded. Step into a fold, or click it, to open it.", outline.folded)
        });
        let is_extended = proof.derivation.steps.iter().any(|step| step.extension);
        let key = is_extended.then(|| "A double bar and * mark Warren's own rules.".to_owned());
        let sentences: Vec<String> = folded.into_iter().chain(key).chain(proof.derivation.note.clone()).collect();
        (!sentences.is_empty()).then(|| view! { <p class="omissions">{prose(&sentences.join(" "))}</p> })
    };
    view! {
        <div
            class="tree scroll"
            tabindex="0"
            role="group"
            aria-label="Derivation tree. The left and right arrow keys step through it."
            style=move || format!("--zoom: {}; --rule-scale: {RULE_SCALE}", zoom.get())
            node_ref=pane
            on:pointermove=pan
        >
            {move || drawn.get().map(|(proof, outline)| sheet(&proof, &outline, state))}
        </div>
        {omissions}
    }
}

fn sheet(proof: &Arc<Proof>, outline: &Outline, state: State) -> AnyView {
    let letters = |text: &str| text.chars().count();
    let layout = Layout::new(outline, |part| match part {
        Part::Step(index) => {
            let step = &proof.derivation.steps[index];
            (judgment(step).iter().map(|it| letters(it)).sum::<usize>() + 1, letters(&rule_label(step)))
        }
        Part::Fold { steps, .. } => (letters(&fold_label(steps)) + 1, 0),
    });
    let parts = layout.parts.iter().map(|&Placed { part, row, left, width }| {
        let place = format!("left: {left}ch; width: {width}ch; --row: {row}");
        match part {
            Part::Step(index) => inference(proof.clone(), index, place, state),
            Part::Fold { steps, nearest } => view! {
                <div class="fold" style=place>
                    <button on:click=move |_| state.go_to_step(nearest)>{fold_label(steps)}</button>
                </div>
            }
            .into_any(),
        }
    });
    let size = format!("--letters: {}; --rows: {}", layout.width, layout.rows);
    view! { <div class="sheet" style=size>{parts.collect_view()}</div> }.into_any()
}

fn inference(proof: Arc<Proof>, index: usize, place: String, state: State) -> AnyView {
    let step = &proof.derivation.steps[index];
    let ([context, term, behaviour], rule) = (judgment(step), rule_label(step));
    let (loses, extension) = (step.loses, step.extension);
    let pointed = move || match &*state.pointer.read() {
        Some(Pointer::Step(at) | Pointer::Source(at)) => *at == index,
        Some(Pointer::Element(value)) => mentions(&proof.derivation.steps[index], value),
        Some(Pointer::Term(..)) | None => false,
    };
    view! {
        <div
            class="inference"
            style=place
            class:loses=loses
            class:extension=extension
            class:pointed=pointed
            class:ahead=move || state.step.get().is_some_and(|current| current < index)
            aria-current=move || (state.step.get() == Some(index)).then_some("step")
            on:click=move |_| state.go_to_step(index)
            // Not `mouseenter`, which also fires when stepping scrolls the tree under a resting mouse.
            on:mousemove=move |_| state.point_at(Some(Pointer::Step(index)))
            on:mouseleave=move |_| state.point_at(None)
        >
            <span class="judgment">
                <span class="context">{context}</span>
                <span class="term">{term}</span>
                <span class="behaviour">{behaviour}</span>
            </span>
            <span class="rule">{rule}</span>
        </div>
    }
    .into_any()
}

fn judgment(step: &Step) -> [String; 3] {
    let context = if step.context.is_empty() { "⊢ ".to_owned() } else { format!("{} ⊢ ", step.context.join(", ")) };
    [context, step.term.clone(), format!(" : {}", step.behaviour)]
}

fn rule_label(step: &Step) -> String {
    format!("{}{}{}", step.rule, if step.extension { "*" } else { "" }, if step.loses { " ✗ lost here" } else { "" })
}

fn fold_label(steps: usize) -> String {
    format!("⋯ {steps} step{} folded", if steps == 1 { "" } else { "s" })
}
