//! Changes made on the diagram of an `order`, as changes to its text.

use serde::{Deserialize, Serialize};
use warren_lattice::NoProgram;
use warren_lattice::Poset;
use warren_spec::declarations::declared_poset;
use warren_spec::explain::Edit;
use warren_spec::syntax::ast::TypeKind;
use warren_spec::syntax::parse;
use warren_text::Span;
use warren_text::arrange::Arrange;
use warren_text::lexer::lex;
use warren_text::ordered::OrderedMap;
use warren_view::make;

use super::highlight::comments;

/// A change to an `order`. Elements are given by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum OrderChange {
    /// A new element. It goes between the least and the greatest element, where there are those.
    AddElement(String),
    /// What was below it stays below what was above it.
    RemoveElement(String),
    /// Puts the first below the second.
    AddEdge(String, String),
    /// Removes the line between two elements, given either way round.
    RemoveEdge(String, String),
}

/// Whether `lattice` is declared as an `order` that [`change_order`] can change, be it a lattice or not.
pub fn is_order(text: &str, lattice: &str) -> bool {
    find(text, lattice).is_some()
}

/// The edit that makes a change, or else a sentence on why it cannot be made. The result need not be a lattice.
pub fn change_order(text: &str, lattice: &str, change: &OrderChange) -> Result<Edit, String> {
    let (inside, mut poset) =
        find(text, lattice).ok_or_else(|| format!("`{lattice}` is not declared as an `order`."))?;
    poset.pairs = poset.covers().unwrap_or(poset.pairs);
    let index =
        |name: &String| poset.names.get_index_of(name).ok_or_else(|| format!("`{lattice}` has no element `{name}`."));
    match change {
        OrderChange::AddElement(name) => add_element(&mut poset, name.trim())?,
        OrderChange::RemoveElement(_) if poset.names.len() == 1 => {
            return Err("An order needs at least one element.".to_owned());
        }
        OrderChange::RemoveElement(name) => remove_element(index(name)?, &mut poset),
        OrderChange::AddEdge(lower, upper) => {
            let (low, high) = (index(lower)?, index(upper)?);
            match poset.down_sets() {
                _ if low == high => return Err("An edge joins two different elements.".to_owned()),
                Some(below) if below[high][low] => return Err(format!("`{lower}` is below `{upper}` already.")),
                Some(below) if below[low][high] => {
                    return Err(format!("`{lower}` is above `{upper}`, so it cannot be below it too."));
                }
                _ => poset.pairs.push((low, high)),
            }
        }
        OrderChange::RemoveEdge(a, b) => {
            let ends = (index(a)?, index(b)?);
            let edge =
                [ends, (ends.1, ends.0)].into_iter().find_map(|edge| poset.pairs.iter().position(|&it| it == edge));
            poset.pairs.remove(edge.ok_or_else(|| format!("There is no edge between `{a}` and `{b}`."))?);
        }
    }
    poset.pairs = poset.covers().unwrap_or(poset.pairs);
    Ok(make!(Edit { span: inside, text: laid_out(text, inside, rows(&poset)) }))
}

/// What is between the braces, and the order it declares.
fn find(text: &str, lattice: &str) -> Option<(Span, Poset)> {
    let no_program = NoProgram::default();
    let ast = parse(text, None, &no_program, &mut Vec::new());
    let body = ast.lattices.iter().find(|it| it.name.text == lattice)?.body.as_ref()?;
    let TypeKind::Order(rows) = &body.kind else { return None };
    let lexemes = lex(&text[body.span.range()]);
    let (open, close) = (lexemes.iter().find(|it| it.is("{"))?, lexemes.iter().rfind(|it| it.is("}"))?);
    Some((
        Span { start: body.span.start + open.span.end, end: body.span.start + close.span.start },
        declared_poset(rows)?,
    ))
}

