//! The iteration table: each value after each round of round robin.

use warren_fixpoint::{Equations, Lattice, Plan, Trace, Visit};
use warren_text::diagnostic::count;
use warren_view::run::{Cell, Ending, Row, Table};

use crate::domain::{Domain, State};
use crate::framework::Framework;

const MAX_ROUNDS: usize = 30;
/// Rounds times blocks.
const MAX_CELLS: usize = 30_000;
const MAX_LABELS_LISTED: usize = 30;
/// As in the book's Figure 6.4.
const UNCHANGED: &str = "—";

/// `trace` must be that of round robin. A cell is filled at the step that evaluates it.
pub(crate) fn table<D: Domain>(
    framework: &Framework<'_, D>,
    plan: &Plan,
    trace: &Trace<State<D>>,
    ending: Ending,
) -> Table {
    let (program, blocks) = (framework.program, framework.program.blocks.len());
    let all = Vec::from_iter(trace.visits.split_inclusive(|it| it.ends_pass));
    let whole = all.iter().take_while(|it| it[it.len() - 1].ends_pass);
    let rounds = Vec::from_iter(whole.take(MAX_ROUNDS.min(MAX_CELLS / blocks)).copied());
    let heading = |(round, number): (&&[Visit<_>], usize)| {
        format!("Round {number}{}", if round[0].is_narrowing { ", narrowing" } else { "" })
    };
    let mut table = Table::new("Rounds", ["Unknown", "Start"]);
    table.columns.extend(rounds.iter().zip(1..).map(heading));
    table.columns.extend((ending == Ending::Done).then(|| "Result".to_owned()));

    let mut cells = vec![[(); 2].map(|()| vec![Cell::default(); rounds.len()]); blocks];
    let mut latest = vec![[(); 2].map(|()| framework.lattice.bottom()); blocks];
    let visits = rounds.iter().enumerate().flat_map(|(round, visits)| visits.iter().map(move |it| (round, it)));
    for (step, (round, &Visit { unknown, ref sides, .. })) in (1..).zip(visits) {
        for side in 0..2 {
            let is_new = std::mem::replace(&mut latest[unknown][side], sides[side].clone()) != sides[side];
            let text = if is_new { trace.cells[unknown][side].at(step).1 } else { UNCHANGED };
            cells[unknown][side][round].set(step, text.to_owned());
        }
    }
    for block in program.by_label() {
        let unknown = framework.unknown_of(block);
        for (name, side) in ["entry", "exit"].into_iter().zip(framework.entry_and_exit([0, 1])) {
            let text = |step| trace.cells[unknown][side].at(step).1.to_owned();
            let mut row = Row::of([format!("{name}({})", program.blocks[block].label), text(0)]);
            row.cells.append(&mut cells[unknown][side]);
            row.cells.extend((ending == Ending::Done).then(|| Cell(vec![(trace.visits.len() + 1, text(usize::MAX))])));
            table.rows.push(row);
        }
    }

    table.notes.push(method(framework));
    if rounds.iter().any(|it| it.len() < blocks) {
        let note = "Each loop has its turn, so a round takes only some of the blocks. The others' cells are empty.";
        table.notes.push(note.to_owned());
    }
    if plan.widens() && !program.loops.is_empty() {
        let note = "The heads of loops are widened, and any narrowing then takes rounds of its own. Another order of \
                    evaluation may give another result.";
        table.notes.push(note.to_owned());
    }
    if rounds.len() < all.len() || trace.is_cut_short {
        table.notes.push(format!("The table stops after {}, and solving went on.", count(rounds.len(), "round")));
    }
    table
}

fn method<D: Domain>(framework: &Framework<'_, D>) -> String {
    let order = &framework.graph().order;
    let label = |&unknown: &usize| framework.program.blocks[framework.block_of(unknown)].label.to_string();
    let listed = (order.len() <= MAX_LABELS_LISTED)
        .then(|| format!(" ({})", Vec::from_iter(order.iter().map(label)).join(", ")));
    let [inward, outward] = framework.entry_and_exit(["entry", "exit"]);
    format!(
        "A round takes the blocks in reverse postorder{}, and finds the {inward} and then the {outward} of each from the \
         latest values. Rounds are repeated until one changes no {outward}. `{UNCHANGED}` is a value that stays as it was.",
        listed.unwrap_or_default()
    )
}
