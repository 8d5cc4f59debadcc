//! The text in an element's box.

use rustc_hash::FxHashSet;
use warren_lattice::{Form, FunctionsForm, LatticeId, Lattices, LiftForm, PartsForm, Value};
use warren_text::source::shorten;

/// Labels are cut to the first of these lengths that keeps them distinct, or else to the last.
const LENGTHS: [usize; 3] = [28, 56, 112];
/// Lattices of more elements than this are short of room.
const MAX_SPELT_OUT: usize = 8;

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
        Form::Functions(FunctionsForm { from, rows, .. }) => {
            let arguments: Vec<String> =
                rows.rising.iter().map(|&row| terse(lattices, *from, &rows.arguments[row], true)).collect();
            Some(format!(
                "A label in `{}` lists the results at `{}`.",
                lattices.name(id),
                shorten(&arguments.join(", "), 200)
            ))
        }
        Form::Parts(PartsForm { keys: Some(keys), .. }) => {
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
        (Form::Parts(PartsForm { factors, .. }), Value::Parts(parts)) => {
            let parts = factors.iter().zip(parts.iter()).map(|(&factor, part)| terse(lattices, factor, part, true));
            let list = parts.collect::<Vec<_>>().join(",");
            if nested || factors.len() == 1 { format!("({list})") } else { list }
        }
        (Form::Functions(FunctionsForm { to, rows, .. }), Value::Parts(results)) => {
            let results: Vec<String> =
                rows.rising.iter().map(|&row| terse(lattices, *to, &results[row], true)).collect();
            let list = results.join(if results.iter().all(|it| it.chars().count() == 1) { "" } else { "," });
            format!("[{list}]")
        }
        (Form::Lift(LiftForm { inner, .. }), Value::Lifted(old)) if matches!(**old, Value::Parts(_)) => {
            terse(lattices, *inner, old, nested)
        }
        _ => match lattices.show(id, value).as_str() {
            "bot" if nested => "⊥".to_owned(),
            "top" if nested => "⊤".to_owned(),
            text => text.replace(", ", ","),
        },
    }
}
