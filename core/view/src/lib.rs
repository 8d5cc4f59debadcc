//! What is shown, as plain data: runs, derivations and diagrams, with their layout and their exports.
//!
//! Nothing here knows which language or analysis made the data.

pub mod derivation;
pub mod diagram;
pub mod export;
pub mod graph;
mod make;
mod question;
pub mod run;

pub use question::Question;
