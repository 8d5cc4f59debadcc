//! Evaluating one expression against a spec.

use std::fmt;
use std::rc::Rc;

use warren_lattice::Universes;
use warren_lattice::Value;
use warren_spec::declarations::Declarations;
use warren_spec::eval::{Machine, Outcome};
use warren_spec::program::{DefId, Param, Program};
use warren_spec::{door, syntax};
use warren_text::diagnostic::locate;
use warren_text::fuel::Stop;
use warren_text::limits::{MAX_DIGITS, MAX_SOURCE_BYTES};
use warren_text::{Diagnostic, Severity, Span};
use warren_view::make;

use crate::blocks;

/// Why an expression has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvalError {
    /// It is ill formed, or needs something broken. The places are within the expression.
    Invalid(Vec<Diagnostic>),
    /// A call in it re-enters itself with the same arguments.
    NeverReturns,
    /// It did not finish within the budget.
    OutOfSteps,
    /// A number in it had too many digits. With such numbers rounded outward, it has this value.
    Rounded(String),
    /// A number in it had too many digits, and once that was rounded outward a call re-entered itself.
    RoundedForEver,
}

pub(crate) fn evaluate(spec: &str, drawn_from: &Rc<dyn Universes>, expression: &str) -> Result<String, EvalError> {
    value_and_text(spec, drawn_from, expression).map(|(_, text)| text)
}

/// The value of an expression that is meant for one parameter of a definition.
pub(crate) fn argument(
    program: &Program,
    drawn_from: &Rc<dyn Universes>,
    def: DefId,
    param: usize,
    text: &str,
) -> Result<Value, Diagnostic> {
    let def = program.def(def);
    let problem = |why: String| {
        let Param { name, ty } = &def.params[param];
        Diagnostic::about_input(
            format!("`{name}` cannot be `{text}`: {why}"),
            format!("give a value of `{}`", program.show_type(*ty)),
        )
    };
    let depth =
        text.chars().try_fold(0usize, |open, it| (open + usize::from(it == '(')).checked_sub(usize::from(it == ')')));
    if depth != Some(0) || text.contains(['\n', '\r']) {
        return Err(problem("it must be one line, with brackets that match".to_owned()));
    }
    // The call is never made. It is there to give the text the parameter's type.
    let (name, held) = (&def.name, format!("x{param}_{}", def.name));
    let vars: Vec<String> = (0..def.params.len()).map(|at| format!("x{at}_{name}")).collect();
    let others: Vec<&str> = vars.iter().map(String::as_str).filter(|it| *it != held).collect();
    let typed = format!("(\\{held}. let call = \\{}. {name} {} in {held}) ({text})", others.join(" "), vars.join(" "));
    value_and_text(&program.source, drawn_from, &typed).map(|(value, _)| value).map_err(|why| problem(why.to_string()))
}

fn value_and_text(spec: &str, drawn_from: &Rc<dyn Universes>, expression: &str) -> Result<(Value, String), EvalError> {
    let invalid = |message: String, hint: &str| {
        EvalError::Invalid(locate(expression, vec![Diagnostic::error(Span::new(0, expression.len()), message, hint)]))
    };
    if expression.len() > MAX_SOURCE_BYTES {
        return Err(invalid("the expression is too long".to_owned(), "give its parts names in the spec"));
    }
    // The expression is typed as one more definition, after the spec's text.
    let (text, start) = (format!("{spec}\n{expression}"), spec.len() + 1);
    let mut problems = Vec::new();
    let ast = syntax::parse(&text, Some(start), &**drawn_from, &mut problems);
    let mut declarations = Declarations::new(&ast.lattices, drawn_from, &mut problems);
    blocks::headings(&ast, &mut declarations, &mut problems);
    let program = door::admit(&text, &ast, &mut declarations, &mut problems);
    let Some(query) = program.defs.iter().find(|def| def.span.range().start >= start) else {
        let within = |it: Diagnostic| {
            let span = Span::new(it.span.range().start.checked_sub(start)?, it.span.range().end - start);
            Some(make!(Diagnostic { span, severity: Severity::Error, ..it }))
        };
        let own = locate(expression, problems.into_iter().filter_map(within).collect());
        return Err(if own.is_empty() {
            invalid("expected an expression".to_owned(), "write a call, such as `f bot`")
        } else {
            EvalError::Invalid(own)
        });
    };
    if !query.params.is_empty() {
        let message = format!("this is a function, `{}`, not a value", program.show_type(program.term(query.root).ty));
        return Err(invalid(message, "give it all its arguments"));
    }
    let mut machine = Machine::new(program.clone());
    machine.steps_left = u64::MAX;
    match machine.evaluate(query.root, &|_| None).map(Outcome::value) {
        Ok(value) if machine.has_rounded => Err(EvalError::Rounded(program.lattices.show(query.result, &value))),
        Ok(value) => Ok((value.clone(), program.lattices.show(query.result, &value))),
        Err(Stop::NeverReturns) if machine.has_rounded => Err(EvalError::RoundedForEver),
        Err(Stop::NeverReturns) => Err(EvalError::NeverReturns),
        Err(Stop::OutOfSteps | Stop::Unknown) => Err(EvalError::OutOfSteps),
    }
}

impl fmt::Display for EvalError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            EvalError::Invalid(problems) => {
                out.write_str(&problems.iter().map(|it| it.message.as_str()).collect::<Vec<_>>().join("; "))
            }
            EvalError::NeverReturns => out.write_str("never returns: a call re-enters itself with the same arguments"),
            EvalError::Rounded(value) => {
                write!(out, "inexact: a number passed {MAX_DIGITS} digits and was rounded outward, which gives {value}")
            }
            EvalError::RoundedForEver => write!(
                out,
                "undecided: a number passed {MAX_DIGITS} digits, and after it was rounded outward a call never returned"
            ),
            EvalError::OutOfSteps => out.write_str("undecided: evaluation ran out of steps"),
        }
    }
}

impl std::error::Error for EvalError {}
