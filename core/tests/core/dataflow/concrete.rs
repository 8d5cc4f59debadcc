//! The bundled analyses, against what random programs really do.

use fastrand::Rng;

use super::programs::{Generator, State, VARIABLES};
use super::*;

/// Whether a value, as printed, describes a number.
fn describes(value: &str, number: i128) -> bool {
    // An end that does not fit is beyond every number of the interpreter, on the side of its sign.
    let end = |text: &str| text.parse().unwrap_or(if text.starts_with('-') { i128::MIN } else { i128::MAX });
    match value {
        "top" => true,
        "bot" => false,
        "neg" => number < 0,
        "zero" => number == 0,
        "pos" => number > 0,
        "even" => number % 2 == 0,
        "odd" => number % 2 != 0,
        _ => match value.strip_prefix('[').and_then(|it| it.strip_suffix(']')?.split_once(", ")) {
            Some((low, high)) => (end(low)..=end(high)).contains(&number),
            None => value == number.to_string(),
        },
    }
}

fn predicts(name: &str, text: &str, state: &State) -> bool {
    if name == "reaching-definitions" {
        let label = |at: usize| state.assigned_at[at].map_or("?".to_owned(), |it| it.to_string());
        return (0..3).all(|at| text.contains(&format!("({}, {})", VARIABLES[at], label(at))));
    }
    let parts = text.strip_prefix("{x: ").and_then(|it| {
        let (x, rest) = it.strip_suffix('}')?.split_once(", y: ")?;
        rest.split_once(", z: ").map(|(y, z)| [x, y, z])
    });
    parts.is_some_and(|parts| parts.iter().zip(state.values).all(|(value, number)| describes(value, number)))
}

#[test]
fn every_state_of_a_run_is_predicted() {
    let mut compared = 0;
    for seed in 0..250 {
        let mut generator = Generator { rng: Rng::with_seed(seed), labels: 0, has_loops: true };
        let ((text, program), mut trace) = (generator.program(), Vec::new());
        for _ in 0..12 {
            let (mut state, mut own) =
                (State { values: [(); 3].map(|()| generator.rng.i128(-6..7)), assigned_at: [None; 3] }, Vec::new());
            program.run(&mut state, &mut own);
            trace.extend(own);
        }
        let strategy = STRATEGIES[seed as usize % 5];
        let plain = ["signs", "parity", "constant-propagation", "intervals", "reaching-definitions"]
            .map(|it| (it, request(it)));
        let with_thresholds = request("intervals").with("widen", "thresholds").with("delay", "2");
        for (name, request) in plain.into_iter().chain([("intervals", with_thresholds)]) {
            let solution = well_formed(bundled(name), &text).analyse(&request.with("strategy", strategy)).unwrap();
            assert_eq!(solution.labels.len(), generator.labels, "{text}\n{solution:#?}");
            let rows = rows(&solution);
            for (label, states) in &trace {
                for (value, state) in rows[label - 1].iter().zip(states) {
                    assert!(
                        predicts(name, value, state),
                        "{name} gives {value} at {label}, but {:?} occurs in\n{text}",
                        state.values
                    );
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 500_000, "{compared}");
}

#[test]
fn distributive_analyses_lose_nothing_against_the_paths() {
    for seed in 0..100 {
        let (text, _) = Generator { rng: Rng::with_seed(seed), labels: 0, has_loops: false }.program();
        for (name, source) in &ANALYSES[..4] {
            let spec = well_formed(source, &text);
            for label in spec.analyse(&request(name).with("mop", "yes")).unwrap().labels {
                let paths = label.mop.unwrap();
                assert_eq!([&label.entry, &label.exit], [&paths.entry, &paths.exit], "{name} on {text}");
            }
        }
    }
}

#[test]
fn strategies_agree_and_values_read_back() {
    for seed in 0..30 {
        let (text, _) = Generator { rng: Rng::with_seed(seed), labels: 0, has_loops: true }.program();
        for (name, source) in &ANALYSES[..7] {
            let spec = well_formed(source, &text);
            let [first, others @ ..] =
                STRATEGIES.map(|it| spec.analyse(&request(name).with("strategy", it)).unwrap().labels);
            assert!(others.iter().all(|it| *it == first), "{name} on {text}");
            let lattice = spec.rule_report().lattices.pop().unwrap().name;
            let value = &first[first.len() / 2].exit;
            assert_eq!(spec.eval(&format!("({value}: {lattice})")).as_ref(), Ok(value));
        }
    }
}

#[test]
fn each_analysis_is_as_precise_as_expected_on_its_example() {
    let last =
        |name| analyse(name, &crate::read(&format!("../public/programs/{name}.while"))).labels.pop().unwrap().exit;
    assert_eq!(last("signs"), "{d: neg, n: top, p: pos, s: pos}");
    assert_eq!(last("parity"), "{a: even, b: odd, c: odd, n: top}");
    assert_eq!(last("intervals"), "{i: [100, 100], r: [100, 100], s: [0, inf]}");
}

#[test]
fn numbers_do_not_overflow_silently() {
    let exact = analyse("constant-propagation", "x := 9223372036854775807; x := x + 1");
    assert_eq!(exact.labels[1].exit, "{x: 9223372036854775808}");
    let huge = analyse("constant-propagation", &format!("x := 2{}", "; x := x * x".repeat(60)));
    assert_eq!(huge.labels[60].exit, "{x: top}");
    assert!(huge.summary[1].contains("rounded outward"));
}

#[test]
fn programs_may_be_long_or_have_no_variables() {
    let chain = format!("{} skip", "if x > 0 then x := 1 else ".repeat(5000));
    assert_eq!(analyse("live-variables", &chain).labels.len(), 10_001);
    let sum = format!("x := 1{}", " + y".repeat(1000));
    assert_eq!(analyse("signs", &sum).labels[0].exit, "{x: top, y: top}");
    for (name, _) in ANALYSES {
        assert_eq!(analyse(name, "while 1 < 2 do skip").labels.len(), 2);
    }
}
