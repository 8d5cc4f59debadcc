//! `flat integers` and `intervals`.

pub mod arithmetic;
pub mod range;
mod widening;

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Form, LatticeForm, Values};
use crate::encoding::{Circuit, Encoding, Encodings, Unencodable};
use crate::registry::Structure;
use crate::widening::Acceleration;
use crate::{Facts, LatticeId, Lattices, TooLarge, Value, Way};

#[derive(Clone, Copy, Debug)]
pub struct NumbersForm {
    pub flat: bool,
    pub dual: bool,
}

impl Lattices {
    /// `flat integers` or `intervals`. There is one of each.
    pub fn numbers(&mut self, flat: bool) -> LatticeId {
        let form = NumbersForm { flat, dual: false };
        let facts = Facts {
            size: None,
            height: if flat { 2 } else { u64::MAX },
            is_finite: false,
            has_finite_height: flat,
            distributive: false,
            modular: flat,
            width: 1,
            depth: 0,
        };
        let build =
            |all: &mut Lattices| Ok(all.push(Form::Numbers(form), facts, Value::NO_NUMBER, Value::all_numbers()));
        self.shared(Structure::new(form.keyword(), &[]), build).expect("a range is one component")
    }

    /// Whether `to` is one step `way` from `from`, in a lattice of numbers.
    pub fn is_step_between_numbers(&self, id: LatticeId, from: &Value, way: Way, to: &Value) -> bool {
        let (low, high) = if way == Way::Up { (from, to) } else { (to, from) };
        matches!(self.form(id), Form::Numbers(numbers) if numbers.is_cover(self, id, low, high))
    }
}

impl NumbersForm {
    fn keyword(self) -> &'static str {
        if self.flat { "flat integers" } else { "intervals" }
    }
}

impl LatticeForm for NumbersForm {
    fn leq(&self, _: &Lattices, a: &Value, b: &Value) -> bool {
        if self.dual { b.is_within(a) } else { a.is_within(b) }
    }

    fn bound(&self, _: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        range::bound(self.flat, a, b, way.reversed_if(self.dual))
    }

    fn dual(self, all: &mut Lattices, id: LatticeId) -> Result<LatticeId, TooLarge> {
        Ok(all.push_upside_down(id, Form::Numbers(NumbersForm { dual: !self.dual, ..self })))
    }

    fn accelerate(&self, all: &Lattices, _: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        let bound = self.bound(all, old, new, how.way());
        match how {
            Acceleration::Widen { thresholds } => widening::widen(old, bound, self.dual, thresholds),
            Acceleration::Narrow { limit } => widening::narrow(old, bound, self.dual, limit),
        }
    }

    fn nth(&self, all: &Lattices, id: LatticeId, index: u64) -> Value {
        index.checked_sub(1).map_or_else(|| all.extreme(id, Way::Down).clone(), |number| Value::integer(number.into()))
    }

    /// None are given: a range can have infinitely many covers, and they do not generate the order.
    fn covers<'a>(&'a self, _: &'a Lattices, _: Value, _: Way) -> Values<'a> {
        Box::new(std::iter::empty())
    }

    fn is_cover(&self, _: &Lattices, _: LatticeId, low: &Value, high: &Value) -> bool {
        let (inner, outer) = if self.dual { (high, low) } else { (low, high) };
        range::is_next_around(self.flat, inner, outer)
    }

    fn exits<'a>(&'a self, _: &'a Lattices, _: LatticeId, _: Value, _: Way) -> Values<'a> {
        unreachable!("only a finite lattice is asked for its exits")
    }

    fn count_irreducibles(&self, _: &Lattices, _: LatticeId, _: Way) -> Option<BigUint> {
        None
    }

    fn irreducibles(&self, _: &Lattices, _: LatticeId, _: Way) -> Vec<Value> {
        unreachable!("only a finite lattice is asked for its irreducible elements")
    }

    fn show(&self, all: &Lattices, id: LatticeId, value: &Value) -> String {
        let Some(mut text) = range::show(self.flat, value) else { return all.show_extreme(id, value) };
        // A definition may have a numeral for its name, but one more zero is the same number.
        while all.hidden.contains(text.trim_start_matches('-')) {
            text.insert(usize::from(text.starts_with('-')), '0');
        }
        text
    }

    fn declaration(&self, _: &Lattices) -> Option<String> {
        (!self.dual).then(|| self.keyword().to_owned())
    }

    fn encoding(&self, _: LatticeId, _: &mut Encodings<'_>, _: &mut Circuit) -> Result<Rc<dyn Encoding>, Unencodable> {
        Err(Unencodable::Infinite)
    }
}
