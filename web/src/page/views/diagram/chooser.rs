//! The list of what can be drawn.

use leptos::prelude::*;
use warren_core::link::Lens;
use warren_web::protocol::Figure;

use crate::state::State;

#[derive(Clone, PartialEq)]
struct Offer {
    lattice: Option<String>,
    lens: Lens,
    label: String,
}

#[component]
pub fn Chooser(state: State) -> impl IntoView {
    let offers = Memo::new(move |_| offers(state));
    let shown = Memo::new(move |_| match state.figure.get() {
        Some(Figure::Lattice(name)) => key(Some(&name), Lens::Order),
        Some(Figure::Obstruction(name)) => key(Some(&name), Lens::Obstruction),
        Some(Figure::Arrows(_)) => key(None, Lens::Arrows),
        Some(Figure::Table(_)) => key(None, Lens::Table),
        Some(Figure::Verdict(_)) | None => key(None, Lens::Order),
    });
    let option = move |offer: Offer| {
        let value = key(offer.lattice.as_deref(), offer.lens);
        let own = value.clone();
        view! { <option value=value prop:selected=move || shown.get() == own>{offer.label}</option> }
    };
    let choose = move |event| {
        let value = event_target_value(&event);
        if let Some(offer) = offers.get_untracked().into_iter().find(|it| key(it.lattice.as_deref(), it.lens) == value)
        {
            state.draw(offer.lattice, offer.lens);
        }
    };
    view! {
        <select aria-label="Lattice to draw" hidden=move || offers.read().is_empty() on:change=choose>
            {move || offers.get().into_iter().map(option).collect_view()}
        </select>
    }
}

fn offers(state: State) -> Vec<Offer> {
    let Some(findings) = state.findings.get() else { return Vec::new() };
    let mut offers = Vec::new();
    let mut offer =
        |lattice: Option<&String>, lens, label| offers.push(Offer { lattice: lattice.cloned(), lens, label });
    if let Some(question) = state.question.get() {
        offer(None, Lens::Order, "for the verdict".to_owned());
        offer(None, Lens::Arrows, format!("{} as arrows", question.function));
        offer(None, Lens::Table, format!("{} as a table", question.function));
    }
    for lattice in &findings.report.lattices {
        offer(Some(&lattice.name), Lens::Order, lattice.name.clone());
        if !lattice.distributive {
            let shape = if lattice.modular { "M3" } else { "N5" };
            offer(Some(&lattice.name), Lens::Obstruction, format!("the {shape} in {}", lattice.name));
        }
    }
    for name in &findings.report.broken_orders {
        offer(Some(name), Lens::Order, format!("{name} (no lattice)"));
    }
    offers
}

/// An option's value. No name holds a colon.
fn key(lattice: Option<&str>, lens: Lens) -> String {
    let name = lattice.unwrap_or_default();
    if lens == Lens::Order { name.to_owned() } else { format!("{name}:{lens:?}") }
}
