//! The lattice's pane: a choice of what to draw, the drawings and their notes.

mod chooser;
mod editing;
mod table;

use chooser::Chooser;
use editing::OrderTools;
use leptos::prelude::*;
use warren_core::diagram::{Diagram, Panel};
use warren_core::export::{diagram_dot, diagram_svg, diagram_tikz};
use warren_core::link::Lens;
use warren_core::report::Status;
use warren_core::run::{Kind, Request};
use warren_web::exhibits::Lit;
use warren_web::listing::answer;
use warren_web::protocol::{Drawing, Figure};

use super::derivation::menu::{Item, menu, save};
use super::derivation::viewport::Viewport;
use super::hasse::{Picks, as_text, hasse};
use super::maximise::maximise;
use super::prose::prose;
use crate::checker::Checker;
use crate::document::Document;
use crate::scroll::reveal;
use crate::state::State;

#[component]
pub fn DiagramPane(state: State, checker: Checker, document: Document) -> impl IntoView {
    let outdated = Memo::new(move |_| {
        state.figure.get().is_some_and(|it| it.question().is_some()) && state.selection_is_outdated()
    });
    let waiting = move || state.picture.get().is_some_and(|it| state.figure.read().as_ref() != Some(&it.figure));
    let (picks, viewport) = (RwSignal::new(Picks::default()), Viewport::new());
    Effect::watch(
        move || state.figure.track(),
        move |_, _, _| {
            picks.set(Picks::default());
            viewport.reset();
        },
        false,
    );
    Effect::new(move || {
        state.picture.track();
        if let Some(drawings) = viewport.pane.get() {
            reveal(drawings.into(), ".arrow.fails, .node.offender");
        }
    });
    let is_order = Memo::new(move |_| state.order.get().is_some_and(|it| state.lattice.read().as_ref() == Some(&*it)));
    let is_editing = Memo::new(move |_| {
        is_order.get()
            && state.choice.read().lens == Lens::Editing
            && matches!(state.figure.get(), Some(Figure::Lattice(_)))
    });
    let is_text = Memo::new(move |_| state.choice.read().as_text.diagram);
    let contents = move || {
        let Some(picture) = state.picture.get() else {
            return (move || absence(state).map(|text| view! { <p class="empty">{text}</p> })).into_any();
        };
        let diagram = match &picture.drawing {
            Drawing::Diagram(diagram) => diagram,
            Drawing::Table(table) => return table::table(table),
        };
        let draw = |index, panel: &Panel| hasse(panel, index, Signal::default(), picks, viewport, state);
        let body = if is_text.get() {
            text_form(diagram, &|_| Lit::default())
        } else {
            drawings(&diagram.panels, viewport, &draw)
        };
        let notes = diagram.notes.iter().map(|note| view! { <p>{prose(note)}</p> }).collect_view();
        view! {
            {body}
            // Both lie in one cell, so that a pick moves the drawing as little as may be.
            <div class="footnotes" hidden=is_editing>
                <div class="notes">{notes}{move || summary(state)}</div>
                <div class="pair" role="status">{move || match &state.picture.get()?.drawing {
                    Drawing::Diagram(diagram) => comparison(diagram, 0, picks),
                    Drawing::Table(_) => None,
                }}</div>
            </div>
        }
        .into_any()
    };
    let tools = move || is_editing.get().then(|| view! { <OrderTools state checker document picks /> });
    view! {
        <section class="diagram" class:outdated=outdated class:waiting=waiting aria-label="Lattice">
            <div class="bar">
                <h2>"Lattice"</h2>
                <Show when=move || outdated.get()><span class="tag">"before the error"</span></Show>
                <Chooser state />
                {options(state, is_order, is_editing)}
                {maximise("diagram", "lattice", state)}
            </div>
            <div class="scroll">{contents}{tools}</div>
        </section>
    }
}

/// Sets panels side by side in a viewport, each as `draw` draws it.
pub fn drawings(panels: &[Panel], viewport: Viewport, draw: &dyn Fn(usize, &Panel) -> AnyView) -> AnyView {
    let (widths, heights) = (panels.iter().map(|it| it.width), panels.iter().map(|it| it.height));
    let sizes = format!(
        "--count: {}; --widths: {}; --widest: {}; --heights: {}; --tallest: {}",
        panels.len(),
        widths.clone().sum::<f32>(),
        widths.fold(0.0, f32::max),
        heights.clone().sum::<f32>(),
        heights.fold(0.0, f32::max),
    );
    let is_marked = panels.iter().flat_map(|it| &it.nodes).any(|it| !it.marks.is_empty());
    let figures = panels.iter().enumerate().map(|(index, it)| draw(index, it)).collect_view();
    let figures = view! { <div class="figures" class:marked=is_marked style=sizes>{figures}</div> }.into_any();
    let label = "Diagrams. In each, the arrow keys move among the elements and Enter picks one.";
    view! { <div class="stage">{viewport.view("panels", label, "diagram", figures)}</div> }.into_any()
}

