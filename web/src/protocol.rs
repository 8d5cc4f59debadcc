//! What the page and a worker say to each other.
//!
//! A worker first posts [`BUILD`] as a plain string, which any release can read. After that it takes each [`Request`],
//! and posts any number of [`Reply::Progress`] and then one [`Reply::Answer`].

use serde::{Deserialize, Serialize};
use warren_core::derivation::{Blame, RuleSet};
use warren_core::diagram::Diagram;
use warren_core::editor::OrderChange;
use warren_core::explain::FunctionTable;
use warren_core::run::{self, Offer, Run};
use warren_core::{Budget, Diagnostic, Question, Report, Severity, Warning};

/// A hash of the worker's source. A page talks only to a worker with the same one.
pub const BUILD: &str = env!("WARREN_BUILD");

/// A query with the text it is about, so that a new worker can answer it as well as an old one.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    /// The spec.
    #[serde(skip)]
    pub source: String,
    /// The key of each program's language, and its text. A WHILE program is left out if it is the sample.
    #[serde(default)]
    pub programs: Vec<(String, String)>,
    /// The effort that exact verdicts get, if the answer rests on them.
    pub budget: Budget,
    /// What to work out.
    pub query: Query,
}

impl Request {
    /// Reads a message, unless it is of another release.
    pub fn parse(message: &str) -> Option<Request> {
        let (json, source) = message.split_once('\n')?;
        Some(Request { source: source.to_owned(), ..serde_json::from_str(json).ok()? })
    }

    /// A line of JSON, and then the spec as it is. Escaping a large one would add a tenth to its check.
    pub fn to_message(&self) -> String {
        [&to_json(self), "\n", &self.source].concat()
    }
}

/// Something to work out about a document. Each says what its answer holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Query {
    /// A [`Survey`] with the verdicts of the rules alone.
    RuleReport,
    /// A [`Survey`] with all verdicts.
    Report,
    /// One verdict's `Derivation` and [`Blames`], if it has a derivation.
    Derivation(Question, RuleSet),
    /// The `Algorithm` for one verdict, unless the definition is too large to follow.
    Algorithm(Question),
    /// The `Explanation` of one verdict, if there is such a verdict.
    Explanation(Question),
    /// The `Fix` for an order that is no lattice, if one is offered.
    Completion(String),
    /// A [`Drawing`], if there is anything to draw.
    Diagram(Figure),
    /// Whether this lattice is declared as an `order`.
    IsOrder(String),
    /// The `Fix` that makes a change to this `order`, or why there is none.
    OrderChange(String, OrderChange),
    /// The `Hover` for the name or term at a byte, if there is one.
    Hover(usize),
    /// The `Marking` of the spec as an answer to the lesson with this text, if that can be read.
    Marking(String),
    /// A [`RunOutcome`].
    Run(run::Request),
    /// A [`RunOutcome`], unless the run would have to wait for all the exact verdicts.
    EarlyRun(run::Request),
}

/// What a diagram shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    /// A verdict's witness, or its parameter's lattice.
    Verdict(Question),
    /// A declared lattice or broken order.
    Lattice(String),
    /// A verdict's function on its parameter's lattice.
    Arrows(Question),
    /// A verdict's function as a table.
    Table(Question),
    /// The N5 or M3 in a declared lattice.
    Obstruction(String),
}

impl Figure {
    /// The verdict that it is about. Such a figure rests on the exact verdicts.
    pub fn question(&self) -> Option<&Question> {
        match self {
            Figure::Verdict(question) | Figure::Arrows(question) | Figure::Table(question) => Some(question),
            Figure::Lattice(_) | Figure::Obstruction(_) => None,
        }
    }
}

/// A [`Figure`], worked out.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Drawing {
    /// For any figure but a table.
    Diagram(Diagram),
    /// For [`Figure::Table`].
    Table(FunctionTable),
}

/// A message from a worker: a word, a space and some JSON. Only the asker reads the JSON, so the code for that is
/// loaded with the pane that shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply<'a> {
    /// The `Progress` of the exact verdicts and, now and then, a [`Survey`] with those reached.
    Progress(&'a str),
    /// The answer to the query.
    Answer(&'a str),
    /// The worker could not fetch a part of its code. `public/worker-loader.js` sends this.
    NotLoaded,
}

impl Reply<'_> {
    /// Reads a message, unless it is of another release.
    pub fn parse(message: &str) -> Option<Reply<'_>> {
        match message.split_once(' ')? {
            ("progress", json) => Some(Reply::Progress(json)),
            ("answer", json) => Some(Reply::Answer(json)),
            ("unloaded", _) => Some(Reply::NotLoaded),
            _ => None,
        }
    }

    /// The message to post.
    pub fn to_message(self) -> String {
        match self {
            Reply::Progress(json) => ["progress ", json].concat(),
            Reply::Answer(json) => ["answer ", json].concat(),
            Reply::NotLoaded => "unloaded null".to_owned(),
        }
    }
}

/// The JSON of a request, or of what a reply holds.
pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("messages are plain data")
}

/// A report, with what else the page lists of a document.
#[derive(Debug, Serialize, Deserialize)]
pub struct Survey {
    /// The verdicts.
    pub report: Report,
    /// What can be run.
    pub offers: Vec<Offer>,
    /// What is wrong with each program.
    pub programs: Vec<ProgramProblems>,
}

impl Survey {
    /// The errors in the spec and in its programs.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        let in_spec = self.report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        in_spec.chain(self.programs.iter().flat_map(|it| &it.errors))
    }
}

/// What is wrong with one program.
#[derive(Debug, Serialize, Deserialize)]
pub struct ProgramProblems {
    /// The key of its language.
    pub language: String,
    /// Its errors.
    pub errors: Vec<Diagnostic>,
    /// Where it can be read in two ways.
    pub warnings: Vec<Warning>,
}

/// The request without any settings that no longer apply, and its run or why there is none.
pub type RunOutcome = (run::Request, Result<Run, Diagnostic>);

/// Where a token is lost: in the derivation asked for or, if that one proves it, by the paper's rules.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Blames {
    /// The rules of the derivation whose steps they name.
    pub rules: RuleSet,
    /// Empty if the paper's rules prove the property.
    pub places: Vec<Blame>,
}
