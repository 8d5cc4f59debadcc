//! Random systems, against a plain iteration on bit masks.

use fastrand::Rng;

use super::*;

const ATOMS: [&str; 4] = ["a", "b", "c", "d"];

type RightSide = Box<dyn Fn(&[u8]) -> u8>;

fn set(mask: u8) -> String {
    format!("{{{}}}", (0..4).filter(|at| mask >> at & 1 == 1).map(|at| ATOMS[at]).collect::<Vec<_>>().join(", "))
}

fn monotone(rng: &mut Rng, unknowns: usize, depth: u32) -> (String, RightSide) {
    let (mask, unknown) = (rng.u8(..16) & rng.u8(..16), rng.usize(..unknowns));
    if depth == 0 {
        return if rng.u8(..4) == 0 {
            (set(mask), Box::new(move |_| mask))
        } else {
            (format!("x{unknown}"), Box::new(move |x| x[unknown]))
        };
    }
    let ((a, f), (b, g)) = (monotone(rng, unknowns, depth - 1), monotone(rng, unknowns, depth - 1));
    match rng.u8(..5) {
        0 | 1 => (format!("({a} \\/ {b})"), Box::new(move |x| f(x) | g(x))),
        2 => (format!("({a} /\\ {b})"), Box::new(move |x| f(x) & g(x))),
        3 => (format!("({a} - {})", set(mask)), Box::new(move |x| f(x) & !mask)),
        _ => (
            format!("(if\n{} <= {a} then {b} else {{}})", set(mask)),
            Box::new(move |x| if mask & !f(x) == 0 { g(x) } else { 0 }),
        ),
    }
}

#[test]
fn every_strategy_finds_the_least_solution() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(1..10);
        let equations: Vec<_> = (0..count).map(|_| monotone(rng, count, (seed % 3) as u32)).collect();
        let mut least = vec![0; count];
        for _ in 0..=4 * count {
            least = equations.iter().map(|(_, right_side)| right_side(&least)).collect();
        }
        let lines: String = equations.iter().enumerate().map(|(at, (text, _))| format!("  x{at} = {text}\n")).collect();
        let source = format!("lattice L = powerset {{ a, b, c, d }}\nsystem s: L with\n{lines}end");
        let spec = well_formed(&source, "skip");
        for strategy in STRATEGIES {
            let run = spec.run(&Request::new(Kind::Solve, "s").with("strategy", strategy)).unwrap();
            assert!(run.summary[0].starts_with("The least solution"), "{source}\n{run:#?}");
            assert_eq!(
                column(table(&run, "Values"), 1),
                least.iter().map(|&it| set(it)).collect::<Vec<_>>(),
                "{source}"
            );
            assert!(column(table(&run, "Strategies"), 2).iter().all(|it| ["shown here", "the same"].contains(it)));
        }
    }
}

#[test]
fn a_system_on_intervals_is_widened_and_narrowed() {
    let spec = well_formed(
        "system count: intervals with\n head = [0, 0] \\/ body + 1\n body = head /\\ [-inf, 99]\nend",
        "skip",
    );
    let solve = |request| spec.run(&request).unwrap();
    let plain = Request::new(Kind::Solve, "count");
    let run = solve(plain.clone());
    assert_eq!(column(table(&run, "Values"), 1), ["[0, 100]", "[0, 99]"]);
    assert!(run.exhibits.iter().any(|it| matches!(it, Exhibit::Plot(plot) if plot.series.len() == 2)));
    assert_eq!(column(table(&solve(plain.clone().with("narrow", "none")), "Values"), 1), ["[0, inf]", "[0, 99]"]);
    assert_eq!(solve(plain.with("widen", "none")).ending, Ending::Refused);
}

#[test]
fn the_words_of_blocks_are_still_free_as_names() {
    let source = "lattice L = chain { a, b }\ndef system (x: L) = x\ndef f (analysis: L) =\n (\n system analysis : L)";
    assert_eq!(well_formed(source, "skip").eval("f b").unwrap(), "b");
}