pub fn text_form(diagram: &Diagram, lit: &dyn Fn(usize) -> Lit) -> AnyView {
    let panels = diagram.panels.iter().enumerate().map(|(index, it)| as_text(it, &lit(index))).collect_view();
    view! { <div class="diagram-text scroll" tabindex="0" role="group" aria-label="Diagram as text">{panels}</div> }
        .into_any()
}

fn options(state: State, is_order: Memo<bool>, is_editing: Memo<bool>) -> AnyView {
    let is_diagram = move || state.picture.get().is_some_and(|it| matches!(it.drawing, Drawing::Diagram(_)));
    let export = move |label, extension, write: fn(&Diagram) -> String| {
        let act = move || {
            let Some(picture) = state.picture.get_untracked() else { return };
            let name = picture.figure.question().map(|it| it.function.clone()).or(state.lattice.get_untracked());
            if let Drawing::Diagram(diagram) = &picture.drawing {
                save(state, &format!("{}-diagram.{extension}", name.unwrap_or_default()), &write(diagram));
            }
        };
        Item::action(label, act).when(is_diagram)
    };
    let edit = move |on| {
        state.draw(state.lattice.get_untracked(), if on { Lens::Editing } else { Lens::Order });
        state.choice.write().as_text.diagram = false;
    };
    let set_text = move |on| state.choice.write().as_text.diagram = on;
    let irreducibles = move || {
        let request = Request::new(Kind::Irreducibles, state.lattice.get()?);
        state.findings.get()?.offers(&request).then_some(request)
    };
    let items = vec![
        Item::action("Show the irreducibles", move || _ = untrack(irreducibles).map(|it| state.choose_run(it)))
            .when(move || irreducibles().is_some()),
        Item::switch("Edit the order", move || is_editing.get(), edit).when(move || is_order.get()),
        Item::switch("Show as text", move || state.choice.read().as_text.diagram, set_text).when(is_diagram),
        export("Save as SVG", "svg", diagram_svg),
        export("Save as TikZ", "tex", diagram_tikz),
        export("Save as DOT", "dot", diagram_dot),
    ];
    let menu = menu("diagram-menu", "Lattice options", items);
    view! { <div hidden=move || !is_diagram() && !is_order.get()>{menu}</div> }.into_any()
}

/// How the picked elements relate, and the key to the badges. The diagram's panels are numbered from `first`.
pub fn comparison(diagram: &Diagram, first: usize, picks: RwSignal<Picks>) -> Option<AnyView> {
    let chosen = picks.get();
    let picked = chosen.on(diagram.panels.get(chosen.panel.checked_sub(first)?)?, chosen.panel);
    let (sentences, key) = match (picked.pair, picked.nodes.len()) {
        (_, 0) => return None,
        (None, _) => (vec!["Bounds are given only where a whole order is drawn.".to_owned()], ""),
        (Some(pair), 1) => (pair.sentences, "Pick another for their join and meet. "),
        (Some(pair), _) => (pair.sentences, "↑ above both, ↑1 only the first; ↓ below. "),
    };
    let view = view! {
        <p class="relations">{prose(&sentences.join(" "))}</p>
        <p class="quiet">{key}<button class="inline" on:click=move |_| picks.set(Picks::default())>"Clear"</button></p>
    };
    Some(view.into_any())
}

/// The facts about the lattice drawn, if it is a declared one.
fn summary(state: State) -> Option<AnyView> {
    let (findings, picture) = (state.findings.get()?, state.picture.get()?);
    let name = match &picture.figure {
        Figure::Lattice(name) => name,
        Figure::Verdict(question) => {
            let (_, param) = findings.listing.find(question)?;
            // A witness has notes enough of its own.
            (answer(param, question.property)?.status != Status::False).then_some(&param.type_)?
        }
        _ => return None,
    };
    let lattice = findings.report.lattices.iter().find(|it| it.name == *name)?;
    let why = (!lattice.distributive).then(|| {
        let name = name.clone();
        view! { <button class="inline" on:click=move |_| state.draw(Some(name.clone()), Lens::Obstruction)>"Show why"</button>". " }
    });
    let facts = prose(&format!("`{name}`: {}. ", lattice.summary));
    Some(view! { <p class="quiet">{facts}{why}"Pick two elements to compare them."</p> }.into_any())
}

/// Why there is no diagram.
fn absence(state: State) -> Option<&'static str> {
    let findings = state.findings.get()?;
    let Some(figure) = state.figure.get() else {
        return Some("Declare a lattice, and its Hasse diagram is drawn here.");
    };
    Some(match figure {
        Figure::Lattice(_) | Figure::Obstruction(_) => return None,
        _ if state.selection_is_outdated() => "This verdict is drawn once the error is mended.",
        _ if !findings.is_complete() => "This verdict is drawn once the check has finished.",
        Figure::Verdict(_) => "Nothing is drawn for this verdict. Any declared lattice can be chosen above.",
        _ => "A function is shown only if it takes no function, and this parameter has at most 64 values.",
    })
}
