//! From a syntax tree to a well-typed [`Program`]. A definition with an error is left out, with those that use it.

mod coverage;
mod defaults;
mod infer;
mod literals;
mod lower;
mod names;
mod unify;

use self::infer::Inference;
use self::lower::Lowering;
use self::names::Definitions;
use crate::Diagnostic;
use crate::lattice::Declarations;
use crate::program::Program;
use crate::syntax::ast::Ast;

/// Types the definitions, callees first. The program takes the lattices out of `declarations`.
pub(crate) fn check(
    source: &str,
    ast: &Ast<'_>,
    declarations: &mut Declarations,
    problems: &mut Vec<Diagnostic>,
) -> Program {
    let definitions = Definitions::new(ast, problems);
    let mut inference = Inference::new(ast, &definitions, declarations, problems);
    inference.resolve_names();
    for group in &definitions.groups {
        if inference.can_check(group) {
            inference.infer(group);
        }
    }
    let mut lowering = Lowering::new(source, ast);
    for group in &definitions.groups {
        if inference.can_check(group) {
            // Again, since a caller may have settled what the definition itself left open.
            inference.apply_defaults(group);
        }
        if inference.can_check(group) {
            lowering.add_group(&mut inference, group);
        }
    }
    lowering.finish(inference)
}
