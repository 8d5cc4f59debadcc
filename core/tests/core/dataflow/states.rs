//! States beside the lines, in a column for each variable, and in the sentences of the steps.

use super::*;
use crate::random::seeds;

const COUNTING: &str = "i := 0; j := 5;\n\nwhile i < 10 do\n  i := i + 1";

fn beside(run: &Run, step: usize) -> Vec<(usize, &str)> {
    run.annotations.iter().map(|it| (it.line, it.text.at(step).1)).collect()
}

#[test]
fn each_line_has_the_entry_of_its_first_block() {
    let run = run_of("intervals", COUNTING, "");
    assert_eq!(run.annotation_legend, "Before each line");
    assert_eq!(beside(&run, 3), [(1, "i: top, j: top"), (3, "i: [0, 0], j: [5, 5]"), (4, "bot")]);
    assert_eq!(beside(&run, usize::MAX)[1..], [(3, "i: [0, 10], j: [5, 5]"), (4, "i: [0, 9], j: [5, 5]")]);
    let backward = run_of("live-variables", "for (i = 0; i < n; i++) {\n  s = s + i;\n}", "");
    assert_eq!(beside(&backward, usize::MAX), [(1, "{n, s}"), (2, "{i, n, s}")]);
    let refused = serde_json::to_value(run_of("intervals", COUNTING, "widen=none")).unwrap();
    assert_eq!((refused.get("annotations"), refused.get("annotation_legend")), (None, None));
}

#[test]
fn long_programs_and_wide_states_are_cut_short() {
    let long = run_of("live-variables", &"x := x + 1\n".repeat(6000), "");
    assert_eq!((long.annotations.len(), &*long.annotation_legend), (5000, "Before each line, up to line 5000"));
    let wide =
        run_of("intervals", &(0..50).map(|it| format!("v{it} := {it}\n")).collect::<String>(), "columns=variables");
    assert!(beside(&wide, usize::MAX).iter().all(|(_, text)| text.chars().count() <= 80));
    assert_eq!(wide.exhibits[0].title(), "Values");
}

#[test]
fn the_columns_hold_the_values_at_every_step() {
    for (seed, name) in seeds(60).zip(["intervals", "sign-sets", "constant-propagation"].into_iter().cycle()) {
        let program = random_program(seed);
        let (whole, split) = (run_of(name, &program, ""), run_of(name, &program, "columns=variables"));
        let by_variable = table(&split, "Values by variable");
        assert_eq!(by_variable.columns, ["Label", "Block", "At", "x", "y", "z"]);
        for step in 0..whole.steps.len() {
            let states = table(&whole, "Values").rows.iter().flat_map(|row| &row.cells[2..]).map(|it| it.at(step).1);
            let states =
                states.filter(|it| !it.is_empty()).map(|it| if it == "bot" { "{x: bot, y: bot, z: bot}" } else { it });
            let joined = by_variable.rows.iter().map(|row| {
                let [x, y, z] = [3, 4, 5].map(|at| row.cells[at].at(step).1);
                format!("{{x: {x}, y: {y}, z: {z}}}")
            });
            assert_eq!(Vec::from_iter(joined), Vec::from_iter(states), "step {step}\n{program}");
        }
    }
}

#[test]
fn columns_are_offered_only_for_maps_from_variables() {
    let offers = |run: &Run| run.controls.iter().any(|it| it.key == "columns");
    assert!(offers(&run_of("signs", COUNTING, "")));
    let sets = run_of("live-variables", COUNTING, "columns=variables");
    assert!(!offers(&sets) && sets.exhibits[0].title() == "Values");
}

#[test]
fn a_step_names_only_what_it_changes() {
    let run = run_of("intervals", COUNTING, "columns=variables");
    assert_eq!(
        [2, 5, 6, 7].map(|step| &run.steps[step].sentence),
        [
            "The entry of 2 rises to `{i: [0, 0], j: top}`, and the exit of 2 now equals it but for `j: [5, 5]`.",
            "The entry of 3 is widened (`i` from `[0, 0]` to `[0, inf]`, given `[0, 1]`), and the exit of 3 now equals it.",
            "The entry of 4 rises (`i` from `[0, 0]` to `[0, 9]`), and the exit of 4 changes (`i` from `[1, 1]` to `[1, 10]`).",
            "The entry of 3 stays as it is."
        ]
    );
    let head = &table(&run, "Values by variable").rows[4];
    assert_eq!([3, 4].map(|at| head.cells[at].at(5)), [(5, "[0, inf]"), (3, "[5, 5]")]);
}
