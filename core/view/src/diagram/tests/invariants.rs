//! What holds of every diagram, checked on the output alone.

use std::fmt::Write;

use crate::diagram::{Diagram, Node, Panel};

const HALF_HEIGHT: f32 = Panel::NODE_HEIGHT / 2.0;

pub fn assert_clean(diagram: &Diagram) {
    assert!(!diagram.panels.is_empty());
    diagram.panels.iter().for_each(assert_clean_panel);
}

fn assert_clean_panel(panel: &Panel) {
    let title = &panel.title;
    let in_panel = |(x, y): (f32, f32)| (0.0..=panel.width).contains(&x) && (0.0..=panel.height).contains(&y);
    let rooms: Vec<[f32; 4]> = panel.nodes.iter().map(room).collect();
    for (index, (node, &[left, top, right, bottom])) in panel.nodes.iter().zip(&rooms).enumerate() {
        assert!(in_panel((left, top)) && in_panel((right, bottom)), "{title}: {} sticks out", node.label);
        assert!(node.width > node.label.chars().count() as f32 * 0.602 * Panel::FONT_SIZE);
        let overlaps = |other: &[f32; 4]| left < other[2] && other[0] < right && top < other[3] && other[1] < bottom;
        assert!(!rooms[..index].iter().any(overlaps), "{title}: {} overlaps another box", node.label);
    }
    for edge in &panel.edges {
        let (lower, upper) = (&panel.nodes[edge.lower], &panel.nodes[edge.upper]);
        assert!(upper.y + Panel::NODE_HEIGHT < lower.y, "{title}: {} is not over {}", upper.label, lower.label);
        let points = trace(&edge.path);
        assert!(on_rim(lower, points[0]) && on_rim(upper, points[points.len() - 1]), "{title}: a loose edge");
        for (x, y) in points {
            assert!(in_panel((x, y)), "{title}: an edge sticks out");
            let entered = rooms.iter().any(|room| room[1] + 0.5 < y && y < room[3] - 0.5 && room[0] < x && x < room[2]);
            assert!(!entered, "{title}: the edge from {} to {} enters a box", lower.label, upper.label);
        }
    }
    for arrow in &panel.arrows {
        let points = trace(&arrow.path);
        assert!(
            on_rim(&panel.nodes[arrow.from], points[0]) && on_rim(&panel.nodes[arrow.to], points[points.len() - 1])
        );
        assert!(points.into_iter().chain([arrow.label_at]).all(in_panel), "{title}: an arrow sticks out");
    }
}

/// Left, top, right and bottom of a box with its marks.
fn room(node: &Node) -> [f32; 4] {
    let marks = node.marks.iter().map(|mark| 5.0 + mark.text.chars().count() as f32 * 0.602 * Panel::MARK_FONT_SIZE);
    let right = node.x + node.width / 2.0 + marks.fold(0.0, f32::max);
    [node.x - node.width / 2.0, node.y - HALF_HEIGHT, right, node.y + HALF_HEIGHT]
}

fn on_rim(node: &Node, (x, y): (f32, f32)) -> bool {
    let outside = ((x - node.x).abs() - node.width / 2.0).max((y - node.y).abs() - HALF_HEIGHT);
    (-0.5..=3.0).contains(&outside)
}

/// Points along SVG path data.
fn trace(path: &str) -> Vec<(f32, f32)> {
    const SAMPLES: u8 = 40;
    let mut points: Vec<(f32, f32)> = Vec::new();
    for command in path.split(['M', 'L', 'C']).skip(1) {
        let numbers: Vec<f32> = command.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let controls: Vec<_> =
            points.last().copied().into_iter().chain(numbers.chunks(2).map(|p| (p[0], p[1]))).collect();
        points.extend((1..=SAMPLES).map(|sample| {
            let t = f32::from(sample) / f32::from(SAMPLES);
            let between = |p: &[(f32, f32)]| (p[0].0 + (p[1].0 - p[0].0) * t, p[0].1 + (p[1].1 - p[0].1) * t);
            (1..controls.len()).fold(controls.clone(), |level, _| level.windows(2).map(between).collect())[0]
        }));
    }
    points
}

/// Everything but the coordinates, a row of labels to a line.
pub fn describe(diagram: &Diagram) -> String {
    let mut text = String::new();
    for panel in &diagram.panels {
        writeln!(text, "# {}", panel.title).unwrap();
        let mut nodes: Vec<&Node> = panel.nodes.iter().collect();
        nodes.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        let marked = |node: &&Node| {
            node.marks.iter().fold(node.label.clone(), |text, mark| format!("{text} <{:?} {}>", mark.role, mark.text))
        };
        for row in nodes.chunk_by(|a, b| a.y == b.y) {
            writeln!(text, "{}", row.iter().map(marked).collect::<Vec<_>>().join(" | ")).unwrap();
        }
        let label = |index: usize| &panel.nodes[index].label;
        for edge in panel.edges.iter().filter(|edge| edge.skips) {
            writeln!(text, "Skips: {} to {}", label(edge.lower), label(edge.upper)).unwrap();
        }
        for arrow in &panel.arrows {
            writeln!(text, "{:?}: {} to {}", arrow.kind, label(arrow.from), label(arrow.to)).unwrap();
        }
    }
    text + &diagram.notes.join("\n")
}
