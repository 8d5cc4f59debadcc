//! What must hold of every drawing, on random graphs.

use fastrand::Rng;

use super::{Edge, Graph, MAX_EDGES, MAX_NODES};
use crate::diagram::{Arrow, Node, Panel, text_width};

/// Left, top, right and bottom. A line is a rectangle with no width or no height.
type Rect = [f32; 4];

fn graph(count: usize, edges: &[(usize, usize)]) -> Graph {
    let edges = edges.iter().map(|&(from, to)| Edge { from, to, label: String::new() }).collect();
    Graph { nodes: (0..count).map(|it| it.to_string()).collect(), edges }
}

fn random(rng: &mut Rng, count: usize, edges: usize) -> Graph {
    let edge = |rng: &mut Rng| {
        let label = if rng.bool() { String::new() } else { "e".repeat(rng.usize(1..8)) };
        Edge { from: rng.usize(..count), to: rng.usize(..count), label }
    };
    Graph {
        nodes: (0..count).map(|_| "n".repeat(rng.usize(1..20))).collect(),
        edges: (0..edges).map(|_| edge(rng)).collect(),
    }
}

fn points(arrow: &Arrow) -> Vec<(f32, f32)> {
    let point = |text: &str| text.split_once(' ').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).unwrap();
    arrow.path[1..].split('L').map(point).collect()
}

fn lines(arrow: &Arrow) -> Vec<Rect> {
    let line =
        |it: &[(f32, f32)]| [it[0].0.min(it[1].0), it[0].1.min(it[1].1), it[0].0.max(it[1].0), it[0].1.max(it[1].1)];
    points(arrow).windows(2).map(line).collect()
}

fn around((x, y): (f32, f32), width: f32, height: f32) -> Rect {
    [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0]
}

fn box_of(node: &Node) -> Rect {
    around((node.x, node.y), node.width, Panel::NODE_HEIGHT)
}

fn overlap(a: &Rect, b: &Rect) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// Whether two lines have more than a point in common.
fn run_together(a: &Rect, b: &Rect) -> bool {
    let (width, height) = (a[2].min(b[2]) - a[0].max(b[0]), a[3].min(b[3]) - a[1].max(b[1]));
    width >= 0.0 && height >= 0.0 && width + height > 0.0
}

fn crossings(panel: &Panel) -> usize {
    let all = Vec::from_iter(panel.arrows.iter().flat_map(lines));
    all.iter().enumerate().map(|(at, a)| all[..at].iter().filter(|b| overlap(a, b)).count()).sum()
}

fn check(graph: &Graph, seed: u64) {
    let panel = graph.panel("").unwrap();
    let labelled = panel.arrows.iter().filter(|it| !it.label.is_empty());
    let labels = labelled.map(|it| around(it.label_at, text_width(&it.label, Panel::FONT_SIZE), Panel::FONT_SIZE));
    let texts = Vec::from_iter(panel.nodes.iter().map(box_of).chain(labels));
    let all_lines = Vec::from_iter(panel.arrows.iter().map(lines));
    for it in texts.iter().chain(all_lines.iter().flatten()) {
        assert!(it[0] >= 0.0 && it[1] >= 0.0 && it[2] <= panel.width && it[3] <= panel.height, "outside, seed {seed}");
    }
    for (at, text) in texts.iter().enumerate() {
        assert!(!texts[..at].iter().any(|it| overlap(it, text)), "boxes or labels overlap, seed {seed}");
        assert!(!all_lines.iter().flatten().any(|it| overlap(it, text)), "a line crosses text, seed {seed}");
    }
    assert_eq!(panel.arrows.len(), graph.edges.len());
    for (at, (arrow, edge)) in panel.arrows.iter().zip(&graph.edges).enumerate() {
        assert_eq!((arrow.from, arrow.to, &arrow.label), (edge.from, edge.to, &edge.label));
        assert!(all_lines[at].iter().all(|it| (it[0] == it[2]) != (it[1] == it[3])), "a line slants, seed {seed}");
        let points = points(arrow);
        for ((x, y), node) in [(points[0], edge.from), (points[points.len() - 1], edge.to)] {
            let [left, top, right, bottom] = box_of(&panel.nodes[node]);
            assert!((left..=right).contains(&x) && (top..=bottom).contains(&y), "an end is loose, seed {seed}");
        }
        let unrelated =
            graph.edges[..at].iter().zip(&all_lines).filter(|(it, _)| it.from != edge.from && it.to != edge.to);
        for other in unrelated.flat_map(|it| it.1) {
            assert!(!all_lines[at].iter().any(|it| run_together(it, other)), "two edges merge, seed {seed}");
        }
    }
}

#[test]
fn nothing_overlaps_and_every_arrow_joins_its_nodes() {
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(1..14);
        let edges = rng.usize(..=2 * count);
        check(&random(rng, count, edges), seed);
    }
}

#[test]
fn the_largest_graph_is_drawn_and_a_larger_one_is_not() {
    let rng = &mut Rng::with_seed(0);
    check(&random(rng, MAX_NODES, MAX_EDGES), 0);
    assert!(random(rng, MAX_NODES + 1, 0).panel("").is_none() && random(rng, 2, MAX_EDGES + 1).panel("").is_none());
    assert!(graph(0, &[]).panel("").unwrap().nodes.is_empty());
}

#[test]
fn trees_have_no_crossings_and_their_edges_lead_down() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let edges = Vec::from_iter((1..rng.usize(2..30)).map(|node| (rng.usize(..node), node)));
        let panel = graph(edges.len() + 1, &edges).panel("").unwrap();
        assert_eq!(crossings(&panel), 0, "seed {seed}");
        assert!(edges.iter().all(|&(from, to)| panel.nodes[from].y < panel.nodes[to].y));
    }
}

#[test]
fn a_loop_around_a_branch_keeps_to_one_axis() {
    let panel = graph(7, &[(0, 1), (1, 2), (2, 3), (2, 4), (3, 5), (4, 5), (5, 1), (1, 6)]).panel("").unwrap();
    let (x, y) = (|at: usize| panel.nodes[at].x, |at: usize| panel.nodes[at].y);
    assert_eq!([1, 2, 5, 6].map(x), [x(0); 4]);
    assert!(x(3) < x(0) && x(0) - x(3) == x(4) - x(0) && y(5) < y(6));
    assert_eq!(crossings(&panel), 0);
}

#[test]
fn many_components_wrap_into_rows() {
    let panel = graph(MAX_NODES, &[]).panel("").unwrap();
    assert!(panel.width < 700.0 && panel.height < 400.0);
}
