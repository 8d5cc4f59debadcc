//! A program's flow graph, as a diagram. Its nodes are the blocks, in their order.

use warren_text::diagnostic::list;
use warren_view::diagram::Diagram;
use warren_view::graph::{Edge, Graph, MAX_NODES};
use warren_view::make;
use warren_while::While;

pub(crate) fn draw(program: &While) -> Diagram {
    let (count, label) = (program.blocks.len(), |&block: &usize| program.blocks[block].label.to_string());
    let graph = || {
        let edge = |it: &warren_while::Edge| {
            let label = it.outcome.map_or("", |holds| if holds { "yes" } else { "no" });
            Edge { from: it.from, to: it.to, label: label.to_owned() }
        };
        let nodes = (0..count).map(|block| format!("{}: {}", label(&block), program.show_block(block))).collect();
        Graph { nodes, edges: program.edges.iter().map(edge).collect() }
    };
    let Some(panel) = (count <= MAX_NODES).then(graph).and_then(|it| it.panel("Flow graph")) else {
        let note = format!("The flow graph is not drawn: it has {count} blocks, and {MAX_NODES} is the most.");
        return make!(Diagram { notes: vec![note] });
    };
    let on_some_path = program.on_some_path();
    let mut ends: Vec<usize> = program.ends.iter().map(|it| it.from).filter(|&it| on_some_path[it]).collect();
    ends.dedup();
    let ends = list(ends.iter().map(label)).replace(" and ", " or ");
    let note = format!("The program starts at `{}` and ends at {ends}.", label(&0));
    make!(Diagram { panels: vec![panel], notes: vec![note] })
}
