//! The core, tested through its public API. One binary, so that it links once.

mod algorithms;
mod cases;
mod census;
mod claims;
mod dataflow;
mod derivations;
mod docs;
mod editor;
mod errors;
mod exact;
mod explanations;
mod exports;
mod false_tests;
mod functions;
mod fuzz_seeds;
mod galois;
mod iteration;
mod language;
mod layers;
mod lazy;
mod lessons;
mod limits;
mod links;
mod numbers;
mod numbers_soundness;
mod random;
mod released_api;
mod rule_systems;
mod soundness;
mod spellings;
mod verdicts;
mod views;

use warren_core::report::{Answer, ParamReport};
use warren_core::run::{Exhibit, Run, Table};
use warren_core::{Diagnostic, Property, Question, Report, Spec};

/// The report on a spec that must be well formed.
fn check(source: &str) -> Report {
    let report = Spec::new(source).report();
    assert!(!report.has_errors(), "{source}\n{:#?}", report.diagnostics);
    report
}

/// The parameter at a path such as `f.x`.
fn param<'a>(report: &'a Report, path: &str) -> &'a ParamReport {
    let (function, param) = path.split_once('.').unwrap();
    let function = report.functions.iter().find(|it| it.name == function).unwrap_or_else(|| panic!("no {path}"));
    function.params.iter().find(|it| it.name == param).unwrap_or_else(|| panic!("no {path}"))
}

fn question(path: &str, property: Property) -> Question {
    let (function, param) = path.split_once('.').unwrap();
    Question { function: function.to_owned(), param: param.to_owned(), property }
}

/// Every verdict of a report.
fn answers(report: &Report) -> Vec<(Question, &Answer)> {
    let mut all = Vec::new();
    for function in &report.functions {
        for param in &function.params {
            let path = format!("{}.{}", function.name, param.name);
            all.push((question(&path, Property::Monotonicity), &param.monotonicity.answer));
            all.extend(param.extensionality.iter().map(|it| (question(&path, Property::Extensionality), &it.answer)));
        }
    }
    all
}

/// The text of each file in a folder, by name.
fn files_in(folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut names: Vec<_> = entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
        .iter()
        .filter(|it| [".md", ".lat", ".while", ".lazy"].iter().any(|ending| it.ends_with(ending)))
        .map(|name| read(&format!("{folder}/{name}")))
        .collect()
}

fn case(file: &str) -> String {
    read(&format!("tests/cases/{file}"))
}

#[expect(clippy::disallowed_methods, reason = "the core reads no files, but its tests do")]
fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn table<'a>(run: &'a Run, title: &str) -> &'a Table {
    let tables = run.exhibits.iter().filter_map(|it| if let Exhibit::Table(table) = it { Some(table) } else { None });
    tables.into_iter().find(|it| it.title == title).unwrap_or_else(|| panic!("no {title} in {run:#?}"))
}

/// A column of a table, at the end of the run.
fn column(table: &Table, column: usize) -> Vec<&str> {
    table.rows.iter().map(|row| row.cells[column].at(usize::MAX).1).collect()
}

/// A text, and what is said to be wrong with it.
fn shown(text: &str, problems: &[Diagnostic]) -> String {
    assert!(!problems.is_empty(), "{text}");
    let each = problems.iter().map(|it| {
        let place: String = text[it.span.range()].chars().take(30).collect();
        format!("  {}:{} `{place}`: {}\n    {}\n", it.line, it.column, it.message, it.hint)
    });
    format!("{}\n{}\n", text.chars().take(110).collect::<String>(), each.collect::<String>())
}

/// As much stack as wasm has by default.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}
