//! Draws one laid-out order as SVG. To a screen reader it is a list box, whose options are the elements.

mod keys;
mod picks;
mod text_form;

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use picks::Picked;
pub use picks::Picks;
pub use text_form::as_text;
use warren_core::diagram::{Arrow, ArrowKind, Panel, Role};
use warren_web::exhibits::Lit;
use warren_web::proof::mentions;

use super::derivation::viewport::{Viewport, plain_key};
use super::prose::prose;
use crate::scroll::reveal;
use crate::state::{Pointer, State};

const MARK_GAP: f32 = 5.0;
const MARK_LINE: f32 = Panel::MARK_FONT_SIZE + 2.0;

/// What the nodes of a panel share.
#[derive(Clone, Copy)]
struct Scene {
    state: State,
    index: usize,
    /// Whether its elements are those that the derivation speaks of.
    linked: bool,
    picks: RwSignal<Picks>,
    picked: Memo<Picked>,
    /// The node that the keys act on.
    cursor: RwSignal<usize>,
    lights: Signal<Lit>,
    panel: StoredValue<Panel>,
}

/// Draws the `index`th of the panels on the page.
pub fn hasse(
    panel: &Panel,
    index: usize,
    lights: Signal<Lit>,
    picks: RwSignal<Picks>,
    viewport: Viewport,
    state: State,
) -> AnyView {
    // The values in a derivation are results, so they light nothing in a panel of inputs alone.
    let has = |role| panel.nodes.iter().flat_map(|it| &it.marks).any(|mark| mark.role == role);
    let linked = has(Role::Result) || !has(Role::Input);
    let stored = StoredValue::new(panel.clone());
    let picked = Memo::new(move |_| picks.read().on(&stored.read_value(), index));
    let cursor = RwSignal::new(keys::reading_order(panel).last().copied().unwrap_or(0));
    let scene = Scene { state, index, linked, picks, picked, cursor, lights, panel: stored };
    let edges = panel.edges.iter().cloned().map(|edge| {
        let (path, skips) = (edge.path.clone(), if edge.skips { "skips" } else { "" });
        view! { <path class=move || format!("edge {skips} {}", picked.read().edge_class(&edge)) d=path /> }
    });
    let press = move |event: KeyboardEvent| {
        let (panel, at) = (stored.read_value(), cursor.get_untracked());
        match plain_key(&event).as_deref() {
            Some("Enter" | " ") => scene.pick(at),
            Some("Escape") => picks.set(Picks::default()),
            key => {
                let Some(next) = key.and_then(|key| keys::target(&panel, at, key)) else { return };
                cursor.set(next);
                if let Some(pane) = viewport.pane.get_untracked() {
                    reveal(pane.into(), "svg:focus .cursor");
                }
            }
        }
        event.prevent_default();
    };
    view! {
        <figure style=format!("--width: {}", panel.width)>
            <svg
                viewBox=format!("0 0 {} {}", panel.width, panel.height)
                role="listbox"
                tabindex="0"
                aria-multiselectable="true"
                aria-label=format!("{}: {}", if is_flow_graph(panel) { "Diagram" } else { "Hasse diagram" }, panel.title.replace('`', ""))
                aria-activedescendant=move || node_id(index, cursor.get())
                font-size=Panel::FONT_SIZE
                on:keydown=press
            >
                <defs>{["maps", "holds", "fails", "flows"].map(arrowhead)}</defs>
                <g aria-hidden="true">{edges.collect_view()}</g>
                {(0..panel.nodes.len()).map(|at| node(panel, at, scene)).collect_view()}
                <g aria-hidden="true">{panel.arrows.iter().enumerate().map(|(at, it)| arrow(it, at, lights)).collect_view()}</g>
            </svg>
            <figcaption>{prose(&panel.title)}</figcaption>
        </figure>
    }
    .into_any()
}

impl Scene {
    fn pick(self, node: usize) {
        let panel = self.panel.read_value();
        if !is_flow_graph(&panel) {
            self.picks.write().toggle(self.index, &panel.nodes[node].value);
        }
    }
}

fn is_flow_graph(panel: &Panel) -> bool {
    panel.arrows.iter().any(|it| it.kind == ArrowKind::Flows)
}

fn node_id(panel: usize, node: usize) -> String {
    format!("element-{panel}-{node}")
}

fn node(panel: &Panel, at: usize, scene: Scene) -> AnyView {
    let Scene { state, index, linked, picked, cursor, lights, .. } = scene;
    let node = &panel.nodes[at];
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
    let standing = Memo::new(move |_| picked.read().standing(at));
    let class = move || {
        let (lit, cursor) = (if lit() { "lit" } else { "" }, if cursor.get() == at { "cursor" } else { "" });
        format!("node {roles} {lit} {cursor} {} {}", standing.read().0, lights.read().node(at).unwrap_or_default())
    };
    let badge_x = node.width / 2.0 + 2.0;
    let pick = move |_| {
        cursor.set(at);
        scene.pick(at);
    };
    view! {
        <g
            id=node_id(index, at)
            class=class
            role="option"
            aria-selected=move || picked.read().nodes.contains(&at).to_string()
            transform=format!("translate({} {})", node.x, node.y)
            on:click=pick
            on:mouseenter=move |_| state.point_at(linked.then(|| Pointer::Element(value.get_value())))
            on:mouseleave=move |_| state.point_at(None)
        >
            {leptos::svg::title().child(move || text_form::describe(&scene.panel.read_value(), at, &lights.read()).replace('`', ""))}
            <rect x=-node.width / 2.0 y=-Panel::NODE_HEIGHT / 2.0 width=node.width height=Panel::NODE_HEIGHT rx="7" />
            <text class="label">{node.label.clone()}</text>
            {marks.collect_view()}
            {move || lights.read().badge(at).map(|sign| view! { <text class="outcome-sign" x=badge_x>{sign}</text> })}
            <text class="standing" x=-node.width / 2.0 - 4.0 y=-Panel::NODE_HEIGHT / 2.0>{move || standing.get().1}</text>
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

fn arrow(arrow: &Arrow, at: usize, lights: Signal<Lit>) -> AnyView {
    let kind = match arrow.kind {
        ArrowKind::Holds => "holds",
        ArrowKind::Fails => "fails",
        ArrowKind::Flows => "flows",
        _ => "maps",
    };
    view! {
        <g class=move || format!("arrow {kind} {}", lights.read().arrow(at).unwrap_or("unlit"))>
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
