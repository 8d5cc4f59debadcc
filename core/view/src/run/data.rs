//! A run as plain data: steps, and exhibits that change from step to step.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use warren_text::Span;

use crate::Question;
use crate::derivation::Derivation;
use crate::diagram::{Diagram, Part};

/// What to run, and how.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// The kind of run.
    pub kind: Kind,
    /// The definition or item that it is of.
    pub name: String,
    /// Choices, by the keys of its [`Control`]s. What is left out has its default.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub settings: BTreeMap<String, String>,
}

/// A kind of run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// An `analysis`, on the spec's program.
    Analyse,
    /// A `system` of equations.
    Solve,
    /// A `galois` connection.
    Galois,
    /// The chain ⊥, f ⊥, … of a definition.
    Iterate,
    /// A definition, tried as a widening.
    Widening,
    /// The search for a definition's frontiers.
    Frontier,
    /// An analysis of a whole lazy program. Its name does not matter.
    Strictness,
    /// The search for the frontiers of a lazy program's abstract function.
    LazyFrontier,
    /// The join- and meet-irreducible elements of a declared lattice.
    Irreducibles,
}

/// A run that there is to choose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// How to ask for it.
    pub request: Request,
    /// Such as "Iterate reset".
    pub title: String,
}

/// A computation, step by step. In its sentences, code stands between backticks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// What was run.
    pub title: String,
    /// The choices that can be made, as they were made.
    pub controls: Vec<Control>,
    /// What was checked beforehand.
    pub checks: Vec<Check>,
    /// How it ended.
    pub ending: Ending,
    /// What came of it, in sentences. The first is the main one.
    pub summary: Vec<String>,
    /// Its steps. There may be none; of a long run only the first are kept, and then the last.
    pub steps: Vec<Step>,
    /// What to show, the most telling first.
    pub exhibits: Vec<Exhibit>,
    /// For an analysis, the assertions of its program.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assertions: Vec<Assertion>,
    /// What to show beside the lines of its program, in their order. A line has at most one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub annotations: Vec<Annotation>,
    /// What those are, such as "Before each line".
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub annotation_legend: String,
}

/// A short text beside one line of a program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Annotation {
    /// The line, from 1.
    pub line: usize,
    /// The state on entry to the line's first block, cut short if long.
    pub text: Cell,
}

/// What an analysis says of one `assert` in its program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assertion {
    /// The label of its block.
    pub label: u32,
    /// Its line in the program, from 1.
    pub line: usize,
    /// `true` if it is proved or never reached, `false` if it fails whenever it is reached, else `None`.
    pub holds: Option<bool>,
    /// Whether it is shown never to be reached.
    pub unreachable: bool,
    /// Its condition.
    pub text: String,
    /// The value before it, if the run ended with a solution.
    pub state: Option<String>,
    /// The verdict in words.
    pub sentence: String,
    /// Its place in the program.
    pub span: Span,
}

/// How a [`Run`] ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// With the answer sought.
    #[default]
    Done,
    /// With a fault: a cycle, a call that never returns, a law that does not hold.
    Failed,
    /// Out of budget.
    Undecided,
    /// It was not started, because a check fails. The setting `force` = `yes` starts it anyway.
    Refused,
}

/// A choice among a few values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Control {
    /// Its key in [`Request::settings`].
    pub key: String,
    /// What to call it.
    pub label: String,
    /// Each value, with what to call it.
    pub options: Vec<(String, String)>,
    /// The value in force.
    pub chosen: String,
}

/// One thing that a run rests on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// Whether it holds, unless undecided.
    pub holds: Option<bool>,
    /// What holds or fails, and why.
    pub sentence: String,
    /// The verdict that it comes from.
    pub question: Option<Question>,
}

/// One step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// What happens.
    pub sentence: String,
    /// Labelled code that holds after it, such as the worklist.
    pub state: Vec<(String, String)>,
    /// The text of the spec that it uses.
    pub in_spec: Option<Span>,
    /// The text of the program that it is about.
    pub in_program: Option<Span>,
}

/// Something to show beside the steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Exhibit {
    /// Rows of code.
    Table(Table),
    /// A Hasse diagram or a flow graph.
    Drawing(Drawing),
    /// Intervals against time.
    Plot(Plot),
    /// A derivation, in any rule system.
    Derivation(ProofTree),
}

/// A derivation whose steps are reached as the run goes on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProofTree {
    /// What it shows.
    pub title: String,
    /// The tree, with the cards of its rules.
    pub derivation: Derivation,
    /// For each of its steps, the step of the run that reaches it. Empty if the tree does not follow the run.
    pub reached_at: Vec<usize>,
}

/// A table whose rows and cells may change with the step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Table {
    /// What it shows.
    pub title: String,
    /// The headings.
    pub columns: Vec<String>,
    /// The rows.
    pub rows: Vec<Row>,
    /// Sentences to show with it.
    pub notes: Vec<String>,
}

/// A row of a [`Table`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The step at which it appears.
    pub from: usize,
    /// Whether it stands out. Its text says why.
    pub is_marked: bool,
    /// One for each column.
    pub cells: Vec<Cell>,
}

/// Each text that a cell has, with the step from which it has it, in order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell(pub Vec<(usize, String)>);

/// A diagram whose parts light up with the step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Drawing {
    /// What is drawn.
    pub diagram: Diagram,
    /// Where two overlap, the later one shows. An arrow that has any is drawn only while one of them is on.
    pub lights: Vec<Light>,
    /// The steps during which it is shown, if it takes turns with other drawings. Empty if it is always shown.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub turns: Vec<Range<usize>>,
}

/// A part of a [`Drawing`], lit for some steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Light {
    /// The index of the panel.
    pub panel: usize,
    /// The part of it.
    pub part: Part,
    /// What the light says.
    pub tone: Tone,
    /// When it is on.
    pub steps: Range<usize>,
}

/// What a [`Light`] says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Tone {
    /// The step is about it.
    Current,
    /// An earlier step was.
    Visited,
    /// It waits for a later step.
    Waiting,
    /// The function's result there is ⊥.
    Low,
    /// Its result there is ⊤.
    High,
}

/// Sequences of intervals on one scale, which runs from 0 at the foot to 1 at the head.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plot {
    /// What it shows.
    pub title: String,
    /// Heights on the scale, with the numbers they stand for.
    pub ticks: Vec<(f32, String)>,
    /// Each sequence with its name. The n-th bars of all stand side by side.
    pub series: Vec<(String, Vec<Bar>)>,
    /// Sentences to show with it.
    pub notes: Vec<String>,
}

/// One interval of a [`Plot`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bar {
    /// Its lower and upper end, or `None` for ⊥. Only an infinite end is at 0 or 1.
    pub ends: Option<(f32, f32)>,
    /// The interval in the language's syntax.
    pub text: String,
    /// The step at which it appears.
    pub from: usize,
}

impl Request {
    /// A run with every choice at its default.
    pub fn new(kind: Kind, name: impl Into<String>) -> Request {
        Request { kind, name: name.into(), settings: BTreeMap::new() }
    }

    /// The same, with one choice made.
    pub fn with(mut self, key: impl Into<String>, value: impl Into<String>) -> Request {
        self.settings.insert(key.into(), value.into());
        self
    }
}

impl Cell {
    /// Its text at a step, and the step from which it has had it.
    pub fn at(&self, step: usize) -> (usize, &str) {
        let known = self.0.partition_point(|&(from, _)| from <= step);
        self.0[..known].last().map_or((0, ""), |(from, text)| (*from, text))
    }
}
