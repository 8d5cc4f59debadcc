//! Filling in a function's table, and iterating to a least fixed point.
//!
//! Both stop with [`Stop::Unknown`] at a function that is not monotone. Only admission can meet one.

use warren_lattice::{FunctionsForm, Value, Way};
use warren_text::fuel::Stop;

use super::Outcome;
use super::machine::{Machine, Task};
use crate::program::{Program, TermId};

impl Machine {
    /// The results of the rows before `row` are on the stack of outcomes.
    pub(super) fn fill(&mut self, program: &Program, term: TermId, function: Outcome, row: usize) -> Result<(), Stop> {
        let (lattices, lattice) = (&program.lattices, program.lattice(term));
        let &FunctionsForm { from, to, ref rows, .. } = lattices.function_form(lattice);
        if let Some(argument) = rows.arguments.get(row) {
            self.tasks
                .extend([Task::Fill(term, function.clone(), row + 1), Task::ApplyTo(Outcome::Value(argument.clone()))]);
            return self.give(function);
        }
        // About what it takes to compare each row with those next to it.
        self.spend(row as u64 * u64::from(row.ilog2()) * (lattices.facts(from).width + lattices.facts(to).width) / 4)?;
        let results = self.pop_values(row);
        if lattices.descent(lattice, &results).is_some() {
            return Err(Stop::Unknown);
        }
        self.give(Outcome::Value(Value::Parts(results.into())))
    }

    /// Goes on from `last`, whose image is on the stack of outcomes. Without one, starts from ⊥.
    pub(super) fn climb(
        &mut self,
        program: &Program,
        term: TermId,
        function: Outcome,
        last: Option<Value>,
    ) -> Result<(), Stop> {
        let (lattices, lattice) = (&program.lattices, program.lattice(term));
        self.spend(lattices.facts(lattice).width)?;
        let next = if last.is_some() { self.pop().value() } else { lattices.extreme(lattice, Way::Down).clone() };
        match last {
            Some(last) if last == next => return self.give(Outcome::Value(next)),
            Some(last) if !lattices.leq(lattice, &last, &next) => return Err(Stop::Unknown),
            _ => self.tasks.push(Task::Climb(term, function.clone(), next.clone())),
        }
        if let Outcome::Value(table) = &function {
            let tables = program.lattice(program.kind(term).children()[0]);
            return self.give(Outcome::Value(lattices.apply(tables, table, &next)));
        }
        self.tasks.push(Task::ApplyTo(Outcome::Value(next)));
        self.give(function)
    }
}
