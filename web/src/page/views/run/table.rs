//! A run's table, as it stands at the current step.

use leptos::prelude::*;
use warren_core::run::{Row, Table};
use warren_web::exhibits::{is_news, phrases, rows_at};

use super::{Stage, notes};
use crate::views::prose::prose;

const MAX_COLUMNS: usize = 40;
/// A column keeps room for the longest text it will ever have, up to this, so that stepping moves nothing.
const MAX_KEPT_LETTERS: usize = 22;

pub fn table(table: &Table, exports: AnyView, Stage { step, .. }: Stage) -> AnyView {
    let headings = table.columns.iter().enumerate().take(MAX_COLUMNS).map(|(column, heading)| {
        let texts = table.rows.iter().filter_map(|row| row.cells.get(column)).flat_map(|cell| &cell.0);
        let letters = texts.map(|(_, text)| text.chars().count()).max().unwrap_or(0).min(MAX_KEPT_LETTERS);
        view! { <th scope="col" style=format!("--letters: {letters}")>{prose(heading)}</th> }
    });
    let stored = StoredValue::new(table.clone());
    let rows = move || {
        let table = stored.read_value();
        let (rows, drawn) = rows_at(&table, step.get());
        rows[drawn].iter().map(|it| row(it, step.get())).collect_view()
    };
    let omissions = move || {
        let table = stored.read_value();
        let ((rows, drawn), columns) = (rows_at(&table, step.get()), table.columns.len());
        let cuts = [
            (drawn.len() < rows.len())
                .then(|| format!("Rows {} to {} of {} are shown.", drawn.start + 1, drawn.end, rows.len())),
            (columns > MAX_COLUMNS).then(|| format!("The first {MAX_COLUMNS} of {columns} columns are shown.")),
        ];
        notes(&cuts.into_iter().flatten().collect::<Vec<_>>())
    };
    view! {
        <div class="sheaf">
            <div class="heading"><h3>{prose(&table.title)}</h3>{exports}</div>
            {omissions}
            <table aria-label=table.title.replace('`', "")>
                <thead><tr>{headings.collect_view()}</tr></thead>
                <tbody>{rows}</tbody>
            </table>
            {notes(&table.notes)}
        </div>
    }
    .into_any()
}

fn row(row: &Row, step: usize) -> AnyView {
    let cells = row.cells.iter().enumerate().take(MAX_COLUMNS).map(|(column, cell)| {
        let is_new = is_news(row, column, step);
        let before = (is_new && row.from < step).then(|| format!("was {}", cell.at(step - 1).1));
        view! { <td class:news=is_new title=before>{value(cell.at(step).1)}</td> }
    });
    view! { <tr class:marked=row.is_marked class:fresh={step > 0 && row.from == step}>{cells.collect_view()}</tr> }
        .into_any()
}

fn value(text: &str) -> AnyView {
    let is_function = text.starts_with('[') && text.contains("->");
    if text.starts_with(['[', '→']) && !is_function && text.len() <= MAX_KEPT_LETTERS {
        return view! { <span class="unbroken">{text.to_owned()}</span> }.into_any();
    }
    if !(is_function || text.starts_with('{')) || text.contains('`') {
        return prose(text);
    }
    let phrase = |it: &str| {
        // A browser would break the line inside `->`.
        let (before, arrow, after) = match it.trim_start().split_once("->") {
            Some((before, after)) => (before, Some(view! { <span class="unbroken">"->"</span> }), after),
            None => (it.trim_start(), None, ""),
        };
        view! { {it.starts_with(' ').then_some(" ")}<span>{before.to_owned()}{arrow}{after.to_owned()}</span> }
    };
    phrases(text).into_iter().map(phrase).collect_view().into_any()
}
