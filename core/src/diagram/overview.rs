//! A lattice on its own: whole if it can be, else by its factors.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::view::View;
use super::{Diagram, excerpt, layout};
use crate::lattice::{Form, LatticeId, Lattices, Shape, Way};

const MAX_ELEMENTS: u64 = 216;
/// A longer chain or wider flat lattice is a strip that says no more than its ends do.
const MAX_IN_A_LINE: u64 = 34;
/// Factors share the room, so a compound one is taken apart sooner.
const MAX_COMPOUND_FACTOR: u64 = 16;
const MAX_PANELS: usize = 6;
const MAX_STEPS_EXPLAINED: usize = 4;

pub(super) fn draw(lattices: &Lattices, id: LatticeId) -> Diagram {
    let (views, mut notes) = match view(lattices, id, MAX_ELEMENTS) {
        Some(view) => (vec![view], Vec::new()),
        None => by_factors(lattices, id),
    };
    let panels = views.iter().map(|view| layout::panel(&view.sketch)).collect();
    notes.extend(views.into_iter().flat_map(|view| view.notes));
    Diagram { panels, notes }
}

/// One panel for the lattice, unless it is built of others and has more than `limit` elements.
fn view(lattices: &Lattices, id: LatticeId, limit: u64) -> Option<View> {
    match lattices.form(id) {
        Form::Points { points, .. } => {
            let limit = if matches!(points.shape, Shape::Order(_)) { MAX_ELEMENTS } else { MAX_IN_A_LINE };
            View::whole(lattices, id, limit).or_else(|| Some(excerpt::ends(lattices, id)))
        }
        Form::Sets { atoms, .. } => {
            View::whole(lattices, id, limit).or_else(|| Some(excerpt::first_atoms(lattices, id, atoms)))
        }
        Form::Parts { .. } | Form::Lift { .. } => View::whole(lattices, id, limit),
    }
}

fn by_factors(lattices: &Lattices, id: LatticeId) -> (Vec<View>, Vec<String>) {
    let (mut views, mut steps, mut left_out) = (Vec::new(), Vec::new(), 0);
    let mut seen = FxHashSet::default();
    let mut pending = vec![id];
    while let Some(next) = pending.pop() {
        if !seen.insert(next) {
            continue;
        }
        let factors = factors(lattices, next);
        if views.len() == MAX_PANELS {
            left_out += usize::from(factors.is_empty());
        } else if let Some(view) = view(lattices, next, MAX_COMPOUND_FACTOR) {
            views.push(view);
            continue;
        } else {
            steps.push(next);
        }
        pending.extend(factors.into_iter().rev());
    }
    let mut notes = vec![format!("{}, so it is shown by what it is built from.", excerpt::too_large(lattices, id))];
    notes.extend(steps.iter().take(MAX_STEPS_EXPLAINED).filter_map(|&step| construction(lattices, step)));
    if steps.len() > MAX_STEPS_EXPLAINED {
        notes.push("Further products, maps and lifts lie between these and the lattices drawn.".to_owned());
    }
    if left_out > 0 {
        notes.push(format!("Only the first {MAX_PANELS} of {} different factors are drawn.", MAX_PANELS + left_out));
    }
    (views, notes)
}

fn factors(lattices: &Lattices, id: LatticeId) -> IndexSet<LatticeId> {
    match lattices.form(id) {
        Form::Parts { factors, .. } => factors.iter().copied().collect(),
        Form::Lift { inner, .. } => IndexSet::from([*inner]),
        Form::Points { .. } | Form::Sets { .. } => IndexSet::new(),
    }
}

fn construction(lattices: &Lattices, id: LatticeId) -> Option<String> {
    let name = lattices.name(id);
    Some(match lattices.form(id) {
        Form::Parts { factors, keys: Some(_) } => {
            let keys =
                if factors.len() == 1 { "its one key".to_owned() } else { format!("each of {} keys", factors.len()) };
            format!("`{name}` holds one `{}` for {keys}, ordered key by key.", lattices.name(factors[0]))
        }
        Form::Parts { factors, keys: None } => {
            format!("`{name}` has {} components, ordered one by one; equal factors are drawn once.", factors.len())
        }
        Form::Lift { inner, end } => {
            let added = if *end == Way::Down { "least" } else { "greatest" };
            format!("`{name}` is `{}` with a new {added} element.", lattices.name(*inner))
        }
        Form::Points { .. } | Form::Sets { .. } => return None,
    })
}
