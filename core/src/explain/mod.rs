//! Explanations: how a witness is evaluated, and changes to the text that would mend a verdict.

mod completion;
mod data;
mod evaluations;
mod fixes;
mod tabulation;

pub(crate) use completion::completion;
pub use data::*;
pub(crate) use evaluations::evaluations;
pub(crate) use fixes::{Candidate, candidates};
pub(crate) use tabulation::Tabulation;

use crate::lattice::Value;

/// Every way to take one value from each list, the last running fastest, unless there are more than `limit`.
fn combinations(choices: &[Vec<Value>], limit: u64) -> Option<Vec<Vec<Value>>> {
    choices.iter().try_fold(vec![Vec::new()], |shorter: Vec<Vec<Value>>, next| {
        let longer =
            shorter.iter().flat_map(|start| next.iter().map(move |it| [start, std::slice::from_ref(it)].concat()));
        ((shorter.len() * next.len()) as u64 <= limit).then(|| longer.collect())
    })
}
