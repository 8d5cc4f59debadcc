//! Sentences held against models that share no code with the core. `docs/claims.md` lists them.

mod certificates;
mod connections;
mod effects;
mod fixes;
mod iteration;
mod long_values;
mod subjects;
mod termination;

use std::collections::BTreeMap;

/// How often each claim was met, so that a test cannot pass by meeting none.
#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    /// Whether the text makes the claim.
    fn says(&mut self, text: &str, claim: &'static str) -> bool {
        *self.0.entry(claim).or_default() += usize::from(text.contains(claim));
        text.contains(claim)
    }

    #[track_caller]
    fn met_each(&self, at_least: usize) {
        println!("{self:?}");
        assert!(!self.0.is_empty() && self.0.values().all(|&count| count >= at_least), "{self:?}");
    }
}

/// The code that follows some words of a sentence.
fn code_after<'a>(text: &'a str, words: &str) -> &'a str {
    text.split_once(words).unwrap().1.split('`').nth(1).unwrap()
}
