//! The values that right-hand sides have contributed to other unknowns.
//!
//! Each source's latest contribution is kept apart, so that narrowing can lower it or withdraw it.

use warren_text::ordered::OrderedMap;

use crate::equations::Equations;

pub(crate) struct Contributions<V> {
    by_target: OrderedMap<usize, Received<V>>,
    targets_by_source: OrderedMap<usize, Vec<usize>>,
}

struct Received<V> {
    by_source: OrderedMap<usize, V>,
    /// The join of those that came since the target was last evaluated. While values only rise no others are needed,
    /// so an unknown with many sources does not join them all each time.
    recent: Option<V>,
}

impl<V: Clone + PartialEq> Contributions<V> {
    pub fn new() -> Self {
        Contributions { by_target: OrderedMap::default(), targets_by_source: OrderedMap::default() }
    }

    /// Replaces all the contributions of one source. Returns the targets for which that changes something.
    pub fn replace(&mut self, lattice: &impl Equations<Value = V>, source: usize, all: Vec<(usize, V)>) -> Vec<usize> {
        let mut changed = Vec::new();
        if all.is_empty() && !self.targets_by_source.contains_key(&source) {
            return changed;
        }
        let mut joined = OrderedMap::<usize, V>::default();
        for (target, value) in all {
            let value = joined.get(&target).map(|earlier| lattice.join(earlier, &value)).unwrap_or(value);
            joined.insert(target, value);
        }
        let before = self.targets_by_source.insert(source, joined.keys().copied().collect());
        for withdrawn in before.into_iter().flatten().filter(|it| !joined.contains_key(it)) {
            self.by_target[&withdrawn].by_source.swap_remove(&source);
            changed.push(withdrawn);
        }
        for (target, value) in joined {
            let none = || Received { by_source: OrderedMap::default(), recent: None };
            let Received { by_source, recent } = self.by_target.entry(target).or_insert_with(none);
            if by_source.get(&source) != Some(&value) {
                *recent = Some(recent.as_ref().map_or_else(|| value.clone(), |it| lattice.join(it, &value)));
                by_source.insert(source, value);
                changed.push(target);
            }
        }
        changed
    }

    /// `value`, joined with the contributions to `target`: all of them, or only the recent ones.
    pub fn join_into(&self, lattice: &impl Equations<Value = V>, target: usize, value: V, only_recent: bool) -> V {
        let join = |all, it| lattice.join(&all, it);
        match self.by_target.get(&target) {
            None => value,
            Some(received) if only_recent => received.recent.iter().fold(value, join),
            Some(received) => received.by_source.values().fold(value, join),
        }
    }

    /// Notes that the target's value now covers all that it has received.
    pub fn clear_recent(&mut self, target: usize) {
        if let Some(received) = self.by_target.get_mut(&target) {
            received.recent = None;
        }
    }
}
