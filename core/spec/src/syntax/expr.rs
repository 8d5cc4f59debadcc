//! The grammar of expressions and tests, loosest first.
//!
//! Tests and values share one grammar, so a parenthesis never needs a second look; which is which is checked
//! as each node is built.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, many1};
use nom::sequence::{delimited, preceded, terminated};
use warren_lattice::Way;

use super::ast::{ExprId, ExprKind, TypeExpr, TypeKind};
use super::atom::{is_numeral, postfixed};
use super::functions::least_fixed_point;
use super::infix::{CONNECTIVES, OPERATORS, chain};
use super::input::{Input, MISS, Parsed, Problem, expect, fail, fixed, keyword, name, nested, require};
use super::numbers::acceleration;
use super::types::type_expr;
use crate::program::{Relation, VarId};

const IF_HINT: &str = "a branch is written `if a <= b then c else d`";
const LET_HINT: &str = "a local name is written `let x = a in e`";
pub const NOT_RECURSIVE: &str = "`let` is not recursive: write `let f = fix f. \\x. e in …`";
const LAMBDA_HINT: &str = "a function is written `\\x. e`, and a recursive one `fix f. \\x. e`";

/// An expression that has a value.
pub(super) fn value<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, expr) = value_or_test(input)?;
    Ok((rest, as_value(rest, expr)?))
}

/// The test of `assert f a = b`, as a term with a value: `if test then top else bot`, on two points.
pub(super) fn asserted_test<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, test) = value_or_test(input)?;
    let test = as_test(rest, test)?;
    let [then, otherwise] = [Way::Up, Way::Down].map(|way| rest.add(input, ExprKind::Extreme(way)));
    let branching = rest.add(input, ExprKind::If { test, then, otherwise });
    let two_points = TypeExpr { kind: TypeKind::Flat(Vec::new()), span: rest.since(input) };
    Ok((rest, rest.add(input, ExprKind::Annotated(branching, Box::new(two_points)))))
}

/// A construct whose last part runs as far right as it can.
enum Prefix {
    Lambda(VarId),
    Fix(VarId),
    Let(VarId, ExprId),
    If(ExprId, ExprId),
}

/// Prefixes are gathered in a loop, so long chains of `let` and `else if` use no stack.
pub(super) fn value_or_test<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    nested(input, |mut input| {
        let mut pending = Vec::new();
        while let Some((prefix, after_opening)) = prefix_at(input) {
            let (rest, prefixes) = prefix(after_opening)?;
            pending.extend(prefixes.into_iter().map(|prefix| (input, prefix)));
            input = rest;
        }
        let (rest, mut body) = chain(input, &CONNECTIVES, negation, as_test)?;
        for (start, prefix) in pending.into_iter().rev() {
            body = close(start, rest, prefix, body)?;
        }
        Ok((rest, body))
    })
}

type PrefixParser<'a, 's> = fn(Input<'a, 's>) -> Parsed<'a, 's, Vec<Prefix>>;

/// The grammar of the prefix that opens here, if one does, and what follows its opening word.
fn prefix_at<'a, 's>(input: Input<'a, 's>) -> Option<(PrefixParser<'a, 's>, Input<'a, 's>)> {
    let rest = input.skip();
    match input.peek()? {
        next if next.is("\\") => Some((lambda, rest)),
        next if next.is("fix") => Some((fix, rest)),
        next if next.reads("Y") && rest.is_at("\\") => Some((fix, rest.skip())),
        next if next.is("let") => Some((let_in, rest)),
        next if next.is("if") => Some((if_then, rest)),
        _ => None,
    }
}

fn close<'a, 's>(
    start: Input<'a, 's>,
    end: Input<'a, 's>,
    prefix: Prefix,
    body: ExprId,
) -> Result<ExprId, nom::Err<Problem>> {
    let body = as_value(end, body)?;
    if !matches!(prefix, Prefix::If(..)) {
        end.state.leave();
    }
    Ok(end.add(
        start,
        match prefix {
            Prefix::Lambda(var) => ExprKind::Lambda(var, body),
            Prefix::Fix(var) => ExprKind::Fix(var, body),
            Prefix::Let(var, value) => ExprKind::Let { var, value, body },
            Prefix::If(test, then) => ExprKind::If { test, then, otherwise: body },
        },
    ))
}

