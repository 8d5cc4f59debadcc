//! The subtrees that the reader has folded.

use std::collections::{BTreeMap, BTreeSet};

use super::Shape;

/// Which steps have their premises hidden.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folds {
    by_default: bool,
    by_hand: BTreeMap<usize, bool>,
}

impl Folds {
    /// Every step folded but the current one and those below it.
    pub fn all() -> Folds {
        Folds { by_default: true, by_hand: BTreeMap::new() }
    }

    /// Folds or unfolds one step.
    pub fn set(&mut self, step: usize, folded: bool) {
        self.by_hand.insert(step, folded);
    }

    /// Keeps only what applies to any derivation.
    pub fn forget_steps(&mut self) {
        self.by_hand.clear();
    }

    /// Tells whether a step is closed. A fold stays open for as long as the `current` step is inside it.
    pub fn closed(&self, shape: &Shape, current: usize) -> impl Fn(usize) -> bool {
        let path: BTreeSet<usize> = shape.below(current).collect();
        move |step| !path.contains(&step) && *self.by_hand.get(&step).unwrap_or(&(self.by_default && step != current))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(folds: &Folds, focus: usize, current: usize) -> Vec<usize> {
        let shape = Shape::new(vec![vec![], vec![], vec![0, 1], vec![], vec![3], vec![2, 4]]);
        let outline = shape.outline(focus, folds.closed(&shape, current));
        (0..6).filter(|&it| outline.shows(it)).collect()
    }

    #[test]
    fn a_fold_hides_its_premises_unless_the_current_step_is_among_them() {
        let mut folds = Folds::default();
        folds.set(2, true);
        assert_eq!(drawn(&folds, 5, 5), [2, 3, 4, 5]);
        assert_eq!(drawn(&folds, 0, 2), [2, 3, 4, 5]);
        assert_eq!(drawn(&folds, 5, 1), [0, 1, 2, 3, 4, 5]);
    }

    #[test]
    fn folding_all_leaves_the_way_to_the_current_step() {
        assert_eq!(drawn(&Folds::all(), 5, 4), [2, 3, 4, 5]);
        assert_eq!(drawn(&Folds::all(), 5, 5), [2, 4, 5]);
    }
}
