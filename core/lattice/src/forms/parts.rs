//! Products and maps: one value of each factor, ordered part by part.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use warren_text::limits::{MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH, MAX_SIZE_BITS};

use super::{Form, LatticeForm, Values};
use crate::contrast::contrasting_parts;
use crate::encoding::{Bit, Circuit, Encoding, Encodings, Unencodable, shifted};
use crate::print::{braced, commas, entries};
use crate::registry::Structure;
use crate::shrink::{Accept, differences, drop_pieces, mixed};
use crate::widening::Acceleration;
use crate::{Facts, LatticeId, Lattices, Names, TooLarge, Value, Way};

#[derive(Clone, Debug)]
pub struct PartsForm {
    pub factors: Rc<[LatticeId]>,
    /// A `map` has them, and all its factors are the same.
    pub keys: Option<Rc<Names>>,
}

impl Lattices {
    pub fn product(&mut self, factors: Vec<LatticeId>) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::new("product", &factors), |all| all.parts(factors, None))
    }

    pub fn map(&mut self, keys: Rc<Names>, target: LatticeId) -> Result<LatticeId, TooLarge> {
        let structure = Structure { names: keys.iter().cloned().collect(), ..Structure::new("map", &[target]) };
        self.shared(structure, |all| all.parts(vec![target; keys.len()], Some(keys)))
    }

    fn parts(&mut self, factors: Vec<LatticeId>, keys: Option<Rc<Names>>) -> Result<LatticeId, TooLarge> {
        let each = || factors.iter().map(|&factor| self.facts(factor));
        let width = each().map(|facts| facts.width).sum();
        let depth = each().map(|facts| facts.depth).max().unwrap_or(0) + 1;
        if width > MAX_LATTICE_WIDTH || depth > MAX_LATTICE_DEPTH {
            return Err(TooLarge);
        }
        let facts = Facts {
            size: each().try_fold(BigUint::from(1u8), |size, facts| {
                Some(size * facts.size.as_ref()?).filter(|size| size.bits() <= MAX_SIZE_BITS)
            }),
            height: each().map(|facts| facts.height).fold(0, u64::saturating_add),
            is_finite: each().all(|facts| facts.is_finite),
            has_finite_height: each().all(|facts| facts.has_finite_height),
            distributive: each().all(|facts| facts.distributive),
            modular: each().all(|facts| facts.modular),
            width,
            depth,
        };
        let extreme = |way| Value::Parts(factors.iter().map(|&factor| self.extreme(factor, way).clone()).collect());
        let (bottom, top) = (extreme(Way::Down), extreme(Way::Up));
        Ok(self.push(Form::Parts(PartsForm { factors: factors.into(), keys }), facts, bottom, top))
    }
}

impl PartsForm {
    /// Each factor, with the parts that two values have in it.
    fn pairs<'a>(&'a self, a: &'a Value, b: &'a Value) -> impl Iterator<Item = (LatticeId, &'a Value, &'a Value)> {
        self.factors.iter().zip(a.parts().iter().zip(b.parts())).map(|(&factor, (a, b))| (factor, a, b))
    }
}

impl LatticeForm for PartsForm {
    fn leq(&self, all: &Lattices, a: &Value, b: &Value) -> bool {
        self.pairs(a, b).all(|(factor, a, b)| all.leq(factor, a, b))
    }

    fn bound(&self, all: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        Value::Parts(self.pairs(a, b).map(|(factor, a, b)| all.bound(factor, a, b, way)).collect())
    }

    fn dual(self, all: &mut Lattices, _: LatticeId) -> Result<LatticeId, TooLarge> {
        if let Some(keys) = self.keys {
            let target = all.dual(self.factors[0])?;
            return all.map(keys, target);
        }
        let factors = self.factors.iter().map(|&factor| all.dual(factor)).collect::<Result<_, _>>()?;
        all.product(factors)
    }

    fn accelerate(&self, all: &Lattices, _: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        Value::Parts(self.pairs(old, new).map(|(factor, old, new)| all.accelerate(factor, old, new, how)).collect())
    }

    fn nth(&self, all: &Lattices, _: LatticeId, index: u64) -> Value {
        let mut rest = index;
        let next_part = |&factor: &LatticeId| {
            let size = all.size(factor).unwrap_or(u64::MAX);
            let part = all.nth(factor, rest % size);
            rest /= size;
            part
        };
        Value::Parts(self.factors.iter().map(next_part).collect())
    }

    fn covers<'a>(&'a self, all: &'a Lattices, value: Value, way: Way) -> Values<'a> {
        Box::new(self.factors.iter().enumerate().flat_map(move |(index, &factor)| {
            let whole = value.clone();
            all.covers(factor, &value.parts()[index], way).map(move |part| whole.with_part(index, part))
        }))
    }

    fn is_cover(&self, all: &Lattices, _: LatticeId, low: &Value, high: &Value) -> bool {
        let mut differing = self.pairs(low, high).filter(|(_, low, high)| low != high);
        differing.next().is_some_and(|(factor, low, high)| all.is_cover(factor, low, high))
            && differing.next().is_none()
    }

