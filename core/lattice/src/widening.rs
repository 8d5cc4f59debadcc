//! The built-in widening and narrowing, part by part. Where the height is finite they are the join and the meet.

use num_bigint::BigInt;

use crate::{End, Form, LatticeId, Lattices, Value, Way};

/// Of an old range, the join or meet of it and a new one, and whether the order is the dual.
type OnIntervals<'a> = &'a dyn Fn(&Value, Value, bool) -> Value;

impl Lattices {
    /// An upper bound of both values, by which any sequence stabilises. `thresholds` must be sorted.
    pub fn widen(&self, id: LatticeId, old: &Value, new: &Value, thresholds: &[BigInt]) -> Value {
        let up = |end: &End| {
            let next = thresholds.get(thresholds.partition_point(|it| end.finite().is_none_or(|end| it < end)));
            next.cloned().map_or(End::Infinity, End::At)
        };
        let down = |end: &End| {
            let below = &thresholds[..thresholds.partition_point(|it| end.finite().is_some_and(|end| it <= end))];
            below.last().cloned().map_or(End::MinusInfinity, End::At)
        };
        self.by_intervals(id, old, new, Way::Up, &|old, joined, dual| match (old.ends(), joined.ends()) {
            (Some((from, to)), Some((low, high))) if !dual => Value::range(
                if low == from { low.clone() } else { down(low) },
                if high == to { high.clone() } else { up(high) },
            ),
            // Rising in the dual is shrinking. An infinite end becomes finite only once.
            (Some((from, to)), Some((low, high))) => Value::range(
                if low == from || from.finite().is_none() { low.clone() } else { up(low) },
                if high == to || to.finite().is_none() { high.clone() } else { down(high) },
            ),
            _ => joined,
        })
    }

    /// A value between `old ⊓ new` and `old`, by which any sequence stabilises. Without a limit only infinite ends
    /// are refined; with one, all but the finite end of a half-line that has passed it.
    pub fn narrow(&self, id: LatticeId, old: &Value, new: &Value, limit: Option<&BigInt>) -> Value {
        self.by_intervals(id, old, new, Way::Down, &|old, met, dual| {
            let Some(((from, to), (low, high))) = old.ends().zip(met.ends()) else { return met };
            let (keeps_low, keeps_high) = match limit {
                // Falling in the dual is growing, which any interval can do for ever.
                _ if dual => (true, true),
                None => (from.finite().is_some(), to.finite().is_some()),
                Some(limit) => (
                    *high == End::Infinity && low.finite().is_some_and(|low| low > limit),
                    *low == End::MinusInfinity && high.finite().is_some_and(|high| -high > *limit),
                ),
            };
            Value::range(if keeps_low { from } else { low }.clone(), if keeps_high { to } else { high }.clone())
        })
    }

    /// The join or meet, with each interval in it adjusted.
    fn by_intervals(&self, id: LatticeId, old: &Value, new: &Value, way: Way, adjust: OnIntervals<'_>) -> Value {
        match (self.form(id), old, new) {
            _ if self.facts(id).has_finite_height => self.bound(id, old, new, way),
            (Form::Numbers { dual, .. }, ..) => adjust(old, self.bound(id, old, new, way), *dual),
            (Form::Parts { factors, .. }, ..) => {
                let pairs = factors.iter().zip(old.parts().iter().zip(new.parts()));
                Value::Parts(
                    pairs.map(|(&factor, (old, new))| self.by_intervals(factor, old, new, way, adjust)).collect(),
                )
            }
            // Widening is not monotone, so each row is then raised to those below it. Narrowing keeps the old table
            // unless the new one is monotone.
            (Form::Functions { to, rows, .. }, ..) => {
                let pairs = old.parts().iter().zip(new.parts());
                let mut table: Vec<Value> =
                    pairs.map(|(old, new)| self.by_intervals(*to, old, new, way, adjust)).collect();
                if way == Way::Down && self.descent(id, &table).is_some() {
                    return old.clone();
                }
                for &row in &rows.rising {
                    for lower in self.next_rows(id, row, Way::Down) {
                        table[row] = self.bound(*to, &table[row], &table[lower], Way::Up);
                    }
                }
                Value::Parts(table.into())
            }
            (Form::Lift { inner, .. }, Value::Lifted(old), Value::Lifted(new)) => {
                self.by_intervals(*inner, old, new, way, adjust).lifted()
            }
            _ => self.bound(id, old, new, way),
        }
    }
}
