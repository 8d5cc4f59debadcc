//! Why an asserted test is false: the comparisons that decide it, with their values.

use warren_lattice::Way;
use warren_text::diagnostic::count;

use super::sides;
use crate::eval::{Machine, Outcome};
use crate::program::{Program, Relation, TermId, TermKind};

const MAX_NAMED: usize = 3;

/// `None` if the budget runs out.
#[inline(never)] // An entry in web/split/parts.js.
pub(super) fn explain(program: &Program, machine: &mut Machine, test: TermId) -> Option<String> {
    let deciding = deciding(program, machine, test)?;
    let named = deciding.iter().take(MAX_NAMED);
    let mut sentences =
        Vec::from_iter(named.map(|&(part, truth)| sentence(program, machine, part, truth, part == test)));
    let more = deciding.len() - sentences.len();
    sentences.extend((more > 0).then(|| format!("That leaves out {}.", count(more, "more comparison"))));
    Some(sentences.join(" "))
}

enum Task {
    Enter(TermId),
    Negate,
    /// The left side of an `and` or an `or` has its outcome, and its reasons start at this index.
    AfterLeft(Way, TermId, usize),
    /// The right side has too. The left side's reasons lie between these indices.
    AfterRight(Way, usize, usize),
}

/// Comparisons whose outcomes together fix that of the test. Only those that the test itself evaluates are evaluated,
/// and without recursion, since a chain of `and` can be of any length.
fn deciding(program: &Program, machine: &mut Machine, test: TermId) -> Option<Vec<(TermId, bool)>> {
    let (mut tasks, mut reasons, mut truth) = (vec![Task::Enter(test)], Vec::new(), false);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Enter(term) => match *program.kind(term) {
                TermKind::Not(inner) => tasks.extend([Task::Negate, Task::Enter(inner)]),
                TermKind::Connect(way, left, right) => {
                    tasks.extend([Task::AfterLeft(way, right, reasons.len()), Task::Enter(left)]);
                }
                _ => {
                    truth = machine.evaluate(term, &|_| None).ok()? == Outcome::Truth(true);
                    reasons.push((term, truth));
                }
            },
            Task::Negate => truth = !truth,
            // One true side decides an `or`, and one false side an `and`.
            Task::AfterLeft(way, right, start) if truth != (way == Way::Up) => {
                tasks.extend([Task::AfterRight(way, start, reasons.len()), Task::Enter(right)]);
            }
            Task::AfterRight(way, start, end) if truth == (way == Way::Up) => drop(reasons.drain(start..end)),
            Task::AfterLeft(..) | Task::AfterRight(..) => {}
        }
    }
    Some(reasons)
}

fn sentence(program: &Program, machine: &mut Machine, part: TermId, truth: bool, is_whole: bool) -> String {
    let sides = sides::evaluate(program, machine, part);
    let is_literal = |side: TermId| {
        program
            .subtree(side)
            .all(|it| matches!(program.kind(it), TermKind::Const(_) | TermKind::Parts { .. } | TermKind::Lift(_)))
    };
    let are_unequal = matches!(
        (program.kind(part), truth),
        (TermKind::Compare(Relation::Equal, ..), false) | (TermKind::Compare(Relation::Unequal, ..), true)
    );
    if let [left, right] = &sides[..]
        && are_unequal
        && is_literal(left.0) != is_literal(right.0)
    {
        let ((call, found), (_, wanted)) = if is_literal(right.0) { (left, right) } else { (right, left) };
        return format!("`{}` is `{found}`, not `{wanted}`.", program.show(*call));
    }
    match sides::describe(program, &sides) {
        values if values.is_empty() => format!("`{}` is {truth}.", program.show(part)),
        values if is_whole => values + ".",
        values => format!("`{}` is {truth}: {values}.", program.show(part)),
    }
}
