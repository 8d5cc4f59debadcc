//! The text in an element's box.

use rustc_hash::FxHashSet;

use crate::arrange::Arrange;
use crate::lattice::{Form, LatticeId, Lattices, Value};
use crate::source::shorten;

/// Labels are cut to the first of these lengths that keeps them distinct, or else to the last.
const LENGTHS: [usize; 3] = [28, 56, 112];
/// Lattices of more elements than this are short of room.
const MAX_SPELT_OUT: usize = 8;
/// Components or atoms named when two large values are contrasted.
const MAX_DIFFERENCES: usize = 3;

/// The texts of one panel, cut short where long.
pub(super) fn fitted(texts: &[String]) -> Vec<String> {
    let cut = |length| texts.iter().map(|text| shorten(text, length)).collect::<Vec<_>>();
    let distinct = |labels: &Vec<String>| labels.iter().collect::<FxHashSet<_>>().len() == labels.len();
    LENGTHS.into_iter().map(cut).find(distinct).unwrap_or_else(|| cut(LENGTHS[LENGTHS.len() - 1]))
}

/// Labels for all values of a lattice, and a note if they need one.
pub(super) fn of_all(lattices: &Lattices, id: LatticeId, values: &[Value]) -> (Vec<String>, Option<String>) {
    let plain = lattices.under_lifts(id).0;
    if values.len() <= MAX_SPELT_OUT && lattices.signature(plain).is_none() {
        return (values.iter().map(|value| lattices.show(id, value)).collect(), None);
    }
    let note = match lattices.form(plain) {
        Form::Functions { from, rows, .. } => {
            let arguments: Vec<String> =
                rows.rising.iter().map(|&row| terse(lattices, *from, &rows.arguments[row], true)).collect();
            Some(format!(
                "A label in `{}` lists the results at `{}`.",
                lattices.name(id),
                shorten(&arguments.join(", "), 200)
            ))
        }
        Form::Parts { keys: Some(keys), .. } => {
            let keys = shorten(&keys.iter().map(String::as_str).collect::<Vec<_>>().join(", "), 60);
            Some(format!("A label in `{}` lists the values at `{keys}`.", lattices.name(id)))
        }
        _ => None,
    };
    (values.iter().map(|value| terse(lattices, id, value, false)).collect(), note)
}

/// Without spaces, keys or outer brackets.
fn terse(lattices: &Lattices, id: LatticeId, value: &Value, nested: bool) -> String {
    match (lattices.form(id), value) {
        (Form::Parts { factors, .. }, Value::Parts(parts)) => {
            let parts = factors.iter().zip(parts.iter()).map(|(&factor, part)| terse(lattices, factor, part, true));
            let list = parts.collect::<Vec<_>>().join(",");
            if nested || factors.len() == 1 { format!("({list})") } else { list }
        }
        (Form::Functions { to, rows, .. }, Value::Parts(results)) => {
            let results: Vec<String> =
                rows.rising.iter().map(|&row| terse(lattices, *to, &results[row], true)).collect();
            let list = results.join(if results.iter().all(|it| it.chars().count() == 1) { "" } else { "," });
            format!("[{list}]")
        }
        (Form::Lift { inner, .. }, Value::Lifted(old)) if matches!(**old, Value::Parts(_)) => {
            terse(lattices, *inner, old, nested)
        }
        _ => match lattices.show(id, value).as_str() {
            "bot" if nested => "⊥".to_owned(),
            "top" if nested => "⊤".to_owned(),
            text => text.replace(", ", ","),
        },
    }
}

/// One of `pair`, or their join or meet, by the parts that tell the two apart. `…` stands for the rest.
pub(super) fn contrasting(lattices: &Lattices, id: LatticeId, value: &Value, pair: [&Value; 2]) -> String {
    match (lattices.form(id), value, pair) {
        (Form::Sets { atoms, .. }, Value::Set(members), [Value::Set(a), Value::Set(b)]) => {
            let telling = telling(atoms.len(), |at| a[at] && !b[at], |at| b[at] && !a[at]);
            let mut shown: Vec<&str> = telling.into_iter().filter(|&at| members[at]).map(|at| &*atoms[at]).collect();
            if shown.len() < members.count_ones(..) {
                shown.push("…");
            }
            format!("{{{}}}", shown.join(", "))
        }
        (Form::Parts { factors, keys }, Value::Parts(parts), [Value::Parts(a), Value::Parts(b)]) => {
            let exceeds = |a: &[Value], b: &[Value], at: usize| !lattices.leq(factors[at], &a[at], &b[at]);
            let telling = telling(factors.len(), |at| exceeds(a, b, at), |at| exceeds(b, a, at));
            let part = |at: usize| contrasting(lattices, factors[at], &parts[at], [&a[at], &b[at]]);
            let rest = (telling.len() < factors.len()).then(|| "…".to_owned());
            let entry = |&at: &usize| match keys {
                Some(keys) => format!("{}: {}", keys[at], part(at)),
                None if rest.is_some() => format!(".{}: {}", at + 1, part(at)),
                None => part(at),
            };
            let list = telling.iter().map(entry).chain(rest.clone()).collect::<Vec<_>>().join(", ");
            if keys.is_some() { format!("{{{list}}}") } else { format!("({list})") }
        }
        (Form::Lift { inner, .. }, Value::Lifted(old), [Value::Lifted(a), Value::Lifted(b)])
            if matches!(**old, Value::Parts(_) | Value::Set(_)) =>
        {
            contrasting(lattices, *inner, old, [a, b])
        }
        _ => lattices.show(id, value),
    }
}

/// A few places where two values differ: one where each exceeds the other, if there is one, so that the two,
/// their join and their meet all read differently.
fn telling(count: usize, first_exceeds: impl Fn(usize) -> bool, second_exceeds: impl Fn(usize) -> bool) -> Vec<usize> {
    let needed = [(0..count).find(|&at| first_exceeds(at)), (0..count).find(|&at| second_exceeds(at))];
    let others = (0..count).filter(|&at| !needed.contains(&Some(at)) && (first_exceeds(at) || second_exceeds(at)));
    let mut places: Vec<usize> = needed.into_iter().flatten().chain(others).take(MAX_DIFFERENCES).collect();
    places.arrange();
    places.dedup();
    places
}
