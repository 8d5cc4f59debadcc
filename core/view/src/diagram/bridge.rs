//! Two lattices in one panel, with arrows between them.

use warren_lattice::{LatticeId, Lattices, Value};

use super::sketch::Relation;
use super::view::View;
use super::{ArrowKind, Diagram, Mark, Role, layout};

/// Elements are numbered through the values of the left shore and then of the right.
pub struct Bridge<'a> {
    pub shores: [Shore; 2],
    /// The arrows of a group are shown together, so they keep clear of one another. The panel has them in this order.
    pub groups: &'a [Vec<Crossing>],
    pub offenders: Vec<usize>,
}

/// All elements of a lattice, or a few.
pub struct Shore {
    pub lattice: LatticeId,
    pub values: Vec<Value>,
}

pub struct Crossing {
    pub from: usize,
    pub to: usize,
    pub label: &'static str,
}

impl Bridge<'_> {
    /// The diagram, and the node of each element.
    pub fn draw(&self, lattices: &Lattices) -> (Diagram, Vec<usize>) {
        let mut nodes = Vec::new();
        let [left, right] = self.shores.each_ref().map(|Shore { lattice, values }| {
            let whole = View::whole(lattices, *lattice, values.len() as u64);
            let mut view = whole.unwrap_or_else(|| View::among(lattices, *lattice, values.clone(), "a few of them"));
            let first = nodes.len();
            for value in values {
                let place = view.values.iter().position(|drawn| drawn == value).expect("a view holds its subjects");
                let mark = Mark { role: Role::Offender, text: "✗".to_owned() };
                view.sketch.elements[place].mark = self.offenders.contains(&nodes.len()).then_some(mark);
                nodes.push(first + place);
            }
            view
        });
        let relation =
            |it: &Crossing| Relation { kind: ArrowKind::Maps, from: nodes[it.from], to: nodes[it.to], label: it.label };
        let groups = self.groups.iter().map(|group| group.iter().map(relation).collect()).collect();
        let panels = vec![layout::side_by_side(left.sketch, right.sketch, groups)];
        (Diagram { panels, notes: [left.notes, right.notes].concat() }, nodes)
    }
}
