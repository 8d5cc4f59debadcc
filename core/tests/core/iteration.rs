//! Iterating a definition, and trying one as a widening.

use std::collections::BTreeSet;

use warren_core::Spec;
use warren_core::run::{Ending, Exhibit, Kind, Part, Request, Run, Table};

use crate::random::brute_force::Truth;
use crate::random::expr::Type;
use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{case, read};

/// Runs a request in the words of a lesson, and checks that every light is on something.
pub fn run(spec: &Spec, words: &str) -> Run {
    ran(spec, &words.parse().unwrap())
}

fn ran(spec: &Spec, request: &Request) -> Run {
    let run = spec.run(request).unwrap();
    for exhibit in &run.exhibits {
        let Exhibit::Drawing(drawing) = exhibit else { continue };
        for light in &drawing.lights {
            let panel = &drawing.diagram.panels[light.panel];
            assert!(light.steps.start <= run.steps.len());
            assert!(match light.part {
                Part::Node(at) => at < panel.nodes.len(),
                Part::Arrow(at) => at < panel.arrows.len(),
            });
        }
    }
    run
}

/// The rows of the table whose title starts so, as they end up, and whether each is marked.
pub fn rows(run: &Run, title: &str) -> Vec<(Vec<String>, bool)> {
    let mut tables =
        run.exhibits.iter().filter_map(|it| if let Exhibit::Table(table) = it { Some(table) } else { None });
    let table: &Table = tables.find(|it| it.title.starts_with(title)).unwrap_or_else(|| panic!("no table {title}"));
    table
        .rows
        .iter()
        .map(|row| (row.cells.iter().map(|it| it.at(usize::MAX).1.to_owned()).collect(), row.is_marked))
        .collect()
}

fn chain(run: &Run) -> Vec<String> {
    rows(run, "The chain").into_iter().map(|(cells, _)| cells[1].clone()).collect()
}

#[track_caller]
fn expect(spec: &Spec, words: &str, ending: Ending, values: &str, said: &str) {
    let run = run(spec, &format!("iterate {words}"));
    assert_eq!((run.ending, chain(&run).join(" ").as_str()), (ending, values));
    assert!(run.summary.join(" ").contains(said), "{:?}", run.summary);
}

#[test]
fn chains_end_at_a_fixed_point_or_show_why_not() {
    let spec = Spec::new(&read("../public/examples/iteration.lat"));
    expect(&spec, "reach", Ending::Done, "{} {a} {a, b}", "is the least");
    expect(&spec, "reach from=top", Ending::Done, "{a, b, c}", "is the greatest");
    expect(&spec, "jump", Ending::Done, "none few", "not the least fixed point: `one` is one below");
    expect(&spec, "reset", Ending::Failed, "none one few many one", "`one → few → many → one`");
    expect(&Spec::new(&case("field-faults.lat")), "reset", Ending::Failed, "few many overflow few", "no fixed point");
    let spec = Spec::new(
        "lattice L = flat { a, b }
         def aside (x: L): L = if x = bot then a else if x = top then b else x
         def stuck (x: L): L = if x = bot then a else stuck x
         def wide (x: flat integers): flat integers = if x = bot then 1 else x",
    );
    expect(&spec, "aside", Ending::Done, "bot a", "`b` is one that is incomparable");
    expect(&spec, "stuck", Ending::Failed, "bot a", "`stuck a` never returns");
    expect(&spec, "wide", Ending::Done, "bot 1", "is not known");
}

#[test]
fn widening_jumps_and_narrowing_comes_back() {
    let spec = Spec::new(&read("../public/examples/widening.lat"));
    expect(&spec, "count", Ending::Done, "bot [0, 0] [0, inf] [0, 100]", "not known");
    expect(&spec, "count narrow=none", Ending::Done, "bot [0, 0] [0, inf]", "Tarski");
    expect(&spec, "count delay=2", Ending::Done, "bot [0, 0] [0, 1] [0, 2] [0, inf] [0, 100]", "narrowing went on");
    expect(&spec, "count widen=thresholds", Ending::Done, "bot [0, 0] [0, 1] [0, 99] [0, inf] [0, 100]", "");
    expect(&spec, "forever thresholds=5,3", Ending::Done, "bot [0, 0] [0, 3] [0, 5] [0, inf]", "fixed point");
    expect(&spec, "count widen=give_up", Ending::Done, "bot top [-inf, 100]", "infinite height");
    expect(&spec, "count narrow=give_up", Ending::Done, "bot [0, 0] [0, inf]", "but not fixed");
    let plain = run(&spec, "iterate count widen=none");
    assert!(chain(&plain).len() == 102 && plain.summary[1].starts_with("It is the least"));
    assert_eq!(run(&spec, "iterate forever widen=none").ending, Ending::Undecided);
    assert_eq!(run(&spec, "iterate count widen=forgetful").ending, Ending::Refused);
    assert_eq!(chain(&run(&spec, "iterate count widen=forgetful force=yes")), chain(&plain));
    let Exhibit::Plot(plot) = &run(&spec, "iterate count").exhibits[0] else { panic!("the plot comes first") };
    let ends: Vec<_> = plot.series[1].1.iter().map(|it| it.ends).collect();
    assert!(ends[0].is_none() && ends[2].unwrap().1 == 1.0 && ends[3].unwrap().1 < 1.0);
}

