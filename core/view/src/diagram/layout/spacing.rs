//! Columns for ordered rows: each vertex as near the mean of its neighbours as its row allows.
//!
//! Nothing here favours left or right, so a symmetric ordering gives a symmetric picture.

use super::layers::Layers;
use super::scene::{COLUMN, Extent};

const PASSES: usize = 40;
/// How much harder a step between two waypoints pulls, to keep long lines straight.
const STRAIGHTNESS: f32 = 4.0;

/// Every vertex takes one column.
pub(super) fn even(layers: &Layers) -> Vec<f32> {
    relaxed(layers, |_, _| 1.0)
}

/// Every vertex takes only the room it needs.
pub(super) fn packed(layers: &Layers, extents: &[Extent]) -> Vec<f32> {
    let extent = |vertex: usize| extents.get(vertex).copied().unwrap_or(Extent::WAYPOINT);
    relaxed(layers, |left, right| extent(left).distance_to(extent(right)) / COLUMN)
}

fn relaxed(layers: &Layers, least_distance: impl Fn(usize, usize) -> f32) -> Vec<f32> {
    let mut tight = vec![0.0; layers.below.len()];
    for row in &layers.rows {
        row.windows(2).for_each(|pair| tight[pair[1]] = tight[pair[0]] + least_distance(pair[0], pair[1]));
        let middle = row.last().map_or(0.0, |&last| tight[last] / 2.0);
        row.iter().for_each(|&vertex| tight[vertex] -= middle);
    }
    let mut columns = tight.clone();
    for row in (0..PASSES).flat_map(|_| layers.rows.iter().chain(layers.rows.iter().rev())) {
        let wish = |&vertex: &usize| {
            let neighbours = || layers.below[vertex].iter().chain(&layers.above[vertex]).copied();
            let pull = |other| if layers.is_waypoint(vertex) && layers.is_waypoint(other) { STRAIGHTNESS } else { 1.0 };
            // An element without neighbours still needs a weight.
            let weight = neighbours().map(pull).sum::<f32>().max(0.01);
            let mean = neighbours().map(|other| columns[other] * pull(other)).sum::<f32>() / weight;
            (mean - tight[vertex], weight)
        };
        let shifts = nearest_rising(row.iter().map(wish));
        row.iter().zip(shifts).for_each(|(&vertex, shift)| columns[vertex] = tight[vertex] + shift);
    }
    columns
}

/// The non-decreasing sequence nearest to the weighted values, by pooling adjacent violators.
fn nearest_rising(values: impl Iterator<Item = (f32, f32)>) -> Vec<f32> {
    struct Pool {
        mean: f32,
        weight: f32,
        count: usize,
    }
    let mut pools: Vec<Pool> = Vec::new();
    for (mean, weight) in values {
        let mut pool = Pool { mean, weight, count: 1 };
        while let Some(last) = pools.pop_if(|last| last.mean > pool.mean) {
            let weight = last.weight + pool.weight;
            let mean = (last.mean * last.weight + pool.mean * pool.weight) / weight;
            pool = Pool { mean, weight, count: last.count + pool.count };
        }
        pools.push(pool);
    }
    pools.iter().flat_map(|pool| std::iter::repeat_n(pool.mean, pool.count)).collect()
}
