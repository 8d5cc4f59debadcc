//! A derivation as plain data, the same for both rule systems and every renderer.

use serde::{Deserialize, Serialize};
use warren_lattice::Token;
use warren_text::Span;

/// Which rules a derivation may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RuleSet {
    /// The published rules, repaired.
    Paper,
    /// Those and Warren's own.
    #[default]
    Extended,
}

/// A proof tree, flat: premises come before their conclusion, and the root is last.
/// That is also the order in which to step through it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Derivation {
    /// The rule applications. Never empty.
    pub steps: Vec<Step>,
    /// Says what was left out, if the tree is too large to give whole.
    pub note: Option<String>,
    /// The innermost places where the wanted token is lost. Empty if the derivation proves it.
    pub blames: Vec<Blame>,
}

/// A place where the wanted token is lost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Blame {
    /// Its step, unless that is among those left out.
    pub step: Option<usize>,
    /// The definition it is in, which may be one that is only called.
    pub function: String,
    /// The term in the source.
    pub span: Span,
    /// The rule, and the premise or Φ that failed, with its values.
    pub sentence: String,
}

/// One use of a rule, concluding `context ⊢ term : behaviour`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The rule's name, as in the papers: `VAR`, `CON-1`.
    pub rule: String,
    /// Whether the rule is one of Warren's own.
    pub extension: bool,
    /// The steps above the bar, left to right.
    pub premises: Vec<usize>,
    /// The assumptions of Γ that the term uses, such as `x : L`. A last entry `…` stands for more.
    pub context: Vec<String>,
    /// The term, cut short if long.
    pub term: String,
    /// What the rule concludes of it: `L, {x ↦ +}` or `{x⁺}`.
    pub behaviour: String,
    /// The term in the source.
    pub span: Span,
    /// What the rule did, in words. Code stands between backticks.
    pub sentence: String,
    /// The table look-ups made.
    pub lookups: Vec<Lookup>,
    /// The side conditions Φ checked.
    pub conditions: Vec<Condition>,
    /// Whether the wanted token is lost at this very step.
    pub loses: bool,
}

impl Step {
    /// What it concludes, on one line.
    pub fn judgment(&self) -> String {
        format!("{} ⊢ {} : {}", self.context.join(", "), self.term, self.behaviour).trim_start().to_owned()
    }
}

/// One use of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lookup {
    /// The table: `⊗`, `⊕`, `⊖`, `⊔`, `if`, `ifc` or `case`.
    pub table: String,
    /// The row and the column of the cell used, in the table on the rule's [`Card`](super::Card).
    pub cell: (Token, Token),
    /// The variable it was made for.
    pub variable: String,
    /// The cell or row, as an equation: `+ ⊗ − = −`.
    pub text: String,
}

impl Lookup {
    #[doc(hidden)]
    pub fn new(table: &str, cell: (Token, Token), variable: String, text: String) -> Lookup {
        Lookup { table: table.to_owned(), cell, variable, text }
    }
}

/// A side condition Φ.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// What it asks, in words.
    pub text: String,
    /// Whether it was shown.
    pub holds: bool,
    /// The values compared, a failing pair first.
    pub comparisons: Vec<Comparison>,
    /// How many more comparisons were made than are listed.
    pub omitted: usize,
}

/// One comparison `below ⊑ above` within a [`Condition`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The value that should be lower.
    pub below: Compared,
    /// The value that should be higher.
    pub above: Compared,
    /// Whether it is.
    pub holds: bool,
}

/// A value and where it came from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Compared {
    /// In the language's syntax.
    pub value: String,
    /// Such as "the then-branch at `x = c`".
    pub origin: String,
}
