//! A run's Hasse diagram or flow graph, lit for the current step.

use leptos::prelude::*;
use warren_core::diagram::Panel;
use warren_core::run::{Drawing, Exhibit};
use warren_web::exhibits::{Lit, key};

use super::exports::exports;
use super::{Stage, notes};
use crate::reactive::live;
use crate::scroll::reveal;
use crate::views::derivation::viewport::Viewport;
use crate::views::diagram::{comparison, drawings, text_form};
use crate::views::hasse::{Picks, hasse};

/// A drawing that is shown only during some steps. `place` is its place among the exhibits.
pub fn in_its_turns(own: &Drawing, first: usize, place: usize, stage: Stage) -> AnyView {
    let (turns, own) = (own.turns.clone(), own.clone());
    let is_shown = Memo::new(move |_| turns.iter().any(|it| it.contains(&stage.step.get())));
    live(move || {
        is_shown.get().then(|| drawing(&own, first, exports(&Exhibit::Drawing(own.clone()), place, stage), stage))
    })
}

/// Its panels are numbered from `first`, since each needs a number of its own on the page.
pub fn drawing(
    drawing: &Drawing,
    first: usize,
    exports: AnyView,
    Stage { state, step, is_text, .. }: Stage,
) -> AnyView {
    let (stored, picks, viewport) =
        (StoredValue::new(drawing.clone()), RwSignal::new(Picks::default()), Viewport::new());
    let lit = move |index| Lit::at(&stored.read_value(), index, step.get());
    Effect::new(move || {
        step.track();
        if let Some(pane) = viewport.pane.get() {
            reveal(pane.into(), ".node.current");
        }
    });
    let body = move || {
        let diagram = &stored.read_value().diagram;
        let draw = |index, panel: &Panel| {
            hasse(panel, first + index, Memo::new(move |_| lit(index)).into(), picks, viewport, state)
        };
        if is_text.get() { text_form(diagram, &lit) } else { drawings(&diagram.panels, viewport, &draw) }
    };
    let key = key(drawing).into_iter().map(|(class, meaning)| view! { <li class=class>{meaning}</li> }).collect_view();
    view! {
        <div class="drawing">
            {exports}
            {body}
            <ul class="key" aria-hidden="true" hidden=is_text>{key}</ul>
            <div class="footnotes">
                {notes(&drawing.diagram.notes)}
                <div class="pair" role="status">{move || comparison(&stored.read_value().diagram, first, picks)}</div>
            </div>
        </div>
    }
    .into_any()
}
