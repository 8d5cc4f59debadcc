//! The grammar of the expressions that need no parentheses as an argument, and of patterns.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek};
use nom::multi::{many0, separated_list0, separated_list1};
use nom::sequence::{preceded, terminated};
use warren_lattice::Way;
use warren_text::diagnostic::{count, suggest};
use warren_text::limits::MAX_SCRUTINEES;

use super::ast::{ExprId, ExprKind, Name, RowExpr};
use super::expr::{as_value, value, value_or_test};
use super::functions::{function_table, opens_table};
use super::input::{Input, MISS, Parsed, element, expect, fail, fixed, keyword, member, name, nested, require};
use super::numbers::{literal, opens_interval};
use super::types::type_expr;

const MAP_HINT: &str = "a set is written `{u, v}`, and a map `{i: a, j: b}` or `{i: a, _: b}`";
const MATCH_HINT: &str = "a table is written `match a, b with | neg, _ -> e | _, _ -> e end`";
const PATTERN_HINT: &str = "a pattern is `_`, a constant, or alternatives such as `(neg | pos)`";

pub fn is_numeral(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

/// An atom with any `.1`, `[i]` and `[i := a]` after it.
pub(super) fn postfixed<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    const HINT: &str = "a look-up is written `m[i]`, and an update `m[i := a]`";
    let (mut rest, mut whole) = atom(input)?;
    loop {
        let kind = if rest.is_at(".") {
            let index;
            (rest, index) = component(rest.skip())?;
            ExprKind::Component(as_value(rest, whole)?, index)
        } else if rest.is_at("[") && !opens_interval(rest) && !opens_table(rest) {
            let (key, new);
            (rest, (key, new, _)) =
                (expect("a key's name", HINT, member), opt(preceded(fixed(":="), value)), require("]", HINT))
                    .parse(rest.skip())?;
            let map = as_value(rest, whole)?;
            new.map_or(ExprKind::Lookup(map, key), |value| ExprKind::Update { map, key, value })
        } else {
            return Ok((rest, whole));
        };
        whole = rest.add(input, kind);
    }
}

/// The first lexeme says which kind it can be.
fn atom<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    match input.peek().ok_or(MISS)? {
        next if next.is_name() && input.skip().is_at(".") => alt((qualified, variable)).parse(input),
        next if next.is_name() => variable(input),
        next if next.is("(") => parenthesised(input),
        next if next.is("{") => braced(input, value),
        next if next.is("match") => table(input),
        next if next.is("[") || next.is("-") => alt((|it| function_table(it, value), literal)).parse(input),
        _ => extreme(input),
    }
}

fn component<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, usize> {
    let number = name.map_opt(|it| it.text.parse().ok().filter(|&index| index > 0));
    expect("a component's number", "components count from 1, as in `p.1`; a map is read with `m[i]`", number)(input)
}

fn extreme<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let kind = match input.peek().ok_or(MISS)? {
        next if next.is("bot") => ExprKind::Extreme(Way::Down),
        next if next.is("top") => ExprKind::Extreme(Way::Up),
        next if next.is("∅") => ExprKind::Set(Vec::new()),
        _ => return Err(MISS),
    };
    Ok((input.skip(), input.skip().add(input, kind)))
}

/// `Sign.neg`. Anything else with a dot is a component.
fn qualified<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, (lattice, _, element)) = (name, fixed("."), element).parse(input)?;
    let state = input.state;
    let declared = state.lattice_names.contains(lattice.text);
    let has_value = state.variable(lattice.text).is_some() || state.def_names.contains(lattice.text);
    if (is_numeral(element.text) && (has_value || !declared)) || (has_value && !declared) {
        return Err(MISS);
    }
    if !declared {
        let hint = suggest(lattice.text, state.lattice_names.iter().copied(), "declare it with `lattice`");
        return Err(fail(lattice.span, format!("there is no lattice named `{}`", lattice.text), hint));
    }
    Ok((rest, rest.add(input, ExprKind::Qualified { lattice, element })))
}

fn variable<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, Name { text, .. }) = name(input)?;
    let global = || ExprKind::Global { name: text, nearest: input.state.nearest_variable(text) };
    Ok((rest, rest.add(input, input.state.variable(text).map_or_else(global, ExprKind::Var))))
}

/// `(e)`, `(e: T)` or a tuple.
fn parenthesised<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, first) = preceded(fixed("("), value_or_test).parse(input)?;
    let (rest, (others, annotation)) =
        (many0(preceded(fixed(","), value)), opt(preceded(fixed(":"), type_expr))).parse(rest)?;
    if rest.peek().is_none() {
        return Err(fail(input.here(), "this parenthesis is never closed", "add the `)`"));
    }
    let (rest, _) = require(")", "close the parenthesis")(rest)?;
    let mut whole = first;
    if !others.is_empty() {
        whole = rest.add(input, ExprKind::Tuple([as_value(rest, first)?].into_iter().chain(others).collect()));
    }
    if let Some(annotation) = annotation {
        whole = rest.add(input, ExprKind::Annotated(as_value(rest, whole)?, Box::new(annotation)));
    }
    Ok((rest, whole))
}

