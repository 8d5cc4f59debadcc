use std::collections::BTreeSet;

use fastrand::Rng;
use insta::assert_snapshot;
use warren_lattice::{LatticeId, Lattices, Way};

use super::build::*;
use super::invariants::{assert_clean, describe};
use crate::diagram::{Panel, of_lattice};

/// The panel of a lattice that is drawn whole, checked against its order.
fn whole(all: &Lattices, id: LatticeId) -> Panel {
    let mut diagram = of_lattice(all, id);
    assert_clean(&diagram);
    assert_eq!(diagram.panels.len(), 1);
    let panel = diagram.panels.remove(0);
    let values = all.elements(id, 1000).unwrap();
    assert_eq!(panel.nodes.len(), values.len());
    let mut covers = BTreeSet::new();
    for low in &values {
        let above: Vec<_> = values.iter().filter(|&high| high != low && all.leq(id, low, high)).collect();
        let nearest = above.iter().filter(|&high| !above.iter().any(|mid| mid != high && all.leq(id, mid, high)));
        covers.extend(nearest.map(|high| (all.show(id, low), all.show(id, high))));
    }
    let value = |index: usize| panel.nodes[index].value.clone();
    assert_eq!(panel.edges.iter().map(|edge| (value(edge.lower), value(edge.upper))).collect::<BTreeSet<_>>(), covers);
    assert!(panel.edges.iter().all(|edge| !edge.skips));
    panel
}

fn in_part(all: &Lattices, id: LatticeId) -> String {
    let diagram = of_lattice(all, id);
    assert_clean(&diagram);
    describe(&diagram)
}

/// How many different steps the edges take, to the nearest pixel.
fn directions(panel: &Panel) -> usize {
    let mut steps: Vec<(f32, f32)> = Vec::new();
    for edge in &panel.edges {
        let (lower, upper) = (&panel.nodes[edge.lower], &panel.nodes[edge.upper]);
        let step = (upper.x - lower.x, upper.y - lower.y);
        if !steps.iter().any(|known| (known.0 - step.0).abs() < 1.0 && (known.1 - step.1).abs() < 1.0) {
            steps.push(step);
        }
    }
    steps.len()
}

#[test]
fn a_cube_has_one_direction_for_each_atom() {
    let mut all = Lattices::default();
    for dimension in 0..=6 {
        let id = cube(&mut all, dimension);
        let dual = all.dual(id).unwrap();
        assert_eq!(directions(&whole(&all, id)), dimension);
        assert_eq!(directions(&whole(&all, dual)), dimension);
    }
}

#[test]
fn a_product_repeats_the_directions_of_its_factors() {
    let mut all = Lattices::default();
    let (sign, three, four) = (order(&mut all, "Sign", SIGN), chain(&mut all, 3), chain(&mut all, 4));
    let (grid, signs) = (all.product(vec![three, four]).unwrap(), all.product(vec![sign, sign]).unwrap());
    assert_eq!(directions(&whole(&all, grid)), 2);
    assert!(directions(&whole(&all, signs)) <= 6);
}

#[test]
fn symmetric_orders_are_drawn_symmetric_and_compact() {
    let mut all = Lattices::default();
    let hexagon = "bot < a < b < top; bot < c < d < top";
    let ids = [order(&mut all, "Sign", SIGN), order(&mut all, "H", hexagon), cube(&mut all, 3), chain(&mut all, 5)];
    for id in ids {
        let panel = whole(&all, id);
        assert!(panel.width <= 420.0 && panel.height <= 340.0);
        let axis = panel.nodes[0].x;
        for node in &panel.nodes {
            let mirrored =
                panel.nodes.iter().any(|other| other.y == node.y && (other.x + node.x - 2.0 * axis).abs() < 1.0);
            assert!(mirrored, "{}: {}", panel.title, node.label);
        }
    }
}

#[test]
fn the_pentagon_has_its_short_side_midway() {
    let mut all = Lattices::default();
    let id = order(&mut all, "N5", N5);
    let panel = whole(&all, id);
    let [a, b, c] = ["a", "b", "c"].map(|name| panel.nodes.iter().find(|node| node.value == name).unwrap());
    assert_eq!((a.x, (a.y + b.y) / 2.0), (b.x, c.y));
    assert!(panel.edges.iter().all(|edge| !edge.path.contains('C')));
}

