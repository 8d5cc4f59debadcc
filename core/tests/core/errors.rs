//! Bad specs, each shown with what is said of it.

use std::fmt::Write;

use warren_core::Spec;
use warren_core::derivation::RuleSet;

use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, case};

const LATTICES: &str = "lattice Sign = flat { neg, zero, pos }
lattice Vars = powerset { u, v }
lattice State = map { i, j } to Sign
lattice Reach = lift State
def plus (s: Sign) (t: Sign): Sign = s \\/ t
";

pub fn said_of(preamble: &str, specs: &[&str]) -> String {
    let mut text = String::new();
    for spec in specs {
        let source = format!("{preamble}{spec}");
        let problems = Spec::new(&source).report().diagnostics;
        assert!(!problems.is_empty(), "{spec}");
        writeln!(text, "{spec}").unwrap();
        for it in problems {
            let place = format!("{}:{} `{}`", it.line - preamble.lines().count(), it.column, &source[it.span.range()]);
            writeln!(text, "  {:?} at {place}: {}\n    {}", it.severity, it.message, it.hint).unwrap();
        }
        text.push('\n');
    }
    text
}

#[test]
fn lattices() {
    let said = said_of(
        "",
        &[
            "lattice L = order { a < b < c < a }",
            "lattice L = order { a < a }",
            "lattice L = order { bot < a, b < c, d < top }",
            "lattice L = order { bot < a, b }",
            "lattice L = order { a, b < top }",
            "lattice L = order { a < bot < b }",
            "lattice L = order { bot, c < a, b < top }",
            "lattice L = order { a > b }",
            "lattice L = order { a b }",
            "lattice L = order { }",
            "lattice L = chain { a, b, a }",
            "lattice L = chain { a < b }",
            "lattice L = chain { a, end }",
            "lattice L = flat { bot, a }",
            "lattice L = powerst { a }",
            "lattice L = map { a } L",
            "lattice L = lift L",
            "lattice L = Sing * Sign\nlattice Sign = flat { a }",
            "lattice L = flat { a }\nlattice L = flat { b }",
            "lattice L = flat { a }\nlattice M = L -> L",
            "Lattice L = flat { a }",
            "lattice L = flat { a }\nlattice M = map L to L",
            "lattice L = flat { a }\nlattice D = dual L\ndef f (x: D): D = L.a",
            "lattice L = order { a, b }\nlattice M = lift L\ndef f x = x \\/ a\ndef g (x: M) = x\nassert monotone f",
            "def f x = x",
        ],
    );
    insta::assert_snapshot!(said);
}

#[test]
fn syntax() {
    let said = said_of(
        LATTICES,
        &[
            "def f (x: Sign) = if x <= neg then x",
            "def f (x: Sign) = if x then x else x",
            "def f (x: Sign) = if x == neg then x else x",
            "def f (x: Sign) = if x < neg then x else x",
            "def f (x: Sign) = if bot <= x <= neg then x else x",
            "def f (x: Sign) = x <= neg",
            "def f (x: Sign) = (x \\/ neg",
            "def f (x: Sign) = x \\/ neg)",
            "def f (x: Sign) = x \\/",
            "def f (x: Sign, y: Sign) = x",
            "def f (end: Sign) = bot",
            "def f (x: Sign) = let y = x y",
            "def f (x: Sign) = \\y -> y",
            "def f (x: Sign) = match x with | neg -> x | _ -> x",
            "def f (x: Sign) = match x, x with | neg -> x end",
            "def f (x: Sign) = match (x, x) with | (neg, _) -> x end",
            "def f (x: Sign) = (x, x).0",
            "Def f (x: Sign) = x",
            "def f (x: Sign) = x\ng y = y",
            "def f (x: Sign) = let rec g y = g y in g x",
            "assert monotonic plus",
        ],
    );
    insta::assert_snapshot!(said);
}

#[test]
fn names_and_types() {
    let said = said_of(
        LATTICES,
        &[
            "def f (value: Sign) = pluss valeu zerro",
            "def f (x: Sing) = x",
            "def f (x: Sign) = let g y = g y in g x",
            "def f (x: Sign) = Y (λg. λy. y) x",
            "def f x = x \\/ {uu}",
            "def f m = m[ii]",
            "def f (x: Sign) = neg x",
            "def id x = x\ndef f (x: Sign) = id x\ndef g (x: Vars) = id x",
            "def id x = x\ndef f = id neg\ndef g = id {u}",
            "def f (x: Sign) = plus(x, x)",
            "def f (x: Sign): Sign = plus x",
            "def f (x: Sign): Sign = plus x x x",
            "def f (x: Sign) = x neg",
            "def f (x: Sign) (y: Vars) = x \\/ y",
            "def f (x: Vars) = x \\/ u",
            "def f (x: Vars) = x \\/ neg",
            "def f (x: Vars) = x \\/ {u, w}",
            "def f (x: Sign) = x \\/ {u}",
            "def f (x: Sign) = x - x",
            "def f (x: Sign) = Sign.ng \\/ Vars.bot",
            "def f (x: Sign) = Sing.neg",
            "def f (x: Sign) = (x, x).3",
            "def f (x: Sign) = x[i]",
            "def f (m: State) = m[k]",
            "def f (m: State) = m.1",
            "def f (m: State) = m \\/ {i: neg}",
            "def f (m: State) = m \\/ {i: neg, i: pos, _: bot}",
            "def f (m: State): Reach = m",
            "def f (x: Sign) = plus \\/ plus",
            "def f (x: Sign) = (plus, x)",
            "def f x = x",
            "def f (x: Sign) = if bot <= top then x else x",
            "def f x = x x",
            "def f (x: Sign) = fix y. y \\/ x",
            "def f (x: Sign) (x: Sign) = x",
            "def plus (x: Sign) = x",
            "def f (x: Sign) (y: Sign) = match x, y with | neg, _ -> x | _, (bot | neg | zero | top) -> y end",
            "def f (x: Sign) = match x with | _ -> x | neg -> x end",
            "def f (x: Sign) = match x with | y -> x end",
            "assert monotone plsu",
            "assert plus neg = {u}",
            "assert monotone plus in x",
            "def f (x: Sign): Vars = {}\nassert extensional f",
        ],
    );
    insta::assert_snapshot!(said);
}

