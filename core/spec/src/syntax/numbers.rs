//! The grammar of negative numbers, intervals, `widen` and `narrow`. A plain numeral is a name until it is typed.

use std::rc::Rc;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use nom::multi::separated_list0;
use nom::sequence::delimited;
use num_bigint::BigInt;
use warren_lattice::{End, Value, Way};
use warren_text::Diagnostic;
use warren_text::arrange::Arrange;
use warren_text::lexer::Kind;
use warren_text::limits::MAX_DIGITS;

use super::ast::{ExprId, ExprKind, Name};
use super::atom::{is_numeral, postfixed};
use super::expr::as_value;
use super::input::{Input, MISS, Parsed, Problem, expect, fail, fixed, keyword, name, require};
use crate::program::Operator;

const INTERVAL_HINT: &str = "an interval is written `[0, 5]`, `[-inf, 5]` or `[0, inf]`";
pub const WIDEN_HINT: &str = "write `widen a b`, or with thresholds `widen {3, 5} a b` or `widen constants a b`";
pub const NARROW_HINT: &str = "write `narrow a b`, or with one limit that is not negative, `narrow {3} a b`";

/// The number that a numeral stands for.
pub fn number(numeral: Name<'_>) -> Result<BigInt, Diagnostic> {
    let digits = numeral.text.trim_start_matches('0');
    if digits.len() > MAX_DIGITS {
        let message = format!("this number has more than {MAX_DIGITS} digits");
        return Err(Diagnostic::error(numeral.span, message, "for no bound at all, write `inf` in an interval"));
    }
    Ok(digits.parse().unwrap_or_default())
}

/// `-3` or `[0, 5]`. Inlined, it would take stack at every level of brackets.
#[inline(never)]
pub(super) fn literal<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, kind) = alt((negative, interval)).parse(input)?;
    Ok((rest, rest.add(input, kind)))
}

/// Whether a `[` here opens an interval rather than a look-up.
pub(super) fn opens_interval(input: Input<'_, '_>) -> bool {
    let sign = alt((fixed("-"), fixed("+"), fixed("∞"))).map(drop);
    (fixed("["), alt((sign, (name, fixed(",")).map(drop)))).parse(input).is_ok()
}

/// `f -3` passes a number, while `x - 3` and `x-3` subtract.
fn negative<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprKind<'s>> {
    let (_, (minus, digits)) = (fixed("-"), numeral).parse(input)?;
    let touches_operand = input.previous().is_some_and(|it| {
        it.span.end == minus.start
            && matches!(it.kind, Kind::Name | Kind::Fixed(")" | "]" | "}" | "bot" | "top" | "end" | "∅"))
    });
    let is_taken = input.state.def_names.contains(digits.text) || input.state.lattice_names.contains(digits.text);
    if minus.end != digits.span.start || touches_operand || is_taken {
        return Err(MISS);
    }
    integer.map(ExprKind::Negative).parse(input)
}

fn interval<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprKind<'s>> {
    let end = || expect("a number or `inf`", INTERVAL_HINT, end);
    let (rest, (_, low, _, high, _)) =
        (fixed("["), end(), require(",", INTERVAL_HINT), end(), require("]", INTERVAL_HINT)).parse(input)?;
    let range = Value::range(low, high);
    if range == Value::NO_NUMBER {
        let hint = "write the lower end first; the empty interval is `bot`";
        return Err(fail(rest.since(input), "this interval holds no number", hint));
    }
    Ok((rest, ExprKind::Interval(range)))
}

fn end<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, End> {
    let infinity = || alt((keyword("inf"), fixed("∞")));
    alt((
        integer.map(End::At),
        (fixed("-"), infinity()).map(|_| End::MinusInfinity),
        (opt(fixed("+")), infinity()).map(|_| End::Infinity),
    ))
    .parse(input)
}

fn numeral<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Name<'s>> {
    verify(name, |it| is_numeral(it.text)).parse(input)
}

fn integer<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, BigInt> {
    let (rest, (minus, digits)) = (opt(fixed("-")), numeral).parse(input)?;
    let size = number(digits).map_err(|error| nom::Err::Failure(Problem(Some(Box::new(error)))))?;
    Ok((rest, if minus.is_some() { -size } else { size }))
}

/// `widen a b` (going up) or `narrow a b`, with any thresholds before the operands.
#[inline(never)]
pub(super) fn acceleration<'a, 's>(input: Input<'a, 's>, way: Way) -> Parsed<'a, 's, ExprId> {
    let (start, widens) = (input.skip(), way == Way::Up);
    let hint = if widens { WIDEN_HINT } else { NARROW_HINT };
    let listed = delimited(fixed("{"), separated_list0(fixed(","), integer), fixed("}")).map(Some);
    let constants = verify(keyword("constants"), |_| !input.state.is_taken("constants")).map(|_| None);
    let (operands, mut setting) = opt(alt((listed, constants))).parse(start)?;
    let (rest, mut old) = match setting {
        Some(_) => expect("a value", hint, postfixed)(operands)?,
        None => postfixed(operands)?,
    };
    let (rest, new) = match opt(postfixed).parse(rest)? {
        (rest, Some(new)) => (rest, new),
        // What looked like thresholds is the first of two sets.
        (rest, None) if setting.take().is_some() => (rest, std::mem::replace(&mut old, postfixed(start)?.1)),
        (rest, None) => return Err(rest.expected("a second value", hint)),
    };
    let operator = match (widens, setting) {
        (true, None) => Operator::Widen(Rc::new([])),
        (true, Some(None)) => Operator::WidenToConstants,
        (true, Some(Some(mut thresholds))) => {
            thresholds.arrange();
            Operator::Widen(thresholds.into())
        }
        (false, None) => Operator::Narrow(None),
        (false, Some(Some(mut limit))) if limit.len() == 1 && limit[0] >= BigInt::ZERO => {
            Operator::Narrow(limit.pop().map(Rc::new))
        }
        (false, Some(_)) => return Err(fail(operands.since(start), "this is no limit for a narrowing", hint)),
    };
    Ok((rest, rest.add(input, ExprKind::Operate(operator, as_value(rest, old)?, as_value(rest, new)?))))
}
