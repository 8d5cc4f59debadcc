//! How one iterate is found from the one before.

use warren_frontier::{Frontiers, Oracle, Search, Space};
use warren_lattice::{Value, Way};
use warren_text::fuel::{Fuel, Stop};

use super::Function;
use super::function::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Frontiers,
    Table,
    /// Only calls in which at most so many arguments are ⊥ are evaluated. Johnsson's method has 1.
    Limited(usize),
}

impl Method {
    pub(super) fn bottom(self, space: &Space<'_>) -> Graph {
        let (lattices, bottom) = (space.lattices, space.lattices.extreme(space.result, Way::Down).clone());
        match self {
            Method::Frontiers => Graph::of_frontiers(space, Frontiers::of_bottom(space)),
            Method::Table => Graph::Table(vec![bottom; lattices.size(space.arguments).unwrap_or(0) as usize]),
            Method::Limited(_) => {
                Graph::Ceilings(vec![(lattices.extreme(space.arguments, Way::Up).clone(), bottom)], None)
            }
        }
    }

    pub(super) fn next(
        self,
        space: &Space<'_>,
        old: &Function,
        body: Oracle<'_>,
        fuel: &mut Fuel,
    ) -> Result<Graph, Stop> {
        match (self, &old.graph) {
            (Method::Limited(most), _) => limited(most, space, old, body, fuel),
            (_, Graph::Table(rows)) => {
                let row = |index| body(&space.lattices.nth(space.arguments, index as u64), fuel);
                (0..rows.len()).map(row).collect::<Result<_, _>>().map(Graph::Table)
            }
            (_, Graph::Ceilings(_, below)) => {
                let mut search = Search::new(space, below.as_ref());
                while search.step(body, fuel)?.is_some() {}
                Ok(Graph::of_frontiers(space, search.frontiers()))
            }
        }
    }
}

/// Evaluates the calls with ever more arguments at ⊥. Any other call gets the meet of all those above it.
///
/// The Cousots take the meet of those with a single ⊥. That is the same for κ = 1, but for more it is not monotone: a
/// third ⊥ could raise a result that two had brought down.
fn limited(most: usize, space: &Space<'_>, old: &Function, body: Oracle<'_>, fuel: &mut Fuel) -> Result<Graph, Stop> {
    let lattices = space.lattices;
    let mut new = Function { graph: Graph::Ceilings(Vec::new(), None), ..old.clone() };
    // Each call is kept with the first argument that may still be set to ⊥, so that no set is tried twice.
    let mut level = vec![(lattices.extreme(space.arguments, Way::Up).clone(), 0)];
    for lowered in 0..=most.min(old.shape.params.len()) {
        let mut below = Vec::new();
        for (tuple, from) in level {
            fuel.spend(new.cost(lattices))?;
            let (bottom, known) = (lattices.extreme(space.result, Way::Down), new.at(lattices, &tuple));
            let value = if known == *bottom { known.clone() } else { body(&tuple, fuel)? };
            if lowered < most && value != *bottom {
                fuel.spend(((tuple.parts().len() - from) * tuple.parts().len()) as u64)?;
                below.extend((from..tuple.parts().len()).map(|at| (tuple.with_part(at, Value::Point(0)), at + 1)));
            }
            if let (Graph::Ceilings(ceilings, _), true) = (&mut new.graph, value != known) {
                ceilings.push((tuple, value));
            }
        }
        level = below;
    }
    Ok(new.graph)
}
