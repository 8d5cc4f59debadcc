//! Function lattices and irreducible elements, held against brute force.

use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;
use warren_lattice::{LatticeId, Lattices, NoProgram, Universes, Value, Way};

use super::{Declarations, Meaning};

const BASES: [&str; 7] = [
    "chain { a }",
    "chain { a, b }",
    "chain { a, b, c }",
    "flat { a, b, c }",
    "powerset { u, v }",
    "order { o < a < b < i; o < c < i }",
    "flat { a, b }",
];

fn random_lattice(rng: &mut Rng, depth: u32) -> String {
    let base = |rng: &mut Rng| BASES[rng.usize(..BASES.len())].to_owned();
    let Some(depth) = depth.checked_sub(1) else { return base(rng) };
    match rng.u8(..8) {
        0 => format!("dual {}", random_lattice(rng, depth)),
        1 => format!("lift {}", random_lattice(rng, depth)),
        2 => format!("({} * {})", random_lattice(rng, depth), base(rng)),
        3 => format!("[{} -> {}]", random_lattice(rng, depth), base(rng)),
        _ => base(rng),
    }
}

fn build(text: &str) -> Option<(Lattices, LatticeId)> {
    let (source, program): (_, Rc<dyn Universes>) = (format!("lattice F = {text}"), Rc::new(NoProgram::default()));
    let ast = crate::syntax::parse(&source, None, &*program, &mut Vec::new());
    let declarations = Declarations::new(&ast.lattices, &program, &mut Vec::new());
    let Meaning::Lattice(id) = declarations.by_name["F"].meaning else { return None };
    Some((declarations.lattices, id))
}

/// Every monotone table, by trying each result in each row against all the rows before it.
fn monotone_tables(all: &Lattices, id: LatticeId) -> BTreeSet<Value> {
    let ((from, to), domain) = (all.signature(id).unwrap(), all.domain(id));
    let mut tables: Vec<Vec<Value>> = vec![Vec::new()];
    for x in domain {
        let fits = |table: &[Value], fx: &Value| {
            let agree = |(y, fy)| {
                (!all.leq(from, x, y) || all.leq(to, fx, fy)) && (!all.leq(from, y, x) || all.leq(to, fy, fx))
            };
            domain.iter().zip(table).all(agree)
        };
        let results = all.elements(to, u64::MAX).unwrap();
        let longer = |table: &Vec<Value>| -> Vec<Vec<Value>> {
            results
                .iter()
                .filter(|it| fits(table, it))
                .map(|it| [&table[..], std::slice::from_ref(it)].concat())
                .collect()
        };
        tables = tables.iter().flat_map(longer).collect();
    }
    tables.into_iter().map(|table| Value::Parts(table.into())).collect()
}

fn check_neighbours(all: &Lattices, id: LatticeId, elements: &[Value], way: Way, text: &str) {
    let nearest = |among: Vec<&Value>| -> Vec<Value> {
        let is_nearest = |it: &&&Value| among.iter().all(|other| other == *it || !all.reaches(id, other, way, it));
        sorted(among.iter().filter(is_nearest).map(|&it| it.clone()))
    };
    for value in elements {
        let beyond = elements.iter().filter(|it| *it != value && all.reaches(id, value, way, it));
        assert_eq!(sorted(all.covers(id, value, way)), nearest(beyond.collect()), "{text}");
        let outside = elements.iter().filter(|it| !all.reaches(id, it, way, value));
        assert_eq!(sorted(all.exits(id, value, way)), nearest(outside.collect()), "{text}");
    }
    let is_irreducible = |value: &&Value| {
        let within = elements.iter().filter(|it| it != value && all.reaches(id, it, way, value));
        within.fold(all.extreme(id, way.reversed()).clone(), |a, b| all.bound(id, &a, b, way)) != **value
    };
    let expected = sorted(elements.iter().filter(is_irreducible).cloned());
    let count = expected.len() as u64;
    assert_eq!(sorted(all.irreducibles(id, way, count).unwrap().into_iter()), expected, "{text}");
    assert!(count == 0 || all.irreducibles(id, way, count - 1).is_none(), "{text}");
}

fn sorted(values: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut values: Vec<Value> = values.collect();
    values.sort();
    values
}

#[test]
fn function_lattices_agree_with_brute_force() {
    let mut checked = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let text = format!("[{} -> {}]", random_lattice(&mut rng, 2), random_lattice(&mut rng, 2));
        let Some((mut all, id)) = build(&text) else { continue };
        let Some(elements) = all.elements(id, 70) else { continue };
        assert_eq!(sorted(elements.iter().cloned()), Vec::from_iter(monotone_tables(&all, id)), "{text}");
        let mut ranks: Vec<u64> = Vec::new();
        for (at, value) in elements.iter().enumerate() {
            assert!(elements[at + 1..].iter().all(|later| !all.leq(id, later, value)), "{text}");
            ranks.push(
                (0..at).filter(|&it| all.leq(id, &elements[it], value)).map(|it| ranks[it] + 1).max().unwrap_or(0),
            );
        }
        assert_eq!(ranks.last(), Some(&all.facts(id).height), "{text}");
        let dual = all.dual(id).unwrap();
        assert_eq!(sorted(all.elements(dual, 70).unwrap().into_iter()), sorted(elements.iter().cloned()), "{text}");
        assert!(elements.iter().all(|a| elements.iter().all(|b| all.leq(id, a, b) == all.leq(dual, b, a))), "{text}");
        [Way::Up, Way::Down].into_iter().for_each(|way| check_neighbours(&all, id, &elements, way, &text));
        checked += 1;
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn irreducibles_of_any_form_agree_with_brute_force() {
    for seed in 0..200 {
        let text = random_lattice(&mut Rng::with_seed(seed), 3);
        let (all, id) = build(&text).unwrap();
        let elements = all.elements(id, 70);
        elements
            .iter()
            .for_each(|it| [Way::Up, Way::Down].into_iter().for_each(|way| check_neighbours(&all, id, it, way, &text)));
    }
}

#[test]
fn a_lattice_that_is_not_counted_has_exits_and_distinct_first_elements() {
    let (all, id) = build("[powerset { a, b, c, d, e, f, g, h } -> chain { x, y, z }]").unwrap();
    assert_eq!(all.size(id), None);
    assert_eq!(all.exits(id, all.extreme(id, Way::Down), Way::Up).count(), 1);
    let first: BTreeSet<Value> = (0..100).map(|index| all.nth(id, index)).collect();
    assert!(first.len() == 100 && first.iter().all(|it| all.descent(id, it.parts()).is_none()));
}
