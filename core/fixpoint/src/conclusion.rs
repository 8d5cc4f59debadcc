//! What may be said of the values that solving ends with.

use warren_solver::History;

use crate::plan::Plan;

/// The strongest claim that the facts of a finished run support.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conclusion {
    /// The equations are monotone, every call returns, and each step was exact.
    Least,
    /// The same, except that widening went past the join.
    AboveLeast,
    /// Each value is at or above its right side. Without monotone, total equations there may be no least such.
    Solution,
    /// A number was rounded outward. That enlarges an interval, which in a dual lattice, or after a test on it, can
    /// make a value lower and not higher.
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
}
