//! What every other part needs: places in a text, diagnostics, the lexer, and the limits on input and on work.

pub mod arrange;
pub mod cursor;
pub mod decode;
pub mod diagnostic;
pub mod fuel;
pub mod lexer;
pub mod limits;
pub mod ordered;
pub mod source;
pub mod spelling;

pub use diagnostic::{Diagnostic, Severity};
pub use source::Span;
