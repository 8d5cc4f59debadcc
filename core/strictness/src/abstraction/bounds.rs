//! Smaller lattices, and the maps into and out of them: chapter 9 of Hunt's thesis.
//!
//! Going up, the maps are his safe ones, which overestimate; going down, his live ones.

use warren_lattice::{LatticeId, Lattices, Value, Way};

use super::Domains;

/// How finely an equation's parameters are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scale {
    Exact,
    /// A parameter that is a function has two points for each of its own parameters, and for its result.
    Functions,
    /// Every parameter has two points.
    Points,
}

impl Domains<'_> {
    pub(super) fn shrunk(&mut self, id: LatticeId, scale: Scale) -> LatticeId {
        match (scale, self.lattices.signature(id)) {
            (Scale::Exact, _) | (Scale::Functions, None) => id,
            (Scale::Functions, Some(_)) => self.skeleton(id),
            (Scale::Points, _) => self.two,
        }
    }

    fn skeleton(&mut self, id: LatticeId) -> LatticeId {
        let Some((from, to)) = self.lattices.signature(id) else { return self.two };
        let (from, to) = (self.skeleton(from), self.skeleton(to));
        self.lattices.functions(from, to).unwrap_or(self.two)
    }
}

/// Hunt's Abs or Conc, whichever leads from one lattice to the other. One must be a shrunk form of the other.
pub(super) fn carry(lattices: &Lattices, [from, to]: [LatticeId; 2], way: Way, value: &Value) -> Value {
    match (lattices.signature(from), lattices.signature(to)) {
        _ if from == to => value.clone(),
        (Some((old_argument, old_result)), Some((argument, result))) => {
            let at = |it| {
                let old = lattices.apply(from, value, &carry(lattices, [argument, old_argument], way, it));
                carry(lattices, [old_result, result], way, &old)
            };
            Value::Parts(lattices.domain(to).iter().map(at).collect())
        }
        // One lattice has two points. An upper bound maps all but ⊥ to ⊤, and a lower bound all but ⊤ to ⊥.
        _ => lattices.extreme(to, way.reversed_if(value == lattices.extreme(from, way.reversed()))).clone(),
    }
}
