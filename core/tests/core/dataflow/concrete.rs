//! The bundled analyses, against what random programs really do.

use warren_core::diagram::Panel;

use super::dialects::{DIALECTS, Dialect};
use super::interpreter::{State, Trace, run};
use super::programs::{Generator, VARIABLES};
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
        "small" => (0..3).contains(&number),
        "any" => true,
        _ if value.starts_with('{') => value.contains(["neg", "zero", "pos"][(number.signum() + 1) as usize]),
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

/// A student's signs: `number` is right for one number only, and there is no lift.
fn own_signs() -> String {
    let source = bundled("signs").replace("lift map", "map").replace("number = sign_of", "number = by_cases");
    source + "def by_cases (n: intervals): Sign = if n <= [-inf, -1] then neg else if n = 0 then zero else pos"
}

/// A lattice whose ⊥ describes numbers.
const SMALL_OR_ANY: &str = "lattice Size = chain { small, any }
    lattice State = lift map variables to Size
    def size (n: intervals): Size = if n <= [0, 2] then small else any
    def lost (a: Size) (b: Size): Size = any
    def part (a: Size) (b: Size): Size = a \\/ b
    def side (a: Size): Size = any
    analysis sizes: State with
      direction = forward; extremal = top; number = size; less = side; greater = side
      add = lost; subtract = lost; multiply = lost; divide = part; remainder = part
    end";

/// Each analysis of states, with its spec and the ways in which it is run.
fn analyses_of_states() -> Vec<(&'static str, String, Request)> {
    let plain = ["signs", "sign-sets", "parity", "constant-propagation", "intervals", "reaching-definitions"];
    let mut all = Vec::from(plain.map(|it| (it, bundled(it).to_owned(), request(it))));
    let intervals = || request("intervals");
    let others = [
        intervals().with("widen", "thresholds").with("delay", "2"),
        intervals().with("loops", "together"),
        intervals().with("thresholds", "-1,0,5").with("narrow", "none"),
    ];
    all.extend(others.map(|it| ("intervals", bundled("intervals").to_owned(), it)));
    all.push(("intervals", bundled("intervals").replace("lift map", "map"), intervals()));
    all.extend([("own signs", own_signs(), request("signs")), ("sizes", SMALL_OR_ANY.to_owned(), request("sizes"))]);
    all
}

#[test]
fn every_state_of_a_run_is_predicted_and_no_assertion_is_wrongly_judged() {
    let (mut compared, mut judged, analyses) = (0, [0; 2], analyses_of_states());
    for seed in 0..250 {
        let mut generator = Generator::new(seed, true);
        let program = generator.program();
        let traces: Vec<Trace> = (0..16).map(|_| run(&program, &mut generator.rng)).collect();
        let (text, strategy) = (Dialect::Closed.program(&program), STRATEGIES[seed as usize % 5]);
        for (name, source, request) in &analyses {
            let solution = well_formed(source, &text).analyse(&request.clone().with("strategy", strategy)).unwrap();
            assert_eq!(solution.labels.len(), generator.labels, "{request}\n{text}\n{solution:#?}");
            let mut check = |value: &str, state: &State, place: &dyn std::fmt::Display| {
                let values = state.values;
                assert!(
                    predicts(name, value, state),
                    "{name} ({request}) gives {value} at {place}, but {values:?} occurs in\n{text}"
                );
                compared += 1;
            };
            for visit in traces.iter().flat_map(|it| &it.visits) {
                let label = &solution.labels[visit.label - 1];
                check(&label.entry, &visit.before, &visit.label);
                visit.after.inspect(|after| check(&label.exit, after, &visit.label));
                if let Some((both, outcome)) = label.outcomes.as_ref().zip(visit.outcome) {
                    check(if outcome { &both.if_true } else { &both.if_false }, &visit.before, &visit.label);
                }
                for assertion in solution.assertions.iter().filter(|it| it.label == label.label) {
                    let is_right = assertion.holds.is_none_or(|holds| Some(holds) == visit.outcome);
                    assert!(is_right && !assertion.unreachable, "{name}: {assertion:?}\n{text}");
                    assertion.holds.inspect(|&holds| judged[usize::from(holds)] += 1);
                }
            }
            traces
                .iter()
                .filter_map(|it| it.end)
                .for_each(|end| check(solution.at_end.as_ref().unwrap(), &end, &"the end"));
        }
    }
    assert!(compared > 500_000 && judged.iter().all(|&it| it > 1000), "{compared}, {judged:?}");
}

