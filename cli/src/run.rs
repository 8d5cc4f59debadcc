//! Any run, as text, as JSON, or as a file of one exhibit.

use clap::Args;
use serde_json::{Value, json};
use warren_core::run::{Assertion, Drawing, Ending, Exhibit, Kind, Plot, Request, Run, Table};
use warren_core::{Diagnostic, Severity, Spec};

use crate::commands::{Outcome, Output, refusing, with_spec};
use crate::exhibit::Export;
use crate::input::{Loaded, Unloaded, program_warnings};
use crate::render::{BOLD, FAINT, mark};
use crate::{explain, progress};

/// How to print a run.
#[derive(Args)]
pub struct Format {
    /// List every step too
    #[arg(long)]
    pub steps: bool,
    /// Print one JSON object, on bad input too
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    export: Export,
}

/// Runs what `request` picks in a spec.
pub fn command(
    loaded: Result<Loaded, Unloaded>,
    format: Format,
    request: impl FnOnce(&Spec) -> Result<Request, Diagnostic>,
) -> Output {
    let run = |spec: &Spec| spec.run(&request(spec)?);
    if format.json {
        return as_json(loaded, |spec| run(spec).map(|run| with_outcome(&run)));
    }
    with_spec(loaded, |Loaded { spec, .. }| match run(spec) {
        Ok(run) => printed(&run, format),
        Err(problem) => refusing(&[problem], None),
    })
}

pub fn printed(run: &Run, format: Format) -> Output {
    let outcome = outcome(run.ending, &run.assertions);
    match format.export.document(run) {
        None => Output { out: text(run, format.steps), err: String::new(), outcome },
        Some(Ok(out)) => {
            // The file does not say that its values are no solution.
            let doubt = run.summary.first().filter(|_| run.ending != Ending::Done);
            Output { out, err: doubt.map(|it| format!("{it}\n")).unwrap_or_default(), outcome }
        }
        Some(Err(problem)) => refusing(&[problem], None),
    }
}

/// The item of this name or, without a name, the only one of its kind.
pub fn named_or_only(spec: &Spec, kind: Kind, name: Option<String>) -> Result<Request, Diagnostic> {
    let mut offered: Vec<Request> = spec.runs().into_iter().map(|it| it.request).filter(|it| it.kind == kind).collect();
    let word = match kind {
        Kind::Analyse => "analysis",
        Kind::Solve => "system",
        _ => "galois",
    };
    match (name, offered.len()) {
        (Some(name), _) => Ok(Request::new(kind, name)),
        (None, 1) => Ok(offered.remove(0)),
        (None, 0) => {
            Err(Diagnostic::about_input(format!("the spec has no well-formed `{word}` item"), "add one, or mend it"))
        }
        (None, _) => {
            let names: Vec<&str> = offered.iter().map(|it| it.name.as_str()).collect();
            let hint = format!("name one of {}", names.join(", "));
            Err(Diagnostic::about_input(format!("the spec has several `{word}` items"), hint))
        }
    }
}

pub fn with_settings<'a>(request: Request, settings: impl IntoIterator<Item = (&'a str, Option<String>)>) -> Request {
    let given = settings.into_iter().filter_map(|(key, value)| Some((key, value?)));
    given.fold(request, |request, (key, value)| request.with(key, value))
}

pub fn as_json(
    loaded: Result<Loaded, Unloaded>,
    work: impl FnOnce(&Spec) -> Result<(Value, Outcome), Diagnostic>,
) -> Output {
    match loaded {
        Ok(Loaded { spec, .. }) => {
            json(progress::during(|| work(&spec)), spec.diagnostics().to_vec(), &program_warnings(&spec))
        }
        Err(Unloaded(problems, None)) => json(Ok((json!({}), Outcome::BadInput)), problems, &[]),
        Err(Unloaded(problems, Some(_))) => json(Ok((json!({}), Outcome::BadInput)), Vec::new(), &problems),
    }
}

