//! The built-in widening and narrowing, part by part. Where the height is finite they are the join and the meet.

use num_bigint::BigInt;

use crate::forms::{LatticeForm, dispatch};
use crate::{LatticeId, Lattices, Value, Way};

#[derive(Clone, Copy)]
pub(crate) enum Acceleration<'a> {
    Widen { thresholds: &'a [BigInt] },
    Narrow { limit: Option<&'a BigInt> },
}

impl Acceleration<'_> {
    /// Up for a widening, which stands in for a join. Down for a narrowing, which stands in for a meet.
    pub fn way(self) -> Way {
        if let Acceleration::Widen { .. } = self { Way::Up } else { Way::Down }
    }
}

impl Lattices {
    /// An upper bound of both values, by which any sequence stabilises. `thresholds` must be sorted.
    pub fn widen(&self, id: LatticeId, old: &Value, new: &Value, thresholds: &[BigInt]) -> Value {
        self.accelerate(id, old, new, Acceleration::Widen { thresholds })
    }

    /// A value between `old ⊓ new` and `old`, by which any sequence stabilises. Without a limit only infinite ends
    /// are refined; with one, all but the finite end of a half-line that has passed it.
    pub fn narrow(&self, id: LatticeId, old: &Value, new: &Value, limit: Option<&BigInt>) -> Value {
        self.accelerate(id, old, new, Acceleration::Narrow { limit })
    }

    pub(crate) fn accelerate(&self, id: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        if self.facts(id).has_finite_height {
            return self.bound(id, old, new, how.way());
        }
        dispatch!(self.form(id), form => form.accelerate(self, id, old, new, how))
    }
}
