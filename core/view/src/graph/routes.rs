//! The heights of the rows, and the line of each edge.

use super::channels::{Channel, Net};
use super::layers::{CLEARANCE, GRID, LABEL_GAP, Layers, beside};
use crate::diagram::Panel;

const HALF_HEIGHT: i32 = Panel::NODE_HEIGHT as i32 / 2;
const HALF_LABEL_HEIGHT: i32 = 9;
/// From a horizontal line to the middle of its label.
const LABEL_LIFT: i32 = 10;
/// Between two boxes, one above the other.
const DROP: i32 = 22;
/// Above a box, for an arrowhead.
const HEAD_ROOM: i32 = 16;
const TRACK_GAP: i32 = 10;

pub(super) type Point = (i32, i32);

pub(super) struct Picture {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
    /// The upper left and the lower right corner.
    pub bounds: (Point, Point),
}

pub(super) struct Route {
    pub points: Vec<Point>,
    pub label_at: Point,
}

impl Picture {
    pub fn new(layers: &Layers, xs: &[i32]) -> Picture {
        let starts = starts(layers, xs);
        let top_of = |chain: usize, at: usize| if at == 0 { starts[chain] } else { xs[layers.chains[chain][at]] };
        // The channel of a row is the one above it.
        let mut nets = Vec::from_iter(layers.rows.iter().map(|_| Vec::new()));
        let mut net_of = vec![None; xs.len()];
        for (chain, vertices) in layers.chains.iter().enumerate() {
            for (at, &lower) in vertices[1..].iter().enumerate() {
                let nets: &mut Vec<Net> = &mut nets[layers.row_of[lower]];
                let net = *net_of[lower].get_or_insert(nets.len());
                if net == nets.len() {
                    nets.push(Net { tops: Vec::new(), bottom: (!layers.is_turn(lower)).then_some(xs[lower]) });
                }
                nets[net].tops.push(top_of(chain, at));
            }
        }
        let channels = Vec::from_iter(nets.into_iter().map(Channel::new));
        // A label goes above the line that leaves its node's side, where that is long enough, and else in the next row.
        let is_label_by_node = |link: usize| {
            let node = layers.chains[link][0];
            (starts[link] - xs[node]).abs() >= layers.half_widths[node] + layers.label_widths[link] + 2 * LABEL_GAP
        };
        let mut has_labels = vec![false; layers.rows.len()];
        for link in (0..layers.label_widths.len()).filter(|&it| layers.label_widths[it] > 0 && !is_label_by_node(it)) {
            has_labels[layers.row_of[layers.chains[link][1]]] = true;
        }
        let (first_tracks, middles) = heights(layers, &channels, &has_labels);
        let centre = |vertex: usize| (xs[vertex], middles[layers.row_of[vertex]]);
        let line = |chain: usize| {
            let (vertices, start) = (&layers.chains[chain], starts[chain]);
            let ((x, y), half) = (centre(vertices[0]), layers.half_widths[vertices[0]]);
            let mut points = match (start - x).signum() {
                0 => vec![(x, y + HALF_HEIGHT)],
                side => vec![(x + side * half, y), (start, y)],
            };
            for (at, &lower) in vertices[1..].iter().enumerate() {
                let row = layers.row_of[lower];
                let corners = net_of[lower].into_iter().flat_map(|net| channels[row].corners(net, top_of(chain, at)));
                points.extend(corners.map(|(x, track)| (x, first_tracks[row] + track * TRACK_GAP)));
            }
            points
        };
        let route = |(link, &label_width): (usize, &i32)| {
            let (vertices, mut points) = (&layers.chains[link], line(link));
            let (target, (x, y)) = (vertices[vertices.len() - 1], centre(vertices[1]));
            match target.checked_sub(layers.turns.start) {
                Some(turn) => points.extend(line(layers.label_widths.len() + turn).into_iter().rev()),
                None => points.push((xs[target], centre(target).1 - HALF_HEIGHT)),
            }
            let (start, away) = (points[0], LABEL_GAP + label_width / 2);
            let label_at = match label_width {
                0 => start,
                _ if is_label_by_node(link) => {
                    (start.0 + (points[1].0 - start.0).signum() * away, start.1 - LABEL_LIFT)
                }
                _ => (x + away, y),
            };
            Route { points: without_straight_corners(points), label_at }
        };
        let routes = Vec::from_iter(layers.label_widths.iter().enumerate().map(route));
        let boxes = layers.half_widths.iter().enumerate().map(|(node, &half)| (centre(node), half, HALF_HEIGHT));
        let labelled = routes.iter().zip(&layers.label_widths).filter(|it| *it.1 > 0);
        let labels = labelled.map(|(route, width)| (route.label_at, width / 2, HALF_LABEL_HEIGHT));
        let rooms = boxes.chain(labels).flat_map(|((x, y), wide, high)| [(x - wide, y - high), (x + wide, y + high)]);
        let bounds = rooms
            .chain(routes.iter().flat_map(|it| it.points.iter().copied()))
            .fold((centre(0), centre(0)), |(min, max), (x, y)| {
                ((min.0.min(x), min.1.min(y)), (max.0.max(x), max.1.max(y)))
            });
        Picture { centres: (0..layers.turns.start).map(centre).collect(), routes, bounds }
    }
}

