//! Equations whose unknowns are keys, and what a right-hand side can do with those.

use std::hash::Hash;

use warren_text::ordered::OrderedSet;

use crate::solver::Values;

/// An unknown's value, and the result of [`Equations::transfer`] on it. In a data flow analysis, these are the states
/// on the two sides of a block.
pub type Sides<V> = [V; 2];

/// A system `x ⊒ f(x)`, with the lattice that it is over.
pub trait Equations {
    /// Names an unknown: a number, or a label with a context.
    type Key: Clone + Eq + Hash;
    /// `==` must be equality in the lattice.
    type Value: Clone + PartialEq;
    type Error;

    fn bottom(&self) -> Self::Value;
    fn leq(&self, a: &Self::Value, b: &Self::Value) -> bool;
    fn join(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `old ∇ new`, with any thresholds. `new` is never below `old`, but need not be above it.
    fn widen(&mut self, key: &Self::Key, old: &Self::Value, new: &Self::Value) -> Result<Self::Value, Self::Error>;

    /// `old Δ new`.
    fn narrow(&mut self, key: &Self::Key, old: &Self::Value, new: &Self::Value) -> Result<Self::Value, Self::Error>;

    /// A lower bound on an unknown. The solver joins it with what others have contributed to that unknown.
    fn right_side(
        &mut self,
        key: &Self::Key,
        unknowns: &mut Unknowns<'_, Self::Key, Self::Value>,
    ) -> Result<Self::Value, Self::Error>;

    /// What those who read an unknown get for its value. It is computed once, however many read it.
    fn transfer(&mut self, _key: &Self::Key, value: &Self::Value) -> Result<Self::Value, Self::Error> {
        Ok(value.clone())
    }

    /// Whether to widen at a key that is found while solving, such as a loop's head. The solver adds a widening point
    /// to each cycle that has none.
    fn is_widening_point(&self, _key: &Self::Key) -> bool {
        false
    }
}

/// The unknowns, as one right-hand side sees them. To mention a key is to make it an unknown.
pub struct Unknowns<'a, K, V> {
    pub(crate) keys: &'a mut OrderedSet<K>,
    pub(crate) values: Values<'a, Sides<V>>,
    /// How many unknowns have a value. Those from here on were found by this right-hand side.
    pub(crate) known: usize,
    pub(crate) bottom: &'a V,
    pub(crate) effects: &'a mut Effects<V>,
}

/// What a right-hand side did, besides returning a value.
pub(crate) struct Effects<V> {
    pub reads: Vec<usize>,
    pub contributions: Vec<(usize, V)>,
    pub entering: Option<V>,
}

impl<'a, K: Eq + Hash, V> Unknowns<'a, K, V> {
    /// The current value of an unknown, after its transfer function. The reader is evaluated again when that changes.
    pub fn get(&mut self, key: K) -> &'a V {
        let unknown = self.keys.insert_full(key).0;
        self.effects.reads.push(unknown);
        if unknown < self.known { &self.values.get(unknown)[1] } else { self.bottom }
    }

    /// A side effect: requires `key ⊒ value`, as a call does of its procedure's entry.
    pub fn contribute(&mut self, key: K, value: V) {
        self.effects.contributions.push((self.keys.insert_full(key).0, value));
    }

    /// At a loop's head, the part of the right-hand side that comes from outside the loop. It is joined and never
    /// widened, so any cycle that it comes round must have another widening point.
    pub fn set_entering(&mut self, value: V) {
        self.effects.entering = Some(value);
    }
}
