//! The verdicts: a line for each parameter, with a button for each property.

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::report::{AssertionReport, ParamReport, Status};
use warren_core::{Property, Question};
use warren_web::listing::{Entry, answer, fixed_count};

use super::maximise::maximise;
use super::offers::Offers;
use super::prose::{prose, sign, status_sign};
use super::status::{Deciding, Halted, Running};
use crate::checker::Checker;
use crate::document::Document;
use crate::reactive::{effect, live};
use crate::scroll::reveal;
use crate::state::State;

/// How many definitions and assertions are drawn at a time, so that a huge spec cannot freeze the tab.
const BATCH: usize = 200;

#[component]
pub fn Verdicts(state: State, checker: Checker, document: Document) -> impl IntoView {
    let list = NodeRef::<Div>::new();
    effect(move || {
        state.question.track();
        state.request.track();
        if let Some(list) = list.get() {
            // With the definition's name, if that is just above.
            reveal(list.into(), ".function:has(h3 + .param [aria-pressed=true]), .param:has([aria-pressed=true])");
        }
    });
    let limit = RwSignal::new(BATCH);
    let findings = move || state.findings.get().filter(|_| state.alone.read().is_none());
    // Each with its place in the listing. Only those whose revision is new are drawn again.
    let listed = Memo::new(move |_| {
        let Some(findings) = findings() else { return Vec::new() };
        let (limit, selected) = (limit.get(), state.question.get_untracked().map(|it| it.function));
        (findings.listing.entries.iter().enumerate())
            .filter(|(place, entry)| *place < limit || selected.as_ref() == Some(&entry.function.name))
            .map(|(place, entry)| (entry.revision, place))
            .collect()
    });
    let draw = move |(_, place): (u32, usize)| Some(function(untrack(findings)?.listing.entries.get(place)?, state));
    let assertions = Memo::new(move |_| {
        findings().map(|it| it.report.assertions.iter().take(limit.get()).cloned().collect::<Vec<_>>())
    });
    let assertions = move || {
        let items = assertions.get()?.iter().map(|it| assertion(it, document)).collect_view();
        Some(view! { <ul class="assertions">{items}</ul> })
    };
    let more = move || {
        let findings = findings()?;
        let unlisted = findings.listing.entries.len().saturating_sub(listed.read().len())
            + findings.report.assertions.len().saturating_sub(limit.get());
        let label = (unlisted > 0).then(|| format!("Show more ({unlisted} not listed)"))?;
        Some(view! { <button on:click=move |_| *limit.write() += BATCH>{label}</button> })
    };
    let empty = move || {
        let advice = match findings().filter(|it| it.listing.entries.is_empty())?.report.has_errors() {
            true => "No definition can be checked until the errors under the spec are mended.",
            false => "Write a definition, such as `def f (x: L): L = x \\/ top`, and its verdicts appear here.",
        };
        Some(view! { <p class="empty">{prose(advice)}</p> })
    };
    let is_busy = move || checker.is_busy() || checker.withholds_error.get();
    view! {
        <section class="verdicts" aria-label="Verdicts" aria-busy=move || is_busy().to_string()>
            <div class="bar">
                <h2>{move || if state.alone.read().is_some() { "Runs" } else { "Verdicts" }}</h2>
                <Offers state />
                <Running checker />
                {maximise("verdicts", "list of verdicts", state)}
            </div>
            <Halted state checker />
            <div class="scroll" node_ref=list>
                {live(empty)}
                <For each=move || listed.get() key=|&(revision, _)| revision children=draw />
                {live(assertions)}
                {live(more)}
            </div>
            <Deciding checker />
        </section>
    }
}

fn function(entry @ Entry { function, outdated, .. }: &Entry, state: State) -> AnyView {
    let effects = function.effects.iter().map(|effect| {
        view! { <p class="effect">{prose(&effect.sentence)}" "<code class="quiet">{effect.type_.clone()}</code></p> }
    });
    let params = function.params.iter().enumerate();
    let params = params.map(|(place, it)| param(entry, it, place < fixed_count(function), state));
    let fixed = function.fixed.as_ref().map(|it| view! { <p class="effect">{prose(&it.sentence)}</p> });
    let never_returns = function.never_returns.as_ref().map(|inputs| {
        let inputs = inputs.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ");
        let place = (!inputs.is_empty()).then(|| view! { " at "<code>{inputs}</code> });
        view! { <p class="never-returns">"Never returns"{place}"."</p> }
    });
    view! {
        <article class="function" class:outdated=*outdated aria-label=function.name.clone()>
            <h3>
                <code class="name">{function.name.clone()}</code>
                <code class="quiet">{format!(" : {}", function.type_)}</code>
                {outdated.then(|| view! { <span class="tag">"before the error"</span> })}
            </h3>
            {params.collect_view()}
            {fixed}
            {effects.collect_view()}
            {never_returns}
        </article>
    }
    .into_any()
}

fn param(entry: &Entry, param: &ParamReport, is_fixed: bool, state: State) -> AnyView {
    let properties = [Property::Monotonicity, Property::Extensionality].into_iter();
    let buttons: Vec<_> = (properties.filter_map(|it| Some((it, answer(param, it)?))))
        .map(|(property, answer)| {
            let question = Question { function: entry.function.name.clone(), param: param.name.clone(), property };
            let asked = question.clone();
            let selected =
                Memo::new(move |_| state.question.read().as_ref() == Some(&asked) && state.request.read().is_none());
            let class = match answer.status {
                Status::False if !entry.has_fault(&param.name, property) => "verdict harmless",
                Status::Proved | Status::False => "verdict",
                Status::ProvedByExtension => "verdict extended",
                Status::True | Status::Undecided => "verdict unproved",
            };
            view! {
                <button
                    class=class
                    data-term=if property == Property::Monotonicity { "monotone" } else { "extensional" }
                    aria-pressed=move || selected.get().to_string()
                    on:click=move |_| state.select(question.clone())
                >
                    {status_sign(answer.status)}
                    {prose(&answer.headline)}
                </button>
            }
        })
        .collect();
    view! {
        <div class=if is_fixed { "param fixed" } else { "param" }>
            <span class="in">"in "<code>{param.name.clone()}</code></span>
            <div class="choices">{buttons}</div>
        </div>
    }
    .into_any()
}

fn assertion(assertion: &AssertionReport, document: Document) -> AnyView {
    let span = assertion.span;
    view! {
        <li>
            <button on:click=move |_| document.jump_to_finding(span)>
                {sign(assertion.holds)}
                <code>{assertion.text.clone()}</code>
            </button>
            <p>{prose(&assertion.sentence)}</p>
        </li>
    }
    .into_any()
}
