//! A table in GitHub's Markdown.

use crate::run::Table;

pub(super) fn document(table: &Table, rows: &[Vec<&str>]) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut text = format!("### {}\n\n", prose(&table.title));
    text += &line(table.columns.iter().map(|it| prose(it)).collect());
    text += &line(vec!["---".to_owned(); table.columns.len()]);
    for row in rows {
        text += &line(row.iter().map(|it| if it.contains('`') { prose(it) } else { code(it) }).collect());
    }
    text.extend(table.notes.iter().map(|note| format!("\n{}\n", prose(note))));
    text
}

/// A sentence with code between backticks.
fn prose(sentence: &str) -> String {
    sentence.split('`').enumerate().map(|(at, piece)| if at % 2 == 1 { code(piece) } else { escaped(piece) }).collect()
}

fn code(text: &str) -> String {
    // Readers disagree on how a bar is escaped in code within a table.
    if text.is_empty() || text.contains('|') {
        escaped(text)
    } else {
        format!("`{}`", text.replace(char::is_control, " "))
    }
}

fn escaped(text: &str) -> String {
    let mut all = String::new();
    for letter in text.chars() {
        all.extend("\\*_[]<>#|~&$".contains(letter).then_some('\\'));
        all.push(if letter.is_control() { ' ' } else { letter });
    }
    all
}
