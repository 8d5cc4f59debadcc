//! Systems of equations, and analyses of WHILE programs.

mod assertions;
mod book;
mod certificates;
mod claims;
mod concrete;
mod dialects;
mod errors;
mod homework;
mod interpreter;
mod kill_gen;
mod precision;
mod programs;
mod reading;
mod states;
mod systems;
mod warnings;

use warren_core::Spec;
use warren_core::analysis::{BUNDLED, Solution};
use warren_core::run::{Ending, Exhibit, Kind, Request, Run};

use self::dialects::Dialect;
use self::programs::Generator;
use crate::{column, table};

const STRATEGIES: [&str; 5] = ["round-robin", "lifo", "fifo", "rpo", "scc"];

fn bundled(name: &str) -> &'static str {
    BUNDLED.iter().find(|(it, _)| *it == name).unwrap().1
}

fn request(name: &str) -> Request {
    Request::new(Kind::Analyse, name.replace('-', "_"))
}

fn well_formed(source: &str, program: &str) -> Spec {
    let spec = Spec::with_program(source, program);
    assert_eq!((spec.diagnostics(), spec.program_diagnostics()), (&[][..], &[][..]), "{source}\n{program}");
    assert_eq!(spec.program_warnings(), [], "{program}");
    spec
}

/// What a bundled analysis finds, which must be certified.
fn analyse(name: &str, program: &str) -> Solution {
    let solution = well_formed(bundled(name), program).analyse(&request(name)).unwrap();
    assert!(solution.certified && solution.ending == Ending::Done, "{solution:#?}");
    solution
}

fn rows(solution: &Solution) -> Vec<[&str; 2]> {
    solution.labels.iter().map(|it| [&*it.entry, &*it.exit]).collect()
}

/// The state in which a program ends, by the interval analysis.
fn end_of(program: &str) -> String {
    analyse("intervals", program).at_end.unwrap()
}

/// The blocks of a program as they are read, whatever is warned of.
fn blocks(program: &str) -> String {
    let spec = Spec::with_program(bundled("reaching-definitions"), program);
    assert_eq!(spec.program_diagnostics(), [], "{program}");
    let run = spec.run(&request("reaching-definitions")).unwrap();
    column(table(&run, "Values"), 1).join("; ").trim_end_matches("; ").to_owned()
}

/// A run of a bundled analysis, with settings as in `show=rounds loops=each`.
fn run_of(name: &str, program: &str, settings: &str) -> Run {
    let request = format!("{} {settings}", request(name)).parse().unwrap();
    Spec::with_program(bundled(name), program).run(&request).unwrap()
}

fn random_program(seed: u64) -> String {
    Dialect::Closed.program(&Generator::new(seed, true).program())
}

/// The members of a set as it is printed.
fn members(set: &str) -> std::collections::BTreeSet<String> {
    let (inner, mut depth) = (&set[1..set.len() - 1], 0);
    let is_separator = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    };
    inner.split(is_separator).map(|it| it.trim().to_owned()).filter(|it| !it.is_empty()).collect()
}
