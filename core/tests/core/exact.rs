//! Exact verdicts by SAT: against enumeration on small lattices, and alone on large ones.

use warren_core::Token::{self, Bot, Minus, Plus, Top, Zero};
use warren_core::report::{Answer, InputPair, Inputs};
use warren_core::{Budget, Report, Spec, Strategy};

use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, case, check, param};

fn by_sat_alone(source: &str) -> Report {
    let spec = Spec::new(source);
    spec.decide_by(Strategy::SatAlone, Budget::default(), drop);
    let report = spec.report();
    assert!(!report.has_errors(), "{source}\n{:#?}", report.diagnostics);
    report
}

/// Holds SAT against enumeration. Gives how many verdicts were compared, and how many SAT left undecided.
fn compare_with_enumeration(source: &str) -> (usize, usize) {
    let (solved, enumerated) = (by_sat_alone(source), check(source));
    let (mut compared, mut undecided) = (0, 0);
    for ((question, solved), (_, enumerated)) in answers(&solved).into_iter().zip(answers(&enumerated)) {
        match (solved.actual, enumerated.actual) {
            (Some(solved), Some(enumerated)) => {
                assert_eq!(solved, enumerated, "{question:?}\n{source}");
                compared += 1;
            }
            (None, Some(_)) => undecided += 1,
            (_, None) => {}
        }
    }
    for (solved, enumerated) in solved.functions.iter().zip(&enumerated.functions) {
        let is_stuck = enumerated.never_returns.is_some();
        let claims_to_return = solved.params.iter().flat_map(|it| &it.termination).any(|it| it.calls_return);
        assert!(if is_stuck { !claims_to_return } else { solved.never_returns.is_none() }, "{source}");
    }
    (compared, undecided)
}

#[test]
fn sat_agrees_with_enumeration() {
    let (mut compared, mut undecided) = (0, 0);
    for seed in seeds(3000) {
        let counts = compare_with_enumeration(&model(seed, Constructs::All).to_string());
        (compared, undecided) = (compared + counts.0, undecided + counts.1);
    }
    println!("{compared} verdicts agree, and SAT left {undecided} undecided");
    assert!(compared > 20_000 && undecided * 5000 < compared);
}

#[test]
fn sat_agrees_with_enumeration_on_what_the_generator_lacks() {
    let sources = [
        case("signs.lat"),
        case("higher-order.lat"),
        case("field-faults.lat"),
        "lattice L = chain { only } lattice M = lift (L * L) def f (x: L): L = x def g (x: M) (y: M): M = x /\\ y".into(),
        "lattice L = flat { a } def f (x: L): L = match x with | a -> top | top -> a | _ -> x end".into(),
        "lattice L = dual flat { a, b, c, d, e }
         def f (x: L) (y: L): L = match x, y with | (b | e), _ -> x \\/ y | _, top -> top | bot, d -> d | _, _ -> x /\\ y end
         def g (x: L): L = match x with | bot -> bot | top -> top | a -> a | b -> b | c -> c | d -> d | e -> e end"
            .into(),
        "lattice B = chain { lo, hi } lattice L = lift dual lift map { i, j } to dual B
         def f (m: L) (x: B): L = m[i := x] def g (m: L): L = m[j := m[i]] def h (m: L): L = m[j := m[j]]"
            .into(),
        // `g` never returns only when called from `f` on `lo`, which must not be remembered of `g` itself.
        "lattice L = chain { lo, mid, hi }
         def f (x: L): L = if x = lo then g x else x  def g (x: L): L = if x <= mid then f x else lo
         def h (x: L): L = let y = f x in g x"
            .into(),
    ];
    for source in sources {
        assert!(matches!(compare_with_enumeration(&source), (1.., 0)), "{source}");
    }
}

fn names(prefix: &str, count: usize) -> String {
    (0..count).map(|it| format!("{prefix}{it}")).collect::<Vec<_>>().join(", ")
}

fn powerset() -> String {
    format!("lattice S = powerset {{ {} }}\n", names("a", 256))
}

/// The report, once SAT alone has been seen to give the same tokens.
fn decided(source: &str) -> Report {
    let report = check(source);
    let actual = |report| answers(report).into_iter().map(|(_, answer)| answer.actual).collect::<Vec<_>>();
    assert_eq!(actual(&report), actual(&by_sat_alone(source)));
    report
}

fn moves<'a>(report: &'a Report, path: &str) -> &'a Answer {
    &param(report, path).monotonicity.answer
}

fn tokens(report: &Report, path: &str) -> (Option<Token>, Option<Token>) {
    (moves(report, path).actual, param(report, path).extensionality.as_ref().and_then(|it| it.answer.actual))
}

