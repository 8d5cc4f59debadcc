//! Solving `xᵢ ⊒ fᵢ(x₁, …, xₙ)`, for any kind of value.
//!
//! Every evaluation is a [`Solver::step`]. [`Solver::run`] repeats it with joins, which is enough on finite height.
//! [`Iteration`] repeats it with widening and narrowing, for [`Equations`] whose unknowns are keys that may be found
//! while solving, and whose right-hand sides may contribute to other unknowns.

mod contributions;
mod equations;
mod graph;
mod iteration;
mod on_demand;
mod schedule;
mod solver;
mod strategies;
pub mod unify;
mod update;
mod widening_points;
mod worklist;

#[cfg(test)]
mod tests;

pub use self::equations::{Equations, Sides, Unknowns};
pub use self::graph::{Graph, reverse_postorder};
pub use self::iteration::{Evaluation, Iteration};
pub use self::solver::{Join, Solver, Values, round_robin};
pub use self::strategies::{Agenda, Order};
pub use self::update::{Change, Failure, History, Operator, Phase, Policy};
