//! Checks functions over lattices for monotonicity and extensionality, and says why.
//!
//! Text goes in and plain serde data comes out. The crate touches no file, clock or thread.
//!
//! ```
//! use warren_core::{Spec, Token};
//!
//! let spec = Spec::new(
//!     "lattice L = chain { low, mid, high }
//!      def falls (x: L): L = if x <= mid then top else bot",
//! );
//! let report = spec.report();
//! let verdict = &report.functions[0].params[0].monotonicity;
//! assert_eq!(verdict.answer.paper, Token::Minus);
//! assert_eq!(verdict.not_monotone.as_ref().unwrap().high["x"], "high");
//! assert_eq!(spec.eval("falls low").unwrap(), "high");
//! ```

#![warn(missing_docs)]

pub mod algorithm;
pub mod analysis;
pub mod derivation;
pub mod diagram;
pub mod editor;
pub mod explain;
pub mod export;
pub mod lazy;
pub mod lesson;
pub mod link;
pub mod report;
pub mod run;
#[cfg(feature = "stages")]
#[doc(hidden)]
pub mod stages;

mod blocks;
mod query;
mod spec;

pub use analysis::ANALYSES;
pub use query::EvalError;
pub use report::{Property, Question, Report};
pub use spec::{Hover, Progress, Spec, Warning};
pub use warren_lattice::Token;
pub use warren_spec::exact::{Budget, Strategy};
pub use warren_text::decode::decode;
pub use warren_text::{Diagnostic, Severity, Span};
