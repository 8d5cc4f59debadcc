//! Graphviz, which lays the order or the graph out anew.

use super::lights::Fills;
use super::{arrow_colour, colour, is_flow_graph, marks};
use crate::diagram::{ArrowKind, Diagram};

/// A diagram with a cluster for each panel.
pub fn diagram_dot(diagram: &Diagram) -> String {
    filled(diagram, &Fills::default())
}

pub(super) fn filled(diagram: &Diagram, fills: &Fills) -> String {
    let (name, direction, side) = if is_flow_graph(diagram) { ("flow", "TB", 'b') } else { ("hasse", "BT", 't') };
    let notes = diagram.notes.iter().map(|note| escaped(&note.replace('`', ""))).collect::<Vec<_>>().join("\\n");
    let mut text = format!(
        "digraph {name} {{\n  rankdir={direction}; label=\"{notes}\"; labelloc={side}; fontsize=10;\n  node [shape=box, style=rounded];\n"
    );
    for (index, panel) in diagram.panels.iter().enumerate() {
        text += &format!(
            "  subgraph cluster_{index} {{\n    label=\"{}\"; fontsize=14; peripheries=0;\n",
            escaped(&panel.title)
        );
        for (at, node) in panel.nodes.iter().enumerate() {
            let marked = if node.marks.is_empty() { String::new() } else { format!("\\n{}", escaped(&marks(node))) };
            let fill =
                fills.get(&(index, at)).map(|it| format!(", style=\"rounded,filled\", fillcolor=\"{}\"", it.rgb));
            let fill = fill.unwrap_or_default();
            text += &format!(
                "    n{index}_{at} [label=\"{}{marked}\", color={}{fill}];\n",
                escaped(&node.label),
                colour(node)
            );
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
                "    n{index}_{} -> n{index}_{} [constraint={}, color={colour}, fontcolor={colour}, style={style}, label=\"{}\"];\n",
                arrow.from,
                arrow.to,
                arrow.kind == ArrowKind::Flows,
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
