//! The values of every lattice as bits, such that `a ⊑ b` exactly when each bit of `a` implies that of `b`.
//!
//! So ⊥ is all false and ⊤ all true, and a dual has its bits negated.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Form, LatticeId, Lattices, Value, Way};

use super::circuit::{Bit, Circuit};
use super::points::PointCode;
use crate::exact::Halt;

const MAX_WIDTH: usize = 1 << 20;

pub(super) struct Layout {
    pub width: usize,
    kind: Kind,
}

enum Kind {
    Points {
        code: PointCode,
        dual: bool,
        distributive: bool,
    },
    Sets {
        dual: bool,
    },
    /// Each part with its bits.
    Parts(Vec<(Rc<Layout>, Range<usize>)>),
    /// One bit that sets the new element apart, then the old bits. The new element has those of the old one next to it.
    Lift {
        inner: Rc<Layout>,
        end: Way,
    },
}

pub(super) struct Layouts<'a> {
    lattices: &'a Lattices,
    known: FxHashMap<LatticeId, Rc<Layout>>,
}

impl<'a> Layouts<'a> {
    pub fn new(lattices: &'a Lattices) -> Layouts<'a> {
        Layouts { lattices, known: FxHashMap::default() }
    }

    pub fn get(&mut self, id: LatticeId, circuit: &mut Circuit) -> Result<Rc<Layout>, Halt> {
        if let Some(known) = self.known.get(&id) {
            return Ok(known.clone());
        }
        let (width, kind) = match self.lattices.form(id) {
            Form::Points { points, dual } => {
                let (code, distributive) = (PointCode::new(points), self.lattices.facts(id).distributive);
                (code.width(), Kind::Points { code, dual: *dual, distributive })
            }
            // Not every table is an element, so free bits would stand for more than the lattice holds.
            Form::Functions { .. } => return Err(Halt::Functions),
            Form::Numbers { .. } => return Err(Halt::Infinite),
            Form::Sets { atoms, dual } => (atoms.len(), Kind::Sets { dual: *dual }),
            Form::Parts { factors, .. } => {
                let (mut width, mut parts) = (0usize, Vec::new());
                for &factor in factors.iter() {
                    let (start, part) = (width, self.get(factor, circuit)?);
                    width = width.saturating_add(part.width);
                    parts.push((part, start..width));
                }
                (width, Kind::Parts(parts))
            }
            &Form::Lift { inner, end } => {
                let inner = self.get(inner, circuit)?;
                (1 + inner.width, Kind::Lift { inner, end })
            }
        };
        if width > MAX_WIDTH {
            return Err(Halt::TooLarge);
        }
        circuit.spend(self.lattices.facts(id).width)?;
        Ok(self.known.entry(id).or_insert(Rc::new(Layout { width, kind })).clone())
    }
}

impl Layout {
    pub fn encode(&self, value: &Value) -> Vec<Bit> {
        let mut bits = Vec::with_capacity(self.width);
        self.append(value, &mut bits);
        bits
    }

    fn append(&self, value: &Value, bits: &mut Vec<Bit>) {
        let each = 0..self.width;
        match (&self.kind, value) {
            (Kind::Points { code, dual, .. }, _) => {
                bits.extend(each.map(|index| Bit::constant(code.bit(value.point(), index) != *dual)))
            }
            (Kind::Sets { dual }, _) => bits.extend(each.map(|atom| Bit::constant(value.set()[atom] != *dual))),
            (Kind::Parts(parts), _) => {
                parts.iter().zip(value.parts()).for_each(|((part, _), value)| part.append(value, bits))
            }
            (Kind::Lift { inner, end }, Value::Lifted(old)) => {
                bits.push(Bit::constant(*end == Way::Down));
                inner.append(old, bits);
            }
            (Kind::Lift { end, .. }, _) => bits.extend(each.map(|_| Bit::constant(*end == Way::Up))),
        }
    }

    pub fn decode(&self, bits: &[bool]) -> Value {
        let ones = |dual: bool| (0..self.width).filter(move |&index| bits[index] != dual);
        match &self.kind {
            Kind::Points { code, dual, .. } => Value::Point(code.decode(&ones(*dual).collect::<Vec<_>>()) as u32),
            Kind::Sets { dual } => Value::set_of(self.width, ones(*dual)),
            Kind::Parts(parts) => Value::Parts(parts.iter().map(|(part, at)| part.decode(&bits[at.clone()])).collect()),
            Kind::Lift { end, .. } if bits[0] == (*end == Way::Up) => Value::Added,
            Kind::Lift { inner, .. } => inner.decode(&bits[1..]).lifted(),
        }
    }

