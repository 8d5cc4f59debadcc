//! Derivations, built on request for one verdict from its solved constraints.

mod cards;
mod extensionality;
mod extensions;
mod monotonicity;
mod notation;
mod tree;

pub use cards::card;
pub(crate) use extensionality::{Subject, show_behaviour};
pub(crate) use monotonicity::show_effect_type;
pub use notation::show_table;

use warren_lattice::Property;
use warren_view::derivation::Derivation;

use crate::program::DefId;
use crate::rules::Rules;

/// `None` if the rules run out of steps.
pub fn derive(rules: &mut Rules, def: DefId, param: usize, property: Property) -> Option<Derivation> {
    match property {
        Property::Monotonicity => monotonicity::derive(rules, def, param),
        Property::Extensionality => extensionality::derive(rules, def, param),
    }
}
