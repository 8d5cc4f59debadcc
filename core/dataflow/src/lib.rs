//! Data flow analyses of WHILE programs.
//!
//! An [`Analyser`] runs any [`Domain`]. Only `spec` knows of specs: it makes a domain of an `analysis` item.

mod analyser;
mod annotations;
mod assertions;
mod by_variable;
mod domain;
mod exhibits;
mod flow_graph;
mod framework;
mod homework;
mod paths;
mod solution;
mod spec;
mod values;
mod wording;

#[cfg(test)]
mod tests;

pub use self::analyser::Analyser;
pub use self::domain::{Domain, KillGen, Kind, NoKillGen, Verdict};
pub use self::solution::{Label, Outcomes, Paths, Solution};
pub use self::spec::Analysis;
