//! Derivations, built on request for one verdict from its solved constraints.

mod cards;
mod data;
mod extensionality;
mod extensions;
mod layout;
mod monotonicity;
mod notation;
mod tree;

pub use cards::{Card, TokenTable, card};
pub use data::*;
pub(crate) use extensionality::{Subject, rule as extensionality_rule, show_behaviour};
pub use layout::{Bar, Layout};
pub(crate) use monotonicity::show_effect_type;
pub(crate) use notation::{rule_name, show_table};

use crate::Property;
use crate::program::DefId;
use crate::rules::Rules;

/// `None` if the rules run out of steps.
pub(crate) fn derive(rules: &mut Rules, def: DefId, param: usize, property: Property) -> Option<Derivation> {
    match property {
        Property::Monotonicity => monotonicity::derive(rules, def, param),
        Property::Extensionality => extensionality::derive(rules, def, param),
    }
}
