//! Order, join and meet, and the neighbours of a value.

use std::rc::Rc;

use crate::{Form, LatticeId, Lattices, Points, Shape, Value, Way, numbers};

impl Lattices {
    /// Whether `a ⊑ b`.
    pub fn leq(&self, id: LatticeId, a: &Value, b: &Value) -> bool {
        match self.form(id) {
            Form::Points { points, dual: false } => points.leq(a.point(), b.point()),
            Form::Points { points, dual: true } => points.leq(b.point(), a.point()),
            Form::Numbers { dual: false, .. } => a.is_within(b),
            Form::Numbers { dual: true, .. } => b.is_within(a),
            Form::Sets { dual: false, .. } => a.set().is_subset(b.set()),
            Form::Sets { dual: true, .. } => b.set().is_subset(a.set()),
            Form::Parts { factors, .. } => {
                factors.iter().zip(a.parts().iter().zip(b.parts())).all(|(&factor, (a, b))| self.leq(factor, a, b))
            }
            Form::Functions { to, .. } => a.parts().iter().zip(b.parts()).all(|(a, b)| self.leq(*to, a, b)),
            Form::Lift { inner, end } => match (a, b) {
                (Value::Lifted(a), Value::Lifted(b)) => self.leq(*inner, a, b),
                _ => *(if *end == Way::Down { a } else { b }) == Value::Added,
            },
        }
    }

    /// Whether going `way` from `from` can reach `to`.
    pub fn reaches(&self, id: LatticeId, from: &Value, way: Way, to: &Value) -> bool {
        match way {
            Way::Up => self.leq(id, from, to),
            Way::Down => self.leq(id, to, from),
        }
    }

    /// The join (up) or the meet (down).
    pub fn bound(&self, id: LatticeId, a: &Value, b: &Value, way: Way) -> Value {
        match self.form(id) {
            Form::Points { points, dual } => {
                Value::Point(points.bound(a.point(), b.point(), way.reversed_if(*dual)) as u32)
            }
            Form::Numbers { flat, dual } => numbers::bound(*flat, a, b, way.reversed_if(*dual)),
            Form::Sets { dual, .. } => Value::Set(Rc::new(match way.reversed_if(*dual) {
                Way::Up => a.set() | b.set(),
                Way::Down => a.set() & b.set(),
            })),
            Form::Parts { factors, .. } => {
                let pairs = factors.iter().zip(a.parts().iter().zip(b.parts()));
                Value::Parts(pairs.map(|(&factor, (a, b))| self.bound(factor, a, b, way)).collect())
            }
            Form::Functions { to, .. } => {
                Value::Parts(a.parts().iter().zip(b.parts()).map(|(a, b)| self.bound(*to, a, b, way)).collect())
            }
            Form::Lift { inner, end } => match (a, b) {
                (Value::Lifted(a), Value::Lifted(b)) => self.bound(*inner, a, b, way).lifted(),
                _ if way == *end => Value::Added,
                (Value::Added, other) | (other, _) => other.clone(),
            },
        }
    }

    /// A value of a lift as one of the lattice under it. The new element becomes the old one next to it.
    pub fn unlift(&self, id: LatticeId, value: &Value) -> Value {
        match (self.form(id), value) {
            (_, Value::Lifted(inner)) => Value::clone(inner),
            (Form::Lift { inner, end }, _) => self.extreme(*inner, *end).clone(),
            _ => unreachable!("a well-typed value of a lift"),
        }
    }

    /// One part of a tuple or map, seen through any lifts.
    pub fn part(&self, id: LatticeId, value: &Value, index: usize) -> Value {
        match self.form(id) {
            Form::Lift { inner, .. } => self.part(*inner, &self.unlift(id, value), index),
            _ => value.parts()[index].clone(),
        }
    }

