//! Hasse diagrams of lattices, of orders that are none, and of witnesses.
//!
//! `overview`, `broken_order` and `witness` choose what to show, as a `Sketch` without coordinates;
//! `layout` turns a sketch into a [`Panel`] and knows nothing of lattices.

mod bridge;
mod broken_order;
mod data;
mod excerpt;
mod irreducibles;
mod label;
mod layout;
mod obstruction;
mod overlay;
mod overview;
mod pair;
mod projection;
mod sketch;
mod view;
mod walk;
mod witness;

#[cfg(test)]
mod tests;

pub use bridge::{Bridge, Crossing, Shore};
pub use data::*;
pub use irreducibles::{draw as of_irreducibles, marked as with_irreducibles};
pub(crate) use layout::{box_width, text_width, untangled};
pub use overlay::Overlay;
pub use pair::Pair;
pub use walk::{Move, Walk};

use warren_lattice::{Flaw, LatticeId, Lattices, Poset, Value, Way};

/// The whole lattice or, if it is too large, its factors or its two ends.
pub fn of_lattice(lattices: &Lattices, id: LatticeId) -> Diagram {
    overview::draw(lattices, id)
}

/// An order that is no lattice, with the elements at fault marked.
pub fn of_broken_order(name: &str, poset: &Poset, flaw: &Flaw) -> Diagram {
    broken_order::draw(name, poset, flaw)
}

/// The inputs and results that refute a property, and the order that fails between them.
pub fn of_counterexample(lattices: &Lattices, counterexample: &Counterexample) -> Diagram {
    witness::draw(lattices, counterexample)
}

/// The N5 or M3 in a lattice, unless it is distributive.
pub fn of_obstruction(lattices: &Lattices, id: LatticeId) -> Option<Diagram> {
    obstruction::draw(lattices, id)
}

/// A function on the lattice of its parameter, if that can be drawn whole.
pub fn of_function(lattices: &Lattices, overlay: &Overlay) -> Option<Diagram> {
    overlay::draw(lattices, overlay)
}

/// Calls that refute a property of one parameter.
pub struct Counterexample<'a> {
    pub function: &'a str,
    pub param: &'a str,
    pub input: LatticeId,
    pub output: LatticeId,
    pub claim: Claim,
    /// Up for monotone and extensional, down for antitone and reductive.
    pub wanted: Way,
}

/// What the refuted property says.
pub enum Claim {
    /// As the argument rises from `low` to `high`, the result moves the wanted way.
    Moves { low: Call, high: Call },
    /// The result lies the wanted way from the argument.
    Compares(Call),
}

/// A value of the parameter, and what the function returns for it.
pub struct Call {
    pub argument: Value,
    pub result: Value,
}
