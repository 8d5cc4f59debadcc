//! Lattices, orders and values to draw.

use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;
use warren_lattice::{
    Form, LatticeId, Lattices, LiftForm, Names, PartsForm, Points, PointsForm, Poset, SetsForm, Shape, Value, Way,
};

pub const SIGN: &str = "bot < neg zero pos < top";
pub const N5: &str = "bot < a < b < top; bot < c < top";

/// Rows as in the language, with spaces for commas.
pub fn poset(rows: &str) -> Poset {
    let mut poset = Poset { names: Names::default(), pairs: Vec::new() };
    for row in rows.split(';') {
        let mut lowers = Vec::new();
        for group in row.split('<') {
            let uppers: Vec<usize> =
                group.split_whitespace().map(|name| poset.names.insert_full(name.into()).0).collect();
            poset.pairs.extend(lowers.iter().flat_map(|&lower| uppers.iter().map(move |&upper| (lower, upper))));
            lowers = uppers;
        }
    }
    poset
}

pub fn numbered(prefix: &str, count: usize) -> Names {
    (0..count).map(|index| format!("{prefix}{index}")).collect()
}

pub fn order(all: &mut Lattices, name: &str, rows: &str) -> LatticeId {
    let id = all.points(poset(rows).lattice().unwrap());
    all.declare(id, name);
    id
}

pub fn chain(all: &mut Lattices, count: usize) -> LatticeId {
    all.points(Points { names: numbered("c", count), shape: Shape::Chain })
}

pub fn flat(all: &mut Lattices, count: usize) -> LatticeId {
    let names = ["bot".to_owned()].into_iter().chain(numbered("", count)).chain(["top".to_owned()]).collect();
    all.points(Points { names, shape: Shape::Flat })
}

pub fn cube(all: &mut Lattices, dimension: usize) -> LatticeId {
    all.powerset(std::rc::Rc::new(('a'..='z').take(dimension).map(String::from).collect()))
}

pub fn map(all: &mut Lattices, name: &str, keys: usize, target: LatticeId) -> LatticeId {
    let id = all.map(Rc::new(numbered("k", keys)), target).unwrap();
    all.declare(id, name);
    id
}

/// Random sets closed under intersection: every finite lattice arises so.
pub fn random_order(all: &mut Lattices, rng: &mut Rng, generators: usize) -> LatticeId {
    let mut sets = BTreeSet::from([u8::MAX]);
    for _ in 0..generators {
        let new = rng.u8(..) | (rng.u8(..) & rng.u8(..));
        sets.extend(sets.clone().iter().map(|old| old & new));
    }
    let sets: Vec<u8> = sets.into_iter().collect();
    let names = sets.iter().map(|set| format!("{}{set}", "e".repeat(rng.usize(..4)))).collect();
    let pairs = (0..sets.len()).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| sets[a] & !sets[b] == 0);
    all.points(Poset { names, pairs: pairs.collect() }.lattice().unwrap())
}

pub fn random_lattice(all: &mut Lattices, rng: &mut Rng, depth: u32) -> LatticeId {
    let form = rng.u8(..if depth == 0 { 4 } else { 9 });
    let size = rng.usize(1..5);
    let mut inner = |all: &mut Lattices| random_lattice(all, rng, depth - 1);
    match form {
        0 => chain(all, size),
        1 => flat(all, size),
        2 => cube(all, size),
        3 => random_order(all, rng, size),
        4 => Some(inner(all)).and_then(|id| all.lift(id, Way::Down).ok()).unwrap(),
        5 => Some(inner(all)).and_then(|id| all.dual(id).ok()).unwrap(),
        6 => Some(inner(all)).and_then(|id| all.map(Rc::new(numbered("k", size)), id).ok()).unwrap(),
        _ => Some(vec![inner(all), inner(all)]).and_then(|ids| all.product(ids).ok()).unwrap(),
    }
}

pub fn random_value(all: &Lattices, rng: &mut Rng, id: LatticeId) -> Value {
    match all.form(id) {
        Form::Points(PointsForm { points, .. }) => Value::Point(rng.u32(..points.names.len() as u32)),
        Form::Sets(SetsForm { atoms, .. }) => Value::set_of(atoms.len(), (0..atoms.len()).filter(|_| rng.bool())),
        Form::Parts(PartsForm { factors, .. }) => {
            Value::Parts(factors.iter().map(|&id| random_value(all, rng, id)).collect())
        }
        Form::Functions(_) => all.nth(id, rng.u64(..all.size(id).unwrap_or(4))),
        Form::Numbers(_) => all.nth(id, rng.u64(..4)),
        Form::Lift(_) if rng.u8(..5) == 0 => Value::Added,
        Form::Lift(LiftForm { inner, .. }) => random_value(all, rng, *inner).lifted(),
    }
}