/// `x y: T = e`, the part that `def` and `let` share, as `\x. \y. (e: T)`. It begins at `start`.
pub(super) fn equation<'a, 's>(
    start: Input<'a, 's>,
    input: Input<'a, 's>,
    hint: &'static str,
) -> Parsed<'a, 's, ExprId> {
    let (rest, params) = many0(binder).parse(input)?;
    params.iter().for_each(|&param| rest.state.enter(param));
    let (body_start, (annotation, _)) = (opt(preceded(fixed(":"), type_expr)), require("=", hint)).parse(rest)?;
    let (rest, mut body) = value(body_start)?;
    if let Some(annotation) = annotation {
        body = rest.add(body_start, ExprKind::Annotated(body, Box::new(annotation)));
    }
    for param in params.into_iter().rev() {
        body = close(start, rest, Prefix::Lambda(param), body)?;
    }
    Ok((rest, body))
}

/// `x`, `_` or `(x: T)`.
fn binder<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, VarId> {
    const HINT: &str = "give each parameter its own parentheses: `(x: L) (y: L)`";
    let variable = || alt((name, fixed("_").map(|span| super::ast::Name { text: "_", span })));
    let annotated = (expect("a parameter's name", HINT, variable()), opt(preceded(fixed(":"), type_expr)));
    let (rest, (name, annotation)) =
        alt((variable().map(|name| (name, None)), delimited(fixed("("), annotated, require(")", HINT))))
            .parse(input)?;
    if is_numeral(name.text) {
        return Err(fail(
            name.span,
            format!("the numeral `{}` cannot name a variable", name.text),
            "to branch on a value, use `match`",
        ));
    }
    Ok((rest, rest.state.declare(name, annotation)))
}

fn lambda<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Vec<Prefix>> {
    let params = expect("a parameter's name", LAMBDA_HINT, many1(binder));
    let (rest, params) = terminated(params, require(".", LAMBDA_HINT)).parse(input)?;
    params.iter().for_each(|&param| rest.state.enter(param));
    Ok((rest, params.into_iter().map(Prefix::Lambda).collect()))
}

fn fix<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Vec<Prefix>> {
    let (rest, var) =
        terminated(expect("the function's name", LAMBDA_HINT, binder), require(".", LAMBDA_HINT)).parse(input)?;
    rest.state.enter(var);
    Ok((rest, vec![Prefix::Fix(var)]))
}

fn let_in<'a, 's>(start: Input<'a, 's>) -> Parsed<'a, 's, Vec<Prefix>> {
    let (rest, var) = expect("a name", LET_HINT, binder)(start)?;
    if keyword("rec")(start).is_ok() && name(rest).is_ok() {
        return Err(fail(start.here(), "there is no `let rec`", NOT_RECURSIVE));
    }
    rest.state.defining.borrow_mut().push(var);
    let (rest, value) = equation(start, rest, LET_HINT)?;
    rest.state.defining.borrow_mut().pop();
    let (rest, _) = require("in", LET_HINT)(rest)?;
    rest.state.enter(var);
    rest.state.ast.borrow_mut().let_values.insert(value, var);
    Ok((rest, vec![Prefix::Let(var, value)]))
}

fn if_then<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Vec<Prefix>> {
    let (rest, test) = value_or_test(input)?;
    let keywords = alt((fixed("then").map(|_| "else"), fixed("?").map(|_| ":")));
    let (rest, separator) = expect("`then`", IF_HINT, keywords)(rest)?;
    let test = as_test(rest, test)?;
    let (rest, (then, _)) = (value, require(separator, IF_HINT)).parse(rest)?;
    Ok((rest, vec![Prefix::If(test, then)]))
}

fn negation<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    if !input.is_at("not") {
        return comparison(input);
    }
    let (rest, test) = nested(input.skip(), negation)?;
    Ok((rest, rest.add(input, ExprKind::Not(as_test(rest, test)?))))
}

