//! The grammar of lattices and types.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt, peek};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded};
use warren_lattice::Universe;
use warren_text::diagnostic::suggest;

use super::ast::{Name, TypeExpr, TypeKind};
use super::input::{Input, MISS, Parsed, element, expect, fail, fixed, keyword, name, nested, require};

pub const FORMS: [&str; 5] = ["order", "chain", "flat", "powerset", "map"];
const FORMS_HINT: &str =
    "name a lattice, or build one with `order`, `chain`, `flat`, `powerset`, `map`, `dual` or `lift`";

pub(super) fn type_expr<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeExpr<'s>> {
    let product = |input| joined_by(input, "*", operand, TypeKind::Product);
    joined_by(input, "->", product, TypeKind::Arrows)
}

fn joined_by<'a, 's>(
    input: Input<'a, 's>,
    symbol: &'static str,
    item: impl Fn(Input<'a, 's>) -> Parsed<'a, 's, TypeExpr<'s>>,
    several: fn(Vec<TypeExpr<'s>>) -> TypeKind<'s>,
) -> Parsed<'a, 's, TypeExpr<'s>> {
    let (rest, mut items) = separated_list1(fixed(symbol), item).parse(input)?;
    Ok((
        rest,
        if items.len() == 1 { items.remove(0) } else { TypeExpr { kind: several(items), span: rest.since(input) } },
    ))
}

fn operand<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeExpr<'s>> {
    let parenthesised = delimited(fixed("("), type_expr, require(")", "close the parenthesis")).map(|it| it.kind);
    let integers = (keyword("flat"), keyword("integers")).map(|_| TypeKind::Integers);
    let forms = alt((
        parenthesised,
        integers,
        function_lattice,
        drawn_form,
        braced_form,
        prefixed_form,
        name.map(|it| TypeKind::Named(it.text)),
    ));
    let (rest, kind) = nested(input, expect("a lattice", FORMS_HINT, forms))?;
    Ok((rest, TypeExpr { kind, span: rest.since(input) }))
}

fn function_lattice<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeKind<'s>> {
    const HINT: &str = "the lattice of monotone functions is written `[A -> B]`";
    let (rest, inside) = preceded(fixed("["), type_expr).parse(input)?;
    let TypeKind::Arrows(sides) = inside.kind else { return Err(rest.expected("`->`", HINT)) };
    input.state.ast.borrow_mut().uses_functions = true;
    Ok((require("]", HINT)(rest)?.0, TypeKind::Functions(sides)))
}

/// A lattice over one of the WHILE program's sets.
fn drawn_form<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeKind<'s>> {
    let universe = || name.map_opt(|it| Universe::named(it.text));
    let to = expect("`to`", "a map is written `map variables to Sign`", keyword("to"));
    alt((
        preceded(keyword("powerset"), universe()).map(TypeKind::DrawnPowerset),
        (keyword("map"), universe(), to, operand)
            .map(|(_, keys, _, target)| TypeKind::DrawnMap(keys, Box::new(target))),
    ))
    .parse(input)
}

fn braced_form<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeKind<'s>> {
    if let Ok((rest, (form, next))) = (name, peek(name)).parse(input)
        && FORMS.contains(&form.text)
    {
        let braces = "the names go in braces: `chain { low, high }`, `map { i, j } to Sign`";
        return Err(rest.expected("`{`", &suggest(next.text, Universe::WORDS.map(|(word, _)| word), braces)));
    }
    let (rest, (form, _)) = (name, fixed("{")).parse(input)?;
    match form.text {
        "order" => order_rows.map(TypeKind::Order).parse(rest),
        "chain" => names.map(TypeKind::Chain).parse(rest),
        "flat" => names.map(TypeKind::Flat).parse(rest),
        "powerset" => names.map(TypeKind::Powerset).parse(rest),
        "map" => (names, expect("`to`", "a map is written `map { i, j } to Sign`", keyword("to")), operand)
            .map(|(keys, _, target)| TypeKind::Map(keys, Box::new(target)))
            .parse(rest),
        other => Err(fail(form.span, format!("`{other}` is not a form of lattice"), suggest(other, FORMS, FORMS_HINT))),
    }
}

fn prefixed_form<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, TypeKind<'s>> {
    // Without an operand after them, `dual` and `lift` are plain names.
    let inner =
        || preceded(peek(alt((name.map(drop), fixed("(").map(drop), fixed("[").map(drop)))), operand).map(Box::new);
    alt((
        preceded(keyword("dual"), inner()).map(TypeKind::Dual),
        preceded(keyword("lift"), inner()).map(TypeKind::Lift),
    ))
    .parse(input)
}

/// Names up to the closing brace.
fn names<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Vec<Name<'s>>> {
    const HINT: &str = "list the names with commas between them: `{ a, b, c }`";
    if let Ok((rest, _)) = fixed("}")(input) {
        return Ok((rest, Vec::new()));
    }
    let item = preceded(not(fixed("}")), expect("a name", HINT, element));
    let (rest, (names, _)) = (separated_list1(fixed(","), item), opt(fixed(","))).parse(input)?;
    if let Ok((_, less)) = fixed("<")(rest) {
        return Err(fail(less, "`<` belongs only in an `order`", HINT));
    }
    expect("`,` or `}`", HINT, fixed("}")).map(|_| ()).parse(rest).map(|(rest, ())| (rest, names))
}

fn order_rows<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Vec<Vec<Vec<Name<'s>>>>> {
    const HINT: &str = "an order is written `order { bot < a, b < top }`, with `;` or a new line between rows";
    let group = separated_list1(fixed(","), expect("a name", HINT, element));
    let row = (peek(element), separated_list1(fixed("<"), group), row_end).map(|(_, groups, ())| groups);
    let mut rows = preceded(many0(fixed(";")), many0(row));
    let (rest, rows) = rows.parse(input)?;
    let (rest, _) = expect("a name or `}`", HINT, fixed("}"))(rest)?;
    Ok((rest, rows))
}

fn row_end<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, ()> {
    let line_end = |input: Input<'a, 's>| input.peek().filter(|it| it.starts_line).map(|_| (input, ())).ok_or(MISS);
    let end = alt((nom::multi::many1(fixed(";")).map(drop), peek(fixed("}")).map(drop), line_end));
    expect("`<`, `,`, `;` or `}`", "write each row from its least names up: `bot < a, b < top`", end)(input).map_err(
        |error| match input.peek() {
            Some(it) if matches!(it.text, ">" | "<=" | "⊑") => fail(
                it.span,
                format!("an order is written with `<`, not `{}`", it.text),
                "write each row from its least names up: `bot < a, b < top`",
            ),
            _ => error,
        },
    )
}
