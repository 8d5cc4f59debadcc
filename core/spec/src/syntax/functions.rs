//! The grammar of tables, `[a -> b, _ -> c]`, and of `lfp`.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::delimited;

use super::ast::{ExprId, ExprKind, Name, RowExpr};
use super::atom::pattern;
use super::expr::{argument, as_value};
use super::input::{Input, MISS, Parsed, expect, fixed, require};

const TABLE_HINT: &str = "a function's table is written `[bot -> a, (x | y) -> b, _ -> top]`";

/// Whether a `[` here opens a table: an arrow ends its first pattern.
pub(super) fn opens_table(input: Input<'_, '_>) -> bool {
    let Ok((inside, _)) = fixed("[")(input) else { return false };
    let mut open = 0u32;
    let end = inside.remaining().iter().find(|it| {
        let is_any = |symbols: &[&str]| symbols.iter().any(|symbol| it.is(symbol));
        let ends = open == 0 && is_any(&["->", ",", ":=", "]"]);
        open = (open + u32::from(is_any(&["(", "[", "{"]))).saturating_sub(u32::from(is_any(&[")", "]", "}"])));
        ends
    });
    end.is_some_and(|it| it.is("->"))
}

/// A table whose results `entry` parses, as `\x. match x with …`. Inlined, it would take stack at every level of
/// brackets.
#[inline(never)]
pub(super) fn function_table<'a, 's>(
    input: Input<'a, 's>,
    entry: fn(Input<'a, 's>) -> Parsed<'a, 's, ExprId>,
) -> Parsed<'a, 's, ExprId> {
    if !opens_table(input) {
        return Err(MISS);
    }
    let row = |start: Input<'a, 's>| {
        if fixed("]")(start).is_ok() {
            return Err(MISS);
        }
        let (arrow, constants) = pattern(start)?;
        let (rest, body) = entry(require("->", TABLE_HINT)(arrow)?.0)?;
        Ok((
            rest,
            RowExpr { patterns: vec![constants], body, patterns_span: arrow.since(start), span: rest.since(start) },
        ))
    };
    // The variable comes before the rows, as in a `match`, and gets its place once the table's end is known.
    let var = input.state.declare(Name { text: "arg", span: input.here() }, None);
    let scrutinee = fixed("[")(input)?.0.add(input, ExprKind::Var(var));
    let close = (opt(fixed(",")), expect("`,` or `]`", TABLE_HINT, fixed("]")));
    let (rest, rows) = delimited(fixed("["), separated_list1(fixed(","), row), close).parse(input)?;
    let body = rest.add(input, ExprKind::Match { scrutinees: vec![scrutinee], rows });
    let function = rest.add(input, ExprKind::Lambda(var, body));
    let whole = rest.add(input, ExprKind::Table(function));
    let mut ast = input.state.ast.borrow_mut();
    (ast.binders[var.index()].name.span, ast.uses_functions) = (rest.since(input), true);
    Ok((rest, whole))
}

/// `lfp f`.
#[inline(never)]
pub(super) fn least_fixed_point<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, function) = argument(input.skip())?;
    input.state.ast.borrow_mut().uses_functions = true;
    Ok((rest, rest.add(input, ExprKind::Lfp(as_value(rest, function)?))))
}