#[test]
fn a_variable_that_a_run_goes_on_to_read_is_live() {
    let mut compared = 0;
    for seed in 0..250 {
        let mut generator = Generator::new(seed, true);
        let program = generator.program();
        let text = Dialect::C.program(&program);
        let labels = analyse("live-variables", &text).labels;
        for _ in 0..8 {
            let mut is_needed = [false; 3];
            for visit in run(&program, &mut generator.rng).visits.iter().rev() {
                for (at, name) in VARIABLES.iter().enumerate() {
                    let is_written = visit.after.is_some_and(|it| it.assigned_at[at] == Some(visit.label));
                    is_needed[at] = visit.read[at] || is_needed[at] && !is_written;
                    assert!(
                        !is_needed[at] || labels[visit.label - 1].entry.contains(name),
                        "{name} at {}\n{text}",
                        visit.label
                    );
                    compared += usize::from(is_needed[at]);
                }
            }
        }
    }
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn every_dialect_gives_the_same_results() {
    for seed in 0..200 {
        let program = Generator::new(seed, true).program();
        for name in ["intervals", BUNDLED[seed as usize % 4].0] {
            let results = |dialect: Dialect| {
                let solution = analyse(name, &dialect.program(&program));
                let verdicts: Vec<_> = solution.assertions.iter().map(|it| (it.label, it.holds)).collect();
                format!("{:?} {:?} {verdicts:?}", rows(&solution), solution.at_end)
            };
            let book = results(Dialect::Book);
            for dialect in &DIALECTS[1..] {
                assert_eq!(results(*dialect), book, "{name} on\n{}", dialect.program(&program));
            }
        }
    }
}

#[test]
fn the_generator_writes_every_construct() {
    let all: String = (0..200).map(|seed| Dialect::Closed.program(&Generator::new(seed, true).program())).collect();
    let statements = ["skip", "read ", "assume ", "assert ", "write ", "break", "continue", "return ", "elif ", "else"];
    let others = ["while ", "repeat", "for ", " to ", "rand(", "?", " % ", " / ", "not ", " and ", " or ", "true"];
    for construct in statements.into_iter().chain(others) {
        assert!(all.matches(construct).count() >= 3, "{construct}");
    }
}

#[test]
fn a_flow_graph_has_every_edge_that_a_run_takes_and_no_line_through_a_box() {
    for seed in 0..200 {
        let mut generator = Generator::new(seed, true);
        let program = generator.program();
        let text = Dialect::C.program(&program);
        let shown = well_formed(bundled("reaching-definitions"), &text).run(&request("reaching-definitions")).unwrap();
        let drawing = shown.exhibits.iter().find_map(|it| if let Exhibit::Drawing(it) = it { Some(it) } else { None });
        let Some(panel) = drawing.unwrap().diagram.panels.first() else { continue };
        for pair in run(&program, &mut generator.rng).visits.windows(2) {
            assert!(panel.arrows.iter().any(|it| [it.from + 1, it.to + 1] == [pair[0].label, pair[1].label]), "{text}");
        }
        for arrow in &panel.arrows {
            let numbers: Vec<f32> = arrow.path[1..].split(['L', ' ']).map(|it| it.parse().unwrap()).collect();
            for line in numbers.windows(4).step_by(2) {
                let ([left, right], [top, foot]) =
                    ([line[0].min(line[2]), line[0].max(line[2])], [line[1].min(line[3]), line[1].max(line[3])]);
                assert!(
                    (right - left < 0.1 || foot - top < 0.1) && left >= 0.0 && right <= panel.width,
                    "{arrow:?}\n{text}"
                );
                let crossed = panel.nodes.iter().find(|it| {
                    let (half, high) = (it.width / 2.0 - 1.0, Panel::NODE_HEIGHT / 2.0 - 1.0);
                    left < it.x + half && right > it.x - half && top < it.y + high && foot > it.y - high
                });
                assert_eq!(crossed, None, "{arrow:?}\n{text}");
            }
        }
    }
}

#[test]
fn distributive_analyses_lose_nothing_against_the_paths() {
    for seed in 0..100 {
        let text = Dialect::Book.program(&Generator::new(seed, false).program());
        for (name, source) in &BUNDLED[..4] {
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
        let text = Dialect::Book.program(&Generator::new(seed, true).program());
        for (name, source) in BUNDLED.iter().filter(|it| it.0 != "intervals") {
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
    for (name, _) in BUNDLED {
        assert_eq!(analyse(name, "while 1 < 2 do skip").labels.len(), 2);
    }
}
