//! An order cut into rows. A line that passes a row has a waypoint in it, so every step joins adjacent rows.

use super::crossings;
use super::geometry::Point;
use super::scene::Arrangement;
use crate::diagram::sketch::Link;

/// Vertices are the elements, and after them the waypoints.
pub(super) struct Layers {
    /// From the bottom up, each from left to right.
    pub rows: Vec<Vec<usize>>,
    /// For each vertex, its neighbours in the row below.
    pub below: Vec<Vec<usize>>,
    /// For each vertex, its neighbours in the row above.
    pub above: Vec<Vec<usize>>,
    /// For each element, its ideal height: a row, or halfway to the next.
    levels: Vec<f32>,
    /// For each link, from the bottom up.
    waypoints: Vec<Vec<usize>>,
}

impl Layers {
    pub fn new(count: usize, links: &[Link]) -> Layers {
        let levels = levels(count, links);
        let row_of = |element: usize| levels[element] as usize;
        let mut rows = vec![Vec::new(); (0..count).map(row_of).max().map_or(0, |top| top + 1)];
        (0..count).for_each(|element| rows[row_of(element)].push(element));
        let (mut below, mut above) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut waypoints = Vec::new();
        for link in links {
            let mut passed = Vec::new();
            for row in &mut rows[row_of(link.lower) + 1..row_of(link.upper)] {
                row.push(below.len());
                passed.push(below.len());
                below.push(Vec::new());
                above.push(Vec::new());
            }
            let mut lower = link.lower;
            for &upper in passed.iter().chain([&link.upper]) {
                above[lower].push(upper);
                below[upper].push(lower);
                lower = upper;
            }
            waypoints.push(passed);
        }
        let rows = crossings::untangled(rows, &below, &above);
        Layers { rows, below, above, levels, waypoints }
    }

    pub fn is_waypoint(&self, vertex: usize) -> bool {
        vertex >= self.levels.len()
    }

    /// Every element in its row, given the column of each vertex.
    pub fn in_rows(&self, columns: &[f32]) -> Arrangement {
        let mut points = vec![Point::default(); columns.len()];
        for (level, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|&vertex| points[vertex] = Point { x: columns[vertex], y: level as f32 });
        }
        let detours = self.waypoints.iter().map(|passed| passed.iter().map(|&at| points[at]).collect()).collect();
        points.truncate(self.levels.len());
        Arrangement { points, detours: Some(detours) }
    }

    /// Every element at its ideal height, like the short side of a pentagon.
    pub fn midway(&self, columns: &[f32]) -> Arrangement {
        Arrangement::straight(columns.iter().zip(&self.levels).map(|(&x, &y)| Point { x, y }).collect())
    }
}

/// Each element midway between the lowest and the highest row it could take, so a dual is a mirror image.
fn levels(count: usize, links: &[Link]) -> Vec<f32> {
    let (mut lowers, mut uppers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for link in links {
        lowers[link.upper].push(link.lower);
        uppers[link.lower].push(link.upper);
    }
    let (rise, fall) = (longest_paths(&lowers, &uppers), longest_paths(&uppers, &lowers));
    let height = rise.iter().copied().max().unwrap_or(0);
    let mut levels: Vec<f32> = (0..count).map(|at| (rise[at] + height - fall[at]) as f32 / 2.0).collect();
    // A loose end has nothing to be midway between, and stays by its neighbours.
    for at in (0..count).filter(|&at| uppers[at].is_empty()) {
        levels[at] = lowers[at].iter().map(|&lower| levels[lower] + 1.0).fold(0.0, f32::max);
    }
    for at in (0..count).filter(|&at| lowers[at].is_empty()) {
        levels[at] = uppers[at].iter().map(|&upper| levels[upper] - 1.0).reduce(f32::min).unwrap_or(0.0);
    }
    levels
}

/// For each element, the most steps by which it can be reached.
fn longest_paths(before: &[Vec<usize>], after: &[Vec<usize>]) -> Vec<usize> {
    let mut waiting: Vec<usize> = before.iter().map(Vec::len).collect();
    let mut ready: Vec<usize> = (0..before.len()).filter(|&at| waiting[at] == 0).collect();
    let mut steps = vec![0; before.len()];
    while let Some(at) = ready.pop() {
        for &next in &after[at] {
            steps[next] = steps[next].max(steps[at] + 1);
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(next);
            }
        }
    }
    steps
}
