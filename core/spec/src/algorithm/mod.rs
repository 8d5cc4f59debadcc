//! The papers' algorithms, step by step, for a definition small enough to follow.
//!
//! The constraints are the engine's own. They are solved here again in the papers' plain way, with every equation
//! applied in every round, which the engine's worklist only speeds up.

mod data;
mod extensionality;
mod monotonicity;

pub use data::*;

use warren_lattice::Property;
use warren_text::diagnostic::{and_list, count};

use crate::program::DefId;
use crate::rules::Rules;

/// The most terms in a definition, with those it is mutually recursive with.
const MAX_TERMS: usize = 250;

/// `None` if the definition is too large to follow.
pub fn run(rules: &mut Rules, def: DefId, param: usize, property: Property) -> Option<Algorithm> {
    match property {
        _ if rules.program.group_terms(def).len() > MAX_TERMS => None,
        Property::Monotonicity => monotonicity::run(rules, def, param),
        Property::Extensionality => extensionality::run(rules, def, param),
    }
}

/// `α₁₂`.
fn subscripted(letter: char, number: usize) -> String {
    let digits = number.to_string();
    [letter]
        .into_iter()
        .chain(digits.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'))))
        .collect()
}

fn rounds(equations: &[Equation], start: &str, values: Vec<Vec<String>>) -> Vec<Round> {
    const MAX_NAMED: usize = 6;
    let round = |(number, now): (usize, &Vec<String>)| {
        let changed: Vec<usize> =
            (0..now.len()).filter(|&at| now[at] != values[number.saturating_sub(1)][at]).collect();
        let names = || and_list(changed.iter().map(|&at| format!("`{}`", equations[at].unknown)).collect());
        let sentence = match changed.len() {
            _ if number == 0 => format!("Every unknown starts at {start}."),
            0 => format!("Round {number} changes nothing, so this is the least solution."),
            1..=MAX_NAMED => {
                format!("Round {number} applies each equation to the values before, and raises {}.", names())
            }
            many => format!(
                "Round {number} applies each equation to the values before, and raises {}.",
                count(many, "unknown")
            ),
        };
        Round { values: now.clone(), changed, sentence }
    };
    values.iter().enumerate().map(round).collect()
}
