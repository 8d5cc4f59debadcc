//! The few elements to draw of a lattice that has too many.

use warren_lattice::{End, Form, LatticeId, Lattices, Names, SetsForm, Value, Way};
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedSet;

use super::view::View;

const POINTS_PER_END: usize = 4;
const LEVELS_PER_END: usize = 2;
const SAMPLE_ATOMS: usize = 3;

/// The two values with their join and meet, between ⊥ and ⊤.
pub(super) fn around(lattices: &Lattices, id: LatticeId, pair: [&Value; 2]) -> View {
    let bounds = [Way::Down, Way::Up].map(|way| lattices.bound(id, pair[0], pair[1], way));
    let near: OrderedSet<&Value> = pair.into_iter().chain(&bounds).collect();
    let mut labels: Vec<String> = near.iter().map(|value| lattices.contrasting(id, value, &pair)).collect();
    let mut values: Vec<Value> = near.iter().map(|&value| value.clone()).collect();
    let elides = labels.iter().any(|label| label.contains('…'));
    for way in [Way::Down, Way::Up] {
        let end = lattices.extreme(id, way);
        if !values.contains(end) {
            values.push(end.clone());
            labels.push(end_label(lattices, id, way));
        }
    }
    let mut note = format!("{}: only the elements in question and their bounds are shown.", too_large(lattices, id));
    if elides {
        note.push_str(" A label gives parts in which they differ, and `…` for the rest.");
    }
    View::part(lattices, id, values, labels, note)
}

/// The lowest and the highest elements of a lattice of points.
pub(super) fn ends(lattices: &Lattices, id: LatticeId) -> View {
    let mut chosen = OrderedSet::default();
    for way in [Way::Up, Way::Down] {
        let mut level = vec![lattices.extreme(id, way.reversed()).clone()];
        let mut end: OrderedSet<Value> = level.iter().cloned().collect();
        for _ in 0..LEVELS_PER_END {
            level = level.iter().flat_map(|value| lattices.covers(id, value, way)).collect();
            // The first from below and the last from above, so that a flat lattice shows its range.
            if way == Way::Down {
                level.reverse();
            }
            level.truncate(POINTS_PER_END - end.len());
            end.extend(level.iter().cloned());
        }
        chosen.extend(end);
    }
    let mut values = Vec::from_iter(chosen);
    values.arrange();
    let labels = values.iter().map(|value| lattices.show(id, value)).collect();
    let note = format!("{}: only {} of its lowest and highest are shown.", too_large(lattices, id), values.len());
    View::part(lattices, id, values, labels, note)
}

/// The subsets of a powerset's first atoms, and the full set.
pub(super) fn first_atoms(lattices: &Lattices, id: LatticeId, atoms: &Names) -> View {
    let sample = SAMPLE_ATOMS.min(atoms.len() - 1);
    let subset = |bits: usize| Value::set_of(atoms.len(), (0..sample).filter(|atom| bits >> atom & 1 == 1));
    let mut values: Vec<Value> = (0..1 << sample).map(subset).collect();
    values.push(Value::set_of(atoms.len(), 0..atoms.len()));
    let labels = values.iter().map(|value| lattices.show(id, value)).collect();
    let note = format!(
        "{}: only the full set and the subsets of the first {sample} of its {} atoms are shown.",
        too_large(lattices, id),
        atoms.len()
    );
    View::part(lattices, id, values, labels, note)
}

/// The numbers, or the intervals, near zero.
pub(super) fn near_zero(lattices: &Lattices, id: LatticeId, flat: bool) -> View {
    const REACH: i32 = 2;
    let mut values = vec![Value::NO_NUMBER];
    if !flat {
        values.extend((-1..=1).map(|high| Value::range(End::MinusInfinity, End::at(high))));
    }
    for low in -REACH..=REACH {
        values.extend((low..=if flat { low } else { REACH }).map(|high| Value::range(End::at(low), End::at(high))));
    }
    if !flat {
        values.extend((-1..=1).map(|low| Value::range(End::at(low), End::Infinity)));
    }
    values.push(Value::all_numbers());
    let labels = values.iter().map(|value| lattices.show(id, value)).collect();
    let shown = if flat {
        format!("only the numbers from -{REACH} to {REACH} are shown, and the row goes on both ways")
    } else {
        format!(
            "only the intervals within `[-{REACH}, {REACH}]` and six half-lines are shown. A chain such as `[0, 0]`, `[0, 1]`, `[0, 2]`, … never ends"
        )
    };
    View::part(lattices, id, values, labels, format!("{}: {shown}.", too_large(lattices, id)))
}

/// The start of a sentence that says why something is left out.
pub(super) fn too_large(lattices: &Lattices, id: LatticeId) -> String {
    const MAX_COUNT_SPELT_OUT: u64 = 1_000_000;
    let name = lattices.name(id);
    let count = match (lattices.size(id), lattices.form(id)) {
        _ if !lattices.facts(id).is_finite => return format!("`{name}` has infinitely many elements"),
        (Some(size), _) if size < lattices.facts(id).width => {
            return format!("`{name}` has too many components to draw here");
        }
        (Some(size), _) if size <= MAX_COUNT_SPELT_OUT => size.to_string(),
        (_, Form::Sets(SetsForm { atoms, .. })) => format!("2^{}", atoms.len()),
        _ if lattices.facts(id).size.is_none() => return format!("`{name}` has too many elements to count or draw"),
        _ => "over a million".to_owned(),
    };
    format!("`{name}` has {count} elements and is too large to draw here")
}

fn end_label(lattices: &Lattices, id: LatticeId, way: Way) -> String {
    const MAX_CHARS: usize = 12;
    let text = lattices.show(id, lattices.extreme(id, way));
    match way {
        _ if text.chars().count() <= MAX_CHARS => text,
        Way::Up => "top".to_owned(),
        Way::Down => "bot".to_owned(),
    }
}
