//! What there is to run: each analysis, system and connection, and what the selected definition offers.

use leptos::prelude::*;
use warren_core::run::Offer;
use warren_web::exhibits::{is_prominent, same_subject};

use super::prose::prose;
use crate::reactive::live;
use crate::scroll::visit;
use crate::state::State;

const MAX_LISTED: usize = 200;
/// While one definition is run, the others are a click away if there are no more than this.
const MAX_ALIKE: usize = 6;

#[component]
pub fn Offers(state: State) -> impl IntoView {
    let offers = Memo::new(move |_| {
        let Some(findings) = state.findings.get() else { return Vec::new() };
        let selected = state.request.get().map(|it| it.name).or(state.question.get().map(|it| it.function));
        let kind = state.request.get().map(|it| it.kind);
        let is_alike = |it: &Offer| Some(it.request.kind) == kind;
        let are_few = findings.offers.iter().filter(|it| is_alike(it)).count() <= MAX_ALIKE;
        let is_listed =
            |it: &&Offer| is_prominent(it) || selected.as_ref() == Some(&it.request.name) || are_few && is_alike(it);
        findings.offers.iter().filter(is_listed).cloned().collect()
    });
    let button = move |offer: &Offer| {
        let request = StoredValue::new(offer.request.clone());
        let is_shown = move || state.request.get().is_some_and(|it| same_subject(&it, &request.read_value()));
        let choose = move |_| {
            state.take_offer(request.get_value());
            request_animation_frame(|| visit(".run"));
        };
        view! {
            <button class="offer" aria-pressed=move || is_shown().to_string() on:click=choose>{prose(&offer.title)}</button>
        }
    };
    let buttons = move || offers.read().iter().take(MAX_LISTED).map(button).collect_view();
    let rest = move || offers.read().len().checked_sub(MAX_LISTED + 1).map(|it| format!("and {} more", it + 1));
    view! { <div class="offers" role="group" aria-label="Runs">{live(buttons)}{live(rest)}</div> }
}
