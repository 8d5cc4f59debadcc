//! Turns a derivation of any size into a drawing of bounded size: what is folded, and what abbreviated.

mod contexts;
mod folds;
mod outline;

pub use contexts::Contexts;
pub use folds::Folds;
pub use outline::{Outline, Part, Shape};
use warren_core::derivation::{Derivation, Step};

/// The step to show first: where the token is lost, else where one of Warren's rules wins it, else the conclusion.
pub fn opening_step(derivation: &Derivation) -> usize {
    let blamed = derivation.blames.iter().find_map(|blame| blame.step);
    let telling = || derivation.steps.iter().position(|step| step.loses || step.extension);
    blamed.or_else(telling).unwrap_or(derivation.steps.len() - 1)
}

/// The innermost step whose term holds a byte of the source.
pub fn step_at(derivation: &Derivation, byte: u32) -> Option<usize> {
    let around = derivation.steps.iter().enumerate().filter(|(_, step)| step.span.range().contains(&(byte as usize)));
    around.min_by_key(|(_, step)| step.span.range().len()).map(|(index, _)| index)
}

/// Whether a step is about a lattice element: as its term, or in the first comparison of a Φ.
pub fn mentions(step: &Step, value: &str) -> bool {
    let mut leading = step.conditions.iter().filter_map(|condition| condition.comparisons.first());
    step.term == value || leading.any(|it| it.below.value == value || it.above.value == value)
}
