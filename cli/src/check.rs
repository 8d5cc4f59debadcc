//! `check`, on one spec or on a whole class's.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use warren_core::{Budget, Report};

use crate::commands::{Outcome, Output, decided, with_spec};
use crate::input::{self, Loaded, Program, Unloaded};
use crate::progress;
use crate::render::{self, BOLD};

pub fn files(paths: &[PathBuf], program: &Program, json: bool, budget: Budget) -> Output {
    let load =
        |path: &Path| input::read(path).map_err(Into::into).and_then(|it| input::load(it, program.path.as_deref()));
    let report = |path| match load(path) {
        Ok(Loaded { spec, .. }) => progress::during(|| decided(&spec, budget)),
        Err(Unloaded(problems, _)) => {
            let mut report = Report::of_bad_input(problems[0].clone());
            report.diagnostics = problems;
            report
        }
    };
    match (paths, json) {
        ([only], true) => {
            let report = report(only);
            Output { out: render::json(&report), err: String::new(), outcome: outcome_of(&report) }
        }
        ([only], false) => as_text(load(only), budget),
        (_, true) => {
            let result = |path: &PathBuf, report: Report| {
                let (outcome, mut object) = (outcome_of(&report), json!(report));
                (object["file"], object["status"]) = (json!(path.display().to_string()), json!(outcome as u8));
                (outcome, object)
            };
            let (outcomes, files): (Vec<Outcome>, Vec<Value>) = paths.iter().map(|it| result(it, report(it))).unzip();
            let out = format!("{:#}\n", json!({ "format": 1, "files": files }));
            Output { out, err: String::new(), outcome: outcomes.into_iter().fold(Outcome::Success, Outcome::max) }
        }
        (_, false) => {
            let (mut all, mut summary) =
                (Output { out: String::new(), err: String::new(), outcome: Outcome::Success }, String::new());
            for path in paths {
                // A file's errors are part of its result, so here they stay with the rest of it.
                let (Output { out, err, outcome }, name) = (as_text(load(path), budget), path.display());
                all.out += &format!("{BOLD}==> {name}{BOLD:#}\n{err}{out}\n");
                all.outcome = all.outcome.max(outcome);
                let (holds, words) = match outcome {
                    Outcome::Success => (true, "well formed, and every assertion holds"),
                    Outcome::Failure => (false, "an assertion fails or is undecided"),
                    Outcome::BadInput => (false, "has errors"),
                };
                summary += &format!("{} {name}: {words}\n", render::mark(Some(holds)));
            }
            all.out += &summary;
            all
        }
    }
}

fn as_text(loaded: Result<Loaded, Unloaded>, budget: Budget) -> Output {
    with_spec(loaded, |Loaded { spec, .. }| {
        let report = decided(spec, budget);
        let out = render::report(&report) + &render::budget_hint(&report.functions, budget);
        Output { out, err: String::new(), outcome: outcome_of(&report) }
    })
}

fn outcome_of(report: &Report) -> Outcome {
    if report.has_errors() {
        Outcome::BadInput
    } else if report.assertions.iter().all(|it| it.holds == Some(true)) {
        Outcome::Success
    } else {
        Outcome::Failure
    }
}
