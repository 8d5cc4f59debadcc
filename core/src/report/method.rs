//! How an exact verdict was reached, or why there is none, in words.

use crate::exact::Method;

impl Method {
    /// Ends "`f` is monotone in `x`: …" or "The rules do not prove `f` monotone in `x`, and …".
    pub(super) fn clause(self) -> String {
        match self {
            Method::Pending => "the search for a counterexample has not finished".to_owned(),
            Method::Enumerated(1) => "its one input was tried".to_owned(),
            Method::Enumerated(count) => format!("all {count} inputs were tried"),
            Method::TakesFunctions => "the answer may depend on the functions it is given".to_owned(),
            Method::TooManyInputs => "it has too many inputs to try them all".to_owned(),
            Method::OutOfSteps => "the search for a counterexample ran out of budget".to_owned(),
        }
    }
}
