//! The worklist for equations whose dependencies show only as they are evaluated.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use crate::worklist::{Readers, Waiting, Worklist};

/// Lower-numbered unknowns are taken first.
pub struct OnDemand {
    /// For each unknown, those that have read it since it last changed.
    readers: Vec<Readers>,
    /// Unknowns from here on have not been evaluated yet.
    fresh: usize,
    stale: BinaryHeap<Reverse<usize>>,
    is_stale: FixedBitSet,
}

impl OnDemand {
    pub(crate) fn new(count: usize) -> OnDemand {
        let is_stale = FixedBitSet::with_capacity(count);
        OnDemand {
            readers: std::iter::repeat_with(Readers::new).take(count).collect(),
            fresh: 0,
            stale: BinaryHeap::new(),
            is_stale,
        }
    }

    /// Adds an unknown that was found while solving.
    pub(crate) fn add(&mut self) {
        self.readers.push(Readers::new());
        self.is_stale.grow(self.readers.len());
    }

    /// Has an unknown evaluated again. Not to be called between `peek` and `finish`.
    #[inline]
    pub(crate) fn wake(&mut self, unknown: usize) {
        if unknown < self.fresh && !self.is_stale.put(unknown) {
            self.stale.push(Reverse(unknown));
        }
    }

    /// Those to be evaluated again, and those that have not been evaluated yet.
    pub(crate) fn waiting(&self) -> [Waiting<'_>; 2] {
        [Box::new(Vec::from_iter(self.is_stale.ones()).into_iter()), Box::new(self.fresh..self.readers.len())]
    }
}

impl Worklist for OnDemand {
    fn peek(&mut self) -> Option<usize> {
        self.stale.peek().map(|it| it.0).or((self.fresh < self.readers.len()).then_some(self.fresh))
    }

    fn finish(&mut self, unknown: usize, changed: bool) {
        if self.stale.pop().is_none() {
            self.fresh += 1;
        }
        self.is_stale.remove(unknown);
        if changed {
            for reader in std::mem::take(&mut self.readers[unknown]) {
                self.wake(reader);
            }
        }
    }

    fn readers(&mut self) -> Option<&mut [Readers]> {
        Some(&mut self.readers)
    }
}
