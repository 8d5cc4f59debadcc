//! An analysis and a program as equations: one unknown for each block.

use std::cell::OnceCell;

use super::declare::{Analysis, Call, Extremal, Transfer};
use super::operators::{Operators, Semantics};
use crate::eval::{Machine, Stop};
use crate::fixpoint::{Equations, Sides, Voice};
use crate::lattice::{LatticeId, Lattices, Value, Way};
use crate::run::Step;
use crate::solver::{Graph, Values};
use crate::while_language::{Action, Edge, While};

/// Unknowns are numbered in the direction of the analysis.
pub(super) struct Framework<'a> {
    pub analysis: &'a Analysis,
    pub lattices: &'a Lattices,
    pub program: &'a While,
    /// For each unknown, the edges into it, turned the way of the analysis.
    pub sources: Vec<Vec<Edge>>,
    is_extremal: Vec<bool>,
    graph: Graph,
    /// For each unknown, the facts that its transfer function takes.
    facts: Vec<OnceCell<Vec<Value>>>,
}

impl<'a> Framework<'a> {
    pub fn new(analysis: &'a Analysis, lattices: &'a Lattices, program: &'a While) -> Framework<'a> {
        let count = program.blocks.len();
        let (mut sources, mut is_extremal) = (vec![Vec::new(); count], vec![false; count]);
        if analysis.is_forward {
            program.edges.iter().for_each(|&edge| sources[edge.to].push(edge));
            is_extremal[0] = true;
        } else {
            let turned = |it: &Edge| Edge { from: count - 1 - it.to, to: count - 1 - it.from, outcome: None };
            program.edges.iter().map(turned).for_each(|edge| sources[edge.to].push(edge));
            program.finals.iter().for_each(|block| is_extremal[count - 1 - block] = true);
        }
        let graph = Graph::new(count, sources.iter().flatten().map(|it| (it.from, it.to)));
        Framework { analysis, lattices, program, sources, is_extremal, graph, facts: vec![OnceCell::new(); count] }
    }

    /// From a block to its unknown, or back.
    pub fn turn(&self, index: usize) -> usize {
        if self.analysis.is_forward { index } else { self.program.blocks.len() - 1 - index }
    }

    /// From the two sides of an unknown to the entry and exit of its block.
    pub fn entry_and_exit<T>(&self, [inward, outward]: [T; 2]) -> [T; 2] {
        if self.analysis.is_forward { [inward, outward] } else { [outward, inward] }
    }

    /// The extremal value, where the analysis starts at this unknown.
    pub fn start(&self, machine: &mut Machine, unknown: usize) -> Result<Option<Value>, Stop> {
        Ok(match &self.analysis.extremal {
            _ if !self.is_extremal[unknown] => None,
            Extremal::Constant(value) => Some(value.clone()),
            Extremal::Call(call) => Some(machine.call(call.def, &self.facts_for(call, 0))?),
        })
    }

    /// What arrives of a value that sets out along an edge.
    pub fn along(&self, machine: &mut Machine, edge: &Edge, value: &Value) -> Result<Value, Stop> {
        match (&self.analysis.transfer, &self.program.blocks[edge.from].action, edge.outcome) {
            (Transfer::Operators(operators), Action::Test(condition), Some(outcome)) => {
                self.semantics(operators, machine).assume(value, condition, outcome)
            }
            _ => Ok(value.clone()),
        }
    }

    fn call_for(&self, block: usize) -> Option<&Call> {
        let Transfer::Blocks([assign, test, skip]) = &self.analysis.transfer else { return None };
        match self.program.blocks[block].action {
            Action::Assign(..) => assign.as_ref(),
            Action::Test(_) => test.as_ref(),
            Action::Skip => skip.as_ref(),
        }
    }

    fn facts_for(&self, call: &Call, block: usize) -> Vec<Value> {
        call.facts.iter().map(|&fact| self.program.fact(fact, block)).collect()
    }

    fn semantics<'m>(&'m self, operators: &'m Operators, machine: &'m mut Machine) -> Semantics<'m> {
        Semantics { operators, lattices: self.lattices, program: self.program, machine }
    }
}

impl Equations for Framework<'_> {
    fn lattice(&self) -> LatticeId {
        self.analysis.lattice
    }

    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn gather(&self, machine: &mut Machine, unknown: usize, values: &mut Values<'_, Sides>) -> Result<Value, Stop> {
        let (id, mut all) = (self.analysis.lattice, self.start(machine, unknown)?);
        for edge in &self.sources[unknown] {
            machine.spend(self.lattices.facts(id).width)?;
            let arriving = self.along(machine, edge, &values.get(edge.from)[1])?;
            all = Some(all.map(|all| self.lattices.bound(id, &all, &arriving, Way::Up)).unwrap_or(arriving));
        }
        Ok(all.unwrap_or_else(|| self.lattices.extreme(id, Way::Down).clone()))
    }

    fn pass_on(&self, machine: &mut Machine, unknown: usize, value: &Value) -> Result<Value, Stop> {
        let block = self.turn(unknown);
        if let (Transfer::Operators(operators), &Action::Assign(variable, assigned)) =
            (&self.analysis.transfer, &self.program.blocks[block].action)
        {
            return self.semantics(operators, machine).assign(value, variable, assigned);
        }
        let Some(call) = self.call_for(block) else { return Ok(value.clone()) };
        let facts = self.facts[unknown].get_or_init(|| self.facts_for(call, block));
        machine.call(call.def, &[facts, std::slice::from_ref(value)].concat())
    }
}

impl Voice for Framework<'_> {
    fn name(&self, unknown: usize) -> String {
        self.program.blocks[self.turn(unknown)].label.to_string()
    }

    fn subject(&self, unknown: usize, side: usize) -> String {
        format!("the {} of {}", self.entry_and_exit(["entry", "exit"])[side], self.name(unknown))
    }

    fn place(&self, unknown: usize) -> Step {
        let block = self.turn(unknown);
        let in_spec = self.call_for(block).map(|it| it.span);
        Step { in_program: Some(self.program.blocks[block].span), in_spec, ..Step::default() }
    }
}
