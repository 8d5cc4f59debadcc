//! The layout of directed graphs: flow, call, constraint and heap graphs.
//!
//! It is Sugiyama's layered method, with edges made of horizontal and vertical lines. `ranks` puts the nodes in rows,
//! `layers` orders each row, `alignment` and `columns` place things across, and `channels` and `routes` draw the
//! edges. Each connected component is laid out alone.

mod alignment;
mod channels;
mod columns;
mod layers;
mod ranks;
mod routes;

#[cfg(test)]
mod tests;

use warren_text::source::shorten;

use self::layers::Layers;
use self::ranks::{Link, Ranks};
use self::routes::{Picture, Point};
use crate::diagram::{Arrow, ArrowKind, Node, Panel, box_width, text_width};

/// A larger graph is not drawn.
pub const MAX_NODES: usize = 80;
const MAX_EDGES: usize = 3 * MAX_NODES;
const MAX_LABEL_LENGTH: usize = 32;
/// Components stand side by side up to this width, and then start a new row.
const ROW_WIDTH: i32 = 640;
const COMPONENT_GAP: i32 = 24;
const MARGIN: i32 = 8;

/// The search for cycles starts at the first node. A node's edges go from left to right in the order that they are
/// given, unless another order has fewer crossings.
pub struct Graph {
    /// The text of each.
    pub nodes: Vec<String>,
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// May be empty.
    pub label: String,
}

impl Graph {
    /// A node for each node and an arrow for each edge, in the same order. `None` if the graph is too large.
    pub fn panel(&self, title: &str) -> Option<Panel> {
        if self.nodes.len() > MAX_NODES || self.edges.len() > MAX_EDGES {
            return None;
        }
        let node = |value: &String| {
            let label = shorten(value, MAX_LABEL_LENGTH);
            Node { width: box_width(&label), label, value: value.clone(), ..Node::default() }
        };
        let arrow = |&Edge { from, to, ref label }| {
            let label = shorten(label, MAX_LABEL_LENGTH);
            Arrow { kind: ArrowKind::Flows, from, to, path: String::new(), label, label_at: (0.0, 0.0) }
        };
        let (nodes, arrows) = (self.nodes.iter().map(node).collect(), self.edges.iter().map(arrow).collect());
        let mut panel = Panel { title: title.to_owned(), nodes, arrows, ..Panel::default() };
        let (mut left, mut top, mut right, mut bottom) = (MARGIN, MARGIN, MARGIN, MARGIN);
        for members in self.components() {
            let own_arrows = Vec::from_iter((0..self.edges.len()).filter(|&at| members.contains(&self.edges[at].from)));
            let picture = lay_out(&panel, &members, &own_arrows);
            let ((min_x, min_y), (max_x, max_y)) = picture.bounds;
            if left > MARGIN && left + max_x - min_x > right.max(ROW_WIDTH) {
                (left, top) = (MARGIN, bottom + COMPONENT_GAP);
            }
            let moved = |&(x, y): &Point| (x - min_x + left, y - min_y + top);
            let in_pixels = |(x, y): Point| (x as f32, y as f32);
            for (&at, centre) in members.iter().zip(&picture.centres) {
                (panel.nodes[at].x, panel.nodes[at].y) = in_pixels(moved(centre));
            }
            for (&at, route) in own_arrows.iter().zip(&picture.routes) {
                let points = Vec::from_iter(route.points.iter().map(moved).map(|(x, y)| format!("{x} {y}")));
                panel.arrows[at].path = format!("M{}", points.join("L"));
                panel.arrows[at].label_at = in_pixels(moved(&route.label_at));
            }
            let corner = moved(&(max_x, max_y));
            (left, right, bottom) = (corner.0 + COMPONENT_GAP, right.max(corner.0), bottom.max(corner.1));
        }
        Some(Panel { width: (right + MARGIN) as f32, height: (bottom + MARGIN) as f32, ..panel })
    }

    /// The nodes of each connected component, in rising order.
    fn components(&self) -> Vec<Vec<usize>> {
        let mut first = Vec::from_iter(0..self.nodes.len());
        for edge in &self.edges {
            let (a, b) = (first[edge.from], first[edge.to]);
            first.iter_mut().filter(|it| **it == a.max(b)).for_each(|it| *it = a.min(b));
        }
        let mut components = vec![Vec::new(); first.len()];
        first.iter().enumerate().for_each(|(node, &first)| components[first].push(node));
        components.retain(|it| !it.is_empty());
        components
    }
}

fn lay_out(panel: &Panel, members: &[usize], arrows: &[usize]) -> Picture {
    let local = |node: usize| members.partition_point(|&it| it < node);
    let link = |&at: &usize| {
        let Arrow { from, to, ref label, .. } = panel.arrows[at];
        Link { from: local(from), to: local(to), label_width: text_width(label, Panel::FONT_SIZE).ceil() as i32 }
    };
    let links = Vec::from_iter(arrows.iter().map(link));
    let ranks = Ranks::new(members.len(), &links);
    let layers = Layers::new(members.iter().map(|&it| panel.nodes[it].width as i32 / 2).collect(), &links, &ranks);
    let alignment = alignment::align(&layers, &links, &ranks);
    Picture::new(&layers, &columns::place(&layers, &alignment))
}
