//! The values of an analysis whose states are maps from variables, with a column for each variable.

use warren_fixpoint::{Lattice, Trace};
use warren_text::source::shorten;
use warren_view::run::{Cell, Row, Table};

use crate::domain::{Domain, State};
use crate::framework::Framework;
use crate::values::{Derived, History};

const MAX_VARIABLES: usize = 40;
const MAX_CELLS: usize = 200_000;

/// Whether the states are such maps, and few and small enough.
pub(crate) fn is_possible<D: Domain>(framework: &Framework<'_, D>) -> bool {
    let (variables, blocks) = (&*framework.program.variables, framework.program.blocks.len());
    (1..=MAX_VARIABLES).contains(&variables.len())
        && 3 * blocks * variables.len() <= MAX_CELLS
        && framework.lattice.keys().is_some_and(|keys| keys.iter().eq(variables))
}

/// A row for the entry and for the exit of each block, for each outcome of a test, and for the end.
pub(crate) fn table<D: Domain>(
    framework: &Framework<'_, D>,
    trace: &Trace<State<D>>,
    derived: Option<&Derived<State<D>>>,
) -> Table {
    let (program, lattice, last) = (framework.program, framework.lattice, trace.visits.len() + 1);
    let variables = program.variables.iter().map(String::as_str);
    let mut table = Table::new("Values by variable", ["Label", "Block", "At"].into_iter().chain(variables));
    let mut histories = vec![[(); 2].map(|()| History::starting_at(lattice.bottom())); program.blocks.len()];
    let visited = (1..).zip(&trace.visits).map(|(step, it)| (step, it.unknown, &it.sides));
    for (step, unknown, sides) in visited.chain(trace.values.iter().enumerate().map(|(at, sides)| (last, at, sides))) {
        histories[unknown].iter_mut().zip(sides).for_each(|(history, value)| history.set(step, value.clone()));
    }
    let mut add = |label: String, block: String, place: &str, history: &History<State<D>>| {
        let mut cells = vec![Cell::default(); program.variables.len()];
        for (step, state) in &history.0 {
            let entries = lattice.entries(state).unwrap_or_else(|| vec![lattice.show(state); cells.len()]);
            for (cell, text) in cells.iter_mut().zip(entries) {
                cell.set(*step, if *step == last { text } else { shorten(&text, 400) });
            }
        }
        let mut row = Row::of([label, block, place.to_owned()]);
        row.cells.extend(cells);
        table.rows.push(row);
    };
    for block in program.by_label() {
        let [entry, exit] = framework.entry_and_exit(histories[framework.unknown_of(block)].each_ref());
        let label = program.blocks[block].label;
        add(label.to_string(), program.show_block(block), "entry", entry);
        add(String::new(), String::new(), "exit", exit);
        let outcomes = derived.and_then(|it| it.outcomes[block].as_ref());
        for (history, word) in outcomes.into_iter().flatten().zip(["→ true", "→ false"]) {
            add(String::new(), String::new(), word, history);
        }
    }
    if let Some(derived) = derived {
        add("end".to_owned(), String::new(), "", &derived.end);
    }
    table
}
