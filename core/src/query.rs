//! Evaluating one expression against a spec.

use std::fmt;
use std::rc::Rc;

use warren_lattice::{Universes, Value};
use warren_spec::declarations::Declarations;
use warren_spec::eval::{Machine, Outcome};
use warren_spec::program::{DefId, Param, Program};
use warren_spec::query::{Parameter, Query, within_query};
use warren_spec::{admission, syntax};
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

pub(crate) fn evaluate(spec: &str, drawn_from: &Rc<dyn Universes>, text: &str) -> Result<String, EvalError> {
    answer(spec, drawn_from, Query { text, argument_for: None }).map(|it| it.shown)
}

/// The value of an expression that is meant for one parameter of a definition.
pub(crate) fn argument(
    program: &Program,
    drawn_from: &Rc<dyn Universes>,
    def: DefId,
    index: usize,
    text: &str,
) -> Result<Value, Diagnostic> {
    let def = program.def(def);
    let Param { name, ty } = &def.params[index];
    let wanted = program.show_type(*ty);
    let query = Query { text, argument_for: Some(Parameter { definition: &def.name, index }) };
    let why_not = match answer(&program.source, drawn_from, query) {
        Ok(answer) if answer.lattice == wanted => return Ok(answer.value),
        // Where the definition leaves the type open, the expression has settled it otherwise than the spec does.
        Ok(answer) => format!("this is a value of `{}`", answer.lattice),
        Err(error) => error.to_string(),
    };
    Err(Diagnostic::about_input(
        format!("`{name}` cannot be `{text}`: {why_not}"),
        format!("give a value of `{wanted}`"),
    ))
}

struct Answer {
    value: Value,
    shown: String,
    lattice: String,
}

/// The spec is typed again with the query, which may name lattices and settle types that the spec does not.
fn answer(spec: &str, drawn_from: &Rc<dyn Universes>, query: Query<'_>) -> Result<Answer, EvalError> {
    let expression = query.text;
    let invalid = |message: String, hint: &str| {
        EvalError::Invalid(locate(expression, vec![Diagnostic::error(Span::new(0, expression.len()), message, hint)]))
    };
    if expression.len() > MAX_SOURCE_BYTES {
        return Err(invalid("the expression is too long".to_owned(), "give its parts names in the spec"));
    }
    let mut problems = Vec::new();
    let ast = syntax::parse(spec, Some(query), &**drawn_from, &mut problems);
    let mut declarations = Declarations::new(&ast.lattices, drawn_from, &mut problems);
    blocks::headings(&ast, &mut declarations, &mut problems);
    let program = admission::admit(spec, &ast, &mut declarations, &mut problems);
    let Some(query) = program.defs.iter().find(|def| within_query(spec, def.span).is_some()) else {
        let within = |it: Diagnostic| {
            Some(make!(Diagnostic { span: within_query(spec, it.span)?, severity: Severity::Error, ..it }))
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
        Ok(value) => Ok(Answer {
            shown: program.lattices.show(query.result, &value),
            lattice: program.lattices.name(query.result),
            value,
        }),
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
