//! `+`, `-`, `*` and `/` on ranges. Each gives the least value that holds every result, and so is monotone.

use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};
use warren_text::arrange::Arrange;
use warren_text::limits::MAX_DIGITS;

use super::range;
use crate::{End, Form, LatticeId, Lattices, Value, Way};

static LARGEST: LazyLock<BigInt> = LazyLock::new(|| BigInt::from(10).pow(MAX_DIGITS as u32) - 1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// Truncates toward zero, and `x / 0 = 0`.
    Divide,
}

impl Arithmetic {
    pub fn symbol(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide => "/",
        }
    }
}

impl Lattices {
    /// The result, and whether it had too many digits and was rounded outward.
    pub fn calculate(&self, id: LatticeId, operation: Arithmetic, a: &Value, b: &Value) -> (Value, bool) {
        let flat = matches!(self.form(id), Form::Numbers(numbers) if numbers.flat);
        let Some((left, right)) = a.ends().zip(b.ends()) else { return (Value::NO_NUMBER, false) };
        if flat && (a.single().is_none() || b.single().is_none()) {
            return (Value::all_numbers(), false);
        }
        let exact = match operation {
            Arithmetic::Add => Value::range(sum(left.0, right.0), sum(left.1, right.1)),
            Arithmetic::Subtract => Value::range(sum(left.0, &right.1.negated()), sum(left.1, &right.0.negated())),
            Arithmetic::Multiply => corners(left, right, product),
            Arithmetic::Divide => quotients(left, b),
        };
        match exact.ends() {
            Some((low, high)) if low.is_too_long() || high.is_too_long() => {
                let rounded = Value::range(rounded_up(&low.negated()).negated(), rounded_up(high));
                (if flat { Value::all_numbers() } else { rounded }, true)
            }
            _ => (exact, false),
        }
    }
}

impl End {
    /// Whether it has more digits than a number may.
    pub fn is_too_long(&self) -> bool {
        self.finite().is_some_and(|number| number.magnitude() > LARGEST.magnitude())
    }

    fn sign(&self) -> Sign {
        match self {
            End::MinusInfinity => Sign::Minus,
            End::At(number) => number.sign(),
            End::Infinity => Sign::Plus,
        }
    }
}

fn rounded_up(end: &End) -> End {
    match end.sign() {
        _ if !end.is_too_long() => end.clone(),
        Sign::Plus => End::Infinity,
        _ => End::At(-&*LARGEST),
    }
}

/// Of two lower ends or two upper ends, so opposite infinities never meet.
fn sum(a: &End, b: &End) -> End {
    match (a, b) {
        (End::At(a), End::At(b)) => End::At(a + b),
        (End::At(_), infinite) | (infinite, _) => infinite.clone(),
    }
}

fn product(a: &End, b: &End) -> End {
    match (a, b, a.sign() * b.sign()) {
        (End::At(a), End::At(b), _) => End::At(a * b),
        (.., Sign::Minus) => End::MinusInfinity,
        (.., Sign::NoSign) => End::at(0),
        (.., Sign::Plus) => End::Infinity,
    }
}

/// The divisor is not 0. Any number over a large enough one is 0.
fn quotient(a: &End, b: &End) -> End {
    match (a, b) {
        (End::At(a), End::At(b)) => End::At(a / b),
        (_, End::At(_)) => product(a, b),
        _ => End::at(0),
    }
}

/// A quotient moves one way with each side only while the divisor keeps its sign.
fn quotients(dividend: (&End, &End), divisor: &Value) -> Value {
    let zero = Value::integer(BigInt::ZERO);
    let by_zero = if zero.is_within(divisor) { zero } else { Value::NO_NUMBER };
    let signs = [Value::range(End::MinusInfinity, End::at(-1)), Value::range(End::at(1), End::Infinity)];
    signs.iter().fold(by_zero, |all, sign| match range::bound(false, divisor, sign, Way::Down).ends() {
        Some(part) => range::bound(false, &all, &corners(dividend, part, quotient), Way::Up),
        None => all,
    })
}

/// The range of an operation whose extremes lie at the ends of its operands.
fn corners(a: (&End, &End), b: (&End, &End), operation: fn(&End, &End) -> End) -> Value {
    let mut results = [operation(a.0, b.0), operation(a.0, b.1), operation(a.1, b.0), operation(a.1, b.1)];
    results.arrange();
    let [least, .., greatest] = results;
    Value::range(least, greatest)
}
