//! A drawing as it stands at one step.

use rustc_hash::FxHashMap;
use warren_text::diagnostic::list;

use crate::diagram::{Diagram, Part};
use crate::run::{Drawing, FOR_GOOD, Tone};

/// The colour of each node that has one, by the index of its panel and its own.
pub(super) type Fills = FxHashMap<(usize, usize), &'static Fill>;

pub(super) struct Fill {
    /// For SVG and DOT.
    pub rgb: &'static str,
    pub tikz: &'static str,
    tone: Tone,
    meaning: &'static str,
}

static FILLS: [Fill; 5] = [
    Fill { rgb: "#ffff99", tikz: "yellow!40", tone: Tone::Current, meaning: "Current, in yellow" },
    Fill { rgb: "#d9d9d9", tikz: "black!15", tone: Tone::Visited, meaning: "Visited, in grey" },
    Fill { rgb: "#ccffcc", tikz: "green!20", tone: Tone::Waiting, meaning: "Waiting, in green" },
    Fill { rgb: "#ccccff", tikz: "blue!20", tone: Tone::Low, meaning: "With the least result, in blue" },
    Fill { rgb: "#ffcccc", tikz: "red!20", tone: Tone::High, meaning: "With the greatest result, in red" },
];

/// The diagram without the arrows whose lights are all off, and with a note on each colour in use.
pub(super) fn at(drawing: &Drawing, step: usize) -> (Diagram, Fills) {
    let (mut diagram, mut fills, mut is_drawn) = (drawing.diagram.clone(), Fills::default(), FxHashMap::default());
    for light in &drawing.lights {
        let is_on = light.steps.contains(&step.min(FOR_GOOD - 1));
        match light.part {
            Part::Node(node) => {
                fills
                    .extend(FILLS.iter().find(|it| is_on && it.tone == light.tone).map(|it| ((light.panel, node), it)));
            }
            Part::Arrow(arrow) => *is_drawn.entry((light.panel, arrow)).or_insert(false) |= is_on,
        }
    }
    for (index, panel) in diagram.panels.iter_mut().enumerate() {
        let arrows = std::mem::take(&mut panel.arrows).into_iter().enumerate();
        panel.arrows = arrows.filter(|&(at, _)| is_drawn.get(&(index, at)) != Some(&false)).map(|(_, it)| it).collect();
    }
    for fill in &FILLS {
        let mut labels = Vec::new();
        for (index, panel) in diagram.panels.iter().enumerate() {
            let has_it = |&(at, _): &(usize, _)| fills.get(&(index, at)).is_some_and(|it| it.tone == fill.tone);
            labels.extend(panel.nodes.iter().enumerate().filter(has_it).map(|(_, node)| &node.label));
        }
        diagram.notes.extend((!labels.is_empty()).then(|| format!("{}: {}.", fill.meaning, list(labels))));
    }
    (diagram, fills)
}
