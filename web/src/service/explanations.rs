//! Answers about one verdict, term or order.

use warren_core::derivation::{Derivation, RuleSet};
use warren_core::editor::{OrderChange, change_order, is_order};
use warren_core::explain::Fix;
use warren_core::{Question, Spec};

use crate::protocol::{Blames, Query, to_json};

#[inline(never)] // An entry in web/split/parts.js.
pub fn answer(spec: &Spec, source: &str, query: &Query) -> String {
    match query {
        Query::Derivation(question, rules) => to_json(&derive(spec, question, *rules)),
        Query::Algorithm(question) => to_json(&spec.algorithm(question)),
        Query::Explanation(question) => to_json(&spec.explanation(question)),
        Query::Hover(offset) => to_json(&spec.hover(*offset)),
        Query::Completion(name) => to_json(&spec.completion(name)),
        Query::IsOrder(name) => to_json(&is_order(source, name)),
        Query::OrderChange(name, change) => {
            to_json(&change_order(source, name, change).map(|edit| Fix::of_edit(title(name, change), edit)))
        }
        _ => unreachable!("the service answers the other queries elsewhere"),
    }
}

fn title(order: &str, change: &OrderChange) -> String {
    match change {
        OrderChange::AddElement(name) => format!("Add `{}` to `{order}`", name.trim()),
        OrderChange::RemoveElement(name) => format!("Remove `{name}` from `{order}`"),
        OrderChange::AddEdge(lower, upper) => format!("Put `{lower}` below `{upper}`"),
        OrderChange::RemoveEdge(a, b) => format!("Remove the edge between `{a}` and `{b}`"),
        _ => format!("Change `{order}`"),
    }
}

fn derive(spec: &Spec, question: &Question, rules: RuleSet) -> Option<(Derivation, Blames)> {
    let derivation = spec.derivation(question, rules)?;
    let blames = if derivation.blames.is_empty() && rules == RuleSet::Extended {
        let places = spec.derivation(question, RuleSet::Paper).map(|it| it.blames).unwrap_or_default();
        Blames { rules: RuleSet::Paper, places }
    } else {
        Blames { rules, places: derivation.blames.clone() }
    };
    Some((derivation, blames))
}
