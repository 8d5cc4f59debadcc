//! Some or all elements of a lattice, as a sketch.

use rustc_hash::FxHashMap;
use warren_lattice::{Form, LatticeId, Lattices, Value, Way};
use warren_text::arrange::Arrange;

use super::sketch::{Element, Link, Sketch};
use super::{label, projection};

/// Values of more components than this are too costly to list and print by the hundred.
const MAX_COMPONENTS: u64 = 256;

pub(super) struct View {
    /// One for each element of the sketch.
    pub values: Vec<Value>,
    pub sketch: Sketch,
    /// What a reader needs to know to read it.
    pub notes: Vec<String>,
}

impl View {
    /// Every element, unless there are more than `limit`.
    pub fn whole(lattices: &Lattices, id: LatticeId, limit: u64) -> Option<View> {
        if lattices.facts(id).width > MAX_COMPONENTS {
            return None;
        }
        let mut values = lattices.elements(id, limit)?;
        let projection = if let Form::Points(_) = lattices.form(id) {
            // A dual keeps the declared order from left to right.
            values.arrange();
            None
        } else {
            projection::project(lattices, id)
        };
        let (labels, note) = label::of_all(lattices, id, &values);
        let sketch = Sketch {
            title: lattices.name(id),
            is_whole: true,
            elements: elements(lattices, id, &values, labels),
            links: covers(lattices, id, &values),
            relations: Vec::new(),
            projection,
        };
        Some(View { values, sketch, notes: note.into_iter().collect() })
    }

    /// A few distinct values, ordered as in the lattice.
    pub fn part(lattices: &Lattices, id: LatticeId, values: Vec<Value>, labels: Vec<String>, note: String) -> View {
        let sketch = Sketch {
            title: lattices.name(id),
            is_whole: false,
            elements: elements(lattices, id, &values, labels),
            links: Link::among(&values, |a, b| lattices.leq(id, a, b), |a, b| lattices.is_cover(id, a, b)),
            relations: Vec::new(),
            projection: None,
        };
        View { values, sketch, notes: vec![note] }
    }
}

/// The covers of a lattice, given all of its values.
pub(super) fn covers(lattices: &Lattices, id: LatticeId, values: &[Value]) -> Vec<Link> {
    let index: FxHashMap<&Value, usize> = values.iter().zip(0..).collect();
    let mut links = Vec::new();
    for (lower, value) in values.iter().enumerate() {
        links.extend(lattices.covers(id, value, Way::Up).map(|upper| Link::cover(lower, index[&upper])));
    }
    links
}

fn elements(lattices: &Lattices, id: LatticeId, values: &[Value], labels: Vec<String>) -> Vec<Element> {
    let element = |(value, label)| Element { label, value: lattices.show(id, value), mark: None };
    values.iter().zip(label::fitted(&labels)).map(element).collect()
}
