//! The bar above a program that chooses its analysis, and shows or folds the spec of that.

use leptos::prelude::*;
use warren_core::run::{Kind, Request};
use warren_web::languages::WHILE;
use warren_web::languages::while_::bundled;

use crate::document::Document;
use crate::reactive::live;
use crate::state::State;

pub fn chooser(state: State, document: Document, is_folded: Memo<bool>) -> AnyView {
    let offered = move || -> Vec<Request> {
        let findings = state.findings.get();
        let all = findings.iter().flat_map(|it| &it.offers).map(|it| &it.request);
        all.filter(|it| it.kind == Kind::Analyse).cloned().collect()
    };
    // Each with its value, its label and whether it is chosen. A bundled one's value is its example's name.
    let options = Memo::new(move |_| {
        let (shown, example) = (state.request.get().filter(|it| it.kind == Kind::Analyse), bundled(&state.text.get()));
        let mut own: Vec<String> = offered().into_iter().map(|it| it.name).collect();
        own.extend(shown.iter().map(|it| it.name.clone()).filter(|_| own.is_empty()).collect::<Vec<_>>());
        let chosen = shown.map(|it| it.name).or(own.first().cloned());
        let own = own.into_iter().filter(|_| example.is_none());
        let own = own.map(|name| (format!("own {name}"), format!("{name}, in your spec"), chosen == Some(name)));
        let stock = WHILE.examples.iter();
        let stock =
            stock.map(|it| (it.slug.into(), it.title.into(), example.is_some_and(|shown| shown.slug == it.slug)));
        own.chain(stock).collect::<Vec<(String, String, bool)>>()
    });
    let options = live(move || {
        let option = |(value, label, is_chosen)| view! { <option value=value prop:selected=is_chosen>{label}</option> };
        options.get().into_iter().map(option).collect_view()
    });
    let choose = move |event| {
        let value = event_target_value(&event);
        match WHILE.examples.iter().find(|it| it.slug == value) {
            Some(example) => document.change_analysis(example),
            None => state.take_offer(Request::new(Kind::Analyse, value.trim_start_matches("own "))),
        }
    };
    let toggle = move |_| {
        let folds = !is_folded.get_untracked();
        let is_shown = state.request.read_untracked().as_ref().is_some_and(|it| it.kind == Kind::Analyse);
        if let Some(first) = untrack(offered).into_iter().next().filter(|_| !is_shown) {
            state.take_offer(first);
        }
        state.layout.folds_spec.set(folds);
    };
    view! {
        <div class="analysis bar">
            <label for="analysis">"Analysis"</label>
            <select id="analysis" on:change=choose>{options}</select>
            <button aria-controls="spec" aria-expanded=move || (!is_folded.get()).to_string() on:click=toggle>"Its spec"</button>
        </div>
    }
    .into_any()
}
