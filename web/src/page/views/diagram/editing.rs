//! Changes an `order` from its diagram. The worker turns each change into one edit of the text.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use warren_core::editor::OrderChange;
use warren_core::explain::Fix;
use warren_core::link::Lens;

use crate::checker::Checker;
use crate::document::Document;
use crate::state::State;
use crate::views::hasse::Picks;
use crate::views::prose::prose;

const HINT: &str = "Pick one element to remove it, or two for an edge, the lower first.";

#[component]
pub fn OrderTools(state: State, checker: Checker, document: Document, picks: RwSignal<Picks>) -> impl IntoView {
    let (name, refusal) = (RwSignal::new(String::new()), RwSignal::new(None::<String>));
    let receive = move |edit: &Result<Fix, String>| match edit {
        Ok(fix) => {
            document.apply(&untrack(|| state.order_edit.source()).spec, fix);
            name.set(String::new());
            picks.set(Picks::default());
        }
        Err(reason) => refusal.set(Some(reason.clone())),
    };
    Effect::watch(move || state.order_edit.get(), move |edit, _, _| edit.as_deref().map(receive), false);
    Effect::watch(move || (picks.track(), name.track(), state.text.track()), move |_, _, _| refusal.set(None), false);
    let ask = move |change| {
        if let Some(order) = state.lattice.get_untracked() {
            checker.change_order(order, change);
        }
    };
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        ask(OrderChange::AddElement(name.get_untracked()));
    };
    // Not `disabled`, which would drop the focus once the change is made.
    let button = move |label: &'static str, change: fn(&[String]) -> Option<OrderChange>| {
        let change = move || change(&picks.read().values);
        view! {
            <button aria-disabled=move || change().is_none().to_string() on:click=move |_| _ = untrack(change).map(ask)>
                {label}
            </button>
        }
    };
    let status = move || match refusal.get() {
        Some(reason) => view! { <span class="no">{prose(&reason)}</span> }.into_any(),
        None => view! { <span class="quiet">{HINT}</span> }.into_any(),
    };
    view! {
        <div class="order-tools" role="group" aria-label="Edit the order">
            <form on:submit=add>
                <input aria-label="New element" placeholder="new element" required autocapitalize="off" spellcheck="false" bind:value=name />
                <button>"Add"</button>
                <button
                    type="button"
                    aria-label="Undo the change"
                    aria-disabled=move || document.applied.read().is_none().to_string()
                    on:click=move |_| _ = document.applied.get_untracked().map(|_| document.undo())
                >
                    "Undo"
                </button>
                <button type="button" on:click=move |_| state.draw(state.lattice.get_untracked(), Lens::Order)>"Done"</button>
            </form>
            <div>
                {button("Add edge", |it| if let [a, b] = it { Some(OrderChange::AddEdge(a.clone(), b.clone())) } else { None })}
                {button("Remove edge", |it| if let [a, b] = it { Some(OrderChange::RemoveEdge(a.clone(), b.clone())) } else { None })}
                {button("Remove element", |it| if let [only] = it { Some(OrderChange::RemoveElement(only.clone())) } else { None })}
            </div>
            <p role="status">{status}</p>
        </div>
    }
}
