//! The names listed between a lattice's braces: checking them, and saying what is wrong with an `order`.

use rustc_hash::FxHashSet;
use warren_lattice::{Flaw, Names, Points, Poset, Way};
use warren_text::diagnostic::list;
use warren_text::limits::{MAX_ORDER_ELEMENTS, MAX_ORDER_PAIRS};
use warren_text::{Diagnostic, Span};

use super::{Failure, FlawedOrder, error};
use crate::syntax::ast::{Name, TypeKind};

/// A listed form as canonical text. Empty for any other form.
pub(super) fn listing(kind: &TypeKind<'_>) -> String {
    let group = |names: &Vec<Name<'_>>| names.iter().map(|it| it.text).collect::<Vec<_>>().join(",");
    let row = |groups: &Vec<Vec<Name<'_>>>| groups.iter().map(group).collect::<Vec<_>>().join("<");
    match kind {
        TypeKind::Order(rows) => format!("order {}", rows.iter().map(row).collect::<Vec<_>>().join(";")),
        TypeKind::Chain(names) => format!("chain {}", group(names)),
        TypeKind::Flat(names) => format!("flat {}", group(names)),
        TypeKind::Powerset(names) => format!("powerset {}", group(names)),
        _ => String::new(),
    }
}

/// The order that these rows spell out, unless it is past the limits.
pub fn declared_poset(rows: &[Vec<Vec<Name<'_>>>]) -> Option<Poset> {
    let names: Names = rows.iter().flatten().flatten().map(|it| it.text.to_owned()).collect();
    let steps = || rows.iter().flat_map(|groups| groups.windows(2));
    let pair_count: u64 = steps().map(|step| step[0].len() as u64 * step[1].len() as u64).sum();
    if names.len() > MAX_ORDER_ELEMENTS || pair_count > MAX_ORDER_PAIRS {
        return None;
    }
    let indices = |group: &[Name<'_>]| group.iter().filter_map(|it| names.get_index_of(it.text)).collect::<Vec<_>>();
    let mut pairs = Vec::new();
    let mut seen = FxHashSet::default();
    for step in steps() {
        let uppers = indices(&step[1]);
        for lower in indices(&step[0]) {
            pairs.extend(uppers.iter().map(|&upper| (lower, upper)).filter(|&pair| seen.insert(pair)));
        }
    }
    Some(Poset { names, pairs })
}

pub(super) fn order(rows: &[Vec<Vec<Name<'_>>>], span: Span, name: Option<&str>) -> Result<Points, Failure> {
    let Some(Poset { names, pairs }) = declared_poset(rows) else {
        let message = format!("an `order` may have {MAX_ORDER_ELEMENTS} elements and {MAX_ORDER_PAIRS} pairs at most");
        return Err(error(
            span,
            message,
            "build it from `chain`, `flat`, `powerset` and products, which can be far larger",
        ));
    };
    let poset = Poset { names: nonempty(names, span)?, pairs };
    match poset.lattice() {
        Ok(points) => extremes_in_place(points, rows.iter().flatten().flatten()),
        Err(flaw) => {
            Err(Failure::Flawed(describe(&poset, &flaw, span, name), Box::new(FlawedOrder { poset, flaw, span })))
        }
    }
}

fn describe(poset: &Poset, flaw: &Flaw, span: Span, name: Option<&str>) -> Diagnostic {
    let subject = name.map_or("this order".to_owned(), |name| format!("`{name}`"));
    let names = |elements: &[usize]| list(elements.iter().map(|&element| &poset.names[element]));
    let (cause, hint) = match flaw {
        Flaw::Cycle(cycle) => {
            let round: Vec<&str> =
                cycle.iter().chain(&cycle[..1]).map(|&element| poset.names[element].as_str()).collect();
            let round = warren_text::source::shorten(&round.join(" < "), 120);
            (format!("it has the cycle `{round}`"), "remove one of these pairs, or make the elements one".to_owned())
        }
        Flaw::Bounds { pair, way, nearest } => {
            let (side, nearness, operation, beyond, extreme) = match way {
                Way::Up => ("upper", "minimal", "join", "above", "top"),
                Way::Down => ("lower", "maximal", "meet", "below", "bot"),
            };
            let pair = names(pair);
            if nearest.is_empty() {
                (format!("{pair} have no {side} bound"), format!("add an element {beyond} both, such as `{extreme}`"))
            } else {
                let bounds = names(nearest);
                (
                    format!("{pair} have several {nearness} {side} bounds, {bounds}, so they have no {operation}"),
                    format!("add an element between the pair and {bounds}"),
                )
            }
        }
    };
    Diagnostic::error(span, format!("{subject} is not a lattice: {cause}"), stray_of_extreme(poset).unwrap_or(hint))
}

/// An element that was left out of reach of `bot` or `top` is the likeliest slip of all.
fn stray_of_extreme(poset: &Poset) -> Option<String> {
    let below = poset.down_sets()?;
    let stray = |extreme: &str, is_reached: &dyn Fn(usize, usize) -> bool| {
        let extreme = poset.names.get_index_of(extreme)?;
        (0..below.len()).find(|&other| !is_reached(extreme, other)).map(|other| &poset.names[other])
    };
    let low = stray("bot", &|bot, other| below[other][bot])
        .map(|name| format!("`{name}` is not above `bot`: add `bot < {name}`"));
    low.or_else(|| {
        stray("top", &|top, other| below[top][other])
            .map(|name| format!("`{name}` is not below `top`: add `{name} < top`"))
    })
}

/// `bot` and `top` mean the ends of every lattice, so an element of that name must be that end.
pub(super) fn extremes_in_place<'a, 's: 'a>(
    points: Points,
    mut listed: impl Iterator<Item = &'a Name<'s>>,
) -> Result<Points, Failure> {
    let end = |name: &str| match name {
        "bot" => Some(("least", &points.names[0])),
        "top" => Some(("greatest", &points.names[points.names.len() - 1])),
        _ => None,
    };
    match listed.find_map(|it| end(it.text).filter(|(_, actual)| *actual != it.text).map(|end| (it, end))) {
        Some((it, (which, actual))) => Err(error(
            it.span,
            format!("`{}` is always the {which} element, but here that is `{actual}`", it.text),
            "rename this element, or move it",
        )),
        None => Ok(points),
    }
}

pub(super) fn distinct(listed: &[Name<'_>]) -> Result<Names, Failure> {
    let mut names = Names::default();
    names.reserve(listed.len());
    match listed.iter().find(|it| !names.insert(it.text.to_owned())) {
        Some(again) => Err(error(again.span, format!("`{}` is listed twice", again.text), "remove one, or rename it")),
        None => Ok(names),
    }
}

pub(super) fn plain_names(listed: &[Name<'_>], role: &str) -> Result<Names, Failure> {
    match listed.iter().find(|it| matches!(it.text, "bot" | "top")) {
        Some(it) => Err(error(it.span, format!("`{}` cannot be {role}", it.text), "remove it, or choose another name")),
        None => distinct(listed),
    }
}

pub(super) fn nonempty(names: Names, span: Span) -> Result<Names, Failure> {
    if names.is_empty() {
        Err(error(span, "nothing is listed here", "put at least one name between the braces"))
    } else {
        Ok(names)
    }
}
