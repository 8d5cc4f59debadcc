//! A lattice with its irreducible elements marked.

use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_text::diagnostic::list;

use super::view::View;
use super::{Diagram, Mark, Role, excerpt, layout, overview};

const MAX_ELEMENTS: u64 = 216;
const MAX_LISTED: u64 = 8;

/// The whole lattice, and which element each node is, unless it is too large.
pub fn marked(lattices: &Lattices, id: LatticeId) -> Option<(Diagram, Vec<Value>)> {
    let mut view = View::whole(lattices, id, MAX_ELEMENTS)?;
    let [joins, meets] = [Way::Up, Way::Down].map(|way| lattices.irreducibles(id, way, MAX_ELEMENTS));
    let (joins, meets) = joins.zip(meets)?;
    for (element, value) in view.sketch.elements.iter_mut().zip(&view.values) {
        let text = match (joins.contains(value), meets.contains(value)) {
            (true, true) => "J M",
            (true, false) => "J",
            (false, true) => "M",
            (false, false) => continue,
        };
        element.mark = Some(Mark { role: Role::Irreducible, text: text.to_owned() });
    }
    let key = "J marks a join-irreducible element, which has just one line down; M a meet-irreducible one, with just one line up.";
    let notes = [key.to_owned()].into_iter().chain(view.notes).collect();
    let diagram = Diagram { panels: vec![layout::panel(&view.sketch)], notes };
    overview::is_usable(&diagram).then_some((diagram, view.values))
}

/// A lattice that is too large is drawn as usual, and its irreducible elements are counted. `None` if it is infinite.
pub fn draw(lattices: &Lattices, id: LatticeId) -> Option<Diagram> {
    if let Some((diagram, _)) = marked(lattices, id) {
        return Some(diagram);
    }
    let mut notes = vec![format!("{}, so its irreducible elements are not marked.", excerpt::too_large(lattices, id))];
    for way in [Way::Up, Way::Down] {
        let listed = lattices.irreducibles(id, way, MAX_LISTED).filter(|all| !all.is_empty());
        let listed = listed.map(|all| format!(": {}", list(all.iter().map(|it| lattices.show_briefly(id, it)))));
        notes.push(format!("It has {}{}.", lattices.irreducibles_in_words(id, way)?, listed.unwrap_or_default()));
    }
    let plain = overview::draw(lattices, id);
    notes.extend(plain.notes);
    Some(Diagram { notes, ..plain })
}
