//! That a certified system is solved.

use warren_core::Spec;
use warren_core::run::{Ending, Kind, Request};

use super::Tally;
use crate::random::{numeric, seeds, tables};

#[test]
fn a_certified_system_comes_to_an_end() {
    let mut tally = Tally::default();
    for seed in seeds(300) {
        let (finite, numbers) = (tables::model(seed), numeric::loops(seed));
        let (last, lattice) = (&numbers.defs[2].params, finite.defs[0].result);
        let specs = [
            (finite.to_string(), format!("L{lattice}"), ["f0 x", "f0 x y"][finite.defs[0].params.len() - 1]),
            (
                format!("{numbers:#}"),
                format!("{:?}", last[0]),
                match last[..] {
                    [_] => "f2 y",
                    [a, b] if a == b => "f2 x y",
                    _ => "f2 x top",
                },
            ),
        ];
        for (defs, lattice, call) in specs {
            let source = format!("{defs}system s: {lattice} with\n  x = {call}\n  y = x\nend\nassert certified s");
            let spec = Spec::new(&source);
            let (verdict, run) =
                (spec.report().assertions.remove(0), spec.run(&Request::new(Kind::Solve, "s")).unwrap());
            let expected = if verdict.holds == Some(true) { Ending::Done } else { Ending::Refused };
            assert_eq!(run.ending, expected, "{verdict:?}\n{source}");
            for words in ["has finite height", "makes every chain stop", "but it is extensional", "never returns"] {
                tally.says(&verdict.sentence, words);
            }
        }
    }
    tally.met_each(3);
}

#[test]
fn monotone_is_qualified_where_calls_do_not_return() {
    let spec = Spec::new(
        "lattice C = chain { a, b, c }
         def f (x: C) (y: C): C = match x, y with | a, a -> c | b, b -> b | c, _ -> c | _, _ -> f x y end
         system s: C with x = f x y; y = b end",
    );
    let checks = spec.run(&Request::new(Kind::Solve, "s")).unwrap().checks;
    let said: Vec<_> = checks.iter().filter(|it| it.sentence.contains("is monotone in `x` and `y`")).collect();
    assert!(said.len() == 1 && said[0].sentence.contains("one at a time and on the calls that return"), "{checks:?}");
}
