//! Which vertices stand in one vertical line. Such a set is a *block*, as in the method of Brandes and Köpf.
//!
//! A sequence runs straight down, and where branches meet again they do so under the node at which they parted.

use super::layers::{Layers, beside};
use super::ranks::{Link, Ranks, inverse};

/// No block is both left and right of another.
pub(super) struct Alignment {
    /// For each vertex, a vertex that stands for its block.
    pub block_of: Vec<usize>,
    /// A vertex, one that is to its right, and the least distance between them.
    pub separations: Vec<(usize, usize, i32)>,
}

pub(super) fn align(layers: &Layers, links: &[Link], ranks: &Ranks) -> Alignment {
    let mut blocks = Blocks::of_waypoints(layers);
    let mut sources = vec![Vec::new(); ranks.order.len()];
    links.iter().zip(&ranks.targets).for_each(|(link, &target)| sources[target].push(link.from));
    let dominators = Dominators::new(&ranks.order, &sources);
    let is_branch = |link: usize| sources[ranks.targets[link]].len() == 1 && !ranks.is_exit[link];
    let top = |link: usize| [layers.chains[link][0], layers.chains[link][1]];
    let bottom = |link: usize| [layers.chains[link][layers.chains[link].len() - 2], ranks.targets[link]];
    let nodes = || ranks.order.iter().copied().filter(|&it| layers.is_node(it));
    for link in (0..links.len()).filter(|&it| is_branch(it)) {
        blocks.align(bottom(link));
    }
    for node in nodes() {
        let leaving = layers.leaving(node);
        let branches = Vec::from_iter(leaving.iter().copied().filter(|&it| is_branch(it)));
        let size = |link: usize| dominators.sizes[ranks.targets[link]];
        let rejoins = || (0..sources.len()).any(|it| dominators.parents[it] == Some(node) && sources[it].len() > 1);
        let straight = match (&leaving[..], &branches[..]) {
            (&[only], _) => only,
            _ if branches.len() % 2 == 1 => branches[branches.len() / 2],
            // A short way out, such as a `break`, stands beside the main line.
            (_, &[a, b]) if size(a).abs_diff(size(b)) > 1 && !rejoins() => std::cmp::max_by_key(a, b, |&it| size(it)),
            _ => continue,
        };
        blocks.align(top(straight));
    }
    for node in nodes().filter(|&node| !(0..links.len()).any(|it| ranks.targets[it] == node && is_branch(it))) {
        if let Some(parent) = dominators.parents[node] {
            blocks.align([parent, node]);
        }
    }
    for link in (0..links.len()).filter(|&it| is_branch(it) || links[it].label_width > 0) {
        let [node, next] = top(link);
        match layers.offset(link) {
            0 => {}
            offset @ ..0 => blocks.separate(next, node, -offset),
            offset => blocks.separate(node, next, offset),
        }
    }
    // A lane runs straight up past whatever else is in the row of its head.
    for lane in &layers.chains[links.len()..] {
        let (head, row) = (lane[0], &layers.rows[layers.row_of[lane[0]]]);
        match (layers.lane_sides[head], row.split(|&it| it == head).collect::<Vec<_>>().as_slice()) {
            _ if layers.is_turn(lane[1]) => {}
            (-1, &[&[.., left], _]) => blocks.separate(left, lane[1], beside(layers.extents[left][1])),
            (1, &[_, &[right, ..]]) => blocks.separate(lane[1], right, beside(layers.extents[right][0])),
            _ => {}
        }
    }
    for link in (0..links.len()).filter(|&it| !is_branch(it)) {
        // One branch must not take the line in which all of them meet.
        if !blocks.align(top(link)) && dominators.parents[ranks.targets[link]].is_none() {
            blocks.align(bottom(link));
        }
    }
    Alignment { block_of: blocks.block_of, separations: blocks.separations }
}

/// The dominator tree of the graph without its lanes.
struct Dominators {
    parents: Vec<Option<usize>>,
    /// How many vertices each dominates.
    sizes: Vec<usize>,
}

impl Dominators {
    fn new(order: &[usize], sources: &[Vec<usize>]) -> Dominators {
        let (position, mut parents, mut sizes) = (inverse(order), vec![None; order.len()], vec![1; order.len()]);
        for &vertex in order {
            let common = |mut a: usize, &(mut b): &usize| {
                while a != b {
                    let later = if position[a] > position[b] { &mut a } else { &mut b };
                    *later = parents[*later]?;
                }
                Some(a)
            };
            parents[vertex] = sources[vertex].first().and_then(|&first| sources[vertex].iter().try_fold(first, common));
        }
        for &vertex in order.iter().rev() {
            if let Some(parent) = parents[vertex] {
                sizes[parent] += sizes[vertex];
            }
        }
        Dominators { parents, sizes }
    }
}

struct Blocks<'a> {
    layers: &'a Layers,
    block_of: Vec<usize>,
    /// For each block, the vertices just to the right of its own.
    right_of: Vec<Vec<usize>>,
    separations: Vec<(usize, usize, i32)>,
}

impl<'a> Blocks<'a> {
    /// Each long edge is straight, except where it crosses another.
    fn of_waypoints(layers: &'a Layers) -> Blocks<'a> {
        let (mut block_of, mut next) = (Vec::from_iter(0..layers.row_of.len()), vec![None; layers.row_of.len()]);
        for pair in layers.chains.iter().flat_map(|it| it[1..it.len() - 1].windows(2)) {
            next[pair[0]] = Some(pair[1]);
        }
        for row in &layers.rows {
            let mut rightmost = None;
            for (upper, lower) in row.iter().filter_map(|&it| Some((it, next[it]?))) {
                if Some(layers.position[lower]) > rightmost {
                    (block_of[lower], rightmost) = (block_of[upper], Some(layers.position[lower]));
                }
            }
        }
        let mut right_of = vec![Vec::new(); block_of.len()];
        let neighbours = layers.rows.iter().flat_map(|row| row.windows(2));
        let separations = Vec::from_iter(neighbours.map(|it| (it[0], it[1], layers.separation(it[0], it[1]))));
        separations.iter().for_each(|&(left, right, _)| right_of[block_of[left]].push(right));
        Blocks { layers, block_of, right_of, separations }
    }

    /// Keeps one vertex at a distance to the left of another, if the rows' orders allow it.
    fn separate(&mut self, left: usize, right: usize, distance: i32) {
        let (a, b) = (self.block_of[left], self.block_of[right]);
        if a != b && !self.is_left_of(b, a) {
            self.right_of[a].push(right);
            self.separations.push((left, right, distance));
        }
    }

    /// Merges the blocks of two vertices if the rows' orders allow it, and says whether they are now one.
    fn align(&mut self, vertices: [usize; 2]) -> bool {
        let [a, b] = vertices.map(|it| self.block_of[it]);
        if a == b {
            return true;
        } else if vertices.iter().any(|&it| self.layers.is_turn(it)) || self.is_left_of(a, b) || self.is_left_of(b, a) {
            return false;
        }
        self.block_of.iter_mut().filter(|it| **it == b).for_each(|it| *it = a);
        let moved = std::mem::take(&mut self.right_of[b]);
        self.right_of[a].extend(moved);
        true
    }

    fn is_left_of(&self, left: usize, right: usize) -> bool {
        let (mut is_seen, mut waiting) = (vec![false; self.block_of.len()], vec![left]);
        while let Some(block) = waiting.pop() {
            let next = self.right_of[block].iter().map(|&it| self.block_of[it]);
            waiting.extend(next.filter(|&it| !std::mem::replace(&mut is_seen[it], true)));
        }
        is_seen[right]
    }
}
