//! How an exact verdict was reached, or why there is none, in words.

use crate::exact::Method;

impl Method {
    /// Ends "`f` is monotone in `x`: …" or "The rules do not prove `f` monotone in `x`, and …".
    pub(super) fn clause(self) -> String {
        match self {
            Method::Pending => "the search for a counterexample has not finished".to_owned(),
            Method::Enumerated(1) => "its one input was tried".to_owned(),
            Method::Enumerated(count) => format!("all {count} inputs were tried"),
            Method::Solved { unrolled: None } => "a SAT solver showed that no input is a counterexample".to_owned(),
            Method::Solved { unrolled: Some(depth) } => format!(
                "a SAT solver showed that no input is a counterexample, and that unrolling its recursion {depth} deep \
                 covers every call that returns"
            ),
            Method::RulesAndWitnesses => {
                "the rules prove all that holds, and counterexamples refute the rest".to_owned()
            }
            Method::NoCallReturns => "only a call that returns could be a counterexample".to_owned(),
            Method::TakesFunctions => "the answer may depend on the functions it is given".to_owned(),
            Method::Infinite => {
                "the inputs tried hold no counterexample, but no search can be complete on an infinite lattice"
                    .to_owned()
            }
            Method::Functions => {
                "not every input could be tried, and the SAT solver does not take function lattices or `lfp`".to_owned()
            }
            Method::OutOfSteps => "the search for a counterexample ran out of budget; a larger one may help".to_owned(),
            Method::TooDeep(depth) => format!(
                "the budget ran out while unrolling its recursion, which goes more than {depth} deep; a larger one may \
                 help"
            ),
            Method::TooLarge { unrolled: None } => {
                "it is too large to try every input or to give to a SAT solver, whatever the budget".to_owned()
            }
            Method::TooLarge { unrolled: Some(depth) } => format!(
                "its recursion goes more than {depth} deep, and is too large to unroll further, whatever the budget"
            ),
        }
    }
}
