//! The formats of each kind of exhibit.

use serde::{Deserialize, Serialize};

use super::{csv, derivation_latex, derivation_svg, dot, latex, latex_table, lights, markdown, plot, svg};
use crate::run::{Exhibit, Row, Table};

/// A kind of file that an [`Exhibit`] can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// A LaTeX document with a table or a derivation.
    Latex,
    /// A table in GitHub's Markdown.
    Markdown,
    /// A table's headings and rows. A cell that a spreadsheet would take for a formula starts with `'`.
    Csv,
    /// A picture that needs no style sheet.
    Svg,
    /// A LaTeX document with a TikZ picture.
    Tikz,
    /// A graph for Graphviz.
    Dot,
}

impl Format {
    /// What to call it, such as "LaTeX".
    pub fn name(self) -> &'static str {
        ["LaTeX", "Markdown", "CSV", "SVG", "TikZ", "DOT"][self as usize]
    }

    /// How a file's name ends, without the dot.
    pub fn extension(self) -> &'static str {
        ["tex", "md", "csv", "svg", "tex", "dot"][self as usize]
    }

    /// Such as `text/csv`. The text is UTF-8.
    pub fn media_type(self) -> &'static str {
        match self {
            Format::Latex | Format::Tikz => "application/x-tex",
            Format::Markdown => "text/markdown",
            Format::Csv => "text/csv",
            Format::Svg => "image/svg+xml",
            Format::Dot => "text/vnd.graphviz",
        }
    }
}

impl Exhibit {
    /// What it shows. A drawing has the title of its first panel, if it has one.
    pub fn title(&self) -> &str {
        match self {
            Exhibit::Table(table) => &table.title,
            Exhibit::Drawing(drawing) => drawing.diagram.panels.first().map_or("", |it| &it.title),
            Exhibit::Plot(plot) => &plot.title,
            Exhibit::Derivation(tree) => &tree.title,
        }
    }

    /// The formats that [`Self::export`] writes it in. A drawing that was too large to draw has none.
    pub fn formats(&self) -> &'static [Format] {
        match self {
            Exhibit::Table(_) => &[Format::Latex, Format::Markdown, Format::Csv],
            Exhibit::Drawing(drawing) if drawing.diagram.panels.is_empty() => &[],
            Exhibit::Drawing(_) => &[Format::Svg, Format::Tikz, Format::Dot],
            Exhibit::Plot(_) => &[Format::Svg],
            Exhibit::Derivation(_) => &[Format::Latex, Format::Svg],
        }
    }

    /// A whole file that shows it at the step with this index; a derivation is the same at every step.
    /// `None` if the format is not one of [`Self::formats`].
    pub fn export(&self, format: Format, step: usize) -> Option<String> {
        self.formats().contains(&format).then(|| match self {
            Exhibit::Table(table) => {
                let rows = rows_at(table, step);
                match format {
                    Format::Latex => latex_table::document(table, &rows),
                    Format::Markdown => markdown::document(table, &rows),
                    _ => csv::document(table, &rows),
                }
            }
            Exhibit::Drawing(drawing) => {
                let (diagram, fills) = lights::at(drawing, step);
                match format {
                    Format::Svg => svg::filled(&diagram, &fills),
                    Format::Tikz => latex::filled(&diagram, &fills),
                    _ => dot::filled(&diagram, &fills),
                }
            }
            Exhibit::Plot(it) => plot::svg(it, step),
            Exhibit::Derivation(tree) if format == Format::Latex => derivation_latex(&tree.derivation),
            Exhibit::Derivation(tree) => derivation_svg(&tree.derivation),
        })
    }
}

/// The rows that have appeared, each with a text for every column.
fn rows_at<'a>(table: &'a Table, step: usize) -> Vec<Vec<&'a str>> {
    let texts =
        |row: &'a Row| (0..table.columns.len()).map(|at| row.cells.get(at).map_or("", |it| it.at(step).1)).collect();
    table.rows.iter().filter(|row| row.from <= step).map(texts).collect()
}
