//! The worklist solver: the least solution of `xᵢ ⊒ fᵢ(x₁, …, xₙ)` in any lattice of finite height.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use crate::Token;

pub(crate) trait Join {
    /// Joins `other` into this value, and says whether that changed it.
    fn absorb(&mut self, other: Self) -> bool;
}

impl Join for Token {
    fn absorb(&mut self, other: Token) -> bool {
        let joined = self.join(other);
        std::mem::replace(self, joined) != joined
    }
}

impl<V: Join> Join for Vec<V> {
    fn absorb(&mut self, other: Vec<V>) -> bool {
        self.iter_mut().zip(other).fold(false, |changed, (own, other)| own.absorb(other) | changed)
    }
}

/// Lower-numbered unknowns are taken first. Each new value is joined with the old, so it ends even where a
/// right-hand side is not monotone.
pub(crate) struct Solver<V> {
    pub values: Vec<V>,
    /// For each unknown, those that have read it since it last changed.
    readers: Vec<Vec<usize>>,
    /// Unknowns from here on have not been evaluated yet.
    fresh: usize,
    stale: BinaryHeap<Reverse<usize>>,
    is_stale: FixedBitSet,
}

/// The current values, as one right-hand side sees them.
pub(crate) struct Values<'a, V> {
    values: &'a [V],
    read: Option<(usize, &'a mut [Vec<usize>])>,
}

impl<'a, V> Values<'a, V> {
    /// A finished solution, to evaluate a right-hand side on once more.
    pub fn of(values: &'a [V]) -> Values<'a, V> {
        Values { values, read: None }
    }

    pub fn get(&mut self, unknown: usize) -> &'a V {
        if let Some((reader, readers)) = &mut self.read
            && readers[unknown].last() != Some(reader)
        {
            readers[unknown].push(*reader);
        }
        &self.values[unknown]
    }
}

impl<V: Join> Solver<V> {
    pub fn new(values: Vec<V>) -> Solver<V> {
        let count = values.len();
        Solver {
            values,
            readers: vec![Vec::new(); count],
            fresh: 0,
            stale: BinaryHeap::new(),
            is_stale: FixedBitSet::with_capacity(count),
        }
    }

    /// Iterates until nothing changes. After an error from `right_side`, another run goes on from there.
    pub fn run<E>(&mut self, mut right_side: impl FnMut(usize, &mut Values<'_, V>) -> Result<V, E>) -> Result<(), E> {
        while let Some(unknown) = self.next() {
            let value =
                right_side(unknown, &mut Values { values: &self.values, read: Some((unknown, &mut self.readers)) })?;
            if self.stale.pop().is_none() {
                self.fresh += 1;
            }
            self.is_stale.remove(unknown);
            if self.values[unknown].absorb(value) {
                for reader in std::mem::take(&mut self.readers[unknown]) {
                    if reader < self.fresh && !self.is_stale.put(reader) {
                        self.stale.push(Reverse(reader));
                    }
                }
            }
        }
        Ok(())
    }

    fn next(&self) -> Option<usize> {
        self.stale.peek().map(|it| it.0).or((self.fresh < self.values.len()).then_some(self.fresh))
    }
}

/// The papers' plain iteration: every equation is applied to the values of the round before, until a round changes
/// nothing. Gives all the rounds, or `None` if a right-hand side does.
pub(crate) fn round_robin<V: Join + Clone>(
    start: Vec<V>,
    mut right_side: impl FnMut(usize, &mut Values<'_, V>) -> Option<V>,
) -> Option<Vec<Vec<V>>> {
    let mut rounds = vec![start];
    loop {
        let before = rounds.last()?;
        let (mut now, mut changed) = (before.clone(), false);
        for (unknown, value) in now.iter_mut().enumerate() {
            changed |= value.absorb(right_side(unknown, &mut Values::of(before))?);
        }
        rounds.push(now);
        if !changed {
            return Some(rounds);
        }
    }
}
