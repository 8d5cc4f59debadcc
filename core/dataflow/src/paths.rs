//! MOP: the join over all paths, for a program without loops.

use warren_fixpoint::{Equations, Sides};
use warren_lattice::{Value, Way};
use warren_spec::eval::Machine;
use warren_text::fuel::Stop;
use warren_text::ordered::OrderedSet;

use crate::framework::Framework;

const STEPS: u64 = 20_000_000;

/// Paths that bring the same value are followed once, but their number can still double at each `if`.
pub(super) fn over_all_paths(framework: &Framework<'_>, machine: &mut Machine) -> Result<Vec<Sides>, Stop> {
    let (lattices, id) = (framework.lattices, framework.lattice());
    let bottom = lattices.extreme(id, Way::Down);
    let join =
        |all: &OrderedSet<Value>| all.iter().fold(bottom.clone(), |all, it| lattices.bound(id, &all, it, Way::Up));
    let count = framework.sources.len();
    let (mut leaving, mut joins) = (vec![OrderedSet::default(); count], vec![[bottom.clone(), bottom.clone()]; count]);
    machine.steps_left = STEPS;
    for &unknown in &framework.graph().order {
        let mut arriving: OrderedSet<Value> = framework.start(machine, unknown)?.into_iter().collect();
        for edge in &framework.sources[unknown] {
            for value in &leaving[edge.from] {
                machine.spend(8 + 2 * lattices.facts(id).width)?;
                arriving.insert(framework.along(machine, edge.exit(), value)?);
            }
        }
        leaving[unknown] =
            arriving.iter().map(|it| framework.pass_on(machine, unknown, it)).collect::<Result<_, _>>()?;
        joins[unknown] = [join(&arriving), join(&leaving[unknown])];
    }
    Ok(joins)
}
