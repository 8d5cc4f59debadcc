//! The selected verdict in full: what is so, whose fault it is, where, and what would mend it.

use leptos::html::Div;
use leptos::prelude::*;
use warren_web::listing::answer;

use super::blames::Blames;
use super::evaluations::evaluations;
use super::fixes::{Applied, fixes};
use super::maximise::maximise;
use super::prose::{prose, status_sign};
use super::step_notes::subject_switch;
use super::term::with_terms;
use super::tokens::tokens;
use crate::checker::Checker;
use crate::document::Document;
use crate::state::State;

#[component]
pub fn WhyPane(state: State, checker: Checker, document: Document) -> impl IntoView {
    let selected = Memo::new(move |_| {
        let (findings, question) = (state.findings.get()?, state.question.get()?);
        let (_, param) = findings.listing.find(&question)?;
        Some((answer(param, question.property)?.clone(), question.property, param.termination.clone()))
    });
    let explained = move || state.explained.get().filter(|it| state.question.read().as_ref() == Some(&it.question));
    let (explained_spec, completed_spec) = (state.explained.spec(), state.completion.spec());
    let outdated = Memo::new(move |_| state.selection_is_outdated());
    let body = NodeRef::<Div>::new();
    Effect::new(move || {
        state.question.track();
        if let Some(body) = body.get() {
            body.set_scroll_top(0);
        }
    });

    let is_fault = move || {
        let (Some(findings), Some(question)) = (state.findings.get(), state.question.get()) else { return false };
        findings.listing.find(&question).is_some_and(|(entry, _)| entry.has_fault(&question.param, question.property))
    };
    let tokens = move || selected.get().map(|(answer, property, _)| tokens(&answer, property));
    let heading = move || {
        match selected.get() {
        Some((answer, ..)) => view! {
            <h2 class="headline" class:harmless=move || !is_fault()>{status_sign(answer.status)}{prose(&answer.headline)}</h2>
            {move || outdated.get().then(|| view! { <span class="tag">"before the error"</span> })}
        }
        .into_any(),
        None => view! { <h2>"Why"</h2> }.into_any(),
    }
    };
    let completion = move || {
        let completion = state.completion.get()?;
        let heading = format!("To mend `{}`", completion.name);
        Some(fixes(&heading, std::slice::from_ref(&completion.fix), completed_spec, state, document))
    };
    let nothing = move || {
        let is_empty = state.findings.read().is_some() && selected.read().is_none() && state.completion.get().is_none();
        is_empty.then(|| view! { <p class="quiet">"The selected verdict is explained here."</p> })
    };
    let sentence = move || selected.get().map(|(it, ..)| view! { <p class="sentence">{with_terms(&it.sentence)}</p> });
    let reason = move || {
        let explained = explained().filter(|it| !it.explanation.reason.is_empty())?;
        Some(view! { <p class="reason">{prose(&explained.explanation.reason)}</p> })
    };
    let witness = move || {
        let explained = explained()?;
        Some(evaluations(explained.explanation.evaluations.as_ref()?, explained_spec, state, document))
    };
    let mends = move || {
        let explained = explained().filter(|it| !it.explanation.fixes.is_empty())?;
        Some(fixes("To mend it", &explained.explanation.fixes, explained_spec, state, document))
    };
    let termination =
        move || selected.get()?.2.map(|it| view! { <p class="termination">{with_terms(&it.sentence)}</p> });
    let wants_budget = move || selected.get().is_some_and(|(it, ..)| it.wants_budget) && !outdated.get();
    view! {
        <section class="why" aria-label="Why">
            <div class="bar">{heading}{subject_switch(state)}{maximise("why", "explanation", state)}</div>
            <Applied document />
            <div class="scroll" tabindex="0" node_ref=body>
                {completion}
                {nothing}
                <div class="detail" class:outdated=outdated>
                    <div>{sentence}{reason}</div>
                    <Show when=wants_budget><TryHarder checker /></Show>
                    {witness}
                    <Blames state document />
                    {mends}
                    {termination}
                    {tokens}
                </div>
            </div>
        </section>
    }
}

#[component]
fn TryHarder(checker: Checker) -> impl IntoView {
    let budget = Memo::new(move |_| checker.larger_budget());
    let is_trying = move || checker.progress.read().is_some() && checker.is_busy();
    move || {
        budget.get().map(|budget| {
            view! {
                <p class="try-harder">
                    <button class="action" disabled=is_trying on:click=move |_| checker.try_harder()>"Try harder"</button>
                    <span class="quiet">{format!("with {} times the usual budget", budget.0)}</span>
                </p>
            }
        })
    }
}
