//! Checks functions over lattices for monotonicity and extensionality, and says why.

#![warn(missing_docs)]

pub mod derivation;
pub mod diagram;
pub mod link;
pub mod report;

mod diagnostic;
mod lattice;
mod limits;
mod source;
mod token;

pub use diagnostic::{Diagnostic, Severity};
pub use report::{Property, Question, Report};
pub use source::Span;
pub use token::Token;
