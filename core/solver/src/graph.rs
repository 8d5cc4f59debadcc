//! Which unknown influences which, and the orders that follow from that.

use warren_text::arrange::Arrange;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

pub struct Graph {
    /// For each unknown, those whose right-hand sides read it, in rising order.
    pub(crate) influence: Vec<Vec<usize>>,
    /// The unknowns in reverse postorder, and each one's place in it.
    pub order: Vec<usize>,
    pub(crate) place: Vec<usize>,
    /// For each unknown, the first place of any in its strong component. That orders the components topologically.
    pub(crate) component: Vec<usize>,
    /// Whether a back edge leads to it. Every cycle has such an unknown.
    pub is_cycle_head: Vec<bool>,
}

impl Graph {
    /// Each edge leads from an unknown to one that reads it.
    pub fn new(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Graph {
        let mut edges: Vec<(usize, usize)> = edges.collect();
        edges.arrange();
        edges.dedup();
        let mut influence = vec![Vec::new(); count];
        edges.iter().for_each(|&(from, to)| influence[from].push(to));
        let order = reverse_postorder(&influence);
        let mut place = vec![0; count];
        order.iter().enumerate().for_each(|(at, &unknown)| place[unknown] = at);
        let mut is_cycle_head = vec![false; count];
        edges.iter().for_each(|&(from, to)| is_cycle_head[to] |= place[to] <= place[from]);
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
        graph.extend_with_edges(edges.iter().map(|&(from, to)| (nodes[from], nodes[to])));
        let mut component = vec![0; count];
        for members in kosaraju_scc(&graph) {
            let first = members.iter().map(|it| place[it.index()]).min().unwrap_or(0);
            members.iter().for_each(|it| component[it.index()] = first);
        }
        Graph { influence, order, place, component, is_cycle_head }
    }

    /// The unknowns in groups that can be solved one after another. Each has one strong component with a cycle and
    /// what leads up to it, and the last also has all that follows.
    pub(crate) fn stages(&self) -> Vec<Vec<usize>> {
        let heads = (0..self.order.len()).filter(|&it| self.is_cycle_head[it]);
        let mut cyclic: Vec<usize> = heads.map(|it| self.component[it]).collect();
        cyclic.arrange();
        cyclic.dedup();
        cyclic.pop();
        let mut stages = vec![Vec::new(); cyclic.len() + 1];
        for (unknown, own) in self.component.iter().enumerate() {
            stages[cyclic.partition_point(|it| it < own)].push(unknown);
        }
        stages
    }

    pub fn is_back_edge(&self, from: usize, to: usize) -> bool {
        self.place[to] <= self.place[from]
    }
}

/// The search takes higher successors first, so that where the graph leaves the choice, lower unknowns come earlier.
pub fn reverse_postorder(influence: &[Vec<usize>]) -> Vec<usize> {
    let (mut seen, mut finished) = (vec![false; influence.len()], Vec::new());
    let mut path = Vec::new();
    for root in 0..influence.len() {
        path.extend((!std::mem::replace(&mut seen[root], true)).then(|| (root, influence[root].iter().rev())));
        while let Some((unknown, successors)) = path.last_mut() {
            if let Some(&next) = successors.find(|&&it| !std::mem::replace(&mut seen[it], true)) {
                path.push((next, influence[next].iter().rev()));
            } else {
                finished.push(*unknown);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}
