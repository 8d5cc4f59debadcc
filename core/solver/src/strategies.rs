//! The worklists of chapter 6 of Nielson, Nielson and Hankin, for equations whose dependencies are known.

use std::collections::{BTreeSet, VecDeque};

use crate::graph::Graph;
use crate::worklist::{Readers, Waiting, Worklist};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    StrongComponents,
    ReversePostorder,
    RoundRobin,
    Lifo,
    Fifo,
}

impl Order {
    /// Each with its setting and its name. The first is the default.
    pub const ALL: [(&str, &str, Order); 5] = [
        ("scc", "strong components", Order::StrongComponents),
        ("rpo", "reverse postorder", Order::ReversePostorder),
        ("round-robin", "round robin", Order::RoundRobin),
        ("lifo", "LIFO", Order::Lifo),
        ("fifo", "FIFO", Order::Fifo),
    ];

    pub fn name(self) -> &'static str {
        Order::ALL[self as usize].1
    }
}

pub struct Agenda<'a> {
    order: Order,
    graph: &'a Graph,
    /// The unknowns that it works on, in rising order. No other is ever put on it.
    members: Vec<usize>,
    /// The list that is being worked through. With LIFO and FIFO it may hold an unknown twice, as in the book.
    current: VecDeque<usize>,
    /// What waits for a later pass, by its group and its place in reverse postorder. A pass takes the first group.
    pending: BTreeSet<(usize, usize)>,
}

impl<'a> Agenda<'a> {
    /// A worklist with every unknown on it.
    pub fn new(order: Order, graph: &'a Graph) -> Agenda<'a> {
        Agenda::among(order, graph, &Vec::from_iter(0..graph.order.len()))
    }

    /// A worklist for some unknowns only, with all of those on it.
    pub(crate) fn among(order: Order, graph: &'a Graph, members: &[usize]) -> Agenda<'a> {
        let mut agenda =
            Agenda { order, graph, members: members.to_vec(), current: VecDeque::new(), pending: BTreeSet::new() };
        agenda.insert(members.iter().copied());
        agenda
    }

    /// The rest of this pass, and what waits for later ones.
    pub(crate) fn waiting(&self) -> [Waiting<'_>; 2] {
        [
            Box::new(self.current.iter().copied()),
            Box::new(self.pending.iter().map(|&(_, place)| self.graph.order[place])),
        ]
    }

    fn insert(&mut self, unknowns: impl DoubleEndedIterator<Item = usize>) {
        let graph = self.graph;
        match self.order {
            Order::Lifo => unknowns.rev().for_each(|it| self.current.push_front(it)),
            Order::Fifo => self.current.extend(unknowns),
            Order::ReversePostorder => self.pending.extend(unknowns.map(|it| (0, graph.place[it]))),
            Order::StrongComponents => self.pending.extend(unknowns.map(|it| (graph.component[it], graph.place[it]))),
            Order::RoundRobin if self.pending.is_empty() => {
                self.pending.extend(self.members.iter().map(|&it| (0, graph.place[it])))
            }
            Order::RoundRobin => {}
        }
    }
}

impl Worklist for Agenda<'_> {
    fn peek(&mut self) -> Option<usize> {
        if self.current.is_empty() {
            let &(group, _) = self.pending.first()?;
            while let Some(&(_, place)) = self.pending.first().filter(|it| it.0 == group) {
                self.pending.pop_first();
                self.current.push_back(self.graph.order[place]);
            }
        }
        self.current.front().copied()
    }

    fn finish(&mut self, unknown: usize, changed: bool) {
        self.current.pop_front();
        if changed {
            let is_whole = self.members.len() == self.graph.order.len();
            let is_member = |it: &usize| is_whole || self.members.binary_search(it).is_ok();
            let readers: Readers = self.graph.influence[unknown].iter().copied().filter(is_member).collect();
            self.insert(readers.into_iter());
        }
    }
}
