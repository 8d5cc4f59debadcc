//! Why a verdict is what it is, and what would mend it, as plain data.

use serde::{Deserialize, Serialize};
use warren_text::Span;

/// What there is to say of a verdict beyond its sentence and its derivation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Whose fault a rejection is, the function's or the rules', and how that is known. Empty if the paper's
    /// rules prove the property.
    pub reason: String,
    /// For a false property, how the witness is evaluated.
    pub evaluations: Option<Evaluations>,
    /// Changes that have been checked to give the property.
    pub fixes: Vec<Fix>,
}

/// A witness's calls, evaluated side by side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evaluations {
    /// One call or two, to head the columns.
    pub calls: Vec<String>,
    /// In the order of evaluation, up to where the calls part; the last row is the result.
    pub rows: Vec<EvaluationRow>,
    /// How many earlier rows are left out.
    pub omitted: usize,
    /// What to see in the rows.
    pub sentence: String,
}

/// One term, in each call.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EvaluationRow {
    /// The term, cut short if long.
    pub term: String,
    /// The term in the source.
    pub span: Span,
    /// What it comes to in each call. Code stands between backticks.
    pub cells: Vec<String>,
    /// Whether this is where the calls part.
    pub parts: bool,
}

/// A change to the spec's text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, in a few words.
    pub title: String,
    /// What it achieves.
    pub sentence: String,
    /// In reading order, and not overlapping.
    pub edits: Vec<Edit>,
    /// For a table, the results that change.
    pub changes: Vec<Change>,
}

/// Text to put in the place of a span.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It may be empty.
    pub span: Span,
    /// What comes.
    pub text: String,
}

/// One row of a table that a [`Fix`] changes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// The call: `reset overflow`.
    pub call: String,
    /// Its result now.
    pub before: String,
    /// Its result after the fix.
    pub after: String,
}

/// A function's results: a row for each value of one parameter, a column for each choice of the others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FunctionTable {
    /// The parameter that the rows are for.
    pub param: String,
    /// Its values, none before one below it.
    pub rows: Vec<String>,
    /// The headings: `t = neg`.
    pub columns: Vec<String>,
    /// By row, then column.
    pub cells: Vec<Vec<TableCell>>,
    /// What is marked, and what is left out.
    pub notes: Vec<String>,
}

/// One call in a [`FunctionTable`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableCell {
    /// Its result, or that it has none.
    pub text: String,
    /// If it breaks the property, how.
    pub fault: Option<String>,
}

impl Fix {
    /// An edit that the user asked for, with no claim about what it achieves.
    pub fn of_edit(title: String, edit: Edit) -> Fix {
        Fix { title, sentence: String::new(), edits: vec![edit], changes: Vec::new() }
    }

    /// The text after the fix. `None` if `source` is not the text that the fix was made for.
    pub fn apply(&self, source: &str) -> Option<String> {
        let (mut text, mut copied) = (String::new(), 0);
        for edit in &self.edits {
            text += source.get(copied..edit.span.range().start)?;
            text += &edit.text;
            copied = edit.span.range().end;
        }
        Some(text + source.get(copied..)?)
    }
}
