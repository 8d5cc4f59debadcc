//! A sequence of elements, drawn on their lattice.

use warren_lattice::{LatticeId, Lattices, Value};
use warren_text::ordered::OrderedSet;

use super::Part;
use super::sketch::Relation;
use super::view::View;
use super::{ArrowKind, Diagram, Mark, excerpt, layout};

const MAX_WHOLE: u64 = 64;
const MAX_VISITED: usize = 14;

/// From one element to another, with the symbol on the arrow.
pub type Move<'a> = (&'a Value, &'a Value, &'static str);

/// A diagram of one panel, and which element each of its nodes is.
pub struct Walk {
    pub diagram: Diagram,
    values: Vec<Value>,
}

impl Walk {
    /// The whole lattice if it is small, or else the first of the elements visited and the last.
    pub fn new(
        lattices: &Lattices,
        id: LatticeId,
        visited: &[&Value],
        moves: &[Move<'_>],
        mark: &dyn Fn(&Value) -> Option<Mark>,
    ) -> Walk {
        let mut view = View::whole(lattices, id, MAX_WHOLE).unwrap_or_else(|| {
            let all: OrderedSet<&Value> = visited.iter().copied().collect();
            let shown: OrderedSet<&Value> = all.iter().take(MAX_VISITED - 1).chain(all.last()).copied().collect();
            let which = if shown.len() < all.len() {
                "the first elements visited and the last"
            } else {
                "the elements visited"
            };
            View::among(lattices, id, shown.into_iter().cloned().collect(), which)
        });
        for (element, value) in view.sketch.elements.iter_mut().zip(&view.values) {
            element.mark = mark(value);
        }
        let place = |value| view.values.iter().position(|drawn| drawn == value);
        let arrows: OrderedSet<_> =
            moves.iter().filter_map(|&(from, to, label)| Some((place(from)?, place(to)?, label))).collect();
        let relation = |(from, to, label)| Relation { kind: ArrowKind::Maps, from, to, label };
        view.sketch.relations = arrows.into_iter().map(relation).collect();
        Walk { diagram: Diagram { panels: vec![layout::panel(&view.sketch)], notes: view.notes }, values: view.values }
    }

    pub fn node(&self, value: &Value) -> Option<Part> {
        self.values.iter().position(|drawn| drawn == value).map(Part::Node)
    }

    pub fn arrow(&self, &(from, to, label): &Move<'_>) -> Option<Part> {
        let mut arrows = self.diagram.panels[0].arrows.iter();
        arrows
            .position(|it| self.values[it.from] == *from && self.values[it.to] == *to && it.label == label)
            .map(Part::Arrow)
    }
}

impl View {
    /// A few distinct values of a lattice that is too large. `which` says what they are.
    pub(super) fn among(lattices: &Lattices, id: LatticeId, values: Vec<Value>, which: &str) -> View {
        let labels = values.iter().map(|value| lattices.show(id, value)).collect();
        View::part(
            lattices,
            id,
            values,
            labels,
            format!("{}: only {which} are shown.", excerpt::too_large(lattices, id)),
        )
    }
}
