//! Derivation trees of any rule system: their data, how they are built, and their layout.

mod build;
mod card;
mod data;
mod layout;

pub use build::{MAX_STEPS, RuleSystem, unfold};
pub use card::{Card, TokenTable};
pub use data::*;
pub use layout::{Bar, Layout};
