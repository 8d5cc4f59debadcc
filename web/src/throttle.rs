//! Limits how often a worker posts a message.

/// Lets a burst of messages through, and after that one in each interval.
///
/// Progress is announced before the work, so a plain rate limit would drop just the message that names a slow
/// definition after a few quick ones.
pub struct Throttle {
    burst: f64,
    interval: f64,
    credit: f64,
    asked: f64,
}

impl Throttle {
    /// Times are in milliseconds.
    pub fn new(burst: u32, interval: f64, now: f64) -> Throttle {
        Throttle { burst: burst.into(), interval, credit: burst.into(), asked: now }
    }

    /// Whether a message may go now. If so, it is counted.
    pub fn allows(&mut self, now: f64) -> bool {
        self.credit = (self.credit + (now - self.asked).max(0.0) / self.interval).min(self.burst);
        self.asked = now;
        let allowed = self.credit >= 1.0;
        self.credit -= f64::from(allowed);
        allowed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_passes_and_then_one_in_each_interval() {
        let mut throttle = Throttle::new(2, 100.0, 0.0);
        let allowed = [0.0, 0.0, 0.0, 50.0, 100.0, 100.0, 900.0, 900.0, 900.0].map(|now| throttle.allows(now));
        assert_eq!(allowed, [true, true, false, false, true, false, true, true, false]);
    }
}
