//! The `analysis` item of a spec: reading it, and running it as a domain.

mod declare;
mod domain;
mod guards;
mod kill_gen;
mod operators;
mod run;
mod semantics;

pub use self::declare::Analysis;
