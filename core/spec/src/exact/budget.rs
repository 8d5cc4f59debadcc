//! How much work exact verdicts may take, in steps.

use warren_lattice::encoding::Unencodable;

use serde::{Deserialize, Serialize};

/// How hard to try for exact verdicts, as a multiple of the usual effort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Budget(pub u32);

impl Default for Budget {
    fn default() -> Budget {
        Budget(1)
    }
}

pub(super) struct Steps {
    pub left: u64,
}

/// Why work on a circuit ended without an answer.
#[derive(Clone, Copy, Debug)]
pub(super) enum Halt {
    OutOfSteps,
    /// It would take too much memory, whatever the budget.
    TooLarge,
    /// It would need values of an infinite lattice.
    Infinite,
    /// It would need a function lattice or an `lfp`, which have no circuits.
    Functions,
}

impl From<Unencodable> for Halt {
    fn from(reason: Unencodable) -> Halt {
        match reason {
            Unencodable::OutOfSteps => Halt::OutOfSteps,
            Unencodable::TooLarge => Halt::TooLarge,
            Unencodable::Infinite => Halt::Infinite,
            Unencodable::Functions => Halt::Functions,
        }
    }
}

impl Steps {
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        let enough = self.left >= steps;
        self.left = self.left.saturating_sub(steps);
        if enough { Ok(()) } else { Err(Halt::OutOfSteps) }
    }

    /// Lets `work` spend at most one of so many equal shares.
    pub fn with_share<T>(&mut self, shares: u64, work: impl FnOnce(&mut Steps) -> T) -> T {
        let kept = self.limit_to(self.left / shares);
        let outcome = work(self);
        self.left += kept;
        outcome
    }

    /// Takes away the steps above `limit`, and says how many those were.
    pub fn limit_to(&mut self, limit: u64) -> u64 {
        let excess = self.left.saturating_sub(limit);
        self.left -= excess;
        excess
    }
}
