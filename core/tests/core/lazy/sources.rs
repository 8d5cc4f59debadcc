//! The worked examples of the Cousots and of Hunt.

use warren_core::run::{Ending, Exhibit};

use super::*;
use crate::{column, table};

#[test]
fn addition_is_strict_in_both_by_every_method() {
    let program = "f x y = if x == 0 then y else 1 + f (x - 1) y";
    for method in ["mycroft", "table", "johnsson", "kappa=1", "kappa=2"] {
        assert_eq!(analyse(program, &format!("method={method}"))[0].strict, ["x", "y"]);
    }
    let run = Lazy::new(program).unwrap().run(&request("")).unwrap();
    assert_eq!(column(table(&run, "Abstract equations"), 0), ["f# x y = (x ∧ 1) ∧ (y ∨ (1 ∧ f# (x ∧ 1) y))"]);
    assert_eq!(column(table(&run, "Iterates"), 1), ["x ∧ y", "x ∧ y"]);
    assert!(run.exhibits.iter().any(|it| matches!(it, Exhibit::Drawing(it) if it.diagram.panels[0].nodes.len() == 4)));
}

#[test]
fn joint_strictness_is_lost_by_johnsson() {
    let jointly =
        |method: &str, at: usize| analyse(&example("first-order"), &format!("method={method}"))[at].jointly.clone();
    assert_eq!([jointly("mycroft", 1), jointly("kappa=2", 1)], [[["y", "z"]], [["y", "z"]]]);
    assert!(jointly("johnsson", 1).is_empty() && jointly("kappa=2", 2).is_empty());
    assert_eq!(jointly("kappa=3", 2), [["a", "b", "c"]]);
    let all = analyse(&example("first-order"), "");
    assert_eq!(all[1].formula.as_deref(), Some("x ∧ (y ∨ z)"));
    assert_eq!([&all[3].strict, &all[4].strict], [&["n"], &["n"]]);
    let run = Lazy::new(&example("first-order")).unwrap().run(&request("function=choose")).unwrap();
    let methods = table(&run, "Methods, on choose");
    assert_eq!(column(methods, 1)[2..], ["strict in x; jointly strict in y and z", "strict in x"]);
    assert_eq!([0, 3].map(|row| column(methods, 2)[row]), ["8", "4"]);
}

#[test]
fn strictness_passes_through_functions() {
    let found = analyse(&example("higher-order"), "");
    assert_eq!([&found[0].strict[..], &found[1].strict, &found[2].strict], [&["f"][..], &["x"], &[]]);
    // f is 0, the identity or 1; x is 0 or 1.
    assert_eq!(results(&found[0]), ["0", "0", "0", "1", "1", "1"]);
}

#[test]
fn constancy() {
    let found = analyse(&example("higher-order"), "interpretation=constancy");
    assert_eq!([&found[1].constant[..], &found[2].constant, &found[3].constant], [&[][..], &["x"], &["junk"]]);
    // Figure 5.1: a test that may differ gives ⊤, even between equal branches.
    assert!(analyse("f b = if b then 1 else 1", "interpretation=constancy")[0].constant.is_empty());
}

#[test]
fn truncating_before_zero_is_head_strict() {
    let found = analyse(&example("lists"), "interpretation=head");
    assert_eq!(found[4].head_strict, ["xs"]);
    assert_eq!(results(&found[4]), ["B", "S", "S", "D"]);
    assert_eq!([&found[0].head_strict[..], &found[1].head_strict], [&[][..], &["xs"]]);
}

/// Section 2.3.
#[test]
fn length_needs_the_spine_and_sum_the_elements() {
    let found = analyse(&example("lists"), "interpretation=lists");
    assert_eq!(found[0].table.iter().map(|it| &it.arguments[0]).collect::<Vec<_>>(), ["⊥", "∞", "0∈", "1∈"]);
    assert_eq!([results(&found[0]), results(&found[1])], [["0", "0", "1", "1"], ["0", "0", "0", "1"]]);
    assert_eq!([&found[0].spine[..], &found[0].elements, &found[1].elements], [&["xs"][..], &[], &["xs"]]);
    assert_eq!([&found[2].strict[..], &found[3].strict], [&["n"][..], &[]]);
}

