//! A domain and a program as equations: one unknown for each block.

use std::cell::OnceCell;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use warren_fixpoint::{Budget, Equations, Inputs, Lattice, Naming};
use warren_solver::Graph;
use warren_text::fuel::Stop;
use warren_view::make;
use warren_view::run::Step;
use warren_while::{Action, Edge, Exit, While};

use crate::domain::{Domain, Kind, State, Steps};

/// Unknowns are numbered in the direction of the analysis.
pub(crate) struct Framework<'a, D: Domain> {
    pub domain: &'a D,
    pub lattice: &'a D::Lattice,
    pub program: &'a While,
    pub is_forward: bool,
    pub learns_from_tests: bool,
    /// For each unknown, the edges into it. They are reversed for a backward analysis.
    pub sources: Vec<Vec<Edge>>,
    is_extremal: Vec<bool>,
    graph: Graph,
    /// For the first block of each loop, the variables that the loop assigns.
    assigned: OnceCell<FxHashMap<usize, FixedBitSet>>,
}

impl<'a, D: Domain> Framework<'a, D> {
    pub fn new(domain: &'a D, program: &'a While) -> Self {
        let (count, is_forward) = (program.blocks.len(), domain.kind() != Kind::Backward);
        let (mut sources, mut is_extremal) = (vec![Vec::new(); count], vec![false; count]);
        if is_forward {
            program.edges.iter().for_each(|&edge| sources[edge.to].push(edge));
            is_extremal[0] = true;
        } else {
            let reversed = |it: &Edge| Edge { from: count - 1 - it.to, to: count - 1 - it.from, outcome: None };
            program.edges.iter().map(reversed).for_each(|edge| sources[edge.to].push(edge));
            program.ends.iter().for_each(|end| is_extremal[count - 1 - end.from] = true);
        }
        Framework {
            domain,
            lattice: domain.lattice(),
            program,
            is_forward,
            learns_from_tests: domain.kind() == Kind::Numeric { learns_from_tests: true },
            graph: Graph::new(count, sources.iter().flatten().map(|it| (it.from, it.to))),
            sources,
            is_extremal,
            assigned: OnceCell::new(),
        }
    }

    pub fn unknown_of(&self, block: usize) -> usize {
        if self.is_forward { block } else { self.program.blocks.len() - 1 - block }
    }

    pub fn block_of(&self, unknown: usize) -> usize {
        self.unknown_of(unknown)
    }

    /// From the two sides of an unknown to the entry and exit of its block.
    pub fn entry_and_exit<T>(&self, [inward, outward]: [T; 2]) -> [T; 2] {
        if self.is_forward { [inward, outward] } else { [outward, inward] }
    }

    /// The extremal value, if the analysis starts at this unknown.
    pub fn start(&self, steps: &mut Steps<D>, unknown: usize) -> Result<Option<State<D>>, Stop> {
        self.is_extremal[unknown].then(|| self.domain.extremal(steps)).transpose()
    }

    /// The state on an edge, given the state after the block that it leaves. After a test, the outcome is assumed.
    pub fn along(&self, steps: &mut Steps<D>, exit: Exit, state: &State<D>) -> Result<State<D>, Stop> {
        match self.program.blocks[exit.from].action.condition().zip(exit.outcome) {
            Some((condition, outcome)) if self.learns_from_tests => {
                self.domain.assume(steps, state, condition, outcome)
            }
            _ => Ok(state.clone()),
        }
    }

    /// The join of `first` and of the states on some edges.
    fn join_along(
        &self,
        steps: &mut Steps<D>,
        first: Option<State<D>>,
        edges: &mut dyn Iterator<Item = &Edge>,
        inputs: &mut Inputs<'_, State<D>>,
    ) -> Result<State<D>, Stop> {
        let mut all = first;
        for edge in edges {
            steps.spend(self.lattice.width())?;
            let arriving = self.along(steps, edge.exit(), inputs.get(edge.from))?;
            all = Some(all.map(|all| self.lattice.join(&all, &arriving)).unwrap_or(arriving));
        }
        Ok(all.unwrap_or_else(|| self.lattice.bottom()))
    }

    fn assigned_in_loop(&self, head: usize) -> Option<&FixedBitSet> {
        let assigned = |blocks: &Range<usize>| {
            (blocks.start, self.program.blocks[blocks.clone()].iter().filter_map(|it| it.action.written()).collect())
        };
        // Of two loops that start at one block, the outer comes later, and replaces the inner.
        self.assigned.get_or_init(|| self.program.loops.iter().map(assigned).collect()).get(&head)
    }
}

impl<D: Domain> Equations<D::Lattice> for Framework<'_, D> {
    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn right_side(
        &self,
        steps: &mut Steps<D>,
        unknown: usize,
        inputs: &mut Inputs<'_, State<D>>,
    ) -> Result<State<D>, Stop> {
        let start = self.start(steps, unknown)?;
        self.join_along(steps, start, &mut self.sources[unknown].iter(), inputs)
    }

    fn transfer(&self, steps: &mut Steps<D>, unknown: usize, state: &State<D>) -> Result<State<D>, Stop> {
        let block = self.block_of(unknown);
        let after = self.domain.transfer(steps, block, state)?;
        match &self.program.blocks[block].action {
            Action::Assume(condition) | Action::Assert(condition) if self.learns_from_tests => {
                self.domain.assume(steps, &after, condition, true)
            }
            _ => Ok(after),
        }
    }

    /// A variable that a loop never assigns has at its head only the values with which it enters.
    fn right_side_at_head(
        &self,
        steps: &mut Steps<D>,
        head: usize,
        inputs: &mut Inputs<'_, State<D>>,
    ) -> Result<State<D>, Stop> {
        let edges =
            |is_back| self.sources[head].iter().filter(move |it| self.graph.is_back_edge(it.from, head) == is_back);
        let start = self.start(steps, head)?;
        let entering = self.join_along(steps, start, &mut edges(false), inputs)?;
        let all = self.join_along(steps, Some(entering.clone()), &mut edges(true), inputs)?;
        let all = self.keep_unchanged(head, all, &entering);
        inputs.set_entering(entering);
        Ok(all)
    }

    fn keep_unchanged(&self, head: usize, state: State<D>, source: &State<D>) -> State<D> {
        match self.assigned_in_loop(head).filter(|_| matches!(self.domain.kind(), Kind::Numeric { .. })) {
            Some(assigned) => self.domain.keep_unassigned(state, source, assigned),
            None => state,
        }
    }
}

impl<D: Domain> Naming for Framework<'_, D> {
    fn name(&self, unknown: usize) -> String {
        self.program.blocks[self.block_of(unknown)].label.to_string()
    }

    fn subject(&self, unknown: usize, side: usize) -> String {
        format!("the {} of {}", self.entry_and_exit(["entry", "exit"])[side], self.name(unknown))
    }

    fn place(&self, unknown: usize) -> Step {
        let block = self.block_of(unknown);
        make!(Step { in_program: Some(self.program.blocks[block].span), in_spec: self.domain.definition(block) })
    }
}
