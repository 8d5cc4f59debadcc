//! SVG that needs no style sheet.

use super::lights::Fills;
use super::{MARK_GAP, arrow_colour, colour, is_flow_graph, marks};
use crate::derivation::{Derivation, Layout};
use crate::diagram::{ArrowKind, Diagram, Panel};

pub(super) const FONT_SIZE: f32 = 14.0;
/// The width of a letter in DejaVu Sans Mono and its like.
pub(super) const LETTER: f32 = 0.602 * FONT_SIZE;
const MARGIN: f32 = 10.0;

/// A derivation as a proof tree.
pub fn derivation_svg(derivation: &Derivation) -> String {
    const ROW: f32 = 26.0;
    let layout = Layout::of(derivation);
    let mut body = String::new();
    for (bar, step) in layout.bars.iter().zip(&derivation.steps) {
        let (left, right, y) =
            (bar.left * LETTER, (bar.left + bar.width) * LETTER, (layout.rows - bar.row) as f32 * ROW - ROW / 2.0);
        let colour = if step.loses { "red" } else { "black" };
        body += &format!("<path d=\"M{left:.1} {y:.1} H{right:.1}\" stroke=\"{colour}\"/>\n");
        body += &text(((left + right) / 2.0, y + ROW / 2.0), "middle", FONT_SIZE, "black", &step.judgment());
        body += &text((right + LETTER / 2.0, y), "start", FONT_SIZE * Layout::RULE_SCALE, colour, &step.label());
    }
    document((layout.width * LETTER, (layout.rows as f32 + 0.5) * ROW), derivation.note.as_slice(), &body)
}

/// A diagram's panels side by side, each over its title.
pub fn diagram_svg(diagram: &Diagram) -> String {
    filled(diagram, &Fills::default())
}

pub(super) fn filled(diagram: &Diagram, fills: &Fills) -> String {
    const TITLE_ROOM: f32 = 24.0;
    const PANEL_GAP: f32 = 24.0;
    let head = |colour| {
        format!(
            "<marker id=\"head-{colour}\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto\"><path d=\"M0 1 L10 5 L0 9 z\" fill=\"{colour}\"/></marker>\n"
        )
    };
    let colours = ["gray", "blue", "red"].into_iter().chain(is_flow_graph(diagram).then_some("black"));
    let mut body = format!("<defs>\n{}</defs>\n", colours.map(head).collect::<String>());
    let height = diagram.panels.iter().map(|it| it.height).fold(0.0, f32::max);
    let mut left = 0.0;
    for (index, it) in diagram.panels.iter().enumerate() {
        let room = it.width.max(it.title.chars().count() as f32 * LETTER);
        body += &format!(
            "<g transform=\"translate({:.1} {:.1})\">\n{}</g>\n",
            left + (room - it.width) / 2.0,
            height - it.height,
            panel(it, index, fills)
        );
        body += &text((left + room / 2.0, height + TITLE_ROOM / 2.0), "middle", FONT_SIZE, "black", &it.title);
        left += room + PANEL_GAP;
    }
    document((left - PANEL_GAP, height + TITLE_ROOM), &diagram.notes, &body)
}

fn panel(panel: &Panel, index: usize, fills: &Fills) -> String {
    let dashes = |dashed| if dashed { " stroke-dasharray=\"5 3\"" } else { "" };
    let mut body = String::new();
    for edge in &panel.edges {
        body +=
            &format!("<path d=\"{}\" fill=\"none\" stroke=\"black\"{}/>\n", escaped(&edge.path), dashes(edge.skips));
    }
    for (at, node) in panel.nodes.iter().enumerate() {
        let (left, top, width, height) =
            (node.x - node.width / 2.0, node.y - Panel::NODE_HEIGHT / 2.0, node.width, Panel::NODE_HEIGHT);
        body += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"7\" fill=\"{}\" stroke=\"{}\"/>\n",
            fills.get(&(index, at)).map_or("white", |it| it.rgb),
            colour(node)
        );
        body += &text((node.x, node.y), "middle", Panel::FONT_SIZE, "black", &node.label);
        body += &text((left + width + MARK_GAP, node.y), "start", Panel::MARK_FONT_SIZE, colour(node), &marks(node));
    }
    for arrow in &panel.arrows {
        let (colour, (x, y)) = (arrow_colour(arrow.kind), arrow.label_at);
        let style = dashes(arrow.kind == ArrowKind::Fails);
        body += &format!(
            "<path d=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.4\"{style} marker-end=\"url(#head-{colour})\"/>\n",
            escaped(&arrow.path)
        );
        // The label of a flow stands beside its line, and any other on it.
        if !arrow.label.is_empty() && arrow.kind != ArrowKind::Flows {
            body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"9\" fill=\"white\"/>\n");
        }
        body += &text((x, y), "middle", FONT_SIZE, colour, &arrow.label);
    }
    body
}

/// Notes are set under the picture, since they say what it leaves out.
pub(super) fn document((width, height): (f32, f32), notes: &[String], body: &str) -> String {
    const NOTE_SIZE: f32 = 11.0;
    const NOTE_LINE: f32 = 15.0;
    let width = width.max(if notes.is_empty() { 0.0 } else { 360.0 });
    let lines: Vec<String> = notes
        .iter()
        .flat_map(|note| wrapped(&note.replace('`', ""), (width / (LETTER * NOTE_SIZE / FONT_SIZE)) as usize))
        .collect();
    let note = |(index, line): (usize, &String)| {
        text((0.0, height + (index + 1) as f32 * NOTE_LINE), "start", NOTE_SIZE, "black", line)
    };
    let notes: String = lines.iter().enumerate().map(note).collect();
    let (width, height) = (width + 2.0 * MARGIN, height + lines.len() as f32 * NOTE_LINE + 2.0 * MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g transform=\"translate({MARGIN} {MARGIN})\">\n{body}{notes}</g>\n</svg>\n"
    )
}

fn wrapped(sentence: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < letters) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Centred on `y` by an explicit shift, as not every renderer supports `dominant-baseline`.
pub(super) fn text((x, y): (f32, f32), anchor: &str, size: f32, colour: &str, content: &str) -> String {
    if content.is_empty() {
        return String::new();
    }
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" font-size=\"{size:.1}\" fill=\"{colour}\">{}</text>\n",
        y + 0.35 * size,
        escaped(content)
    )
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(char::is_control, " ")
}
