//! A lattice on its own: whole if it can be, else by its factors.

use rustc_hash::FxHashSet;
use warren_lattice::{Form, LatticeId, Lattices, NumbersForm, PointsForm, SetsForm, Shape};
use warren_text::ordered::OrderedSet;

use super::view::View;
use super::{Diagram, excerpt, layout};

const MAX_ELEMENTS: u64 = 216;
/// Even with zoom, nobody finds their way in a picture of more pixels a side.
const MAX_SIDE: f32 = 4800.0;
/// A longer chain or wider flat lattice is a strip that says no more than its ends do.
const MAX_IN_A_LINE: u64 = 34;
/// Factors share the room, so a compound one is taken apart sooner.
const MAX_COMPOUND_FACTOR: u64 = 16;
const MAX_PANELS: usize = 6;
const MAX_STEPS_EXPLAINED: usize = 4;

pub(super) fn draw(lattices: &Lattices, id: LatticeId) -> Diagram {
    in_one_panel(lattices, id, MAX_ELEMENTS).unwrap_or_else(|| by_factors(lattices, id))
}

/// `None` if the lattice is built of others and is too large, or has more than `limit` elements.
fn in_one_panel(lattices: &Lattices, id: LatticeId, limit: u64) -> Option<Diagram> {
    let drawn = |view: View| Diagram { panels: vec![layout::panel(&view.sketch)], notes: view.notes };
    let whole = |limit| View::whole(lattices, id, limit).map(drawn).filter(is_usable);
    match lattices.form(id) {
        Form::Points(PointsForm { points, .. }) => {
            let limit = if matches!(points.shape, Shape::Order(_)) { MAX_ELEMENTS } else { MAX_IN_A_LINE };
            whole(limit).or_else(|| Some(drawn(excerpt::ends(lattices, id))))
        }
        Form::Sets(SetsForm { atoms, .. }) => {
            whole(limit).or_else(|| Some(drawn(excerpt::first_atoms(lattices, id, atoms))))
        }
        &Form::Numbers(NumbersForm { flat, .. }) => Some(drawn(excerpt::near_zero(lattices, id, flat))),
        _ => whole(limit),
    }
}

pub(super) fn is_usable(diagram: &Diagram) -> bool {
    diagram.panels.iter().all(|panel| panel.width.max(panel.height) <= MAX_SIDE)
}

fn by_factors(lattices: &Lattices, id: LatticeId) -> Diagram {
    let (mut drawn, mut steps, mut left_out) = (Vec::new(), Vec::new(), 0);
    let mut seen = FxHashSet::default();
    let mut pending = vec![id];
    while let Some(next) = pending.pop() {
        if !seen.insert(next) {
            continue;
        }
        let factors = OrderedSet::from_iter(lattices.built_from(next));
        if drawn.len() == MAX_PANELS {
            left_out += usize::from(factors.is_empty());
        } else if let Some(diagram) = in_one_panel(lattices, next, MAX_COMPOUND_FACTOR) {
            drawn.push(diagram);
            continue;
        } else {
            steps.push(next);
        }
        pending.extend(factors.into_iter().rev());
    }
    let mut notes = vec![format!("{}, so it is shown by what it is built from.", excerpt::too_large(lattices, id))];
    notes.extend(steps.iter().take(MAX_STEPS_EXPLAINED).filter_map(|&step| lattices.construction(step)));
    if steps.len() > MAX_STEPS_EXPLAINED {
        notes.push("Further products, maps and lifts lie between these and the lattices drawn.".to_owned());
    }
    if left_out > 0 {
        notes.push(format!("Only the first {MAX_PANELS} of {} different factors are drawn.", MAX_PANELS + left_out));
    }
    notes.extend(drawn.iter_mut().flat_map(|diagram| diagram.notes.drain(..)));
    Diagram { panels: drawn.into_iter().flat_map(|diagram| diagram.panels).collect(), notes }
}