fn call(inputs: &Inputs) -> String {
    inputs.values().cloned().collect::<Vec<_>>().join(" ")
}

fn not_monotone(report: &Report, path: &str) -> [String; 2] {
    let InputPair { low, high, .. } = param(report, path).monotonicity.not_monotone.as_ref().unwrap();
    [call(low), call(high)]
}

#[test]
fn a_powerset_of_256_and_its_dual() {
    let report = decided(&format!(
        "{} lattice D = dual S
         def needle (x: S): S = if {{a7, a200}} <= x and not ({{a9}} <= x) then x - {{a7}} else x
         def same (x: S) (y: S): S = (x - y) \\/ (x /\\ y)
         def must (x: D): D = if x = {{a1}} then {{a1, a2}} else x
         def union (x: S) (y: S): S = if x <= y then y else x \\/ y
         def chosen (x: S): S = (if {{a0}} <= x then \\(y: S). y \\/ {{a1}} else \\(y: S). y) x",
        powerset()
    ));
    assert_eq!(tokens(&report, "needle.x"), (Some(Top), Some(Minus)));
    assert_eq!(not_monotone(&report, "needle.x"), ["{a7}", "{a7, a200}"]);
    assert_eq!(
        [tokens(&report, "same.x"), tokens(&report, "same.y")],
        [(Some(Plus), Some(Zero)), (Some(Zero), Some(Top))]
    );
    assert_eq!(tokens(&report, "must.x"), (Some(Top), Some(Minus)));
    assert_eq!(tokens(&report, "union.x"), (Some(Plus), Some(Plus)));
    assert_eq!(tokens(&report, "chosen.x"), (Some(Plus), Some(Plus)));
}

#[test]
fn a_map_of_400_and_its_lift() {
    let sums: Vec<String> =
        (0..400).map(|it| format!("v{it}: plus m[v{}] m[v{}]", (it + 1) % 400, (it + 9) % 400)).collect();
    let report = decided(&format!(
        "{} lattice Big = map {{ {} }} to Sign lattice Reach = lift Big
         def step (m: Big): Big = {{ {} }}
         def slip (m: Big): Big = if m[v3] = neg and m[v399] = pos then m[v3 := bot] else m
         def agree (m: Big): Big = if m[v5] = zero then step m[v5 := zero] else step m
         def assume (m: Reach): Reach = if m[v2] <= neg then bot else m[v2 := m[v2] /\\ pos]",
        case("signs.lat"),
        names("v", 400),
        sums.join(", ")
    ));
    assert_eq!(tokens(&report, "step.m"), (Some(Plus), Some(Top)));
    assert_eq!(not_monotone(&report, "slip.m"), ["{v3: neg, _: bot}", "{v3: neg, v399: pos, _: bot}"]);
    assert_eq!(tokens(&report, "agree.m"), (Some(Plus), Some(Top)));
    assert!(moves(&report, "agree.m").sentence.contains("a SAT solver showed"));
    assert_eq!(tokens(&report, "assume.m"), (Some(Plus), Some(Minus)));
}

#[test]
fn long_chains_and_wide_flats() {
    let report = decided(&format!(
        "lattice C = chain {{ {} }} lattice D = dual chain {{ {} }} lattice F = flat {{ {} }}
         def dip (x: C) (y: C): C = if x = c700 and c300 <= y then c5 else x
         def larger (x: D) (y: D): D = if x <= y then y else x
         def joined (x: F) (y: F): F = if x = y then x else x \\/ y",
        names("c", 1000),
        names("d", 300),
        names("k", 3000)
    ));
    assert_eq!(not_monotone(&report, "dip.x"), ["c699 c300", "c700 c300"]);
    assert_eq!(tokens(&report, "larger.x"), (Some(Plus), Some(Plus)));
    assert_eq!(tokens(&report, "joined.y"), (Some(Plus), Some(Plus)));
}

#[test]
fn a_slip_at_a_constant_is_found_on_a_chain_too_long_for_the_solver() {
    let report = check(&format!(
        "lattice C = chain {{ {} }} def f (x: C): C = if x = c70000 then c3 else x
         def g (x: C): C = match x with | c500 -> c90000 | _ -> x end",
        names("c", 100_000)
    ));
    assert_eq!(not_monotone(&report, "f.x"), ["c69999", "c70000"]);
    assert_eq!(not_monotone(&report, "g.x"), ["c500", "c501"]);
}

#[test]
fn recursion_is_proved_once_unrolled_completely() {
    let report = decided(&format!(
        "{} def grow (x: S): S = x \\/ (if {{a0}} <= x then {{a1}} else {{}}) \\/ (if {{a1}} <= x then {{a2}} else {{}})
         def close (x: S): S = if grow x = x then x else close (grow x)",
        powerset()
    ));
    assert_eq!(tokens(&report, "close.x"), (Some(Plus), Some(Plus)));
    assert!(param(&report, "close.x").termination.as_ref().unwrap().calls_return);
}

