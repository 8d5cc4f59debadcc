//! Explanations: how a witness is evaluated, and changes to the text that would mend a verdict.

mod completion;
mod data;
mod evaluations;
mod fixes;
mod rewrite;
mod tabulation;

pub use completion::completion;
pub use data::*;
pub use evaluations::evaluations;
pub use fixes::{Candidate, candidates};
pub use tabulation::Tabulation;
