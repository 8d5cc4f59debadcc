//! `flat integers` and `intervals`, by example.

use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::editor::highlight;
use warren_core::report::Status;
use warren_core::{EvalError, Report, Spec, Token};

use crate::{check, param, question};

const LATTICES: &str = "lattice I = intervals
lattice Z = flat integers
lattice Vars = powerset { 1, 2 }
lattice Count = chain { 0, 1, many }
lattice Env = map { x, y } to I
lattice Reach = lift I
def i (a: I) = a
def z (a: Z) = a
";

fn evaluates(source: &str, cases: &[(&str, &str)]) {
    let spec = Spec::new(source);
    assert_eq!(spec.diagnostics(), []);
    cases.iter().for_each(|(text, value)| assert_eq!(spec.eval(text).as_deref(), Ok(*value), "{text}"));
}

/// Folds a chain with an operator, as Nielson, Nielson and Hankin do.
fn folded(operator: &str, chain: impl Iterator<Item = String>) -> String {
    let (spec, mut all) = (Spec::new(""), Vec::new());
    for next in chain {
        all.push(all.last().map_or(next.clone(), |old| spec.eval(&format!("{operator} {old} {next}")).unwrap()));
    }
    all.join(" ")
}

#[test]
fn the_books_examples_4_15_and_4_18() {
    let widened = folded("widen {3, 5}", (1..=7).map(|n| format!("[0, {n}]")));
    assert_eq!(widened, "[0, 1] [0, 3] [0, 3] [0, 5] [0, 5] [0, inf] [0, inf]");
    let narrowed = folded("narrow {3}", (0..=5).map(|n| format!("[{n}, inf]")));
    assert_eq!(narrowed, "[0, inf] [1, inf] [2, inf] [3, inf] [3, inf] [3, inf]");
}

#[test]
fn literals_and_operators() {
    evaluates(
        LATTICES,
        &[
            ("i 3", "[3, 3]"),
            ("i -3", "[-3, -3]"),
            ("i [-∞,+inf]", "top"),
            ("i[-inf, -007]", "[-inf, -7]"),
            ("z 1 + 2 * 3 - 4 / 2", "5"),
            ("z 7-1-2", "4"),
            ("z -7 / 2", "-3"),
            ("z 7 / 0", "0"),
            ("z 0 * top", "top"),
            ("z top - -1 + bot", "bot"),
            ("1 + [0, 1] \\/ [5, 6] /\\ [6, 9]", "[1, 6]"),
            ("{x: -1, _: [0, inf]}", "{x: [-1, -1], y: [0, inf]}"),
            ("widen {x: 0, y: 0} {x: [0, 1], y: 0}", "{x: [0, inf], y: [0, 0]}"),
            ("match z -3 with | (3 | -3) -> many | _ -> 0 end", "many"),
            ("match (lift bot: Reach) with | bot -> 0 | [0, 1] -> 1 | lift -1 -> 1 | _ -> many end", "many"),
            ("(widen bot [0, 1]: Reach)", "[0, 1]"),
            ("(widen I.bot [0, 1] ∇ [-1, 0]: Reach)", "[-inf, 1]"),
            ("(narrow top bot: Reach)", "bot"),
            ("widen constants [0, 1] [0, 2]", "[0, inf]"),
            ("widen {1} {2}", "{1, 2}"),
            ("narrow {1, 2} {2} - {1}", "{2}"),
            ("1 \\/ many", "many"),
            ("1 \\/ 0", "1"),
        ],
    );
}

#[test]
fn a_spec_may_take_the_new_words() {
    let source = "lattice intervals = chain { narrow, constants, inf }
        lattice S = powerset { u, v }
        lattice M = map { 0, 1 } to S
        lattice Z = flat integers
        def 3 = {u}
        def widen (a: intervals) b = a /\\ b";
    evaluates(
        source,
        &[
            ("widen narrow inf", "narrow"),
            ("narrow \\/ constants", "constants"),
            ("{u, v} -3", "{v}"),
            ("{0: {u}, 1: {}} [0]", "{u}"),
            ("1 + 2", "03"),
            ("0 - 03", "-03"),
        ],
    );
}

#[test]
fn long_numbers_are_exact_and_longer_ones_are_rounded_aloud() {
    let (nines, large) = ("9".repeat(100), format!("1{}", "0".repeat(60)));
    evaluates(
        LATTICES,
        &[("z 18446744073709551616 * 18446744073709551616", "340282366920938463463374607431768211456")],
    );
    evaluates(LATTICES, &[(&format!("z {nines} - 1 + 1"), &nines)]);
    let spec = Spec::new(LATTICES);
    let rounded = |value: &str| Err(EvalError::Rounded(value.to_owned()));
    assert_eq!(spec.eval(&format!("z {nines} + 1")), rounded("top"));
    assert_eq!(spec.eval(&format!("i {nines} + 1")), rounded(&format!("[{nines}, inf]")));
    assert_eq!(spec.eval(&format!("[-{large}, 1] * {large}")), rounded(&format!("[-inf, {large}]")));
    assert_eq!(spec.eval("z ((fix f. \\x. f (x * x)) (z 2))"), Err(EvalError::RoundedForEver));
    assert!(matches!(spec.eval(&format!("z {nines}9")), Err(EvalError::Invalid(_))));
    // The second assertion would find the call remembered.
    let report = check(&format!(
        "{LATTICES}def square (a: Z) = a * a\nassert square {large} = top\nassert square {large} = top\nassert square 3 = 9"
    ));
    assert_eq!(report.assertions.iter().map(|it| it.holds).collect::<Vec<_>>(), [None, None, Some(true)]);
}

