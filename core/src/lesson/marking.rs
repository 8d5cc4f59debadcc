//! Marking an answer. The lesson's own copy of what is given and of the checks is what counts.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use warren_spec::report::AssertionReport;
use warren_spec::syntax::block::is_heading;
use warren_spec::syntax::items;
use warren_text::Severity;
use warren_text::lexer::{Kind, Lexeme, lex};

use super::Lesson;
use crate::Spec;

/// How an answer did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Marking {
    /// Whether the exercise is solved.
    pub passed: bool,
    /// The same in words, with the first thing that is wrong.
    pub sentence: String,
    /// The lesson's assertions, where they could be tried. Their places are not in the answer.
    pub checks: Vec<AssertionReport>,
}

impl Lesson {
    /// Marks a student's whole spec. Anything of the lesson's that they deleted is put back first.
    pub fn mark(&self, answer: &str) -> Marking {
        let failed = |sentence| Marking { passed: false, sentence, checks: Vec::new() };
        let own = format!("{}\n{}", self.given, self.checks);
        let (own_lexemes, answer_lexemes, starter_lexemes) = (lex(&own), lex(answer), lex(&self.starter));
        let (own_items, answer_items) = (items(&own_lexemes), items(&answer_lexemes));
        let text_of = |item: &[Lexeme<'_>]| format!("\n{}", &own[item[0].span.to(item[item.len() - 1].span).range()]);
        let mut text = answer.to_owned();
        for &item in own_items.iter().filter(|it| declared(it).is_some()) {
            match answer_items.iter().find(|it| declared(it) == declared(item)) {
                Some(theirs) if same_words(theirs, item) => {}
                Some(_) => {
                    return failed(format!(
                        "`{}` belongs to the lesson, and has been changed. Undo that, or delete it.",
                        item[1].text
                    ));
                }
                None => text += &text_of(item),
            }
        }
        // A new definition must not hide an element that the lesson speaks of.
        let expected: FxHashSet<_> =
            own_items.iter().chain(&items(&starter_lexemes)).filter_map(|it| declared(it)).collect();
        let is_mentioned = |name: &str| own_lexemes.iter().any(|it| it.text == name);
        if let Some((_, name)) =
            answer_items.iter().filter_map(|it| declared(it)).find(|it| !expected.contains(it) && is_mentioned(it.1))
        {
            return failed(format!("The lesson uses the name `{name}` already. Call yours something else."));
        }
        let checks_start = text.len();
        text.extend(own_items.iter().filter(|it| it[0].is("assert")).map(|it| text_of(it)));
        let report = Spec::with_program(&text, self.program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM)).report();
        if let Some(error) = report.diagnostics.iter().find(|it| it.severity == Severity::Error) {
            let place = if error.span.range().start < answer.len() {
                format!("Line {} has an error", error.line)
            } else {
                "The checks cannot be run".to_owned()
            };
            return failed(format!("{place}: {}.", error.message));
        }
        let checks: Vec<AssertionReport> =
            report.assertions.into_iter().filter(|it| it.span.range().start >= checks_start).collect();
        let sentence = match checks.iter().find(|it| it.holds != Some(true)) {
            Some(it) => format!(
                "Not yet: `{}` {}. {}",
                it.text,
                if it.holds.is_some() { "fails" } else { "is undecided" },
                it.sentence
            ),
            None if checks.is_empty() => return failed("This lesson has no assertion to check.".to_owned()),
            None => "Solved: every check holds.".to_owned(),
        };
        Marking { passed: checks.iter().all(|it| it.holds == Some(true)), sentence, checks }
    }
}

/// The word that starts a definition, a lattice or a block, and the name.
fn declared<'s>(item: &[Lexeme<'s>]) -> Option<(&'s str, &'s str)> {
    item.get(1)
        .filter(|_| item[0].is("def") || item[0].is("lattice") || is_heading(item, 0))
        .map(|name| (item[0].text, name.text))
}

/// The spelling of symbols, comments and layout aside.
fn same_words(a: &[Lexeme<'_>], b: &[Lexeme<'_>]) -> bool {
    let same = |(a, b): (&Lexeme<'_>, &Lexeme<'_>)| a.kind == b.kind && (a.kind != Kind::Name || a.text == b.text);
    a.len() == b.len() && a.iter().zip(b).all(same)
}
