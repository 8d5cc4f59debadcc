//! What the page and a worker say to each other.
//!
//! A worker first posts [`BUILD`] as a plain string, which any release can read.
//! After that, for each [`Request`], it posts any number of [`Reply::Progress`] and then one other [`Reply`].

use serde::{Deserialize, Serialize};
use warren_core::algorithm::Algorithm;
use warren_core::derivation::{Blame, Derivation, RuleSet};
use warren_core::diagram::Diagram;
use warren_core::editor::OrderChange;
use warren_core::explain::{Explanation, Fix, FunctionTable};
use warren_core::lesson::Marking;
use warren_core::run::{self, Offer, Run};
use warren_core::{Budget, Diagnostic, Hover, Progress, Question, Report, Warning};

/// A hash of the worker's source. A page talks only to a worker with the same one.
pub const BUILD: &str = env!("WARREN_BUILD");

/// A query with the text it is about, so that a new worker can answer it as well as an old one.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    /// The spec.
    pub source: String,
    /// The program, unless it is the sample. Lattices may be drawn from it, so any answer can depend on it.
    pub program: Option<String>,
    /// The lazy program, if there is one.
    pub lazy: Option<String>,
    /// The effort that exact verdicts get, if the answer rests on them.
    pub budget: Budget,
    /// What to work out.
    pub query: Query,
}

/// Something to work out about a spec.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Query {
    /// The verdicts of the rules alone.
    RuleReport,
    /// All verdicts.
    Report,
    /// The derivation of one verdict.
    Derivation(Question, RuleSet),
    /// How the paper's algorithm solves for one verdict.
    Algorithm(Question),
    /// The reason for one verdict, and its fixes.
    Explanation(Question),
    /// The fix for an order that is no lattice.
    Completion(String),
    /// A Hasse diagram, or a function's table.
    Diagram(Figure),
    /// Whether this lattice is declared as an `order`.
    IsOrder(String),
    /// The edit that makes a change to this `order`.
    OrderChange(String, OrderChange),
    /// The name or term at a byte.
    Hover(usize),
    /// How the spec does as an answer to the lesson with this text.
    Marking(String),
    /// A run, step by step.
    Run(run::Request),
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

/// The answer to a [`Query`].
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// How far the exact verdicts have come, now and then with those reached. The answer is still to follow.
    Progress(Progress, Option<Survey>),
    /// To either query for a report.
    Report(Survey),
    /// `None` if the verdict has no derivation.
    Derivation(Option<(Derivation, Blames)>),
    /// `None` if the definition is too large to follow.
    Algorithm(Option<Algorithm>),
    /// `None` if there is no such verdict.
    Explanation(Option<Explanation>),
    /// `None` if none is offered.
    Completion(Option<Fix>),
    /// `None` if there is nothing to draw.
    Diagram(Option<Drawing>),
    /// To [`Query::IsOrder`].
    IsOrder(bool),
    /// The edit, or why there is none.
    OrderChange(Result<Fix, String>),
    /// `None` if there is nothing to say.
    Hover(Option<Hover>),
    /// `None` if the lesson cannot be read.
    Marking(Option<Marking>),
    /// The request without any settings that no longer apply, and its run or why there is none.
    Run(run::Request, Result<Run, Diagnostic>),
}

/// A report, with what else the page lists of a spec and its program.
#[derive(Debug, Serialize, Deserialize)]
pub struct Survey {
    /// The verdicts.
    pub report: Report,
    /// What can be run.
    pub offers: Vec<Offer>,
    /// The errors in the program.
    pub program_problems: Vec<Diagnostic>,
    /// Where the program can be read in two ways.
    pub program_warnings: Vec<Warning>,
    /// The error in the lazy program.
    pub lazy_problem: Option<Diagnostic>,
}

/// Where a token is lost: in the derivation asked for or, if that one proves it, by the paper's rules.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Blames {
    /// The rules of the derivation whose steps they name.
    pub rules: RuleSet,
    /// Empty if the paper's rules prove the property.
    pub places: Vec<Blame>,
}

/// Turns a message into a value that `postMessage` can carry.
#[cfg(feature = "browser")]
pub fn encode(message: &impl Serialize) -> wasm_bindgen::JsValue {
    // A lattice's height can pass 2^53.
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).expect("messages are plain data")
}
