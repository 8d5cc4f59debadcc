//! Φ: whether the result moves the right way where control crosses from one branch to another.

use warren_lattice::{Token, Value, Way};
use warren_text::fuel::Stop;

use super::Table;
use crate::eval::Machine;
use crate::program::{Program, TermId, VarId};

/// A branch, with the variables whose values are known at a crossing.
#[derive(Clone, Debug)]
pub(crate) struct Arm {
    pub body: TermId,
    /// 0 for `then` and 1 for `else`, or the row.
    pub index: usize,
    pub pinned: Vec<(VarId, Value)>,
}

/// The greatest (up) or least (down) value of a branch.
#[derive(Clone, Debug)]
pub(crate) struct Extreme {
    pub arm: Arm,
    pub way: Way,
    pub value: Value,
    /// Set if `value` is only the lattice's own ⊤ or ⊥.
    pub unbounded: Option<Unbounded>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unbounded {
    /// The branch has the token ⊤ for this variable.
    NoDirection(VarId),
    /// It calls an unknown function, or recurses.
    Calls,
    OutOfSteps,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Phi {
    pub holds: bool,
    /// The first few comparisons, each lower value first. If Φ fails on one, that is the last.
    pub compared: Vec<[Extreme; 2]>,
    pub count: usize,
    /// Whether checking stopped before any comparison failed: the branches are functions, or steps ran out.
    pub abandoned: bool,
    /// Whether it was abandoned because a `match` looks at an infinite lattice.
    pub is_infinite: bool,
}

const MAX_KEPT: usize = 4;

/// Checks that the result goes `way` at each crossing from the first arm to the second.
pub(super) fn check<'t>(
    program: &Program,
    machine: &mut Machine,
    tables: &mut dyn FnMut(TermId) -> &'t Table,
    (crossings, cost_of_each): (&mut dyn Iterator<Item = Option<[Arm; 2]>>, u64),
    way: Way,
) -> Phi {
    let mut phi = Phi::default();
    for crossing in crossings {
        if machine.spend(cost_of_each).is_err() {
            return Phi { abandoned: true, ..phi };
        }
        let Some([left, entered]) = crossing else { continue };
        let Some(lattice) = program.lattice_of(left.body) else { return Phi { abandoned: true, ..phi } };
        let (lower, upper) = if way == Way::Up { (left, entered) } else { (entered, left) };
        let pair = [(lower, Way::Up), (upper, Way::Down)]
            .map(|(arm, way)| extreme(program, machine, tables(arm.body), arm, way));
        let holds = program.lattices.leq(lattice, &pair[0].value, &pair[1].value);
        phi.count += 1;
        if !holds || phi.compared.len() < MAX_KEPT {
            phi.compared.push(pair);
        }
        if !holds {
            return phi;
        }
    }
    Phi { holds: true, ..phi }
}

/// Evaluates a branch with each free variable at ⊥ or ⊤, as its token says.
fn extreme(program: &Program, machine: &mut Machine, table: &Table, arm: Arm, way: Way) -> Extreme {
    let lattice_of = |var| program.types.as_lattice(program.var(var).ty);
    let pin = |var| arm.pinned.iter().find(|(it, _)| *it == var).map(|(_, value)| value.clone());
    let obstacle = |(var, token)| match lattice_of(var) {
        None => Some(Unbounded::Calls),
        Some(_) => (token == Token::Top && pin(var).is_none()).then_some(Unbounded::NoDirection(var)),
    };
    let corner =
        |var| Some(program.lattices.extreme(lattice_of(var)?, way.reversed_if(table.get(var) == Token::Minus)).clone());
    let found = match machine.spend(1 + table.len() as u64).map(|()| table.entries().find_map(obstacle)) {
        Ok(Some(obstacle)) => Err(obstacle),
        Ok(None) => machine.evaluate(arm.body, &|var| pin(var).or_else(|| corner(var))).map_err(|stop| match stop {
            Stop::OutOfSteps => Unbounded::OutOfSteps,
            Stop::Unknown | Stop::NeverReturns => Unbounded::Calls,
        }),
        Err(_) => Err(Unbounded::OutOfSteps),
    };
    let unbounded = found.as_ref().err().copied();
    let value =
        found.map_or_else(|_| program.lattices.extreme(program.lattice(arm.body), way).clone(), |it| it.value());
    Extreme { arm, way, value, unbounded }
}
