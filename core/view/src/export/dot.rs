//! Graphviz, which lays the order out anew.

use super::{arrow_colour, colour, marks};
use crate::diagram::{ArrowKind, Diagram};

/// A diagram with a cluster for each panel.
pub fn diagram_dot(diagram: &Diagram) -> String {
    let notes = diagram.notes.iter().map(|note| escaped(&note.replace('`', ""))).collect::<Vec<_>>().join("\\n");
    let mut text = format!(
        "digraph hasse {{\n  rankdir=BT; label=\"{notes}\"; labelloc=t; fontsize=10;\n  node [shape=box, style=rounded];\n"
    );
    for (index, panel) in diagram.panels.iter().enumerate() {
        text += &format!(
            "  subgraph cluster_{index} {{\n    label=\"{}\"; fontsize=14; peripheries=0;\n",
            escaped(&panel.title)
        );
        for (at, node) in panel.nodes.iter().enumerate() {
            let marked = if node.marks.is_empty() { String::new() } else { format!("\\n{}", escaped(&marks(node))) };
            text +=
                &format!("    n{index}_{at} [label=\"{}{marked}\", color={}];\n", escaped(&node.label), colour(node));
        }
        for edge in &panel.edges {
            text += &format!(
                "    n{index}_{} -> n{index}_{} [dir=none{}];\n",
                edge.lower,
                edge.upper,
                if edge.skips { ", style=dashed" } else { "" }
            );
        }
        for arrow in &panel.arrows {
            let (colour, style) =
                (arrow_colour(arrow.kind), if arrow.kind == ArrowKind::Fails { "dashed" } else { "solid" });
            text += &format!(
                "    n{index}_{} -> n{index}_{} [constraint=false, color={colour}, fontcolor={colour}, style={style}, label=\"{}\"];\n",
                arrow.from,
                arrow.to,
                escaped(&arrow.label)
            );
        }
        text += "  }\n";
    }
    text + "}\n"
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
}