fn add_element(poset: &mut Poset, name: &str) -> Result<(), String> {
    if !matches!(lex(name)[..], [only] if only.text == name && (only.is_name() || matches!(name, "bot" | "top"))) {
        return Err(format!("`{name}` cannot name an element: use letters, digits and `_`, and no reserved word."));
    } else if poset.names.contains(name) {
        return Err(format!("There is an element `{name}` already."));
    }
    let new = poset.names.len();
    let minimal: Vec<usize> = (0..new).filter(|&it| poset.pairs.iter().all(|&(_, high)| high != it)).collect();
    let maximal: Vec<usize> = (0..new).filter(|&it| poset.pairs.iter().all(|&(low, _)| low != it)).collect();
    poset.names.insert(name.to_owned());
    match (name, &minimal[..], &maximal[..]) {
        ("bot", ..) => poset.pairs.extend(minimal.iter().map(|&it| (new, it))),
        ("top", ..) => poset.pairs.extend(maximal.iter().map(|&it| (it, new))),
        (_, &[least], &[greatest]) if least != greatest => poset.pairs.extend([(least, new), (new, greatest)]),
        (_, &[least], _) if poset.names[least] != "top" => poset.pairs.push((least, new)),
        (_, _, &[greatest]) => poset.pairs.push((new, greatest)),
        _ => {}
    }
    Ok(())
}

fn remove_element(gone: usize, poset: &mut Poset) {
    let above: Vec<usize> = poset.pairs.iter().filter(|&&(low, _)| low == gone).map(|&(_, high)| high).collect();
    let bridged = |&(low, high): &(usize, usize)| {
        if high == gone { above.iter().map(|&it| (low, it)).collect() } else { vec![(low, high)] }
    };
    let renumbered = |element: usize| element - usize::from(element > gone);
    let kept = poset.pairs.iter().flat_map(bridged).filter(|&(low, high)| low != gone && high != gone && low != high);
    poset.pairs = kept.map(|(low, high)| (renumbered(low), renumbered(high))).collect();
    poset.names.shift_remove_index(gone);
}

/// Elements with the same upper covers share a group, and groups are chained where one ends as the next begins.
fn rows(poset: &Poset) -> Vec<String> {
    let mut uppers = vec![Vec::new(); poset.names.len()];
    poset.pairs.iter().for_each(|&(low, high)| uppers[low].push(high));
    let mut lowers: OrderedMap<Vec<usize>, Vec<usize>> = OrderedMap::default();
    for (low, mut group) in uppers.into_iter().enumerate().filter(|(_, group)| !group.is_empty()) {
        group.arrange();
        lowers.entry(group).or_default().push(low);
    }
    let mut steps: OrderedMap<Vec<usize>, Vec<usize>> =
        lowers.iter().map(|(upper, lower)| (lower.clone(), upper.clone())).collect();
    let mut rows: Vec<Vec<Vec<usize>>> = Vec::new();
    while let Some(start) = steps.keys().find(|&lower| !lowers.contains_key(lower)).or(steps.keys().next()).cloned() {
        rows.push(std::iter::successors(Some(start), |group| steps.shift_remove(group)).collect());
    }
    let is_alone = |&element: &usize| poset.pairs.iter().all(|&(low, high)| low != element && high != element);
    rows.extend((0..poset.names.len()).filter(is_alone).map(|element| vec![vec![element]]));
    let names = |group: &Vec<usize>| group.iter().map(|&it| poset.names[it].as_str()).collect::<Vec<_>>().join(", ");
    rows.iter().map(|row| row.iter().map(names).collect::<Vec<_>>().join(" < ")).collect()
}

/// On one line if it was and still fits. Its comments are kept, above the rows.
fn laid_out(text: &str, inside: Span, rows: Vec<String>) -> String {
    const MAX_LINE: usize = 60;
    let line = rows.join("; ");
    if !text[inside.range()].contains(['\n', '\r']) && line.chars().count() <= MAX_LINE {
        return format!(" {line} ");
    }
    let mut kept = Vec::new();
    comments(text, inside.range().start, inside.range().end, &mut kept);
    let lines = kept.into_iter().map(|(span, _)| text[span.range()].to_owned()).chain(rows);
    lines.map(|line| format!("\n  {line}")).collect::<String>() + "\n"
}