#[test]
fn a_broken_definition_does_not_stop_the_others() {
    let source = format!(
        "{LATTICES}def a (x: Sign) = (\ndef b (x: Sign) = nowhere\ndef c (x: Sign) = a x\ndef d (x: Sign) = plus x x"
    );
    let report = Spec::new(&source).report();
    assert_eq!(report.functions.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["plus", "d"]);
    assert_eq!(report.diagnostics.iter().map(|it| it.line).collect::<Vec<_>>(), [6, 7, 8]);
}

#[test]
fn columns_count_characters() {
    let report = Spec::new("lattice L = chain { é, ü }\r\ndef f (x: L) = λy. x ⊔ ⊥ ⊔ zzz").report();
    assert_eq!((report.diagnostics[0].line, report.diagnostics[0].column), (2, 28));
}

/// What a user has on the screen halfway through an edit.
#[test]
fn mangled_specs_get_errors_with_a_place_and_a_hint() {
    let cases = ["signs.lat", "sets.lat", "higher-order.lat", "papers-extensionality.lat"].map(case);
    let mut errors = 0;
    for seed in seeds(3000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let constructs = if seed % 3 == 0 { Constructs::Functions } else { Constructs::All };
        let source = if rng.bool() { model(seed, constructs).to_string() } else { rng.choice(&cases).unwrap().clone() };
        let mut words: Vec<&str> = source.split_inclusive([' ', '(', ')', '\n', '.', ',', '{', '[']).collect();
        for _ in 0..rng.u8(1..4) {
            let (a, b) = (rng.usize(..words.len()), rng.usize(..words.len()));
            words[a] = if rng.u8(..3) == 0 { "" } else { words[b] };
        }
        let mangled = words.concat();
        let spec = Spec::new(&mangled);
        let report = spec.rule_report();
        for it in &report.diagnostics {
            assert!(
                !it.hint.is_empty() && mangled.get(it.span.range()).is_some_and(|it| !it.is_empty()),
                "{it:?}\n{mangled}"
            );
        }
        let defs = mangled.lines().filter(|line| line.starts_with("def ")).count();
        assert!(
            report.has_errors() || report.functions.len() >= defs,
            "a definition went missing in silence:\n{mangled}"
        );
        answers(&report)
            .iter()
            .take(2)
            .for_each(|(question, _)| assert!(spec.derivation(question, RuleSet::Extended).is_some()));
        errors += usize::from(report.has_errors());
    }
    assert!(errors > 1000);
}

#[test]
fn numbers() {
    let said = said_of(
        &format!("{LATTICES}lattice I = intervals\nlattice Z = flat integers\n"),
        &[
            "def f (x: I) = x -1",
            "def f (x: I) = -x",
            "def f (x: I) = x + [5, 0]",
            "def f (x: I) = x + [inf, inf]",
            "def f (x: I) = x + [0, x]",
            "def f (x: I) = x + [0, 5",
            "def f (x: I) = x + inf",
            "def f (x: I) = x + ∞",
            "def f (x: I) = x // half",
            "def f (x: I) = x + neg",
            "def f (x: Z) = x + [0, 1]",
            "def f (x: Z) (y: I) = x * y",
            "def f (x: Sign) = x + x",
            "def f (x: Vars) = x * x",
            "def f (x: Sign) = x \\/ -1",
            "def f (x: Sign) = x \\/ 1",
            "def f (x: lift I) = x - 1",
            "def f x = x + 1",
            "def f (x: I) = widen x",
            "def f (x: I) = widen {3}",
            "def f (x: I) = widen {3} x",
            "def f = widen",
            "def f (x: I) = narrow {1, 2} x x",
            "def f (x: I) = widen plus plus",
            "def f (x: Z): Z = match x with | bot -> 0 | 0 -> 1 | top -> 2 end",
            "def f (x: integers) = x",
            "def f (x: interval) = x",
        ],
    );
    insta::assert_snapshot!(said + &said_of(LATTICES, &["def f (x: Sign) = x \\/ 3", "def f (x: Vars) = x + x"]));
}
