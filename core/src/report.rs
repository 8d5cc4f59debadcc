//! The verdicts on a spec, as plain data. Serialised, a [`Report`] is the command line's JSON.
//!
//! In every sentence, code stands between backticks.

pub use warren_lattice::Property;
pub use warren_spec::report::{
    Answer, AssertionReport, Effect, Extensionality, Fixed, FunctionReport, InputPair, Inputs, LatticeReport,
    Monotonicity, ParamReport, Report, Status, Termination,
};
pub use warren_view::Question;
