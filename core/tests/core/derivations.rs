//! Derivations as a student would read them.

use std::fmt::Write;

use warren_core::Property::{self, Extensionality, Monotonicity};
use warren_core::Spec;
use warren_core::derivation::RuleSet;

use crate::{answers, case, question};

fn listing(source: &str, path: &str, property: Property, rules: RuleSet) -> String {
    let derivation = Spec::new(source).derivation(&question(path, property), rules).unwrap();
    let mut text = String::new();
    for (index, step) in derivation.steps.iter().enumerate() {
        let (context, lost) = (step.context.join(", "), if step.loses { "  LOST" } else { "" });
        writeln!(
            text,
            "{index}. {} {:?}  {context} ⊢ {} : {}{lost}",
            step.rule, step.premises, step.term, step.behaviour
        )
        .unwrap();
        writeln!(text, "     {}", step.sentence).unwrap();
        step.lookups.iter().for_each(|it| writeln!(text, "     {}: {}", it.variable, it.text).unwrap());
        for condition in &step.conditions {
            writeln!(text, "     Φ {}: {}", condition.holds, condition.text).unwrap();
            for it in &condition.comparisons {
                let relation = if it.holds { "⊑" } else { "⋢" };
                writeln!(
                    text,
                    "       {} ({}) {relation} {} ({})",
                    it.below.value, it.below.origin, it.above.value, it.above.origin
                )
                .unwrap();
            }
        }
    }
    derivation.blames.iter().for_each(|it| {
        writeln!(text, "lost in {} at `{}`: {}", it.function, &source[it.span.range()], it.sentence).unwrap()
    });
    text
}

fn snapshot(file: &str, path: &str, property: Property) {
    insta::assert_snapshot!(format!("{path}.{property:?}"), listing(&case(file), path, property, RuleSet::Paper));
}

#[test]
fn monotonicity() {
    snapshot("papers-monotonicity.lat", "compare.x", Monotonicity);
    snapshot("papers-monotonicity.lat", "mixed.x", Monotonicity);
    snapshot("papers-monotonicity.lat", "climb.y", Monotonicity);
    snapshot("repairs.lat", "sideways_exit.x", Monotonicity);
    snapshot("repairs.lat", "through_a_parameter.x", Monotonicity);
    snapshot("signs.lat", "negate.s", Monotonicity);
    snapshot("higher-order.lat", "twice.w", Monotonicity);
}

#[test]
fn extensionality() {
    snapshot("papers-extensionality.lat", "example2.x", Extensionality);
    snapshot("papers-extensionality.lat", "example3.z", Extensionality);
    snapshot("papers-extensionality.lat", "example4.y", Extensionality);
    snapshot("higher-order.lat", "even.x", Extensionality);
    snapshot("higher-order.lat", "flip_twice.x", Extensionality);
}

#[test]
fn there_is_none_for_a_verdict_that_does_not_exist() {
    let spec = Spec::new(&case("field-faults.lat"));
    for (path, property) in [("same.p", Extensionality), ("same.z", Monotonicity), ("other.p", Monotonicity)] {
        assert_eq!(spec.derivation(&question(path, property), RuleSet::Extended), None);
    }
}

#[test]
fn extensions() {
    let asked = [
        ("sets.lat", "faint.live", Monotonicity),
        ("papers-monotonicity.lat", "mixed.x", Monotonicity),
        ("papers-extensionality.lat", "monotone_only.x", Extensionality),
        ("papers-extensionality.lat", "example4.y", Extensionality),
        ("signs.lat", "widen_one.m", Extensionality),
    ];
    let text = asked.map(|(file, path, property)| listing(&case(file), path, property, RuleSet::Extended)).join("\n");
    insta::assert_snapshot!(text);
}

/// DEAD replaces the whole of each definition here. FIX, REC, APP and VAR stand around it, and are the papers' rules.
#[test]
fn only_warrens_own_rules_are_marked_as_extensions() {
    let spec = Spec::new(
        "lattice L = flat { a }
         def f: L -> L = if a <= top then \\x. x \\/ f x else \\x. if x = a then top else bot",
    );
    let report = spec.rule_report();
    assert_eq!(answers(&report).len(), 2);
    for (question, _) in answers(&report) {
        let steps = spec.derivation(&question, RuleSet::Extended).unwrap().steps;
        let marked: Vec<&str> = steps.iter().filter(|it| it.extension).map(|it| &*it.rule).collect();
        assert_eq!(marked, ["DEAD"], "{question:?}");
    }
}
