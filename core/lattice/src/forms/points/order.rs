//! Orders given by pairs: whether one is a lattice, and its tables if so.

use fixedbitset::FixedBitSet;
use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use warren_text::arrange::Arrange;

use super::{Points, Shape};
use crate::{Names, Way};

/// An order as declared, which may be no lattice and may have cycles.
#[derive(Clone, Debug)]
pub struct Poset {
    pub names: Names,
    /// `(lower, upper)`, as indices into `names`. Redundant pairs may be among them.
    pub pairs: Vec<(usize, usize)>,
}

/// Why a [`Poset`] is no lattice. Elements are indices into its names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Each is declared below the next, and the last below the first.
    Cycle(Vec<usize>),
    /// The pair has no nearest bound that way: it has none at all, or the several listed.
    Bounds { pair: [usize; 2], way: Way, nearest: Vec<usize> },
}

/// The tables of a lattice given by pairs. Indices rise with the order.
#[derive(Debug)]
pub struct Order {
    above: Vec<FixedBitSet>,
    below: Vec<FixedBitSet>,
    upper_covers: Vec<Vec<usize>>,
    lower_covers: Vec<Vec<usize>>,
}

impl Poset {
    /// The lattice, its elements renumbered from ⊥ upward. There must be at least one.
    pub fn lattice(&self) -> Result<Points, Flaw> {
        let (sorted, order) = self.tables()?;
        if let Some((pair, way)) = order.pair_without_bound() {
            let nearest = order.nearest_bounds(pair, way).into_iter().map(|at| sorted[at]).collect();
            return Err(Flaw::Bounds { pair: pair.map(|at| sorted[at]), way, nearest });
        }
        Ok(Points {
            names: sorted.iter().map(|&element| self.names[element].clone()).collect(),
            shape: Shape::Order(order),
        })
    }

    /// The pairs with nothing between them. `None` if there is a cycle.
    pub fn covers(&self) -> Option<Vec<(usize, usize)>> {
        let (sorted, order) = self.tables().ok()?;
        let pairs =
            order.upper_covers.iter().enumerate().flat_map(|(low, uppers)| uppers.iter().map(move |&high| (low, high)));
        Some(pairs.map(|(low, high)| (sorted[low], sorted[high])).collect())
    }

    /// For each element, those at or below it. `None` if there is a cycle.
    pub fn down_sets(&self) -> Option<Vec<FixedBitSet>> {
        let (sorted, order) = self.tables().ok()?;
        let mut sets = vec![FixedBitSet::with_capacity(sorted.len()); sorted.len()];
        for (at, &element) in sorted.iter().enumerate() {
            sets[element].extend(order.below[at].ones().map(|lower| sorted[lower]));
        }
        Some(sets)
    }

    /// The order over the elements' places in the sorted list, and that list.
    fn tables(&self) -> Result<(Vec<usize>, Order), Flaw> {
        let sorted = self.sorted()?;
        let mut position = vec![0; sorted.len()];
        for (at, &element) in sorted.iter().enumerate() {
            position[element] = at;
        }
        let order = Order::new(sorted.len(), self.pairs.iter().map(|&(low, high)| (position[low], position[high])));
        Ok((sorted, order))
    }

    /// The elements by rank, and within a rank as declared.
    fn sorted(&self) -> Result<Vec<usize>, Flaw> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = self.names.iter().map(|_| graph.add_node(())).collect();
        graph.extend_with_edges(self.pairs.iter().map(|&(low, high)| (nodes[low], nodes[high])));
        let components = kosaraju_scc(&graph);
        let mut component_of = vec![0; nodes.len()];
        for (index, component) in components.iter().enumerate() {
            component.iter().for_each(|node| component_of[node.index()] = index);
        }
        if let Some(&(low, high)) = self.pairs.iter().find(|&&(low, high)| component_of[low] == component_of[high]) {
            let back = astar(&graph, nodes[high], |node| node == nodes[low], |_| 1, |_| 0);
            let mut cycle: Vec<usize> = back.into_iter().flat_map(|(_, path)| path).map(NodeIndex::index).collect();
            cycle.rotate_right(1);
            return Err(Flaw::Cycle(cycle));
        }
        let mut rank = vec![0; nodes.len()];
        for &node in components.iter().rev().flatten() {
            for upper in graph.neighbors(node) {
                rank[upper.index()] = rank[upper.index()].max(rank[node.index()] + 1);
            }
        }
        let mut sorted: Vec<usize> = (0..nodes.len()).collect();
        sorted.arrange_by_key(|&element| rank[element]);
        Ok(sorted)
    }
}

