//! Frontiers: a monotone function, found and kept by the points at which its result changes.

mod search;
mod steps;

pub use self::search::{Frontiers, Oracle, Point, Search, Space};
pub use self::steps::add_steps;
