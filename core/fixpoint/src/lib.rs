//! Solving equations as a run: what a `system` and an analysis share.
//!
//! `certificate` says whether solving is sure to end, and `plan` reads how it is to be done. `engine` gives the
//! `equations` to the solver, `steps` records what it does, and `conclusion` says what the result is. Only `system`,
//! `iterate`, `spec_lattice`, `certificate` and the choices in `plan` know of specs; the rest takes any [`Lattice`].

mod acceleration;
mod certificate;
mod changes;
mod conclusion;
mod engine;
mod equations;
pub mod iterate;
mod lattice;
mod plan;
mod plot;
mod spec_lattice;
mod steps;
pub mod system;
mod wording;

pub use self::acceleration::Acceleration;
pub use self::certificate::Obligation;
pub use self::conclusion::Conclusion;
pub use self::equations::{Equations, Inputs, Naming};
pub use self::lattice::{Budget, BudgetOf, Lattice, Series, ValueOf};
pub use self::plan::{Listener, Origin, Plan};
pub use self::spec_lattice::SpecLattice;
pub use self::steps::{Trace, Visit};
