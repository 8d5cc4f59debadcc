//! Widening points, for dependencies that are found while solving. Every cycle found so far passes through one.

use warren_text::ordered::OrderedSet;

/// A search for a cycle that follows more edges than this assumes that there is one. That is safe, and it keeps the
/// cost of a dependency constant.
const MAX_EDGES_SEARCHED: usize = 1024;

/// Each unknown is two nodes: its right-hand side, and its value. A contribution leaves from the first, so widening
/// the value of its source would not stop it from growing.
#[derive(Default)]
pub(crate) struct WideningPoints {
    is_point: Vec<bool>,
    edges: OrderedSet<(usize, usize)>,
    successors: Vec<Vec<usize>>,
    predecessors: Vec<Vec<usize>>,
}

fn right_side(unknown: usize) -> usize {
    2 * unknown
}

fn value(unknown: usize) -> usize {
    2 * unknown + 1
}

impl WideningPoints {
    pub fn add_unknown(&mut self, is_point: bool) {
        self.is_point.extend([false, is_point]);
        self.successors.extend([Vec::new(), Vec::new()]);
        self.predecessors.extend([Vec::new(), Vec::new()]);
    }

    pub fn contains(&self, unknown: usize) -> bool {
        self.is_point[value(unknown)]
    }

    pub fn add_read(&mut self, reader: usize, read: usize) {
        self.add_edge(value(read), right_side(reader), read);
    }

    /// The result of a right-hand side counts as a contribution to its own unknown.
    pub fn add_contribution(&mut self, source: usize, target: usize) {
        self.add_edge(right_side(source), value(target), target);
    }

    /// If the edge closes a cycle, `mentioned` becomes a widening point. A loop is explored from its head, so the
    /// unknown that is mentioned again is that head.
    fn add_edge(&mut self, from: usize, to: usize, mentioned: usize) {
        if self.contains(mentioned) || !self.edges.insert((from, to)) {
            return;
        }
        if self.may_reach(&self.successors, to, from) && self.may_reach(&self.predecessors, from, to) {
            self.is_point[value(mentioned)] = true;
        } else {
            self.successors[from].push(to);
            self.predecessors[to].push(from);
        }
    }

    /// Whether there may be a path that avoids the widening points.
    fn may_reach(&self, neighbours: &[Vec<usize>], start: usize, goal: usize) -> bool {
        let (mut reached, mut done, mut followed) = (OrderedSet::from_iter([start]), 0, 0);
        while let Some(&node) = reached.get_index(done) {
            followed += neighbours[node].len();
            if node == goal || followed > MAX_EDGES_SEARCHED {
                return true;
            }
            reached.extend(neighbours[node].iter().filter(|&&it| !self.is_point[it]));
            done += 1;
        }
        false
    }
}
