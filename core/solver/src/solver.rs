//! The worklist algorithm, on numbered unknowns.

use crate::on_demand::OnDemand;
use crate::worklist::{Readers, Worklist};

pub trait Join {
    /// Joins `other` into this value, and says whether that changed it.
    fn absorb(&mut self, other: Self) -> bool;
}

impl<V: Join> Join for Vec<V> {
    fn absorb(&mut self, other: Vec<V>) -> bool {
        self.iter_mut().zip(other).fold(false, |changed, (own, other)| own.absorb(other) | changed)
    }
}

pub struct Solver<V, W = OnDemand> {
    pub values: Vec<V>,
    pub worklist: W,
}

/// The current values, as one right-hand side sees them.
pub struct Values<'a, V> {
    values: &'a [V],
    read: Option<(usize, &'a mut [Readers])>,
}

impl<'a, V> Values<'a, V> {
    /// A finished solution, to evaluate a right-hand side on once more.
    pub fn of(values: &'a [V]) -> Values<'a, V> {
        Values { values, read: None }
    }

    pub(crate) fn reborrow(&mut self) -> Values<'_, V> {
        Values { values: self.values, read: self.read.as_mut().map(|(reader, readers)| (*reader, &mut **readers)) }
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

impl<V, W: Worklist> Solver<V, W> {
    /// Evaluates the next unknown and returns it, or `None` if all are stable. `update` stores the result, and says
    /// whether its readers must be evaluated again. After an error from `right_side`, the same unknown is next.
    pub fn step<E>(
        &mut self,
        right_side: impl FnOnce(usize, &mut Values<'_, V>) -> Result<V, E>,
        update: impl FnOnce(&mut V, V) -> bool,
    ) -> Result<Option<usize>, E> {
        let Some(unknown) = self.worklist.peek() else { return Ok(None) };
        let read = self.worklist.readers().map(|readers| (unknown, readers));
        let value = right_side(unknown, &mut Values { values: &self.values, read })?;
        let changed = update(&mut self.values[unknown], value);
        self.worklist.finish(unknown, changed);
        Ok(Some(unknown))
    }
}

impl<V: Join> Solver<V> {
    pub fn new(values: Vec<V>) -> Solver<V> {
        Solver { worklist: OnDemand::new(values.len()), values }
    }

    /// Iterates until nothing changes. Each new value is joined with the old, so it ends even where a right-hand side
    /// is not monotone. After an error from `right_side`, another run goes on from there.
    pub fn run<E>(&mut self, mut right_side: impl FnMut(usize, &mut Values<'_, V>) -> Result<V, E>) -> Result<(), E> {
        while self.step(&mut right_side, V::absorb)?.is_some() {}
        Ok(())
    }
}

/// The papers' plain iteration: every equation is applied to the values of the round before, until a round changes
/// nothing. Gives all the rounds, or `None` if a right-hand side does.
pub fn round_robin<V: Join + Clone>(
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
