//! Systems of equations, and analyses of WHILE programs.

mod assertions;
mod book;
mod certificates;
mod claims;
mod concrete;
mod dialects;
mod errors;
mod interpreter;
mod precision;
mod programs;
mod reading;
mod systems;
mod warnings;

use warren_core::Spec;
use warren_core::analysis::{BUNDLED, Solution};
use warren_core::run::{Ending, Exhibit, Kind, Request};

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
