//! The verdicts on a program's assertions.

use super::*;

fn verdicts(name: &str, program: &str) -> Vec<Option<bool>> {
    analyse(name, program).assertions.iter().map(|it| it.holds).collect()
}

#[test]
fn each_is_proved_fails_or_is_not_proved() {
    let program = "x := rand(0, 10)\nassert x >= 0\nassert x > 5\nif x < 0 then assert false fi\nassert x > 20";
    let solution = analyse("intervals", program);
    let found: Vec<_> =
        solution.assertions.iter().map(|it| (it.label, it.line, it.holds, it.state.as_deref().unwrap())).collect();
    let expected = [
        (2, 2, Some(true), "{x: [0, 10]}"),
        (3, 3, None, "{x: [0, 10]}"),
        (5, 4, Some(true), "bot"),
        (6, 5, Some(false), "{x: [6, 10]}"),
    ];
    assert_eq!(found, expected);
    assert_eq!(solution.summary[0], "Of 4 assertions, 2 are proved, 1 fails whenever reached and 1 is not proved.");
    let run = well_formed(bundled("intervals"), program).run(&request("intervals")).unwrap();
    assert_eq!(run.assertions, solution.assertions);
    assert_eq!(
        column(table(&run, "Assertions"), 2),
        ["✓ proved", "? not proved", "✓ never reached", "✗ fails whenever reached"]
    );
}

#[test]
fn the_course_files_are_read_and_proved() {
    let keywords = "// closing keywords, and no semicolons\nn := rand(1, 9)\nk := 0\nWHILE k < 12 DO
  IF k mod 2 <> 0 THEN n := 0 FI\n  k := k + 1\nOD\nassert k = 12";
    let braces = "int main() {\n  int low = 0, high;   /* high is an input */\n  assume(high >= 0 && high <= 50);
  for (int i = 0; i < high; i++) {\n    if (unknown()) low += 1;\n  }\n  assert(low >= 0);\n  return 0;\n}";
    assert_eq!([verdicts("intervals", keywords), verdicts("intervals", braces)], [[Some(true)]; 2]);
}

#[test]
fn an_analysis_that_learns_nothing_from_tests_still_judges() {
    let (yes, no) = (Some(true), Some(false));
    assert_eq!(
        verdicts("constant-propagation", "x := 2; assert x = 2 and x < 3; assert y > 0; assert x > 2"),
        [yes, None, no]
    );
    assert_eq!(verdicts("signs", "x := 2; y := -x; assert x > y; assert x > 1; assert y >= 0"), [yes, None, no]);
    assert_eq!(verdicts("parity", "x := 2 * y; assert x != 1; assert x = 2; assert x = 3"), [yes, None, no]);
    assert_eq!(verdicts("live-variables", "assert x > 0; return; assert false"), [None, yes]);
}

#[test]
fn nothing_is_proved_from_a_start_that_leaves_out_inputs_or_from_no_solution() {
    let from_bottom = well_formed(&bundled("intervals").replace("extremal = top", "extremal = bot"), "assert x > 0");
    let assertion = from_bottom.analyse(&request("intervals")).unwrap().assertions.remove(0);
    assert!(assertion.holds.is_none() && assertion.sentence.contains("does not start from ⊤"), "{assertion:?}");
    let counting = "i := 0; while * do i := i + 1; assert i < 100000";
    let unsettled = well_formed(bundled("intervals"), counting);
    let stuck = well_formed(&bundled("intervals").replace("= widen old new", "= old"), counting);
    for (spec, widening) in [(unsettled, "none"), (stuck, "declared")] {
        let forced = request("intervals").with("widen", widening).with("narrow", "none").with("force", "yes");
        assert_eq!(spec.analyse(&forced).unwrap().assertions[0].holds, None, "{widening}");
    }
}

#[test]
fn nothing_is_proved_by_an_operator_that_is_plainly_wrong() {
    let spec =
        well_formed(&bundled("signs").replace("subtract = minus", "subtract = plus"), "z := 1 - 2; assert z != 0");
    let solution = spec.analyse(&request("signs")).unwrap();
    assert_eq!(solution.at_end.unwrap(), "{z: pos}");
    assert!(solution.assertions[0].holds.is_none() && solution.assertions[0].sentence.contains("is wrong about"));
}
