//! A circuit of and-gates and negations, in which no gate is built twice.

use std::ops::{Not, Range};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Way;

/// These two bound memory, whatever the budget.
const MAX_GATES: usize = 2_000_000;
const MAX_STEPS: u64 = 80_000_000;
/// What a new gate costs in steps, besides looking for it.
const GATE_COST: u64 = 12;

/// Why a circuit could not be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unencodable {
    OutOfSteps,
    /// It would take too much memory, whatever the budget.
    TooLarge,
    /// It would need values of an infinite lattice.
    Infinite,
    /// It would need values of a function lattice.
    Functions,
}

/// A gate's output or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(u32);

/// A lattice value.
pub type Bits = Rc<[Bit]>;

#[derive(Clone, Copy)]
pub enum Gate {
    False,
    Input,
    And(Bit, Bit),
}

/// A gate comes after its operands.
pub struct Circuit {
    gates: Vec<Gate>,
    by_operands: FxHashMap<(Bit, Bit), Bit>,
    spent: u64,
    allowance: u64,
}

impl Bit {
    pub const FALSE: Bit = Bit(0);
    pub const TRUE: Bit = Bit(1);

    pub fn of_gate(gate: usize) -> Bit {
        Bit((gate as u32) << 1)
    }

    pub fn constant(truth: bool) -> Bit {
        Bit(u32::from(truth))
    }

    pub fn gate(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Bit {
        Bit(self.0 ^ u32::from(negate))
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        self.negated_if(true)
    }
}

impl Circuit {
    pub fn new(allowance: u64) -> Circuit {
        Circuit { gates: vec![Gate::False], by_operands: FxHashMap::default(), spent: 0, allowance }
    }

    /// New inputs: their gates and their outputs.
    pub fn inputs(&mut self, count: usize) -> Result<(Range<usize>, Vec<Bit>), Unencodable> {
        self.spend(count as u64 * 2)?;
        let gates = self.gate_count()..self.gate_count() + count;
        self.gates.resize(gates.end, Gate::Input);
        Ok((gates.clone(), gates.map(Bit::of_gate).collect()))
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        self.spent += 1;
        if let Some(simpler) = self.absorbed(a, b).or_else(|| self.absorbed(b, a)) {
            return simpler;
        }
        *self.by_operands.entry((a.min(b), a.max(b))).or_insert_with(|| {
            self.spent += GATE_COST;
            // The operands stay in the order given, so that the same code gives the same shape on any inputs.
            self.gates.push(Gate::And(a, b));
            Bit::of_gate(self.gates.len() - 1)
        })
    }

    /// `a ∧ b`, if a look at `a` and its operands shows that it needs no gate.
    fn absorbed(&self, a: Bit, b: Bit) -> Option<Bit> {
        match (self.gate(a.gate()), a.is_negated()) {
            _ if a == Bit::FALSE || a == !b => Some(Bit::FALSE),
            _ if a == Bit::TRUE || a == b => Some(b),
            (Gate::And(x, y), false) if x == b || y == b => Some(a),
            (Gate::And(x, y), false) if x == !b || y == !b => Some(Bit::FALSE),
            (Gate::And(x, y), true) if x == !b || y == !b => Some(b),
            _ => None,
        }
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        !self.and(!a, !b)
    }

    /// `or` going up, and `and` going down.
    pub(crate) fn bound(&mut self, a: Bit, b: Bit, way: Way) -> Bit {
        if way == Way::Up { self.or(a, b) } else { self.and(a, b) }
    }

    pub fn all(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        bits.into_iter().fold(Bit::TRUE, |all, bit| self.and(all, bit))
    }

    pub fn any(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.all(bits.into_iter().map(Bit::not))
    }

    pub fn choose(&mut self, test: Bit, then: Bit, otherwise: Bit) -> Bit {
        match (then, otherwise) {
            _ if then == otherwise => then,
            (Bit::TRUE, _) => self.or(test, otherwise),
            (_, Bit::TRUE) => self.or(!test, then),
            _ => {
                let (then, otherwise) = (self.and(test, then), self.and(!test, otherwise));
                self.or(then, otherwise)
            }
        }
    }

    /// Whether each bit of `a` implies that of `b`.
    pub fn within(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        a.iter().zip(b).fold(Bit::TRUE, |all, (&a, &b)| {
            let implies = self.or(!a, b);
            self.and(all, implies)
        })
    }

    pub fn equal(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        let (below, above) = (self.within(a, b), self.within(b, a));
        self.and(below, above)
    }

    /// Whether a bit could turn false as the `moving` inputs turn true, judged by the negations on the way alone.
    pub fn may_fall(&self, moving: &Range<usize>) -> impl Fn(Bit) -> bool + use<> {
        let mut falls: Vec<bool> = Vec::with_capacity(2 * self.gate_count());
        for (index, gate) in self.gates.iter().enumerate() {
            let either = |a: Bit, b: Bit| falls[a.0 as usize] || falls[b.0 as usize];
            let plain_and_negated = match *gate {
                Gate::False | Gate::Input => [false, moving.contains(&index)],
                Gate::And(a, b) => [either(a, b), either(!a, !b)],
            };
            falls.extend(plain_and_negated);
        }
        move |bit| falls[bit.0 as usize]
    }

    /// The value of every bit when just these input gates are true.
    pub fn simulate(&self, true_inputs: &[usize]) -> impl Fn(Bit) -> bool + use<> {
        let read = |values: &[bool], bit: Bit| values[bit.gate()] != bit.is_negated();
        let mut values = vec![false; self.gate_count()];
        true_inputs.iter().for_each(|&input| values[input] = true);
        for (index, gate) in self.gates.iter().enumerate() {
            if let Gate::And(a, b) = *gate {
                values[index] = read(&values, a) && read(&values, b);
            }
        }
        move |bit| read(&values, bit)
    }

    pub fn gate(&self, index: usize) -> Gate {
        self.gates[index]
    }

    pub fn gate_count(&self) -> usize {
        self.gates.len()
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Gates are charged as they are built, but only here is the total checked.
    pub fn spend(&mut self, steps: u64) -> Result<(), Unencodable> {
        self.spent += steps;
        if self.gate_count() > MAX_GATES || self.spent > MAX_STEPS {
            Err(Unencodable::TooLarge)
        } else if self.spent > self.allowance {
            Err(Unencodable::OutOfSteps)
        } else {
            Ok(())
        }
    }
}
