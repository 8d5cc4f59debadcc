//! WHILE, whose programs a spec's analyses run on.

use warren_core::Spec;
use warren_core::editor::highlight_while;
use warren_core::run::Kind;

use super::{Analyser, Language};
use crate::exhibits::COMPARE;
use crate::gallery::Example;

/// Its text's name in storage and in requests.
pub const KEY: &str = "program";

/// The spec reads the program, and offers its runs.
pub const ANALYSER: Option<Analyser> = None;

/// For the page.
pub static LANGUAGE: Language = Language {
    key: KEY,
    title: "Program",
    endings: &[".while", ".c", ".tip"],
    sample: Spec::SAMPLE_PROGRAM,
    placeholder: "x := 1; while x < 9 do x := x + 1",
    while_broken: "Until it is mended, the verdicts are for a sample program.",
    highlight: highlight_while,
    runs: &[Kind::Analyse],
    kept_settings: &["show", "columns", COMPARE],
    run_alone: None,
    of_link: |link| link.program.as_deref(),
    set_in_link: |link, text| link.program = text,
    heading: "Analyses of programs",
    examples: &EXAMPLES,
};

/// The example whose analysis a spec is, if that has not been edited.
pub fn bundled(spec: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|it| it.source == spec)
}

/// A bundled analysis, on the program of the same name.
macro_rules! analysis {
    ($slug:literal, $file:literal, $item:literal, $title:literal, $blurb:literal) => {
        Example {
            slug: $slug,
            title: $title,
            blurb: $blurb,
            source: include_str!(concat!("../../../core/analyses/", $file, ".lat")),
            program: Some((&LANGUAGE, include_str!(concat!("../../../public/programs/", $file, ".while")))),
            run: Some(concat!("analyse ", $item)),
        }
    };
}

static EXAMPLES: [Example; 9] = [
    analysis!(
        "live-variables",
        "live-variables",
        "live_variables",
        "Live variables",
        "Which variables may be read later."
    ),
    analysis!(
        "reaching-definitions",
        "reaching-definitions",
        "reaching_definitions",
        "Reaching definitions",
        "Which assignments may have given each value."
    ),
    analysis!(
        "available-expressions",
        "available-expressions",
        "available_expressions",
        "Available expressions",
        "What every path has computed already."
    ),
    analysis!(
        "very-busy-expressions",
        "very-busy-expressions",
        "very_busy_expressions",
        "Very busy expressions",
        "What every path is going to compute."
    ),
    analysis!(
        "constant-propagation",
        "constant-propagation",
        "constant_propagation",
        "Constant propagation",
        "Here the join over all paths knows more."
    ),
    analysis!("signs-analysis", "signs", "signs", "Signs of variables", "Negative, zero or positive, through a loop."),
    analysis!(
        "sign-sets",
        "sign-sets",
        "sign_sets",
        "Sets of signs",
        "Signs that learn from tests, and prove assertions."
    ),
    analysis!("parity", "parity", "parity", "Parity", "Even or odd, through a loop."),
    analysis!("intervals", "intervals", "intervals", "Intervals", "Bounds, by widening and narrowing."),
];