#[test]
fn facts_and_pictures() {
    let source = format!("{LATTICES}lattice D = dual I\nlattice P = Z * Count");
    let report = check(&source);
    let summary = |name: &str| &*report.lattices.iter().find(|it| it.name == name).unwrap().summary;
    assert_eq!(summary("Env"), "infinitely many elements, infinite height, not modular, so not distributive");
    assert_eq!(summary("P"), "infinitely many elements, height 4, modular, not distributive");
    let json = serde_json::to_value(&report).unwrap();
    assert!(json["lattices"][0]["height"].is_null() && json["lattices"][0]["finite"] == false);
    assert!(json["lattices"][1]["height"] == 2 && json["lattices"][2]["finite"] == true);
    assert_eq!(serde_json::from_value::<Report>(json).unwrap(), report);
    let spec = Spec::new(&source);
    let mut notes = Vec::new();
    for name in ["I", "Z", "D", "Reach", "P"] {
        let (overview, obstruction) = (spec.lattice_diagram(name).unwrap(), spec.obstruction_diagram(name).unwrap());
        assert!(
            !overview.panels[0].is_whole
                && obstruction.panels[0].edges.len() == if "ZP".contains(name) { 6 } else { 5 }
        );
        notes.extend(overview.notes.into_iter().chain(obstruction.notes));
    }
    insta::assert_snapshot!(notes.join("\n"));
}

const VERDICTS: &str = "lattice I = intervals
lattice Z = flat integers
def count (x: I) = [0, 0] \\/ x + 1
def fold (x: Z) = 1 \\/ x * 2
def always (x: I): I = [0, 1]
def standard (old: I) new = widen old new
def by_hand (old: I) new =
  if new <= old then old
  else if new <= old + [0, inf] then old + [0, inf]
  else if new <= old - [0, inf] then old - [0, inf]
  else top
def bad_widen (old: I) new = if new <= old then old else old + [0, inf]
def is_zero (x: Z): Z = match x with | bot -> bot | 0 -> 1 | top -> top | _ -> 0 end
def bounded (x: I): I = if x <= [-inf, 40] then x else bot
def half_line (x: I): I = match x with | [0, inf] -> bot | _ -> x end
def late (x: I): I = if x * x = [1369, 1369] then bot else x
def up (x: Z): Z = if x = top then x else up (x + 1)
def fixed (x: chain { lo, hi }) = if widen constants [0, 0] [0, 1] = [0, 1] then x else (if x = lo then hi else lo)
";

#[test]
fn verdicts_on_infinite_lattices() {
    let report = check(VERDICTS);
    let mut said = Vec::new();
    for function in &report.functions {
        for it in &function.params {
            said.push(it.monotonicity.answer.sentence.clone());
            said.extend(it.extensionality.iter().map(|it| it.answer.sentence.clone()));
            said.extend(it.termination.iter().map(|it| format!("{}\n", it.sentence)));
        }
    }
    insta::assert_snapshot!(said.join("\n"));
    let settles = |path| param(&report, path).termination.as_ref().unwrap().settles;
    assert_eq!(
        ["count.x", "fold.x", "always.x", "standard.old", "by_hand.old"].map(settles),
        [false, true, true, true, false]
    );
    let extensional = |path| &param(&report, path).extensionality.as_ref().unwrap().answer;
    assert!(["by_hand.old", "by_hand.new"].iter().all(|it| extensional(it).extended == Token::Plus));
    assert_eq!(extensional("bad_widen.new").status, Status::False);
    for path in ["late.x", "fixed.x"] {
        let answer = &param(&report, path).monotonicity.answer;
        assert!(answer.status == Status::Undecided && !answer.wants_budget, "{path}");
    }
    let spec = Spec::new(VERDICTS);
    assert!(spec.verdict_diagram(&question("bad_widen.new", Extensionality)).unwrap().notes[0].contains('⋢'));
    assert_eq!(spec.function_table(&question("count.x", Monotonicity)), None);
}

#[test]
fn numbers_and_their_words_are_coloured() {
    let text = "def f (a: flat integers * intervals) = widen constants a.2 [-inf, 5] + 1";
    let pieces: Vec<String> =
        highlight(text).into_iter().skip(3).map(|(span, class)| format!("{}:{class:?}", &text[span.range()])).collect();
    let expected = "flat:Keyword integers:Keyword *:Operator intervals:Keyword =:Operator widen:Keyword constants:Keyword \
        a:Variable -:Operator inf:Constant 5:Constant +:Operator 1:Constant";
    assert_eq!(pieces.join(" "), expected);
}
