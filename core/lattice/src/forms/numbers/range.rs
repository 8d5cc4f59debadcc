//! The values of `flat integers` and `intervals`. Both are ranges of integers, ordered by inclusion: a flat value is
//! empty, a single number or the whole line.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::{Value, Way};

/// One end of a range.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum End {
    MinusInfinity,
    At(BigInt),
    Infinity,
}

impl End {
    pub fn at(number: impl Into<BigInt>) -> End {
        End::At(number.into())
    }

    pub fn finite(&self) -> Option<&BigInt> {
        if let End::At(number) = self { Some(number) } else { None }
    }

    pub(super) fn negated(&self) -> End {
        match self {
            End::MinusInfinity => End::Infinity,
            End::At(number) => End::At(-number),
            End::Infinity => End::MinusInfinity,
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::MinusInfinity => out.write_str("-inf"),
            End::At(number) => number.fmt(out),
            End::Infinity => out.write_str("inf"),
        }
    }
}

impl Value {
    /// The range without a number: ⊥, but for a dual.
    pub const NO_NUMBER: Value = Value::Range(None);

    /// The integers from `low` to `high`, which may be none.
    pub fn range(low: End, high: End) -> Value {
        let has_numbers = low <= high && low != End::Infinity && high != End::MinusInfinity;
        Value::Range(has_numbers.then(|| Rc::new((low, high))))
    }

    pub fn integer(number: BigInt) -> Value {
        Value::range(End::At(number.clone()), End::At(number))
    }

    pub fn all_numbers() -> Value {
        Value::range(End::MinusInfinity, End::Infinity)
    }

    /// The ends of a range. `None` if it is empty, or the value is no range.
    pub fn ends(&self) -> Option<(&End, &End)> {
        if let Value::Range(Some(ends)) = self { Some((&ends.0, &ends.1)) } else { None }
    }

    /// The only number in a range.
    pub fn single(&self) -> Option<&BigInt> {
        self.ends().filter(|(low, high)| low == high)?.0.finite()
    }

    /// Whether this range lies inside another.
    pub fn is_within(&self, other: &Value) -> bool {
        self.ends().is_none_or(|(low, high)| other.ends().is_some_and(|(from, to)| from <= low && high <= to))
    }
}

/// The least value around both ranges (up), or their intersection (down).
pub(super) fn bound(flat: bool, a: &Value, b: &Value, way: Way) -> Value {
    match (a.ends(), b.ends(), way) {
        _ if a.is_within(b) => if way == Way::Up { b } else { a }.clone(),
        _ if b.is_within(a) => if way == Way::Up { a } else { b }.clone(),
        (Some(a), Some(b), Way::Down) => Value::range(a.0.max(b.0).clone(), a.1.min(b.1).clone()),
        (Some(a), Some(b), Way::Up) if !flat => Value::range(a.0.min(b.0).clone(), a.1.max(b.1).clone()),
        _ => Value::all_numbers(),
    }
}

/// Whether `outer` is around `inner`, with no value between them.
pub(super) fn is_next_around(flat: bool, inner: &Value, outer: &Value) -> bool {
    match (inner.ends(), outer.ends()) {
        (_, None) => false,
        (None, _) => outer.single().is_some(),
        _ if flat => inner.single().is_some() && outer.single().is_none(),
        (Some(inner), Some(outer)) => {
            let is_next = |a: &End, b: &End| a.finite().zip(b.finite()).is_some_and(|(a, b)| a + 1 == *b);
            (inner.0 == outer.0 && is_next(inner.1, outer.1)) || (inner.1 == outer.1 && is_next(outer.0, inner.0))
        }
    }
}

/// The text of a range that is neither ⊥ nor ⊤.
pub(super) fn show(flat: bool, value: &Value) -> Option<String> {
    match value.ends()? {
        (End::MinusInfinity, End::Infinity) => None,
        (only, _) if flat => Some(only.to_string()),
        (low, high) => Some(format!("[{low}, {high}]")),
    }
}
