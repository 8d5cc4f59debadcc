//! Work is counted in steps, never in time, so that a result is the same on every machine.

/// Why evaluation gave no outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    NeverReturns,
    OutOfSteps,
    /// It needed a free variable that has no value, or recursion where that is ruled out.
    Unknown,
}

/// The steps that are left to some work.
pub struct Fuel(pub u64);

impl Fuel {
    pub fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        let enough = self.0 >= steps;
        self.0 = self.0.saturating_sub(steps);
        if enough { Ok(()) } else { Err(Stop::OutOfSteps) }
    }
}
