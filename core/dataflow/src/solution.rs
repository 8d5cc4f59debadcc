//! What an analysis finds, as data.

use serde::{Deserialize, Serialize};
use warren_view::run::{Assertion, Check, Ending};

/// What an analysis finds. Serialised, it is the JSON of `warren analyse`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The version of this shape: 1.
    pub format: u32,
    /// The blocks, by label. Empty unless the run ended with a solution.
    pub labels: Vec<Label>,
    /// The value where the program ends, after any last test. `None` unless the run ended with a solution.
    #[serde(rename = "final", default)]
    pub at_end: Option<String>,
    /// The program's assertions, by label.
    #[serde(default)]
    pub assertions: Vec<Assertion>,
    /// How the run ended.
    pub ending: Ending,
    /// Whether the analysis is sure to terminate.
    pub certified: bool,
    /// Why, or why not.
    pub checks: Vec<Check>,
    /// What came of it, in sentences.
    pub summary: Vec<String>,
}

/// The values around one block, in the language's syntax.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Label {
    /// Its label.
    pub label: u32,
    /// The value before it, whichever way the analysis goes.
    pub entry: String,
    /// The value after it.
    pub exit: String,
    /// The same two as the join over all paths, if the setting `mop` = `yes` asks for that and the program has no loop.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mop: Option<Paths>,
    /// What each branch starts with, if the block is a test from which the analysis can learn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcomes: Option<Outcomes>,
}

/// The values after a test.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcomes {
    /// Where it holds.
    #[serde(rename = "true")]
    pub if_true: String,
    /// Where it does not.
    #[serde(rename = "false")]
    pub if_false: String,
}

/// The join over all paths, before and after a block.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Paths {
    /// Before it.
    pub entry: String,
    /// After it.
    pub exit: String,
}
