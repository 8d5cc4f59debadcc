//! Explanations: how a witness is evaluated, and changes to the text that would mend a verdict.

mod completion;
mod data;
mod evaluations;
mod fixes;
mod rewrite;
mod tabulation;

pub(crate) use completion::completion;
pub use data::*;
pub(crate) use evaluations::evaluations;
pub(crate) use fixes::{Candidate, candidates};
pub(crate) use tabulation::Tabulation;
