//! The values on the two sides of an asserted comparison.

use warren_lattice::Value;

use crate::eval::Machine;
use crate::program::{Program, TermId, TermKind};

/// Each operand that has a value, with that value as text.
pub(super) fn evaluate(program: &Program, machine: &mut Machine, comparison: TermId) -> Vec<(TermId, String)> {
    let value_of =
        |side: TermId| Some((side, program.lattice_of(side)?, machine.evaluate(side, &|_| None).ok()?.value()));
    let sides: Vec<_> = program.kind(comparison).children().into_iter().filter_map(value_of).collect();
    let both: Vec<&Value> = sides.iter().map(|(.., value)| value).collect();
    sides.iter().map(|(side, lattice, value)| (*side, program.lattices.show_among(*lattice, value, &both))).collect()
}

/// Such as "`f a` is `top`, and `g b` is `bot`". It is empty if both sides are constants.
pub(super) fn describe(program: &Program, sides: &[(TermId, String)]) -> String {
    let computed = sides.iter().filter(|(side, _)| !matches!(program.kind(*side), TermKind::Const(_)));
    computed.map(|(side, value)| format!("`{}` is `{value}`", program.show(*side))).collect::<Vec<_>>().join(", and ")
}
