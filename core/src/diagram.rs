//! Hasse diagrams of lattices, of orders that are none, and of witnesses.

pub use warren_view::diagram::{Arrow, ArrowKind, Diagram, Edge, Mark, Node, Pair, Panel, Role};
