//! The tables of an analysis, and the lights on its flow graph.

use warren_fixpoint::{Lattice, Trace};
use warren_text::arrange::Arrange;
use warren_view::make;
use warren_view::run::{Assertion, Cell, Light, Part, Row, Table, Tone};

use crate::domain::{Domain, State};
use crate::framework::Framework;
use crate::paths::Mop;
use crate::values::Derived;

/// Around each block, after each outcome of a test, and where the program ends.
pub(crate) fn values<D: Domain>(
    framework: &Framework<'_, D>,
    mut trace: Trace<State<D>>,
    derived: Option<&Derived<State<D>>>,
) -> Table {
    let (program, mut table) = (framework.program, Table::new("Values", ["Label", "Block", "Entry", "Exit"]));
    let last = trace.visits.len() + 1;
    let row = |label: String, block: String, values: [Cell; 2]| {
        let mut row = Row::of([label, block]);
        row.cells.extend(values);
        row
    };
    for block in program.by_label() {
        let values = framework.entry_and_exit(std::mem::take(&mut trace.cells[framework.unknown_of(block)]));
        table.rows.push(row(program.blocks[block].label.to_string(), program.show_block(block), values));
        let outcomes = derived.and_then(|it| it.outcomes[block].as_ref());
        for (value, word) in outcomes.into_iter().flatten().zip(["→ true", "→ false"]) {
            table.rows.push(row(
                String::new(),
                word.to_owned(),
                [Cell::default(), value.cell(framework.lattice, last)],
            ));
        }
    }
    let end = derived.map(|it| it.end.cell(framework.lattice, last));
    table.rows.extend(end.map(|it| row("end".to_owned(), String::new(), [it, Cell::default()])));
    table
}

/// It rests on the finished solution, so it is the same at every step.
pub(crate) fn assertions(assertions: &[Assertion]) -> Table {
    let mut table = Table::new("Assertions", ["Line", "Assertion", "Verdict", "State there"]);
    for it in assertions {
        let verdict = match it.holds {
            Some(true) if it.unreachable => "✓ never reached",
            Some(true) => "✓ proved",
            Some(false) => "✗ fails whenever reached",
            None => "? not proved",
        };
        let row =
            Row::of([it.line.to_string(), it.text.clone(), verdict.to_owned(), it.state.clone().unwrap_or_default()]);
        table.rows.push(make!(Row { is_marked: it.holds != Some(true), ..row }));
    }
    table.notes.push(
        "A proof assumes that the analysis's operators are right. They were tried on small numbers only.".to_owned(),
    );
    table
}

pub(crate) fn lights<D: Domain>(framework: &Framework<'_, D>, trace: &Trace<State<D>>) -> Vec<Light> {
    let mut lights = Vec::new();
    for (step, visit) in (1..).zip(&trace.visits) {
        let light = |&unknown: &usize| Light::current(Part::Node(framework.block_of(unknown)), step);
        lights.extend(visit.waiting.iter().map(|it| make!(Light { tone: Tone::Waiting, ..light(it) })));
        lights.push(light(&visit.unknown));
    }
    lights
}

pub(crate) fn mop<D: Domain>(framework: &Framework<'_, D>, trace: &Trace<State<D>>, mop: &Mop<State<D>>) -> Table {
    let mut table = Table::new("MOP beside MFP", ["Label", "Side", "MOP", "", "MFP"]);
    let lattice = framework.lattice;
    for block in framework.program.by_label() {
        let (label, unknown) = (framework.program.blocks[block].label, framework.unknown_of(block));
        // The side that the block's own function gives, unless only the other one differs.
        let [inward, outward] = [0, 1].map(|side| mop.values[unknown][side] != trace.values[unknown][side]);
        let side = usize::from(outward || !inward);
        let (paths, fixed) = (&mop.values[unknown][side], &trace.values[unknown][side]);
        let relation = if paths == fixed {
            "="
        } else if lattice.leq(paths, fixed) {
            "⊏"
        } else {
            "⋢"
        };
        let side = framework.entry_and_exit(["entry", "exit"])[side];
        let texts = [label.to_string(), side.to_owned(), lattice.show(paths), relation.to_owned(), lattice.show(fixed)];
        table.rows.push(make!(Row { is_marked: paths != fixed, ..Row::of(texts) }));
    }
    // The rows that differ are what the table is for.
    table.rows.arrange_by_key(|it| !it.is_marked);
    table
}
