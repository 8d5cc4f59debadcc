//! Draws one laid-out order as SVG.

use leptos::prelude::*;
use warren_core::diagram::{Arrow, ArrowKind, Node, Panel, Role};
use warren_web::proof::mentions;

use super::prose::prose;
use crate::state::{Pointer, State};

const MARK_GAP: f32 = 5.0;
const MARK_LINE: f32 = Panel::MARK_FONT_SIZE + 2.0;

pub fn hasse(panel: &Panel, state: State) -> AnyView {
    let edges =
        panel.edges.iter().map(|edge| view! { <path class="edge" class:skips=edge.skips d=edge.path.clone() /> });
    // The values in a derivation are results, so they light nothing in a panel of inputs alone.
    let has = |role| panel.nodes.iter().flat_map(|it| &it.marks).any(|mark| mark.role == role);
    let linked = has(Role::Result) || !has(Role::Input);
    view! {
        <figure style=format!("--width: {}", panel.width)>
            <svg
                viewBox=format!("0 0 {} {}", panel.width, panel.height)
                role="img"
                aria-label=format!("Hasse diagram: {}", panel.title)
                font-size=Panel::FONT_SIZE
            >
                <defs>{["maps", "holds", "fails"].map(arrowhead)}</defs>
                {edges.collect_view()}
                {panel.nodes.iter().map(|it| node(it, linked, state)).collect_view()}
                {panel.arrows.iter().map(arrow).collect_view()}
            </svg>
            <figcaption>{prose(&panel.title)}</figcaption>
        </figure>
    }
    .into_any()
}

fn node(node: &Node, linked: bool, state: State) -> AnyView {
    let marks = node.marks.iter().enumerate().map(|(line, mark)| {
        let y = (line as f32 - (node.marks.len() - 1) as f32 / 2.0) * MARK_LINE;
        view! {
            <text
                class=format!("mark {}", role_class(mark.role))
                x=node.width / 2.0 + MARK_GAP
                y=y
                font-size=Panel::MARK_FONT_SIZE
            >
                {mark.text.clone()}
            </text>
        }
    });
    let roles = node.marks.iter().map(|mark| role_class(mark.role)).collect::<Vec<_>>().join(" ");
    let value = StoredValue::new(node.value.clone());
    let lit = move || linked && state.with_lit_step(|_, step| mentions(step, &value.read_value())).unwrap_or(false);
    view! {
        <g
            class=move || format!("node {roles}{}", if lit() { " lit" } else { "" })
            transform=format!("translate({} {})", node.x, node.y)
            on:mouseenter=move |_| state.point_at(linked.then(|| Pointer::Element(value.get_value())))
            on:mouseleave=move |_| state.point_at(None)
        >
            {leptos::svg::title().child(node.value.clone())}
            <rect x=-node.width / 2.0 y=-Panel::NODE_HEIGHT / 2.0 width=node.width height=Panel::NODE_HEIGHT rx="7" />
            <text class="label">{node.label.clone()}</text>
            {marks.collect_view()}
        </g>
    }
    .into_any()
}

fn role_class(role: Role) -> &'static str {
    match role {
        Role::Input => "input",
        Role::Result => "result",
        Role::Offender => "offender",
        Role::Bound => "bound",
        _ => "other",
    }
}

fn arrow(arrow: &Arrow) -> AnyView {
    let kind = match arrow.kind {
        ArrowKind::Holds => "holds",
        ArrowKind::Fails => "fails",
        _ => "maps",
    };
    view! {
        <g class=format!("arrow {kind}")>
            <path d=arrow.path.clone() marker-end=format!("url(#head-{kind})") />
            <text x=arrow.label_at.0 y=arrow.label_at.1>{arrow.label.clone()}</text>
        </g>
    }
    .into_any()
}

fn arrowhead(kind: &'static str) -> AnyView {
    view! {
        <marker
            id=format!("head-{kind}")
            class=kind
            viewBox="0 0 10 10"
            refX="9"
            refY="5"
            markerWidth="9"
            markerHeight="9"
            markerUnits="userSpaceOnUse"
            orient="auto"
        >
            <path d="M0 1 L10 5 L0 9 z" />
        </marker>
    }
    .into_any()
}
