//! Chooses the steps to draw. A small tree is drawn whole; of a large one, the steps near the one in focus.

use std::collections::{BTreeSet, VecDeque};

const MAX_STEPS: usize = 200;
/// How many steps away from the focus a drawn step may be. This bounds the depth of what is drawn.
const MAX_DISTANCE: usize = 24;
/// In a tree that is too large, how many premises of one step are drawn.
const MAX_PREMISES: usize = 12;

/// The shape of a whole derivation: premises come before their conclusion, and the root is last.
#[derive(Debug, PartialEq)]
pub struct Shape {
    premises: Vec<Vec<usize>>,
    conclusion: Vec<Option<usize>>,
    sizes: Vec<usize>,
}

/// The drawn part of a derivation.
#[derive(Debug, PartialEq)]
pub struct Outline {
    /// Each part with the places of the parts above its bar. Those come before it, and the lowest part is last.
    pub parts: Vec<(Part, Vec<usize>)>,
    /// How many steps are not drawn.
    pub folded: usize,
}

/// One thing to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The step with this index.
    Step(usize),
    /// Stands for steps that are not drawn.
    Fold {
        /// How many.
        steps: usize,
        /// One of them, next to what is drawn.
        nearest: usize,
    },
}

impl Shape {
    /// The shape with these premises for each step.
    pub fn new(premises: Vec<Vec<usize>>) -> Shape {
        let mut conclusion = vec![None; premises.len()];
        let mut sizes = vec![1; premises.len()];
        for (step, above) in premises.iter().enumerate() {
            for &premise in above {
                conclusion[premise] = Some(step);
                sizes[step] += sizes[premise];
            }
        }
        Shape { premises, conclusion, sizes }
    }

    /// The step that `step` is a premise of, and so on down to the root.
    pub fn below(&self, step: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.conclusion[step], |&it| self.conclusion[it])
    }

    /// What to draw around the step `focus`, leaving out all that is above a closed step.
    pub fn outline(&self, focus: usize, is_closed: impl Fn(usize) -> bool) -> Outline {
        let focus = self.below(focus).filter(|&it| is_closed(it)).last().unwrap_or(focus);
        let drawn = self.near(focus, is_closed);
        let lowest = *drawn.last().expect("the focus is drawn");
        let mut parts = Vec::new();
        let top = self.add(lowest, &drawn, &mut parts);
        if let Some(nearest) = self.conclusion[lowest] {
            parts.push((Part::Fold { steps: self.sizes.len() - self.sizes[lowest], nearest }, vec![top]));
        }
        Outline { parts, folded: self.sizes.len() - drawn.len() }
    }

    /// A connected set of steps, found breadth first.
    fn near(&self, focus: usize, is_closed: impl Fn(usize) -> bool) -> BTreeSet<usize> {
        let small = self.sizes.len() <= MAX_STEPS;
        let mut drawn = BTreeSet::new();
        let mut queue = VecDeque::from([(focus, focus, 0)]);
        while let Some((step, from, distance)) = queue.pop_front().filter(|_| drawn.len() < MAX_STEPS) {
            if distance > MAX_DISTANCE || !drawn.insert(step) {
                continue;
            }
            let premises = if is_closed(step) { &[][..] } else { &self.premises[step] };
            let entered_at = premises.iter().position(|&it| it == from).unwrap_or(0);
            let (skipped, taken) =
                if small { (0, premises.len()) } else { (entered_at.saturating_sub(MAX_PREMISES / 2), MAX_PREMISES) };
            let neighbours = self.conclusion[step].iter().chain(premises.iter().skip(skipped).take(taken));
            queue.extend(neighbours.map(|&next| (next, step, distance + 1)));
        }
        drawn
    }

    /// Adds a drawn step and all above it, with one fold for each run of premises that are not drawn.
    fn add(&self, step: usize, drawn: &BTreeSet<usize>, parts: &mut Vec<(Part, Vec<usize>)>) -> usize {
        let mut above = Vec::new();
        for run in self.premises[step].chunk_by(|left, right| !drawn.contains(left) && !drawn.contains(right)) {
            if drawn.contains(&run[0]) {
                above.push(self.add(run[0], drawn, parts));
            } else {
                let nearest = if above.is_empty() { run[run.len() - 1] } else { run[0] };
                above.push(parts.len());
                parts.push((Part::Fold { steps: run.iter().map(|&it| self.sizes[it]).sum(), nearest }, Vec::new()));
            }
        }
        parts.push((Part::Step(step), above));
        parts.len() - 1
    }
}

impl Outline {
    /// Whether a step is drawn.
    pub fn shows(&self, step: usize) -> bool {
        self.parts.iter().any(|(part, _)| *part == Part::Step(step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_tree_is_drawn_whole_from_any_step() {
        let shape = Shape::new(vec![vec![], vec![], vec![0, 1], vec![], vec![2, 3]]);
        let whole: Vec<_> = shape.premises.iter().cloned().enumerate().map(|(it, up)| (Part::Step(it), up)).collect();
        for focus in 0..5 {
            assert_eq!(shape.outline(focus, |_| false), Outline { parts: whole.clone(), folded: 0 });
        }
    }

    #[test]
    fn deep_and_wide_trees_are_bounded_and_account_for_every_step() {
        const STEPS: usize = 100_000;
        let deep = (0..STEPS).map(|step| step.checked_sub(1).into_iter().collect()).collect();
        let wide = (1..STEPS).map(|_| Vec::new()).chain([(0..STEPS - 1).collect()]).collect();
        for shape in [Shape::new(deep), Shape::new(wide)] {
            for focus in [0, STEPS / 2, STEPS - 1] {
                let outline = shape.outline(focus, |_| false);
                let in_folds = outline.parts.iter().map(|(part, _)| match part {
                    Part::Step(_) => 0,
                    Part::Fold { steps, .. } => *steps,
                });
                assert_eq!(in_folds.sum::<usize>(), outline.folded);
                assert!(outline.shows(focus) && outline.parts.len() <= MAX_STEPS);
            }
        }
    }
}
