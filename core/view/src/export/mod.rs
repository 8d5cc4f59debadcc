//! Derivations, diagrams and a run's exhibits as files for slides and notes. Each is a whole document, in which users'
//! text stays text.

mod csv;
mod dot;
mod exhibit;
mod latex;
mod latex_table;
mod lights;
mod markdown;
mod plot;
mod svg;
mod tex_text;

pub use dot::diagram_dot;
pub use exhibit::Format;
pub use latex::{derivation_latex, diagram_tikz};
pub use svg::{derivation_svg, diagram_svg};

use crate::diagram::{ArrowKind, Diagram, Node, Role};

/// Between a node's box and its marks, in pixels.
const MARK_GAP: f32 = 5.0;

fn marks(node: &Node) -> String {
    node.marks.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join(", ")
}

/// A colour that SVG, TikZ and DOT all know by this name.
fn colour(node: &Node) -> &'static str {
    match node.marks.first().map(|it| it.role) {
        None => "black",
        Some(Role::Input | Role::Bound | Role::Irreducible) => "blue",
        Some(Role::Result | Role::Offender) => "red",
    }
}

fn arrow_colour(kind: ArrowKind) -> &'static str {
    match kind {
        ArrowKind::Maps => "gray",
        ArrowKind::Holds => "blue",
        ArrowKind::Fails => "red",
        ArrowKind::Flows => "black",
    }
}

fn is_flow_graph(diagram: &Diagram) -> bool {
    diagram.panels.iter().flat_map(|it| &it.arrows).any(|it| it.kind == ArrowKind::Flows)
}
