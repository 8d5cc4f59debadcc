//! `order`, `chain` and `flat`: elements that are listed by name.

mod encoding;
pub mod order;

use std::rc::Rc;

use num_bigint::BigUint;

use self::encoding::PointsEncoding;
use self::order::Order;
use super::{Form, LatticeForm, Values};
use crate::encoding::{Circuit, Encoding, Encodings, Unencodable};
use crate::print::braced;
use crate::shrink::Accept;
use crate::{Facts, LatticeId, Lattices, Names, TooLarge, Value, Way};

#[derive(Clone, Debug)]
pub struct PointsForm {
    pub points: Rc<Points>,
    pub dual: bool,
}

/// Named elements and their order.
#[derive(Debug)]
pub struct Points {
    /// Listed so that no element comes before one below it: the first is ⊥ and the last ⊤.
    pub names: Names,
    pub shape: Shape,
}

#[derive(Debug)]
pub enum Shape {
    Chain,
    Flat,
    Order(Order),
}

impl Lattices {
    /// A new lattice of points, distinct from every other.
    pub fn points(&mut self, points: Points) -> LatticeId {
        let count = points.names.len();
        let (height, distributive, modular) = match &points.shape {
            Shape::Chain => (count as u64 - 1, true, true),
            Shape::Flat => (if count > 2 { 2 } else { 1 }, count <= 4, true),
            Shape::Order(order) => order.classify(),
        };
        let facts = Facts {
            size: Some(count.into()),
            height,
            is_finite: true,
            has_finite_height: true,
            distributive,
            modular,
            width: 1,
            depth: 0,
        };
        let form = Form::Points(PointsForm { points: Rc::new(points), dual: false });
        self.push(form, facts, Value::Point(0), Value::Point(count as u32 - 1))
    }
}

impl LatticeForm for PointsForm {
    fn leq(&self, _: &Lattices, a: &Value, b: &Value) -> bool {
        let (low, high) = if self.dual { (b, a) } else { (a, b) };
        self.points.leq(low.point(), high.point())
    }

    fn bound(&self, _: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        Value::Point(self.points.bound(a.point(), b.point(), way.reversed_if(self.dual)) as u32)
    }

    fn dual(self, all: &mut Lattices, id: LatticeId) -> Result<LatticeId, TooLarge> {
        Ok(all.push_upside_down(id, Form::Points(PointsForm { dual: !self.dual, ..self })))
    }

    fn nth(&self, _: &Lattices, _: LatticeId, index: u64) -> Value {
        Value::Point(if self.dual { self.count() - 1 - index } else { index } as u32)
    }

    fn named(&self, _: &Lattices, name: &str) -> Option<Value> {
        self.points.names.get_index_of(name).map(|index| Value::Point(index as u32))
    }

    fn covers<'a>(&'a self, _: &'a Lattices, value: Value, way: Way) -> Values<'a> {
        as_points(self.points.covers(value.point(), way.reversed_if(self.dual)))
    }

    fn exits<'a>(&'a self, _: &'a Lattices, _: LatticeId, limit: Value, way: Way) -> Values<'a> {
        as_points(self.points.exits(limit.point(), way.reversed_if(self.dual)))
    }

    fn count_irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Option<BigUint> {
        Some(self.irreducibles(all, id, way).len().into())
    }

    fn irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Vec<Value> {
        (0..self.count())
            .map(|index| self.nth(all, id, index))
            .filter(|point| all.covers(id, point, way.reversed()).take(2).count() == 1)
            .collect()
    }

    fn between(&self, all: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        if let Shape::Chain = self.points.shape {
            let (low, high) = (low.point(), high.point());
            return (low.abs_diff(high) > 1).then(|| Value::Point(low.midpoint(high) as u32));
        }
        self.covers(all, low.clone(), Way::Up).find(|above| above != high && self.leq(all, above, high))
    }

