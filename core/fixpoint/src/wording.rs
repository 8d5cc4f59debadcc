//! The sentences about solving: its steps, and how it ended.

use warren_solver::{Change, Evaluation, Failure, Order, Phase, Sides};
use warren_text::diagnostic::count;
use warren_text::fuel::Stop;
use warren_text::limits::{MAX_DIGITS, MAX_SOLUTION_BYTES};
use warren_view::run::Ending;

use crate::changes;
use crate::conclusion::Conclusion;
use crate::engine::Halt;
use crate::equations::Naming;
use crate::lattice::Lattice;

/// Why a run has no values to show.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    NotCertified,
    TooWide { unknowns: usize, width: u64 },
    TooLongToPrint,
}

impl Refusal {
    pub fn ending(self) -> Ending {
        if matches!(self, Refusal::NotCertified) { Ending::Refused } else { Ending::Undecided }
    }

    pub fn sentence(self) -> String {
        match self {
            Refusal::NotCertified => {
                "It is not certified to terminate, so it runs only on request, under a budget.".to_owned()
            }
            Refusal::TooWide { unknowns, width } => {
                format!("It is too large to solve: {unknowns} values of {width} components.")
            }
            Refusal::TooLongToPrint => format!("Its values take over {} MB to print.", MAX_SOLUTION_BYTES >> 20),
        }
    }
}

pub(crate) fn opening(is_staged: bool) -> &'static str {
    match is_staged {
        false => "Every value starts at ⊥, and everything waits to be evaluated.",
        true => "Every value starts at ⊥. Each loop is widened and narrowed before the next begins.",
    }
}

/// `sides` are the unknown's new values, and `transferred_before` is the second of the old ones. Of maps, only the
/// entries that change are given.
pub(crate) fn evaluation<L: Lattice>(
    lattice: &L,
    naming: &dyn Naming,
    evaluation: &Evaluation<L::Value>,
    sides: &Sides<L::Value>,
    transferred_before: &L::Value,
) -> String {
    let &Evaluation { unknown, ref old, ref found, change, .. } = evaluation;
    let quoted = |value, among: &[&L::Value]| format!("`{}`", lattice.show_among(value, among));
    let [subject, transferred] = [0, 1].map(|side| naming.subject(unknown, side));
    let (whole, new) = (|value| quoted(value, &[old, found, &sides[0]]), &sides[0]);
    let entries = changes::between(lattice, old, new, (change == Change::Widens).then_some(found));
    let mut sentence = match (change, entries) {
        (Change::Stays, _) if lattice.entries(new).is_some() => format!("{subject} stays as it is"),
        (Change::Stays, _) => format!("{subject} stays {}", whole(new)),
        (Change::Rises, Some(entries)) => format!("{subject} rises ({entries})"),
        (Change::Rises, None) => format!("{subject} rises to {}", whole(new)),
        (Change::Falls, Some(entries)) => format!("{subject} falls ({entries}), and is not above what it was"),
        (Change::Falls, None) => format!("{subject} falls to {}, which is not above what it was", whole(new)),
        (Change::Widens, Some(entries)) => format!("{subject} is widened ({entries})"),
        (Change::Widens, None) => format!("{subject} is given {}, and is widened to {}", whole(found), whole(new)),
        (Change::Narrows, Some(entries)) => format!("{subject} comes down ({entries})"),
        (Change::Narrows, None) => format!("{subject} comes down to {}", whole(new)),
    };
    if sides[1] != *transferred_before && transferred != subject {
        let outcome = if lattice.keys().is_some() && sides[1] == *new {
            "now equals it".to_owned()
        } else if let Some(entries) = changes::between(lattice, transferred_before, &sides[1], None) {
            format!("changes ({entries})")
        } else if let Some(entries) = changes::exceptions(lattice, new, &sides[1]) {
            format!("now equals it but for {entries}")
        } else {
            format!("becomes {}", quoted(&sides[1], &sides.each_ref()))
        };
        sentence += &format!(", and {transferred} {outcome}");
    }
    let first: String = sentence.drain(..1).collect();
    let opening =
        if evaluation.phase == Phase::Descending { format!("Narrowing: {first}") } else { first.to_uppercase() };
    format!("{opening}{sentence}.")
}

/// Such as "9 evaluations by FIFO".
pub(crate) fn work(evaluations: u64, order: Order) -> String {
    format!("{} by {}", count(evaluations as usize, "evaluation"), order.name())
}

pub(crate) fn conclusion(conclusion: Conclusion, work: &str, is_certified: bool) -> String {
    match conclusion {
        Conclusion::Least => format!("The least solution is reached in {work}."),
        Conclusion::AboveLeast => {
            format!("Solved in {work}. Widening was used, so the result may lie above the least solution.")
        }
        Conclusion::Solution => format!(
            "Solved in {work}{}: each value is at or above its right side, though perhaps not the least such.",
            if is_certified { "" } else { ", though it is not certified" }
        ),
        Conclusion::Rounded => format!("It settled after {work}, but not with exact numbers."),
        Conclusion::Unknown => format!(
            "It settled after {work}, but the widening once gave less than its arguments, so the result may be unsound."
        ),
    }
}

pub(crate) fn halt<L: Lattice>(
    lattice: &L,
    naming: &dyn Naming,
    halt: &Halt<L::Value>,
    work: &str,
) -> (Ending, String) {
    match halt {
        &Failure::Equations(unknown, Stop::NeverReturns) => {
            (Ending::Failed, format!("A call never returns while {} is evaluated.", naming.subject(unknown, 1)))
        }
        Failure::Equations(..) => (
            Ending::Undecided,
            format!("It had not settled when the budget ran out, after {work}. These values need not be a solution."),
        ),
        Failure::BadNarrowing(values) => {
            let [old, new, result] = values.each_ref().map(|it| lattice.show_among(it, &values.each_ref()));
            let sentence = format!(
                "Narrowing needs new ⊑ result ⊑ old, but from the old `{old}` and the new `{new}` came `{result}`."
            );
            (Ending::Failed, sentence)
        }
    }
}

/// `skipped` is the number of evaluations that have no step.
pub(crate) fn last_step(summary: &str, skipped: u64) -> String {
    if skipped > 0 { format!("{summary} The last {skipped} of them are not shown.") } else { summary.to_owned() }
}

pub(crate) fn first_fall(subject: &str) -> String {
    format!("Each new value replaces the old one here, and the first to fall was {subject}.")
}

pub(crate) fn rounding() -> String {
    format!(
        "A number grew past {MAX_DIGITS} digits and was rounded outward, so these values may not solve the exact equations."
    )
}
