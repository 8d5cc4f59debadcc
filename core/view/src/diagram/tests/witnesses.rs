use fastrand::Rng;
use insta::assert_snapshot;
use warren_lattice::{LatticeId, Lattices, Value, Way};

use super::build::*;
use super::invariants::{assert_clean, describe};
use crate::diagram::{ArrowKind, Call, Claim, Counterexample, Diagram, Panel, of_counterexample};

fn moves([low, high]: [Value; 2], [low_result, high_result]: [Value; 2]) -> Claim {
    Claim::Moves { low: Call { argument: low, result: low_result }, high: Call { argument: high, result: high_result } }
}

fn drawn(all: &Lattices, function: &str, [input, output]: [LatticeId; 2], claim: Claim, wanted: Way) -> Diagram {
    let diagram = of_counterexample(all, &Counterexample { function, param: "s", input, output, claim, wanted });
    assert_clean(&diagram);
    diagram
}

/// Whether a line leads up from one node to the other.
fn leads_up(panel: &Panel, from: usize, to: usize) -> bool {
    from == to || panel.edges.iter().any(|edge| edge.lower == from && leads_up(panel, edge.upper, to))
}

#[test]
fn monotone_and_antitone_fail_in_opposite_directions() {
    let mut all = Lattices::default();
    let (sign, two) = (order(&mut all, "Sign", SIGN), order(&mut all, "Two", "no < yes"));
    let signs = |names: [&str; 2]| names.map(|name| all.named(sign, name).unwrap());
    let claim = moves(signs(["bot", "pos"]), signs(["top", "neg"]));
    assert_snapshot!(describe(&drawn(&all, "hasty_times", [sign, sign], claim, Way::Up)), @r"
    # Sign: inputs
    top
    neg | zero | pos <Input s₂>
    bot <Input s₁>
    Holds: bot to pos
    # Sign: results
    top <Result f s₁>
    neg <Result f s₂> | zero | pos
    bot
    Fails: top to neg
    The inputs are in order, `s₁ ⊑ s₂`, but the results do not keep that order: `f s₁ ⋢ f s₂`.
    `f` stands for `hasty_times`.
    ");
    let claim = moves(signs(["bot", "top"]), [Value::Point(0), Value::Point(1)]);
    assert_snapshot!(describe(&drawn(&all, "known", [sign, two], claim, Way::Down)), @r"
    # Sign: inputs
    top <Input s₂>
    neg | zero | pos
    bot <Input s₁>
    Holds: bot to top
    # Two: results
    yes <Result known s₂>
    no <Result known s₁>
    Fails: yes to no
    The inputs are in order, `s₁ ⊑ s₂`, but the results do not reverse that order: `known s₂ ⋢ known s₁`.
    ");
}

#[test]
fn extensional_and_reductive_fail_in_opposite_directions() {
    let mut all = Lattices::default();
    let sign = order(&mut all, "Sign", SIGN);
    let negate = |wanted| {
        let [argument, result] = ["neg", "pos"].map(|name| all.named(sign, name).unwrap());
        describe(&drawn(&all, "negate", [sign, sign], Claim::Compares(Call { argument, result }), wanted))
    };
    assert_snapshot!(negate(Way::Up), @r"
    # Sign: input and result
    top
    neg <Input s> | zero | pos <Result negate s>
    bot
    Fails: neg to pos
    Maps: neg to pos
    The result is not at or above the input: `s ⋢ negate s`.
    ");
    assert_snapshot!(negate(Way::Down), @r"
    # Sign: input and result
    top
    neg <Input s> | zero | pos <Result negate s>
    bot
    Fails: pos to neg
    Maps: neg to pos
    The result is not at or below the input: `negate s ⋢ s`.
    ");
}

#[test]
fn a_large_map_is_shown_at_the_keys_that_matter() {
    let mut all = Lattices::default();
    let sign = order(&mut all, "Sign", SIGN);
    let state = map(&mut all, "State", 400, sign);
    let with = |entries: &[(usize, &str)]| {
        let bottom = all.extreme(state, Way::Down).clone();
        entries.iter().fold(bottom, |map, &(key, name)| map.with_part(key, all.named(sign, name).unwrap()))
    };
    let inputs = [with(&[(7, "neg"), (9, "pos")]), with(&[(7, "top"), (9, "pos"), (30, "zero")])];
    let results = [with(&[(300, "pos")]), with(&[(2, "top"), (300, "neg")])];
    assert_snapshot!(describe(&drawn(&all, "step", [state, state], moves(inputs, results), Way::Up)), @r"
    # State: inputs
    {_: top}
    {k7: top, k30: zero, …} <Input s₂>
    {k7: neg, k30: bot, …} <Input s₁>
    {_: bot}
    Skips: {k7: neg, k30: bot, …} to {k7: top, k30: zero, …}
    Skips: {k7: top, k30: zero, …} to {_: top}
    Skips: {_: bot} to {k7: neg, k30: bot, …}
    Holds: {k7: neg, k30: bot, …} to {k7: top, k30: zero, …}
    # Sign: results at [k300]
    top
    neg <Result step s₂> | zero | pos <Result step s₁>
    bot
    Fails: pos to neg
    The inputs are in order, `s₁ ⊑ s₂`, but the results do not keep that order: `step s₁ ⋢ step s₂`.
    `State` has over a million elements and is too large to draw here: only the elements in question and their bounds are shown. A label gives parts in which they differ, and `…` for the rest.
    All of `State` is too large for this picture: the results are shown at `[k300]`, where the order fails.
    ");
}

#[test]
fn large_sets_are_shown_by_the_atoms_that_differ() {
    let mut all = Lattices::default();
    let vars = all.powerset(numbered("v", 256).into());
    all.declare(vars, "Vars");
    let call = Call { argument: Value::set_of(256, 0..200), result: Value::set_of(256, (0..201).filter(|&v| v != 90)) };
    assert_snapshot!(describe(&drawn(&all, "kill", [vars, vars], Claim::Compares(call), Way::Up)), @r"
    # Vars: input and result
    top
    {v90, v200, …}
    {v90, …} <Input s> | {v200, …} <Result kill s>
    {…}
    {}
    Skips: {v90, v200, …} to top
    Skips: {} to {…}
    Fails: {v90, …} to {v200, …}
    Maps: {v90, …} to {v200, …}
    The result is not at or above the input: `s ⋢ kill s`.
    `Vars` has 2^256 elements and is too large to draw here: only the elements in question and their bounds are shown. A label gives parts in which they differ, and `…` for the rest.
    ");
}

#[test]
fn random_witnesses_show_an_order_that_holds_and_one_that_fails() {
    let (mut all, mut rng) = (Lattices::default(), Rng::with_seed(4));
    let mut checked = 0;
    while checked < 200 {
        let [input, output] = [(); 2].map(|()| random_lattice(&mut all, &mut rng, 3));
        let [low, other, first, second] = [input, input, output, output].map(|id| random_value(&all, &mut rng, id));
        let high = all.bound(input, &low, &other, Way::Up);
        let wanted = Way::Up.reversed_if(rng.bool());
        if low == high || all.reaches(output, &first, wanted, &second) {
            continue;
        }
        let compares = Claim::Compares(Call { argument: first.clone(), result: second.clone() });
        let one = drawn(&all, "f", [output, output], compares, wanted);
        let two = drawn(&all, "f", [input, output], moves([low, high], [first, second]), wanted);
        let kinds = [ArrowKind::Fails, ArrowKind::Holds, ArrowKind::Fails];
        for (panel, kind) in one.panels.iter().chain(&two.panels).zip(kinds) {
            let arrow = &panel.arrows[0];
            assert_eq!(arrow.kind, kind);
            assert_eq!(leads_up(panel, arrow.from, arrow.to), kind == ArrowKind::Holds);
            let [from, to] = [arrow.from, arrow.to].map(|at| &panel.nodes[at]);
            assert_eq!((from.marks.len(), to.marks.len()), (1, 1));
            assert_ne!(from.label, to.label, "{} and {}", from.value, to.value);
        }
        checked += 1;
    }
}
