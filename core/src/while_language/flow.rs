//! The flow of control between blocks.

use super::Statement;
use crate::arrange::Arrange;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    /// After a test, its outcome.
    pub outcome: Option<bool>,
}

/// The edges, and the blocks at which the last statement can end.
pub(super) fn of(statements: &[Statement]) -> (Vec<Edge>, Vec<usize>) {
    type Exits = Vec<(usize, Option<bool>)>;
    let (mut edges, mut firsts, mut exits): (Vec<Edge>, Vec<usize>, Vec<Exits>) = Default::default();
    for statement in statements {
        let mut link =
            |from: Exits, to| edges.extend(from.into_iter().map(|(from, outcome)| Edge { from, to, outcome }));
        let mut exits_of = |part: usize| std::mem::take(&mut exits[part]);
        let (first, own) = match *statement {
            Statement::Block(block) => (block, vec![(block, None)]),
            Statement::Sequence(ref parts) => {
                parts.windows(2).for_each(|pair| link(exits_of(pair[0]), firsts[pair[1]]));
                (firsts[parts[0]], exits_of(parts[parts.len() - 1]))
            }
            Statement::If { test, then, otherwise } => {
                link(vec![(test, Some(true))], firsts[then]);
                link(vec![(test, Some(false))], firsts[otherwise]);
                // Into those of `else`, which pile up along a chain.
                let mut both = exits_of(otherwise);
                both.extend(exits_of(then));
                (test, both)
            }
            Statement::Loop { test, body } => {
                link(vec![(test, Some(true))], firsts[body]);
                link(exits_of(body), test);
                (test, vec![(test, Some(false))])
            }
        };
        firsts.push(first);
        exits.push(own);
    }
    let mut finals: Vec<usize> = exits.pop().unwrap_or_default().into_iter().map(|(block, _)| block).collect();
    finals.arrange();
    (edges, finals)
}
