//! The lazy language of strictness analysis.

use warren_core::Diagnostic;
use warren_core::editor::highlight_lazy;
use warren_core::lazy::Lazy;
use warren_core::run::{Kind, Offer, Request, Run};

use super::{Analyser, Language};
use crate::gallery::Example;

const KEY: &str = "lazy";
const RUNS: &[Kind] = &[Kind::Strictness, Kind::LazyFrontier];

/// For the worker.
pub const ANALYSER: Option<Analyser> = Some(Analyser { key: KEY, runs: RUNS, check, run });

/// For the page.
pub static LANGUAGE: Language = Language {
    key: KEY,
    title: "Lazy program",
    endings: &[".lazy"],
    sample: "-- One equation for each function.\nf x y = if x == 0 then y else f (x - 1) y\n",
    placeholder: "f x y = if x == 0 then y else 0",
    while_broken: "It is analysed again once it is mended.",
    highlight: highlight_lazy,
    runs: RUNS,
    kept_settings: &["interpretation"],
    run_alone: Some("strictness program"),
    of_link: |link| link.lazy.as_deref(),
    set_in_link: |link, text| link.lazy = text,
    heading: "Lazy programs",
    examples: &EXAMPLES,
};

#[inline(never)] // An entry in web/split/parts.js.
fn check(text: &str) -> (Vec<Offer>, Vec<Diagnostic>) {
    match Lazy::new(text) {
        Ok(program) => (program.runs(), Vec::new()),
        // A broken program offers what an empty one does, so that the run's pane stays.
        Err(error) => (Lazy::new("").map(|it| it.runs()).unwrap_or_default(), vec![error]),
    }
}

#[inline(never)] // An entry in web/split/parts.js.
fn run(text: &str, request: &Request) -> Result<Run, Diagnostic> {
    Lazy::new(text)?.run(request)
}

/// A program of `public/lazy`. After the blurb come the settings of its analysis.
macro_rules! lazy {
    ($file:literal, $title:literal, $blurb:literal $(, $setting:literal)*) => {
        Example {
            slug: concat!("lazy-", $file),
            title: $title,
            blurb: $blurb,
            source: "",
            program: Some((&LANGUAGE, include_str!(concat!("../../../public/lazy/", $file, ".lazy")))),
            run: Some(concat!("strictness program" $(, " ", $setting)*)),
        }
    };
}

static EXAMPLES: [Example; 4] = [
    lazy!("first-order", "Strictness", "Which arguments are sure to be needed, by three methods."),
    lazy!("higher-order", "Functions as arguments", "Strictness and constancy through a function parameter."),
    lazy!("lists", "Lazy lists", "The spine, the elements, or only the heads.", "interpretation=lists"),
    lazy!("fold", "Bounds for fold", "A lattice too large to solve exactly.", "interpretation=lists"),
];
