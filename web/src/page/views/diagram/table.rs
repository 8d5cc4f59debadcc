//! A function as a table, with the reason for each cell that breaks the property.

use leptos::prelude::*;
use warren_core::explain::{FunctionTable, TableCell};

use crate::views::prose::{prose, sign};

pub fn table(table: &FunctionTable) -> AnyView {
    let first_fault = table.cells.iter().flatten().find_map(|it| it.fault.clone());
    let reason = RwSignal::new(first_fault);
    let columns = table.columns.iter().map(|it| view! { <th scope="col">{it.clone()}</th> });
    let rows = table.rows.iter().zip(&table.cells).map(|(value, cells)| {
        view! { <tr><th scope="row">{value.clone()}</th>{cells.iter().map(|it| cell(it, reason)).collect_view()}</tr> }
    });
    view! {
        <div class="function-table scroll" tabindex="0" role="group" aria-label="The function as a table">
            <table class="value-table">
                <thead><tr><th scope="col">{table.param.clone()}</th>{columns.collect_view()}</tr></thead>
                <tbody>{rows.collect_view()}</tbody>
            </table>
        </div>
        <div class="notes">
            <div class="fault" role="status">
                {move || reason.get().map(|it| view! { <p>{sign(Some(false))}{prose(&it)}</p> })}
            </div>
            {table.notes.iter().map(|note| view! { <p class="quiet">{prose(note)}</p> }).collect_view()}
        </div>
    }
    .into_any()
}

fn cell(cell: &TableCell, reason: RwSignal<Option<String>>) -> AnyView {
    let Some(fault) = &cell.fault else { return view! { <td>{cell.text.clone()}</td> }.into_any() };
    let own = StoredValue::new(Some(fault.clone()));
    view! {
        <td class="offends">
            <button
                title=fault.replace('`', "")
                aria-pressed=move || (reason.get() == own.get_value()).to_string()
                on:click=move |_| reason.set(own.get_value())
            >
                {sign(Some(false))}
                {cell.text.clone()}
            </button>
        </td>
    }
    .into_any()
}
