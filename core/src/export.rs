//! Derivations and diagrams as files for slides and notes. Each is a whole document, in which users' text stays text.

pub use warren_view::export::{derivation_latex, derivation_svg, diagram_dot, diagram_svg, diagram_tikz};
