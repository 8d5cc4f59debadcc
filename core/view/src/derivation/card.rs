//! A rule's card: its schema, what it means, and how it departs from its source.

use serde::{Deserialize, Serialize};
use warren_lattice::Token;

/// A rule in general.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Card {
    /// Its name.
    pub rule: String,
    /// Whose it is: a paper's, one in a paper's style, or Warren's own.
    pub origin: String,
    /// What stands above the bar.
    pub premises: Vec<String>,
    /// What stands below it.
    pub conclusion: String,
    /// What it means.
    pub sentence: String,
    /// The tables that its [`Lookup`](super::Lookup)s name.
    pub tables: Vec<TokenTable>,
    /// How the printed rule was wrong, and what is done instead.
    pub repairs: Vec<String>,
}

/// An operation on two tokens.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TokenTable {
    /// As in [`Lookup::table`](super::Lookup::table).
    pub name: String,
    /// What the rows and the columns stand for.
    pub caption: String,
    /// The left operands.
    pub rows: Vec<Token>,
    /// The right operands.
    pub columns: Vec<Token>,
    /// By row, then column.
    pub cells: Vec<Vec<String>>,
}
