//! Any text as a WHILE program, under one of the bundled analyses.

use warren_core::Spec;
use warren_core::analysis::BUNDLED;
use warren_core::editor::highlight_while;
use warren_core::run::Ending;

pub fn check(text: &str) {
    assert!(highlight_while(text).iter().all(|(span, _)| text.get(span.range()).is_some()));
    let read = Spec::with_program("", text);
    let (errors, warnings) = (read.program_diagnostics(), read.program_warnings());
    assert!(
        errors.iter().chain(warnings.iter().map(|it| &it.diagnostic)).all(|it| text.get(it.span.range()).is_some())
    );
    assert!(warnings.iter().flat_map(|it| &it.fixes).all(|it| it.apply(text).is_some()));
    if !errors.is_empty() {
        return;
    }
    let spec = Spec::with_program(BUNDLED[text.len() % BUNDLED.len()].1, text);
    assert_eq!(spec.diagnostics(), []);
    assert_eq!(spec.run(&spec.runs()[0].request).expect("a bundled analysis runs").ending, Ending::Done);
}
