//! The core's help for an editor, in the editor's terms: units of UTF-16, and lines.

use std::collections::BTreeMap;

use serde::Serialize;
use warren_core::editor::{Class, complete};
use warren_core::report::Status;
use warren_core::run::{Annotation, Assertion};
use warren_core::{Property, Report, Span};

use crate::listing::{Asserted, fixed_count, is_fault};
use crate::offsets::{Cursor, to_byte};

/// A coloured stretch.
#[derive(Debug, PartialEq, Serialize)]
pub struct Colour {
    from: u32,
    to: u32,
    class: Class,
}

/// The words offered at a place.
#[derive(Debug, Serialize)]
pub struct Offer {
    /// How much before the place each would replace.
    typed: u32,
    options: Vec<Word>,
}

#[derive(Debug, Serialize)]
struct Word {
    label: String,
    detail: String,
}

/// A sign in the gutter.
#[derive(Debug, Serialize)]
pub struct Mark {
    line: u32,
    class: &'static str,
    glyph: &'static str,
    title: String,
}

/// The state beside a line of a program.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Beside<'a> {
    line: usize,
    text: &'a str,
    is_new: bool,
}

/// A line gets the greatest of its verdicts' signs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Holds,
    Open,
    /// It fails, and nothing needs it.
    Harmless,
    Fault,
}

impl Sign {
    fn of(holds: Option<bool>) -> Sign {
        holds.map_or(Sign::Open, |it| if it { Sign::Holds } else { Sign::Fault })
    }
}

/// What stands beside the lines of a program at a step of its run.
pub fn states_at(annotations: &[Annotation], step: usize) -> Vec<Beside<'_>> {
    let all = annotations.iter().map(|it| (it.line, it.text.at(step)));
    all.map(|(line, (since, text))| Beside { line, text, is_new: step > 0 && since == step }).collect()
}

/// The colours of a text, in reading order.
pub fn colours(text: &str, highlight: fn(&str) -> Vec<(Span, Class)>) -> Vec<Colour> {
    let mut cursor = Cursor::new(text);
    let pieces = highlight(text).into_iter();
    pieces.map(|(span, class)| Colour { from: cursor.utf16(span.start), to: cursor.utf16(span.end), class }).collect()
}

/// The completions at an offset. Unless `asked`, a whole word or none gets none, so that Enter still ends a line.
#[inline(never)] // An entry in web/split/parts.js.
pub fn offer(text: &str, offset: u32, asked: bool) -> Offer {
    let found = complete(text, to_byte(text, offset) as usize);
    let typed = &text[found.span.range()];
    let is_wanted = asked || !(typed.is_empty() || found.items.iter().any(|it| it.text == typed));
    let options = found.items.into_iter().filter(|_| is_wanted).map(|it| Word { label: it.text, detail: it.detail });
    Offer { typed: typed.encode_utf16().count() as u32, options: options.collect() }
}

/// A mark for each line on which a definition or an assertion starts. A definition's is of its monotonicity,
/// but for the facts that a transfer function takes.
pub fn marks(text: &str, report: &Report) -> Vec<Mark> {
    let mut verdicts = Vec::new();
    let asserted = Asserted::of(report);
    for function in &report.functions {
        for (place, param) in function.params.iter().enumerate().skip(fixed_count(function)) {
            let answer = &param.monotonicity.answer;
            let sign = match answer.status {
                Status::False if !is_fault(function, place, Property::Monotonicity, &asserted) => Sign::Harmless,
                status => Sign::of((status != Status::Undecided).then_some(status != Status::False)),
            };
            verdicts.push((
                function.span.start,
                sign,
                format!("{} in {}: {}", function.name, param.name, answer.headline),
            ));
        }
    }
    verdicts.extend(report.assertions.iter().map(|it| (it.span.start, Sign::of(it.holds), it.sentence.clone())));
    by_line(text, verdicts)
}

/// A mark for each line of a program that has an assertion.
pub fn assertion_marks(text: &str, assertions: &[Assertion]) -> Vec<Mark> {
    let title = |it: &Assertion| match &it.state {
        Some(state) => format!("{} The state there: {state}", it.sentence),
        None => it.sentence.clone(),
    };
    by_line(text, assertions.iter().map(|it| (it.span.start, Sign::of(it.holds), title(it))).collect())
}

/// One mark for all the verdicts of a line. Each comes with the byte at which it starts, and its words.
fn by_line(text: &str, verdicts: Vec<(u32, Sign, String)>) -> Vec<Mark> {
    let ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let mut lines: BTreeMap<usize, Vec<(Sign, String)>> = BTreeMap::new();
    for (byte, sign, title) in verdicts {
        lines.entry(ends.partition_point(|&end| end < byte as usize) + 1).or_default().push((sign, title));
    }
    let mark = |(line, verdicts): (usize, Vec<(Sign, String)>)| {
        let (class, glyph) = match verdicts.iter().map(|it| it.0).max() {
            Some(Sign::Fault) => ("no", "✗"),
            Some(Sign::Harmless) => ("quiet", "✗"),
            Some(Sign::Open) => ("open", "?"),
            Some(Sign::Holds) | None => ("yes", "✓"),
        };
        let title = verdicts.iter().map(|it| it.1.replace('`', "")).collect::<Vec<_>>().join("\n");
        Mark { line: line as u32, class, glyph, title }
    };
    lines.into_iter().map(mark).collect()
}

#[cfg(test)]
mod tests {
    use warren_core::Spec;

    use super::*;

    #[test]
    fn no_transfer_function_of_a_bundled_analysis_is_marked_for_its_facts() {
        for (name, text) in &warren_core::ANALYSES[..4] {
            let glyphs: Vec<_> = marks(text, &Spec::new(text).report()).iter().map(|it| it.glyph).collect();
            assert!(!glyphs.is_empty() && glyphs.iter().all(|&it| it == "✓"), "{name}: {glyphs:?}");
        }
    }
    use crate::gallery::EXAMPLES;

    #[test]
    fn colours_count_in_utf16() {
        let colour = |from, to, class| Colour { from, to, class };
        assert_eq!(
            colours("--𝔹\n⊥", warren_core::editor::highlight),
            [colour(0, 4, Class::Comment), colour(5, 6, Class::Constant)]
        );
    }

    #[test]
    fn a_whole_word_is_completed_only_on_request() {
        let count = |end: &str, asked| {
            let text = format!("lattice L = chain {{ low, lower }}\ndef f (x: L): L = {end}");
            offer(&text, text.len() as u32, asked).options.len()
        };
        assert_eq!([count("lo", false), count("low", false), count("low", true), count("", false)], [2, 0, 2, 0]);
    }

    #[test]
    fn each_definition_is_marked_on_its_line() {
        let text = EXAMPLES[0].source;
        let found: Vec<_> = marks(text, &Spec::new(text).report()).iter().map(|it| (it.line, it.glyph)).collect();
        assert_eq!(found, [(8, "✓"), (13, "✗")]);
    }
}
