//! `warren export`: which picture is meant, in which format.

use clap::ValueEnum;
use warren_core::derivation::RuleSet;
use warren_core::{Diagnostic, Property, Question, Spec, export};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A derivation, for bussproofs
    Latex,
    /// A derivation or a diagram
    Svg,
    /// A diagram, for TikZ
    Tikz,
    /// A diagram, for Graphviz
    Dot,
}

#[derive(clap::Args)]
pub struct Request {
    /// A lattice for its diagram; a parameter `f.x`, or `f` if it has one, for its derivation
    name: String,
    /// The kind of file to write
    #[arg(long, value_enum)]
    format: Format,
    /// Take the parameter's extensionality, not its monotonicity
    #[arg(long)]
    extensionality: bool,
    /// Draw the parameter's witness, not its derivation. TikZ and DOT always do
    #[arg(long)]
    diagram: bool,
    /// Derive with the paper's rules only
    #[arg(long)]
    paper: bool,
    /// Mark the lattice's join- and meet-irreducible elements
    #[arg(long, conflicts_with_all = ["extensionality", "diagram", "paper"])]
    irreducibles: bool,
}

pub fn document(spec: &Spec, request: &Request) -> Result<String, Diagnostic> {
    let (name, question) = (&request.name, question(spec, request));
    let missing = || {
        let hint =
            "name a lattice, or a parameter such as `f.x`; for extensionality it must be of the result's lattice";
        Diagnostic::about_input(format!("there is nothing to export for `{name}`"), hint)
    };
    let lattice = if request.irreducibles {
        let message = format!("`{name}` is not a finite lattice");
        Some(
            spec.irreducibles_diagram(name)
                .ok_or(Diagnostic::about_input(message, "`--irreducibles` needs the name of one"))?,
        )
    } else {
        spec.lattice_diagram(name)
    };
    if lattice.is_none() && !request.diagram && matches!(request.format, Format::Latex | Format::Svg) {
        let rules = if request.paper { RuleSet::Paper } else { RuleSet::Extended };
        let derivation = question.and_then(|it| spec.derivation(&it, rules)).ok_or_else(missing)?;
        return Ok(if request.format == Format::Svg {
            export::derivation_svg(&derivation)
        } else {
            export::derivation_latex(&derivation)
        });
    }
    let diagram = lattice.or_else(|| spec.verdict_diagram(&question?)).ok_or_else(missing)?;
    match request.format {
        Format::Svg => Ok(export::diagram_svg(&diagram)),
        Format::Tikz => Ok(export::diagram_tikz(&diagram)),
        Format::Dot => Ok(export::diagram_dot(&diagram)),
        Format::Latex => {
            Err(Diagnostic::about_input("`latex` is for derivations, and this is a diagram", "use `--format tikz`"))
        }
    }
}

fn question(spec: &Spec, request: &Request) -> Option<Question> {
    let property = if request.extensionality { Property::Extensionality } else { Property::Monotonicity };
    let (function, param) = match request.name.split_once('.') {
        Some((function, param)) => (function, param.to_owned()),
        None => match &spec.rule_report().functions.iter().find(|it| it.name == request.name)?.params[..] {
            [only] => (request.name.as_str(), only.name.clone()),
            _ => return None,
        },
    };
    Some(Question { function: function.to_owned(), param, property })
}
