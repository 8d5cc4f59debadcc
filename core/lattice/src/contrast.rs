//! Long values that are compared with one another, shown by the parts that tell them apart.

use warren_text::arrange::Arrange;

use crate::{Form, LatticeId, Lattices, Value};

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
        // Of a tuple, a map or a table, whose parts are of the given lattices.
        let parts = |lattice: &dyn Fn(usize) -> LatticeId, label: &dyn Fn(usize, bool) -> String| {
            let count = value.parts().len();
            let places = telling(all, count, &|a, b, at| !self.leq(lattice(at), &a.parts()[at], &b.parts()[at]));
            let is_cut = places.len() < count;
            let entry = |&at: &usize| {
                let rivals: Vec<&Value> = all.iter().map(|it| &it.parts()[at]).collect();
                label(at, is_cut) + &self.contrasting(lattice(at), &value.parts()[at], &rivals)
            };
            places.iter().map(entry).chain(is_cut.then(|| "…".to_owned())).collect::<Vec<_>>().join(", ")
        };
        match (self.form(id), value) {
            (Form::Sets { atoms, .. }, Value::Set(members)) => {
                let places = telling(all, atoms.len(), &|a, b, at| a.set()[at] && !b.set()[at]);
                let mut shown: Vec<&str> = places.into_iter().filter(|&at| members[at]).map(|at| &*atoms[at]).collect();
                shown.extend((shown.len() < members.count_ones(..)).then_some("…"));
                format!("{{{}}}", shown.join(", "))
            }
            (Form::Parts { factors, keys: Some(keys) }, _) => {
                format!("{{{}}}", parts(&|at| factors[at], &|at, _| format!("{}: ", keys[at])))
            }
            (Form::Parts { factors, keys: None }, _) => {
                let place = |at: usize, is_cut| if is_cut { format!(".{}: ", at + 1) } else { String::new() };
                format!("({})", parts(&|at| factors[at], &place))
            }
            (Form::Functions { from, to, rows }, _) => {
                format!("[{}]", parts(&|_| *to, &|at, _| format!("{} -> ", self.show(*from, &rows.arguments[at]))))
            }
            (Form::Lift { inner, .. }, Value::Lifted(old)) if has_parts(old) => {
                let lifted = all.iter().filter_map(|it| if let Value::Lifted(old) = it { Some(&**old) } else { None });
                let text = self.contrasting(*inner, old, &lifted.collect::<Vec<_>>());
                // An old end that is named by its place would read as the new one.
                if matches!(&*text, "bot" | "top") { self.show_briefly(id, value) } else { text }
            }
            _ => self.show(id, value),
        }
    }
}

fn has_parts(value: &Value) -> bool {
    match value {
        Value::Lifted(old) => has_parts(old),
        _ => matches!(value, Value::Parts(_) | Value::Set(_)),
    }
}

/// A few places where values differ. Wherever one value exceeds another, it does so at one of them.
fn telling(all: &[&Value], count: usize, exceeds: &dyn Fn(&Value, &Value, usize) -> bool) -> Vec<usize> {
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
