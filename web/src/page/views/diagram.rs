//! The lattice's pane: a choice of what to draw, the drawings and their notes.

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::report::Status;
use warren_web::listing::answer;
use warren_web::protocol::Figure;

use super::hasse::hasse;
use super::prose::prose;
use crate::scroll::reveal;
use crate::state::State;

#[component]
pub fn DiagramPane(state: State) -> impl IntoView {
    let outdated =
        Memo::new(move |_| matches!(state.figure.get(), Some(Figure::Verdict(_))) && state.selection_is_outdated());
    let waiting = move || state.picture.get().is_some_and(|it| state.figure.read().as_ref() != Some(&it.figure));
    let (enlarged, drawings) = (RwSignal::new(false), NodeRef::<Div>::new());
    Effect::new(move || {
        state.picture.track();
        if let Some(drawings) = drawings.get() {
            reveal(drawings.into(), ".arrow.fails, .node.offender");
        }
    });
    let contents = move || {
        let Some(picture) = state.picture.get() else {
            return (move || absence(state).map(|text| view! { <p class="empty">{text}</p> })).into_any();
        };
        let notes = picture.diagram.notes.iter().map(|note| view! { <p>{prose(note)}</p> }).collect_view();
        let panels = &picture.diagram.panels;
        let tallest = panels.iter().map(|panel| panel.height).fold(0.0, f32::max);
        view! {
            <div class="panels scroll" tabindex="0" node_ref=drawings style=format!("--tallest: {tallest}")>
                {panels.iter().map(|it| hasse(it, state)).collect_view()}
            </div>
            <div class="notes">{notes}{move || summary(state).map(|text| view! { <p class="quiet">{text}</p> })}</div>
        }
        .into_any()
    };
    view! {
        <section class="diagram" class:outdated=outdated class:waiting=waiting class:enlarged=enlarged aria-label="Lattice">
            <div class="bar">
                <h2>"Lattice"</h2>
                <Show when=move || outdated.get()><span class="tag">"before the error"</span></Show>
                <Chooser state />
                <button class="enlarge" on:click=move |_| enlarged.update(|it| *it = !*it)>
                    {move || if enlarged.get() { "Shrink" } else { "Enlarge" }}
                </button>
            </div>
            <div class="scroll">{contents}</div>
        </section>
    }
}

#[component]
fn Chooser(state: State) -> impl IntoView {
    // The empty value stands for the verdict's own diagram.
    let options = Memo::new(move |_| {
        let Some(findings) = state.findings.get() else { return Vec::new() };
        let verdict = state.question.read().as_ref().map(|_| (String::new(), "for the selected verdict".to_owned()));
        let lattices = findings.report.lattices.iter().map(|it| (it.name.clone(), it.name.clone()));
        let broken = findings.report.broken_orders.iter().map(|it| (it.clone(), format!("{it} (no lattice)")));
        verdict.into_iter().chain(lattices).chain(broken).collect()
    });
    let shown = move || if let Some(Figure::Lattice(name)) = state.figure.get() { name } else { String::new() };
    let option = move |(value, label): (String, String)| {
        let own = value.clone();
        view! { <option value=value prop:selected=move || shown() == own>{label}</option> }
    };
    let choose = move |event| {
        let name = Some(event_target_value(&event)).filter(|it| !it.is_empty());
        state.choice.update(|choice| choice.lattice = name);
    };
    view! {
        <select aria-label="Lattice to draw" hidden=move || options.read().is_empty() on:change=choose>
            {move || options.get().into_iter().map(option).collect_view()}
        </select>
    }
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
    };
    let lattice = findings.report.lattices.iter().find(|it| it.name == *name)?;
    Some(prose(&format!("`{name}`: {}.", lattice.summary)))
}

/// Why there is no diagram.
fn absence(state: State) -> Option<&'static str> {
    let findings = state.findings.get()?;
    Some(match state.figure.get() {
        None => "Declare a lattice, and its Hasse diagram is drawn here.",
        Some(Figure::Verdict(_)) if state.selection_is_outdated() => "This verdict is drawn once the error is mended.",
        Some(Figure::Verdict(_)) if !findings.is_complete() => "This verdict is drawn once the check has finished.",
        Some(_) => "Nothing is drawn for this verdict. Any declared lattice can be chosen above.",
    })
}
