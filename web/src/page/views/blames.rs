//! The places where the wanted token is lost, each a way into the derivation and the source.

use leptos::prelude::*;
use warren_core::derivation::{Blame, RuleSet};
use warren_core::link::View;
use warren_web::offsets::line_of;

use super::prose::prose;
use super::term::with_terms;
use crate::document::Document;
use crate::scroll::visit;
use crate::state::{Pointer, Proof, State};

#[component]
pub fn Blames(state: State, document: Document) -> impl IntoView {
    move || {
        let proof = state.proof.get().filter(|it| state.question.read().as_ref() == Some(&it.question))?;
        let heading = match proof.blames.rules {
            RuleSet::Paper => "Where the paper's rules stop",
            RuleSet::Extended => "Where the rules stop",
        };
        let places = proof.blames.places.iter().map(|it| place(it, &proof, state, document)).collect_view();
        (!proof.blames.places.is_empty())
            .then(|| view! { <div class="blames"><h3>{heading}</h3><ul>{places}</ul></div> })
    }
}

fn place(blame: &Blame, proof: &Proof, state: State, document: Document) -> AnyView {
    let (step, span, rules) = (blame.step, blame.span, proof.blames.rules);
    let source = state.proof.source().spec;
    let line = line_of(&source, span.start);
    let label = match blame.function == proof.question.function {
        true => format!("line {line}"),
        false => format!("in `{}`, line {line}", blame.function),
    };
    let [pointed, blamed, named] = [(); 3].map(|()| source.clone());
    let go = move |_| match step {
        Some(step) => {
            state.show(View::Derivation, rules, Some(step));
            visit(".derivation");
        }
        None => document.jump_to(&blamed, span),
    };
    view! {
        <li
            on:mousemove=move |_| state.point_at(Some(Pointer::Term(pointed.clone(), span)))
            on:mouseleave=move |_| state.point_at(None)
        >
            // No button, since it holds terms that take the focus. A press of the one inside it bubbles up.
            <p class="blame" on:click=go>
                {with_terms(&blame.sentence)}
                {step.map(|step| view! { " "<button class="link">{format!("Go to step {}", step + 1)}</button> })}
            </p>
            <button class="place link" title="Select it in the spec" on:click=move |_| document.jump_to(&named, span)>
                {prose(&label)}
            </button>
        </li>
    }
    .into_any()
}
