//! A table in LaTeX. It needs no package but `amssymb`, unless it is too large for one page.

use super::latex::{fitted, paragraphs, preamble};
use super::tex_text::{prose, typewriter};
use crate::run::Table;

/// A table of more rows, or of more letters across, would be too small to read if it were shrunk to fit a page.
const MAX_ROWS: usize = 70;
const MAX_LETTERS: usize = 260;
/// In a table whose cells wrap, no column gets more room than one of this many letters.
const MAX_COLUMN: usize = 60;
/// The letters that fit across a page in `\footnotesize` and in `\tiny`.
const SMALL_LETTERS: usize = 180;
const TINY_LETTERS: usize = 290;

pub(super) fn document(table: &Table, rows: &[Vec<&str>]) -> String {
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let cell = |text: &&str| if text.contains('`') { prose(text) } else { typewriter(text) };
    let head = format!("\\hline\n{}\\hline\n", line(table.columns.iter().map(|it| prose(it)).collect()));
    let body: String = rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
    let letters = |at: usize| {
        let texts = rows.iter().map(|row| row[at]).chain([&*table.columns[at]]);
        texts.map(|it| it.chars().count() + 2).max().unwrap_or(0)
    };
    let widths = Vec::from_iter((0..table.columns.len()).map(letters));
    let title = format!("\\multicolumn{{{}}}{{c}}{{\\textbf{{{}}}}} \\\\\n", widths.len(), prose(&table.title));
    if rows.len() <= MAX_ROWS && widths.iter().sum::<usize>() <= MAX_LETTERS {
        let columns = "l".repeat(widths.len());
        let tabular = format!("\\begin{{tabular}}{{{columns}}}\n{title}{head}{body}\\hline\n\\end{{tabular}}\n");
        return fitted("array", "table", &tabular, &table.notes);
    }
    // The widest columns give way first, so that a label is not squeezed.
    let total_with = |most: usize| widths.iter().map(|&it| it.min(most)).sum::<usize>();
    let most = (1..=MAX_COLUMN).rev().find(|&it| total_with(it) <= TINY_LETTERS).unwrap_or(1);
    let total = total_with(most);
    let column = |&letters: &usize| {
        let share = letters.min(most) as f32 / total as f32;
        format!(">{{\\raggedright\\arraybackslash}}p{{\\dimexpr{:.4}\\linewidth-2\\tabcolsep}}\n", 0.99 * share)
    };
    format!(
        "{}\\{}\\setlength{{\\tabcolsep}}{{1pt}}\n% The table starts here.\n\\begin{{longtable}}{{{}}}\n{title}{head}\\endhead\n\
         {body}\\hline\n\\end{{longtable}}\n% It ends here.\n{}\\end{{document}}\n",
        preamble("array, longtable"),
        if total <= SMALL_LETTERS { "footnotesize" } else { "tiny" },
        widths.iter().map(column).collect::<String>(),
        paragraphs(&table.notes)
    )
}
