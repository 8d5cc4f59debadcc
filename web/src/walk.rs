//! The algorithm as one row of steps: the constraints, their simplification, and then the rounds.

use std::ops::Range;

use warren_core::Span;
use warren_core::algorithm::{Algorithm, Line, Round};

/// What one step does.
#[derive(Clone, Copy)]
pub enum Move<'a> {
    /// It adds a constraint.
    Line(&'a Line),
    /// It fills a column of the iteration table.
    Round(&'a Round),
}

/// The steps of each of the three phases.
pub fn phases(algorithm: &Algorithm) -> [Range<usize>; 3] {
    let extracted = algorithm.constraints.lines.len();
    let lines = extracted + algorithm.simplification.lines.len();
    [0..extracted, extracted..lines, lines..lines + algorithm.rounds.len()]
}

/// The number of steps.
pub fn length(algorithm: &Algorithm) -> usize {
    phases(algorithm)[2].end
}

/// What a step does, if there is such a step.
pub fn move_at(algorithm: &Algorithm, step: usize) -> Option<Move<'_>> {
    let [_, simplification, rounds] = phases(algorithm);
    if step < simplification.start {
        Some(Move::Line(&algorithm.constraints.lines[step]))
    } else if step < rounds.start {
        Some(Move::Line(&algorithm.simplification.lines[step - simplification.start]))
    } else {
        algorithm.rounds.get(step - rounds.start).map(Move::Round)
    }
}

/// The source of a step: a line's term, or the outermost terms whose unknowns a round raises. In reading order.
pub fn sources(algorithm: &Algorithm, step: usize) -> Vec<Span> {
    let mut spans = match move_at(algorithm, step) {
        Some(Move::Line(line)) => vec![line.span],
        Some(Move::Round(round)) => round.changed.iter().map(|&row| algorithm.equations[row].span).collect(),
        None => Vec::new(),
    };
    spans.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
    spans.dedup_by(|inner, outer| inner.end <= outer.end);
    spans
}

/// The first line that goes back to the innermost term around a byte of the source.
pub fn line_at(algorithm: &Algorithm, byte: u32) -> Option<usize> {
    let lines = algorithm.constraints.lines.iter().enumerate();
    let around = lines.filter(|(_, line)| line.span.range().contains(&(byte as usize)));
    around.min_by_key(|(_, line)| line.span.range().len()).map(|(index, _)| index)
}

/// At most `size` steps of `phase`, as near to `step` as can be. They change seldom as `step` goes up, and include
/// the step before it, to compare with.
pub fn window(phase: Range<usize>, step: usize, size: usize) -> Range<usize> {
    let before = step.saturating_sub(phase.start + 1);
    let start = phase.start + (before - before % (size - 1)).min(phase.len().saturating_sub(size));
    start..phase.end.min(start + size)
}

#[cfg(test)]
mod tests {
    use warren_core::{Property, Question, Spec};

    use super::*;

    #[test]
    fn each_step_of_example_5_has_its_source() {
        let source = include_str!("../../public/examples/papers-extensionality.lat");
        let question = Question { function: "example5".into(), param: "y".into(), property: Property::Extensionality };
        let algorithm = Spec::new(source).algorithm(&question).unwrap();
        assert_eq!(phases(&algorithm), [0..9, 9..16, 16..21]);
        let lit = |step| sources(&algorithm, step).iter().map(|span| &source[span.range()]).collect::<Vec<_>>();
        assert_eq!(lit(5), ["y"]);
        assert_eq!(lit(19).len(), 1, "the terms that round 3 raises lie within each other");
        assert!(lit(20).is_empty() && move_at(&algorithm, 21).is_none());
        assert_eq!(line_at(&algorithm, sources(&algorithm, 5)[0].start), Some(5));
    }

    #[test]
    fn a_window_holds_the_step_and_the_one_before() {
        for step in 11..40 {
            let shown = window(10..40, step, 8);
            assert!(shown.len() == 8 && shown.contains(&step) && shown.contains(&(step - 1)), "{step}: {shown:?}");
        }
        assert_eq!([window(10..40, 0, 8), window(10..40, 99, 8), window(3..3, 5, 8)], [10..18, 32..40, 3..3]);
    }
}
