//! Comparing and listing the values of any lattice. Each form does its own part.

use num_bigint::BigUint;

use crate::forms::{LatticeForm, Values, dispatch};
use crate::{LatticeId, Lattices, Value, Way};

impl Lattices {
    /// Whether `a ⊑ b`.
    pub fn leq(&self, id: LatticeId, a: &Value, b: &Value) -> bool {
        dispatch!(self.form(id), form => form.leq(self, a, b))
    }

    /// Whether going `way` from `from` can reach `to`.
    pub fn reaches(&self, id: LatticeId, from: &Value, way: Way, to: &Value) -> bool {
        match way {
            Way::Up => self.leq(id, from, to),
            Way::Down => self.leq(id, to, from),
        }
    }

    /// The join (up) or the meet (down).
    pub fn bound(&self, id: LatticeId, a: &Value, b: &Value, way: Way) -> Value {
        dispatch!(self.form(id), form => form.bound(self, a, b, way))
    }

    /// Every element, none before one below it, unless there are more than `limit`.
    pub fn elements(&self, id: LatticeId, limit: u64) -> Option<Vec<Value>> {
        let size = self.size(id).filter(|&size| size <= limit)?;
        Some((0..size).map(|index| self.nth(id, index)).collect())
    }

    /// The element at `index` in the order of [`Self::elements`]. The index must be less than the size.
    /// Of an infinite lattice this lists distinct elements from ⊥, but not all of them.
    pub fn nth(&self, id: LatticeId, index: u64) -> Value {
        dispatch!(self.form(id), form => form.nth(self, id, index))
    }

    /// The element of that name, seen through any lifts.
    pub fn named(&self, id: LatticeId, name: &str) -> Option<Value> {
        dispatch!(self.form(id), form => form.named(self, name))
    }

    /// The values one step up or down from `value`.
    ///
    /// No step between numbers is given, so nothing may be proved from the covers of an infinite lattice.
    pub fn covers<'a>(&'a self, id: LatticeId, value: &Value, way: Way) -> Values<'a> {
        dispatch!(self.form(id), form => form.covers(self, value.clone(), way))
    }

    /// Whether nothing lies between `low ⊏ high`. This is quick even where a value has too many covers to list.
    pub fn is_cover(&self, id: LatticeId, low: &Value, high: &Value) -> bool {
        dispatch!(self.form(id), form => form.is_cover(self, id, low, high))
    }

    /// Going up, the minimal values that are not below `limit`; going down, the maximal ones not above it.
    /// The lattice must be finite.
    pub fn exits<'a>(&'a self, id: LatticeId, limit: &Value, way: Way) -> Values<'a> {
        dispatch!(self.form(id), form => form.exits(self, id, limit.clone(), way))
    }

    /// Going up, the join-irreducible elements, which have one lower cover; going down, the meet-irreducible ones.
    /// `None` if there are more than `limit`, or the lattice is infinite.
    pub fn irreducibles(&self, id: LatticeId, way: Way, limit: u64) -> Option<Vec<Value>> {
        (self.count_irreducibles(id, way)? <= limit.into()).then(|| self.all_irreducibles(id, way))
    }

    /// `None` if the lattice is infinite.
    pub fn count_irreducibles(&self, id: LatticeId, way: Way) -> Option<BigUint> {
        dispatch!(self.form(id), form => form.count_irreducibles(self, id, way))
    }

    pub(crate) fn all_irreducibles(&self, id: LatticeId, way: Way) -> Vec<Value> {
        dispatch!(self.form(id), form => form.irreducibles(self, id, way))
    }

    /// The lattices that this one is directly built from, with repeats.
    pub fn built_from(&self, id: LatticeId) -> Vec<LatticeId> {
        dispatch!(self.form(id), form => form.built_from())
    }
}
