//! MOP: the join over all paths, for a program without loops.

use warren_fixpoint::{Budget, Equations, Lattice};
use warren_solver::Sides;
use warren_text::fuel::Stop;
use warren_text::ordered::OrderedSet;

use crate::domain::Domain;
use crate::framework::Framework;

const STEPS: u64 = 20_000_000;

pub(crate) struct Mop<V> {
    /// For each unknown.
    pub values: Vec<Sides<V>>,
    /// The blocks at which the solver's result is different, in the order of their labels.
    pub differing: Vec<usize>,
}

impl<V: Clone + Eq + std::hash::Hash> Mop<V> {
    /// Paths that bring the same value are followed once, but their number can still double at each `if`.
    pub fn new<D>(framework: &Framework<'_, D>, mfp: &[Sides<V>]) -> Result<Mop<V>, Stop>
    where
        D: Domain<Lattice: Lattice<Value = V>>,
    {
        let (lattice, count) = (framework.lattice, framework.sources.len());
        let join = |all: &OrderedSet<V>| all.iter().fold(lattice.bottom(), |all, it| lattice.join(&all, it));
        let mut values = vec![[lattice.bottom(), lattice.bottom()]; count];
        let (mut leaving, steps) = (vec![OrderedSet::default(); count], &mut lattice.budget(STEPS));
        for &unknown in &framework.graph().order {
            let mut arriving: OrderedSet<V> = framework.start(steps, unknown)?.into_iter().collect();
            for edge in &framework.sources[unknown] {
                for value in &leaving[edge.from] {
                    steps.spend(8 + 2 * lattice.width())?;
                    arriving.insert(framework.along(steps, edge.exit(), value)?);
                }
            }
            leaving[unknown] =
                arriving.iter().map(|it| framework.transfer(steps, unknown, it)).collect::<Result<_, _>>()?;
            values[unknown] = [join(&arriving), join(&leaving[unknown])];
        }
        let differs = |&block: &usize| values[framework.unknown_of(block)] != mfp[framework.unknown_of(block)];
        Ok(Mop { differing: framework.program.by_label().into_iter().filter(differs).collect(), values })
    }
}
