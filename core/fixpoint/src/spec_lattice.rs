//! A lattice of a spec, with the widening and narrowing that were chosen for it.

use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::{Form, LatticeId, Names, PartsForm, Value, Way};
use warren_spec::eval::Machine;
use warren_spec::program::{DefId, Program};
use warren_text::fuel::Stop;
use warren_view::run::Plot;

use crate::acceleration::Accelerator;
use crate::lattice::{Budget, Lattice, Series};
use crate::plan::Plan;

pub struct SpecLattice<'a> {
    program: &'a Rc<Program>,
    id: LatticeId,
    /// Definitions to use in place of the built-in operators.
    widening: Option<DefId>,
    narrowing: Option<DefId>,
}

impl<'a> SpecLattice<'a> {
    pub fn new(program: &'a Rc<Program>, id: LatticeId, plan: &Plan) -> SpecLattice<'a> {
        let [widening, narrowing] = [&plan.widening, &plan.narrowing].map(|it| it.as_ref().and_then(Accelerator::def));
        SpecLattice { program, id, widening, narrowing }
    }

    /// The form under any lifts, if that is a map's.
    fn map(&self) -> Option<&PartsForm> {
        let lattices = &self.program.lattices;
        match lattices.form(lattices.under_lifts(self.id).0) {
            Form::Parts(parts) if parts.keys.is_some() => Some(parts),
            _ => None,
        }
    }
}

impl Lattice for SpecLattice<'_> {
    type Value = Value;
    type Budget = Machine;

    fn budget(&self, steps: u64) -> Machine {
        let mut machine = Machine::new(self.program.clone());
        machine.steps_left = steps;
        machine
    }

    fn bottom(&self) -> Value {
        self.program.lattices.extreme(self.id, Way::Down).clone()
    }

    fn leq(&self, a: &Value, b: &Value) -> bool {
        self.program.lattices.leq(self.id, a, b)
    }

    fn join(&self, a: &Value, b: &Value) -> Value {
        self.program.lattices.bound(self.id, a, b, Way::Up)
    }

    fn has_finite_height(&self) -> bool {
        self.program.lattices.facts(self.id).has_finite_height
    }

    fn show(&self, value: &Value) -> String {
        self.program.lattices.show(self.id, value)
    }

    fn widen(&self, machine: &mut Machine, old: &Value, new: &Value, thresholds: &[BigInt]) -> Result<Value, Stop> {
        match self.widening {
            Some(def) => machine.call(def, &[old.clone(), new.clone()]),
            None => Ok(self.program.lattices.widen(self.id, old, new, thresholds)),
        }
    }

    fn narrow(&self, machine: &mut Machine, old: &Value, new: &Value) -> Result<Value, Stop> {
        match self.narrowing {
            Some(def) => machine.call(def, &[old.clone(), new.clone()]),
            None => Ok(self.program.lattices.narrow(self.id, old, new, None)),
        }
    }

    fn width(&self) -> u64 {
        self.program.lattices.facts(self.id).width
    }

    fn show_among(&self, value: &Value, others: &[&Value]) -> String {
        self.program.lattices.show_among(self.id, value, others)
    }

    fn keys(&self) -> Option<&Names> {
        self.map()?.keys.as_deref()
    }

    fn entries(&self, mut value: &Value) -> Option<Vec<String>> {
        let factors = &self.map()?.factors;
        while let Value::Lifted(inner) = value {
            value = inner;
        }
        let Value::Parts(parts) = value else { return None };
        Some(factors.iter().zip(parts.iter()).map(|(&id, part)| self.program.lattices.show(id, part)).collect())
    }

    fn has_plots(&self) -> bool {
        !self.has_finite_height()
    }

    fn plots(&self, series: &[Series<'_, Value>]) -> Vec<Plot> {
        Plot::of_components(&self.program.lattices, self.id, "", series)
    }
}

impl Budget for Machine {
    fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        Machine::spend(self, steps)
    }

    fn has_rounded(&self) -> bool {
        self.has_rounded
    }
}
