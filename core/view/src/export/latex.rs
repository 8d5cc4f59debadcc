//! LaTeX: bussproofs for derivations, TikZ for diagrams.

use super::lights::Fills;
use super::tex_text::{math, prose};
use super::{MARK_GAP, arrow_colour, colour, marks};
use crate::derivation::Derivation;
use crate::diagram::{ArrowKind, Diagram, Panel};

/// bussproofs has a command for each number of premises up to five.
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

/// A derivation as a bussproofs tree.
pub fn derivation_latex(derivation: &Derivation) -> String {
    let mut is_last_of_five = vec![false; derivation.steps.len()];
    for step in derivation.steps.iter().filter(|it| it.premises.len() > INFERENCES.len()) {
        // With more premises, each group of five concludes an ellipsis, which is the first premise of the next group.
        let premises = &step.premises[..step.premises.len() - 1];
        premises.iter().skip(4).step_by(4).for_each(|&premise| is_last_of_five[premise] = true);
    }
    let mut body = String::new();
    for (step, stacked) in derivation.steps.iter().zip(is_last_of_five) {
        let count = step.premises.len();
        let inference =
            INFERENCES[if count <= INFERENCES.len() { count.saturating_sub(1) } else { (count - 2) % 4 + 1 }];
        body += if count == 0 { "\\AxiomC{}\n" } else { "" };
        body += &format!(
            "\\RightLabel{{\\scriptsize {}}}\n\\{inference}InfC{{${}$}}\n",
            prose(&step.label()),
            math(&step.judgment())
        );
        body += if stacked { "\\dottedLine\\QuinaryInfC{$\\vdots$}\n" } else { "" };
    }
    fitted("bussproofs", "picture", &(body + "\\DisplayProof\n"), derivation.note.as_slice())
}

/// A diagram with a `tikzpicture` for each panel.
pub fn diagram_tikz(diagram: &Diagram) -> String {
    filled(diagram, &Fills::default())
}

pub(super) fn filled(diagram: &Diagram, fills: &Fills) -> String {
    let pictures = diagram.panels.iter().enumerate().map(|(index, panel)| picture(panel, index, fills));
    fitted("tikz", "picture", &pictures.collect::<Vec<_>>().join("\\qquad\n"), &diagram.notes)
}

fn picture(panel: &Panel, index: usize, fills: &Fills) -> String {
    /// Points to the pixel.
    const SCALE: f32 = 0.75;
    let mut text = format!(
        "\\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, element/.style={{draw, fill=white, rounded corners, inner sep=2pt, minimum height={}pt}}]\n",
        Panel::NODE_HEIGHT * SCALE
    );
    for edge in &panel.edges {
        text += &format!("  \\draw{} {};\n", if edge.skips { "[dashed]" } else { "" }, path(&edge.path));
    }
    for (at, node) in panel.nodes.iter().enumerate() {
        let fill = fills.get(&(index, at)).map(|it| format!(", fill={}", it.tikz)).unwrap_or_default();
        let (x, y, colour) = (node.x, node.y, colour(node));
        text += &format!(
            "  \\node[element, draw={colour}{fill}, minimum width={:.1}pt] at ({x}, {y}) {{${}$}};\n",
            node.width * SCALE,
            math(&node.label)
        );
        if !node.marks.is_empty() {
            let x = x + node.width / 2.0 + MARK_GAP;
            text += &format!(
                "  \\node[anchor=west, inner sep=0, {colour}, font=\\footnotesize] at ({x}, {y}) {{${}$}};\n",
                math(&marks(node))
            );
        }
    }
    for arrow in &panel.arrows {
        let (colour, (x, y)) = (arrow_colour(arrow.kind), arrow.label_at);
        text += &format!(
            "  \\draw[-latex, {colour}{}] {};\n",
            if arrow.kind == ArrowKind::Fails { ", dashed" } else { "" },
            path(&arrow.path)
        );
        if !arrow.label.is_empty() {
            text += &format!(
                "  \\node[fill=white, inner sep=1pt, text={colour}] at ({x}, {y}) {{${}$}};\n",
                math(&arrow.label)
            );
        }
    }
    text + &format!(
        "  \\node[anchor=north] at ({}, {}) {{{}}};\n\\end{{tikzpicture}}\n",
        panel.width / 2.0,
        panel.height,
        prose(&panel.title)
    )
}

/// From SVG path data of `M`, `L` and `C`.
fn path(data: &str) -> String {
    let step = |text: &str| {
        let numbers: Vec<&str> = text.split_whitespace().collect();
        match numbers[..] {
            [x, y] => Some(format!(" -- ({x}, {y})")),
            [a, b, c, d, x, y] => Some(format!(" .. controls ({a}, {b}) and ({c}, {d}) .. ({x}, {y})")),
            _ => None,
        }
    };
    data.split(['M', 'L', 'C']).filter_map(step).collect::<String>().trim_start_matches(" -- ").to_owned()
}

/// `\tracinglostchars` makes a letter that the font lacks an error, where LuaLaTeX would leave it out.
pub(super) fn preamble(packages: &str) -> String {
    format!(
        r"\documentclass{{article}}
\usepackage[a4paper, landscape, margin=1cm]{{geometry}}
\usepackage{{amssymb, graphicx, {packages}}}
\tracinglostchars=3
\pagestyle{{empty}}
\begin{{document}}
"
    )
}

pub(super) fn paragraphs(notes: &[String]) -> String {
    notes.iter().map(|note| format!("{}\\par\n", prose(note))).collect()
}

/// A document whose picture is shrunk until it fits the page together with its notes. A comment calls it `what`.
pub(super) fn fitted(packages: &str, what: &str, picture: &str, notes: &[String]) -> String {
    let (preamble, notes) = (preamble(packages), paragraphs(notes));
    format!(
        r"{preamble}\centering
\sbox0{{%
% The {what} starts here.
{picture}% It ends here.
}}
\setbox2\vbox{{\footnotesize
{notes}}}
\edef\room{{\the\dimexpr\textheight-\ht2-2\baselineskip}}
\ifdim\wd0>\linewidth \sbox0{{\resizebox{{\linewidth}}{{!}}{{\usebox0}}}}\fi
\ifdim\dimexpr\ht0+\dp0>\room \sbox0{{\resizebox*{{!}}{{\room}}{{\usebox0}}}}\fi
\usebox0\par\medskip\box2
\end{{document}}
"
    )
}
