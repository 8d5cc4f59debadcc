//! The rows, each in order. An edge or a lane has a waypoint in every row that it passes.

use std::ops::Range;

use warren_text::arrange::Arrange;

use super::ranks::{Link, Ranks};
use crate::diagram::untangled;

/// Every vertical line is at a multiple of this.
pub(super) const GRID: i32 = 8;
/// Between a line and whatever is beside it.
pub(super) const CLEARANCE: i32 = 2 * GRID;
/// Between a line and its label.
pub(super) const LABEL_GAP: i32 = 4;
/// An export sets a label on a disc that is this wide.
const MIN_LABEL_WIDTH: i32 = 18;

/// Vertices are the nodes, then the turns, and then the waypoints.
pub(super) struct Layers {
    /// From the top, each from left to right. A turn is drawn above its row, so it is left out.
    pub rows: Vec<Vec<usize>>,
    pub row_of: Vec<usize>,
    /// Of each vertex, among those of its row.
    pub position: Vec<usize>,
    /// The vertices of each link and then of each lane, from the top.
    pub chains: Vec<Vec<usize>>,
    pub turns: Range<usize>,
    /// For each node.
    pub half_widths: Vec<i32>,
    /// For each node, the side on which a lane enters it: -1 for left, 1 for right, and 0 if none does.
    pub lane_sides: Vec<i32>,
    /// For each link. Room for its label is kept on the right of its first waypoint.
    pub label_widths: Vec<i32>,
    /// How far each vertex reaches to the left, and to the right.
    pub extents: Vec<[i32; 2]>,
}

impl Layers {
    pub fn new(half_widths: Vec<i32>, links: &[Link], ranks: &Ranks) -> Layers {
        let (turns, mut row_of) = (half_widths.len()..ranks.rows.len(), ranks.rows.clone());
        let ends = links.iter().map(|it| it.from).zip(ranks.targets.iter().copied());
        let chain = |(top, bottom): (usize, usize)| {
            let first = row_of.len();
            row_of.extend(ranks.rows[top] + 1..ranks.rows[bottom]);
            Vec::from_iter([top].into_iter().chain(first..row_of.len()).chain([bottom]))
        };
        let chains = Vec::from_iter(ends.chain(ranks.heads.iter().copied().zip(turns.clone())).map(chain));
        let (mut above, mut below) = (vec![Vec::new(); row_of.len()], vec![Vec::new(); row_of.len()]);
        // Lanes come first, which puts them on the left.
        for pair in chains[links.len()..].iter().chain(&chains[..links.len()]).flat_map(|it| it.windows(2)) {
            below[pair[0]].push(pair[1]);
            above[pair[1]].push(pair[0]);
        }
        let mut rows = untangled(depth_first(&row_of, &above, &below), &above, &below);
        let mut position = vec![0; row_of.len()];
        rows.iter().flat_map(|row| row.iter().enumerate()).for_each(|(at, &vertex)| position[vertex] = at);
        rows.iter_mut().for_each(|row| row.retain(|it| !turns.contains(it)));
        let mut extents = vec![[0; 2]; row_of.len()];
        extents.iter_mut().zip(&half_widths).for_each(|(extent, &half)| *extent = [half; 2]);
        let mut lane_sides = vec![0; half_widths.len()];
        for lane in &chains[links.len()..] {
            let (head, own) = (lane[0], position[lane[1]]);
            let others = || below[head].iter().map(|&it| position[it]).filter(|&it| it != own);
            let is_right = others().max().is_some_and(|it| it < own);
            lane_sides[head] = if is_right { 1 } else { -1 };
            extents[head][usize::from(is_right)] = beside(half_widths[head]);
        }
        let label_width = |it: &Link| if it.label_width > 0 { it.label_width.max(MIN_LABEL_WIDTH) } else { 0 };
        let label_widths = Vec::from_iter(links.iter().map(label_width));
        for (chain, &width) in chains.iter().zip(&label_widths).filter(|it| *it.1 > 0) {
            extents[chain[1]][1] = LABEL_GAP + width;
        }
        Layers { rows, row_of, position, chains, turns, half_widths, lane_sides, label_widths, extents }
    }

    pub fn is_node(&self, vertex: usize) -> bool {
        vertex < self.turns.start
    }

    pub fn is_turn(&self, vertex: usize) -> bool {
        self.turns.contains(&vertex)
    }

    pub fn is_lane(&self, chain: usize) -> bool {
        chain >= self.label_widths.len()
    }

    /// The least distance between two neighbours in a row.
    pub fn separation(&self, left: usize, right: usize) -> i32 {
        beside(self.extents[left][1] + self.extents[right][0])
    }

    /// How far right of its node's centre a chain should run, or left if negative. A lane and the outermost of several
    /// edges run clear of the node's sides, with room for any label above the line that leads there.
    pub fn offset(&self, chain: usize) -> i32 {
        let node = self.chains[chain][0];
        let side = match self.leaving(node)[..] {
            _ if self.is_lane(chain) => return self.lane_sides[node] * beside(self.half_widths[node]),
            [first, .., _] if first == chain => -1,
            [_, .., last] if last == chain => 1,
            _ => 0,
        };
        side * beside(self.half_widths[node] + (self.label_widths[chain] + 2 * LABEL_GAP - CLEARANCE).max(0))
    }

    /// The links that leave a node and have a vertex in the next row, from left to right.
    pub fn leaving(&self, node: usize) -> Vec<usize> {
        let leaves = |&link: &usize| self.chains[link][0] == node && !self.is_turn(self.chains[link][1]);
        let mut links = Vec::from_iter((0..self.label_widths.len()).filter(leaves));
        links.arrange_by_key(|&link| self.position[self.chains[link][1]]);
        links
    }
}

/// The nearest place on the grid that is clear of something that reaches this far.
pub(super) fn beside(extent: i32) -> i32 {
    (extent + CLEARANCE + GRID - 1) / GRID * GRID
}

/// Rows in the order of a depth-first search. For a structured program without jumps, no edges cross in it.
fn depth_first(row_of: &[usize], above: &[Vec<usize>], below: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)];
    let mut is_seen = vec![false; row_of.len()];
    let mut waiting = Vec::from_iter((0..row_of.len()).rev().filter(|&it| above[it].is_empty()));
    while let Some(vertex) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[vertex], true) {
            rows[row_of[vertex]].push(vertex);
            waiting.extend(below[vertex].iter().rev());
        }
    }
    rows
}
