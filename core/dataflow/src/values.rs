//! The table of values: around each block, after each outcome of a test, and where the program ends.

use warren_fixpoint::Story;
use warren_lattice::{Value, Way};
use warren_spec::eval::Machine;
use warren_text::fuel::Stop;
use warren_text::source::shorten;
use warren_view::run::{Cell, Row, Table};
use warren_while::{Action, Condition, Exit};

use crate::framework::Framework;

/// With more ways to end, the value there is shown at the last step only.
const MAX_ENDS_FOLLOWED: usize = 64;

/// What follows from a solution, but is no unknown of it.
pub(super) struct Derived {
    /// For each block that is a test from which the analysis can learn, the values after `true` and after `false`.
    pub outcomes: Vec<Option<[Cell; 2]>>,
    pub end: Cell,
}

impl Derived {
    pub fn new(framework: &Framework<'_>, story: &Story, machine: &mut Machine) -> Result<Derived, Stop> {
        let (program, lattices, id) = (framework.program, framework.lattices, framework.analysis.lattice);
        let has_outcomes = |action: &Action| {
            framework.learns_from_tests() && matches!(action, Action::Test(it) if !matches!(it, Condition::Unknown))
        };
        let bottom = lattices.extreme(id, Way::Down);
        let unreached = Cell(vec![(0, lattices.show(id, bottom))]);
        let outcomes =
            program.blocks.iter().map(|it| has_outcomes(&it.action).then(|| [unreached.clone(), unreached.clone()]));
        let mut this = Derived { outcomes: outcomes.collect(), end: unreached };
        let mut passed = vec![bottom.clone(); program.blocks.len()];
        for (step, turn) in (1..).zip(&story.turns) {
            let (block, brief) = (framework.turn(turn.unknown), |it: &Value| shorten(&lattices.show(id, it), 400));
            passed[block] = turn.passed.clone();
            this.note_outcomes(framework, machine, (block, &passed[block]), (step, &brief))?;
            if program.ends.len() <= MAX_ENDS_FOLLOWED && program.ends.iter().any(|it| it.from == block) {
                this.end.set(step, brief(&at_the_end(framework, machine, &passed)?));
            }
        }
        let last = story.turns.len() + 1;
        for (block, value) in passed.iter_mut().enumerate() {
            *value = story.values[framework.turn(block)][1].clone();
            this.note_outcomes(framework, machine, (block, value), (last, &|it| lattices.show(id, it)))?;
        }
        this.end.set(last, lattices.show(id, &at_the_end(framework, machine, &passed)?));
        Ok(this)
    }

    fn note_outcomes(
        &mut self,
        framework: &Framework<'_>,
        machine: &mut Machine,
        (from, passed): (usize, &Value),
        (step, show): (usize, &dyn Fn(&Value) -> String),
    ) -> Result<(), Stop> {
        for (cell, outcome) in self.outcomes[from].iter_mut().flatten().zip([true, false]) {
            cell.set(step, show(&framework.along(machine, Exit { from, outcome: Some(outcome) }, passed)?));
        }
        Ok(())
    }
}

/// The value where the program ends, given what each block passes on. A backward analysis starts there.
fn at_the_end(framework: &Framework<'_>, machine: &mut Machine, passed: &[Value]) -> Result<Value, Stop> {
    let (lattices, id) = (framework.lattices, framework.analysis.lattice);
    if !framework.analysis.is_forward {
        return framework.extremal(machine);
    }
    framework.program.ends.iter().try_fold(lattices.extreme(id, Way::Down).clone(), |all, &exit| {
        Ok(lattices.bound(id, &all, &framework.along(machine, exit, &passed[exit.from])?, Way::Up))
    })
}

pub(super) fn table(framework: &Framework<'_>, mut story: Story, mut derived: Option<Derived>) -> Table {
    let (program, mut table) = (framework.program, Table::new("Values", ["Label", "Block", "Entry", "Exit"]));
    let row = |label: String, block: String, values: [Cell; 2]| {
        let mut row = Row::of([label, block]);
        row.cells.extend(values);
        row
    };
    for block in program.by_label() {
        let values = framework.entry_and_exit(std::mem::take(&mut story.cells[framework.turn(block)]));
        table.rows.push(row(program.blocks[block].label.to_string(), program.show_block(block), values));
        let outcomes = derived.as_mut().and_then(|it| it.outcomes[block].take());
        for (value, word) in outcomes.into_iter().flatten().zip(["→ true", "→ false"]) {
            table.rows.push(row(String::new(), word.to_owned(), [Cell::default(), value]));
        }
    }
    table.rows.extend(derived.map(|it| row("end".to_owned(), String::new(), [it.end, Cell::default()])));
    table
}
