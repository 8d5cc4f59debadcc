use fastrand::Rng;
use insta::assert_snapshot;
use warren_lattice::{Flaw, Poset};

use super::build::{numbered, poset};
use super::invariants::{assert_clean, describe};
use crate::diagram::{Role, of_broken_order};

fn drawn(poset: &Poset) -> String {
    let diagram = of_broken_order("P", poset, &poset.lattice().unwrap_err());
    assert_clean(&diagram);
    describe(&diagram)
}

#[test]
fn several_minimal_bounds_are_marked() {
    assert_snapshot!(drawn(&poset("bot < a b < c d < top; bot < top")), @r"
    # P
    top
    c <Bound ⊔?> | d <Bound ⊔?>
    a <Offender no ⊔> | b <Offender no ⊔>
    bot
    `a` and `b` have no join: they have 2 minimal upper bounds, so none is the least.
    ");
}

#[test]
fn a_missing_bound_is_named() {
    assert_snapshot!(drawn(&poset("a b < top")), @r"
    # P
    top
    a <Offender no ⊓> | b <Offender no ⊓>
    `a` and `b` have no meet: nothing is below both.
    ");
}

#[test]
fn a_cycle_is_closed_by_an_arrow() {
    assert_snapshot!(drawn(&poset("bot < a < b < c < top; c < a")), @r"
    # P
    top
    c <Offender cycle>
    b <Offender cycle>
    a <Offender cycle>
    bot
    Fails: c to a
    The marked elements form a cycle: `a` is below `c`, yet the arrow declares `c < a`.
    ");
    assert_snapshot!(drawn(&poset("a < a < b < c < b")), @r"
    # P
    c
    b
    a <Offender cycle>
    Fails: a to a
    `a` is declared below itself.
    One more declared pair closes a cycle, and is not drawn.
    ");
}

#[test]
fn a_huge_order_is_drawn_around_its_offenders() {
    let ring = Poset { names: numbered("e", 2048), pairs: (0..2048).map(|at| (at, (at + 1) % 2048)).collect() };
    assert_snapshot!(drawn(&ring), @r"
    # P
    e2047 <Offender cycle>
    e2046 <Offender cycle>
    e2045 <Offender cycle>
    e2 <Offender cycle>
    e1 <Offender cycle>
    e0 <Offender cycle>
    Skips: e2 to e2045
    Fails: e2047 to e0
    The marked elements form a cycle: `e0` is below `e2047`, yet the arrow declares `e2047 < e0`.
    Of the 2048 elements of `P`, only 6 around the fault are shown.
    ");
    let pairs = (0..1024).flat_map(|lower| (1024..2048).map(move |upper| (lower, upper))).collect();
    assert_snapshot!(drawn(&Poset { names: numbered("e", 2048), pairs }), @r"
    # P
    e1024 <Bound ⊔?> | e1025 <Bound ⊔?> | e1026 <Bound ⊔?> | e1027 <Bound ⊔?> | e1028 <Bound ⊔?> | e1029 <Bound ⊔?>
    e0 <Offender no ⊔> | e1 <Offender no ⊔>
    `e0` and `e1` have no join: they have 1024 minimal upper bounds, so none is the least.
    Of the 2048 elements of `P`, only 8 around the fault are shown.
    ");
}

#[test]
fn random_broken_orders_are_drawn_clean_with_their_offenders() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let count = rng.usize(2..10 + round / 4);
        let pairs = (0..rng.usize(..2 * count)).map(|_| (rng.usize(..count), rng.usize(..count)));
        let pairs = pairs.filter(|(lower, upper)| round % 3 == 0 || lower < upper).collect();
        let poset = Poset { names: numbered("e", count), pairs };
        let Err(flaw) = poset.lattice() else { continue };
        let diagram = of_broken_order("P", &poset, &flaw);
        assert_clean(&diagram);
        let nodes = &diagram.panels[0].nodes;
        let offenders = match &flaw {
            Flaw::Cycle(cycle) => [cycle[0], cycle[cycle.len() - 1]],
            Flaw::Bounds { pair, .. } => *pair,
        };
        for offender in offenders {
            let node = nodes.iter().find(|node| node.value == poset.names[offender]).unwrap();
            assert_eq!(node.marks[0].role, Role::Offender);
        }
        assert_eq!(nodes.len() < count, diagram.notes.iter().any(|note| note.contains("around the fault")));
    }
}
