//! What Warren's own rules did, in words.

use warren_lattice::Way;
use warren_text::diagnostic::and_list;

use crate::program::{Program, Rewrite, TermId, TermKind};
use crate::rules::prover::{Guard, Justification};
use crate::rules::{extensionality, monotonicity};

/// POLY and DEAD.
pub(super) fn rewritten(program: &Program, term: TermId) -> String {
    let TermKind::Rewritten(rewrite, _) = *program.kind(term) else { unreachable!("POLY and DEAD are rewrites") };
    match rewrite {
        Rewrite::Copied => {
            format!("`{}` is bound to a known function, which is checked afresh for this use.", program.show(term))
        }
        Rewrite::OnlyBranch(true) => "The test is always true here, so the else-branch is dropped.".to_owned(),
        Rewrite::OnlyBranch(false) => "The test is always false here, so the then-branch is dropped.".to_owned(),
        Rewrite::OnlyRow(row) => format!("Only row {} can fit here, so the others are dropped.", row + 1),
    }
}

/// Why a term moves with a variable or, if that was shown `both_ways`, does not move at all.
pub(super) fn moves(program: &Program, refinement: &monotonicity::Refinement, both_ways: bool) -> String {
    let name = &program.var(refinement.var).name;
    let (side, word) = match refinement.way {
        _ if both_ways => ("equal to", "constant"),
        Way::Up => ("below", "monotone"),
        Way::Down => ("above", "antitone"),
    };
    let why = match refinement.justification {
        Justification::BranchesInOrder => {
            format!(
                "Where raising `{name}` leaves one branch for another, the first is {side} the second at the same values, given the test. That meets Φ"
            )
        }
        Justification::Cases | Justification::Guards(_) => {
            format!(
                "Whichever way its tests go before and after `{name}` is raised, they either contradict each other or put the earlier result {side} the later"
            )
        }
        Justification::Parts => {
            format!("Taken one component at a time, the result before `{name}` is raised is {side} the result after")
        }
        Justification::Order => {
            format!("By the laws of lattices, the result before `{name}` is raised is {side} the result after")
        }
    };
    format!("{why}, so this is {word} in `{name}`.")
}

/// Why a term compares with the tracked value.
pub(super) fn compares(
    program: &Program,
    term: TermId,
    tracked: &str,
    refinement: &extensionality::Refinement,
) -> String {
    let (text, anchor) = (program.show(term), &program.var(refinement.anchor).name);
    let side = if refinement.way == Way::Up { "above" } else { "below" };
    let why = match &refinement.justification {
        Justification::Guards(guards) => {
            format!("Here {}, so", and_list(guards.iter().rev().map(|&it| guard(program, it)).collect()))
        }
        Justification::Cases | Justification::BranchesInOrder => "Whichever way its tests go,".to_owned(),
        Justification::Parts => "Taken one component at a time,".to_owned(),
        Justification::Order => "By the laws of lattices,".to_owned(),
    };
    let onward = if anchor == tracked { String::new() } else { format!(", which is {side} `{tracked}`") };
    format!("{why} `{text}` is {side} `{anchor}`{onward}.")
}

fn guard(program: &Program, Guard { term, branch }: Guard) -> String {
    match *program.kind(term) {
        TermKind::If { test, .. } => format!("`{}` is {}", program.show(test), branch == 0),
        _ => format!("row {} is the first that fits", branch + 1),
    }
}
