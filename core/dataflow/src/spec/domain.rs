//! An `analysis` item on one program, as a [`Domain`].

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;
use warren_fixpoint::{Conclusion, Plan, SpecLattice};
use warren_lattice::{Form, Lattices, SetsForm, Value, Way};
use warren_spec::eval::Machine;
use warren_spec::program::Program;
use warren_spec::report::Knowledge;
use warren_text::Span;
use warren_text::fuel::Stop;
use warren_while::{Action, Condition, While};

use super::declare::{Analysis, Call, Extremal, Transfer};
use super::kill_gen;
use super::operators::NumberFacts;
use super::semantics::Semantics;
use crate::domain::{Domain, KillGen, Kind, NoKillGen, Verdict};

pub(super) struct SpecDomain<'a> {
    analysis: &'a Analysis,
    lattice: SpecLattice<'a>,
    spec: &'a Program,
    lattices: &'a Lattices,
    program: &'a While,
    /// For each block, the facts that its transfer function takes.
    facts: Vec<OnceCell<Vec<Value>>>,
    numbers: NumberFacts,
    is_unsound: OnceCell<bool>,
}

impl<'a> SpecDomain<'a> {
    pub fn new(analysis: &'a Analysis, knowledge: &Knowledge<'a>, program: &'a While, plan: &Plan) -> Self {
        SpecDomain {
            analysis,
            lattice: SpecLattice::new(knowledge.program, analysis.lattice, plan),
            spec: knowledge.program,
            lattices: &knowledge.program.lattices,
            program,
            facts: vec![OnceCell::new(); program.blocks.len()],
            numbers: match &analysis.transfer {
                Transfer::Operators(operators) => operators.number_facts(knowledge, program),
                Transfer::Blocks(_) => NumberFacts::default(),
            },
            is_unsound: OnceCell::new(),
        }
    }

    /// `None` unless the analysis is by operators.
    fn semantics<'m>(&'m self, machine: &'m mut Machine) -> Option<Semantics<'m>> {
        let Transfer::Operators(operators) = &self.analysis.transfer else { return None };
        Some(Semantics { operators, numbers: self.numbers, lattices: self.lattices, program: self.program, machine })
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
}

impl<'a> Domain for SpecDomain<'a> {
    type Lattice = SpecLattice<'a>;

    fn lattice(&self) -> &SpecLattice<'a> {
        &self.lattice
    }

    fn extremal(&self, machine: &mut Machine) -> Result<Value, Stop> {
        match &self.analysis.extremal {
            Extremal::Constant(value) => Ok(value.clone()),
            Extremal::Call(call) => machine.call(call.def, &self.facts_for(call, 0)),
        }
    }

    fn transfer(&self, machine: &mut Machine, block: usize, state: &Value) -> Result<Value, Stop> {
        if let Some(call) = self.call_for(block) {
            let facts = self.facts[block].get_or_init(|| self.facts_for(call, block));
            return machine.call(call.def, &[facts, std::slice::from_ref(state)].concat());
        }
        match (self.semantics(machine), &self.program.blocks[block].action) {
            (Some(mut semantics), &Action::Assign(variable, assigned)) => semantics.assign(state, variable, assigned),
            _ => Ok(state.clone()),
        }
    }

    fn assume(
        &self,
        machine: &mut Machine,
        state: &Value,
        condition: &Condition,
        outcome: bool,
    ) -> Result<Value, Stop> {
        let Some(mut semantics) = self.semantics(machine) else { return Ok(state.clone()) };
        let reached = semantics.assume(state, condition, outcome)?;
        Ok(reached.unwrap_or_else(|| self.lattices.extreme(self.analysis.lattice, Way::Down).clone()))
    }

    fn kind(&self) -> Kind {
        match &self.analysis.transfer {
            Transfer::Operators(operators) => Kind::Numeric { learns_from_tests: operators.sides.is_some() },
            Transfer::Blocks(_) if self.analysis.is_forward => Kind::Forward,
            Transfer::Blocks(_) => Kind::Backward,
        }
    }

