//! Infix operators. One loop serves all their levels, so a bracket costs little stack.

use std::rc::Rc;

use warren_lattice::{Arithmetic, Way};

use super::ast::{ExprId, ExprKind};
use super::input::{Input, Parsed, Problem};
use crate::program::Operator;

/// Each symbol with how tightly it binds.
pub(super) const CONNECTIVES: [(&str, u8); 2] = [("or", 1), ("and", 2)];
pub(super) const OPERATORS: [(&str, u8); 7] =
    [("\\/", 1), ("∇", 1), ("/\\", 2), ("+", 3), ("-", 3), ("*", 4), ("/", 4)];

/// Operands joined by any of `symbols`, associating left.
pub(super) fn chain<'a, 's>(
    mut start: Input<'a, 's>,
    symbols: &[(&'static str, u8)],
    operand: fn(Input<'a, 's>) -> Parsed<'a, 's, ExprId>,
    check: fn(Input<'a, 's>, ExprId) -> Result<ExprId, nom::Err<Problem>>,
) -> Parsed<'a, 's, ExprId> {
    // Left sides that wait for their right, each binding tighter than the one before.
    let mut waiting: Vec<(Input<'a, 's>, ExprId, (&str, u8))> = Vec::new();
    loop {
        let (rest, mut right) = operand(start)?;
        let next = infix(rest, symbols);
        let level = next.map_or(0, |(_, (_, level))| level);
        while let Some((from, left, (symbol, _))) = waiting.pop_if(|(.., (_, own))| *own >= level) {
            (start, right) = (from, rest.add(from, joined(symbol, check(rest, left)?, check(rest, right)?)));
        }
        let Some((after, symbol)) = next else { return Ok((rest, right)) };
        waiting.push((start, right, symbol));
        start = after;
    }
}

/// The next lexeme, if it is among `symbols`. `//` and `/*` are attempts at a comment, and are left for the error.
fn infix<'a, 's>(input: Input<'a, 's>, symbols: &[(&'static str, u8)]) -> Option<(Input<'a, 's>, (&'static str, u8))> {
    let (next, rest) = (input.peek()?, input.skip());
    let found = *symbols.iter().find(|it| next.is(it.0))?;
    (!next.is("/") || !(rest.is_at("/") || rest.is_at("*"))).then_some((rest, found))
}

fn joined<'s>(symbol: &str, left: ExprId, right: ExprId) -> ExprKind<'s> {
    let arithmetic = |operation| ExprKind::Operate(Operator::Arithmetic(operation), left, right);
    match symbol {
        "or" => ExprKind::Connect(Way::Up, left, right),
        "and" => ExprKind::Connect(Way::Down, left, right),
        "\\/" => ExprKind::Bound(Way::Up, left, right),
        "/\\" => ExprKind::Bound(Way::Down, left, right),
        "∇" => ExprKind::Operate(Operator::Widen(Rc::new([])), left, right),
        "-" => ExprKind::Difference(left, right),
        "+" => arithmetic(Arithmetic::Add),
        "*" => arithmetic(Arithmetic::Multiply),
        _ => arithmetic(Arithmetic::Divide),
    }
}
