//! Frontiers: a monotone function, found and kept by the points at which its result changes.

mod definition;
mod search;
mod story;

pub(crate) use self::definition::{offers, run};
pub(crate) use self::search::{Frontiers, Oracle, Point, Search, Space};
pub(crate) use self::story::tell;
