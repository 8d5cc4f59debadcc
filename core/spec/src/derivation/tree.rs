//! The shape of a derivation, whichever rule system fills it in.
//!
//! A use of another definition is a leaf, unless the wanted token is lost inside that definition: then its own
//! derivation stands above the leaf.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use warren_text::ordered::OrderedSet;
use warren_view::derivation::{Blame, Derivation, Step};
use warren_view::make;

use crate::program::{DefId, Program, TermId, TermKind};

const MAX_STEPS: usize = 4000;
pub(super) const MAX_CULPRITS: usize = 6;
/// How many uses of other definitions blame may look into.
const MAX_FRAMES: usize = 48;

/// One solved instance of a definition: the one asked about, or one that it uses.
pub(super) struct Frame<S> {
    pub solution: S,
    pub def: DefId,
    /// The frame and term that use it.
    pub used_at: Option<(usize, TermId)>,
}

impl<S> Frame<S> {
    /// The index of the frame for one use of `def`, solved now if it is new.
    pub fn open(
        frames: &mut Vec<Frame<S>>,
        used_at: (usize, TermId),
        def: DefId,
        solve: impl FnOnce() -> Option<S>,
    ) -> Option<usize> {
        frames.iter().position(|it| it.used_at == Some(used_at)).or_else(|| {
            let solution = (frames.len() < MAX_FRAMES).then(solve)??;
            frames.push(Frame { solution, def, used_at: Some(used_at) });
            Some(frames.len() - 1)
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum At {
    Term(TermId),
    /// The step below a term's own, where one of Warren's rules improves on it.
    Sharpened(TermId),
    /// The step that ties a recursive definition's knot.
    Recursion(DefId),
    /// The definition applied to this many fresh variables.
    Call(usize),
    /// The fresh variable for a parameter.
    Fresh(usize),
}

pub(super) type Node = (usize, At);

/// A place where the wanted token is lost.
pub(super) struct Culprit {
    pub frame: usize,
    pub term: TermId,
    pub sentence: String,
}

/// What a rule system says of the nodes of a tree.
pub(super) trait Judge {
    fn premises(&mut self, frame: usize, term: TermId) -> Vec<TermId>;
    fn is_sharpened(&mut self, frame: usize, term: TermId) -> bool;
    fn describe(&mut self, node: Node) -> Step;
}

pub(super) struct Outline<'p> {
    program: &'p Program,
    def: DefId,
    culprits: Vec<Culprit>,
    /// The definitions that are shown above each use.
    opened: FxHashMap<Node, OrderedSet<Node>>,
}

pub(super) fn entry(program: &Program, def: DefId) -> At {
    if program.def(def).recursive { At::Recursion(def) } else { At::Term(program.def(def).root) }
}

impl<'p> Outline<'p> {
    /// `is_shown` says whether a term has a step of its own.
    pub fn new<S>(
        program: &'p Program,
        frames: &[Frame<S>],
        culprits: Vec<Culprit>,
        is_shown: impl Fn(&S, TermId) -> bool,
    ) -> Outline<'p> {
        let mut opened: FxHashMap<Node, OrderedSet<Node>> = FxHashMap::default();
        for culprit in &culprits {
            let mut place = Some((culprit.frame, culprit.term));
            while let Some((index, term)) = place {
                let frame = &frames[index];
                let mut member = program.owner(term);
                let uses = first_uses(program, frame.def, |term| is_shown(&frame.solution, term));
                while member != frame.def {
                    // One that is called only from a test has no use to stand on, but is part of the same knot.
                    let used_at = uses.get(&member).map_or(At::Recursion(frame.def), |&term| At::Term(term));
                    opened.entry((index, used_at)).or_default().insert((index, At::Term(program.def(member).root)));
                    member = uses.get(&member).map_or(frame.def, |&term| program.owner(term));
                }
                place = frame.used_at;
                if let Some((user, term)) = place {
                    opened.entry((user, At::Term(term))).or_default().insert((index, entry(program, frame.def)));
                }
            }
        }
        Outline { program, def: frames[0].def, culprits, opened }
    }

    pub fn build(&self, judge: &mut impl Judge, root: At) -> Derivation {
        let root = lowest_step(judge, (0, root));
        let (premises, cut) = self.nearest_nodes(judge, root);
        let mut steps: Vec<Step> = Vec::new();
        let mut index_of: FxHashMap<Node, usize> = FxHashMap::default();
        let mut pending = vec![(root, false)];
        while let Some((node, premises_done)) = pending.pop() {
            let above = premises.get(&node).map_or(&[][..], Vec::as_slice);
            if premises_done {
                index_of.insert(node, steps.len());
                steps.push(make!(Step {
                    premises: above.iter().map(|premise| index_of[premise]).collect(),
                    ..judge.describe(node)
                }));
            } else {
                pending.push((node, true));
                pending.extend(above.iter().rev().map(|&premise| (premise, false)));
            }
        }
        let blame = |culprit: &Culprit| {
            let step = index_of.get(&(culprit.frame, At::Term(culprit.term))).copied();
            step.into_iter().for_each(|step| steps[step].loses = true);
            let function = self.program.def(self.program.owner(culprit.term)).name.clone();
            make!(Blame {
                step,
                function,
                span: self.program.term(culprit.term).span,
                sentence: culprit.sentence.clone()
            })
        };
        let blames = self.culprits.iter().map(blame).collect();
        let note = cut.then(|| {
            format!(
                "This derivation is too large to give whole: these are the {} steps nearest its conclusion.",
                steps.len()
            )
        });
        make!(Derivation { steps, note, blames })
    }

    /// The premises of the nodes nearest the root, and whether any are left out.
    fn nearest_nodes(&self, judge: &mut impl Judge, root: Node) -> (FxHashMap<Node, Vec<Node>>, bool) {
        let mut premises = FxHashMap::default();
        let (mut count, mut cut) = (1, false);
        let mut queue = VecDeque::from([root]);
        while let Some(node @ (frame, at)) = queue.pop_front() {
            let above = match at {
                At::Term(term) => judge.premises(frame, term).into_iter().map(At::Term).collect(),
                At::Recursion(def) => vec![At::Term(self.program.def(def).root)],
                At::Call(1) => vec![entry(self.program, self.def), At::Fresh(0)],
                At::Call(arguments) => vec![At::Call(arguments - 1), At::Fresh(arguments - 1)],
                At::Fresh(_) | At::Sharpened(_) => Vec::new(),
            };
            let above =
                above.into_iter().map(|at| (frame, at)).chain(self.opened.get(&node).into_iter().flatten().copied());
            let mut above: Vec<Node> = match at {
                At::Sharpened(term) => vec![(frame, At::Term(term))],
                _ => above.take(MAX_STEPS).map(|node| lowest_step(judge, node)).collect(),
            };
            cut |= count + above.len() > MAX_STEPS;
            above.truncate(MAX_STEPS - count);
            count += above.len();
            queue.extend(&above);
            premises.insert(node, above);
        }
        (premises, cut)
    }
}

fn lowest_step(judge: &mut impl Judge, node: Node) -> Node {
    match node {
        (frame, At::Term(term)) if judge.is_sharpened(frame, term) => (frame, At::Sharpened(term)),
        _ => node,
    }
}

/// For each other member of a recursive group, its use that is nearest to `from`.
fn first_uses(program: &Program, from: DefId, is_shown: impl Fn(TermId) -> bool) -> FxHashMap<DefId, TermId> {
    let mut uses = FxHashMap::default();
    let mut queue = VecDeque::from([from]);
    while let Some(member) = queue.pop_front() {
        for term in program.subtree(program.def(member).root).filter(|&term| is_shown(term)) {
            if let TermKind::Def(used) = *program.kind(term)
                && used != from
                && program.def(from).group.contains(&used.index())
                && *uses.entry(used).or_insert(term) == term
            {
                queue.push_back(used);
            }
        }
    }
    uses
}
