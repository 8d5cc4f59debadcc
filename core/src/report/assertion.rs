//! `assert`: what it is about, and whether it holds.

use rustc_hash::FxHashMap;

use super::evidence::Evidence;
use super::{AssertionReport, Claim, Property};
use crate::diagnostic::{list, suggest};
use crate::program::{DefId, Program};
use crate::source::{Lines, excerpt};
use crate::syntax::ast::{AssertDecl, Ast};
use crate::{Diagnostic, Span};

pub(crate) struct Assertion {
    negated: bool,
    pub claim: Claim,
    pub def: DefId,
    pub params: Vec<usize>,
    span: Span,
}

pub(crate) fn resolve(ast: &Ast<'_>, program: &Program, problems: &mut Vec<Diagnostic>) -> Vec<Assertion> {
    let mut defs: FxHashMap<&str, Option<DefId>> = ast.defs.iter().map(|it| (it.name.text, None)).collect();
    defs.extend(program.def_ids().map(|id| (program.def(id).name.as_str(), Some(id))));
    let resolve = |decl: &AssertDecl<'_>| {
        let name = decl.function;
        let Some(def) = defs.get(name.text) else {
            let hint = suggest(name.text, ast.defs.iter().map(|it| it.name.text), "an assertion is about a `def`");
            return Err(Diagnostic::error(name.span, format!("there is no definition named `{}`", name.text), hint));
        };
        let def = def.ok_or_else(|| Diagnostic::skipped(decl.span, "", name.text))?;
        Ok(Assertion {
            negated: decl.negated,
            claim: decl.claim,
            def,
            params: params(program, def, decl)?,
            span: decl.span,
        })
    };
    ast.asserts.iter().filter_map(|decl| resolve(decl).map_err(|problem| problems.push(problem)).ok()).collect()
}

/// The parameter named, or else every lattice parameter to which the property applies.
fn params(program: &Program, id: DefId, decl: &AssertDecl<'_>) -> Result<Vec<usize>, Diagnostic> {
    let def = program.def(id);
    let names = || def.params.iter().map(|it| it.name.as_str());
    let applies = |&param: &usize| decl.claim.property == Property::Monotonicity || program.is_endo(id, param);
    let candidates: Vec<usize> = match decl.param {
        None => (0..def.params.len()).filter(|&param| program.types.arrows(def.params[param].ty) == 0).collect(),
        Some(name) => vec![names().position(|it| it == name.text).ok_or_else(|| {
            let hint = suggest(name.text, names(), &format!("it has {}", list(names())));
            Diagnostic::error(name.span, format!("`{}` has no parameter `{}`", def.name, name.text), hint)
        })?],
    };
    let chosen: Vec<usize> = candidates.iter().copied().filter(applies).collect();
    let place = decl.param.unwrap_or(decl.function).span;
    if candidates.is_empty() {
        Err(Diagnostic::error(
            place,
            format!("`{}` has no lattice parameter", def.name),
            "a property is about how a result depends on one",
        ))
    } else if chosen.is_empty() {
        let message = format!(
            "`{}` does not apply here: `{}` has the type `{}`",
            decl.claim.word(),
            def.name,
            program.show_type(program.term(def.root).ty)
        );
        Err(Diagnostic::error(
            place,
            message,
            "it compares a parameter with the result, so the two must be of one lattice",
        ))
    } else {
        Ok(chosen)
    }
}

impl Assertion {
    /// `evidence` is for each of [`Self::params`].
    pub(super) fn judge(&self, evidence: &[Evidence<'_>], lines: &Lines<'_>) -> AssertionReport {
        let wanted = self.claim.token;
        let deciding = |outcome| evidence.iter().find(|it| it.holds(wanted) == outcome);
        let (claim_holds, sentence) = match deciding(Some(false)).or_else(|| deciding(None)) {
            Some(it) => (it.holds(wanted), it.sentence(wanted)),
            None => (Some(true), evidence.iter().map(|it| it.sentence(wanted)).collect::<Vec<_>>().join(" ")),
        };
        AssertionReport {
            text: excerpt(&evidence[0].program.source, self.span, 200),
            holds: claim_holds.map(|holds| holds != self.negated),
            sentence,
            line: lines.line(self.span.start),
            span: self.span,
        }
    }
}
