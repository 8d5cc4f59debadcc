//! Listing the elements of a lattice, and finding one by name.

use crate::{Form, LatticeId, Lattices, Value, Way};

impl Lattices {
    /// Every element, none before one below it, unless there are more than `limit`.
    pub fn elements(&self, id: LatticeId, limit: u64) -> Option<Vec<Value>> {
        let size = self.size(id).filter(|&size| size <= limit)?;
        Some((0..size).map(|index| self.nth(id, index)).collect())
    }

    /// The element at `index` in the order of [`Self::elements`]. The index must be less than the size.
    /// Of an infinite lattice this lists distinct elements from ⊥, but not all of them.
    pub fn nth(&self, id: LatticeId, index: u64) -> Value {
        match self.form(id) {
            Form::Points { dual: false, .. } => Value::Point(index as u32),
            Form::Points { points, dual: true } => Value::Point((points.names.len() as u64 - 1 - index) as u32),
            Form::Sets { atoms, dual } => {
                let counted = |atom: usize| atom < 64 && (index >> atom) & 1 == 1;
                Value::set_of(atoms.len(), (0..atoms.len()).filter(|&atom| counted(atom) != *dual))
            }
            Form::Parts { factors, .. } => {
                let mut rest = index;
                let next_part = |&factor: &LatticeId| {
                    let size = self.size(factor).unwrap_or(u64::MAX);
                    let part = self.nth(factor, rest % size);
                    rest /= size;
                    part
                };
                Value::Parts(factors.iter().map(next_part).collect())
            }
            Form::Functions { .. } => self.nth_function(id, index),
            Form::Numbers { .. } => index
                .checked_sub(1)
                .map_or_else(|| self.extreme(id, Way::Down).clone(), |number| Value::integer(number.into())),
            Form::Lift { inner, end: Way::Down } => {
                index.checked_sub(1).map_or(Value::Added, |old| self.nth(*inner, old).lifted())
            }
            Form::Lift { inner, end: Way::Up } if self.size(*inner) == Some(index) => Value::Added,
            Form::Lift { inner, end: Way::Up } => self.nth(*inner, index).lifted(),
        }
    }

    /// The element of that name, seen through any lifts.
    pub fn named(&self, id: LatticeId, name: &str) -> Option<Value> {
        match self.form(id) {
            Form::Points { points, .. } => points.names.get_index_of(name).map(|index| Value::Point(index as u32)),
            Form::Lift { inner, .. } => self.named(*inner, name).map(Value::lifted),
            Form::Sets { .. } | Form::Parts { .. } | Form::Numbers { .. } | Form::Functions { .. } => None,
        }
    }
}
