//! Reports as text for a terminal. Colour is stripped on the way out where it is not wanted.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use warren_core::explain::Fix;
use warren_core::report::{Answer, AssertionReport, FunctionReport, Status};
use warren_core::{Budget, Diagnostic, Property, Report, Severity, Span};

use crate::input::Input;

pub const BOLD: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

pub fn json(report: &Report) -> String {
    serde_json::to_string_pretty(report).expect("a report is plain data") + "\n"
}

/// Snippets break lines only at LF. A lone CR becomes one, which moves no span.
fn with_line_feeds(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

/// The lines at fault, if there are any and they are not huge. Drawing takes time for all the text it is given.
fn snippet<'a>(input: &'a Input, problem: &Diagnostic) -> Option<Snippet<'a, Annotation<'a>>> {
    const MAX_BYTES: usize = 20_000;
    let (text, place) = (&input.text, problem.span.range());
    let in_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let start = place.start - text.as_bytes()[..place.start].iter().rev().take(MAX_BYTES).take_while(in_line).count();
    let end = place.end + text.as_bytes()[place.end..].iter().take(MAX_BYTES).take_while(in_line).count();
    let annotation = AnnotationKind::Primary.span(place.start - start..place.end - start);
    (place.end > 0 && end - start < MAX_BYTES).then(|| {
        let lines = with_line_feeds(&text[start..end]);
        Snippet::source(lines).line_start(problem.line).path(&input.name).annotation(annotation)
    })
}

pub fn diagnostics(problems: &[Diagnostic], input: Option<&Input>) -> String {
    let render = |problem: &Diagnostic| {
        let level = if problem.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&problem.message));
        if let Some(snippet) = input.and_then(|input| snippet(input, problem)) {
            group = group.element(snippet);
        } else if problem.span.start > 0 || problem.span.end > 0 {
            group = group.element(Level::NOTE.message(format!("at line {}, column {}", problem.line, problem.column)));
        }
        Renderer::styled().render(&[group.element(Level::HELP.message(&problem.hint))]) + "\n\n"
    };
    problems.iter().map(render).collect()
}

pub fn report(report: &Report) -> String {
    let lattices =
        report.lattices.iter().map(|it| format!("lattice {BOLD}{}{BOLD:#}: {}\n", it.name, it.summary)).collect();
    let assertions = report.assertions.iter().map(assertion).collect();
    let mut paragraphs: Vec<String> =
        [lattices].into_iter().chain(report.functions.iter().map(function)).chain([assertions]).collect();
    paragraphs.retain(|it| !it.is_empty());
    if paragraphs.is_empty() && !report.has_errors() {
        return "The spec is empty.\n".to_owned();
    }
    paragraphs.join("\n")
}

/// How to try harder, if that could decide more. Otherwise empty.
pub fn budget_hint(functions: &[FunctionReport], Budget(used): Budget) -> String {
    let wants_budget = functions.iter().flat_map(|function| &function.params).any(|param| {
        param.monotonicity.answer.wants_budget || param.extensionality.iter().any(|it| it.answer.wants_budget)
    });
    match used.checked_mul(10).filter(|_| wants_budget) {
        Some(larger) => format!("\nSome exact verdicts ran out of budget. Try `--budget {larger}`.\n"),
        None => String::new(),
    }
}

/// A sentence about a place in the source.
pub fn note(input: &Input, sentence: &str, span: Span) -> String {
    let place = Snippet::source(with_line_feeds(&input.text))
        .path(&input.name)
        .annotation(AnnotationKind::Primary.span(span.range()));
    Renderer::styled().render(&[Level::NOTE.with_name("lost").primary_title(sentence).element(place)])
}

pub fn patch(input: &Input, fix: &Fix) -> String {
    let patches = fix.edits.iter().map(|edit| Patch::new(edit.span.range(), &edit.text));
    let title = Level::HELP.with_name("fix").primary_title(format!("{}. {}", fix.title, fix.sentence));
    Renderer::styled()
        .render(&[title.element(Snippet::source(with_line_feeds(&input.text)).path(&input.name).patches(patches))])
}

pub fn title(property: Property) -> &'static str {
    match property {
        Property::Monotonicity => "Monotonicity",
        Property::Extensionality => "Extensionality",
    }
}

/// A definition's name and types.
pub fn heading(function: &FunctionReport) -> String {
    let effects = function.effects.iter().map(|it| format!("  {}\n    {FAINT}{}{FAINT:#}\n", it.sentence, it.type_));
    format!("def {BOLD}{}{BOLD:#}: {}\n{}", function.name, function.type_, effects.collect::<String>())
}

fn function(function: &FunctionReport) -> String {
    let mut text = heading(function);
    text.extend(function.fixed.iter().map(|it| format!("  {}\n", it.sentence)));
    for param in &function.params {
        text += &answer(&param.monotonicity.answer);
        text.extend(param.extensionality.iter().map(|it| answer(&it.answer)));
        text.extend(param.termination.iter().map(|it| format!("    {}\n", it.sentence)));
    }
    if let Some(inputs) =
        function.never_returns.as_ref().filter(|_| function.params.iter().all(|it| it.termination.is_none()))
    {
        let call: Vec<&str> = [&function.name].into_iter().chain(inputs.values()).map(String::as_str).collect();
        text += &format!("    `{}` never returns.\n", call.join(" "));
    }
    text
}

pub fn answer(answer: &Answer) -> String {
    let holds = match answer.status {
        Status::Proved | Status::ProvedByExtension | Status::True => Some(true),
        Status::False => Some(false),
        Status::Undecided => None,
    };
    let actual = answer.actual.map_or("undecided".to_owned(), |token| token.to_string());
    let tokens = format!("paper {}, extended {}, actual {actual}", answer.paper, answer.extended);
    format!("  {} {} {FAINT}[{tokens}]{FAINT:#}\n", mark(holds), answer.sentence)
}

fn assertion(assertion: &AssertionReport) -> String {
    let outcome = match assertion.holds {
        Some(true) => "holds.".to_owned(),
        Some(false) => format!("fails. {}", assertion.sentence),
        None => format!("is undecided. {}", assertion.sentence),
    };
    format!("{} line {}: `{}` {outcome}\n", mark(assertion.holds), assertion.line, assertion.text)
}

pub fn mark(holds: Option<bool>) -> String {
    let (symbol, colour) = match holds {
        Some(true) => ('✓', AnsiColor::Green),
        Some(false) => ('✗', AnsiColor::Red),
        None => ('?', AnsiColor::Yellow),
    };
    let style = colour.on_default().bold();
    format!("{style}{symbol}{style:#}")
}