/// The keys of an object, or the reason why there is none, with `format` and `diagnostics`.
pub fn json(
    result: Result<(Value, Outcome), Diagnostic>,
    mut problems: Vec<Diagnostic>,
    in_program: &[Diagnostic],
) -> Output {
    let (mut object, outcome) = result.unwrap_or_else(|problem| {
        problems.push(problem);
        (json!({}), Outcome::BadInput)
    });
    let placed = in_program.iter().map(|it| {
        let mut problem = json!(it);
        problem["in"] = json!("program");
        problem
    });
    (object["format"], object["diagnostics"]) = (json!(1), problems.iter().map(|it| json!(it)).chain(placed).collect());
    let is_bad = problems.iter().any(|it| it.severity == Severity::Error);
    Output {
        out: format!("{object:#}\n"),
        err: String::new(),
        outcome: if is_bad { Outcome::BadInput } else { outcome },
    }
}

pub fn outcome(ending: Ending, assertions: &[Assertion]) -> Outcome {
    let is_good = ending == Ending::Done && assertions.iter().all(|it| it.holds == Some(true));
    if is_good { Outcome::Success } else { Outcome::Failure }
}

pub fn with_outcome(run: &Run) -> (Value, Outcome) {
    (json!(run), outcome(run.ending, &run.assertions))
}

/// The setting `widen`, from the flags `--widen` and `--thresholds`.
pub fn widening(widen: Option<String>, thresholds: Option<&String>) -> Result<Option<String>, Diagnostic> {
    match (widen.as_deref(), thresholds) {
        (None | Some("standard" | "thresholds"), Some(_)) => Ok(Some("thresholds".to_owned())),
        (Some(other), Some(_)) => {
            let message = format!("`--thresholds` does not go with `--widen {other}`");
            Err(Diagnostic::about_input(message, "only the standard widening takes thresholds"))
        }
        (_, None) => Ok(widen),
    }
}

/// The checks, the exhibits as they stand at the end, and the summary.
fn text(run: &Run, with_steps: bool) -> String {
    let choices = run.controls.iter().map(|control| {
        let chosen = control.options.iter().find(|(value, _)| *value == control.chosen);
        format!("  {FAINT}{}: {}{FAINT:#}\n", control.label, chosen.map_or(&control.chosen, |(_, label)| label))
    });
    let mut paragraphs = vec![heading(&run.title) + &choices.collect::<String>()];
    paragraphs.push(run.checks.iter().map(|it| format!("{} {}\n", mark(it.holds), it.sentence)).collect());
    if with_steps && !run.steps.is_empty() {
        let steps = run.steps.iter().zip(1..).map(|(step, number): (_, usize)| {
            let state = step.state.iter().map(|(label, code)| format!("       {FAINT}{label}: {code}{FAINT:#}\n"));
            format!("{number:>5}. {}\n{}", step.sentence, state.collect::<String>())
        });
        paragraphs.push(heading("Steps") + &steps.collect::<String>());
    }
    paragraphs.extend(run.exhibits.iter().map(|exhibit| match exhibit {
        Exhibit::Table(it) => table(it),
        Exhibit::Drawing(it) => drawing(it),
        Exhibit::Plot(it) => plot(it),
        Exhibit::Derivation(it) => heading(&it.title) + &explain::exhibited(&it.derivation),
        _ => String::new(),
    }));
    let force = (run.ending == Ending::Refused).then_some("`--force` runs it anyway, under a budget.");
    paragraphs.push(run.summary.iter().map(String::as_str).chain(force).map(|it| format!("{it}\n")).collect());
    paragraphs.retain(|it| !it.is_empty());
    paragraphs.join("\n")
}

fn heading(title: &str) -> String {
    format!("{BOLD}{title}{BOLD:#}\n")
}

fn notes(notes: &[String]) -> String {
    notes.iter().map(|it| format!("  {FAINT}{it}{FAINT:#}\n")).collect()
}

/// Lines in columns. A marked one starts with `*`.
fn aligned(lines: &[(bool, Vec<&str>)]) -> String {
    // One long value must not pad every other line.
    const MAX_PADDED: usize = 60;
    let width = |column: usize| {
        let lengths = lines.iter().filter_map(|(_, cells)| cells.get(column)).map(|it| it.chars().count());
        lengths.max().unwrap_or(0).min(MAX_PADDED)
    };
    let widths: Vec<usize> = (0..lines.first().map_or(0, |(_, cells)| cells.len())).map(width).collect();
    let line = |(is_marked, cells): &(bool, Vec<&str>)| {
        let cells: String = cells.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  ")).collect();
        format!("{} {}\n", if *is_marked { '*' } else { ' ' }, cells.trim_end())
    };
    lines.iter().map(line).collect()
}

