//! What each fuzz target requires of an input. The core's tests run these on the seeds.

pub mod lazy;
pub mod link;
pub mod program;
pub mod spec;