#[test]
fn a_planar_order_is_untangled_and_a_dual_keeps_left_and_right() {
    let mut all = Lattices::default();
    let id = order(&mut all, "L", "bot < a b c; x y < top; a < y; b < x; c < y");
    let dual = all.dual(id).unwrap();
    assert_snapshot!(in_part(&all, id) + &in_part(&all, dual), @r"
    # L
    top
    x | y
    b | a | c
    bot
    # dual L
    top
    b | a | c
    x | y
    bot
    ");
}

#[test]
fn random_orders_are_drawn_clean() {
    let (mut all, mut rng) = (Lattices::default(), Rng::with_seed(1));
    for round in 0..120 {
        let id = random_order(&mut all, &mut rng, 2 + round / 4);
        whole(&all, id);
    }
}

#[test]
fn random_lattices_are_drawn_clean_or_say_what_is_left_out() {
    let (mut all, mut rng) = (Lattices::default(), Rng::with_seed(2));
    for _ in 0..200 {
        let id = random_lattice(&mut all, &mut rng, 3);
        let diagram = of_lattice(&all, id);
        if diagram.notes.iter().any(|note| note.contains("too large")) {
            assert_clean(&diagram);
            assert!(all.size(id).is_none_or(|size| size > 64));
        } else {
            assert_eq!(whole(&all, id), diagram.panels[0]);
        }
    }
}

#[test]
fn a_long_chain_and_a_wide_flat_show_their_ends() {
    let mut all = Lattices::default();
    let (long, wide) = (chain(&mut all, 10_000), flat(&mut all, 10_000));
    all.declare(long, "Long");
    all.declare(wide, "Wide");
    assert_snapshot!(in_part(&all, long), @r"
    # Long
    c9999
    c9998
    c9997
    c2
    c1
    c0
    Skips: c2 to c9997
    `Long` has 10000 elements and is too large to draw here: only 6 of its lowest and highest are shown.
    ");
    assert_snapshot!(in_part(&all, wide), @r"
    # Wide
    top
    0 | 1 | 2 | 9997 | 9998 | 9999
    bot
    `Wide` has 10002 elements and is too large to draw here: only 8 of its lowest and highest are shown.
    ");
}

#[test]
fn two_hundred_elements_are_drawn_whole_unless_they_form_a_strip() {
    let mut all = Lattices::default();
    let (two, six, wide) = (chain(&mut all, 2), chain(&mut all, 6), flat(&mut all, 100));
    for id in [all.product(vec![six; 3]).unwrap(), cube(&mut all, 7)] {
        whole(&all, id);
    }
    let strip = all.product(vec![wide, two]).unwrap();
    assert!(in_part(&all, strip).contains("has 204 elements and is too large"));
}

#[test]
fn a_large_compound_shows_each_factor_once() {
    let mut all = Lattices::default();
    let (sign, vars) = (order(&mut all, "Sign", SIGN), all.powerset(numbered("v", 256).into()));
    all.declare(vars, "Vars");
    let state = map(&mut all, "State", 400, sign);
    let reach = all.lift(state, Way::Down).unwrap();
    let id = all.product(vec![reach, vars, sign, vars]).unwrap();
    assert_snapshot!(in_part(&all, id), @r"
    # Sign
    top
    neg | zero | pos
    bot
    # Vars
    {v0, v1, v2, v3, … v255}
    {v0, v1, v2}
    {v0, v1} | {v0, v2} | {v1, v2}
    {v0} | {v1} | {v2}
    {}
    Skips: {v0, v1, v2} to {v0, v1, v2, v3, … v255}
    `lift State * Vars * Sign * Vars` has over a million elements and is too large to draw here, so it is shown by what it is built from.
    `lift State * Vars * Sign * Vars` has 4 components, ordered one by one; equal factors are drawn once.
    `lift State` is `State` with a new least element.
    `State` holds one `Sign` for each of 400 keys, ordered key by key.
    `Vars` has 2^256 elements and is too large to draw here: only the full set and the subsets of the first 3 of its 256 atoms are shown.
    ");
}

#[test]
fn factors_beyond_the_panels_are_counted() {
    let mut all = Lattices::default();
    let mut id = chain(&mut all, 20);
    for _ in 0..60 {
        let factor = chain(&mut all, 2);
        id = all.product(vec![id, factor]).unwrap();
    }
    let text = in_part(&all, id);
    assert!(text.contains("Only the first 6 of 61 different factors are drawn."), "{text}");
}

#[test]
fn the_widest_map_is_drawn_by_its_target() {
    let mut all = Lattices::default();
    let unit = chain(&mut all, 1);
    let id = map(&mut all, "Wide", 65_536, unit);
    assert_snapshot!(in_part(&all, id), @r"
    # chain { c0 }
    c0
    `Wide` has too many components to draw here, so it is shown by what it is built from.
    `Wide` holds one `chain { c0 }` for each of 65536 keys, ordered key by key.
    ");
}
