//! A diagram's text form.

use leptos::prelude::*;
use warren_core::diagram::{ArrowKind, Panel};
use warren_web::exhibits::Lit;

use crate::views::prose::prose;

pub fn as_text(panel: &Panel, lit: &Lit) -> AnyView {
    let mut order: Vec<usize> = super::keys::reading_order(panel);
    if !super::is_flow_graph(panel) {
        order.sort_by(|&a, &b| panel.nodes[b].y.total_cmp(&panel.nodes[a].y));
    }
    let lines = order.into_iter().map(|node| view! { <li>{prose(&describe(panel, node, lit))}</li> });
    view! { <h3>{prose(&panel.title)}</h3><ul>{lines.collect_view()}</ul> }.into_any()
}

/// An element with its marks, its neighbours and the arrows that leave it.
pub fn describe(panel: &Panel, node: usize, lit: &Lit) -> String {
    let name = |node: usize| format!("`{}`", panel.nodes[node].value);
    let mut facts: Vec<String> = panel.nodes[node].marks.iter().map(|it| format!("marked `{}`", it.text)).collect();
    facts.extend(lit.meaning(node).map(str::to_owned));
    for (words, upward, skips) in [
        ("just below", true, false),
        ("further below", true, true),
        ("just above", false, false),
        ("further above", false, true),
    ] {
        let ends = panel.edges.iter().filter(|it| it.skips == skips);
        let ends = ends.map(|it| if upward { (it.lower, it.upper) } else { (it.upper, it.lower) });
        let others: Vec<String> = ends.filter(|&(from, _)| from == node).map(|(_, to)| name(to)).collect();
        facts.extend((!others.is_empty()).then(|| format!("{words} {}", others.join(", "))));
    }
    let arrows = panel.arrows.iter().enumerate().filter(|(at, it)| it.from == node && lit.arrow(*at).is_some());
    facts.extend(arrows.map(|(_, arrow)| match arrow.kind {
        ArrowKind::Holds => format!("is at or below {}", name(arrow.to)),
        ArrowKind::Fails => format!("should be at or below {}, and is not", name(arrow.to)),
        ArrowKind::Flows if arrow.label.is_empty() => format!("leads to {}", name(arrow.to)),
        ArrowKind::Flows => format!("if {}, leads to {}", arrow.label, name(arrow.to)),
        _ if !arrow.label.is_empty() => format!("`{}` maps it to {}", arrow.label, name(arrow.to)),
        _ => format!("maps to {}", name(arrow.to)),
    }));
    if facts.is_empty() { name(node) } else { format!("{}: {}.", name(node), facts.join("; ")) }
}
