//! Builds the derivation tree of any rule system.

use std::ops::Range;

use super::{Card, Derivation, Step};

/// The most steps that a derivation keeps.
pub const MAX_STEPS: usize = 4000;

/// A rule system, applied to one solved problem.
pub trait RuleSystem {
    /// Identifies one judgment, such as by the label of its term.
    type Node: Copy;

    /// The judgments above the bar, left to right.
    fn premises(&mut self, node: Self::Node) -> Vec<Self::Node>;

    /// The rule and its conclusion. [`Step::premises`] is filled in afterwards.
    fn step(&mut self, node: Self::Node) -> Step;

    /// The card of the node's rule, to go in [`Derivation::cards`]. It is not asked for again once it has been given.
    fn card(&self, _node: Self::Node) -> Option<Card> {
        None
    }
}

/// The derivation of `root`, and the node of each of its steps.
///
/// A node that is a premise twice gets two steps. Of a tree that is too large, or infinite, the [`MAX_STEPS`] steps
/// nearest the root are kept, and a note says so.
pub fn unfold<S: RuleSystem>(system: &mut S, root: S::Node) -> (Derivation, Vec<S::Node>) {
    // Breadth first, so the premises of each node are a range of `nodes`.
    let (mut nodes, mut premises, mut is_cut) = (vec![root], Vec::<Range<usize>>::new(), false);
    while let Some(&node) = nodes.get(premises.len()) {
        let (above, start) = (system.premises(node), nodes.len());
        is_cut |= start + above.len() > MAX_STEPS;
        nodes.extend(above.into_iter().take(MAX_STEPS - start));
        premises.push(start..nodes.len());
    }

    let (mut derivation, mut in_order) = (Derivation::default(), Vec::new());
    let mut step_of = vec![0; nodes.len()];
    let mut pending = vec![(0, false)];
    while let Some((at, premises_are_done)) = pending.pop() {
        if !premises_are_done {
            pending.push((at, true));
            pending.extend(premises[at].clone().rev().map(|premise| (premise, false)));
            continue;
        }
        let step = Step { premises: step_of[premises[at].clone()].to_vec(), ..system.step(nodes[at]) };
        if derivation.card(&step.rule).is_none() {
            derivation.cards.extend(system.card(nodes[at]));
        }
        step_of[at] = derivation.steps.len();
        derivation.steps.push(step);
        in_order.push(nodes[at]);
    }
    derivation.note = is_cut.then(|| {
        format!("This derivation is too large to give whole: these are the {MAX_STEPS} steps nearest its conclusion.")
    });
    (derivation, in_order)
}
