//! `assert`: what it is about, and whether it holds.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Property;
use warren_text::arrange::Arrange;
use warren_text::diagnostic::{list, suggest};
use warren_text::fuel::Stop;
use warren_text::limits::MAX_DIGITS;
use warren_text::source::{Lines, excerpt};
use warren_text::{Diagnostic, Span};
use warren_view::run::Check;

use super::{AssertionReport, Knowledge, Status, false_test, sides};
use crate::eval::{Machine, Outcome};
use crate::program::{DefId, Program, TermId, TermKind};
use crate::syntax::ast::{AssertDecl, Ast, BlockAssertDecl, BlockKind};
use crate::syntax::claim::{BlockClaim, Claim};
use warren_lattice::Token;
use warren_view::Question;

/// For all the tests that a spec asserts.
const STEPS: u64 = 60_000_000;

/// Whether a claim holds of the thing of this name. `None` if that is broken.
pub type Judge<'a> = &'a dyn Fn(BlockClaim, &str) -> Option<Check>;

pub struct Assertion {
    span: Span,
    about: About,
}

enum About {
    Property {
        negated: bool,
        proved: bool,
        claim: Claim,
        def: DefId,
        params: Vec<usize>,
    },
    Block {
        negated: bool,
        claim: BlockClaim,
        subject: String,
    },
    /// A test, evaluated already.
    Test {
        holds: Option<bool>,
        sentence: String,
    },
}

pub fn resolve(ast: &Ast<'_>, program: &Rc<Program>, problems: &mut Vec<Diagnostic>) -> Vec<Assertion> {
    let mut defs: FxHashMap<&str, Option<DefId>> =
        ast.defs.iter().filter(|it| it.block.is_none()).map(|it| (it.name.text, None)).collect();
    defs.extend(program.def_ids().map(|id| (program.def(id).name.as_str(), Some(id))));
    let resolve = |decl: &AssertDecl<'_>| {
        let name = decl.function;
        let Some(def) = defs.get(name.text) else {
            let hint = suggest(name.text, ast.defs.iter().map(|it| it.name.text), "an assertion is about a `def`");
            return Err(Diagnostic::error(name.span, format!("there is no definition named `{}`", name.text), hint));
        };
        let def = def.ok_or_else(|| Diagnostic::skipped(decl.span, "", name.text))?;
        let about = About::Property {
            negated: decl.negated,
            proved: decl.proved,
            claim: decl.claim,
            def,
            params: params(program, def, decl)?,
        };
        Ok(Assertion { span: decl.span, about })
    };
    let mut all: Vec<Assertion> =
        ast.asserts.iter().filter_map(|decl| resolve(decl).map_err(|problem| problems.push(problem)).ok()).collect();
    let of_block = |decl| of_block(ast, program, &defs, decl).map_err(|problem| problems.push(problem)).ok();
    all.extend(ast.block_asserts.iter().filter_map(of_block));
    let mut machine = Machine::new(program.clone());
    machine.steps_left = STEPS;
    for def in program.defs.iter().filter(|def| def.name.is_empty()) {
        let (tests, _) = program.kind(def.root).tests_and_branches();
        all.push(Assertion { span: def.span, about: evaluate(program, &mut machine, tests[0]) });
    }
    all.arrange_by_key(|it| it.span.start);
    all
}

fn of_block(
    ast: &Ast<'_>,
    program: &Program,
    defs: &FxHashMap<&str, Option<DefId>>,
    &BlockAssertDecl { negated, claim, subject, span }: &BlockAssertDecl<'_>,
) -> Result<Assertion, Diagnostic> {
    let blocks =
        |kinds: &[BlockKind]| ast.blocks.iter().filter(|it| kinds.contains(&it.kind)).map(|it| it.name.text).collect();
    let (what, fitting): (&str, Vec<&str>) = match claim {
        BlockClaim::Certified => ("system or analysis", blocks(&[BlockKind::System, BlockKind::Analysis])),
        BlockClaim::UpperBound => {
            let operators = defs.iter().filter(|(_, def)| def.is_none_or(|def| program.is_operator(def)));
            ("definition of a type `L -> L -> L`", operators.map(|(name, _)| *name).collect())
        }
        _ => ("`galois` item", blocks(&[BlockKind::Galois])),
    };
    if !fitting.contains(&subject.text) {
        let hint = suggest(subject.text, fitting, &format!("this assertion is about a {what}"));
        return Err(Diagnostic::error(subject.span, format!("there is no {what} named `{}`", subject.text), hint));
    }
    Ok(Assertion { span, about: About::Block { negated, claim, subject: subject.text.to_owned() } })
}

fn evaluate(program: &Program, machine: &mut Machine, test: TermId) -> About {
    machine.has_rounded = false;
    let truth = match machine.evaluate(test, &|_| None) {
        _ if machine.has_rounded => {
            let sentence = format!("A number in it passed {MAX_DIGITS} digits and was rounded outward.");
            return About::Test { holds: None, sentence };
        }
        Ok(outcome) => outcome == Outcome::Truth(true),
        Err(Stop::NeverReturns) => {
            return About::Test { holds: Some(false), sentence: "A call in it never returns.".to_owned() };
        }
        Err(_) => return About::Test { holds: None, sentence: "Evaluating it ran out of steps.".to_owned() },
    };
    let reason = if truth {
        let compared = if let TermKind::Not(inner) = *program.kind(test) { inner } else { test };
        let values = sides::describe(program, &sides::evaluate(program, machine, compared));
        (!values.is_empty()).then(|| values + ".")
    } else {
        false_test::explain(program, machine, test)
    };
    let sentence = reason.unwrap_or_else(|| format!("The test is {truth}."));
    About::Test { holds: Some(truth), sentence }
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
    pub(super) fn judge(&self, knowledge: &Knowledge<'_>, judge: Judge<'_>, lines: &Lines<'_>) -> AssertionReport {
        let mut refuted_by = Vec::new();
        let (holds, sentence) = match &self.about {
            About::Test { holds, sentence } => (*holds, sentence.clone()),
            About::Block { negated, claim, subject } => match judge(*claim, subject) {
                Some(check) => (check.holds.map(|holds| holds != *negated), check.sentence),
                None => (None, format!("`{subject}` has an error.")),
            },
            About::Property { negated, proved, claim, def, params } => {
                let each = params.iter().filter_map(|&param| knowledge.evidence(*def, param, claim.property));
                let holds = |it: &super::Evidence<'_>| {
                    if *proved { Some(it.status(claim.token) == Status::Proved) } else { it.holds(claim.token) }
                };
                if !negated && claim.token == Token::Plus {
                    let def = knowledge.program.def(*def);
                    refuted_by.extend(each.clone().filter(|it| it.holds(claim.token) == Some(false)).map(|it| {
                        Question {
                            function: def.name.clone(),
                            param: def.params[it.param].name.clone(),
                            property: claim.property,
                        }
                    }));
                }
                let deciding = |outcome| each.clone().find(|it| holds(it) == outcome);
                let (claim_holds, sentence) = match deciding(Some(false)).or_else(|| deciding(None)) {
                    Some(it) => (holds(&it), it.sentence(claim.token)),
                    None => (Some(true), each.map(|it| it.sentence(claim.token)).collect::<Vec<_>>().join(" ")),
                };
                (claim_holds.map(|holds| holds != *negated), sentence)
            }
        };
        let text = excerpt(&knowledge.program.source, self.span, 200);
        AssertionReport { text, holds, sentence, line: lines.line(self.span.start), span: self.span, refuted_by }
    }
}
