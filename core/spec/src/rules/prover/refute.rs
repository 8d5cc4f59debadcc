//! Showing that a test can never be true, by cases on the comparisons written in it.

use rustc_hash::FxHashMap;
use warren_lattice::Way;

use super::formula::{Formula, Formulas, Node};
use super::order::{Fact, contradict};

const MAX_CASES_DEEP: usize = 32;

/// Whether these tests are shown never to hold together. `false` only means that it was not shown.
pub(super) fn refute(formulas: &mut Formulas, tests: &[Formula]) -> bool {
    let all = formulas.connect(Way::Down, tests);
    refute_given(formulas, all, &mut Vec::new(), 0)
}

fn refute_given(formulas: &mut Formulas, test: Formula, facts: &mut Vec<Fact>, depth: usize) -> bool {
    let comparison = match formulas.node(test).clone() {
        Node::Truth(truth) => return !truth,
        _ if depth >= MAX_CASES_DEEP || !formulas.burn(1) => return false,
        Node::Connect(Way::Up, cases) => {
            return cases.iter().all(|&case| refute_given(formulas, case, facts, depth + 1));
        }
        // A comparison that stands alone has only one case worth trying.
        Node::Connect(Way::Down, all) => {
            all.iter().find_map(|&it| as_comparison(formulas, it)).or(formulas.open_test(test))
        }
        _ => formulas.open_test(test),
    };
    let Some(comparison) = comparison else { return false };
    [true, false].into_iter().all(|holds| {
        let truth = formulas.truth(holds);
        let rest = substitute(formulas, test, &mut FxHashMap::from_iter([(comparison, truth)]));
        let known = facts.len();
        if let Node::Leq(low, high) = *formulas.node(comparison) {
            facts.push(Fact { low, high, holds });
        }
        let closed = *formulas.node(rest) == Node::Truth(false)
            || contradict(formulas, facts)
            || refute_given(formulas, rest, facts, depth + 1);
        facts.truncate(known);
        closed
    })
}

fn as_comparison(formulas: &Formulas, test: Formula) -> Option<Formula> {
    let plain = if let Node::Not(inner) = *formulas.node(test) { inner } else { test };
    formulas.open_test(plain).filter(|&open| open == plain)
}

/// `done` memoises the results, and starts out with the substitution to make.
fn substitute(formulas: &mut Formulas, formula: Formula, done: &mut FxHashMap<Formula, Formula>) -> Formula {
    if let Some(&known) = done.get(&formula) {
        return known;
    }
    if formulas.open_test(formula).is_none() || !formulas.burn(1) {
        return formula;
    }
    let old = formulas.node(formula).operands();
    let new: Vec<Formula> = old.iter().map(|&operand| substitute(formulas, operand, done)).collect();
    let result = if new == old { formula } else { formulas.rebuild(formula, &new) };
    done.insert(formula, result);
    result
}