    fn exits<'a>(&'a self, all: &'a Lattices, id: LatticeId, limit: Value, way: Way) -> Values<'a> {
        let start = all.extreme(id, way.reversed());
        Box::new(self.factors.iter().enumerate().flat_map(move |(index, &factor)| {
            all.exits(factor, &limit.parts()[index], way).map(move |part| start.with_part(index, part))
        }))
    }

    fn count_irreducibles(&self, all: &Lattices, _: LatticeId, way: Way) -> Option<BigUint> {
        self.factors.chunk_by(|a, b| a == b).map(|run| Some(all.count_irreducibles(run[0], way)? * run.len())).sum()
    }

    fn irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Vec<Value> {
        let start = all.extreme(id, way.reversed());
        let in_part = |(index, &factor)| {
            all.all_irreducibles(factor, way).into_iter().map(move |part| start.with_part(index, part))
        };
        self.factors.iter().enumerate().flat_map(in_part).collect()
    }

    fn built_from(&self) -> Vec<LatticeId> {
        self.factors.to_vec()
    }

    fn between(&self, all: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        match differences(low, high)[..] {
            [only] => {
                Some(low.with_part(only, all.between(self.factors[only], &low.parts()[only], &high.parts()[only])?))
            }
            ref parts => Some(mixed(low, high, &parts[..parts.len() / 2])),
        }
    }

    fn lower_above_bottom(&self, all: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        let bottom = all.extreme(id, Way::Down);
        let mut whole = drop_pieces(value, bottom, accept)?;
        for index in differences(&whole, bottom) {
            let mut accept_part = |part: &Value| accept(&whole.with_part(index, part.clone()));
            let part = all.lower_above_bottom(self.factors[index], &whole.parts()[index], &mut accept_part)?;
            whole = whole.with_part(index, part);
        }
        Some(whole)
    }

    fn show(&self, all: &Lattices, _: LatticeId, value: &Value) -> String {
        let parts = self.factors.iter().zip(value.parts()).map(|(&factor, part)| all.show(factor, part));
        match &self.keys {
            Some(keys) => format!("{{{}}}", entries(&|at| keys[at].clone(), ":", parts.collect(), 6)),
            None => format!("({})", commas(parts)),
        }
    }

    fn contrasting(&self, all: &Lattices, _: LatticeId, value: &Value, rivals: &[&Value]) -> String {
        let label = |at: usize, is_cut| match &self.keys {
            Some(keys) => format!("{}: ", keys[at]),
            None if is_cut => format!(".{}: ", at + 1),
            None => String::new(),
        };
        let parts = contrasting_parts(all, value, rivals, &|at| self.factors[at], &label);
        if self.keys.is_some() { format!("{{{parts}}}") } else { format!("({parts})") }
    }

    fn declaration(&self, all: &Lattices) -> Option<String> {
        Some(match &self.keys {
            Some(keys) => format!("map {} to {}", braced(&**keys), all.operand(self.factors[0])),
            None => self.factors.iter().map(|&factor| all.operand(factor)).collect::<Vec<_>>().join(" * "),
        })
    }

    fn construction(&self, all: &Lattices, name: &str) -> Option<String> {
        let count = self.factors.len();
        Some(if self.keys.is_some() {
            let keys = if count == 1 { "its one key".to_owned() } else { format!("each of {count} keys") };
            format!("`{name}` holds one `{}` for {keys}, ordered key by key.", all.name(self.factors[0]))
        } else {
            format!("`{name}` has {count} components, ordered one by one; equal factors are drawn once.")
        })
    }

    fn encoding(
        &self,
        _: LatticeId,
        encodings: &mut Encodings<'_>,
        circuit: &mut Circuit,
    ) -> Result<Rc<dyn Encoding>, Unencodable> {
        let (mut width, mut parts) = (0usize, Vec::new());
        for &factor in self.factors.iter() {
            let (start, part) = (width, encodings.get(factor, circuit)?);
            width = width.saturating_add(part.width());
            parts.push((part, start..width));
        }
        Ok(Rc::new(PartsEncoding(parts)))
    }
}

/// The bits of each part, one after another.
struct PartsEncoding(Vec<(Rc<dyn Encoding>, Range<usize>)>);

impl Encoding for PartsEncoding {
    fn width(&self) -> usize {
        self.0.last().map_or(0, |(_, at)| at.end)
    }

    fn append(&self, value: &Value, bits: &mut Vec<Bit>) {
        self.0.iter().zip(value.parts()).for_each(|((part, _), value)| part.append(value, bits));
    }

    fn decode(&self, bits: &[bool]) -> Value {
        Value::Parts(self.0.iter().map(|(part, at)| part.decode(&bits[at.clone()])).collect())
    }

    fn components(&self) -> Vec<Range<usize>> {
        self.0.iter().flat_map(|(part, at)| part.components().into_iter().map(|it| shifted(it, at.start))).collect()
    }

    fn make_valid(&self, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Unencodable> {
        self.0.iter().try_for_each(|(part, at)| part.make_valid(circuit, &mut bits[at.clone()]))
    }

    fn complete_bound(&self, circuit: &mut Circuit, bits: &mut [Bit], way: Way) -> Result<(), Unencodable> {
        self.0.iter().try_for_each(|(part, at)| part.complete_bound(circuit, &mut bits[at.clone()], way))
    }

    fn part(&self, index: usize) -> Range<usize> {
        self.0[index].1.clone()
    }
}
