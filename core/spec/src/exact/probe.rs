//! Inputs worth trying before any circuit is built.

use warren_lattice::{LatticeId, Property, Value, Way};
use warren_text::ordered::OrderedSet;

use super::Goal;
use super::witness::{Suspect, replaced};
use crate::program::{DefId, Program, TermKind};

const MAX_CONSTANTS: usize = 32;

/// The values of a lattice at which a definition is likely to change course: ⊥, ⊤ and the constants it mentions.
pub(super) fn landmarks(program: &Program, def: DefId, lattice: LatticeId) -> Vec<&Value> {
    let mut landmarks = OrderedSet::from_iter([Way::Down, Way::Up].map(|way| program.lattices.extreme(lattice, way)));
    for term in program.subtree(program.def(def).root) {
        match program.kind(term) {
            TermKind::Const(value) if program.lattice(term) == lattice => landmarks.extend([value]),
            TermKind::Match(table) => {
                let columns = table.rows.iter().flat_map(|row| row.patterns.iter().zip(&table.scrutinees));
                let fitting = columns.filter(|&(_, &scrutinee)| program.lattice(scrutinee) == lattice);
                landmarks.extend(fitting.flat_map(|(pattern, _)| pattern.iter().flatten()));
            }
            _ => {}
        }
    }
    landmarks.into_iter().take(2 + MAX_CONSTANTS).collect()
}

/// Suspects with the goal's parameter at a landmark or one step from it, and the other arguments as given.
pub(super) fn suspects(
    program: &Program,
    lattice: LatticeId,
    landmarks: &[&Value],
    others: &[Value],
    goal: Goal,
) -> Vec<Suspect> {
    let suspect = |value: &Value, raised: Option<&Value>| Suspect {
        arguments: replaced(others, goal.param, value),
        raised: raised.cloned(),
    };
    let end = |way| program.lattices.extreme(lattice, way);
    let mut suspects = Vec::new();
    if goal.property == Property::Monotonicity {
        suspects.push(suspect(end(Way::Down), Some(end(Way::Up))));
    }
    for &landmark in landmarks {
        let [below, above] = [Way::Down, Way::Up].map(|way| program.lattices.covers(lattice, landmark, way).next());
        if goal.property == Property::Monotonicity {
            suspects.extend(below.map(|below| suspect(&below, Some(landmark))));
            suspects.extend(above.map(|above| suspect(landmark, Some(&above))));
        } else {
            suspects.extend([landmark].into_iter().chain(&below).chain(&above).map(|value| suspect(value, None)));
        }
    }
    suspects
}