fn table(table: &Table) -> String {
    let mut lines = vec![(false, table.columns.iter().map(String::as_str).collect())];
    lines
        .extend(table.rows.iter().map(|row| (row.is_marked, row.cells.iter().map(|it| it.at(usize::MAX).1).collect())));
    // A labelled program is indented with no-break spaces.
    heading(&table.title) + &aligned(&lines).replace('\u{a0}', " ") + &notes(&table.notes)
}

/// Each mark with the elements that have it. A drawing without marks says nothing in words.
fn drawing(Drawing { diagram, .. }: &Drawing) -> String {
    let mut text = String::new();
    for panel in &diagram.panels {
        let mut marks: Vec<(&str, Vec<&str>)> = Vec::new();
        for (node, mark) in panel.nodes.iter().flat_map(|node| node.marks.iter().map(move |mark| (node, mark))) {
            match marks.iter_mut().find(|(text, _)| *text == mark.text) {
                Some((_, values)) => values.push(&node.value),
                None => marks.push((&mark.text, vec![&node.value])),
            }
        }
        text.extend((!marks.is_empty()).then(|| heading(&panel.title)));
        text.extend(marks.iter().map(|(mark, values)| format!("  {mark}: `{}`\n", values.join("`, `"))));
    }
    if text.is_empty() { text } else { text + &notes(&diagram.notes) }
}

/// Each interval as a bar that lies on its side.
fn plot(plot: &Plot) -> String {
    const WIDTH: f32 = 40.0;
    let column = |height: f32| (height * WIDTH).round() as usize;
    let mut text = heading(&format!("Plot of {}", plot.title));
    for (name, bars) in &plot.series {
        text += &format!("  {name}\n");
        for bar in bars {
            let line = bar.ends.map_or(String::new(), |(low, high)| {
                let end =
                    |height: f32, infinite: &'static str| if height <= 0.0 || height >= 1.0 { infinite } else { "=" };
                let cell = |at| match at {
                    _ if at < column(low) => " ",
                    _ if at == column(low) => end(low, "<"),
                    _ if at == column(high) => end(high, ">"),
                    _ => "=",
                };
                (0..=column(high)).map(cell).collect()
            });
            text += &format!("    {line:width$}  {}\n", bar.text, width = column(1.0) + 1);
        }
    }
    text + &notes(&plot.notes)
}

#[cfg(test)]
mod tests {
    use warren_core::derivation::{Card, Condition, Notation, Step};
    use warren_core::run::ProofTree;

    use super::*;

    #[test]
    fn a_derivation_in_any_rule_system_is_printed_with_its_cards() {
        let step = |rule: &str, term: &str, premises| {
            let mut step = Step::default();
            (step.rule, step.term, step.premises) = (rule.to_owned(), term.to_owned(), premises);
            (step.context, step.notation) = (vec!["(C, ρ)".to_owned()], Some(Notation::new("⊨", "")));
            step
        };
        let (mut run, mut tree) = (Run::default(), ProofTree::default());
        let (mut card, mut condition) = (Card::default(), Condition::default());
        (card.rule, card.sentence) = ("op".to_owned(), "Both sides are checked.".to_owned());
        (card.premises, card.conclusion) = (vec!["⊨ a".to_owned(), "⊨ b".to_owned()], "⊨ a + b".to_owned());
        (condition.name, condition.text) = (Some("ρ(x) ⊆ C(1)".to_owned()), "`#4` is missing.".to_owned());
        tree.derivation.steps =
            vec![step("var", "x", vec![]), step("con", "1", vec![]), step("op", "x + 1", vec![0, 1])];
        (tree.derivation.steps[0].conditions, tree.derivation.cards) = (vec![condition], vec![card]);
        (run.title, tree.title) = ("0-CFA".to_owned(), "Acceptability".to_owned());
        run.exhibits.push(Exhibit::Derivation(tree));

        let printed = anstream::adapter::strip_str(&text(&run, false)).to_string();
        let expected = "\
0-CFA

Acceptability
     1. (C, ρ) ⊨ x   (var)
        ρ(x) ⊆ C(1) fails. `#4` is missing.
     2. (C, ρ) ⊨ 1   (con)
     3. (C, ρ) ⊨ x + 1   (op from 1, 2)

  Rules:

    ⊨ a    ⊨ b
    ────────── op
    ⊨ a + b
    Both sides are checked.
";
        assert_eq!(printed, expected);
    }
}
