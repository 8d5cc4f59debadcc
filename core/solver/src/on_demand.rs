//! The rules' worklist, for equations whose dependencies show only as they are evaluated.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use crate::{Readers, Worklist};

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
    pub(super) fn new(count: usize) -> OnDemand {
        let is_stale = FixedBitSet::with_capacity(count);
        OnDemand {
            readers: std::iter::repeat_with(Readers::new).take(count).collect(),
            fresh: 0,
            stale: BinaryHeap::new(),
            is_stale,
        }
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
                if reader < self.fresh && !self.is_stale.put(reader) {
                    self.stale.push(Reverse(reader));
                }
            }
        }
    }

    fn readers(&mut self) -> Option<&mut [Readers]> {
        Some(&mut self.readers)
    }
}
