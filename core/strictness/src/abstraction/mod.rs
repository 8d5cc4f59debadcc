//! The abstract meaning of a lazy program: one evaluator, under any of four interpretations.

mod bounds;
mod constants;
mod domains;
mod evaluator;
mod function;
mod method;
mod solve;

pub(super) use self::bounds::Scale;
pub(super) use self::domains::{Domains, HEAD_STRICT, Interpretation, Spine};
pub(super) use self::function::Function;
pub(super) use self::method::Method;
pub(super) use self::solve::{Iterate, Meaning, Options, Solution};