    /// Turns any bits into those of a value. It is monotone and keeps those that already are, so free inputs give
    /// every value, and rising inputs every ordered pair, with no constraint on the side.
    pub fn make_valid(&self, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Halt> {
        match &self.kind {
            Kind::Points { code, dual, .. } => close(code, *dual, circuit, bits)?,
            Kind::Sets { .. } => {}
            Kind::Parts(parts) => {
                parts.iter().try_for_each(|(part, at)| part.make_valid(circuit, &mut bits[at.clone()]))?
            }
            Kind::Lift { inner, end } => {
                inner.make_valid(circuit, &mut bits[1..])?;
                mask(*end, bits[0], circuit, &mut bits[1..])?;
            }
        }
        Ok(())
    }

    /// The join (up) or the meet (down).
    pub fn bound(&self, circuit: &mut Circuit, a: &[Bit], b: &[Bit], way: Way) -> Result<Vec<Bit>, Halt> {
        let mut bits: Vec<Bit> = a.iter().zip(b).map(|(&a, &b)| bitwise(way, circuit, a, b)).collect();
        self.complete_bound(circuit, &mut bits, way)?;
        Ok(bits)
    }

    /// Bit by bit is right except where a lattice of points is not distributive.
    fn complete_bound(&self, circuit: &mut Circuit, bits: &mut [Bit], way: Way) -> Result<(), Halt> {
        match &self.kind {
            Kind::Points { code, dual, distributive: false } if code.needs_closing(way.reversed_if(*dual)) => {
                close(code, *dual, circuit, bits)
            }
            Kind::Points { .. } | Kind::Sets { .. } => Ok(()),
            Kind::Parts(parts) => {
                parts.iter().try_for_each(|(part, at)| part.complete_bound(circuit, &mut bits[at.clone()], way))
            }
            Kind::Lift { inner, .. } => inner.complete_bound(circuit, &mut bits[1..], way),
        }
    }

    pub fn difference(&self, circuit: &mut Circuit, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        let way = Way::Down.reversed_if(matches!(self.kind, Kind::Sets { dual: true }));
        a.iter().zip(b).map(|(&a, &b)| bitwise(way, circuit, a, !b)).collect()
    }

    /// Whether the bits are those of `value`.
    pub fn is(&self, circuit: &mut Circuit, bits: &[Bit], value: &Value) -> Bit {
        let Kind::Points { code, dual, .. } = &self.kind else { return circuit.equal(bits, &self.encode(value)) };
        let agrees = |index: usize| bits[index].negated_if(code.bit(value.point(), index) == *dual);
        circuit.all(code.telling_bits(value.point()).map(agrees))
    }

    /// A value of the lattice under this lift, as one of the lift.
    pub fn lifted(&self, old: &[Bit]) -> Vec<Bit> {
        [&[Bit::constant(matches!(self.kind, Kind::Lift { end: Way::Down, .. }))], old].concat()
    }

    /// Where one part of a tuple or map is, seen through any lifts.
    pub fn part(&self, index: usize) -> Range<usize> {
        match &self.kind {
            Kind::Parts(parts) => parts[index].1.clone(),
            Kind::Lift { inner, .. } => {
                let Range { start, end } = inner.part(index);
                start + 1..end + 1
            }
            Kind::Points { .. } | Kind::Sets { .. } => unreachable!("a well-typed value of a product or map"),
        }
    }

    /// Replaces one part. The new element of a lift has no parts, and stays.
    pub fn update(&self, circuit: &mut Circuit, bits: &mut [Bit], index: usize, part: &[Bit]) -> Result<(), Halt> {
        if let Kind::Lift { inner, end } = &self.kind {
            inner.update(circuit, &mut bits[1..], index, part)?;
            return mask(*end, bits[0], circuit, &mut bits[self.part(index)]);
        }
        bits[self.part(index)].copy_from_slice(part);
        Ok(())
    }

    /// The bits of each point, atom and lift.
    pub fn components(&self) -> Vec<Range<usize>> {
        let shifted =
            |part: &Layout, by: usize| part.components().into_iter().map(move |it| it.start + by..it.end + by);
        match &self.kind {
            Kind::Points { .. } => std::iter::once(0..self.width).collect(),
            Kind::Sets { .. } => (0..self.width).map(|atom| atom..atom + 1).collect(),
            Kind::Parts(parts) => parts.iter().flat_map(|(part, at)| shifted(part, at.start)).collect(),
            Kind::Lift { inner, .. } => std::iter::once(0..1).chain(shifted(inner, 1)).collect(),
        }
    }
}

fn bitwise(way: Way, circuit: &mut Circuit, a: Bit, b: Bit) -> Bit {
    if way == Way::Up { circuit.or(a, b) } else { circuit.and(a, b) }
}

fn close(code: &PointCode, dual: bool, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Halt> {
    let undo_dual = |bits: &mut [Bit]| bits.iter_mut().for_each(|bit| *bit = bit.negated_if(dual));
    circuit.spend(code.closing_cost())?;
    undo_dual(bits);
    code.close(circuit, bits);
    undo_dual(bits);
    Ok(())
}

/// Sends old bits to the `end` of a lift when its own bit says that the value is the new element.
fn mask(end: Way, flag: Bit, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Halt> {
    bits.iter_mut().for_each(|bit| *bit = bitwise(end, circuit, flag, *bit));
    circuit.spend(1)
}
