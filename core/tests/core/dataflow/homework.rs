//! The labelled program, its flow, the equations and the rounds.

use std::collections::{BTreeMap, BTreeSet};

use warren_core::run::Table;

use super::*;
use crate::random::seeds;

const CLASSICAL: [&str; 4] =
    ["live-variables", "reaching-definitions", "available-expressions", "very-busy-expressions"];
const EXAMPLE_2_4: &str = "x := a + b; y := a * b; while y > a + b do (a := a + 1; x := a + b)";

fn labelled(run: &Run) -> String {
    column(table(run, "Labelled program"), 0).join("\n").replace('\u{a0}', " ")
}

fn equations(name: &str, program: &str) -> Vec<String> {
    column(table(&run_of(name, program, "show=equations"), "Equations"), 0).into_iter().map(str::to_owned).collect()
}

#[test]
fn examples_2_1_and_2_2() {
    let run = run_of("live-variables", "z := 1; while x > 0 do (z := z * y; x := x - 1)", "show=flow");
    assert_eq!(labelled(&run), "[z := 1]¹;\nwhile [x > 0]² do (\n  [z := z * y]³;\n  [x := x - 1]⁴\n)");
    assert_eq!(column(table(&run, "Flow"), 0), ["labels", "init", "final", "flow", "flowᴿ"]);
    assert_eq!(
        column(table(&run, "Flow"), 1),
        ["{1, 2, 3, 4}", "1", "{2}", "{(1, 2), (2, 3), (3, 4), (4, 2)}", "{(2, 1), (2, 4), (3, 2), (4, 3)}"]
    );
}

#[test]
fn a_labelled_program_reads_back_with_the_same_flow() {
    let mut tried = 0;
    for seed in seeds(200) {
        let run = run_of("live-variables", &random_program(seed), "show=flow");
        let text = labelled(&run);
        // The step of a `for` has a notation of its own, which a note explains.
        assert_eq!(text.contains(") step ("), !table(&run, "Labelled program").notes.is_empty());
        if !text.contains(") step (") {
            assert_eq!(Spec::with_program(bundled("live-variables"), &text).program_diagnostics(), [], "{text}");
            let again = run_of("live-variables", &text, "show=flow");
            assert_eq!((labelled(&again), table(&again, "Flow")), (text, table(&run, "Flow")));
            tried += 1;
        }
    }
    assert!(tried > 100);
}

#[test]
fn the_equations_of_examples_2_5_and_2_11() {
    let available = [
        "entry(1) = {}",
        "entry(2) = exit(1)",
        "entry(3) = exit(2) ∩ exit(5)",
        "entry(4) = exit(3)",
        "entry(5) = exit(4)",
        "exit(1) = entry(1) ∪ {a + b}",
        "exit(2) = entry(2) ∪ {a * b}",
        "exit(3) = entry(3) ∪ {a + b}",
        "exit(4) = entry(4) ∖ {a + b, a * b, a + 1}",
        "exit(5) = entry(5) ∪ {a + b}",
    ];
    assert_eq!(equations("available-expressions", EXAMPLE_2_4), available);
    let live = equations("live-variables", "x := 2; y := 4; x := 1; (if y > x then z := y else z := y * y); x := z");
    assert_eq!(
        [0, 3, 4, 10, 13].map(|at| &live[at]),
        [
            "entry(1) = exit(1) ∖ {x}",
            "entry(4) = exit(4) ∪ {x, y}",
            "entry(5) = (exit(5) ∖ {z}) ∪ {y}",
            "exit(4) = entry(5) ∪ entry(6)",
            "exit(7) = {}"
        ]
    );
}

#[test]
fn equations_by_operators_have_tests_only_where_the_analysis_learns() {
    let program = "while i < 9 do i := i + 1; assert i > 0";
    let expected = [
        "entry(1) = {i: top} ⊔ exit(2)",
        "entry(2) = assume(i < 9, exit(1))",
        "entry(3) = assume(not (i < 9), exit(1))",
        "exit(1) = entry(1)",
        "exit(2) = assign(i := i + 1, entry(2))",
        "exit(3) = assume(i > 0, entry(3))",
    ];
    assert_eq!(equations("intervals", program), expected);
    assert!(equations("signs", program).iter().all(|it| !it.contains("assume")));
}

type Sets = BTreeMap<String, BTreeSet<String>>;

/// The right side of a printed equation over sets. Its operators are in the order in which they apply.
fn evaluate(side: &str, values: &Sets) -> BTreeSet<String> {
    let side = side.trim_start_matches('(').replace("})", "}");
    let operand = |text: &str| if text.starts_with('{') { members(text) } else { values[text].clone() };
    let mut operands = side.split(['∪', '∩', '∖']).map(|it| operand(it.trim()));
    let first = operands.next().unwrap();
    side.matches(['∪', '∩', '∖']).zip(operands).fold(first, |all, (operator, next)| match operator {
        "∪" => &all | &next,
        "∩" => &all & &next,
        _ => &all - &next,
    })
}

/// Each unknown's value after the column with this index.
fn after(rounds: &Table, last: usize) -> Vec<&str> {
    let latest = |row: usize| {
        (1..=last).rev().map(|at| rounds.rows[row].cells[at].at(usize::MAX).1).find(|&it| !["", "—"].contains(&it))
    };
    (0..rounds.rows.len()).map(|row| latest(row).unwrap()).collect()
}

