//! Results that a student expects to be exact, against brute force.

use fastrand::Rng;

use super::interpreter::{calculate, compare};
use super::programs::COMPARISONS;
use super::*;

#[test]
fn the_end_and_both_outcomes_of_a_test_are_shown() {
    let program = "x := 0; while x < 40 do x := x + 1";
    let solution = analyse("intervals", program);
    let outcomes = solution.labels[1].outcomes.as_ref().unwrap();
    assert_eq!([&outcomes.if_true, &outcomes.if_false], ["{x: [0, 39]}", "{x: [40, 40]}"]);
    assert_eq!(solution.at_end.unwrap(), "{x: [40, 40]}");
    let run = well_formed(bundled("intervals"), program).run(&request("intervals")).unwrap();
    let values = table(&run, "Values");
    assert_eq!(column(values, 1), ["x := 0", "x < 40", "→ true", "→ false", "x := x + 1", ""]);
    let history: Vec<&str> = values.rows[5].cells[2].0.iter().map(|it| it.1.as_str()).collect();
    assert_eq!(history, ["bot", "{x: [40, inf]}", "{x: [40, 40]}"]);
    assert_eq!(analyse("live-variables", program).at_end.unwrap(), "{}");
}

#[test]
fn a_loop_does_not_spoil_what_it_never_touches_unless_the_book_is_asked_for() {
    let sequential = "i := 0; while i < 10 do i := i + 1; j := 0; while j < 10 do j := j + 1";
    let nested = "i := 0; while i < 10 do (j := 0; while j < 10 do j := j + 1; i := i + 1)";
    for (program, j) in [(sequential, "[10, 10]"), (nested, "top")] {
        assert_eq!(end_of(program), format!("{{i: [10, 10], j: {j}}}"));
        let book = well_formed(bundled("intervals"), program).analyse(&request("intervals").with("loops", "together"));
        assert_eq!(book.unwrap().at_end.unwrap(), format!("{{i: [10, inf], j: {j}}}"));
    }
    let up_and_down =
        analyse("intervals", "i := 0; while i < 10 do i := i + 1; while i > 0 do (assert i <= 10; i := i - 1)");
    assert_eq!(up_and_down.assertions[0].holds, Some(true));
}

/// Loops that count up or down, each with a counter of its own, and with assertions of what each must hold.
fn counting(rng: &mut Rng, counters: &mut usize, known: &str, depth: u32) -> String {
    let (mut text, mut known) = (String::new(), known.to_owned());
    for _ in 0..rng.usize(1..4) {
        *counters += 1;
        let (i, low, high) = (format!("i{counters}"), rng.i32(-5..5), rng.i32(5..50));
        let (start, test, step, end) = if rng.bool() { (low, "<", "+", high) } else { (high, ">", "-", low) };
        let inside = format!("{known} and {i} >= {low} and {i} <= {high}");
        let inner = if depth > 0 && rng.bool() { counting(rng, counters, &inside, depth - 1) } else { String::new() };
        text += &format!("{i} := {start}; while {i} {test} {end} do {inner} {i} := {i} {step} 1 od; ");
        known += &format!(" and {i} = {end}");
        text += &format!("if * then assert {known} fi; ");
    }
    text
}

#[test]
fn sequential_and_nested_counting_loops_end_exact() {
    for seed in 0..100 {
        let program = counting(&mut Rng::with_seed(seed), &mut 0, "true", 2);
        let request = request("intervals").with("strategy", STRATEGIES[seed as usize % 5]);
        for assertion in well_formed(bundled("intervals"), &program).analyse(&request).unwrap().assertions {
            assert!(assertion.holds == Some(true) && !assertion.unreachable, "{assertion:?}\n{program}");
        }
    }
}

#[test]
fn a_test_of_one_variable_keeps_just_the_numbers_that_pass() {
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let (low, high, limit, comparison) =
            (rng.i128(-30..1), rng.i128(0..30), rng.i128(-20..20), COMPARISONS[rng.usize(..6)]);
        let (operator, by, offset) =
            (["+", "-", "*", "/"][rng.usize(..4)], [-3, -2, -1, 1, 2, 5][rng.usize(..6)], rng.i128(-5..5));
        let passes = |&x: &i128| compare(comparison, calculate(operator, x, by).unwrap() + offset, limit);
        let kept: Vec<i128> = (low..=high).filter(passes).collect();
        let expected =
            kept.first().zip(kept.last()).map_or("bot".to_owned(), |(low, high)| format!("{{x: [{low}, {high}]}}"));
        let program = format!("x := [{low}, {high}]; assume x {operator} {by} + {offset} {comparison} {limit}");
        assert_eq!(end_of(&program), expected, "{program}");
    }
}

#[test]
fn a_remainder_is_bounded_by_both_sides() {
    assert_eq!(
        end_of("a := ? % 5; b := [0, inf] mod 3; c := [2, 3] % 10; d := -7 % 2; e := 7 % 0"),
        "{a: [-4, 4], b: [0, 2], c: [2, 3], d: [-1, -1], e: [7, 7]}"
    );
    assert_eq!(analyse("constant-propagation", "x := 17 % 5").at_end.unwrap(), "{x: 2}");
}

#[test]
fn sign_sets_learn_from_tests() {
    let after = |test| analyse("sign-sets", &format!("assume {test}")).at_end.unwrap();
    let tests = ["x >= 0", "x != 0", "x < 1", "x - 1 > 0", "-x > 0", "x > 0 and x < 0"];
    let expected = ["{x: {zero, pos}}", "{x: {neg, pos}}", "{x: {neg, zero}}", "{x: {pos}}", "{x: {neg}}", "bot"];
    assert_eq!(tests.map(after), expected);
}
