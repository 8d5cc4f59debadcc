//! `--export`: one exhibit of a run, as a file.

use clap::{Args, ValueEnum};
use warren_core::Diagnostic;
use warren_core::run::{Exhibit, Format, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// A table or a derivation
    Latex,
    /// A table
    Markdown,
    /// A table
    Csv,
    /// A graph, a plot or a derivation
    Svg,
    /// A graph, for TikZ
    Tikz,
    /// A graph, for Graphviz
    Dot,
}

#[derive(Args)]
pub struct Export {
    /// Print only one table, graph or plot, as a file of this kind
    #[arg(long, value_enum, value_name = "FORMAT", conflicts_with_all = ["json", "steps"])]
    export: Option<Kind>,
    /// Which to export, by its title or its number, if not the first that has the format
    #[arg(long, value_name = "TITLE", requires = "export")]
    exhibit: Option<String>,
    /// Export it as it stands at this step of `--steps`, not at the end
    #[arg(long, value_name = "N", requires = "export")]
    at_step: Option<usize>,
}

impl Export {
    /// `None` if no export is asked for.
    pub fn document(&self, run: &Run) -> Option<Result<String, Diagnostic>> {
        let format = match self.export? {
            Kind::Latex => Format::Latex,
            Kind::Markdown => Format::Markdown,
            Kind::Csv => Format::Csv,
            Kind::Svg => Format::Svg,
            Kind::Tikz => Format::Tikz,
            Kind::Dot => Format::Dot,
        };
        Some(self.step(run).and_then(|step| {
            let mut named = numbered(run).filter(|&(number, it)| self.is_named(number, it));
            named.find_map(|(_, it)| it.export(format, step)).ok_or_else(|| self.missing(run, format))
        }))
    }

    fn step(&self, run: &Run) -> Result<usize, Diagnostic> {
        let last = run.steps.len().max(1);
        match self.at_step.unwrap_or(last) {
            number if (1..=last).contains(&number) => Ok(number - 1),
            number => {
                Err(Diagnostic::about_input(format!("there is no step {number}"), format!("give one from 1 to {last}")))
            }
        }
    }

    fn is_named(&self, number: usize, exhibit: &Exhibit) -> bool {
        let fits = |name: &String| name.parse() == Ok(number) || name.to_lowercase() == exhibit.title().to_lowercase();
        self.exhibit.as_ref().is_none_or(fits)
    }

    fn missing(&self, run: &Run, format: Format) -> Diagnostic {
        let named = self.exhibit.as_ref().map(|it| format!(" named `{it}`")).unwrap_or_default();
        let entry = |(number, it): (usize, &Exhibit)| {
            format!("{number}. {} ({})", it.title(), Vec::from_iter(it.formats().iter().map(|it| it.name())).join(", "))
        };
        let all = Vec::from_iter(numbered(run).map(entry));
        let hint = if all.is_empty() {
            "run it without `--export` to see why".to_owned()
        } else {
            format!("it has {}", all.join("; "))
        };
        Diagnostic::about_input(format!("this run has nothing{named} to export as {}", format.name()), hint)
    }
}

/// The exhibits that can be exported, from 1.
fn numbered(run: &Run) -> impl Iterator<Item = (usize, &Exhibit)> {
    (1..).zip(run.exhibits.iter().filter(|it| !it.formats().is_empty()))
}
