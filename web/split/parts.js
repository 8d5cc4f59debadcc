// The parts of each binary that are fetched only when needed.
//
// A part begins at its entries, which are Rust functions marked `#[inline(never)]`. It holds the code and data that they
// reach, but for what is in the binary's base or in the parts that it comes after. It also gets copies of the base's
// functions that it calls, if they have at most `copies` lines in Binaryen's text.

/** @typedef {{ name: string, entries: string[], after?: string[], copies?: number }} Part */

/** @type {(module: string, ...names: string[]) => string[]} */
const inModule = (module, ...names) => names.map((name) => `${module}::${name}`);

/** It comes with a large table, and only hints and completions use it. */
const LOWER_CASE = "alloc::to_lowercase";

/** @type {Record<string, Part[]>} */
export const PARTS = {
  page: [
    { name: "verdict", entries: ["page::views::panes::of_verdict"] },
    { name: "run", entries: ["page::views::panes::of_run"] },
    { name: "lessons", entries: ["warren_web::lessons::stock", "page::views::lesson::marked_lesson"] },
    {
      name: "tools",
      after: ["lessons"],
      entries: [
        ...inModule("page::views", "header::controls", "header::new_release", "authoring::authoring"),
        ...inModule("page::views", "program::options", "splitter::movable", "run::exports::export"),
        ...inModule("warren_web", "links::to_fragment", "assist::offer"),
        "page::language::read_hover",
        "page::views::tooltip::tooltip",
        LOWER_CASE,
      ],
    },
    { name: "help", entries: ["page::views::help::dialog::dialog"], after: ["lessons", "tools"] },
  ],
  worker: [
    { name: "spec", entries: inModule("warren_web::service::verdicts", "read", "decide", "survey"), copies: 150 },
    { name: "sat", entries: ["warren_spec::exact::search::Search::solve_at"], after: ["spec"] },
    { name: "samples", entries: ["warren_spec::exact::trial::try_samples"], after: ["spec"] },
    { name: "admission", entries: ["warren_spec::admission::refusals"], after: ["spec"] },
    { name: "reasons", entries: ["warren_spec::report::false_test::explain"], after: ["spec"] },
    { name: "accents", entries: ["warren_text::spelling::decomposed"] },
    { name: "case", entries: [LOWER_CASE] },
    { name: "while", entries: ["warren_core::spec::analysed::Analysed::read"], after: ["spec"] },
    { name: "blocks", entries: ["warren_core::blocks::Blocks::read"], after: ["spec"] },
    { name: "claims", entries: ["warren_core::spec::runs::judge"], after: ["spec", "blocks"] },
    { name: "diagrams", entries: ["warren_web::service::draw"], after: ["spec"] },
    { name: "explanations", entries: ["warren_web::service::explanations::answer"], after: ["spec"] },
    { name: "runs", entries: ["warren_web::service::runs::of_spec"], after: ["spec", "blocks", "claims", "diagrams"] },
    { name: "marking", entries: ["warren_web::service::mark"], after: ["spec"] },
    { name: "lazy", entries: inModule("warren_web::languages::lazy", "check", "run") },
  ],
};
