//! Changes to a definition that should give it a property. `Spec` checks each before offering it.

use std::rc::Rc;

use super::{Change, Edit, Fix};
use crate::eval::Machine;
use crate::exact::Call;
use crate::lattice::{Value, Way};
use crate::program::{DefId, Program, Table, TermId, TermKind};
use crate::{Property, Span};

/// The most inputs of a function that is treated as a table.
const MAX_INPUTS: u64 = 256;
/// A function of no more inputs becomes a whole table, which CASE can then prove.
const MAX_SPELT_OUT: usize = 8;
const MAX_CHANGES: usize = 64;
const STEPS: u64 = 5_000_000;

pub(crate) struct Candidate {
    pub fix: Fix,
    /// Calls that must give these results after it.
    pub promises: Vec<Call>,
}

pub(crate) fn candidates(program: &Rc<Program>, def: DefId, param: usize, property: Property) -> Vec<Candidate> {
    let Some(body) = program.body_of(def) else { return Vec::new() };
    match property {
        Property::Extensionality => vec![join_with_parameter(program, def, param, body)],
        Property::Monotonicity => {
            let graph = graph(program, def).unwrap_or_default();
            [Way::Up, Way::Down]
                .into_iter()
                .filter_map(|way| nearest_monotone(program, (def, param), body, &graph, way))
                .collect()
        }
    }
}

fn join_with_parameter(program: &Program, id: DefId, param: usize, body: TermId) -> Candidate {
    let (def, Span { start, end }) = (program.def(id), program.term(body).span);
    let name = &def.params[param].name;
    let join = if program.source.contains('⊔') { "⊔" } else { "\\/" };
    let insert = |at: u32, text: String| Edit { span: Span { start: at, end: at }, text };
    let edits = match program.kind(body) {
        TermKind::If { .. } | TermKind::Let { .. } => {
            vec![insert(start, format!("{name} {join} (")), insert(end, ")".to_owned())]
        }
        _ => vec![insert(start, format!("{name} {join} "))],
    };
    let sentence =
        format!("`{}` then returns `{name} ⊔` what it did before, which is always above `{name}`.", def.name);
    Candidate {
        fix: Fix { title: format!("Join the result with `{name}`"), sentence, edits, changes: Vec::new() },
        promises: Vec::new(),
    }
}

/// Every call of a small function, if all return.
fn graph(program: &Rc<Program>, def: DefId) -> Option<Vec<Call>> {
    let elements = program.param_lattices(def)?.into_iter().map(|it| program.lattices.elements(it, MAX_INPUTS));
    let inputs = super::combinations(&elements.collect::<Option<Vec<_>>>()?, MAX_INPUTS)?;
    let mut machine = Machine::new(program.clone());
    machine.steps_left = STEPS;
    inputs.into_iter().map(|arguments| Some(Call { result: machine.call(def, &arguments).ok()?, arguments })).collect()
}

