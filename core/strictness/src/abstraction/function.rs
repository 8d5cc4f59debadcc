//! An equation's abstract function, or an iterate on the way to it.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_frontier::{Frontiers, Point, Space};
use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_text::arrange::Arrange;

use super::bounds::carry;

#[derive(Clone)]
pub struct Function {
    pub shape: Rc<Shape>,
    pub(super) graph: Graph,
}

pub struct Shape {
    /// Each parameter's own lattice, and the one that the function is kept on, which may be smaller.
    pub params: Vec<[LatticeId; 2]>,
    /// The product of the latter.
    pub arguments: LatticeId,
    pub result: LatticeId,
    /// Up if this is an upper bound on the exact function, and down if it is a lower bound.
    pub way: Way,
    /// For a full table, the place of each element of each parameter.
    pub(super) places: Vec<FxHashMap<Value, usize>>,
}

/// At and below the first, which is a tuple of arguments, the result is at most the second.
pub type Ceiling = (Value, Value);

#[derive(Clone, PartialEq)]
pub(super) enum Graph {
    /// With the frontiers that they come from, if they do.
    Ceilings(Vec<Ceiling>, Option<Frontiers>),
    /// In the order of the arguments' lattice.
    Table(Vec<Value>),
}

impl Graph {
    pub fn of_frontiers(space: &Space<'_>, frontiers: Frontiers) -> Graph {
        let ceiling = |it: &Point| (it.argument.clone(), space.levels[it.level].1.clone());
        Graph::Ceilings(frontiers.zeros.iter().map(ceiling).collect(), Some(frontiers))
    }
}

impl Function {
    pub fn call(&self, lattices: &Lattices, arguments: &[Value]) -> Value {
        let shape = &self.shape;
        let kept = shape.params.iter().zip(arguments).map(|(&both, it)| carry(lattices, both, shape.way, it));
        self.at(lattices, &Value::Parts(kept.collect()))
    }

    /// The result at a tuple of arguments from the lattices that the function is kept on.
    pub fn at(&self, lattices: &Lattices, tuple: &Value) -> Value {
        let Shape { arguments, result, places, .. } = &*self.shape;
        match &self.graph {
            Graph::Ceilings(ceilings, _) => {
                let above = ceilings.iter().filter(|(at, _)| lattices.leq(*arguments, tuple, at));
                above.fold(lattices.extreme(*result, Way::Up).clone(), |all, (_, it)| {
                    lattices.bound(*result, &all, it, Way::Down)
                })
            }
            Graph::Table(results) => results
                [tuple.parts().iter().zip(places).rfold(0, |index, (it, places)| index * places.len() + places[it])]
            .clone(),
        }
    }

    pub(super) fn is_small(&self) -> bool {
        !matches!(&self.graph, Graph::Table(results) if results.len() > 4096)
    }

    /// The cost of one call, in steps.
    pub fn cost(&self, lattices: &Lattices) -> u64 {
        let width: u64 = self.shape.params.iter().map(|&[own, _]| lattices.facts(own).width).sum();
        let compared = if let Graph::Ceilings(ceilings, _) = &self.graph { ceilings.len() as u64 } else { 0 };
        2 + width + compared * (1 + lattices.facts(self.shape.arguments).width / 4)
    }

    /// The function as a meet. A table's are read off its rows, with no search.
    pub fn ceilings(&self, lattices: &Lattices) -> Vec<Ceiling> {
        let Shape { arguments, result, .. } = *self.shape;
        let mut all = match &self.graph {
            Graph::Ceilings(ceilings, _) => ceilings.clone(),
            Graph::Table(results) => {
                let limits: Vec<Value> = Space::new(lattices, arguments, result)
                    .into_iter()
                    .flat_map(|it| it.levels)
                    .map(|it| it.1)
                    .collect();
                let mut all = Vec::new();
                for (index, value) in results.iter().enumerate() {
                    let fitting = || limits.iter().filter(|it| lattices.leq(result, value, it));
                    for limit in
                        fitting().filter(|it| !fitting().any(|other| other != *it && lattices.leq(result, other, it)))
                    {
                        let tuple = lattices.nth(arguments, index as u64);
                        if !lattices
                            .covers(arguments, &tuple, Way::Up)
                            .any(|it| lattices.leq(result, &self.at(lattices, &it), limit))
                        {
                            all.push((tuple, limit.clone()));
                        }
                    }
                }
                all
            }
        };
        let top = lattices.extreme(arguments, Way::Up).parts();
        all.arrange_by_key(|(tuple, limit)| {
            let lowered: Vec<usize> = (0..top.len()).filter(|&it| tuple.parts()[it] != top[it]).collect();
            (limit.clone(), lowered.len(), lowered, tuple.clone())
        });
        all
    }
}
