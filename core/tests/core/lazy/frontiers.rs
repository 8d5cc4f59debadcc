//! The frontiers of random monotone functions, against their tables.

use fastrand::Rng;
use warren_core::Spec;
use warren_core::run::{Ending, Exhibit, Kind, Request, Tone};

use crate::{column, table};

const LATTICES: [(&str, &[&str]); 5] = [
    ("chain { no, yes }", &["no", "yes"]),
    ("chain { low, mid, high }", &["low", "mid", "high"]),
    ("lift (chain { p, q } * chain { r, s })", &["bot", "(p, r)", "(q, r)", "(p, s)", "(q, s)"]),
    ("powerset { u, v }", &["{}", "{u}", "{v}", "{u, v}"]),
    // Only as an argument: it is not distributive.
    ("order { bot < a < b < top; bot < c < top }", &["bot", "a", "b", "c", "top"]),
];

#[test]
fn the_search_ends_with_the_function_that_it_was_given() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (a, b, result) = (rng.usize(..5), rng.usize(..5), rng.usize(..4));
        let count = rng.usize(1..4);
        let mut pick = |lattice: usize| *rng.choice(LATTICES[lattice].1).unwrap();
        let steps: Vec<String> = (0..count)
            .map(|_| format!("(if x >= {} and y >= {} then ({}: L{result}) else bot)", pick(a), pick(b), pick(result)))
            .collect();
        let lattices: String =
            LATTICES.iter().enumerate().map(|(at, (it, _))| format!("lattice L{at} = {it}\n")).collect();
        let spec = Spec::new(&format!("{lattices}def f (x: L{a}) (y: L{b}): L{result} = {}", steps.join(" \\/ ")));
        let run = spec.run(&Request::new(Kind::Frontier, "f")).unwrap();
        let known = table(&run, "What is known");
        assert_eq!((run.ending, known.rows.len()), (Ending::Done, LATTICES[a].1.len() * LATTICES[b].1.len()));
        for (call, found) in column(known, 0).into_iter().zip(column(known, 1)) {
            assert_eq!(spec.eval(call).unwrap(), found, "{call} of {steps:?}");
        }
    }
}

#[test]
fn the_undecided_region_shrinks_to_the_frontiers() {
    let spec = Spec::new(&crate::read("../public/examples/frontiers.lat"));
    let run = spec.run(&Request::new(Kind::Frontier, "needs")).unwrap();
    assert_eq!(column(table(&run, "Frontiers"), 1), ["{(1, 0, 1, 0), (1, 1, 0, 0)}", "{(0, 1, 1, 1), (1, 0, 0, 1)}"]);
    let Exhibit::Drawing(drawing) = &run.exhibits[0] else { panic!("the diagram comes first") };
    let decided =
        |step| drawing.lights.iter().filter(|it| it.tone != Tone::Current && it.steps.contains(&step)).count();
    let counts: Vec<usize> = (0..run.steps.len() - 1).map(decided).collect();
    assert!(counts.is_sorted_by(|a, b| a < b) && counts.len() <= 16 && counts.last() == Some(&16), "{counts:?}");
    assert!(run.summary[0].contains(&format!("{} evaluations, where a full table takes 16", counts.len() - 1)));
}

#[test]
fn only_a_monotone_function_that_returns_has_frontiers() {
    let spec = Spec::new(
        "lattice B = chain { 0, 1 }\ndef flip x = if x = 0 then 1 else 0\ndef stuck (x: B): B = if x = 0 then 0 else stuck x",
    );
    for name in ["flip", "stuck"] {
        let run = spec.run(&Request::new(Kind::Frontier, name)).unwrap();
        assert_eq!((run.ending, run.steps.len()), (Ending::Failed, 0));
    }
}
