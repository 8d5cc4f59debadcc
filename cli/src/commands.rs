//! What each command prints, and how it ends.

use std::path::Path;

use warren_core::link::Shared;
use warren_core::{Budget, Diagnostic, EvalError, Report, Severity, Spec};

use crate::input::{self, Input};
use crate::render;

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Success = 0,
    Failure = 1,
    BadInput = 2,
}

pub struct Output {
    pub out: String,
    pub err: String,
    pub outcome: Outcome,
}

pub fn check(path: &Path, json: bool, budget: Budget) -> Output {
    let decide = |spec: &Spec| {
        spec.decide(budget, drop);
        spec.report()
    };
    if json {
        let report = input::read(path).map_or_else(Report::of_bad_input, |input| decide(&Spec::new(&input.text)));
        return Output { out: render::json(&report), err: String::new(), outcome: outcome_of(&report) };
    }
    with_spec(path, |_, spec| {
        let report = decide(spec);
        let out = render::report(&report) + &render::budget_hint(&report, budget);
        Output { out, err: String::new(), outcome: outcome_of(&report) }
    })
}

pub fn eval(path: &Path, expression: &str) -> Output {
    with_spec(path, |_, spec| match spec.eval(expression) {
        Ok(value) => printing(value + "\n"),
        Err(EvalError::Invalid(problems)) => {
            let input = Input { name: "<expression>".to_owned(), text: expression.to_owned() };
            Output { out: String::new(), err: render::diagnostics(&problems, Some(&input)), outcome: Outcome::BadInput }
        }
        Err(no_value) => Output { out: format!("{no_value}\n"), err: String::new(), outcome: Outcome::Failure },
    })
}

pub fn link(path: &Path, base: &str) -> Output {
    let page = base.split_once('#').map_or(base, |(page, _)| page);
    with_spec(path, |input, _| printing(format!("{page}#{}\n", Shared::new(&input.text).to_fragment())))
}

/// Runs a command on whatever is well formed in a spec, and reports the rest.
fn with_spec(path: &Path, command: impl FnOnce(&Input, &Spec) -> Output) -> Output {
    let input = match input::read(path) {
        Ok(input) => input,
        Err(problem) => {
            return Output {
                out: String::new(),
                err: render::diagnostics(&[problem], None),
                outcome: Outcome::BadInput,
            };
        }
    };
    let spec = Spec::new(&input.text);
    let Output { out, err, outcome } = command(&input, &spec);
    let is_error = |it: &Diagnostic| it.severity == Severity::Error;
    let outcome = if spec.diagnostics().iter().any(is_error) { Outcome::BadInput } else { outcome };
    Output { out, err: render::diagnostics(spec.diagnostics(), Some(&input)) + &err, outcome }
}

fn printing(out: String) -> Output {
    Output { out, err: String::new(), outcome: Outcome::Success }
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
