//! Strictness and its relatives, for programs in a small lazy language.
//!
//! ```
//! use warren_core::lazy::Lazy;
//! use warren_core::run::{Kind, Request};
//!
//! let program = Lazy::new("f x y z = if x then y else z").unwrap();
//! let found = program.analyse(&Request::new(Kind::Strictness, "program")).unwrap();
//! assert_eq!(found.functions[0].strict, ["x"]);
//! assert_eq!(found.functions[0].jointly, [["y", "z"]]);
//! ```

pub use warren_strictness::{Findings, FunctionFindings, Lazy, Properties, TableRow};
