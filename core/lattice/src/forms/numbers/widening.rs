//! The built-in widening and narrowing of one interval.

use num_bigint::BigInt;

use crate::{End, Value};

/// `joined` is the join of the old interval and the new one.
pub(super) fn widen(old: &Value, joined: Value, dual: bool, thresholds: &[BigInt]) -> Value {
    let up = |end: &End| {
        let next = thresholds.get(thresholds.partition_point(|it| end.finite().is_none_or(|end| it < end)));
        next.cloned().map_or(End::Infinity, End::At)
    };
    let down = |end: &End| {
        let below = &thresholds[..thresholds.partition_point(|it| end.finite().is_some_and(|end| it <= end))];
        below.last().cloned().map_or(End::MinusInfinity, End::At)
    };
    match (old.ends(), joined.ends()) {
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
    }
}

/// `met` is the meet of the old interval and the new one.
pub(super) fn narrow(old: &Value, met: Value, dual: bool, limit: Option<&BigInt>) -> Value {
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
}
