//! The spec language: syntax, then types and terms, then evaluation, then the rules and exact search, then verdicts.

pub mod admission;
pub mod algorithm;
pub mod caller;
pub mod checkers;
pub mod declarations;
pub mod derivation;
pub mod eval;
pub mod exact;
pub mod explain;
pub mod frontiers;
pub mod irreducibles;
pub mod program;
pub mod query;
pub mod reader;
pub mod report;
pub mod rules;
pub mod syntax;
mod types;
