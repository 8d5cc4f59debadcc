//! From a syntax tree to a well-typed [`Program`]. A definition with an error is left out, with those that use it.

mod convert;
mod coverage;
mod defaults;
mod errors;
mod functions;
mod infer;
mod literals;
mod lower;
mod names;
mod numbers;
mod unify;

use rustc_hash::FxHashSet;
use warren_text::{Diagnostic, Span};

use self::infer::Inference;
use self::lower::Lowering;
use self::names::Definitions;
use crate::declarations::Declarations;
use crate::program::Program;
use crate::syntax::ast::Ast;

/// Types the definitions, callees first. The program takes the lattices out of `declarations`.
///
/// A definition that leaves its own type open takes it from its callers. If one of those has an error they may
/// disagree, and then none of them decides: otherwise adding a caller could change a verdict.
///
/// The definitions whose names are at `refused` take part in inference, but are then left out.
pub fn check(
    source: &str,
    ast: &Ast<'_>,
    declarations: &mut Declarations,
    refused: &[Span],
    problems: &mut Vec<Diagnostic>,
) -> Program {
    let definitions = Definitions::new(ast, problems);
    let (written, reported) = (declarations.clone(), problems.len());
    let mut attempt = |declarations: &mut Declarations, on_their_own: &[bool]| {
        problems.truncate(reported);
        check_once(source, Inference::new(ast, &definitions, declarations, problems), on_their_own, refused)
    };
    let (program, disputed) = attempt(declarations, &vec![false; ast.defs.len()]);
    if !disputed.contains(&true) {
        return program;
    }
    *declarations = written;
    attempt(declarations, &disputed).0
}

/// Also gives, for each definition, whether its type was left to callers of which one has an error.
fn check_once(
    source: &str,
    mut inference: Inference<'_, '_>,
    on_their_own: &[bool],
    refused: &[Span],
) -> (Program, Vec<bool>) {
    let (ast, definitions) = (inference.ast, inference.definitions);
    let mut lowering = Lowering::new(source, ast);
    inference.resolve_names();
    let (mut is_open, mut took_part) = (vec![false; ast.defs.len()], vec![false; ast.defs.len()]);
    for group in &definitions.groups {
        if !inference.can_check(group) {
            continue;
        }
        inference.infer(group);
        for &def in group {
            (took_part[def], is_open[def]) = (true, !inference.seal(def));
            if on_their_own[def] {
                lowering.finished_types(&mut inference, ast.defs[def].exprs.clone());
            }
        }
    }
    let refused: FxHashSet<_> = refused.iter().map(|it| it.range()).collect();
    for group in &definitions.groups {
        group.iter().for_each(|&def| inference.failed[def] |= refused.contains(&ast.defs[def].name.span.range()));
        if inference.can_check(group) {
            // Again, since a caller may have settled what the definition itself left open.
            inference.apply_defaults(group);
        }
        if inference.can_check(group) {
            lowering.add_group(&mut inference, group);
        }
    }
    let mut disputed = vec![false; ast.defs.len()];
    for &def in definitions.groups.iter().rev().flatten() {
        if disputed[def] || (took_part[def] && inference.has_error[def]) {
            definitions.uses[def].iter().for_each(|&used| disputed[used] |= is_open[used] && used != def);
        }
    }
    (lowering.finish(inference), disputed)
}
