//! `strictness` and `frontiers`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use warren_core::Diagnostic;
use warren_core::lazy::Lazy;
use warren_core::run::{Kind, Request};

use crate::commands::{Outcome, Output, refusing};
use crate::input::{self, Unloaded};
use crate::progress;
use crate::run::{self, Format};

#[derive(Args)]
pub struct Interpreting {
    /// Use the four- and six-point domains for lists
    #[arg(long, group = "interpretation")]
    lists: bool,
    /// Find the parameters that a result does not depend on
    #[arg(long, group = "interpretation")]
    constancy: bool,
    /// Find the lists in which a function is head-strict
    #[arg(long, group = "interpretation")]
    head: bool,
}

#[derive(Args)]
#[group(skip)]
pub struct Strictness {
    /// The lazy program, or `-` for standard input
    file: PathBuf,
    /// `mycroft` (the default), `johnsson`, `kappa=K`, or `table` for Mycroft's by full tables
    #[arg(long)]
    method: Option<String>,
    #[command(flatten)]
    interpreting: Interpreting,
    /// Give bounds from smaller lattices, for parameters that are functions or for all
    #[arg(long, value_parser = ["auto", "functions", "all"])]
    bounds: Option<String>,
    /// The function whose table and costs are printed, if not the first
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// Try N times as hard before settling for bounds
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    budget: Option<u32>,
}

#[derive(Args)]
#[group(skip)]
pub struct Frontiers {
    /// A spec, or a program that ends in `.lazy`
    file: PathBuf,
    /// A monotone definition, or a function of the program
    name: String,
    #[command(flatten)]
    interpreting: Interpreting,
}

impl Interpreting {
    fn setting(&self) -> (&'static str, Option<String>) {
        let flags = [(self.lists, "lists"), (self.constancy, "constancy"), (self.head, "head")];
        ("interpretation", flags.iter().find(|(is_set, _)| *is_set).map(|(_, word)| (*word).to_owned()))
    }
}

pub fn strictness(
    Strictness { file, method, interpreting, bounds, function, budget }: Strictness,
    format: Format,
) -> Output {
    let budget = budget.map(|it| it.to_string());
    let settings =
        [interpreting.setting(), ("method", method), ("bounds", bounds), ("function", function), ("budget", budget)];
    let request = run::with_settings(Request::new(Kind::Strictness, "program"), settings);
    if !format.json {
        return show(&file, &request, format);
    }
    let found = load(&file).map_err(first_problem).and_then(|lazy| progress::during(|| lazy.analyse(&request)));
    let with_outcome = found.map(|found| {
        (json!(found), if found.functions.iter().all(|it| it.decided) { Outcome::Success } else { Outcome::Failure })
    });
    run::json(with_outcome, Vec::new(), &[])
}

/// A lazy program has one error at most.
fn first_problem(Unloaded(mut problems, _): Unloaded) -> Diagnostic {
    problems.remove(0)
}

pub fn frontiers(Frontiers { file, name, interpreting }: Frontiers, format: Format) -> Output {
    if file.extension().is_some_and(|it| it.eq_ignore_ascii_case("lazy")) {
        return show(
            &file,
            &run::with_settings(Request::new(Kind::LazyFrontier, name), [interpreting.setting()]),
            format,
        );
    }
    let loaded = input::read(&file).map_err(Into::into).and_then(|input| input::load(input, None));
    run::command(loaded, format, |_| match interpreting.setting() {
        (_, Some(flag)) => Err(Diagnostic::about_input(format!("`--{flag}` is for a `.lazy` program"), "leave it out")),
        _ => Ok(Request::new(Kind::Frontier, name)),
    })
}

fn show(file: &Path, request: &Request, format: Format) -> Output {
    match load(file).and_then(|lazy| Ok(progress::during(|| lazy.run(request))?)) {
        Ok(run) if format.json => run::json(Ok(run::with_outcome(&run)), Vec::new(), &[]),
        Ok(run) => run::printed(&run, format),
        Err(unloaded) if format.json => run::json(Err(first_problem(unloaded)), Vec::new(), &[]),
        Err(Unloaded(problems, text)) => refusing(&problems, text.as_ref()),
    }
}

fn load(file: &Path) -> Result<Lazy, Unloaded> {
    let input = input::read(file)?;
    Lazy::new(&input.text).map_err(|problem| Unloaded(vec![problem], Some(input)))
}