/// Going up, the least function above that is monotone in one parameter.
fn nearest_monotone(
    program: &Program,
    (id, param): (DefId, usize),
    body: TermId,
    graph: &[Call],
    way: Way,
) -> Option<Candidate> {
    let (lattices, def, domains) = (&program.lattices, program.def(id), program.param_lattices(id)?);
    let leads_to = |from: &Call, to: &Call| {
        let (from, to) = (&from.arguments, &to.arguments);
        (0..domains.len()).all(|at| at == param || from[at] == to[at])
            && lattices.reaches(domains[param], &from[param], way, &to[param])
    };
    let closed = |call: &Call| {
        let results = graph.iter().filter(|other| leads_to(other, call)).map(|other| &other.result);
        Call {
            result: results.fold(call.result.clone(), |all, it| lattices.bound(def.result, &all, it, way)),
            ..call.clone()
        }
    };
    let promises: Vec<Call> = graph.iter().map(closed).collect();
    let changed: Vec<(&Call, &Call)> = graph.iter().zip(&promises).filter(|(old, new)| old != new).collect();
    if !(1..=MAX_CHANGES).contains(&changed.len()) {
        return None;
    }
    let show = |value: &Value| lattices.show(def.result, value);
    let row = |(_, new): &(&Call, &Call)| {
        let patterns: Vec<String> =
            domains.iter().zip(&new.arguments).map(|(&lattice, it)| lattices.show(lattice, it)).collect();
        format!("{} -> {}", patterns.join(", "), show(&new.result))
    };
    let rows: Vec<String> = changed.iter().map(row).collect();
    let edits = match program.kind(body) {
        TermKind::Match(table) if matches_on_parameters(program, id, table) => {
            let kept = graph.iter().zip(&promises).filter(|(old, new)| old == new);
            prepend_rows(
                program,
                table,
                &rows,
                &kept.map(|(call, _)| table.row_for(|column| Some(&call.arguments[column]))).collect::<Vec<_>>(),
            )
        }
        _ if domains.len() == 1 && graph.len() <= MAX_SPELT_OUT => {
            let all: Vec<String> = graph.iter().zip(&promises).map(|it| row(&it)).collect();
            let text = format!("match {} with\n  | {}\n  end", def.params[0].name, all.join("\n  | "));
            vec![Edit { span: program.term(body).span, text }]
        }
        _ => wrap_in_table(program, id, body, &rows),
    };
    let change = |(old, new): &(&Call, &Call)| Change {
        call: program.show_call(id, &old.arguments),
        before: show(&old.result),
        after: show(&new.result),
    };
    let name = &def.params[param].name;
    let (title, sentence) = match way {
        Way::Up => (
            "Raise it to the least monotone function above it",
            format!(
                "Each result is joined with those for every lower `{name}`. No result falls, so a sound analysis stays sound."
            ),
        ),
        Way::Down => (
            "Lower it to the greatest monotone function below it",
            format!(
                "Each result is met with those for every higher `{name}`. Some results fall, so check that they still cover what they must."
            ),
        ),
    };
    let fix = Fix { title: title.to_owned(), sentence, edits, changes: changed.iter().map(change).collect() };
    Some(Candidate { fix, promises })
}

fn matches_on_parameters(program: &Program, def: DefId, table: &Table) -> bool {
    let matched = table.scrutinees.iter().map(|&it| program.as_var(it).map(|var| &program.var(var).name));
    matched.eq(program.def(def).params.iter().map(|it| Some(&it.name)))
}

/// Puts `rows` first, and takes out the old rows that are not `still_used`.
fn prepend_rows(program: &Program, table: &Table, rows: &[String], still_used: &[usize]) -> Vec<Edit> {
    let first = table.rows[0].span.start;
    let line = program.source[..first as usize].rsplit('\n').next().unwrap_or_default();
    let separator = if line.trim() == "|" { format!("\n{line}") } else { " | ".to_owned() };
    let mut edits = vec![Edit { span: Span { start: first, end: first }, text: rows.join(&separator) + &separator }];
    let last_used = still_used.iter().copied().max().unwrap_or(0);
    for (index, row) in table.rows.iter().enumerate().filter(|(index, _)| !still_used.contains(index)) {
        let (start, end) = if index < last_used {
            (row.span.start, table.rows[index + 1].span.start)
        } else {
            (table.rows[index - 1].span.end, row.span.end)
        };
        edits.push(Edit { span: Span { start, end }, text: String::new() });
    }
    edits
}

fn wrap_in_table(program: &Program, def: DefId, body: TermId, rows: &[String]) -> Vec<Edit> {
    let names: Vec<&str> = program.def(def).params.iter().map(|it| it.name.as_str()).collect();
    let (rows, any) = (rows.join("\n  | "), vec!["_"; names.len()].join(", "));
    let Span { start, end } = program.term(body).span;
    let opening = format!("match {} with\n  | {rows}\n  | {any} -> ", names.join(", "));
    vec![
        Edit { span: Span { start, end: start }, text: opening },
        Edit { span: Span { start: end, end }, text: "\n  end".to_owned() },
    ]
}