    fn lower_above_bottom(&self, all: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        if let Shape::Chain = self.points.shape {
            let (mut refused, mut lowest) = (all.extreme(id, Way::Down).clone(), value.clone());
            while let Some(middle) = all.between(id, &refused, &lowest) {
                let end = if accept(&middle)? { &mut lowest } else { &mut refused };
                *end = middle;
            }
            return Some(lowest);
        }
        for candidate in (1..self.count()).map(|index| self.nth(all, id, index)) {
            if candidate == *value || (self.leq(all, &candidate, value) && accept(&candidate)?) {
                return Some(candidate);
            }
        }
        Some(value.clone())
    }

    fn show(&self, all: &Lattices, id: LatticeId, value: &Value) -> String {
        match self.points.names[value.point()].as_str() {
            // These two names follow the order, so they swap in a dual.
            "bot" | "top" => all.show_extreme(id, value),
            name => match all.declared_name(id).filter(|_| all.hidden.contains(name)) {
                Some(lattice) => format!("{lattice}.{name}"),
                None => name.to_owned(),
            },
        }
    }

    fn declaration(&self, _: &Lattices) -> Option<String> {
        let names = &self.points.names;
        (!self.dual).then(|| match self.points.shape {
            Shape::Chain => format!("chain {}", braced(names)),
            Shape::Flat => format!("flat {}", braced(&names.as_slice()[1..names.len() - 1])),
            Shape::Order(_) => format!("order {}", braced(names)),
        })
    }

    fn encoding(
        &self,
        id: LatticeId,
        encodings: &mut Encodings<'_>,
        _: &mut Circuit,
    ) -> Result<Rc<dyn Encoding>, Unencodable> {
        Ok(Rc::new(PointsEncoding::new(self, encodings.lattices.facts(id).distributive)))
    }
}

impl PointsForm {
    fn count(&self) -> u64 {
        self.points.names.len() as u64
    }
}

type Indices<'a> = Box<dyn Iterator<Item = usize> + 'a>;

fn as_points(indices: Indices<'_>) -> Values<'_> {
    Box::new(indices.map(|index| Value::Point(index as u32)))
}

impl Points {
    fn extreme(&self, way: Way) -> usize {
        if way == Way::Up { self.names.len() - 1 } else { 0 }
    }

    fn leq(&self, a: usize, b: usize) -> bool {
        match &self.shape {
            Shape::Chain => a <= b,
            Shape::Flat => a == b || a == 0 || b == self.extreme(Way::Up),
            Shape::Order(order) => order.cone(a, Way::Up).contains(b),
        }
    }

    fn bound(&self, a: usize, b: usize, way: Way) -> usize {
        let (low, high) = (a.min(b), a.max(b));
        match &self.shape {
            _ if self.leq(low, high) => {
                if way == Way::Up {
                    high
                } else {
                    low
                }
            }
            Shape::Order(order) => order.first_bound(a, b, way).expect("a lattice has every bound"),
            Shape::Chain | Shape::Flat => self.extreme(way),
        }
    }

    fn covers(&self, point: usize, way: Way) -> Indices<'_> {
        let (last, only) = (self.extreme(Way::Up), |point: usize| Box::new(point..=point));
        match &self.shape {
            _ if point == self.extreme(way) => Box::new(std::iter::empty()),
            Shape::Order(order) => Box::new(order.covers(point, way).iter().copied()),
            Shape::Chain => only(if way == Way::Up { point + 1 } else { point - 1 }),
            Shape::Flat if point == self.extreme(way.reversed()) && last > 1 => Box::new(1..last),
            Shape::Flat => only(self.extreme(way)),
        }
    }

    fn exits(&self, limit: usize, way: Way) -> Indices<'_> {
        let last = self.extreme(Way::Up);
        match &self.shape {
            Shape::Order(order) => {
                let inside = order.cone(limit, way.reversed());
                Box::new(
                    inside
                        .zeroes()
                        .filter(move |&it| order.covers(it, way.reversed()).iter().all(|&before| inside[before])),
                )
            }
            Shape::Flat if last > 2 && limit != self.extreme(way) => Box::new((1..last).filter(move |&it| it != limit)),
            Shape::Chain | Shape::Flat => self.covers(limit, way),
        }
    }
}
