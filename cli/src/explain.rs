//! `warren explain` as text: for each verdict on one definition, why it is so, and its derivation.

use warren_core::derivation::{Blame, Card, Derivation, RuleSet, Step};
use warren_core::explain::{Evaluations, Fix};
use warren_core::report::{Answer, FunctionReport};
use warren_core::{Property, Question, Spec};

use crate::input::Input;
use crate::render::{self, BOLD, FAINT};

/// Of every parameter, or just of `only`.
pub fn function(input: &Input, spec: &Spec, function: &FunctionReport, only: Option<&str>, rules: RuleSet) -> String {
    let mut text = render::heading(function);
    for param in function.params.iter().filter(|it| only.is_none_or(|name| it.name == name)) {
        let question = |property| Question { function: function.name.clone(), param: param.name.clone(), property };
        text += &verdict(input, spec, &question(Property::Monotonicity), &param.monotonicity.answer, rules);
        text.extend(
            param
                .extensionality
                .iter()
                .map(|it| verdict(input, spec, &question(Property::Extensionality), &it.answer, rules)),
        );
        text.extend(param.termination.iter().map(|it| format!("\n{}\n", it.sentence)));
    }
    text
}

fn verdict(input: &Input, spec: &Spec, question: &Question, answer: &Answer, rules: RuleSet) -> String {
    let mut text = format!(
        "\n{BOLD}{} in `{}`{BOLD:#}\n{}",
        render::title(question.property),
        question.param,
        render::answer(answer)
    );
    let (explanation, derivation) = (spec.explanation(question), spec.derivation(question, rules));
    text.extend(explanation.iter().filter(|it| !it.reason.is_empty()).map(|it| format!("    {}\n", it.reason)));
    // Where an extension proves it, what is left to explain is why the paper's rules do not.
    let rejected =
        derivation.clone().filter(|it| !it.blames.is_empty()).or_else(|| spec.derivation(question, RuleSet::Paper));
    text.extend(rejected.iter().flat_map(|it| &it.blames).map(|it| blame(input, it)));
    if let Some(explanation) = explanation {
        text.extend(explanation.evaluations.iter().map(evaluations));
        text.extend(explanation.fixes.iter().map(|it| fix(input, it)));
    }
    text + &derivation.as_ref().map_or("\n  The rules ran out of steps, so there is no derivation.\n".to_owned(), steps)
}

fn blame(input: &Input, blame: &Blame) -> String {
    format!("\n{}", indented(&render::note(input, &blame.sentence, blame.span)))
}

fn evaluations(evaluations: &Evaluations) -> String {
    let heading: Vec<String> = [String::new()].into_iter().chain(evaluations.calls.iter().cloned()).collect();
    let rows = evaluations.rows.iter().map(|row| {
        let term = format!("{} {}", if row.parts { '▶' } else { ' ' }, row.term);
        [term].into_iter().chain(row.cells.iter().map(|cell| cell.replace('`', ""))).collect()
    });
    let omitted = (evaluations.omitted > 0).then(|| vec![format!("  … {} earlier", evaluations.omitted)]);
    let table: Vec<Vec<String>> = [heading].into_iter().chain(omitted).chain(rows).collect();
    let width =
        |column: usize| table.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells: Vec<String> =
            row.iter().enumerate().map(|(column, cell)| format!("{cell:0$}", width(column))).collect();
        format!("  {}\n", cells.join("   ").trim_end())
    };
    format!("\n  {}\n{}", evaluations.sentence, table.iter().map(line).collect::<String>())
}

pub fn fix(input: &Input, fix: &Fix) -> String {
    let changes: String =
        fix.changes.iter().map(|it| format!("    {}: {} becomes {}\n", it.call, it.before, it.after)).collect();
    format!("\n{}{changes}", indented(&render::patch(input, fix)))
}

/// The steps of a derivation in any rule system, with its blame and the cards that it carries.
pub fn exhibited(derivation: &Derivation) -> String {
    let blames: String = derivation.blames.iter().map(|it| format!("  {}\n", it.sentence)).collect();
    let cards: String = derivation.cards.iter().map(card).collect();
    let heading = if cards.is_empty() { "" } else { "\n  Rules:\n" };
    format!("{blames}{}{heading}{cards}", numbered_steps(derivation))
}

fn card(card: &Card) -> String {
    let premises = card.premises.join("    ");
    let bar = "─".repeat(premises.chars().count().max(card.conclusion.chars().count()));
    let schema = [premises, format!("{bar} {BOLD}{}{BOLD:#}", card.rule), card.conclusion.clone()];
    let notes = [&card.sentence, &card.origin].into_iter().chain(&card.repairs).filter(|it| !it.is_empty());
    let lines = schema.into_iter().filter(|it| !it.is_empty()).chain(notes.map(|it| format!("{FAINT}{it}{FAINT:#}")));
    format!("\n{}", lines.map(|line| format!("    {line}\n")).collect::<String>())
}

fn steps(derivation: &Derivation) -> String {
    format!("\n  Derivation:\n{}", numbered_steps(derivation))
}

fn numbered_steps(derivation: &Derivation) -> String {
    let note = derivation.note.iter().map(|note| format!("  {note}\n")).collect::<String>();
    note + &derivation.steps.iter().enumerate().map(|(index, it)| step(index + 1, it)).collect::<String>()
}

fn step(number: usize, step: &Step) -> String {
    let premises: Vec<String> = step.premises.iter().map(|it| (it + 1).to_string()).collect();
    let from = if premises.is_empty() { String::new() } else { format!(" from {}", premises.join(", ")) };
    let (extension, lost) =
        (if step.extension { ", an extension," } else { "" }, if step.loses { ": lost here" } else { "" });

    let mut details = Vec::from_iter((!step.sentence.is_empty()).then(|| step.sentence.clone()));
    details.extend(step.lookups.iter().map(|it| format!("for {}: {}", it.variable, it.text)));
    for condition in &step.conditions {
        details.push(format!(
            "{} {}. {}",
            condition.name(),
            if condition.holds { "holds" } else { "fails" },
            condition.text
        ));
        for it in &condition.comparisons {
            let relation = if it.holds { '⊑' } else { '⋢' };
            details.push(format!(
                "  {} ({}) {relation} {} ({})",
                it.below.value, it.below.origin, it.above.value, it.above.origin
            ));
        }
        details.extend((condition.omitted > 0).then(|| format!("  and {} more that hold", condition.omitted)));
    }
    let details: String = details.iter().map(|line| format!("        {FAINT}{line}{FAINT:#}\n")).collect();
    format!("  {number:>4}. {}   ({BOLD}{}{BOLD:#}{extension}{from}{lost})\n{details}", step.judgment(), step.rule)
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}