/// For each chain, the x at which it leaves the row of its node. That is the node's own, unless it leaves by a side.
fn starts(layers: &Layers, xs: &[i32]) -> Vec<i32> {
    let mut starts = Vec::from_iter(layers.chains.iter().map(|it| xs[it[0]]));
    for row in &layers.rows {
        let mut left_limit = i32::MIN;
        for (at, &vertex) in row.iter().enumerate() {
            let right_limit = row.get(at + 1).map_or(i32::MAX, |&it| xs[it] - layers.extents[it][0] - CLEARANCE);
            let mut rightmost = xs[vertex] + layers.extents[vertex][1];
            for side in [-1, 1].into_iter().filter(|_| layers.is_node(vertex)) {
                let Some(chain) = chain_on_side(layers, vertex, side) else { continue };
                let (next, half) = (layers.chains[chain][1], layers.half_widths[vertex]);
                let nearest = if layers.is_lane(chain) { beside(half) } else { half + GRID };
                let is_outside = !layers.is_turn(next) && side * (xs[next] - xs[vertex]) >= nearest;
                if is_outside && (left_limit..=right_limit).contains(&xs[next]) {
                    starts[chain] = xs[next];
                } else if layers.is_lane(chain) {
                    starts[chain] = xs[vertex] + side * nearest;
                }
                rightmost = rightmost.max(starts[chain]);
            }
            left_limit = rightmost + CLEARANCE;
        }
    }
    starts
}

/// The lane, if it enters by this side, and else the outermost edge.
fn chain_on_side(layers: &Layers, node: usize, side: i32) -> Option<usize> {
    match layers.leaving(node) {
        _ if layers.lane_sides[node] == side => layers.chains.iter().rposition(|it| it[0] == node),
        links if side < 0 => links.first().copied(),
        links => links.last().copied(),
    }
}

/// For each row, the y of the first track above it, and that of its middle.
fn heights(layers: &Layers, channels: &[Channel], has_labels: &[bool]) -> (Vec<i32>, Vec<i32>) {
    let (mut bottom, mut bottom_of_boxes) = (0, 0);
    let place = |((row, channel), &has_labels): ((&Vec<usize>, &Channel), &bool)| {
        let first_track = bottom + TRACK_GAP;
        bottom += channel.track_count() * TRACK_GAP;
        let (top, half) = if row.iter().any(|&it| layers.is_node(it)) {
            let top = (bottom + HEAD_ROOM).max(bottom_of_boxes + DROP);
            bottom_of_boxes = top + 2 * HALF_HEIGHT;
            (top, HALF_HEIGHT)
        } else if has_labels {
            (bottom + 2, HALF_LABEL_HEIGHT)
        } else {
            (bottom, 0)
        };
        bottom = top + 2 * half;
        (first_track, top + half)
    };
    layers.rows.iter().zip(channels).zip(has_labels).map(place).unzip()
}

fn without_straight_corners(points: Vec<Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for point in points {
        if let [.., a, b] = kept[..]
            && (a.0 == b.0 && b.0 == point.0 || a.1 == b.1 && b.1 == point.1)
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
