//! How a rule system is solved for one definition, as plain data.

use serde::{Deserialize, Serialize};
use warren_text::Span;

/// The three phases of a paper's algorithm. Step through `constraints`, then `simplification`, then `rounds`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Algorithm {
    /// The constraints extracted from the text.
    pub constraints: Phase,
    /// Their simplification or unification.
    pub simplification: Phase,
    /// The equation for each unknown: the rows of the iteration table.
    pub equations: Vec<Equation>,
    /// The columns of that table. The first is the start, and the last repeats the one before.
    pub rounds: Vec<Round>,
    /// What the least solution says of the question.
    pub conclusion: String,
}

/// Constraints, in the order they arise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Phase {
    /// Its name.
    pub title: String,
    /// What happens in it.
    pub sentence: String,
    /// There may be none.
    pub lines: Vec<Line>,
}

/// One constraint, and where it comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Line {
    /// The rule that gives it: `APP`, `TRANS`, `→-ELIM`.
    pub rule: String,
    /// The constraint: `α₁ ⊇ α₂`.
    pub text: String,
    /// The lines it follows from, counting through both phases from 0.
    pub from: Vec<usize>,
    /// The term it goes back to.
    pub span: Span,
    /// The same in words.
    pub sentence: String,
}

/// One unknown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equation {
    /// Its name: `α₆`.
    pub unknown: String,
    /// What it equals: `α₈ ⊖ α₉`.
    pub right: String,
    /// The term it belongs to.
    pub span: Span,
}

/// The values after one more application of every equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Round {
    /// One for each equation.
    pub values: Vec<String>,
    /// The equations whose values differ from the round before.
    pub changed: Vec<usize>,
    /// The same in words.
    pub sentence: String,
}
