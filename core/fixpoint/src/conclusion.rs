//! What may be said of the values that solving ends with.

use crate::Plan;
use crate::engine::History;

/// The strongest claim that the facts of a finished run support.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conclusion {
    /// The equations are monotone, every call returns, and each step was exact.
    Least,
    /// The same, but that widening went past the join.
    AboveLeast,
    /// Each value is at or above its right side. Without monotone, total equations there may be no least such.
    Solution,
    /// A number was rounded. That is upward only in the order of inclusion, which a dual or a test can turn round.
    Rounded,
    /// A widening gave a value that is not above its arguments.
    Unknown,
}

impl Conclusion {
    pub(super) fn of(plan: &Plan, history: &History, has_rounded: bool) -> Conclusion {
        match () {
            () if history.has_undershot => Conclusion::Unknown,
            () if has_rounded => Conclusion::Rounded,
            () if !plan.is_monotone || !plan.is_total => Conclusion::Solution,
            () if history.has_widened => Conclusion::AboveLeast,
            () => Conclusion::Least,
        }
    }

    /// `work` is such as "9 evaluations by FIFO".
    pub(super) fn sentence(self, work: &str, is_certified: bool) -> String {
        match self {
            Conclusion::Least => format!("The least solution is reached in {work}."),
            Conclusion::AboveLeast => {
                format!("Solved in {work}. Widening was used, so the result may lie above the least solution.")
            }
            Conclusion::Solution => format!(
                "Solved in {work}{}: each value is at or above its right side, though perhaps not the least such.",
                if is_certified { "" } else { ", though it is not certified" }
            ),
            Conclusion::Rounded => format!("It settled after {work}, but not with exact numbers."),
            Conclusion::Unknown => format!(
                "It settled after {work}, but the widening once gave less than its arguments, so the result may be unsound."
            ),
        }
    }
}
