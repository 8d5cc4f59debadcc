//! Lower values and nearer ones, found without listing a lattice. They make a counterexample small.

use crate::forms::{LatticeForm, dispatch};
use crate::{LatticeId, Lattices, Value, Way};

/// Says whether a value will do, or gives `None` to end the search.
pub type Accept<'a> = &'a mut dyn FnMut(&Value) -> Option<bool>;

impl Lattices {
    /// Lowers a value for as long as `accept` agrees. The last value it agreed to is the lowest.
    pub fn lower(&self, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        let bottom = self.extreme(id, Way::Down);
        if value == bottom || accept(bottom)? {
            return Some(bottom.clone());
        }
        self.lower_above_bottom(id, value, accept)
    }

    pub(crate) fn lower_above_bottom(&self, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        dispatch!(self.form(id), form => form.lower_above_bottom(self, id, value, accept))
    }

    /// A value strictly between two ordered ones, about halfway, or `None` if they are neighbours or equal.
    /// The lattice must be finite.
    pub fn between(&self, id: LatticeId, low: &Value, high: &Value) -> Option<Value> {
        if low == high { None } else { dispatch!(self.form(id), form => form.between(self, low, high)) }
    }
}

/// Sends atoms or parts to ⊥, by halves, so that the few that matter among many are found in few tries.
pub(crate) fn drop_pieces(value: &Value, bottom: &Value, accept: Accept<'_>) -> Option<Value> {
    let (mut lowest, raised) = (value.clone(), differences(value, bottom));
    let mut refused = vec![&raised[..]];
    while let Some(pieces) = refused.pop() {
        let (early, late) = pieces.split_at(pieces.len() / 2);
        for half in [late, early].into_iter().filter(|_| pieces.len() > 1) {
            let candidate = mixed(&lowest, bottom, half);
            if accept(&candidate)? {
                lowest = candidate;
            } else {
                refused.push(half);
            }
        }
    }
    Some(lowest)
}

/// The atoms or parts in which two sets, tuples or maps differ.
pub(crate) fn differences(a: &Value, b: &Value) -> Vec<usize> {
    match a {
        Value::Set(members) => (&**members ^ b.set()).ones().collect(),
        _ => (0..a.parts().len()).filter(|&index| a.parts()[index] != b.parts()[index]).collect(),
    }
}

/// `base`, with these atoms or parts as in `other`.
pub(crate) fn mixed(base: &Value, other: &Value, pieces: &[usize]) -> Value {
    if let Value::Set(members) = base {
        let mut members = (**members).clone();
        pieces.iter().for_each(|&atom| members.set(atom, other.set()[atom]));
        return Value::Set(members.into());
    }
    let mut parts = base.parts().to_vec();
    pieces.iter().for_each(|&index| parts[index] = other.parts()[index].clone());
    Value::Parts(parts.into())
}
