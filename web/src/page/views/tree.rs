//! Draws a derivation as in a paper: premises above a bar, the rule's name beside it.

use std::sync::Arc;

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::prelude::*;
use warren_core::derivation::{Bar, Layout, Step};
use warren_web::proof::{Folds, Outline, Part, mentions};

use super::derivation::viewport::{Viewport, plain_key};
use super::prose::prose;
use crate::scroll::reveal_across;
use crate::state::{Pointer, Proof, State};

/// If a bar runs on for more letters than this past its judgment, the rule's name may be out of sight.
const MAX_OVERHANG: f32 = 16.0;

/// A derivation of at most this many steps gets smaller type before it scrolls.
const MAX_SHORT: usize = 10;

/// How the reader has asked for the tree to be shown.
#[derive(Clone, Copy)]
pub struct Display {
    pub folds: RwSignal<Folds>,
    pub full_contexts: RwSignal<bool>,
    pub card_is_open: RwSignal<bool>,
}

impl Display {
    pub fn new(state: State) -> Display {
        let folds = RwSignal::new(Folds::default());
        // Folds name steps by number, which mean something else in another derivation.
        Effect::watch(move || state.proof.track(), move |_, _, _| folds.write().forget_steps(), false);
        Display { folds, full_contexts: RwSignal::new(false), card_is_open: RwSignal::new(false) }
    }
}

#[derive(Clone)]
struct Drawn {
    proof: Arc<Proof>,
    /// The step that the outline is built around.
    focus: usize,
    outline: Arc<Outline>,
}

impl PartialEq for Drawn {
    fn eq(&self, other: &Drawn) -> bool {
        Arc::ptr_eq(&self.proof, &other.proof) && self.outline == other.outline
    }
}

#[derive(Clone, Copy)]
struct Controls {
    state: State,
    display: Display,
    viewport: Viewport,
}

impl Controls {
    fn set_folded(self, step: usize, folded: bool) {
        self.display.folds.write().set(step, folded);
        self.state.go_to_step(step);
        // The button that was pressed is about to be redrawn.
        self.viewport.focus();
    }

    fn open_fold(self, proof: &Proof, nearest: usize) {
        let current = self.state.step.get_untracked().unwrap_or(nearest);
        let folds = self.display.folds.get_untracked();
        match proof.shape.below(nearest).next().filter(|&it| folds.closed(&proof.shape, current)(it)) {
            Some(closed) => self.set_folded(closed, false),
            None => {
                self.state.go_to_step(nearest);
                self.viewport.focus();
            }
        }
    }

    fn press(self, event: &KeyboardEvent) {
        let (Some(proof), Some(step)) = (self.state.proof.get(), self.state.step.get()) else { return };
        match plain_key(event).as_deref() {
            Some("f" | "F") => self.set_folded(step, !self.display.folds.get().closed(&proof.shape, step)(step)),
            Some("r" | "R") => self.display.card_is_open.set(true),
            _ => return,
        }
        event.prevent_default();
    }
}

#[component]
pub fn Tree(state: State, display: Display) -> impl IntoView {
    // The drawing stays put for as long as the current step is in it.
    let drawn = Memo::new(move |before: Option<&Option<Drawn>>| {
        let (proof, step, folds) = (state.proof.get()?, state.step.get()?, display.folds.get());
        let is_closed = folds.closed(&proof.shape, step);
        let around =
            |focus| Drawn { proof: proof.clone(), focus, outline: Arc::new(proof.shape.outline(focus, &is_closed)) };
        let before = before.and_then(Option::as_ref).filter(|it| Arc::ptr_eq(&it.proof, &proof));
        Some(before.map(|it| around(it.focus)).filter(|it| it.outline.shows(step)).unwrap_or_else(|| around(step)))
    });
    let viewport = Viewport::new();
    let controls = Controls { state, display, viewport };
    let follow = move || {
        if let Some(pane) = viewport.pane.get() {
            reveal_across(pane.into(), "[aria-current=step] .judgment", "[aria-current=step] :is(.echo, .rule)");
        }
    };
    Effect::new(move || {
        drawn.track();
        state.step.track();
        display.full_contexts.track();
        viewport.stepped.track();
        follow();
    });
    let subject = Memo::new(move |_| state.subject());
    Effect::watch(move || subject.track(), move |_, _, _| viewport.reset(), false);
    let omissions = move || {
        let Drawn { proof, outline, .. } = drawn.get()?;
        let folded = (outline.folded > 0).then(|| {
            let all = proof.derivation.steps.len();
            format!("{} of {all} steps are folded. Step into a fold, or click it, to open it.", outline.folded)
        });
        let is_extended = proof.derivation.steps.iter().any(|step| step.extension);
        let key = is_extended.then(|| "A double bar and * mark Warren's own rules.".to_owned());
        let sentences: Vec<String> = folded.into_iter().chain(key).chain(proof.derivation.note.clone()).collect();
        (!sentences.is_empty()).then(|| view! { <p class="omissions">{prose(&sentences.join(" "))}</p> })
    };
    let label = "Derivation tree. The left and right arrow keys step through it, F folds a step and R opens its rule. \
                 Derivation options has a text form.";
    let contents = move || drawn.get().map(|it| sheet(&it, display.full_contexts.get(), controls));
    view! {
        <div class="stage" on:keydown=move |event| untrack(|| controls.press(&event))>
            {viewport.view("tree", label, "derivation", contents.into_any())}
        </div>
        {omissions}
    }
}

