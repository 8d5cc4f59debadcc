//! What each command prints, and how it ends.

use warren_core::derivation::RuleSet;
use warren_core::lazy::Lazy;
use warren_core::link::Shared;
use warren_core::report::FunctionReport;
use warren_core::{Budget, Diagnostic, EvalError, Report, Severity, Spec};

use crate::input::{Input, Loaded, Source, Unloaded, program_warnings, read};
use crate::{explain, export, progress, render};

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

/// `name` is a definition, `definition.parameter`, or an order that is no lattice.
pub fn explain(source: &Source, name: &str, rules: RuleSet, budget: Budget) -> Output {
    with_spec(source.load(), |Loaded { input, spec, .. }| {
        let report = decided(spec, budget);
        let (def, only) = name.split_once('.').map_or((name, None), |(def, param)| (def, Some(param)));
        let has_param = |it: &&FunctionReport| only.is_none_or(|only| it.params.iter().any(|param| param.name == only));
        if let Some(function) = report.functions.iter().find(|it| it.name == def).filter(has_param) {
            return printing(
                explain::function(input, spec, function, only, rules)
                    + &render::budget_hint(std::slice::from_ref(function), budget),
            );
        } else if report.broken_orders.iter().any(|it| it == name) {
            return printing(spec.completion(name).map(|fix| explain::fix(input, &fix)).unwrap_or_default());
        }
        let paths =
            report.functions.iter().flat_map(|def| def.params.iter().map(|it| format!("`{}.{}`", def.name, it.name)));
        let example =
            paths.take(1).map(|path| format!(", or one of its parameters, such as {path}")).collect::<String>();
        let problem = Diagnostic::about_input(
            format!("there is no verdict on `{name}`"),
            format!("name a well-formed definition{example}"),
        );
        refusing(&[problem], None)
    })
}

pub fn export(source: &Source, request: &export::Request) -> Output {
    with_spec(source.load(), |Loaded { spec, .. }| {
        export::document(spec, request).map_or_else(|problem| refusing(&[problem], None), printing)
    })
}

pub fn eval(source: &Source, expression: &str) -> Output {
    with_spec(source.load(), |Loaded { spec, .. }| match spec.eval(expression) {
        Ok(value) => printing(value + "\n"),
        Err(EvalError::Invalid(problems)) => {
            let input = Input { name: "<expression>".to_owned(), text: expression.to_owned() };
            refusing(&problems, Some(&input))
        }
        Err(no_value) => Output { out: format!("{no_value}\n"), err: String::new(), outcome: Outcome::Failure },
    })
}

pub fn link(source: &Source, base: &str) -> Output {
    let page = base.split_once('#').map_or(base, |(page, _)| page);
    if source.file.extension().is_some_and(|it| it == "lazy") {
        return link_lazy(source, page);
    }
    with_spec(source.load(), |Loaded { input, program, .. }| {
        let mut shared = Shared::new(&input.text);
        shared.program = program.as_ref().map(|it| it.text.clone());
        printing(format!("{page}#{}\n", shared.to_fragment()))
    })
}

/// As for a spec, an error is reported and the link is still given.
fn link_lazy(source: &Source, page: &str) -> Output {
    if source.program.path.is_some() {
        return refusing(
            &[Diagnostic::about_input("a lazy program takes no WHILE program", "leave out `--program`")],
            None,
        );
    }
    let input = match read(&source.file) {
        Ok(input) => input,
        Err(problem) => return refusing(&[problem], None),
    };
    let out = format!("{page}#{}\n", Shared::of_lazy(&input.text).to_fragment());
    match Lazy::new(&input.text) {
        Ok(_) => printing(out),
        Err(problem) => Output { out, ..refusing(&[problem], Some(&input)) },
    }
}

/// Runs a command on whatever is well formed in a spec, and reports the rest.
pub fn with_spec(loaded: Result<Loaded, Unloaded>, command: impl FnOnce(&Loaded) -> Output) -> Output {
    let loaded = match loaded {
        Ok(loaded) => loaded,
        Err(Unloaded(problems, text)) => return refusing(&problems, text.as_ref()),
    };
    let (Output { out, err, outcome }, Loaded { input, program, spec }) =
        (progress::during(|| command(&loaded)), loaded);
    let is_error = |it: &Diagnostic| it.severity == Severity::Error;
    let outcome = if spec.diagnostics().iter().any(is_error) { Outcome::BadInput } else { outcome };
    let warnings = render::diagnostics(&program_warnings(&spec), program.as_ref());
    Output { out, err: render::diagnostics(spec.diagnostics(), Some(&input)) + &warnings + &err, outcome }
}

pub fn decided(spec: &Spec, budget: Budget) -> Report {
    spec.decide(budget, drop);
    spec.report()
}

pub fn refusing(problems: &[Diagnostic], input: Option<&Input>) -> Output {
    Output { out: String::new(), err: render::diagnostics(problems, input), outcome: Outcome::BadInput }
}

pub fn printing(out: String) -> Output {
    Output { out, err: String::new(), outcome: Outcome::Success }
}
