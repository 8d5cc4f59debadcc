//! The card of the current step's rule: its schema, its tables with the cells used, and any repair.

use leptos::ev::MouseEvent;
use leptos::html::Dialog;
use leptos::prelude::*;
use warren_core::derivation::{Card, Step, TokenTable, card};

use crate::state::State;
use crate::views::prose::prose;
use crate::views::term::with_terms;

#[component]
pub fn CardButton(rule: String, is_open: RwSignal<bool>) -> impl IntoView {
    let name = rule.clone();
    view! {
        <button class="rule" aria-haspopup="dialog" data-term=name data-here="Press it to open the rule's card." on:click=move |_| is_open.set(true)>
            {rule}
        </button>
    }
}

#[component]
pub fn RuleCard(state: State, is_open: RwSignal<bool>) -> impl IntoView {
    let dialog = NodeRef::<Dialog>::new();
    Effect::new(move || match dialog.get() {
        Some(dialog) if is_open.get() => _ = dialog.show_modal(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    on_cleanup(move || _ = is_open.try_set(false));
    let contents = move || {
        let proof = state.proof.get().filter(|_| is_open.get())?;
        let step = proof.derivation.steps.get(state.step.get()?)?;
        Some(contents(card(&step.rule, proof.question.property)?, step))
    };
    // Only the backdrop is the dialog itself: its child fills the rest.
    let dismiss = move |event: MouseEvent| {
        if event.target() == event.current_target() {
            is_open.set(false);
        }
    };
    view! {
        <dialog class="rule-card" aria-label="Rule" node_ref=dialog on:close=move |_: leptos::ev::Event| is_open.set(false) on:click=dismiss>
            <div>
                <button class="dismiss" on:click=move |_| is_open.set(false)>"Close"</button>
                {contents}
            </div>
        </dialog>
    }
}

pub fn contents(card: Card, step: &Step) -> AnyView {
    let premises = card.premises.into_iter().map(|it| view! { <code>{it}</code> }).collect_view();
    let repairs = (!card.repairs.is_empty()).then(|| {
        let repairs = card.repairs.iter().map(|it| view! { <p>{prose(it)}</p> }).collect_view();
        view! { <div class="repairs"><h4>"Repaired"</h4>{repairs}</div> }
    });
    view! {
        <h3>{card.rule}</h3>
        <p class="quiet">{card.origin}</p>
        <div class="schema">
            <div role="group" aria-label="Premises">{premises}</div>
            <div role="group" aria-label="Conclusion"><code>{card.conclusion}</code></div>
        </div>
        <p>{with_terms(&card.sentence)}</p>
        {card.tables.iter().map(|it| table(it, step)).collect_view()}
        {repairs}
    }
    .into_any()
}

fn table(table: &TokenTable, step: &Step) -> AnyView {
    let lookups = || step.lookups.iter().filter(|it| it.table == table.name);
    let rows = table.rows.iter().zip(&table.cells).map(|(&row, cells)| {
        let cells = table.columns.iter().zip(cells).map(|(&column, text)| {
            let mut variables: Vec<&str> =
                lookups().filter(|it| it.cell == (row, column)).map(|it| &*it.variable).collect();
            variables.dedup();
            let used = (!variables.is_empty()).then(|| format!("used for {}", variables.join(", ")));
            let is_used = used.is_some();
            view! { <td class:used=is_used>{text.clone()}{used.map(|it| view! { <small>{it}</small> })}</td> }
        });
        view! { <tr><th scope="row">{row.to_string()}</th>{cells.collect_view()}</tr> }
    });
    let columns = table.columns.iter().map(|it| view! { <th scope="col">{it.to_string()}</th> });
    view! {
        <table class="value-table">
            <caption>{prose(&table.caption)}</caption>
            <thead><tr><th scope="col">{table.name.clone()}</th>{columns.collect_view()}</tr></thead>
            <tbody>{rows.collect_view()}</tbody>
        </table>
    }
    .into_any()
}