    /// The values one step up or down from `value`. There may be very many, so they come lazily.
    ///
    /// No step between numbers is given: such steps can be infinitely many, and do not generate the order. So nothing
    /// may be proved from the covers of an infinite lattice.
    pub fn covers<'a>(&'a self, id: LatticeId, value: &Value, way: Way) -> Box<dyn Iterator<Item = Value> + 'a> {
        let value = value.clone();
        match self.form(id) {
            Form::Points { points, dual } => as_points(points.covers(value.point(), way.reversed_if(*dual))),
            Form::Functions { .. } => Box::new(self.function_covers(id, value, way)),
            Form::Numbers { .. } => Box::new(std::iter::empty()),
            Form::Sets { atoms, dual } => {
                let adding = way.reversed_if(*dual) == Way::Up;
                let members = value.clone();
                Box::new(
                    (0..atoms.len())
                        .filter(move |&atom| members.set()[atom] != adding)
                        .map(move |atom| toggled(&value, atom)),
                )
            }
            Form::Parts { factors, .. } => Box::new(factors.iter().enumerate().flat_map(move |(index, &factor)| {
                let whole = value.clone();
                self.covers(factor, &value.parts()[index], way).map(move |part| whole.with_part(index, part))
            })),
            Form::Lift { inner, end } => {
                let next_to_added = self.extreme(*inner, *end);
                match &value {
                    Value::Lifted(old) if way == *end && **old == *next_to_added => {
                        Box::new([Value::Added].into_iter())
                    }
                    Value::Lifted(old) => Box::new(self.covers(*inner, old, way).map(Value::lifted)),
                    _ => Box::new((way != *end).then(|| next_to_added.clone().lifted()).into_iter()),
                }
            }
        }
    }

    /// Whether `to` is one step `way` from `from`, in a lattice of numbers.
    pub fn is_step_between_numbers(&self, id: LatticeId, from: &Value, way: Way, to: &Value) -> bool {
        let Form::Numbers { flat, dual } = *self.form(id) else { return false };
        let (inner, outer) = if way.reversed_if(dual) == Way::Up { (from, to) } else { (to, from) };
        numbers::is_next_around(flat, inner, outer)
    }

    /// Going up, the minimal values that are not below `limit`; going down, the maximal ones not above it.
    /// The lattice must be finite.
    pub fn exits<'a>(&'a self, id: LatticeId, limit: &Value, way: Way) -> Box<dyn Iterator<Item = Value> + 'a> {
        let limit = limit.clone();
        let start = self.extreme(id, way.reversed());
        match self.form(id) {
            Form::Points { points, dual } => as_points(points.exits(limit.point(), way.reversed_if(*dual))),
            Form::Functions { .. } => Box::new(self.function_exits(id, limit, way)),
            Form::Numbers { .. } => unreachable!("only a finite lattice is asked for its exits"),
            Form::Sets { atoms, .. } => Box::new(
                (0..atoms.len())
                    .filter(move |&atom| limit.set()[atom] == start.set()[atom])
                    .map(|atom| toggled(start, atom)),
            ),
            Form::Parts { factors, .. } => Box::new(factors.iter().enumerate().flat_map(move |(index, &factor)| {
                self.exits(factor, &limit.parts()[index], way).map(move |part| start.with_part(index, part))
            })),
            Form::Lift { inner, end } => match &limit {
                Value::Lifted(old) if way == *end && **old == *self.extreme(*inner, way) => {
                    Box::new([Value::Added].into_iter())
                }
                Value::Lifted(old) => Box::new(self.exits(*inner, old, way).map(Value::lifted)),
                _ => self.covers(id, &limit, way),
            },
        }
    }
}

fn toggled(set: &Value, atom: usize) -> Value {
    let mut members = set.set().clone();
    members.toggle(atom);
    Value::Set(Rc::new(members))
}

type Indices<'a> = Box<dyn Iterator<Item = usize> + 'a>;

fn as_points<'a>(indices: Indices<'a>) -> Box<dyn Iterator<Item = Value> + 'a> {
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
