//! The horizontal place of each block: near those that it has edges with, and clear of its neighbours.

use warren_text::arrange::Arrange;

use super::alignment::Alignment;
use super::layers::{GRID, Layers};

const PASSES: usize = 120;
const TIGHTENING_PASSES: usize = 8;
/// A node keeps to the middle of its branches more than they keep close to it.
const WEIGHT_ON_SOURCE: f32 = 1.0;
const WEIGHT_ON_TARGET: f32 = 0.2;
/// Of an edge that has already left its node, which can bend at little cost.
const WEIGHT_OF_BEND: f32 = 0.02;

/// A wish that a block be at `offset` from another.
#[derive(Clone, Copy)]
struct Pull {
    other: usize,
    offset: f32,
    weight: f32,
}

/// Blocks, each with those to its left and to its right, and the least distance from each.
struct Constraints {
    /// From left to right.
    order: Vec<usize>,
    left: Vec<Vec<(usize, f32)>>,
    right: Vec<Vec<(usize, f32)>>,
}

/// The x of each vertex.
pub(super) fn place(layers: &Layers, alignment: &Alignment) -> Vec<i32> {
    let block_of = &alignment.block_of;
    let (constraints, pulls) = (Constraints::new(alignment), pulls(layers, block_of));
    let mut has_node = vec![false; block_of.len()];
    block_of[..layers.turns.start].iter().for_each(|&block| has_node[block] = true);
    let wish = |xs: &[f32], block: usize, only_nodes: bool| {
        let pulls = pulls[block].iter().filter(|it| !only_nodes || has_node[it.other]);
        let (sum, weight) =
            pulls.fold((0.0, 0.0), |all, it| (all.0 + it.weight * (xs[it.other] + it.offset), all.1 + it.weight));
        if weight > 0.0 { sum / weight } else { xs[block] }
    };
    // Nodes are placed first, and push bare lines aside. Otherwise a lane would squeeze its loop's body off centre.
    let mut xs = vec![0.0; block_of.len()];
    for _ in 0..PASSES {
        let mut wished = xs.clone();
        for &block in constraints.order.iter().filter(|&&it| has_node[it]) {
            wished[block] = (xs[block] + wish(&xs, block, true)) / 2.0;
        }
        let (rightward, leftward) = (constraints.pushed(wished.clone(), 1.0), constraints.pushed(wished, -1.0));
        constraints.order.iter().for_each(|&it| xs[it] = (rightward[it] + leftward[it]) / 2.0);
    }
    let (origin, snapped) = (xs[block_of[0]], |x: f32| (x / GRID as f32).round() * GRID as f32);
    let mut xs = constraints.pushed(xs.iter().map(|x| snapped(x - origin)).collect(), 1.0);
    let lines = Vec::from_iter(constraints.order.iter().copied().filter(|&it| !has_node[it]));
    for &block in (0..TIGHTENING_PASSES).flat_map(|_| lines.iter().chain(lines.iter().rev())) {
        let x = constraints.left[block].iter().fold(snapped(wish(&xs, block, false)), |x, it| x.max(xs[it.0] + it.1));
        xs[block] = constraints.right[block].iter().fold(x, |x, it| x.min(xs[it.0] - it.1));
    }
    block_of.iter().map(|&block| xs[block] as i32).collect()
}

fn pulls(layers: &Layers, block_of: &[usize]) -> Vec<Vec<Pull>> {
    let mut pulls = vec![Vec::new(); block_of.len()];
    for (index, chain) in layers.chains.iter().enumerate() {
        for (at, pair) in chain.windows(2).enumerate().filter(|(_, pair)| !layers.is_turn(pair[1])) {
            let (upper, lower) = (block_of[pair[0]], block_of[pair[1]]);
            if upper == lower {
                continue;
            }
            let (offset, weights) = match at {
                0 => (layers.offset(index) as f32, [WEIGHT_ON_SOURCE, WEIGHT_ON_TARGET]),
                _ => (0.0, [WEIGHT_OF_BEND; 2]),
            };
            pulls[upper].push(Pull { other: lower, offset: -offset, weight: weights[0] });
            pulls[lower].push(Pull { other: upper, offset, weight: weights[1] });
        }
    }
    pulls
}

impl Constraints {
    fn new(Alignment { block_of, separations }: &Alignment) -> Constraints {
        // Negated, so that the greatest distance between two blocks comes first and is kept.
        let mut pairs =
            Vec::from_iter(separations.iter().map(|&(a, b, distance)| (block_of[a], block_of[b], -distance)));
        pairs.arrange();
        pairs.dedup_by_key(|it| (it.0, it.1));
        let (mut left, mut right) = (vec![Vec::new(); block_of.len()], vec![Vec::new(); block_of.len()]);
        for (a, b, negated_distance) in pairs {
            right[a].push((b, -negated_distance as f32));
            left[b].push((a, -negated_distance as f32));
        }
        let mut unplaced = Vec::from_iter(left.iter().map(Vec::len));
        let mut order = Vec::from_iter((0..block_of.len()).filter(|&it| block_of[it] == it && unplaced[it] == 0));
        let mut done = 0;
        while let Some(&block) = order.get(done) {
            for &(next, _) in &right[block] {
                unplaced[next] -= 1;
                order.extend((unplaced[next] == 0).then_some(next));
            }
            done += 1;
        }
        Constraints { order, left, right }
    }

    /// Moves blocks to the right, for `direction` 1, or to the left, for -1, until each is clear of the others.
    fn pushed(&self, mut xs: Vec<f32>, direction: f32) -> Vec<f32> {
        for at in 0..self.order.len() {
            let (at, behind) =
                if direction > 0.0 { (at, &self.left) } else { (self.order.len() - 1 - at, &self.right) };
            let block = self.order[at];
            let limits = behind[block].iter().map(|&(other, distance)| direction * xs[other] + distance);
            xs[block] = direction * limits.fold(direction * xs[block], f32::max);
        }
        xs
    }
}
