//! `lift`: another lattice with a new least element. Its dual has a new greatest one.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use warren_text::limits::MAX_LATTICE_DEPTH;

use super::{Form, LatticeForm, Values};
use crate::encoding::{Bit, Circuit, Encoding, Encodings, Unencodable, shifted};
use crate::registry::Structure;
use crate::shrink::Accept;
use crate::widening::Acceleration;
use crate::{Facts, LatticeId, Lattices, TooLarge, Value, Way};

#[derive(Clone, Copy, Debug)]
pub struct LiftForm {
    pub inner: LatticeId,
    /// Where the new element is.
    pub end: Way,
}

impl Lattices {
    pub fn lift(&mut self, inner: LatticeId, end: Way) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::new(if end == Way::Down { "lift" } else { "dual lift" }, &[inner]), |all| {
            let old = all.facts(inner).clone();
            let facts = Facts {
                size: old.size.map(|size| size + 1u8),
                height: old.height.saturating_add(1),
                depth: old.depth + 1,
                ..old
            };
            if facts.depth > MAX_LATTICE_DEPTH {
                return Err(TooLarge);
            }
            let extreme = |way| if way == end { Value::Added } else { all.extreme(inner, way).clone().lifted() };
            Ok(all.push(Form::Lift(LiftForm { inner, end }), facts, extreme(Way::Down), extreme(Way::Up)))
        })
    }

    /// The lattice under all of this one's lifts, and how many there are.
    pub fn under_lifts(&self, mut id: LatticeId) -> (LatticeId, usize) {
        let mut lifts = 0;
        while let Form::Lift(lift) = self.form(id) {
            (id, lifts) = (lift.inner, lifts + 1);
        }
        (id, lifts)
    }

    /// A value of a lift as one of the lattice under it. The new element becomes the old one next to it.
    pub fn unlift(&self, id: LatticeId, value: &Value) -> Value {
        match (self.form(id), value) {
            (_, Value::Lifted(inner)) => Value::clone(inner),
            (Form::Lift(lift), _) => lift.next_to_added(self).clone(),
            _ => unreachable!("a well-typed value of a lift"),
        }
    }

    /// One part of a tuple or map, seen through any lifts.
    pub fn part(&self, id: LatticeId, value: &Value, index: usize) -> Value {
        match self.form(id) {
            Form::Lift(lift) => self.part(lift.inner, &self.unlift(id, value), index),
            _ => value.parts()[index].clone(),
        }
    }
}

impl LiftForm {
    /// The old element that the new one is next to, as a value of the inner lattice.
    fn next_to_added<'a>(&self, all: &'a Lattices) -> &'a Value {
        all.extreme(self.inner, self.end)
    }

    /// Whether one step `way` from this old element leads to the new one.
    fn steps_to_added(&self, all: &Lattices, old: &Value, way: Way) -> bool {
        way == self.end && old == self.next_to_added(all)
    }
}

impl LatticeForm for LiftForm {
    fn leq(&self, all: &Lattices, a: &Value, b: &Value) -> bool {
        match (a, b) {
            (Value::Lifted(a), Value::Lifted(b)) => all.leq(self.inner, a, b),
            _ => *(if self.end == Way::Down { a } else { b }) == Value::Added,
        }
    }

    fn bound(&self, all: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        match (a, b) {
            (Value::Lifted(a), Value::Lifted(b)) => all.bound(self.inner, a, b, way).lifted(),
            _ if way == self.end => Value::Added,
            (Value::Added, other) | (other, _) => other.clone(),
        }
    }

    fn dual(self, all: &mut Lattices, _: LatticeId) -> Result<LatticeId, TooLarge> {
        let inner = all.dual(self.inner)?;
        all.lift(inner, self.end.reversed())
    }

    fn accelerate(&self, all: &Lattices, _: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        match (old, new) {
            (Value::Lifted(old), Value::Lifted(new)) => all.accelerate(self.inner, old, new, how).lifted(),
            _ => self.bound(all, old, new, how.way()),
        }
    }

    fn nth(&self, all: &Lattices, _: LatticeId, index: u64) -> Value {
        match self.end {
            Way::Down => index.checked_sub(1).map_or(Value::Added, |old| all.nth(self.inner, old).lifted()),
            Way::Up if all.size(self.inner) == Some(index) => Value::Added,
            Way::Up => all.nth(self.inner, index).lifted(),
        }
    }

    fn named(&self, all: &Lattices, name: &str) -> Option<Value> {
        all.named(self.inner, name).map(Value::lifted)
    }

    fn covers<'a>(&'a self, all: &'a Lattices, value: Value, way: Way) -> Values<'a> {
        match &value {
            Value::Lifted(old) if self.steps_to_added(all, old, way) => Box::new([Value::Added].into_iter()),
            Value::Lifted(old) => Box::new(all.covers(self.inner, old, way).map(Value::lifted)),
            _ => Box::new((way != self.end).then(|| self.next_to_added(all).clone().lifted()).into_iter()),
        }
    }

    fn is_cover(&self, all: &Lattices, id: LatticeId, low: &Value, high: &Value) -> bool {
        match (low, high) {
            (Value::Lifted(low), Value::Lifted(high)) => all.is_cover(self.inner, low, high),
            _ => all.unlift(id, low) == all.unlift(id, high),
        }
    }

    fn exits<'a>(&'a self, all: &'a Lattices, _: LatticeId, limit: Value, way: Way) -> Values<'a> {
        match &limit {
            Value::Lifted(old) if !self.steps_to_added(all, old, way) => {
                Box::new(all.exits(self.inner, old, way).map(Value::lifted))
            }
            _ => self.covers(all, limit, way),
        }
    }

