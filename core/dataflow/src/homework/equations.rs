//! The data flow equations: one for the entry of each block, and one for its exit.

use warren_fixpoint::{Budget, Lattice, Plan};
use warren_text::arrange::Arrange;
use warren_text::fuel::Stop;
use warren_view::run::{Row, Table};
use warren_while::{Action, Condition, Edge};

use super::{STEPS, kill_gen};
use crate::domain::{Domain, KillGen, Steps};
use crate::framework::Framework;

pub(crate) fn table<D: Domain>(framework: &Framework<'_, D>, plan: &Plan) -> Table {
    let mut table = Table::new("Equations", ["Equation"]);
    let Ok(equations) = equations(framework) else {
        table
            .notes
            .push("The equations are not given: they are too long, or a call for them did not return.".to_owned());
        return table;
    };
    let uses = |text: &str| equations.iter().any(|it| it.contains(text));
    let notes = [
        (uses("= assign("), "`assign(x := a, s)` is `s` with `x` set to what the analysis's operators make of `a`."),
        (uses("assume("), "`assume(b, s)` is `s`, less some of the states in which `b` is false."),
        (uses("= transfer("), "`transfer(l, s)` is the effect of the block `l` on `s`."),
        (
            plan.is_monotone,
            match framework.domain.join_symbol() {
                "∪" => "The smallest sets that solve them are sought.",
                "∩" => "The largest sets that solve them are sought. The order is reversed, so those are the least.",
                _ => "Their least solution is sought.",
            },
        ),
        (
            plan.widens() && !framework.program.loops.is_empty(),
            "Widening is no part of them. With it, the result may lie above their least solution.",
        ),
    ];
    table.notes.extend(notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()));
    table.rows.extend(equations.into_iter().map(|it| Row::of([it])));
    table
}

/// Those of the entries and then those of the exits, as the book lists them.
fn equations<D: Domain>(framework: &Framework<'_, D>) -> Result<Vec<String>, Stop> {
    let (sets, steps) = (kill_gen::sets(framework).ok(), &mut framework.lattice.budget(STEPS));
    let (mut inward, mut outward) = (Vec::new(), Vec::new());
    for (at, block) in framework.program.by_label().into_iter().enumerate() {
        let [before, after] = [0, 1].map(|side| unknown(framework, block, side));
        inward.push(format!("{before} = {}", join(framework, steps, block)?));
        outward.push(format!("{after} = {}", transfer(framework, block, before, sets.as_ref().map(|it| &it[at]))));
        steps.spend((inward[at].len() + outward[at].len()) as u64)?;
    }
    Ok(framework.entry_and_exit([inward, outward]).concat())
}

/// Side 0 is where the analysis comes into the block.
fn unknown<D: Domain>(framework: &Framework<'_, D>, block: usize, side: usize) -> String {
    format!("{}({})", framework.entry_and_exit(["entry", "exit"])[side], framework.program.blocks[block].label)
}

fn join<D: Domain>(framework: &Framework<'_, D>, steps: &mut Steps<D>, block: usize) -> Result<String, Stop> {
    let (program, lattice, own) = (framework.program, framework.lattice, framework.unknown_of(block));
    let mut edges = framework.sources[own].clone();
    edges.arrange_by_key(|it| program.blocks[framework.block_of(it.from)].label);
    let along = |edge: &Edge| {
        let from = framework.block_of(edge.from);
        match program.blocks[from].action.condition().zip(edge.outcome) {
            Some(test) => assuming(framework, test, unknown(framework, from, 1)),
            None => unknown(framework, from, 1),
        }
    };
    let start = framework.start(steps, own)?.map(|it| lattice.show(&it));
    let mut terms = Vec::from_iter(start.into_iter().chain(edges.iter().map(along)));
    terms.dedup();
    terms.extend(terms.is_empty().then(|| lattice.show(&lattice.bottom())));
    Ok(terms.join(&format!(" {} ", framework.domain.join_symbol())))
}

fn transfer<D: Domain>(
    framework: &Framework<'_, D>,
    block: usize,
    before: String,
    sets: Option<&KillGen<String>>,
) -> String {
    let own = &framework.program.blocks[block];
    let after = match sets.map(|it| (&*it.killed, &*it.generated)) {
        Some(("{}", "{}")) => before,
        Some(("{}", generated)) => format!("{before} ∪ {generated}"),
        Some((killed, "{}")) => format!("{before} ∖ {killed}"),
        Some((killed, generated)) => format!("({before} ∖ {killed}) ∪ {generated}"),
        None => framework
            .domain
            .show_transfer(block, &before)
            .unwrap_or_else(|| format!("transfer({}, {before})", own.label)),
    };
    match &own.action {
        Action::Assume(condition) | Action::Assert(condition) => assuming(framework, (condition, true), after),
        _ => after,
    }
}

fn assuming<D: Domain>(
    framework: &Framework<'_, D>,
    (condition, outcome): (&Condition, bool),
    state: String,
) -> String {
    if !framework.learns_from_tests {
        return state;
    }
    let text = framework.program.show_condition(condition);
    if outcome { format!("assume({text}, {state})") } else { format!("assume(not ({text}), {state})") }
}
