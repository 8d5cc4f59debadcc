//! Why a verdict is what it is: blame, evaluations and fixes.

use std::fmt::Write;

use warren_core::Property::{self, Extensionality, Monotonicity};
use warren_core::derivation::RuleSet;
use warren_core::explain::Fix;
use warren_core::report::Status;
use warren_core::{Spec, Token};

use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, case, check, question};

fn told(source: &str, path: &str, property: Property) -> String {
    let spec = Spec::new(source);
    let explanation = spec.explanation(&question(path, property)).unwrap();
    let mut text = format!("## {path}, {property:?}\n{}\n", explanation.reason);
    for blame in spec.derivation(&question(path, property), RuleSet::Paper).unwrap().blames {
        writeln!(text, "lost in {}: {}", blame.function, blame.sentence).unwrap();
    }
    if let Some(evaluations) = explanation.evaluations {
        writeln!(text, "{}\n    {}", evaluations.sentence, evaluations.calls.join("  |  ")).unwrap();
        for row in evaluations.rows {
            writeln!(text, "  {} {}:  {}", if row.parts { ">" } else { " " }, row.term, row.cells.join("  |  "))
                .unwrap();
        }
    }
    explanation.fixes.iter().for_each(|fix| text += &show_fix(source, fix));
    text + "\n"
}

/// With the paragraph that it changes.
fn show_fix(source: &str, fix: &Fix) -> String {
    let changes: String =
        fix.changes.iter().map(|it| format!("  {}: {} to {}\n", it.call, it.before, it.after)).collect();
    let fixed = fix.apply(source).unwrap();
    let changed: String = fixed.split("\ndef ").filter(|it| !source.contains(it)).collect();
    format!("FIX {}. {}\n{changes}{}\n", fix.title, fix.sentence, changed.trim_end())
}

#[test]
fn false_properties() {
    let text = [
        told(&case("field-faults.lat"), "reset.s", Monotonicity),
        told(&case("field-faults.lat"), "arithmetic.l", Monotonicity),
        told(&case("field-faults.lat"), "bad_widen.old", Extensionality),
        told(&case("signs.lat"), "hasty_times.t", Monotonicity),
        told(&case("signs.lat"), "assign.m", Extensionality),
        told(&case("sets.lat"), "complement.live", Monotonicity),
        told("lattice S = powerset {u, v}\ndef f x = let t = if x <= {} then {u} else {v} in if x <= {} then {u} else {}", "f.x", Monotonicity),
        told("lattice S = powerset {u, v}\ndef f x = let y = (if x <= {} then {u} else top) - x in y \\/ y", "f.x", Monotonicity),
        told("lattice S = powerset {u}\ndef f s kill = if s = {} then top - kill else {}\nassert not monotone f in s", "f.s", Monotonicity),
        told("lattice L = chain {lo, m, hi}\ndef f x = if x = m then f x else lo", "f.x", Extensionality),
        told(&(case("higher-order.lat") + "def late (x: L) = flip (twice flip (clamp x))"), "late.x", Monotonicity),
    ]
    .concat();
    insta::assert_snapshot!(text);
}

#[test]
fn true_properties_that_the_paper_rejects() {
    let text = [
        told(&case("higher-order.lat"), "same_branch.x", Monotonicity),
        told(&case("higher-order.lat"), "even.x", Monotonicity),
        told(&case("higher-order.lat"), "twice.w", Monotonicity),
        told(&case("sets.lat"), "faint.live", Monotonicity),
        told(&case("sets.lat"), "spill.p", Extensionality),
        told(&case("papers-extensionality.lat"), "extensional_only.x", Extensionality),
        told(&case("papers-extensionality.lat"), "example4.y", Extensionality),
        told("lattice L = flat { a } def f x = if x <= top then x else bot", "f.x", Extensionality),
    ]
    .concat();
    insta::assert_snapshot!(text);
}

#[test]
fn orders_are_completed() {
    let completed = |source: &str| show_fix(source, &Spec::new(source).completion("L").unwrap());
    let text = [
        "lattice L = order { bot < a, b < c, d < top }",
        "lattice L = order { a, b; }",
        "lattice L = lift order {\n  a < x, y -- a crown\n  b < y, z\n  c < z, x\n}",
    ]
    .map(completed)
    .join("\n");
    insta::assert_snapshot!(text);
    assert_eq!(Spec::new("lattice L = order { a < b < a }").completion("L"), None);
    assert_eq!(Spec::new("lattice L = order { a < b }").completion("L"), None);
}

/// The completion has one element for each set that is the lower bounds of its own upper bounds.
#[test]
fn a_completion_has_exactly_the_cuts_and_keeps_the_order() {
    let mut completed = 0;
    for seed in seeds(300) {
        let (mut rng, points) = (fastrand::Rng::with_seed(seed), 0..6usize);
        let mut below: Vec<usize> = Vec::new();
        for high in points.clone() {
            below.push((0..high).filter(|_| rng.u8(..3) == 0).fold(1 << high, |all, low| all | below[low]));
        }
        let pairs = || points.clone().flat_map(|a| points.clone().map(move |b| (a, b)));
        let is_below = |a: usize, b: usize| below[b] >> a & 1 == 1;
        let rows: Vec<String> = pairs()
            .filter(|&(a, b)| is_below(a, b))
            .map(|(a, b)| if a == b { format!("p{a}") } else { format!("p{a} < p{b}") })
            .collect();
        let source = format!("lattice L = order {{ {} }}", rows.join("; "));
        let fix = Spec::new(&source).completion("L");
        completed += usize::from(fix.is_some());
        let source = fix.map_or(source.clone(), |it| it.apply(&source).unwrap());
        let is_cut =
            |&set: &usize| below.iter().filter(|&&lower| lower & set == set).fold(63, |all, lower| all & lower) == set;
        assert_eq!(check(&source).lattices[0].size, Some((0..64).filter(is_cut).count().to_string()), "{source}");
        let spec = Spec::new(&source);
        pairs().for_each(|(a, b)| {
            assert_eq!(spec.eval(&format!("p{a} \\/ p{b}")).unwrap() == format!("p{b}"), is_below(a, b))
        });
    }
    assert!(completed > 200);
}

#[test]
fn on_random_specs_every_rejection_is_explained_and_every_fix_works() {
    let (mut fixes, mut partings) = ([0, 0], 0);
    for seed in seeds(200) {
        let source = model(seed, Constructs::All).to_string();
        let spec = Spec::new(&source);
        for (question, answer) in answers(&spec.report()) {
            let explanation = spec.explanation(&question).unwrap();
            assert_eq!(explanation.reason.is_empty(), answer.status == Status::Proved);
            assert_eq!(explanation.evaluations.is_some(), answer.status == Status::False, "{question:?}\n{source}");
            partings += explanation
                .evaluations
                .iter()
                .flat_map(|it| &it.rows)
                .filter(|it| it.parts && it.cells[0] != it.cells[1])
                .count();
            for fix in explanation.fixes {
                let report = check(&fix.apply(&source).unwrap());
                let (_, after) = answers(&report).into_iter().find(|(it, _)| *it == question).unwrap();
                assert!(after.actual.unwrap().implies(Token::Plus), "{fix:?}\n{source}");
                fixes[usize::from(question.property == Extensionality)] += 1;
            }
        }
    }
    assert!(fixes[0] > 50 && fixes[1] > 50 && partings > 50, "{fixes:?} {partings}");
}
