//! The shape of a derivation about a spec, for monotonicity and extensionality alike.
//!
//! A use of another definition is a leaf, unless the wanted token is lost inside that definition: then its own
//! derivation stands above the leaf.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use warren_text::ordered::OrderedSet;
use warren_view::derivation::{Blame, Derivation, MAX_STEPS, RuleSystem, Step, unfold};
use warren_view::make;

use crate::program::{DefId, Program, TermId, TermKind};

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
    Refined(TermId),
    /// FIX or REC, applied to a recursive definition.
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
pub(super) trait TermSteps {
    fn premises(&mut self, frame: usize, term: TermId) -> Vec<TermId>;
    fn is_refined(&mut self, frame: usize, term: TermId) -> bool;
    fn describe(&mut self, node: Node) -> Step;
}

pub(super) struct TreeBuilder<'p> {
    program: &'p Program,
    def: DefId,
    culprits: Vec<Culprit>,
    /// The definitions that are shown above each use.
    opened: FxHashMap<Node, OrderedSet<Node>>,
}

pub(super) fn entry(program: &Program, def: DefId) -> At {
    if program.def(def).recursive { At::Recursion(def) } else { At::Term(program.def(def).root) }
}

impl<'p> TreeBuilder<'p> {
    /// `is_shown` says whether a term has a step of its own.
    pub fn new<S>(
        program: &'p Program,
        frames: &[Frame<S>],
        culprits: Vec<Culprit>,
        is_shown: impl Fn(&S, TermId) -> bool,
    ) -> TreeBuilder<'p> {
        let mut opened: FxHashMap<Node, OrderedSet<Node>> = FxHashMap::default();
        for culprit in &culprits {
            let mut place = Some((culprit.frame, culprit.term));
            while let Some((index, term)) = place {
                let frame = &frames[index];
                let mut member = program.owner(term);
                let uses = first_uses(program, frame.def, |term| is_shown(&frame.solution, term));
                while member != frame.def {
                    // A member that is called only from a test has no step for its use, so it goes above the group's REC.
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
        TreeBuilder { program, def: frames[0].def, culprits, opened }
    }

    pub fn build(&self, system: &mut impl TermSteps, root: At) -> Derivation {
        let root = lowest_step(system, (0, root));
        let (mut derivation, nodes) = unfold(&mut Tree { builder: self, system }, root);
        for culprit in &self.culprits {
            let step = nodes.iter().rposition(|&node| node == (culprit.frame, At::Term(culprit.term)));
            if let Some(step) = step {
                derivation.steps[step].loses = true;
            }
            derivation.blames.push(make!(Blame {
                step,
                function: self.program.def(self.program.owner(culprit.term)).name.clone(),
                span: self.program.term(culprit.term).span,
                sentence: culprit.sentence.clone()
            }));
        }
        derivation
    }
}

/// Adds to a system's steps about terms those for recursion, for calls and for the definitions that are opened.
struct Tree<'a, S> {
    builder: &'a TreeBuilder<'a>,
    system: &'a mut S,
}

impl<S: TermSteps> RuleSystem for Tree<'_, S> {
    type Node = Node;

    fn premises(&mut self, node @ (frame, at): Node) -> Vec<Node> {
        let TreeBuilder { program, def, opened, .. } = self.builder;
        let above = match at {
            At::Refined(term) => return vec![(frame, At::Term(term))],
            At::Term(term) => self.system.premises(frame, term).into_iter().map(At::Term).collect(),
            At::Recursion(def) => vec![At::Term(program.def(def).root)],
            At::Call(1) => vec![entry(program, *def), At::Fresh(0)],
            At::Call(arguments) => vec![At::Call(arguments - 1), At::Fresh(arguments - 1)],
            At::Fresh(_) => Vec::new(),
        };
        let above = above.into_iter().map(|at| (frame, at)).chain(opened.get(&node).into_iter().flatten().copied());
        above.take(MAX_STEPS).map(|node| lowest_step(self.system, node)).collect()
    }

    fn step(&mut self, node: Node) -> Step {
        self.system.describe(node)
    }
}

/// The step of one of Warren's own rules below the node, if there is one, and else the node.
fn lowest_step(system: &mut impl TermSteps, node: Node) -> Node {
    match node {
        (frame, At::Term(term)) if system.is_refined(frame, term) => (frame, At::Refined(term)),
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
