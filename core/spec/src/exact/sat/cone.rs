//! The part of a circuit that one question depends on.

use warren_lattice::encoding::{Bit, Circuit, Gate};

use std::ops::Range;

use crate::exact::{Halt, Steps};

/// A question that stands alone. Its gates are numbered as they are met, so two of the same shape are equal.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Cone {
    pub gates: Vec<ConeGate>,
    pub given: Bit,
    pub targets: Vec<Bit>,
    /// Whether a target must be true and then false as the moving inputs rise, rather than just true.
    pub compares_two_calls: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ConeGate {
    False,
    Input { moves: bool },
    And(Bit, Bit),
}

/// Cuts cones out of one circuit, each at a cost that depends on its own size only.
pub(super) struct Cutter<'a> {
    circuit: &'a Circuit,
    moving: Option<&'a Range<usize>>,
    /// Each gate's place in the cone being cut.
    places: Vec<Option<Bit>>,
}

impl<'a> Cutter<'a> {
    pub fn new(circuit: &'a Circuit, moving: Option<&'a Range<usize>>) -> Cutter<'a> {
        Cutter { circuit, moving, places: vec![None; circuit.gate_count()] }
    }

    /// The cone, and for each of its gates the circuit's.
    pub fn cut(&mut self, given: Bit, targets: &[Bit], steps: &mut Steps) -> Result<(Cone, Vec<usize>), Halt> {
        let (mut gates, mut origins) = (Vec::new(), Vec::new());
        let roots = targets.iter().rev().chain([&given, &Bit::FALSE]);
        let mut pending: Vec<usize> = roots.map(|root| root.gate()).collect();
        while let Some(&origin) = pending.last() {
            if self.places[origin].is_some() {
                pending.pop();
                continue;
            }
            let gate = match self.circuit.gate(origin) {
                Gate::False => ConeGate::False,
                Gate::Input => ConeGate::Input { moves: self.moving.is_some_and(|it| it.contains(&origin)) },
                Gate::And(a, b) => match (self.place(a), self.place(b)) {
                    (Some(a), Some(b)) => ConeGate::And(a, b),
                    _ => {
                        pending.extend([b.gate(), a.gate()]);
                        continue;
                    }
                },
            };
            self.places[origin] = Some(Bit::of_gate(gates.len()));
            gates.push(gate);
            origins.push(origin);
        }
        let place = |&root: &Bit| self.place(root).expect("every root has been visited");
        let targets = targets.iter().filter(|&&target| target != Bit::FALSE).map(place).collect();
        let cone = Cone { gates, given: place(&given), targets, compares_two_calls: self.moving.is_some() };
        origins.iter().for_each(|&origin| self.places[origin] = None);
        steps.spend(origins.len() as u64)?;
        Ok((cone, origins))
    }

    fn place(&self, bit: Bit) -> Option<Bit> {
        self.places[bit.gate()].map(|place| place.negated_if(bit.is_negated()))
    }
}