#[test]
fn what_goes_wrong_on_intervals_is_said() {
    let spec = Spec::new(
        "lattice I = intervals
         def shift (x: I): I = (x /\\ [0, inf]) + [1, 1] \\/ [9, inf]
         def limited (old: I) (new: I): I = narrow {3} old new
         def empty (old: I) (new: I): I = bot
         def erratic (x: I): I = if x = top then [0, 5] else top
         def squares (x: I): I = [2, 2] \\/ x * x",
    );
    expect(&spec, "shift from=top narrow=limited", Ending::Done, "top [1, inf] [2, inf] [3, inf]", "every fixed point");
    expect(&spec, "shift from=top narrow=empty", Ending::Failed, "top", "no narrowing");
    expect(&spec, "erratic", Ending::Failed, "bot top [0, 5]", "went too far");
    let rounded = run(&spec, "iterate squares widen=none");
    assert!(rounded.ending == Ending::Undecided && rounded.summary[0].contains("100 digits"));
}

#[test]
fn other_parameters_are_held_at_any_value_and_bad_settings_are_errors() {
    let spec = Spec::new("lattice I = intervals\ndef cap (x: I) (limit: I): I = ([0, 0] \\/ x + [1, 1]) /\\ limit");
    let with = |key, value| spec.run(&Request::new(Kind::Iterate, "cap").with(key, value));
    assert_eq!(chain(&with("with.limit", "[0,3] \\/ [7,7]").unwrap()).last().unwrap(), "[0, 7]");
    let bad = [
        ("with.limit", "{a}"),
        ("with.limit", "top), (top"),
        ("with.limit", "top\ndef g = top"),
        ("with.limit", "cap"),
        ("with.limit", ""),
        ("with.other", "top"),
        ("in", "other"),
        ("widen", "other"),
        ("delay", "-1"),
        ("thresholds", "1,,2"),
    ];
    for (key, value) in bad {
        assert!(with(key, value).is_err(), "{key} = {value}");
    }
}

#[test]
fn a_bad_widening_has_a_witness_and_its_cells_marked() {
    let tried = run(&Spec::new(&case("field-faults.lat")), "widening bad_widen");
    assert!(tried.ending == Ending::Failed && tried.checks[0].sentence.contains("`bad_widen b1 b0 = b0`"));
    assert_eq!(rows(&tried, "The table")[2], (["b2", "b0 ✗", "b1 ✗", "b2", "b3"].map(String::from).to_vec(), true));
    let spec = Spec::new(&read("../public/examples/widening.lat"));
    assert!(run(&spec, "widening by_tens").summary[0].contains("is a widening"));
    assert!(run(&spec, "widening give_up").summary[1].contains("does not show"));
    assert_eq!(spec.runs().last().unwrap().request.kind, Kind::Widening);
}

