//! Two elements of a drawing: their bounds, and what lies above and below each.

use serde::{Deserialize, Serialize};
use warren_text::diagnostic::list;

use super::Panel;

/// How two elements relate. Elements are indices into the panel's nodes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pair {
    /// Their minimal upper bounds: in a lattice, just the join.
    pub joins: Vec<usize>,
    /// Their maximal lower bounds.
    pub meets: Vec<usize>,
    /// For each of the two, the elements at or above it.
    pub up_sets: [Vec<usize>; 2],
    /// For each, those at or below it.
    pub down_sets: [Vec<usize>; 2],
    /// How they compare, their join and their meet, in words.
    pub sentences: Vec<String>,
}

impl Panel {
    /// Two nodes, or one given twice. `None` unless the panel [is whole](Panel::is_whole).
    pub fn pair(&self, a: usize, b: usize) -> Option<Pair> {
        let (x, y) = (&self.nodes.get(a).filter(|_| self.is_whole)?.value, &self.nodes.get(b)?.value);
        let (up_sets, down_sets) = ([a, b].map(|it| self.cone(it, true)), [a, b].map(|it| self.cone(it, false)));
        let (joins, meets) = (self.nearest(&up_sets, true), self.nearest(&down_sets, false));
        let values = |nodes: &[usize]| list(nodes.iter().map(|&it| &self.nodes[it].value));
        let bound = |nodes: &[usize], symbol, word, kind, side| match nodes {
            [] => format!("They have no {word}: nothing is {side} both."),
            &[only] => format!("`{x} {symbol} {y} = {}`.", self.nodes[only].value),
            several => format!("They have no {word}: {} are all {kind} bounds.", values(several)),
        };
        let order = match (up_sets[0].contains(&b), down_sets[0].contains(&b)) {
            (true, true) => {
                let sentences = vec![
                    format!("At or above `{x}`: {}.", values(&up_sets[0])),
                    format!("At or below it: {}.", values(&down_sets[0])),
                ];
                return Some(Pair { joins, meets, up_sets, down_sets, sentences });
            }
            (true, false) => format!("`{x} ⊑ {y}`."),
            (false, true) => format!("`{y} ⊑ {x}`."),
            (false, false) => format!("`{x}` and `{y}` are incomparable."),
        };
        let sentences = vec![
            order,
            bound(&joins, '⊔', "join", "minimal upper", "above"),
            bound(&meets, '⊓', "meet", "maximal lower", "below"),
        ];
        Some(Pair { joins, meets, up_sets, down_sets, sentences })
    }

    fn steps(&self, upward: bool) -> impl Iterator<Item = (usize, usize)> {
        self.edges.iter().map(move |it| if upward { (it.lower, it.upper) } else { (it.upper, it.lower) })
    }

    fn cone(&self, start: usize, upward: bool) -> Vec<usize> {
        let mut reached = vec![false; self.nodes.len()];
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(self.steps(upward).filter(|&(from, _)| from == node).map(|(_, to)| to));
            }
        }
        (0..reached.len()).filter(|&it| reached[it]).collect()
    }

    fn nearest(&self, cones: &[Vec<usize>; 2], upward: bool) -> Vec<usize> {
        let is_common = |node: usize| cones.iter().all(|cone| cone.binary_search(&node).is_ok());
        let is_nearest =
            |&node: &usize| is_common(node) && !self.steps(upward).any(|(from, to)| to == node && is_common(from));
        cones[0].iter().copied().filter(is_nearest).collect()
    }
}
