//! Long input is checked without using stack, and input past a limit is refused.

use warren_core::derivation::RuleSet;
use warren_core::{Property, Spec, Token};

use crate::{on_small_stack, param, question};

const L: &str = "lattice L = chain { lo, mid, hi }\n";

fn is_proved(source: String) {
    on_small_stack(move || {
        let spec = Spec::new(&format!("{L}{source}"));
        let report = spec.report();
        assert_eq!(report.diagnostics, []);
        let x = param(&report, "f.x");
        assert_eq!((x.monotonicity.answer.paper, x.monotonicity.answer.actual), (Token::Plus, Some(Token::Plus)));
        assert!(x.extensionality.as_ref().unwrap().answer.paper.implies(Token::Plus));
        for property in [Property::Monotonicity, Property::Extensionality] {
            let derivation = spec.derivation(&question("f.x", property), RuleSet::Paper).unwrap();
            assert!(derivation.steps.len() <= 4000 && (derivation.steps.len() < 4000 || derivation.note.is_some()));
        }
    });
}

fn is_refused(source: String, cause: &'static str) {
    on_small_stack(move || {
        let problems = Spec::new(&format!("{L}{source}")).report().diagnostics;
        assert!(problems.iter().any(|it| it.message.contains(cause)), "{:?}", problems.first());
    });
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn long_chains_are_checked() {
    let lets = each(10_000, |it| format!("let y{} = y{it} \\/ mid in ", it + 1));
    is_proved(format!("def f x = let y0 = x in {lets} y10000"));
    is_proved(format!("def f x = let y0 = x in {lets} x {}", each(10_000, |it| format!("\\/ y{it} "))));
    is_proved(format!("def f x = x {}", "\\/ mid ".repeat(20_000)));
    is_proved(format!("def f x = {} x", "if x <= lo then x else ".repeat(2000)));
    is_proved(format!("def f x y = {} x", "if y <= lo then x else ".repeat(10_000)));
    is_proved(format!("def f x = if x <= lo {} then x else top", "and x <= lo ".repeat(10_000)));
    is_proved(format!(
        "def f x = g10000 x def g0 x = x {}",
        each(10_000, |it| format!("def g{} x = g{it} x \\/ mid\n", it + 1))
    ));
    is_proved(format!("def f x = {}x{}", "(".repeat(190), ")".repeat(190)));
}

#[test]
fn deep_and_long_arithmetic_is_checked() {
    let nested = |opening: &str| format!("{}x{}", opening.repeat(190), ")".repeat(190));
    for body in [nested("widen {1} x ("), nested("x + x * ("), format!("x {}", "+ x * -2 ".repeat(10_000))] {
        on_small_stack(move || {
            let report = Spec::new(&format!("def f (x: intervals) = {body}")).report();
            assert_eq!(report.diagnostics, []);
            assert_eq!(param(&report, "f.x").monotonicity.answer.paper == Token::Plus, !body.starts_with("widen"));
        });
    }
}

#[test]
fn repeated_calls_cost_once() {
    is_proved(format!(
        "def f x = g40 x def g0 x = x {}",
        each(40, |it| format!("def g{} x = g{it} (g{it} (g{it} x))\n", it + 1))
    ));
    let higher = each(40, |it| format!("def g{} h x = g{it} h (g{it} h (g{it} h x))\n", it + 1));
    is_proved(format!("def f x = g40 (\\y. y \\/ mid) x def g0 h (x: L): L = h x {higher}"));
}

#[test]
fn deep_nesting_is_refused() {
    for opening in ["(", "if (", "{i: ", "x[i := ", "match ", "if not ", "x \\/ \\y. ", "let y = "] {
        is_refused(format!("def f x = {}", opening.repeat(100_000)), "nested more than");
    }
    is_refused(format!("def f x = match x with | {}", "(".repeat(100_000)), "nested more than");
    is_refused(format!("lattice M = {}L", "lift ".repeat(100_000)), "nested more than");
    is_refused(format!("def f x = {}", "if (".repeat(60)), "expected an expression");
}

#[test]
fn huge_types_are_refused() {
    is_refused(
        format!("lattice P0 = L {}", each(60, |it| format!("lattice P{} = P{it} * P{it}\n", it + 1))),
        "too large",
    );
    is_refused(
        format!("def f (y0: L) = {} y0", each(60, |it| format!("let y{} = (y{it}, y{it}) in ", it + 1))),
        "too large",
    );
    is_refused(
        format!("def f (y0: L) = {} y0", each(60, |it| format!("let y{} = \\g. g y{it} y{it} in ", it + 1))),
        "too large",
    );
    is_refused(format!("def f = {} lo", "\\x. ".repeat(50_000)), "too large");
    is_refused(format!("lattice O = order {{ bot {} }}", each(3000, |it| format!("< e{it} "))), "at most");
    is_refused(" ".repeat(9 << 20), "over 8 MB");
}

#[test]
fn many_errors_are_cut_short() {
    is_refused(each(5000, |it| format!("def f{it} x = nowhere\n")), "4800 more problems");
}

#[test]
fn wide_matches_are_checked() {
    let (params, values) = (each(9, |it| format!(" y{it}")), each(9, |it| format!(", y{it}")));
    let source = format!(
        "{L}def f x{params} = match x{values} with | lo{} -> lo | _{} -> hi end",
        ", lo".repeat(9),
        ", _".repeat(9)
    );
    assert!(
        Spec::new(&source).rule_report().functions[0]
            .params
            .iter()
            .all(|it| it.monotonicity.answer.paper == Token::Plus)
    );
    let (names, rows) = (each(10_000, |it| format!("e{it}, ")), each(10_000, |it| format!("| e{it} -> e{} ", it + 1)));
    is_proved(format!(
        "lattice C = chain {{ {names} e10000 }} def f (x: C) = x \\/ match x with {rows} | _ -> top end"
    ));
}

#[test]
fn reasoning_about_long_terms_ends_quietly() {
    let flip = "def flip x = if x <= mid then hi else lo";
    let lets = each(3000, |it| format!("let y{} = flip y{it} \\/ y{it} in ", it + 1));
    let copies = each(60, |it| format!("let g{} = \\y. g{it} (g{it} y) in ", it + 1));
    let calls = each(300, |it| format!("def g{} x = flip (g{it} x) /\\ g{it} (flip x)\n", it + 1));
    for body in [
        format!("let y0 = x in {lets} y3000"),
        format!("let g0 = flip in {copies} x /\\ g60 x"),
        format!("g300 x def g0 x = x {calls}"),
    ] {
        on_small_stack(move || {
            let spec = Spec::new(&format!("{L}{flip} def f x = {body}"));
            let report = spec.report();
            for (question, answer) in crate::answers(&report).into_iter().filter(|(it, _)| it.function == "f") {
                assert!(answer.actual.is_none_or(|it| it.implies(answer.extended)));
                assert!(
                    spec.derivation(&question, RuleSet::Extended).is_some() && spec.explanation(&question).is_some()
                );
            }
        });
    }
}