impl Order {
    fn new(count: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Order {
        let mut declared = vec![Vec::new(); count];
        pairs.for_each(|(low, high)| declared[low].push(high));
        let mut above = vec![FixedBitSet::with_capacity(count); count];
        let mut upper_covers = vec![Vec::new(); count];
        for low in (0..count).rev() {
            let mut reached = FixedBitSet::with_capacity(count);
            declared[low].arrange();
            for &high in &declared[low] {
                if !reached.contains(high) {
                    reached.union_with(&above[high]);
                    upper_covers[low].push(high);
                }
            }
            reached.insert(low);
            above[low] = reached;
        }
        let mut below = vec![FixedBitSet::with_capacity(count); count];
        let mut lower_covers = vec![Vec::new(); count];
        for low in 0..count {
            above[low].ones().for_each(|high| below[high].insert(low));
            upper_covers[low].iter().for_each(|&high| lower_covers[high].push(low));
        }
        Order { above, below, upper_covers, lower_covers }
    }

    fn len(&self) -> usize {
        self.above.len()
    }

    /// The elements at or beyond `element`.
    pub fn cone(&self, element: usize, way: Way) -> &FixedBitSet {
        match way {
            Way::Up => &self.above[element],
            Way::Down => &self.below[element],
        }
    }

    pub fn covers(&self, element: usize, way: Way) -> &[usize] {
        match way {
            Way::Up => &self.upper_covers[element],
            Way::Down => &self.lower_covers[element],
        }
    }

    /// The common bound with the nearest index: in a lattice, the join or meet.
    pub fn first_bound(&self, a: usize, b: usize, way: Way) -> Option<usize> {
        const BITS: usize = usize::BITS as usize;
        let words = self.cone(a, way).as_slice().iter().zip(self.cone(b, way).as_slice());
        let mut common = words.map(|(a, b)| a & b).enumerate().filter(|&(_, word)| word != 0);
        match way {
            Way::Up => common.next().map(|(at, word)| at * BITS + word.trailing_zeros() as usize),
            Way::Down => common.next_back().map(|(at, word)| at * BITS + word.ilog2() as usize),
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..self.len()).flat_map(|b| (0..b).map(move |a| (a, b)))
    }

    fn pair_without_bound(&self) -> Option<([usize; 2], Way)> {
        [Way::Up, Way::Down].into_iter().find_map(|way| {
            let lacks_bound = |&(a, b): &(usize, usize)| {
                let common = || self.cone(a, way).intersection_count(self.cone(b, way));
                !self.above[a].contains(b)
                    && self.first_bound(a, b, way).is_none_or(|first| self.cone(first, way).count_ones(..) != common())
            };
            self.pairs().find(lacks_bound).map(|(a, b)| ([a, b], way))
        })
    }

    fn nearest_bounds(&self, [a, b]: [usize; 2], way: Way) -> Vec<usize> {
        let common = self.cone(a, way) & self.cone(b, way);
        common.ones().filter(|&bound| self.cone(bound, way.reversed()).intersection_count(&common) == 1).collect()
    }

    /// The height, and whether the lattice is distributive and modular.
    pub(super) fn classify(&self) -> (u64, bool, bool) {
        let mut rank = vec![0; self.len()];
        for element in 0..self.len() {
            rank[element] = self.lower_covers[element].iter().map(|&lower| rank[lower] + 1).max().unwrap_or(0);
        }
        let height = rank[self.len() - 1];
        // A pentagon would give two comparable elements the same join and meet with a third, and so the same rank.
        let rank_of = |a, b, way| self.first_bound(a, b, way).map_or(0, |bound| rank[bound]);
        let modular = self.pairs().all(|(a, b)| rank[a] + rank[b] == rank_of(a, b, Way::Up) + rank_of(a, b, Way::Down));
        // A modular lattice is distributive exactly when it has no more join-irreducibles than its height.
        let irreducibles = self.lower_covers.iter().filter(|covers| covers.len() == 1).count();
        (height, modular && irreducibles as u64 == height, modular)
    }
}
