//! The built-in operators: arithmetic, widening and narrowing.

use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::{Arithmetic, LatticeId, Value, Way};

use super::{DefId, Program, TermKind};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Arithmetic(Arithmetic),
    /// With these thresholds, sorted.
    Widen(Rc<[BigInt]>),
    /// With [`Program::constants`] as thresholds. They differ from run to run, so no proof may rest on them.
    WidenToConstants,
    Narrow(Option<Rc<BigInt>>),
}

impl Operator {
    /// Up for a widening, which stands in for a join, and down for a narrowing.
    pub fn way(&self) -> Option<Way> {
        match self {
            Operator::Arithmetic(_) => None,
            Operator::Widen(_) | Operator::WidenToConstants => Some(Way::Up),
            Operator::Narrow(_) => Some(Way::Down),
        }
    }
}

impl Program {
    /// The result, and whether it had too many digits and was rounded outward.
    pub fn operate(&self, lattice: LatticeId, operator: &Operator, a: &Value, b: &Value) -> (Value, bool) {
        let lattices = &self.lattices;
        match operator {
            Operator::Arithmetic(operation) => lattices.calculate(lattice, *operation, a, b),
            Operator::Widen(thresholds) => (lattices.widen(lattice, a, b, thresholds), false),
            Operator::WidenToConstants => (lattices.widen(lattice, a, b, &self.constants), false),
            Operator::Narrow(limit) => (lattices.narrow(lattice, a, b, limit.as_deref()), false),
        }
    }

    /// Whether a definition is exactly `\old new. widen … old new`, which is known to stabilise.
    pub fn is_built_in_widening(&self, def: DefId) -> bool {
        let Some(TermKind::Operate(operator, old, new)) = self.body_of(def).map(|body| self.kind(body)) else {
            return false;
        };
        operator.way() == Some(Way::Up) && self.written_params(def).map(Some).eq([*old, *new].map(|it| self.as_var(it)))
    }
}