/// Round robin is done here as a student would do it, from the printed equations.
#[test]
fn the_rounds_are_round_robin_on_the_equations() {
    let mut longer = 0;
    for (seed, name) in seeds(240).zip(CLASSICAL.into_iter().cycle()) {
        let program = random_program(seed);
        let (run, equations) = (run_of(name, &program, "show=rounds"), equations(name, &program));
        let (rounds, sides) =
            (table(&run, "Rounds"), BTreeMap::from_iter(equations.iter().map(|it| it.split_once(" = ").unwrap())));
        let Some((_, order)) = rounds.notes[0].split_once("postorder (") else { continue };
        let order = Vec::from_iter(order.split_once(')').unwrap().0.split(", "));
        let read = |at| {
            Sets::from_iter(
                column(rounds, 0).into_iter().map(str::to_owned).zip(after(rounds, at).into_iter().map(members)),
            )
        };
        let words = if name.contains("live") || name.contains("busy") { ["exit", "entry"] } else { ["entry", "exit"] };
        let (mut values, last) = (read(1), rounds.columns.len() - 1);
        assert_eq!(2 * order.len(), values.len());
        for round in 2..=last {
            for unknown in order.iter().flat_map(|label| words.map(|word| format!("{word}({label})"))) {
                let value = evaluate(sides[&*unknown], &values);
                values.insert(unknown, value);
            }
            // The last column is the result, which one more round must leave as it is.
            assert_eq!(values, read(round), "{name}, column {round}\n{program}");
        }
        assert_eq!(after(rounds, last - 1), column(rounds, last));
        longer += usize::from(last > 4);
    }
    assert!(longer > 30, "{longer}");
}

#[test]
fn the_rounds_end_in_the_solution() {
    let (mut narrowed, mut staged) = (0, 0);
    for (seed, (name, source)) in seeds(270).zip(BUNDLED.iter().cycle()) {
        let (program, loops) = (random_program(seed), ["each", "together"][seed as usize % 2]);
        let run = run_of(name, &program, &format!("show=rounds loops={loops}"));
        // With widening the result depends on the strategy.
        let strategy = if *name == "intervals" { "round-robin" } else { STRATEGIES[seed as usize % 5] };
        let request = request(name).with("strategy", strategy).with("loops", loops);
        let solution = Spec::with_program(source, &program).analyse(&request).unwrap();
        let (rounds, expected) = (table(&run, "Rounds"), rows(&solution).concat());
        let last = rounds.columns.len() - 1;
        assert_eq!(column(rounds, last), expected, "{name}\n{program}");
        if !rounds.notes.iter().any(|it| it.contains("solving went on")) && expected.iter().all(|it| it.len() < 400) {
            assert_eq!(after(rounds, last - 1), expected, "{name}\n{program}");
        }
        narrowed += usize::from(rounds.columns.iter().any(|it| it.ends_with("narrowing")));
        staged += usize::from(rounds.notes.iter().any(|it| it.contains("has its turn")));
    }
    assert!(narrowed > 3 && staged > 0, "{narrowed} {staged}");
}

#[test]
fn the_rounds_follow_the_steps_and_say_what_they_leave_out() {
    let run = run_of("available-expressions", EXAMPLE_2_4, "show=rounds strategy=lifo");
    let rounds = table(&run, "Rounds");
    assert_eq!(rounds.columns, ["Unknown", "Start", "Round 1", "Round 2", "Round 3", "Result"]);
    assert_eq!([7, 8].map(|step| rounds.rows[4].cells[3].at(step).1), ["", "{a + b}"]);
    assert!(run.steps[8].sentence.starts_with("The entry of 3 rises to `{a + b}`"));
    assert!(run.summary.iter().any(|it| it.contains("`strategy` has no effect")));
    assert_eq!(Vec::from_iter(run.controls.iter().map(|it| &it.key)), ["show"]);

    let slow = run_of("intervals", "i := 0; while i < 90 do i := i + 1", "show=rounds delay=100");
    assert_eq!(table(&slow, "Rounds").notes.last().unwrap(), "The table stops after 30 rounds, and solving went on.");
    let endless = run_of("intervals", "i := 0; while true do i := i + 1", "show=rounds widen=none force=yes");
    assert_eq!((endless.ending, &**table(&endless, "Rounds").columns.last().unwrap()), (Ending::Undecided, "Round 30"));
}

#[test]
fn what_needs_no_solution_is_shown_of_a_refused_run() {
    for (show, title) in [("flow", "Labelled program"), ("equations", "Equations"), ("rounds", "Flow graph")] {
        let run = run_of("intervals", "while true do i := i + 1", &format!("widen=none show={show}"));
        assert_eq!((run.ending, run.exhibits[0].title()), (Ending::Refused, title));
    }
    let wrong = well_formed(bundled("signs"), "skip").run(&request("signs").with("show", "round"));
    assert_eq!(wrong.unwrap_err().message, "`show` cannot be `round` here");
}

#[test]
fn long_and_deep_programs_are_shown_on_a_small_stack() {
    crate::on_small_stack(|| {
        let chain = "if x > 0 then x := 1 else ".repeat(3000) + "skip";
        let nested = "while x > 0 do (".repeat(60) + "x := x - 1" + &")".repeat(60);
        for (program, blocks) in [(chain, 6001), (nested, 61)] {
            let run = |show| run_of("live-variables", &program, &format!("show={show}"));
            assert_eq!(labelled(&run("flow")).matches('[').count(), blocks);
            for (show, rows) in [("kill-gen", blocks), ("equations", 2 * blocks), ("rounds", 2 * blocks)] {
                assert!(matches!(&run(show).exhibits[0], Exhibit::Table(it) if it.rows.len() == rows), "{show}");
            }
        }
    });
}