#[test]
fn chains_marks_and_claims_agree_with_brute_force() {
    let mut met = BTreeSet::new();
    for seed in seeds(120) {
        let (model, mut rng) = (model(seed, Constructs::All), fastrand::Rng::with_seed(seed));
        let spec = Spec::new(&model.to_string());
        for (index, def) in model.defs.iter().enumerate() {
            let params: Vec<usize> =
                def.params.iter().filter_map(|it| if let Type::Of(id) = it { Some(*id) } else { None }).collect();
            let Some(param) =
                params.iter().rposition(|&it| it == def.result).filter(|_| params.len() == def.params.len())
            else {
                continue;
            };
            let (lattice, truth) = (&model.lattices[def.result], Truth::of(&model, index).unwrap());
            let held: Vec<usize> = params.iter().map(|&it| rng.usize(..model.lattices[it].size())).collect();
            let f = |x: usize| truth.result(&[&held[..param], &[x], &held[param + 1..]].concat());
            let show = |x: usize| spec.eval(&format!("({}: L{})", lattice.literal(x), def.result)).unwrap();
            let names: Vec<String> = (0..lattice.size()).map(show).collect();
            let element = |text: &String| names.iter().position(|it| it == text).unwrap();
            let fixed: Vec<usize> = (0..lattice.size()).filter(|&x| f(x) == Some(x)).collect();
            let mut request = Request::new(Kind::Iterate, format!("f{index}")).with("in", format!("x{param}"));
            for at in (0..params.len()).filter(|&at| at != param) {
                request = request.with(format!("with.x{at}"), model.lattices[params[at]].literal(held[at]));
            }
            for (from, widen) in [("bot", "none"), ("top", "none"), ("bot", "standard")] {
                let run = ran(&spec, &request.clone().with("from", from).with("widen", widen));
                let context = format!("{model}\n{request:?} {from} {widen}\n{:?}", run.summary);
                let mut expected = vec![if from == "bot" { lattice.bottom() } else { lattice.top() }];
                let ending = loop {
                    let x = expected[expected.len() - 1];
                    let Some(image) = f(x) else { break Ending::Failed };
                    let next = if widen == "none" { image } else { lattice.join(x, image) };
                    if next == x {
                        break Ending::Done;
                    }
                    expected.push(next);
                    if expected[..expected.len() - 1].contains(&next) {
                        break Ending::Failed;
                    }
                };
                assert_eq!(
                    (run.ending, &chain(&run).iter().map(element).collect::<Vec<_>>()),
                    (ending, &expected),
                    "{context}"
                );
                let last = expected[expected.len() - 1];
                if fixed.contains(&last) {
                    let is_first = fixed
                        .iter()
                        .all(|&it| if from == "bot" { lattice.leq(last, it) } else { lattice.leq(it, last) });
                    assert!(
                        run.summary[1].starts_with(if is_first { "It is the" } else { "It is not the" }),
                        "{context}"
                    );
                    met.insert(if is_first { "first" } else { "not first" });
                } else {
                    met.insert(if ending == Ending::Done { "stable" } else { "failed" });
                }
                let marks = rows(&run, "Fixed");
                assert_eq!(marks.len(), lattice.size());
                for (cells, _) in marks {
                    let x = element(&cells[0]);
                    let word = f(x).map_or("", |image| match (lattice.leq(image, x), lattice.leq(x, image)) {
                        (true, true) => "fixed: f x = x",
                        (true, false) => "pre-fixed: f x ⊑ x",
                        (false, true) => "post-fixed: x ⊑ f x",
                        (false, false) => "incomparable",
                    });
                    assert_eq!(cells[2], word, "{context}");
                }
            }
            if params == [def.result; 2] {
                let is_bound = truth
                    .calls
                    .iter()
                    .all(|(input, it)| it.is_some_and(|it| input.iter().all(|&x| lattice.leq(x, it))));
                assert_eq!(
                    run(&spec, &format!("widening f{index}")).ending == Ending::Done,
                    is_bound,
                    "{model}\nf{index}"
                );
                met.insert(if is_bound { "bound" } else { "no bound" });
            }
        }
    }
    assert_eq!(met.len(), 6, "{met:?}");
}

#[test]
fn a_held_argument_is_read_as_an_expression_of_its_parameters_lattice() {
    let spec = Spec::new(
        "lattice L = chain { a, b, c }  lattice M = chain { p, q }
         def next (x: L): L = match x with | a -> b | _ -> c end
         def f (y: L) (x: L) = x \\/ y
         def g (h: [L -> L]) (x: L) = h x
         def open y (x: L) = if y = y then x else x
         def caller = open b a -- the spec's last line is a comment",
    );
    let held = |function: &str, param: &str, text: &str| {
        let request = Request::new(Kind::Iterate, function).with("in", "x").with(format!("with.{param}"), text);
        spec.run(&request).map(|run| run.steps.len()).map_err(|problem| problem.message)
    };
    assert_eq!(held("f", "y", "top"), held("f", "y", "next\n(next bot)"));
    assert!(held("f", "y", "bot").unwrap() < held("f", "y", "b -- the middle").unwrap());
    for table in ["next", "\\z. next z", "[a -> b, _ -> c]"] {
        assert_eq!(held("g", "h", table), Ok(held("f", "y", "b").unwrap() + 1), "{table}");
    }
    for text in ["p", "a) (b", "\\z. z", "", "x0_f", "def z = a"] {
        assert!(held("f", "y", text).unwrap_err().starts_with(&format!("`y` cannot be `{text}`")), "{text}");
    }
    assert!(held("g", "h", "\\z. if z = a then c else a").is_err());
    assert!(held("open", "y", "c").is_ok() && held("open", "y", "q").is_err());
}