    fn count_irreducibles(&self, all: &Lattices, _: LatticeId, way: Way) -> Option<BigUint> {
        Some(all.count_irreducibles(self.inner, way)? + 1u8)
    }

    fn irreducibles(&self, all: &Lattices, _: LatticeId, way: Way) -> Vec<Value> {
        let old = all.all_irreducibles(self.inner, way).into_iter().map(Value::lifted);
        let new = if way == self.end { Value::Added } else { self.next_to_added(all).clone().lifted() };
        if self.end == Way::Down { [new].into_iter().chain(old).collect() } else { old.chain([new]).collect() }
    }

    fn built_from(&self) -> Vec<LatticeId> {
        vec![self.inner]
    }

    fn between(&self, all: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        match (low, high) {
            (Value::Lifted(low), Value::Lifted(high)) => all.between(self.inner, low, high).map(Value::lifted),
            _ => Some(self.next_to_added(all).clone().lifted()).filter(|middle| middle != low && middle != high),
        }
    }

    fn lower_above_bottom(&self, all: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        if let Value::Lifted(old) = value {
            return all.lower(self.inner, old, &mut |old| accept(&old.clone().lifted())).map(Value::lifted);
        }
        let old_top = all.extreme(self.inner, Way::Up).clone().lifted();
        if accept(&old_top)? { all.lower_above_bottom(id, &old_top, accept) } else { Some(value.clone()) }
    }

    fn show(&self, all: &Lattices, id: LatticeId, value: &Value) -> String {
        let Value::Lifted(old) = value else { return all.show_extreme(id, value) };
        let text = all.show(self.inner, old);
        let added = if self.end == Way::Down { "bot" } else { "top" };
        match all.declared_name(self.inner) {
            Some(name) if text == added => format!("{name}.{text}"),
            _ if text == added || text.starts_with("(lift ") => format!("(lift {text})"),
            _ => text,
        }
    }

    fn contrasting(&self, all: &Lattices, id: LatticeId, value: &Value, rivals: &[&Value]) -> String {
        let Some(old) = old_value(value).filter(|old| has_parts(old)) else { return self.show(all, id, value) };
        let text = all.contrasting(self.inner, old, &rivals.iter().filter_map(|it| old_value(it)).collect::<Vec<_>>());
        // The old ⊥ or ⊤, if printed under that name, would read as the new one.
        if matches!(&*text, "bot" | "top") { all.show_briefly(id, value) } else { text }
    }

    fn declaration(&self, all: &Lattices) -> Option<String> {
        (self.end == Way::Down).then(|| format!("lift {}", all.operand(self.inner)))
    }

    fn construction(&self, all: &Lattices, name: &str) -> Option<String> {
        let added = if self.end == Way::Down { "least" } else { "greatest" };
        Some(format!("`{name}` is `{}` with a new {added} element.", all.name(self.inner)))
    }

    fn encoding(
        &self,
        _: LatticeId,
        encodings: &mut Encodings<'_>,
        circuit: &mut Circuit,
    ) -> Result<Rc<dyn Encoding>, Unencodable> {
        Ok(Rc::new(LiftEncoding { inner: encodings.get(self.inner, circuit)?, end: self.end }))
    }
}

fn old_value(value: &Value) -> Option<&Value> {
    if let Value::Lifted(old) = value { Some(old) } else { None }
}

fn has_parts(value: &Value) -> bool {
    old_value(value).map_or(matches!(value, Value::Parts(_) | Value::Set(_)), has_parts)
}

/// One bit that sets the new element apart, then the old bits. The new element has those of the old one next to it.
struct LiftEncoding {
    inner: Rc<dyn Encoding>,
    end: Way,
}

impl LiftEncoding {
    /// Sends old bits to the new element's end when `flag`, the first bit, says that the value is that element.
    fn mask(&self, flag: Bit, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Unencodable> {
        bits.iter_mut().for_each(|bit| *bit = circuit.bound(flag, *bit, self.end));
        circuit.spend(1)
    }
}

impl Encoding for LiftEncoding {
    fn width(&self) -> usize {
        1 + self.inner.width()
    }

    fn append(&self, value: &Value, bits: &mut Vec<Bit>) {
        if let Value::Lifted(old) = value {
            bits.push(Bit::constant(self.end == Way::Down));
            self.inner.append(old, bits);
        } else {
            bits.extend(std::iter::repeat_n(Bit::constant(self.end == Way::Up), self.width()));
        }
    }

    fn decode(&self, bits: &[bool]) -> Value {
        if bits[0] == (self.end == Way::Up) { Value::Added } else { self.inner.decode(&bits[1..]).lifted() }
    }

    fn components(&self) -> Vec<Range<usize>> {
        std::iter::once(0..1).chain(self.inner.components().into_iter().map(|it| shifted(it, 1))).collect()
    }

    fn make_valid(&self, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Unencodable> {
        self.inner.make_valid(circuit, &mut bits[1..])?;
        self.mask(bits[0], circuit, &mut bits[1..])
    }

    fn complete_bound(&self, circuit: &mut Circuit, bits: &mut [Bit], way: Way) -> Result<(), Unencodable> {
        self.inner.complete_bound(circuit, &mut bits[1..], way)
    }

    fn lifted(&self, old: &[Bit]) -> Vec<Bit> {
        [&[Bit::constant(self.end == Way::Down)], old].concat()
    }

    fn part(&self, index: usize) -> Range<usize> {
        shifted(self.inner.part(index), 1)
    }

    fn update(&self, circuit: &mut Circuit, bits: &mut [Bit], index: usize, part: &[Bit]) -> Result<(), Unencodable> {
        self.inner.update(circuit, &mut bits[1..], index, part)?;
        self.mask(bits[0], circuit, &mut bits[self.part(index)])
    }
}
