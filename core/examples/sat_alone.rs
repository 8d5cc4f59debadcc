//! Prints the JSON report on the spec given on standard input, with every exact verdict left to the SAT solver.
//! The benchmark uses it to show what the rules' help is worth.

use std::error::Error;
use std::io;

use warren_core::{Budget, Spec, Strategy};

fn main() -> Result<(), Box<dyn Error>> {
    let spec = Spec::new(&io::read_to_string(io::stdin())?);
    spec.decide_by(Strategy::SatAlone, Budget::default(), drop);
    println!("{}", serde_json::to_string_pretty(&spec.report())?);
    Ok(())
}
