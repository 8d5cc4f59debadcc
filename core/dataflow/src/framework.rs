//! An analysis and a program as equations: one unknown for each block.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use warren_fixpoint::{Equations, Sides, Voice};
use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_solver::{Graph, Values};
use warren_spec::eval::Machine;
use warren_spec::report::Knowledge;
use warren_text::fuel::Stop;
use warren_view::make;
use warren_view::run::Step;
use warren_while::{Action, Edge, Exit, While};

use crate::declare::{Analysis, Call, Extremal, Transfer};
use crate::operators::Reading;
use crate::semantics::Semantics;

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
    reading: Reading,
    /// For the first block of each loop, the variables that the loop assigns.
    assigned: OnceCell<FxHashMap<usize, FixedBitSet>>,
}

impl<'a> Framework<'a> {
    pub fn new(analysis: &'a Analysis, knowledge: &Knowledge<'a>, program: &'a While) -> Framework<'a> {
        let count = program.blocks.len();
        let (mut sources, mut is_extremal) = (vec![Vec::new(); count], vec![false; count]);
        if analysis.is_forward {
            program.edges.iter().for_each(|&edge| sources[edge.to].push(edge));
            is_extremal[0] = true;
        } else {
            let turned = |it: &Edge| Edge { from: count - 1 - it.to, to: count - 1 - it.from, outcome: None };
            program.edges.iter().map(turned).for_each(|edge| sources[edge.to].push(edge));
            program.ends.iter().for_each(|end| is_extremal[count - 1 - end.from] = true);
        }
        let graph = Graph::new(count, sources.iter().flatten().map(|it| (it.from, it.to)));
        let reading = match &analysis.transfer {
            Transfer::Operators(operators) => operators.reading(knowledge, program),
            Transfer::Blocks(_) => Reading::default(),
        };
        let (lattices, facts) = (&knowledge.program.lattices, vec![OnceCell::new(); count]);
        Framework {
            analysis,
            lattices,
            program,
            sources,
            is_extremal,
            graph,
            facts,
            reading,
            assigned: OnceCell::new(),
        }
    }

    /// From a block to its unknown, or back.
    pub fn turn(&self, index: usize) -> usize {
        if self.analysis.is_forward { index } else { self.program.blocks.len() - 1 - index }
    }

    /// From the two sides of an unknown to the entry and exit of its block.
    pub fn entry_and_exit<T>(&self, [inward, outward]: [T; 2]) -> [T; 2] {
        if self.analysis.is_forward { [inward, outward] } else { [outward, inward] }
    }

    pub fn extremal(&self, machine: &mut Machine) -> Result<Value, Stop> {
        match &self.analysis.extremal {
            Extremal::Constant(value) => Ok(value.clone()),
            Extremal::Call(call) => machine.call(call.def, &self.facts_for(call, 0)),
        }
    }

    /// The extremal value, where the analysis starts at this unknown.
    pub fn start(&self, machine: &mut Machine, unknown: usize) -> Result<Option<Value>, Stop> {
        self.is_extremal[unknown].then(|| self.extremal(machine)).transpose()
    }

    /// The value that leaves a block by one exit: after a test, with what that outcome teaches.
    pub fn along(&self, machine: &mut Machine, exit: Exit, value: &Value) -> Result<Value, Stop> {
        match (self.semantics(machine), self.program.blocks[exit.from].action.condition(), exit.outcome) {
            (Some(mut semantics), Some(condition), Some(outcome)) => semantics.assume(value, condition, outcome),
            _ => Ok(value.clone()),
        }
    }

    pub fn learns_from_tests(&self) -> bool {
        matches!(&self.analysis.transfer, Transfer::Operators(operators) if operators.sides.is_some())
    }

    /// If the analysis is by operators.
    pub fn semantics<'m>(&'m self, machine: &'m mut Machine) -> Option<Semantics<'m>> {
        let Transfer::Operators(operators) = &self.analysis.transfer else { return None };
        Some(Semantics { operators, reading: self.reading, lattices: self.lattices, program: self.program, machine })
    }

    fn call_for(&self, block: usize) -> Option<&Call> {
        let Transfer::Blocks([assign, test, skip]) = &self.analysis.transfer else { return None };
        match self.program.blocks[block].action {
            Action::Assign(..) => assign.as_ref(),
            Action::Test(_) | Action::Assume(_) | Action::Assert(_) | Action::Print(_) | Action::Return(Some(_)) => {
                test.as_ref()
            }
            Action::Skip | Action::Break | Action::Continue | Action::Return(None) => skip.as_ref(),
        }
    }

    fn facts_for(&self, call: &Call, block: usize) -> Vec<Value> {
        call.facts.iter().map(|&fact| self.program.fact(fact, block)).collect()
    }

    /// The join of `first` and of what comes along the chosen edges into an unknown.
    fn join_arriving(
        &self,
        machine: &mut Machine,
        first: Option<Value>,
        edges: &mut dyn Iterator<Item = &Edge>,
        values: &mut Values<'_, Sides>,
    ) -> Result<Value, Stop> {
        let (id, mut all) = (self.analysis.lattice, first);
        for edge in edges {
            machine.spend(self.lattices.facts(id).width)?;
            let arriving = self.along(machine, edge.exit(), &values.get(edge.from)[1])?;
            all = Some(all.map(|all| self.lattices.bound(id, &all, &arriving, Way::Up)).unwrap_or(arriving));
        }
        Ok(all.unwrap_or_else(|| self.lattices.extreme(id, Way::Down).clone()))
    }

    fn assigned_in_loop(&self, head: usize) -> Option<&FixedBitSet> {
        let all = self.assigned.get_or_init(|| {
            // Of two loops that start at one block, the outer comes later, and replaces the inner.
            let assigned = |blocks: &std::ops::Range<usize>| {
                (
                    blocks.start,
                    self.program.blocks[blocks.clone()].iter().filter_map(|it| it.action.written()).collect(),
                )
            };
            self.program.loops.iter().map(assigned).collect()
        });
        all.get(&head)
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
        let start = self.start(machine, unknown)?;
        self.join_arriving(machine, start, &mut self.sources[unknown].iter(), values)
    }

    fn pass_on(&self, machine: &mut Machine, unknown: usize, value: &Value) -> Result<Value, Stop> {
        let block = self.turn(unknown);
        if let Some(mut semantics) = self.semantics(machine) {
            return match &self.program.blocks[block].action {
                &Action::Assign(variable, assigned) => semantics.assign(value, variable, assigned),
                Action::Assume(condition) | Action::Assert(condition) => semantics.assume(value, condition, true),
                _ => Ok(value.clone()),
            };
        }
        let Some(call) = self.call_for(block) else { return Ok(value.clone()) };
        let facts = self.facts[unknown].get_or_init(|| self.facts_for(call, block));
        machine.call(call.def, &[facts, std::slice::from_ref(value)].concat())
    }

    /// A variable that a loop never assigns has at its head only the values with which it enters.
    fn gather_at_head(
        &self,
        machine: &mut Machine,
        head: usize,
        values: &mut Values<'_, Sides>,
    ) -> Result<(Value, Option<Value>), Stop> {
        let edges =
            |is_back| self.sources[head].iter().filter(move |it| self.graph.is_back_edge(it.from, head) == is_back);
        let start = self.start(machine, head)?;
        let entering = self.join_arriving(machine, start, &mut edges(false), values)?;
        let all = self.join_arriving(machine, Some(entering.clone()), &mut edges(true), values)?;
        Ok((self.sparing(head, all, &entering), Some(entering)))
    }

    fn sparing(&self, head: usize, value: Value, plain: &Value) -> Value {
        let is_by_variable = matches!(self.analysis.transfer, Transfer::Operators(_));
        match self.assigned_in_loop(head).filter(|_| is_by_variable) {
            Some(assigned) => with_parts_of(plain, &value, assigned),
            None => value,
        }
    }
}

/// The state `plain`, with some variables as they are in `other`. Where either is unreachable, so is the result.
fn with_parts_of(plain: &Value, other: &Value, variables: &FixedBitSet) -> Value {
    match (plain, other) {
        (Value::Lifted(plain), Value::Lifted(other)) => with_parts_of(plain, other, variables).lifted(),
        (Value::Parts(plain), Value::Parts(other)) => {
            let part = |at| if variables.contains(at) { &other[at] } else { &plain[at] };
            Value::Parts((0..plain.len()).map(|at| part(at).clone()).collect())
        }
        _ => Value::Added,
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
        make!(Step { in_program: Some(self.program.blocks[block].span), in_spec })
    }
}