fn comparison<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let (rest, left) = chain(input, &OPERATORS, application, as_value)?;
    let Some(relation) = relation_at(rest) else { return Ok((rest, left)) };
    let (rest, right) = chain(rest.skip(), &OPERATORS, application, as_value)?;
    if relation_at(rest).is_some() {
        return Err(fail(
            rest.here(),
            "comparisons cannot be chained",
            rest.about_connectives("write `a <= b and b <= c`"),
        ));
    }
    Ok((rest, rest.add(input, ExprKind::Compare(relation, as_value(rest, left)?, as_value(rest, right)?))))
}

fn relation_at(input: Input<'_, '_>) -> Option<Relation> {
    const RELATIONS: [(&str, Relation); 4] =
        [("<=", Relation::Below), (">=", Relation::Above), ("=", Relation::Equal), ("!=", Relation::Unequal)];
    RELATIONS.iter().find(|it| input.is_at(it.0)).map(|it| it.1)
}

fn application<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    const HINT: &str = "write a name, a constant such as `bot`, or something in parentheses";
    let (mut rest, mut function) = expect("an expression", HINT, head)(input)?;
    while let (after, Some(argument)) = opt(argument).parse(rest)? {
        function = after.add(input, ExprKind::Apply(as_value(after, function)?, as_value(after, argument)?));
        rest = after;
    }
    Ok((rest, function))
}

/// What an application starts with.
fn head<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    let built_in = match input.peek().ok_or(MISS)? {
        next if next.reads("lfp") => least_fixed_point as BuiltIn<'a, 's>,
        next if next.reads("lift") => |input| conversion(input, ExprKind::Lift),
        next if next.reads("unlift") => |input| conversion(input, ExprKind::Unlift),
        next if next.reads("widen") => |input| acceleration(input, Way::Up),
        next if next.reads("narrow") => |input| acceleration(input, Way::Down),
        _ => return argument(input),
    };
    let is_hidden = input.peek().is_some_and(|word| input.state.is_taken(word.text));
    if is_hidden { argument(input) } else { alt((built_in, argument)).parse(input) }
}

/// The grammar of a built-in operator, whose word is the next lexeme.
type BuiltIn<'a, 's> = fn(Input<'a, 's>) -> Parsed<'a, 's, ExprId>;

/// `lift e` or `unlift e`.
fn conversion<'a, 's>(input: Input<'a, 's>, node: fn(ExprId) -> ExprKind<'s>) -> Parsed<'a, 's, ExprId> {
    let (rest, operand) = postfixed(input.skip())?;
    Ok((rest, rest.add(input, node(as_value(rest, operand)?))))
}

/// An operand. A trailing `\x. e`, `let` or `if` needs no parentheses.
pub(super) fn argument<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ExprId> {
    if prefix_at(input).is_some() { value_or_test(input) } else { postfixed(input) }
}

pub(super) fn as_value(input: Input<'_, '_>, id: ExprId) -> Result<ExprId, nom::Err<Problem>> {
    let expr = &input.state.ast.borrow().exprs[id];
    if let ExprKind::Compare(Relation::Equal, left, _) = expr.kind
        && let Some(line_start) = input.last_line_start(input.state.ast.borrow().exprs[left].span)
    {
        return Err(fail(line_start, "this line reads as part of the one before", "start a definition with `def`"));
    }
    if expr.kind.is_test() {
        return Err(fail(
            expr.span,
            "this is a test, but a value is needed here",
            input.about_connectives("a test stands only after `if`: `if a <= b then top else bot`"),
        ));
    }
    Ok(id)
}

fn as_test(input: Input<'_, '_>, id: ExprId) -> Result<ExprId, nom::Err<Problem>> {
    let expr = &input.state.ast.borrow().exprs[id];
    if !expr.kind.is_test() {
        return Err(fail(
            expr.span,
            "this is a value, but a test is needed here",
            "compare it with `<=`, `>=`, `=` or `!=`",
        ));
    }
    Ok(id)
}
