//! Runs: iterations, solutions, analyses and connections, as steps that the page and the command line both show.

mod build;
mod calls;
mod data;
mod plot;
mod words;

pub(crate) use build::{FOR_GOOD, MAX_STEPS_KEPT};
pub(crate) use calls::{Caller, Halt};
pub use data::*;
