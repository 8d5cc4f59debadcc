//! Long values that are compared with one another, shown by the parts that tell them apart.

use warren_text::arrange::Arrange;

use crate::forms::{LatticeForm, dispatch};
use crate::{LatticeId, Lattices, Value};

/// Places at which values differ are named up to this many, and beyond it only where the order depends on them.
const MAX_DIFFERENCES: usize = 3;

impl Lattices {
    /// [`Self::show_briefly`] for one of several values in a sentence. If any is cut short, all show the same places,
    /// and those are enough to see which is below which.
    pub fn show_among(&self, id: LatticeId, value: &Value, all: &[&Value]) -> String {
        if all.iter().any(|it| self.show_briefly(id, it).contains('…')) {
            self.contrasting(id, value, all)
        } else {
            self.show_briefly(id, value)
        }
    }

    /// Two values that a sentence compares.
    pub fn show_pair(&self, id: LatticeId, pair: [&Value; 2]) -> [String; 2] {
        pair.map(|it| self.show_among(id, it, &pair))
    }

    /// One of `all`, or a join or meet of them, by the parts that tell them apart. `…` stands for the rest.
    pub fn contrasting(&self, id: LatticeId, value: &Value, all: &[&Value]) -> String {
        if all.iter().all(|&it| it == value) {
            return self.show_briefly(id, value);
        }
        dispatch!(self.form(id), form => form.contrasting(self, id, value, all))
    }
}

/// The entries of a tuple, a map or a table that tell it from its rivals. `label` hears whether any are left out.
pub(crate) fn contrasting_parts(
    lattices: &Lattices,
    value: &Value,
    rivals: &[&Value],
    lattice: &dyn Fn(usize) -> LatticeId,
    label: &dyn Fn(usize, bool) -> String,
) -> String {
    let count = value.parts().len();
    let places = telling_places(rivals, count, &|a, b, at| !lattices.leq(lattice(at), &a.parts()[at], &b.parts()[at]));
    let is_cut = places.len() < count;
    let entry = |&at: &usize| {
        let parts: Vec<&Value> = rivals.iter().map(|it| &it.parts()[at]).collect();
        label(at, is_cut) + &lattices.contrasting(lattice(at), &value.parts()[at], &parts)
    };
    places.iter().map(entry).chain(is_cut.then(|| "…".to_owned())).collect::<Vec<_>>().join(", ")
}

/// A few places where values differ. Wherever one value exceeds another, it does so at one of them.
pub(crate) fn telling_places(
    all: &[&Value],
    count: usize,
    exceeds: &dyn Fn(&Value, &Value, usize) -> bool,
) -> Vec<usize> {
    let pairs = || all.iter().flat_map(|a| all.iter().map(move |b| (a, b)));
    let mut places = Vec::new();
    for (a, b) in pairs() {
        if !places.iter().any(|&at| exceeds(a, b, at)) {
            places.extend((0..count).find(|&at| exceeds(a, b, at)));
        }
    }
    let others = (0..count).filter(|&at| !places.contains(&at) && pairs().any(|(a, b)| exceeds(a, b, at)));
    let others: Vec<usize> = others.take(MAX_DIFFERENCES.saturating_sub(places.len())).collect();
    places.extend(others);
    places.arrange();
    places
}