    fn keep_unassigned(&self, state: Value, entering: &Value, assigned: &FixedBitSet) -> Value {
        with_parts_of(entering, &state, assigned)
    }

    fn judge(
        &self,
        machine: &mut Machine,
        state: &Value,
        condition: &Condition,
        conclusion: Conclusion,
    ) -> Result<Verdict, Stop> {
        if *self.is_unsound.get_or_init(|| self.semantics(machine).is_some_and(|it| it.fails_on_samples() == Ok(true)))
        {
            return Ok(Verdict::Unsound);
        }
        let (lattices, states) = (self.lattices, self.analysis.lattice);
        let starts_from_top = self.extremal(machine)? == *lattices.extreme(states, Way::Up);
        machine.has_rounded = false;
        let Some(mut semantics) = self.semantics(machine) else { return Ok(Verdict::NoNumbers) };
        // Where values are ranges of numbers, rounding outward only adds numbers.
        let allows_rounding = self.numbers.is_identity;
        match conclusion {
            _ if !starts_from_top => return Ok(Verdict::NotFromTop),
            Conclusion::Unknown => return Ok(Verdict::NoSolution),
            Conclusion::Rounded if !allows_rounding => return Ok(Verdict::NoSolution),
            _ => {}
        }
        let is_empty = |variable| semantics.is_empty(&lattices.part(states, state, variable));
        if *state == Value::Added || (0..self.program.variables.len()).any(is_empty) {
            return Ok(Verdict::Unreached);
        }
        let mut is_possible = |outcome| semantics.assume(state, condition, outcome).map(|it| it.is_some());
        let verdict = Verdict::of_outcomes(is_possible(true)?, is_possible(false)?);
        Ok(if machine.has_rounded && !allows_rounding { Verdict::Open } else { verdict })
    }

    fn definition(&self, block: usize) -> Option<Span> {
        self.call_for(block).map(|it| it.span)
    }

    fn join_symbol(&self) -> &'static str {
        match self.lattices.form(self.analysis.lattice) {
            Form::Sets(SetsForm { dual: false, .. }) => "∪",
            Form::Sets(SetsForm { dual: true, .. }) => "∩",
            _ => "⊔",
        }
    }

    fn show_transfer(&self, block: usize, argument: &str) -> Option<String> {
        let is_by_operators = matches!(self.analysis.transfer, Transfer::Operators(_));
        Some(match (self.call_for(block), &self.program.blocks[block].action) {
            (Some(call), _) => {
                let facts = self.facts_for(call, block);
                let text = |at: usize, id| facts.get(at).map_or(argument.to_owned(), |it| self.lattices.show(id, it));
                self.spec.write_call(call.def, &text)
            }
            (None, Action::Assign(..)) if is_by_operators => {
                format!("assign({}, {argument})", self.program.show_block(block))
            }
            (None, _) => argument.to_owned(),
        })
    }

    fn kill_and_gen(&self, machine: &mut Machine, block: usize) -> Result<KillGen<Value>, NoKillGen<Value>> {
        let Form::Sets(SetsForm { atoms, .. }) = self.lattices.form(self.analysis.lattice) else {
            return Err(NoKillGen::NotSets);
        };
        machine.spend(self.lattices.facts(self.analysis.lattice).width)?;
        match self.call_for(block) {
            Some(call) => kill_gen::of_call(self.spec, machine, (call.def, &self.facts_for(call, block)), atoms.len()),
            None => Ok(kill_gen::identity(atoms.len())),
        }
    }
}

/// The state `base`, with some variables as they are in `other`. Where either is unreachable, so is the result.
fn with_parts_of(base: &Value, other: &Value, variables: &FixedBitSet) -> Value {
    match (base, other) {
        (Value::Lifted(base), Value::Lifted(other)) => with_parts_of(base, other, variables).lifted(),
        (Value::Parts(base), Value::Parts(other)) => {
            let part = |at| if variables.contains(at) { &other[at] } else { &base[at] };
            Value::Parts((0..base.len()).map(|at| part(at).clone()).collect())
        }
        _ => Value::Added,
    }
}
