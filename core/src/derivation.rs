//! Derivations, built on request for one verdict from its solved constraints.

pub use warren_spec::derivation::{Card, TokenTable, card};
pub use warren_view::derivation::{
    Bar, Blame, Compared, Comparison, Condition, Derivation, Layout, Lookup, RuleSet, Step,
};
