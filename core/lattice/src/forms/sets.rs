//! `powerset`: the sets of some named atoms, ordered by inclusion.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use warren_text::limits::MAX_SIZE_BITS;

use super::{Form, LatticeForm, Values};
use crate::contrast::telling_places;
use crate::encoding::{Bit, Circuit, Encoding, Encodings, Unencodable};
use crate::print::{braced, commas};
use crate::shrink::{Accept, differences, drop_pieces, mixed};
use crate::{Facts, LatticeId, Lattices, Names, TooLarge, Value, Way};

#[derive(Clone, Debug)]
pub struct SetsForm {
    pub atoms: Rc<Names>,
    pub dual: bool,
}

impl Lattices {
    /// A new powerset, distinct from every other.
    pub fn powerset(&mut self, atoms: Rc<Names>) -> LatticeId {
        let count = atoms.len();
        let facts = Facts {
            size: (count as u64 <= MAX_SIZE_BITS).then(|| BigUint::from(1u8) << count),
            height: count as u64,
            is_finite: true,
            has_finite_height: true,
            distributive: true,
            modular: true,
            width: count.div_ceil(64).max(1) as u64,
            depth: 0,
        };
        let form = Form::Sets(SetsForm { atoms, dual: false });
        self.push(form, facts, Value::set_of(count, []), Value::set_of(count, 0..count))
    }

    /// Whether the values of this lattice hold sets of a dual powerset.
    pub fn reverses_sets(&self, id: LatticeId) -> bool {
        match self.form(id) {
            Form::Sets(sets) => sets.dual,
            Form::Functions(functions) => self.reverses_sets(functions.to),
            _ => self.built_from(id).into_iter().any(|it| self.reverses_sets(it)),
        }
    }
}

impl LatticeForm for SetsForm {
    fn leq(&self, _: &Lattices, a: &Value, b: &Value) -> bool {
        if self.dual { b.set().is_subset(a.set()) } else { a.set().is_subset(b.set()) }
    }

    fn bound(&self, _: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        Value::Set(Rc::new(match way.reversed_if(self.dual) {
            Way::Up => a.set() | b.set(),
            Way::Down => a.set() & b.set(),
        }))
    }

    fn dual(self, all: &mut Lattices, id: LatticeId) -> Result<LatticeId, TooLarge> {
        Ok(all.push_upside_down(id, Form::Sets(SetsForm { dual: !self.dual, ..self })))
    }

    fn nth(&self, _: &Lattices, _: LatticeId, index: u64) -> Value {
        let counted = |atom: usize| atom < 64 && (index >> atom) & 1 == 1;
        Value::set_of(self.atoms.len(), (0..self.atoms.len()).filter(|&atom| counted(atom) != self.dual))
    }

    fn covers<'a>(&'a self, _: &'a Lattices, value: Value, way: Way) -> Values<'a> {
        let adding = way.reversed_if(self.dual) == Way::Up;
        let step = move |atom| (value.set()[atom] != adding).then(|| toggled(&value, atom));
        Box::new((0..self.atoms.len()).filter_map(step))
    }

    fn is_cover(&self, _: &Lattices, _: LatticeId, low: &Value, high: &Value) -> bool {
        low.set().symmetric_difference_count(high.set()) == 1
    }

    fn exits<'a>(&'a self, all: &'a Lattices, id: LatticeId, limit: Value, way: Way) -> Values<'a> {
        let start = all.extreme(id, way.reversed());
        let outside = (0..self.atoms.len()).filter(move |&atom| limit.set()[atom] == start.set()[atom]);
        Box::new(outside.map(|atom| toggled(start, atom)))
    }

    fn count_irreducibles(&self, _: &Lattices, _: LatticeId, _: Way) -> Option<BigUint> {
        Some(self.atoms.len().into())
    }

    fn irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Vec<Value> {
        all.covers(id, all.extreme(id, way.reversed()), way).collect()
    }

    fn between(&self, _: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        let atoms = differences(low, high);
        (atoms.len() > 1).then(|| mixed(low, high, &atoms[..atoms.len() / 2]))
    }

    fn lower_above_bottom(&self, all: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        drop_pieces(value, all.extreme(id, Way::Down), accept)
    }

    fn show(&self, _: &Lattices, _: LatticeId, value: &Value) -> String {
        format!("{{{}}}", commas(value.set().ones().map(|atom| &self.atoms[atom])))
    }

    fn contrasting(&self, _: &Lattices, _: LatticeId, value: &Value, rivals: &[&Value]) -> String {
        let members = value.set();
        let places = telling_places(rivals, self.atoms.len(), &|a, b, at| a.set()[at] && !b.set()[at]);
        let mut shown: Vec<&str> = places.into_iter().filter(|&at| members[at]).map(|at| &*self.atoms[at]).collect();
        shown.extend((shown.len() < members.count_ones(..)).then_some("…"));
        format!("{{{}}}", shown.join(", "))
    }

    fn declaration(&self, _: &Lattices) -> Option<String> {
        (!self.dual).then(|| format!("powerset {}", braced(&*self.atoms)))
    }

    fn encoding(&self, _: LatticeId, _: &mut Encodings<'_>, _: &mut Circuit) -> Result<Rc<dyn Encoding>, Unencodable> {
        Ok(Rc::new(self.clone()))
    }
}

fn toggled(set: &Value, atom: usize) -> Value {
    let mut members = set.set().clone();
    members.toggle(atom);
    Value::Set(Rc::new(members))
}

/// One bit for each atom.
impl Encoding for SetsForm {
    fn width(&self) -> usize {
        self.atoms.len()
    }

    fn append(&self, value: &Value, bits: &mut Vec<Bit>) {
        bits.extend((0..self.width()).map(|atom| Bit::constant(value.set()[atom] != self.dual)));
    }

    fn decode(&self, bits: &[bool]) -> Value {
        Value::set_of(self.width(), (0..self.width()).filter(|&atom| bits[atom] != self.dual))
    }

    fn components(&self) -> Vec<Range<usize>> {
        (0..self.width()).map(|atom| atom..atom + 1).collect()
    }

    fn difference(&self, circuit: &mut Circuit, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        a.iter().zip(b).map(|(&a, &b)| circuit.bound(a, !b, Way::Down.reversed_if(self.dual))).collect()
    }
}
