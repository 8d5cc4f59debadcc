//! Moves among a diagram's elements by key.

use warren_core::diagram::Panel;

/// Where a key leads from a node. Up and down follow a line; left and right pass through every element.
pub fn target(panel: &Panel, from: usize, key: &str) -> Option<usize> {
    let order = reading_order(panel);
    let at = order.iter().position(|&it| it == from)?;
    let along = |upward: bool| {
        let ends = panel.edges.iter().map(|it| if upward { (it.lower, it.upper) } else { (it.upper, it.lower) });
        let distance = |node: usize| (panel.nodes[node].x - panel.nodes[from].x).abs();
        let neighbours = ends.filter(|&(start, _)| start == from).map(|(_, end)| end);
        neighbours.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(from)
    };
    Some(match key {
        "ArrowUp" => along(true),
        "ArrowDown" => along(false),
        "ArrowLeft" => order[at.saturating_sub(1)],
        "ArrowRight" => *order.get(at + 1).unwrap_or(&from),
        "Home" => order[0],
        "End" => order[order.len() - 1],
        _ => return None,
    })
}

/// From the top down, and from left to right.
pub fn reading_order(panel: &Panel) -> Vec<usize> {
    let mut order: Vec<usize> = (0..panel.nodes.len()).collect();
    order.sort_by(|&a, &b| {
        let (a, b) = (&panel.nodes[a], &panel.nodes[b]);
        a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x))
    });
    order
}
