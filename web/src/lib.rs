//! The parts of the page that need no browser, so that `cargo test` can run them.
//!
//! The page itself is the `page` binary, and checking runs in the `worker` binary.

#![warn(missing_docs)]

pub mod answers;
pub mod areas;
pub mod assist;
pub mod backup;
pub mod drafts;
pub mod exhibits;
pub mod gallery;
pub mod glossary;
pub mod languages;
pub mod lessons;
pub mod links;
pub mod listing;
pub mod manual;
pub mod offsets;
#[cfg(feature = "browser")]
pub mod parts;
pub mod proof;
pub mod prose;
pub mod protocol;
pub mod service;
pub mod texts;
pub mod throttle;
pub mod walk;
pub mod work;
