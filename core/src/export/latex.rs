//! LaTeX: bussproofs for derivations, TikZ for diagrams.

use super::{MARK_GAP, arrow_colour, colour, label, marks};
use crate::derivation::Derivation;
use crate::diagram::{ArrowKind, Diagram, Panel};
use crate::syntax::lexer::is_reserved;

/// bussproofs has a command for each number of premises up to five.
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

/// A derivation as a bussproofs tree.
pub fn derivation_latex(derivation: &Derivation) -> String {
    let mut is_last_of_five = vec![false; derivation.steps.len()];
    for step in derivation.steps.iter().filter(|it| it.premises.len() > INFERENCES.len()) {
        // Each five are stacked on an ellipsis, which then counts as the first of the next five.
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
            prose(&label(step)),
            math(&step.judgment())
        );
        body += if stacked { "\\dottedLine\\QuinaryInfC{$\\vdots$}\n" } else { "" };
    }
    document("bussproofs", &(body + "\\DisplayProof\n"), derivation.note.as_slice())
}

/// A diagram with a `tikzpicture` for each panel.
pub fn diagram_tikz(diagram: &Diagram) -> String {
    document("tikz", &diagram.panels.iter().map(picture).collect::<Vec<_>>().join("\\qquad\n"), &diagram.notes)
}

fn picture(panel: &Panel) -> String {
    /// Points to the pixel.
    const SCALE: f32 = 0.75;
    let mut text = format!(
        "\\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, element/.style={{draw, fill=white, rounded corners, inner sep=2pt, minimum height={}pt}}]\n",
        Panel::NODE_HEIGHT * SCALE
    );
    for edge in &panel.edges {
        text += &format!("  \\draw{} {};\n", if edge.skips { "[dashed]" } else { "" }, path(&edge.path));
    }
    for node in &panel.nodes {
        let (x, y, colour) = (node.x, node.y, colour(node));
        text += &format!(
            "  \\node[element, draw={colour}, minimum width={:.1}pt] at ({x}, {y}) {{${}$}};\n",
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

/// A picture wider than the page is shrunk to fit.
fn document(package: &str, picture: &str, notes: &[String]) -> String {
    let notes: String = notes.iter().map(|note| format!("\n{{\\footnotesize {}\\par}}\n", prose(note))).collect();
    format!(
        "\\documentclass{{article}}\n\\usepackage[a4paper, landscape, margin=1cm]{{geometry}}\n\\usepackage{{amssymb, graphicx, {package}}}\n\
         \\pagestyle{{empty}}\n\\begin{{document}}\n\\centering\n\\sbox0{{%\n% The picture starts here.\n{picture}% It ends here.\n}}\n\
         \\ifdim\\wd0>\\linewidth \\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}\\else \\usebox0\\fi\n{notes}\\end{{document}}\n"
    )
}

/// A sentence with code between backticks.
fn prose(sentence: &str) -> String {
    let plain = |c: char| match c {
        _ if c.is_alphabetic() && symbol(c).is_none() || c.is_ascii_digit() || " .,:;()'-".contains(c) => c.to_string(),
        _ => format!("${}$", math(&c.to_string())),
    };
    let piece = |(index, text): (usize, &str)| {
        if index % 2 == 1 { format!("${}$", math(text)) } else { text.chars().map(plain).collect() }
    };
    sentence.split('`').enumerate().map(piece).collect()
}

/// Code, for math mode. Nothing in it can act as a command.
fn math(code: &str) -> String {
    let in_word = |c: char| (c.is_alphanumeric() || c == '_') && symbol(c).is_none();
    let letters: Vec<char> = code.chars().collect();
    let piece = |run: &[char]| {
        let word = run.iter().collect::<String>().replace('_', "\\_");
        match run[0] {
            first if in_word(first) && is_reserved(&word) && word != "bot" && word != "top" => {
                format!("\\textbf{{{word}}}")
            }
            first if first.is_ascii_digit() && run.iter().all(char::is_ascii_digit) => word,
            first if in_word(first) => format!("\\textit{{{word}}}"),
            first => symbol(first).map_or_else(
                || if "()[]=<>+-*.,;:|?!/".contains(first) { word } else { "?".to_owned() },
                str::to_owned,
            ),
        }
    };
    // Math mode spaces operators itself, but not words and brackets.
    let is_spaced = |at: usize| {
        let (before, after) =
            (letters[..at].last().copied().unwrap_or(' '), letters.get(at + 1).copied().unwrap_or(' '));
        (in_word(before) || ")]}'.⊥⊤⁰⁺⁻ᵀ".contains(before)) && (in_word(after) || "({λ⊥⊤…".contains(after))
    };
    let mut at = 0;
    let mut text = String::new();
    for run in letters.chunk_by(|&a, &b| in_word(a) && in_word(b)) {
        text += &if run[0] == ' ' { if is_spaced(at) { "\\;" } else { " " }.to_owned() } else { piece(run) };
        at += run.len();
    }
    text
}

fn symbol(letter: char) -> Option<&'static str> {
    Some(match letter {
        '{' => "\\{",
        '}' => "\\}",
        '\'' => "{}'",
        '\\' => "\\backslash ",
        '^' => "\\wedge ",
        '⊢' => "\\vdash ",
        '⊑' => "\\sqsubseteq ",
        '⊒' => "\\sqsupseteq ",
        '⋢' => "\\not\\sqsubseteq ",
        '⊔' => "\\sqcup ",
        '⊓' => "\\sqcap ",
        '⊥' => "\\bot ",
        '⊤' => "\\top ",
        '∅' => "\\emptyset ",
        '≠' => "\\neq ",
        '≤' => "\\leq ",
        '≥' => "\\geq ",
        '×' | '✗' => "\\times ",
        '−' => "{-}",
        '→' => "\\to ",
        '↦' => "\\mapsto ",
        '…' => "\\ldots ",
        '⁰' => "^{0}",
        '⁺' => "^{+}",
        '⁻' => "^{-}",
        'ᵀ' => "^{\\top}",
        '₁' => "{}_1",
        '₂' => "{}_2",
        'λ' => "\\lambda ",
        'α' => "\\alpha ",
        'β' => "\\beta ",
        'γ' => "\\gamma ",
        'σ' => "\\sigma ",
        'ρ' => "\\rho ",
        _ => return None,
    })
}
