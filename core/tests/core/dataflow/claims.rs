//! What a solved system is said to be, against brute force; and settings that must mean the same everywhere.

use fastrand::Rng;

use super::*;

const POINTS: [&str; 3] = ["a", "b", "c"];

/// A function of two unknowns over a chain, by rank from ⊥. `None` is a call that never returns.
type Table = [[Option<usize>; 3]; 3];

fn random_table(rng: &mut Rng) -> Table {
    let mut ranks = [[0; 3]; 3];
    let (is_monotone, is_partial) = (rng.u8(..4) > 0, rng.bool());
    for (x, y) in (0..9).map(|at| (at / 3, at % 3)) {
        let floor = if is_monotone { ranks[x.max(1) - 1][y].max(ranks[x][y.max(1) - 1]) } else { 0 };
        ranks[x][y] = if rng.u8(..3) == 0 { rng.usize(floor..3) } else { floor };
    }
    ranks.map(|row| row.map(|rank| (!is_partial || rng.u8(..5) > 0).then_some(rank)))
}

#[test]
fn least_and_at_or_above_are_said_only_when_true() {
    let mut said = [0; 2];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let (tables, is_dual) = ([random_table(rng), random_table(rng)], rng.bool());
        let name = |rank: usize| POINTS[if is_dual { 2 - rank } else { rank }];
        let mut source = format!("lattice C = {}chain {{ a, b, c }}\n", if is_dual { "dual " } else { "" });
        for (f, table) in ["f", "g"].into_iter().zip(tables) {
            let row = |(x, y): (usize, usize)| {
                format!(
                    "| {}, {} -> {} ",
                    name(x),
                    name(y),
                    table[x][y].map_or(format!("{f} x y"), |it| name(it).to_owned())
                )
            };
            let rows: String = (0..9).map(|at| row((at / 3, at % 3))).collect();
            source += &format!("def {f} (x: C) (y: C): C = match x, y with {rows}end\n");
        }
        source += "system s: C with\n x = f x y\n y = g x y\nend";
        let request =
            Request::new(Kind::Solve, "s").with("force", "yes").with("strategy", STRATEGIES[seed as usize % 5]);
        let run = well_formed(&source, "skip").run(&request).unwrap();
        if run.ending != Ending::Done {
            continue;
        }
        let values = column(table(&run, "Values"), 1);
        let [x, y] = [0, 1].map(|at| (0..3).position(|rank| name(rank) == values[at]).unwrap());
        let solves =
            |x: usize, y: usize| tables[0][x][y].is_some_and(|it| it <= x) && tables[1][x][y].is_some_and(|it| it <= y);
        let is_called_least = run.summary[0].starts_with("The least solution");
        assert!(is_called_least || run.summary[0].contains("at or above its right side"), "{:?}", run.summary);
        assert!(solves(x, y), "{source}");
        assert!(!is_called_least || (0..9).all(|at| !solves(at / 3, at % 3) || x <= at / 3 && y <= at % 3), "{source}");
        said[usize::from(is_called_least)] += 1;
    }
    assert!(said.iter().all(|&it| it > 40), "{said:?}");
}

#[test]
fn a_partial_function_gives_no_least_solution() {
    let source = "lattice C = chain { a, b, c }
        def f (x: C) (y: C): C = match x, y with | a, a -> c | b, b -> b | c, _ -> c | _, _ -> f x y end
        system s: C with\n x = f x y\n y = b \\/ (x /\\ a)\n end";
    let run = well_formed(source, "skip").run(&Request::new(Kind::Solve, "s").with("force", "yes")).unwrap();
    // (b, b) is a solution too.
    assert_eq!(column(table(&run, "Values"), 1), ["c", "b"]);
    assert!(run.summary[0].contains("perhaps not the least"), "{:?}", run.summary);
}

#[test]
fn a_rounded_value_is_called_neither_safe_nor_least() {
    for lattice in ["dual flat integers", "flat integers", "dual intervals"] {
        let source = format!("system s: {lattice} with x = 1{0} * 1{0} end", "0".repeat(60));
        let summary = well_formed(&source, "skip").run(&Request::new(Kind::Solve, "s")).unwrap().summary.join(" ");
        assert!(summary.contains("rounded") && !summary.contains("safe") && !summary.contains("least"), "{summary}");
    }
}

#[test]
fn delay_and_thresholds_mean_the_same_for_a_chain_a_system_and_an_analysis() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (bound, step) = if seed == 0 { (39, 1) } else { (rng.u32(..12), rng.u32(1..4)) };
        let source = format!(
            "{}\ndef f (x: Range): Range = [0, 0] \\/ ((x /\\ [-inf, {bound}]) + {step})\nsystem s: Range with head = f head end",
            bundled("intervals")
        );
        let spec = well_formed(&source, &format!("x := 0; while x <= {bound} do x := x + {step}"));
        let mut settings = format!("narrow=none delay={}", if seed == 0 { 40 } else { rng.u32(..8) });
        if seed > 0 && rng.bool() {
            settings += &format!(" thresholds={},{}", rng.u32(..9), rng.u32(..20));
        }
        let asked = |what: &str| format!("{what} {settings}").parse::<Request>().unwrap();
        let chain = spec.run(&asked("iterate f")).unwrap();
        let reached = *column(table(&chain, "The chain"), 1).last().unwrap();
        assert_eq!(
            column(table(&spec.run(&asked("solve s")).unwrap(), "Values"), 1),
            [reached],
            "{source}\n{settings}"
        );
        assert_eq!(
            spec.analyse(&asked("analyse intervals")).unwrap().labels[1].entry,
            format!("{{x: {reached}}}"),
            "{settings}"
        );
        assert!(seed > 0 || reached == "[0, 40]");
    }
}

#[test]
fn a_listener_hears_of_a_long_run() {
    let heard = std::rc::Rc::new(std::cell::Cell::new(0));
    let own = heard.clone();
    let spec =
        well_formed(bundled("intervals"), "x := 0; while * do x := x + 1").with_listener(move |count| own.set(count));
    spec.analyse(&request("intervals").with("delay", "2000")).unwrap();
    assert!((3000..5000).contains(&heard.get()), "{}", heard.get());
}
