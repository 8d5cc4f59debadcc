//! Reporting type errors, and leaving out the definitions they spoil.

use warren_lattice::{Form, PartsForm};
use warren_text::Diagnostic;
use warren_text::diagnostic::{count, list, suggest};
use warren_text::limits::{MAX_ARROWS, MAX_LATTICE_WIDTH};

use super::infer::{Inference, ty_of};
use super::unify::{Shape, Unfinished};
use crate::declarations::{Failure, Meaning};
use crate::program::VarId;
use crate::syntax::ast::{ExprId, ExprKind, Name};

impl Inference<'_, '_> {
    pub fn wrong_form(&mut self, expr: ExprId, subject: ExprId, form: Option<Form>) {
        let found = self.show(ty_of(subject));
        let (message, hint) = match (&self.ast.exprs[expr].kind, form) {
            (ExprKind::Component(_, index), form) => {
                let hint = match form {
                    Some(Form::Parts(PartsForm { factors, keys: None })) => {
                        format!("it has {}", count(factors.len(), "component"))
                    }
                    Some(Form::Parts(_)) => "a map is read with `m[i]`".to_owned(),
                    _ => "only a product has components, counted from 1".to_owned(),
                };
                (format!("`{found}` has no component {index}"), hint)
            }
            (ExprKind::Lift(_) | ExprKind::Unlift(_), _) => (
                format!("`{found}` is not a lifted lattice"),
                "`lift e` goes from `L` to `lift L`, and `unlift e` back".to_owned(),
            ),
            (ExprKind::Map { .. }, _) => (
                format!("expected `{found}`, but this is a map"),
                "a set is written without colons: `{u, v}`".to_owned(),
            ),
            _ => (format!("`{found}` is not a map"), "only a `map` has keys; a product is read with `p.1`".to_owned()),
        };
        self.error(expr, message, hint);
    }

    /// The definition that an expression is in.
    pub fn owner(&self, expr: ExprId) -> usize {
        self.ast.defs.partition_point(|def| def.exprs.end <= expr)
    }

    pub fn error(&mut self, expr: ExprId, message: impl Into<String>, hint: impl Into<String>) {
        self.report(expr, Diagnostic::error(self.ast.exprs[expr].span, message, hint));
    }

    /// An error at a name that is not among the `known` ones.
    pub fn not_among<'n>(
        &mut self,
        expr: ExprId,
        name: Name<'_>,
        message: String,
        known: impl Iterator<Item = &'n String> + Clone,
    ) {
        let all = format!("it has {}", warren_text::diagnostic::list(known.clone()));
        self.report(expr, Diagnostic::error(name.span, message, suggest(name.text, known.map(String::as_str), &all)));
    }

    pub fn report(&mut self, expr: ExprId, problem: Diagnostic) {
        let owner = self.owner(expr);
        if problem.severity == warren_text::Severity::Error {
            (self.failed[owner], self.has_error[owner]) = (true, true);
        }
        self.problems.push(problem);
    }

    pub fn lattice_failed(&mut self, expr: ExprId, failure: Failure) {
        match failure {
            Failure::Uses(broken) => self.skip(self.owner(expr), &broken),
            Failure::Error(problem) | Failure::Flawed(problem, _) => self.report(expr, problem),
        }
    }

    /// Leaves a definition out because something it uses is broken.
    pub fn skip(&mut self, def: usize, broken: &str) {
        if !std::mem::replace(&mut self.failed[def], true) {
            let name = self.ast.defs[def].name;
            self.problems.push(Diagnostic::skipped(name.span, name.text, broken));
        }
    }
}

/// Reports that the type of an expression, or of the variable it binds, could not be finished.
pub(super) fn unfinished<T>(
    inference: &mut Inference<'_, '_>,
    expr: ExprId,
    var: Option<VarId>,
    why: Unfinished,
) -> Option<T> {
    let name = var.map(|var| inference.ast.binders[var.index()].name);
    let span = name.map_or(inference.ast.exprs[expr].span, |it| it.span);
    let subject = name.map_or("this".to_owned(), |it| format!("`{}`", it.text));
    let broken = inference.declarations.by_name.iter().find(|(_, it)| !matches!(it.meaning, Meaning::Lattice(_)));
    let (message, hint) = match why {
        Unfinished::Unknown if broken.is_some() => {
            let broken = broken.map(|(name, _)| name.clone())?;
            inference.skip(inference.owner(expr), &broken);
            return None;
        }
        Unfinished::Unknown if var.is_some() && inference.is_table(expr) => (
            "cannot tell the lattice of this table".to_owned(),
            "say which, as in `([bot -> bot, _ -> top]: [A -> B])`".to_owned(),
        ),
        Unfinished::Unknown => {
            let exprs = inference.ast.defs[inference.owner(expr)].exprs.clone();
            if exprs.clone().any(|it| inference.is_unknown(it) && inference.names_nothing(it)) {
                return None;
            }
            let root = inference.unifier.root(var.map_or(ty_of(expr), |var| inference.var_ty(var)));
            let number =
                exprs.clone().find(|&it| inference.is_numeric(it) && inference.unifier.root(ty_of(it)) == root);
            let declarations = &inference.declarations;
            let about = |it: &ExprId| matches!(inference.ast.exprs[super::infer::subject(*it, &inference.ast.exprs[*it].kind)].kind, ExprKind::Var(used) if Some(used) == var);
            let fits = number
                .into_iter()
                .chain(exprs.filter(about))
                .chain([expr])
                .map(|it| inference.fits(it))
                .find(|fits| !fits.is_empty())
                .unwrap_or_default();
            let example = fits
                .first()
                .map(|&id| declarations.lattices.name(id))
                .or(number.map(|_| "intervals".to_owned()))
                .or(declarations.by_name.keys().next().cloned());
            let written = name.map_or_else(|| inference.text_of(expr), |it| it.text);
            let mut hint = match example {
                Some(lattice)
                    if inference.unifier.shape(var.map_or(ty_of(expr), |var| inference.var_ty(var)))
                        == Shape::Unknown =>
                {
                    format!("say which, as in `({written}: {lattice})`")
                }
                Some(lattice) => format!("write its type, as in `({written}: {lattice} -> {lattice})`"),
                None => "declare a lattice first: `lattice L = chain { low, high }`".to_owned(),
            };
            if fits.len() > 1 {
                hint = format!(
                    "it fits {}: {hint}",
                    list(fits.iter().map(|&id| inference.declarations.lattices.name(id)))
                );
            }
            (format!("cannot tell the lattice of {subject}"), hint)
        }
        Unfinished::TooLarge => (
            format!("the type of {subject} contains itself, or is too large"),
            format!(
                "a function cannot take or return itself; a type may have {MAX_ARROWS} arrows and {MAX_LATTICE_WIDTH} components"
            ),
        ),
        Unfinished::FunctionInTuple => (
            "a tuple holds lattice values, not functions".to_owned(),
            "pass the function as a parameter of its own".to_owned(),
        ),
    };
    inference.report(expr, Diagnostic::error(span, message, hint));
    None
}
