//! Any text as a WHILE program, under one of the bundled analyses.

use warren_core::run::Ending;
use warren_core::{ANALYSES, Spec};

pub fn check(text: &str) {
    if let [error, ..] = Spec::with_program("", text).program_diagnostics() {
        return assert!(text.get(error.span.range()).is_some());
    }
    let spec = Spec::with_program(ANALYSES[text.len() % ANALYSES.len()].1, text);
    assert_eq!(spec.diagnostics(), []);
    assert_eq!(spec.run(&spec.runs()[0].request).expect("a bundled analysis runs").ending, Ending::Done);
}
