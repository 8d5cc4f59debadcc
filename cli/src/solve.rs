//! `solve` and `analyse`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use warren_core::analysis::BUNDLED;
use warren_core::run::{Kind, Request};
use warren_core::{Diagnostic, Spec};

use crate::commands::{Output, printing, refusing};
use crate::input::{self, Input};
use crate::run::{self, Format};

#[derive(Args)]
pub struct Solving {
    /// The order in which the worklist is taken
    #[arg(long, value_parser = ["scc", "rpo", "round-robin", "lifo", "fifo"])]
    strategy: Option<String>,
    /// Another widening than the usual one; `thresholds` are the numbers in the program or the equations
    #[arg(long, value_parser = ["none", "standard", "thresholds"])]
    widen: Option<String>,
    /// Widen to these numbers first, such as 3,5
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true)]
    thresholds: Option<String>,
    /// Let a value grow N times before it is widened
    #[arg(long, value_name = "N")]
    delay: Option<u32>,
    /// Another narrowing than the usual one
    #[arg(long, value_parser = ["none", "standard"])]
    narrow: Option<String>,
    /// Run it under a budget even if it is not certified to terminate
    #[arg(long)]
    force: bool,
}

#[derive(Args)]
pub struct Analysing {
    /// A bundled analysis, such as `live-variables`, or a spec that has an `analysis`
    #[arg(value_name = "NAME-OR-FILE", long_help = bundled_names())]
    analysis: PathBuf,
    /// The WHILE program, or `-` for standard input
    #[arg(required_unless_present = "source")]
    program: Option<PathBuf>,
    /// Which analysis, if the spec has several
    #[arg(long)]
    name: Option<String>,
    /// Add the join over all paths to the JSON, if the program has no loop
    #[arg(long)]
    mop: bool,
    /// Widen and narrow `each` loop in its turn, or all `together` as in the book
    #[arg(long, value_parser = ["each", "together"])]
    loops: Option<String>,
    /// Print the labelled program and its flow, the kill and gen sets, the equations, or the rounds of round robin
    #[arg(long, value_parser = ["result", "flow", "kill-gen", "equations", "rounds"], conflicts_with = "json")]
    show: Option<String>,
    /// Give the result a column for each of the `variables`, if its states are maps from them
    #[arg(long, value_parser = ["states", "variables"], conflicts_with = "json")]
    columns: Option<String>,
    /// Print the analysis's spec, to copy and edit
    #[arg(long, conflicts_with_all = ["program", "json", "export"])]
    source: bool,
    #[command(flatten)]
    solving: Solving,
}

impl Solving {
    pub fn request(self, spec: &Spec, kind: Kind, name: Option<String>) -> Result<Request, Diagnostic> {
        let settings = [
            ("strategy", self.strategy),
            ("widen", run::widening(self.widen, self.thresholds.as_ref())?),
            ("thresholds", self.thresholds),
            ("delay", self.delay.map(|it| it.to_string())),
            ("narrow", self.narrow),
            ("force", self.force.then(|| "yes".to_owned())),
        ];
        Ok(run::with_settings(run::named_or_only(spec, kind, name)?, settings))
    }
}

pub fn analyse(
    Analysing { analysis, program, name, mop, loops, show, columns, source, solving }: Analysing,
    format: Format,
) -> Output {
    let input = bundled_or_read(&analysis);
    if source {
        return input.map_or_else(|problem| refusing(&[problem], None), |input| printing(input.text));
    }
    let loaded = input.map_err(Into::into).and_then(|input| input::load(input, program.as_deref()));
    let settings = [("loops", loops), ("show", show), ("columns", columns)];
    let request = |spec: &Spec| solving.request(spec, Kind::Analyse, name).map(|it| run::with_settings(it, settings));
    if !format.json {
        return run::command(loaded, format, request);
    }
    run::as_json(loaded, |spec| {
        let solution = spec.analyse(&request(spec)?.with("mop", if mop { "yes" } else { "no" }))?;
        Ok((json!(solution), run::outcome(solution.ending, &solution.assertions)))
    })
}

/// A file of the same name hides a bundled analysis.
fn bundled_or_read(path: &Path) -> Result<Input, Diagnostic> {
    match BUNDLED.iter().find(|(name, _)| path == Path::new(name) && !path.is_file()) {
        Some(&(name, text)) => Ok(Input { name: name.to_owned(), text: text.to_owned() }),
        None => input::read(path).map_err(|mut problem| {
            if !path.exists() {
                problem.hint = bundled_names();
            }
            problem
        }),
    }
}

fn bundled_names() -> String {
    format!(
        "a spec that has an `analysis`, or one of {}",
        BUNDLED.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
    )
}