#[test]
fn calls_that_never_return_are_looked_past() {
    let report = decided(&format!(
        "{} def gap (x: S): S = if x = {{}} then {{a0}} else if {{a1, a2}} <= x then {{}} else gap x
         def swing (x: S): S = if {{a3}} <= x then swing ((x \\/ {{a4}}) - (x /\\ {{a4}})) else x
         def never (x: S): S = never (x \\/ {{a0}})",
        powerset()
    ));
    assert_eq!(not_monotone(&report, "gap.x"), ["{}", "{a1, a2}"]);
    assert_eq!(tokens(&report, "swing.x"), (Some(Plus), Some(Zero)));
    assert_eq!(call(report.functions[1].never_returns.as_ref().unwrap()), "{a3}");
    assert_eq!(tokens(&report, "never.x"), (Some(Zero), Some(Bot)));
}

/// `count` adds one to a number of 40 bits until it overflows, so no unrolling is ever complete.
fn counter() -> String {
    let carries: String = (0..40)
        .map(|it| format!("if not ({{a{it}}} <= x) then (x - {{{}}}) \\/ {{a{it}}} else ", names("a", it)))
        .collect();
    format!(
        "lattice S = powerset {{ {} }} def next (x: S): S = {carries} x
         def count (x: S): S = if x = top then x - {{a0}} else count (next x)",
        names("a", 40)
    )
}

#[test]
fn an_incomplete_unrolling_refutes_but_does_not_prove() {
    let report = check(&counter());
    let count = param(&report, "count.x");
    assert_eq!((count.monotonicity.answer.actual, count.monotonicity.answer.wants_budget), (None, true));
    assert!(count.monotonicity.answer.sentence.contains("unrolling its recursion"));
    assert!(count.extensionality.as_ref().unwrap().not_extensional.is_some());
    assert!(!count.termination.as_ref().unwrap().calls_return);
}

#[test]
fn a_larger_budget_decides_what_ran_out() {
    let spec = Spec::new(&format!(
        "lattice C = chain {{ {} }} def f (x: C) (y: C) = if x <= y then y else f y x",
        names("c", 1000)
    ));
    let report = spec.report();
    assert_eq!((moves(&report, "f.y").actual, moves(&report, "f.y").wants_budget), (None, true));
    let mut questions = Vec::new();
    spec.decide(Budget(u32::MAX), |progress| questions.push(progress.question));
    let report = spec.report();
    assert_eq!((moves(&report, "f.y").actual, moves(&report, "f.y").wants_budget), (Some(Plus), false));
    assert!(questions[0].is_none() && questions.contains(&Some("monotone in `y`".to_owned())));
}

#[test]
fn what_no_budget_can_encode_says_so() {
    let report = check(&format!(
        "lattice C = chain {{ {} }} lattice M = map {{ {} }} to C def f (m: M): M = if m[v7] = c9 then bot else m",
        names("c", 2000),
        names("v", 2000)
    ));
    let answer = moves(&report, "f.m");
    assert!(answer.actual.is_none() && !answer.wants_budget && answer.sentence.contains("whatever the budget"));
}

#[test]
fn long_chains_of_terms_need_no_stack() {
    let each = |text: &dyn Fn(usize) -> String| (0..10_000).map(text).collect::<String>();
    let sources = [
        format!(
            "def f (x: S) = let y0 = x in {} y10000",
            each(&|it| format!("let y{} = y{it} \\/ {{a1}} in ", it + 1))
        ),
        format!("def f (x: S) = x {}", each(&|it| format!("\\/ (x /\\ {{a{}}}) ", it % 20))),
        format!("def f (x: S) = {} x", each(&|it| format!("if x = {{a{}}} then x else ", it % 20))),
        format!(
            "def f (x: S) = g0 (\\y. y) x def g10000 h (x: S): S = h x {}",
            each(&|it| format!("def g{it} h x = g{} h x\n", it + 1))
        ),
    ];
    let test = move || {
        for source in sources {
            let report = by_sat_alone(&format!("lattice S = powerset {{ {} }} {source}", names("a", 20)));
            assert_eq!(moves(&report, "f.x").actual, Some(Plus));
        }
    };
    crate::on_small_stack(test);
}

#[test]
fn enumeration_gives_the_lowest_witness() {
    let report = check(
        "lattice L = chain { l0, l1, l2, l3 }
         def f (x: L) (y: L): L = if (x = l3 and y = l0) or (x = l1 and y = l1) then bot else top",
    );
    assert_eq!(not_monotone(&report, "f.x"), ["l0 l1", "l1 l1"]);
}
