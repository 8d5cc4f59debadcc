//! Systems of equations, and analyses of WHILE programs.

mod book;
mod certificates;
mod concrete;
mod errors;
mod programs;
mod systems;

use warren_core::analysis::Solution;
use warren_core::run::{Ending, Exhibit, Kind, Request};
use warren_core::{ANALYSES, Spec};

use crate::{column, table};

const STRATEGIES: [&str; 5] = ["round-robin", "lifo", "fifo", "rpo", "scc"];

fn bundled(name: &str) -> &'static str {
    ANALYSES.iter().find(|(it, _)| *it == name).unwrap().1
}

fn request(name: &str) -> Request {
    Request::new(Kind::Analyse, name.replace('-', "_"))
}

fn well_formed(source: &str, program: &str) -> Spec {
    let spec = Spec::with_program(source, program);
    assert_eq!((spec.diagnostics(), spec.program_diagnostics()), (&[][..], &[][..]), "{source}\n{program}");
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
