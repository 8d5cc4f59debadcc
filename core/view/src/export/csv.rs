//! A table as CSV, after RFC 4180.

use crate::run::Table;

/// The headings and the rows. There is no place for a title or notes.
pub(super) fn document(table: &Table, rows: &[Vec<&str>]) -> String {
    let headings = Vec::from_iter(table.columns.iter().map(String::as_str));
    let line = |cells: &Vec<&str>| Vec::from_iter(cells.iter().map(|it| field(it))).join(",") + "\r\n";
    let text: String = std::iter::once(&headings).chain(rows).map(line).collect();
    // Without a byte-order mark, Excel reads the file in a legacy code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// Quotes do not stop a spreadsheet from running a formula. An apostrophe does.
fn field(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
}
