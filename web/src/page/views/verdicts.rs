//! The verdicts: a line for each parameter, with a button for each property.

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::report::{AssertionReport, ParamReport, Status};
use warren_core::{Property, Question};
use warren_web::listing::{Entry, answer, fixed_count};

use super::offers::Offers;
use super::prose::{prose, sign, status_sign};
use super::status::{Deciding, Halted, Running};
use crate::checker::Checker;
use crate::document::Document;
use crate::scroll::reveal;
use crate::state::{State, Text};

/// How many definitions and assertions are drawn at a time, so that a huge spec cannot freeze the tab.
const BATCH: usize = 200;

#[component]
pub fn Verdicts(state: State, checker: Checker, document: Document) -> impl IntoView {
    let list = NodeRef::<Div>::new();
    Effect::new(move || {
        state.question.track();
        state.request.track();
        if let Some(list) = list.get() {
            // With the definition's name, if that is just above.
            reveal(list.into(), ".function:has(h3 + .param [aria-pressed=true]), .param:has([aria-pressed=true])");
        }
    });
    let limit = RwSignal::new(BATCH);
    let contents = move || {
        let findings = state.findings.get().filter(|_| !state.is_lazy_alone.get())?;
        let (entries, assertions, limit_now) = (&findings.listing.entries, &findings.report.assertions, limit.get());
        let selected = state.question.get_untracked().map(|it| it.function);
        let functions: Vec<_> = (entries.iter().enumerate())
            .filter(|(place, entry)| *place < limit_now || selected.as_ref() == Some(&entry.function.name))
            .map(|(_, entry)| function(entry, state))
            .collect();
        let unlisted = entries.len() - functions.len() + assertions.len().saturating_sub(limit_now);
        let assertions =
            assertions.iter().take(limit_now).map(|it| assertion(it, findings.source.spec.clone(), document));
        let more = (unlisted > 0).then(|| {
            view! { <button on:click=move |_| *limit.write() += BATCH>{format!("Show more ({unlisted} not listed)")}</button> }
        });
        let empty = entries.is_empty().then(|| {
            let advice = if findings.report.has_errors() {
                "No definition can be checked until the errors under the spec are mended."
            } else {
                "Write a definition, such as `def f (x: L): L = x \\/ top`, and its verdicts appear here."
            };
            view! { <p class="empty">{prose(advice)}</p> }
        });
        Some(view! { {empty}{functions}<ul class="assertions">{assertions.collect_view()}</ul>{more} })
    };
    view! {
        <section class="verdicts" aria-label="Verdicts" aria-busy=move || checker.is_busy().to_string()>
            <div class="bar">
                <h2>{move || if state.is_lazy_alone.get() { "Runs" } else { "Verdicts" }}</h2>
                <Offers state />
                <Running checker />
            </div>
            <Halted state checker />
            <div class="scroll" node_ref=list>{contents}</div>
            <Deciding checker />
        </section>
    }
}

fn function(Entry { function, outdated }: &Entry, state: State) -> AnyView {
    let effects = function.effects.iter().map(|effect| {
        view! { <p class="effect">{prose(&effect.sentence)}" "<code class="quiet">{effect.type_.clone()}</code></p> }
    });
    let params = function.params.iter().enumerate();
    let params = params.map(|(place, it)| param(&function.name, it, place < fixed_count(function), state));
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

fn param(function: &str, param: &ParamReport, is_fixed: bool, state: State) -> AnyView {
    let properties = [Property::Monotonicity, Property::Extensionality].into_iter();
    let buttons: Vec<_> = (properties.filter_map(|it| Some((it, answer(param, it)?))))
        .map(|(property, answer)| {
            let question = Question { function: function.to_owned(), param: param.name.clone(), property };
            let asked = question.clone();
            let selected =
                Memo::new(move |_| state.question.read().as_ref() == Some(&asked) && state.request.read().is_none());
            let class = match answer.status {
                Status::Proved | Status::False => "verdict",
                Status::ProvedByExtension => "verdict extended",
                Status::True | Status::Undecided => "verdict unproved",
            };
            view! {
                <button
                    class=class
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

fn assertion(assertion: &AssertionReport, source: Text, document: Document) -> AnyView {
    let span = assertion.span;
    view! {
        <li>
            <button on:click=move |_| document.jump_to(&source, span)>
                {sign(assertion.holds)}
                <code>{assertion.text.clone()}</code>
            </button>
            <p>{prose(&assertion.sentence)}</p>
        </li>
    }
    .into_any()
}
