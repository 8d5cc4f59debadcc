//! Hasse diagrams of lattices, of orders that are none, and of witnesses.

mod data;

pub use data::*;
