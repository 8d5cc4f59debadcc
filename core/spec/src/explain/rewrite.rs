//! A definition's new body, as a term around the old one, and the edits that write it.

use warren_lattice::{Lattices, Way};
use warren_text::Span;

use super::Edit;
use crate::exact::Call;
use crate::program::{DefId, Operator, Program, Table, TermId, TermKind};

/// A function of no more inputs becomes a whole table, which CASE can then prove.
const MAX_SPELT_OUT: usize = 8;

pub(super) enum NewBody {
    /// `x ⊔ old`, where `x` is this parameter.
    Join(usize),
    /// A `match` on all the parameters that gives every one of these results. `old` may serve for those not marked.
    Cases(Vec<(Call, bool)>),
}

impl NewBody {
    /// `old` is the definition's body.
    pub fn edits(&self, program: &Program, def: DefId, old: TermId) -> Vec<Edit> {
        let span = program.term(old).span;
        match self {
            &NewBody::Join(param) => {
                let join = if program.source.contains('⊔') { "⊔" } else { "\\/" };
                let (open, close) = if can_follow_a_join(program, old) { ("", "") } else { ("(", ")") };
                around(span, format!("{} {join} {open}", program.def(def).params[param].name), close)
            }
            NewBody::Cases(calls) => cases(program, def, old, calls),
        }
    }
}

/// Whether `x ⊔ term` means that without parentheses, and reads so.
fn can_follow_a_join(program: &Program, mut term: TermId) -> bool {
    loop {
        let start = program.term(term).span.start;
        match *program.kind(term) {
            TermKind::Bound(Way::Up, left, _) if program.term(left).span.start == start => term = left,
            // `∇` binds as loosely as `⊔`, and would take the `x` into its left side.
            TermKind::Operate(Operator::Widen(_), left, _) => {
                let before = program.source.get(start as usize..program.term(left).span.start as usize);
                return before.is_some_and(|it| it.starts_with("widen"));
            }
            TermKind::If { .. } | TermKind::Let { .. } | TermKind::Tabulate(_) => return false,
            _ => return true,
        }
    }
}

fn around(Span { start, end }: Span, opening: String, closing: &str) -> Vec<Edit> {
    let insert = |at: u32, text: String| Edit { span: Span { start: at, end: at }, text };
    [insert(start, opening), insert(end, closing.to_owned())].into_iter().filter(|it| !it.text.is_empty()).collect()
}

fn cases(program: &Program, id: DefId, old: TermId, calls: &[(Call, bool)]) -> Vec<Edit> {
    let (def, domains) = (program.def(id), program.param_lattices(id).unwrap_or_default());
    let names: Vec<&str> = def.params.iter().map(|it| it.name.as_str()).collect();
    // A parameter hides an element of its name in a result, though not in a pattern.
    let mut in_body: Lattices = program.lattices.clone();
    in_body.hidden.extend(names.iter().map(|&it| it.to_owned()));
    let row = |(call, _): &(Call, bool)| {
        let patterns: Vec<String> =
            domains.iter().zip(&call.arguments).map(|(&lattice, it)| program.lattices.show(lattice, it)).collect();
        format!("{} -> {}", patterns.join(", "), in_body.show(def.result, &call.result))
    };
    let marked = |is_new: bool| calls.iter().filter(move |it| it.1 == is_new);
    let (rows, span): (Vec<String>, _) = (marked(true).map(row).collect(), program.term(old).span);
    let head = format!("match {} with\n  | ", names.join(", "));
    match program.kind(old) {
        TermKind::Match(table) if matches_on_parameters(program, id, table) => {
            let used = marked(false).map(|(call, _)| table.row_for(|column| Some(&call.arguments[column])));
            prepend_rows(program, table, &rows, &used.collect::<Vec<_>>())
        }
        _ if domains.len() == 1 && calls.len() <= MAX_SPELT_OUT => {
            let all: Vec<String> = calls.iter().map(row).collect();
            vec![Edit { span, text: format!("{head}{}\n  end", all.join("\n  | ")) }]
        }
        _ => around(
            span,
            format!("{head}{}\n  | {} -> ", rows.join("\n  | "), vec!["_"; names.len()].join(", ")),
            "\n  end",
        ),
    }
}

fn matches_on_parameters(program: &Program, def: DefId, table: &Table) -> bool {
    table.scrutinees.iter().map(|&it| program.as_var(it)).eq(program.written_params(def).map(Some))
}

/// Puts `rows` first, and takes out the old rows that are not `still_used`.
fn prepend_rows(program: &Program, table: &Table, rows: &[String], still_used: &[usize]) -> Vec<Edit> {
    let first = table.rows[0].span.start;
    let line = program.source[..first as usize].rsplit(['\n', '\r']).next().unwrap_or_default();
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
