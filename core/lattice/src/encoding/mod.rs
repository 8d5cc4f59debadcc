//! The values of a lattice as bits, such that `a ⊑ b` exactly when each bit of `a` implies that of `b`.
//!
//! So ⊥ is all false and ⊤ all true, and a dual has its bits negated.

mod circuit;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::circuit::{Bit, Bits, Circuit, Gate, Unencodable};
use crate::forms::{LatticeForm, dispatch};
use crate::{LatticeId, Lattices, Value, Way};

const MAX_WIDTH: usize = 1 << 20;

/// The encodings of some lattices, each made when it is first needed.
pub struct Encodings<'a> {
    pub(crate) lattices: &'a Lattices,
    known: FxHashMap<LatticeId, Rc<dyn Encoding>>,
}

impl<'a> Encodings<'a> {
    pub fn new(lattices: &'a Lattices) -> Encodings<'a> {
        Encodings { lattices, known: FxHashMap::default() }
    }

    pub fn get(&mut self, id: LatticeId, circuit: &mut Circuit) -> Result<Rc<dyn Encoding>, Unencodable> {
        if let Some(known) = self.known.get(&id) {
            return Ok(known.clone());
        }
        let encoding = dispatch!(self.lattices.form(id), form => form.encoding(id, self, circuit))?;
        if encoding.width() > MAX_WIDTH {
            return Err(Unencodable::TooLarge);
        }
        circuit.spend(self.lattices.facts(id).width)?;
        Ok(self.known.entry(id).or_insert(encoding).clone())
    }
}

/// How the values of one lattice are bits, and its operations gates.
pub trait Encoding {
    fn width(&self) -> usize;

    /// Adds the bits of a value.
    fn append(&self, value: &Value, bits: &mut Vec<Bit>);

    fn decode(&self, bits: &[bool]) -> Value;

    /// The bits of each point, atom and lift.
    fn components(&self) -> Vec<Range<usize>>;

    /// Turns any bits into those of a value. It is monotone and keeps those that already are, so free inputs give
    /// every value, and rising inputs every ordered pair, with no constraint on the side.
    fn make_valid(&self, _circuit: &mut Circuit, _bits: &mut [Bit]) -> Result<(), Unencodable> {
        Ok(())
    }

    /// Corrects a join or meet that was taken bit by bit, where that gives no element.
    fn complete_bound(&self, _circuit: &mut Circuit, _bits: &mut [Bit], _way: Way) -> Result<(), Unencodable> {
        Ok(())
    }

    fn encode(&self, value: &Value) -> Vec<Bit> {
        let mut bits = Vec::with_capacity(self.width());
        self.append(value, &mut bits);
        bits
    }

    /// The join (up) or the meet (down).
    fn bound(&self, circuit: &mut Circuit, a: &[Bit], b: &[Bit], way: Way) -> Result<Vec<Bit>, Unencodable> {
        let mut bits: Vec<Bit> = a.iter().zip(b).map(|(&a, &b)| circuit.bound(a, b, way)).collect();
        self.complete_bound(circuit, &mut bits, way)?;
        Ok(bits)
    }

    /// Whether the bits are those of `value`.
    fn is(&self, circuit: &mut Circuit, bits: &[Bit], value: &Value) -> Bit {
        circuit.equal(bits, &self.encode(value))
    }

    // The types allow each of the rest on some forms only.

    fn difference(&self, _circuit: &mut Circuit, _a: &[Bit], _b: &[Bit]) -> Vec<Bit> {
        unreachable!("a well-typed value of a powerset")
    }

    /// A value of the lattice under this lift, as one of the lift.
    fn lifted(&self, _old: &[Bit]) -> Vec<Bit> {
        unreachable!("a well-typed value of a lift")
    }

    /// Where one part of a tuple or map is, seen through any lifts.
    fn part(&self, _index: usize) -> Range<usize> {
        unreachable!("a well-typed value of a product or map")
    }

    /// Replaces one part. The new element of a lift has no parts, and stays.
    fn update(&self, _circuit: &mut Circuit, bits: &mut [Bit], index: usize, part: &[Bit]) -> Result<(), Unencodable> {
        bits[self.part(index)].copy_from_slice(part);
        Ok(())
    }
}

pub(crate) fn shifted(bits: Range<usize>, by: usize) -> Range<usize> {
    bits.start + by..bits.end + by
}
