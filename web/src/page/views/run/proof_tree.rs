//! A run's derivation, in any rule system, with the cards of its rules.

use leptos::prelude::*;
use warren_core::derivation::Layout;
use warren_core::run::ProofTree;

use super::{Stage, notes};
use crate::views::derivation::card;
use crate::views::derivation::viewport::Viewport;
use crate::views::prose::prose;
use crate::views::tree::place;

pub fn proof_tree(
    ProofTree { title, derivation, reached_at, .. }: &ProofTree,
    exports: AnyView,
    Stage { step: now, .. }: Stage,
) -> AnyView {
    let layout = Layout::of(derivation);
    let inferences = derivation.steps.iter().zip(&layout.bars).enumerate().map(|(index, (step, bar))| {
        let [context, term, behaviour] = step.judgment_parts(&step.context.join(", "));
        let (reached_at, loses, extension) = (reached_at.get(index).copied(), step.loses, step.extension);
        view! {
            <div
                class="inference"
                style=place(bar)
                title=step.sentence.replace('`', "")
                class:loses=loses
                class:extension=extension
                class:ahead=move || reached_at.is_some_and(|at| now.get() < at)
                aria-current=move || (reached_at == Some(now.get())).then_some("step")
            >
                <span class="judgment"><span class="context">{context}</span>{term}<span class="behaviour">{behaviour}</span></span>
                <span class="rule">{step.label()}</span>
            </div>
        }
    });
    let size = format!("--letters: {}; --rows: {}; --rule-scale: {}", layout.width, layout.rows, Layout::RULE_SCALE);
    let sheet =
        view! { <div class="sheet-frame" style=size><div class="sheet">{inferences.collect_view()}</div></div> };
    let cards = derivation.cards.iter().map(|it| {
        view! { <details><summary>"Rule "{it.rule.clone()}</summary>{card::contents(it.clone(), &Default::default())}</details> }
    });
    let remarks: Vec<String> =
        derivation.blames.iter().map(|it| &it.sentence).chain(&derivation.note).cloned().collect();
    view! {
        <div class="drawing">
            <div class="heading"><h3>{prose(title)}</h3>{exports}</div>
            <div class="stage">{Viewport::new().view("tree", "Derivation tree", "derivation", sheet.into_any())}</div>
            {notes(&remarks)}
            {cards.collect_view()}
        </div>
    }
    .into_any()
}
