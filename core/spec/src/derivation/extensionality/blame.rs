//! The innermost places where the token `+` is lost, found by following constraints back to their source.

use rustc_hash::FxHashSet;
use warren_lattice::{Token, Way};
use warren_text::arrange::Arrange;

use super::{Deriver, explain};
use crate::derivation::tree::{Culprit, Frame, MAX_CULPRITS};
use crate::program::{TermId, TermKind};
use crate::rules::extensionality::{Inference, Rule, Solution, Source};

/// A cell that should be `+` and is not.
#[derive(Clone, Copy)]
struct Goal {
    frame: usize,
    cell: usize,
    /// The last variable that the search passed through.
    via: Option<(usize, TermId)>,
}

impl Deriver<'_> {
    pub(super) fn blame(&mut self) -> Vec<Culprit> {
        let root = self.program.def(self.frames[0].def).root;
        let result = self.asked(0).equations.cells_of_term(root).pop();
        let mut pending: Vec<Goal> = result.map(|cell| Goal { frame: 0, cell, via: None }).into_iter().collect();
        let mut culprits: Vec<Culprit> = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(goal) = pending.pop().filter(|_| culprits.len() < MAX_CULPRITS) {
            if self.is_above(goal.frame, goal.cell) || !seen.insert((goal.frame, goal.cell)) {
                continue;
            }
            for culprit in self.follow(goal, &mut pending) {
                if !culprits.iter().any(|it| it.term == culprit.term) {
                    culprits.push(culprit);
                }
            }
        }
        let (fresh, param) =
            (&self.tracked[0].name, &self.program.def(self.frames[0].def).params[self.tracked[0].param].name);
        for culprit in culprits.iter_mut().filter(|_| fresh != param) {
            culprit.sentence += &format!(" Here `{fresh}` is the argument first given for `{param}`.");
        }
        culprits.arrange_by_key(|it| self.program.term(it.term).span.start);
        culprits
    }

    fn asked(&self, frame: usize) -> &Solution {
        &self.frames[frame].solution[0]
    }

    fn is_above(&self, frame: usize, cell: usize) -> bool {
        self.asked(frame).token(cell).implies(Token::Plus)
    }

    fn follow(&mut self, goal: Goal, pending: &mut Vec<Goal>) -> Vec<Culprit> {
        let (program, frame) = (self.program.clone(), goal.frame);
        let equations = self.asked(frame).equations.clone();
        let sources = &equations.cells[goal.cell].sources;
        let (good, bad): (Vec<_>, Vec<_>) = sources
            .iter()
            .partition(|&&it| self.frames[frame].solution[0].bound_of(self.rules, it).implies(Token::Plus));
        // Blame the merging of a function's calls only if it is not recursive: a recursive call's argument really
        // does reach the result.
        let is_other_call = |&&(source, term): &&(Source, TermId)| {
            matches!(source, Source::Argument(_))
                && program
                    .as_var(term)
                    .is_some_and(|var| !matches!(program.kind(program.var(var).binder), TermKind::Fix(..)))
        };
        let is_merge = good.iter().any(is_other_call);
        let mut culprits: Vec<Culprit> = self.follow_to_caller(goal, pending).into_iter().collect();
        let mut blame = |term, sentence| culprits.push(Culprit { frame, term, sentence });
        for &(source, term) in bad {
            let inference = Inference::at(&program, term);
            let (rule, name, text) = (inference.rule.name(), self.tracked[0].name.clone(), program.show(term));
            let own_reason = explain::loss(inference.rule, &text, &name);
            match source {
                Source::Same(cell) => {
                    pending.push(Goal { cell, via: program.as_var(term).map(|_| (frame, term)).or(goal.via), ..goal })
                }
                Source::Refined(cell) => pending.push(Goal { cell, ..goal }),
                Source::Argument(_) if program.as_var(term).is_some() && is_merge => blame(
                    term,
                    format!(
                        "{rule}: `{text}` has one behaviour for all its calls. This call's argument is not known to be above `{name}`, which spoils the calls whose argument is."
                    ),
                ),
                Source::Argument(cell) => pending.push(Goal { cell, ..goal }),
                Source::Constant(_) | Source::Combine(..) if own_reason.is_some() => {
                    blame(term, format!("{rule}: {}.", own_reason.unwrap_or_default()))
                }
                Source::Constant(_) => blame(
                    term,
                    format!(
                        "{rule}: the rules compare only whole values, so they cannot tell whether `{text}` is above `{name}`."
                    ),
                ),
                Source::Combine(way, left, right) => {
                    // A side that is ⊤ has no operand to look into.
                    let sides = [left, right].into_iter().zip(inference.operands.iter().copied());
                    let suspect =
                        |&(cell, side): &(usize, TermId)| !self.is_above(frame, cell) && !self.is_plain(frame, side);
                    let inner: Vec<Goal> = sides.filter(suspect).map(|(cell, _)| Goal { cell, ..goal }).collect();
                    let [a, b] = [left, right].map(|cell| self.asked(frame).token(cell));
                    let why = match way {
                        Way::Down if inference.rule == Rule::Diff => {
                            format!("`{text}` may take away atoms that `{name}` has ({a} ⊖ {b})")
                        }
                        Way::Down if inner.len() < 2 => {
                            format!("`{text}` is above `{name}` only if both its sides are ({a} ⊖ {b})")
                        }
                        Way::Up if inner.is_empty() => {
                            format!("neither side of `{text}` is known to be above `{name}` ({a} ⊕ {b})")
                        }
                        _ => {
                            pending.extend(inner);
                            continue;
                        }
                    };
                    blame(term, format!("{rule}: {why}."));
                }
                Source::Use(place) => match self.open(frame, term) {
                    Some(callee) => {
                        let root = program.def(self.frames[callee].def).root;
                        pending.push(Goal {
                            frame: callee,
                            cell: self.asked(callee).equations.cells_of_term(root)[place],
                            ..goal
                        });
                    }
                    None => blame(term, format!("{rule}: the token is lost inside `{text}`: see its own verdict.")),
                },
            }
        }
        culprits
    }

    /// A constant, or a parameter of the definition asked about: there is nothing inside it to blame.
    fn is_plain(&self, frame: usize, term: TermId) -> bool {
        match *self.program.kind(term) {
            TermKind::Const(_) => true,
            TermKind::Var(var) => frame == 0 && self.arguments.contains(&self.program.var(var).name),
            _ => false,
        }
    }

    /// If the cell's value is given from outside, follows it there.
    fn follow_to_caller(&self, goal: Goal, pending: &mut Vec<Goal>) -> Option<Culprit> {
        let (solution, root) = (self.asked(goal.frame), self.program.def(self.frames[goal.frame].def).root);
        let place = solution.equations.cells_of_term(root).iter().position(|&cell| cell == goal.cell)?;
        if solution.instance.given[place].implies(Token::Plus) {
            return None;
        }
        if let Some((user, term)) = self.frames[goal.frame].used_at {
            pending.push(Goal { frame: user, cell: self.asked(user).equations.uses[&term][place], ..goal });
            return None;
        }
        let (frame, term) = goal.via.unwrap_or((0, root));
        let (text, name) = (self.program.show(term), &self.tracked[0].name);
        let what = if self.program.lattice_of(term).is_some() {
            format!("`{text}`")
        } else {
            format!("what `{text}` returns")
        };
        Some(Culprit {
            frame,
            term,
            sentence: format!("VAR: {what} comes from the caller, and nothing relates it to `{name}`."),
        })
    }

    /// The frame of the definition that `term` uses.
    fn open(&mut self, frame: usize, term: TermId) -> Option<usize> {
        let instances: Vec<_> = self.frames[frame].solution.iter().map(|it| it.callee(&self.program, term)).collect();
        Frame::open(&mut self.frames, (frame, term), instances[0].def, || {
            instances.iter().map(|it| self.rules.solve(it)).collect()
        })
    }
}