/// Section 9.1.
#[test]
fn fold_gets_bounds_that_enclose_catenation() {
    let found = analyse(&example("fold"), "interpretation=lists");
    assert_eq!(found[0].type_, "([int] -> [int] -> [int]) -> [[int]] -> [int] -> [int]");
    assert_eq!(
        found.iter().map(|it| (it.decided, it.exact)).collect::<Vec<_>>(),
        [(true, false), (true, true), (true, false)]
    );
    assert!(found[2].strict == ["lists"] && found[2].sentence.contains("bound"), "{:#?}", found[2]);
    let direct =
        example("fold").replace("fold append lists []", "case lists of [] -> [] | l : ls -> append l (cat ls)");
    let exact = &analyse(&direct, "interpretation=lists")[2];
    assert_eq!(results(exact), ["⊥", "∞", "∞", "∞", "0∈", "1∈"]);
    let rank = |it: &str| ["⊥", "∞", "0∈", "1∈"].iter().position(|name| *name == it).unwrap();
    for (bounds, exact) in found[2].table.iter().zip(&exact.table) {
        assert!((rank(bounds.at_least.as_ref().unwrap())..=rank(&bounds.result)).contains(&rank(&exact.result)));
    }
}

#[test]
fn a_pair_is_a_value_whatever_is_in_it() {
    let found = analyse("dup x = (x, x)\nboth p = fst p + snd p\nuse x = both (dup x)", "");
    assert_eq!([&found[0].strict[..], &found[1].strict, &found[2].strict], [&[][..], &["p"], &["x"]]);
}

#[test]
fn twenty_parameters_take_few_evaluations() {
    let names = |range: std::ops::Range<usize>| range.map(|it| format!("a{it}")).collect::<Vec<_>>();
    let (all, added) =
        (names(1..20).join(" "), names(1..20).iter().map(|it| format!("({it} + n)")).collect::<Vec<_>>().join(" "));
    let summing = format!("f n {all} = if n == 0 then {} else f (n - 1) {added}", names(1..20).join(" + "));
    let shifting = format!("f n {all} = if n == 0 then a1 else f (n - 1) {} a1", names(2..20).join(" "));
    let half = format!("f n {all} = if n == 0 then {} else f (n - 1) {added}", names(1..10).join(" + "));
    let [summing, shifting, half] = [summing, shifting, half].map(|it| analyse(&it, "").remove(0));
    assert_eq!([summing.strict.len(), shifting.strict.len(), half.strict.len()], [20, 1, 10]);
    assert_eq!(shifting.jointly, [names(1..20)]);
    assert!([summing, shifting, half].iter().all(|it| it.exact && it.evaluations < 2000));
}

#[test]
fn a_domain_past_the_limit_is_refused_and_its_callers_stay_safe() {
    let program = "huge h = h (\\g -> g (\\a b c d -> a + b + c + d))\nfine x = x + 1";
    let run = Lazy::new(program).unwrap().run(&request("interpretation=head")).unwrap();
    assert!(
        run.ending == Ending::Undecided && run.summary[0].starts_with("Nothing is known of `huge`"),
        "{:?}",
        run.summary
    );
    let found = analyse(program, "interpretation=head");
    assert!(!found[0].decided && found[0].strict.is_empty() && found[1].strict == ["x"]);
    let wide =
        format!("f {} = 1\ng x = f {}", (0..21).map(|it| format!("a{it} ")).collect::<String>(), "x ".repeat(21));
    let found = analyse(&wide, "method=table");
    assert!(!found[0].decided && found[1].decided && !found[1].exact && found[1].strict.is_empty());
}

#[test]
fn a_function_argument_is_written_as_a_lambda() {
    let formula = |text| analyse(text, "")[0].formula.clone().unwrap();
    assert_eq!(formula("twice f x = f (f x)"), "0 if f = (λa. 0); 0 if f ⊑ (λa. a) and x = 0");
    assert_eq!(formula("first g = g 1 undefined"), "0 if g ⊑ (λa b. b)");
    assert_eq!(formula("either g = g undefined 1 + g 1 undefined"), "0 if g ⊑ (λa b. a); 0 if g ⊑ (λa b. b)");
    assert_eq!(formula("both g = if 1 == 1 then g undefined 1 else g 1 undefined"), "0 if g ⊑ (λa b. a ∧ b)");
    assert_eq!(formula("neither g = g undefined undefined"), "0 if g ⊑ (λa b. a ∨ b)");
}
