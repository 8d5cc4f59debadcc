//! What the page and a worker say to each other.
//!
//! A worker first posts [`BUILD`] as a plain string, which any release can read.
//! After that it posts one [`Reply`] for each [`Request`].

use serde::{Deserialize, Serialize};
use warren_core::derivation::Derivation;
use warren_core::diagram::Diagram;
use warren_core::{Question, Report};

/// A hash of the worker's source. A page talks only to a worker with the same one.
pub const BUILD: &str = env!("WARREN_BUILD");

/// A query with the text it is about, so that a new worker can answer it as well as an old one.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    /// The spec.
    pub source: String,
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
    Derivation(Question),
    /// A Hasse diagram.
    Diagram(Figure),
}

/// What a diagram shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    /// A verdict's witness, or its parameter's lattice.
    Verdict(Question),
    /// A declared lattice or broken order.
    Lattice(String),
}

/// The answer to a [`Query`].
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// To either query for a report.
    Report(Report),
    /// `None` if the verdict has no derivation.
    Derivation(Option<Derivation>),
    /// `None` if there is nothing to draw.
    Diagram(Option<Diagram>),
}

/// Turns a message into a value that `postMessage` can carry.
#[cfg(feature = "browser")]
pub fn encode(message: &impl Serialize) -> wasm_bindgen::JsValue {
    // A lattice's height can pass 2^53.
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).expect("messages are plain data")
}
