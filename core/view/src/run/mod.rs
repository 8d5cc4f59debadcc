//! Runs: iterations, solutions, analyses and connections, as steps that the page and the command line both show.

mod build;
mod data;
mod plot;
mod request_text;

pub use build::{FOR_GOOD, MAX_STEPS_KEPT};
pub use data::*;

pub use crate::diagram::Part;
pub use crate::export::Format;
