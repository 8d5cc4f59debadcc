//! The papers' algorithms, step by step, for a definition small enough to follow.

pub use warren_spec::algorithm::{Algorithm, Equation, Line, Phase, Round};