fn sheet(Drawn { proof, outline, .. }: &Drawn, full_contexts: bool, controls: Controls) -> AnyView {
    let premises: Vec<&[usize]> = outline.parts.iter().map(|(_, above)| &above[..]).collect();
    let layout = Layout::new(&premises, |place| match outline.parts[place].0 {
        Part::Step(index) => {
            (length(&judgment(proof, index, full_contexts)), rule_label(&proof.derivation.steps[index]).chars().count())
        }
        Part::Fold { steps, .. } => (length(&[fold_label(steps)]), 0),
    });
    let parts = outline.parts.iter().zip(&layout.bars).map(|((part, above), bar)| match *part {
        Part::Step(index) => {
            let is_open = above.iter().any(|&it| matches!(outline.parts[it].0, Part::Step(_)));
            inference(proof.clone(), index, bar, judgment(proof, index, full_contexts), is_open, controls)
        }
        Part::Fold { steps, nearest } => {
            let proof = proof.clone();
            view! {
                <div class="fold" style=place(bar)>
                    <button on:click=move |_| controls.open_fold(&proof, nearest)>{fold_label(steps)}</button>
                </div>
            }
            .into_any()
        }
    });
    let size = format!("--letters: {}; --rows: {}; --rule-scale: {}", layout.width, layout.rows, Layout::RULE_SCALE);
    view! { <div class="sheet-frame" class:short={outline.parts.len() <= MAX_SHORT} style=size><div class="sheet">{parts.collect_view()}</div></div> }.into_any()
}

fn inference(
    proof: Arc<Proof>,
    index: usize,
    bar: &Bar,
    judgment: [String; 3],
    is_open: bool,
    controls: Controls,
) -> AnyView {
    let (state, step) = (controls.state, &proof.derivation.steps[index]);
    let is_far = (bar.width - length(&judgment) as f32) / 2.0 > MAX_OVERHANG;
    let ([context, term, behaviour], rule) = (judgment, rule_label(step));
    let (loses, extension, full_context) = (step.loses, step.extension, step.context.join(", "));
    let is_current = move || state.step.get() == Some(index);
    // Only the current step's buttons are in the tab order, or a large tree would take hundreds of presses to pass.
    let tabindex = move || if is_current() { "0" } else { "-1" };
    let open_card = move |_| {
        state.go_to_step(index);
        controls.display.card_is_open.set(true);
    };
    let fold = move |event: MouseEvent| {
        event.stop_propagation();
        controls.set_folded(index, true);
    };
    let folder = is_open.then(|| {
        view! { <button class="folder" tabindex=tabindex aria-label="Fold the premises" title="Fold the premises (F)" on:click=fold>"▾"</button> }
    });
    let echo = is_far.then(|| view! { <span class="echo" aria-hidden="true" on:click=open_card>{rule.clone()}</span> });
    let pointed = move || match &*state.pointer.read() {
        Some(Pointer::Step(at) | Pointer::Source(at)) => *at == index,
        Some(Pointer::Element(value)) => mentions(&proof.derivation.steps[index], value),
        Some(Pointer::Term(..)) | None => false,
    };
    view! {
        <div
            class="inference"
            style=place(bar)
            class:loses=loses
            class:extension=extension
            class:pointed=pointed
            class:ahead=move || state.step.get().is_some_and(|current| current < index)
            aria-current=move || is_current().then_some("step")
            on:click=move |_| state.go_to_step(index)
            // Not `mouseenter`, which also fires when stepping scrolls the tree under a resting mouse.
            on:mousemove=move |_| state.point_at(Some(Pointer::Step(index)))
            on:mouseleave=move |_| state.point_at(None)
        >
            <span class="judgment">
                <span class="context" title=full_context>{context}</span>
                <span class="term">{term}</span>
                <span class="behaviour">{behaviour}</span>
                {folder}
                {echo}
            </span>
            <button class="rule" tabindex=tabindex aria-haspopup="dialog" title="Open the rule's card (R)" on:click=open_card>
                {rule}
            </button>
        </div>
    }
    .into_any()
}

pub fn place(bar: &Bar) -> String {
    format!("left: {}ch; width: {}ch; --row: {}", bar.left, bar.width, bar.row)
}

/// In letters, with the padding.
fn length(texts: &[String]) -> usize {
    texts.iter().map(|it| it.chars().count()).sum::<usize>() + 1
}

fn judgment(proof: &Proof, index: usize, full_context: bool) -> [String; 3] {
    let step = &proof.derivation.steps[index];
    let context = proof.contexts.name(index).filter(|_| !full_context).unwrap_or_else(|| step.context.join(", "));
    [format!("{context} ⊢ ").trim_start().to_owned(), step.term.clone(), format!(" : {}", step.behaviour)]
}

pub fn rule_label(step: &Step) -> String {
    format!("{}{}{}", step.rule, if step.extension { "*" } else { "" }, if step.loses { " ✗ lost here" } else { "" })
}

fn fold_label(steps: usize) -> String {
    format!("⋯ {steps} step{} folded", if steps == 1 { "" } else { "s" })
}
