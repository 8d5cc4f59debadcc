//! Lazy programs: strictness and its relatives, frontiers and bounds.

mod errors;
mod frontiers;
mod properties;
mod random;
mod sources;

use warren_core::lazy::{FunctionFindings, Lazy};
use warren_core::run::Request;

/// `settings` are as in `method=johnsson bounds=all`.
fn request(settings: &str) -> Request {
    format!("strictness program {settings}").parse().unwrap()
}

fn analyse(program: &str, settings: &str) -> Vec<FunctionFindings> {
    let lazy = Lazy::new(program).unwrap_or_else(|error| panic!("{program}\n{error:?}"));
    lazy.analyse(&request(settings)).unwrap().functions
}

fn example(name: &str) -> String {
    crate::read(&format!("../public/lazy/{name}.lazy"))
}

fn results(function: &FunctionFindings) -> Vec<&str> {
    function.table.iter().map(|it| it.result.as_str()).collect()
}