/// A set, or a map whose values `entry` parses.
fn braced<'a, 's>(input: Input<'a, 's>, entry: fn(Input<'a, 's>) -> Parsed<'a, 's, ExprId>) -> Parsed<'a, 's, ExprId> {
    let (rest, _) = fixed("{")(input)?;
    let key = || alt((member, fixed("_").map(|span| Name { text: "_", span })));
    let close = || (opt(fixed(",")), expect("`,` or `}`", MAP_HINT, fixed("}")));
    if peek((key(), fixed(":"))).parse(rest).is_err() {
        let (rest, atoms) = terminated(separated_list0(fixed(","), member), close()).parse(rest)?;
        return Ok((rest, rest.add(input, ExprKind::Set(atoms))));
    }
    let entries = separated_list1(fixed(","), (terminated(key(), require(":", MAP_HINT)), entry));
    let (rest, entries) = terminated(entries, close()).parse(rest)?;
    let (defaults, entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(|(key, _)| key.text == "_");
    if let Some((second, _)) = defaults.get(1) {
        return Err(fail(second.span, "this map has two `_` entries", "remove one"));
    }
    Ok((rest, rest.add(input, ExprKind::Map { entries, default: defaults.first().map(|&(_, value)| value) })))
}

fn table<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, scrutinees) = preceded(fixed("match"), separated_list1(fixed(","), value)).parse(input)?;
    if scrutinees.len() > MAX_SCRUTINEES {
        return Err(fail(
            input.here(),
            format!("a `match` can look at {MAX_SCRUTINEES} values at most"),
            "split it into several",
        ));
    }
    let rows = separated_list1(fixed("|"), |it| row(it, scrutinees.len()));
    let (rest, (_, _, rows)) = (require("with", MATCH_HINT), opt(fixed("|")), rows).parse(rest)?;
    if rest.peek().is_none() {
        return Err(fail(input.here(), "this `match` is never closed", "each `match` needs an `end` of its own"));
    }
    let (rest, _) = expect("`|` or `end`", MATCH_HINT, fixed("end"))(rest)?;
    Ok((rest, rest.add(input, ExprKind::Match { scrutinees, rows })))
}

fn row<'a, 's>(input: Input<'a, 's>, columns: usize) -> Parsed<'a, 's, RowExpr> {
    let (rest, patterns) = separated_list1(fixed(","), pattern).parse(input)?;
    let span = rest.since(input);
    let (rest, _) = require("->", PATTERN_HINT)(rest)?;
    if patterns.len() != columns {
        let message = format!(
            "this row has {}, but the `match` looks at {}",
            count(patterns.len(), "pattern"),
            count(columns, "value")
        );
        return Err(fail(span, message, "write one pattern for each value, with `_` for any"));
    }
    let (rest, body) = value(rest)?;
    Ok((rest, RowExpr { patterns, body, patterns_span: span, span: rest.since(input) }))
}

/// The constants that fit, or `None` if anything does.
pub(super) fn pattern<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Option<Vec<ExprId>>> {
    let single = |id| Some(vec![id]);
    let element = |input| name(input).map(|(rest, it)| (rest, rest.add(input, ExprKind::Element(it.text))));
    let constant = alt((
        extreme,
        qualified,
        lifted_constant,
        element,
        |it| function_table(it, constant),
        literal,
        |it| braced(it, constant),
    ));
    nested(
        input,
        expect("a pattern", PATTERN_HINT, alt((fixed("_").map(|_| None), constant.map(single), grouped_pattern))),
    )
}

/// Alternatives, or a tuple of constants.
fn grouped_pattern<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Option<Vec<ExprId>>> {
    let (start, _) = fixed("(")(input)?;
    let (rest, first) = pattern(start)?;
    if fixed(",")(rest).is_ok() {
        let first = only_constant(start, rest, first)?;
        let (rest, others) =
            terminated(many0(preceded(fixed(","), constant)), require(")", PATTERN_HINT)).parse(rest)?;
        return Ok((rest, Some(vec![rest.add(input, ExprKind::Tuple([first].into_iter().chain(others).collect()))])));
    }
    let (rest, others) = terminated(many0(preceded(fixed("|"), pattern)), require(")", PATTERN_HINT)).parse(rest)?;
    let alternatives: Option<Vec<Vec<ExprId>>> = [first].into_iter().chain(others).collect();
    Ok((rest, alternatives.map(|all| all.concat())))
}

fn lifted_constant<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let operand_follows = peek(alt((
        element.map(drop),
        fixed("(").map(drop),
        fixed("{").map(drop),
        fixed("[").map(drop),
        fixed("-").map(drop),
    )));
    let (rest, (_, (), inner)) = (keyword("lift"), operand_follows, constant).parse(input)?;
    Ok((rest, rest.add(input, ExprKind::Lift(inner))))
}

fn constant<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, found) = pattern(input)?;
    Ok((rest, only_constant(input, rest, found)?))
}

fn only_constant<'a, 's>(
    start: Input<'a, 's>,
    end: Input<'a, 's>,
    found: Option<Vec<ExprId>>,
) -> Result<ExprId, nom::Err<super::input::Problem>> {
    match found.as_deref() {
        Some(&[only]) => Ok(only),
        _ => Err(fail(
            end.since(start),
            "inside a tuple or map, a pattern must be one constant",
            "match on the parts instead: `match p.1, p.2 with`",
        )),
    }
}
