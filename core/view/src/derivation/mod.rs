//! Derivation trees, and where their steps stand.

mod data;
mod layout;

pub use data::*;
pub use layout::{Bar, Layout};
