//! Derivations, built on request for one verdict from its solved constraints.

pub use warren_spec::derivation::card;
pub use warren_view::derivation::{
    Bar, Blame, Card, Compared, Comparison, Condition, Derivation, Layout, Lookup, Notation, RuleSet, Step, TokenTable,
};
