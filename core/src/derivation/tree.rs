//! The shape of a derivation, whichever rule system fills it in.
//!
//! A use of another definition is a leaf, unless the wanted token is lost inside that definition: then its own
//! derivation stands above the leaf.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Blame, Derivation, Step};
use crate::program::{DefId, Program, Rewrite, TermId, TermKind, VarId};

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
    fn describe(&mut self, node: Node) -> Step;
}

pub(super) struct Outline<'p> {
    program: &'p Program,
    def: DefId,
    culprits: Vec<Culprit>,
    /// The uses whose definitions are shown.
    opened: FxHashMap<Node, Node>,
}

pub(super) fn entry(program: &Program, def: DefId) -> At {
    if program.def(def).recursive { At::Recursion(def) } else { At::Term(program.def(def).root) }
}

impl<'p> Outline<'p> {
    pub fn new<S>(program: &'p Program, frames: &[Frame<S>], culprits: Vec<Culprit>) -> Outline<'p> {
        let mut opened = FxHashMap::default();
        for culprit in &culprits {
            let mut place = Some((culprit.frame, culprit.term));
            while let Some((index, term)) = place {
                let frame = &frames[index];
                for (used_at, member) in route_within_group(program, frame.def, program.owner(term)) {
                    opened.insert((index, At::Term(used_at)), (index, At::Term(program.def(member).root)));
                }
                place = frame.used_at;
                opened.extend(place.map(|(user, term)| ((user, At::Term(term)), (index, entry(program, frame.def)))));
            }
        }
        Outline { program, def: frames[0].def, culprits, opened }
    }

    pub fn build(&self, judge: &mut impl Judge, root: At) -> Derivation {
        let (premises, cut) = self.nearest_nodes(judge, (0, root));
        let mut steps: Vec<Step> = Vec::new();
        let mut index_of: FxHashMap<Node, usize> = FxHashMap::default();
        let mut pending = vec![((0, root), false)];
        while let Some((node, premises_done)) = pending.pop() {
            let above = premises.get(&node).map_or(&[][..], Vec::as_slice);
            if premises_done {
                index_of.insert(node, steps.len());
                steps.push(Step {
                    premises: above.iter().map(|premise| index_of[premise]).collect(),
                    ..judge.describe(node)
                });
            } else {
                pending.push((node, true));
                pending.extend(above.iter().rev().map(|&premise| (premise, false)));
            }
        }
        let blame = |culprit: &Culprit| {
            let step = index_of.get(&(culprit.frame, At::Term(culprit.term))).copied();
            step.into_iter().for_each(|step| steps[step].loses = true);
            let function = self.program.def(self.program.owner(culprit.term)).name.clone();
            Blame { step, function, span: self.program.term(culprit.term).span, sentence: culprit.sentence.clone() }
        };
        let blames = self.culprits.iter().map(blame).collect();
        let note = cut.then(|| {
            format!(
                "This derivation is too large to give whole: these are the {} steps nearest its conclusion.",
                steps.len()
            )
        });
        Derivation { steps, note, blames }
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
                At::Fresh(_) => Vec::new(),
            };
            let mut above: Vec<Node> =
                above.into_iter().map(|at| (frame, at)).chain(self.opened.get(&node).copied()).collect();
            cut |= count + above.len() > MAX_STEPS;
            above.truncate(MAX_STEPS - count);
            count += above.len();
            queue.extend(&above);
            premises.insert(node, above);
        }
        (premises, cut)
    }
}

/// The uses that lead from one member of a recursive group to another, each with the member it names.
fn route_within_group(program: &Program, from: DefId, to: DefId) -> Vec<(TermId, DefId)> {
    let mut reached_by: FxHashMap<DefId, TermId> = FxHashMap::default();
    let mut queue = VecDeque::from([from]);
    while let Some(member) = queue.pop_front().filter(|&member| member != to) {
        for term in program.subtree(program.def(member).root) {
            if let TermKind::Def(used) = *program.kind(term)
                && used != from
                && program.def(from).group.contains(&used.index())
                && *reached_by.entry(used).or_insert(term) == term
            {
                queue.push_back(used);
            }
        }
    }
    let step_to = |member: DefId| Some((*reached_by.get(&member)?, member));
    std::iter::successors(step_to(to), |&(term, _)| step_to(program.owner(term))).collect()
}

/// A step about `term`, with its rule and judgment still to be filled in.
pub(super) fn step_about(program: &Program, term: TermId, assumption: impl Fn(VarId) -> Option<String>) -> Step {
    const MAX_SCANNED: usize = 2000;
    const MAX_ASSUMPTIONS: usize = 4;
    let nearest = program.subtree(term).rev().take(MAX_SCANNED);
    let mut vars: Vec<VarId> =
        nearest.filter_map(|it| program.as_var(it)).filter(|&var| program.var(var).binder > term).collect();
    vars.sort_unstable();
    vars.dedup();
    let assumed = vars.into_iter().filter_map(|var| Some(format!("{} : {}", program.var(var).name, assumption(var)?)));
    let mut context: Vec<String> = assumed.take(MAX_ASSUMPTIONS + 1).collect();
    if context.len() > MAX_ASSUMPTIONS || program.subtree(term).nth(MAX_SCANNED).is_some() {
        context.truncate(MAX_ASSUMPTIONS);
        context.push("…".to_owned());
    }
    Step {
        rule: String::new(),
        extension: matches!(program.kind(term), TermKind::Rewritten(..)),
        premises: Vec::new(),
        context,
        term: program.show(term),
        behaviour: String::new(),
        span: program.term(term).span,
        sentence: String::new(),
        lookups: Vec::new(),
        conditions: Vec::new(),
        loses: false,
    }
}

/// The name of the rule for a construct that both systems treat alike.
pub(super) fn rule_name(program: &Program, term: TermId) -> &'static str {
    use crate::lattice::{Form, Way};
    let is_map = |term| {
        let lattices = &program.lattices;
        matches!(lattices.form(lattices.under_lifts(program.lattice(term)).0), Form::Parts { keys: Some(_), .. })
    };
    match *program.kind(term) {
        TermKind::Const(_) => "CON",
        TermKind::Var(_) => "VAR",
        TermKind::Def(used) if program.def(used).group.contains(&program.owner(term).index()) => "VAR",
        TermKind::Def(_) => "DEF",
        TermKind::Lambda(..) => "LAM",
        TermKind::Fix(..) => "FIX",
        TermKind::Let { .. } => "LET",
        TermKind::Apply(..) => "APP",
        TermKind::Bound(Way::Up, ..) => "LUB",
        TermKind::Bound(Way::Down, ..) => "GLB",
        TermKind::Difference(..) => "DIFF",
        TermKind::Parts { .. } if is_map(term) => "MAP",
        TermKind::Parts { .. } => "TUPLE",
        TermKind::Part(whole, _) if is_map(whole) => "LOOKUP",
        TermKind::Part(..) => "PROJ",
        TermKind::Update { .. } => "UPDATE",
        TermKind::Lift(_) => "LIFT",
        TermKind::Unlift(_) => "UNLIFT",
        TermKind::If { .. } => "IF",
        TermKind::Match(_) => "CASE",
        TermKind::Rewritten(Rewrite::Copied, _) => "POLY",
        TermKind::Rewritten(Rewrite::OnlyBranch(_), _) => "DEAD",
        TermKind::Compare(..) => "TEST",
        TermKind::Not(_) => "NOT",
        TermKind::Connect(Way::Up, ..) => "OR",
        TermKind::Connect(Way::Down, ..) => "AND",
    }
}

/// `{x ↦ +, y ↦ −}`, cut short if long.
pub(super) fn show_table<'a>(entries: impl Iterator<Item = (&'a str, crate::Token)>) -> String {
    const MAX_ENTRIES: usize = 6;
    let mut shown: Vec<String> =
        entries.take(MAX_ENTRIES + 1).map(|(name, token)| format!("{name} ↦ {token}")).collect();
    if let Some(extra) = shown.get_mut(MAX_ENTRIES) {
        *extra = "…".to_owned();
    }
    format!("{{{}}}", shown.join(", "))
}

/// `+ ⊔ 0 ⊔ +`. Of many tokens, each is given once.
pub(super) fn show_operands(tokens: impl Iterator<Item = crate::Token>, operator: &str) -> String {
    let mut tokens: Vec<String> = tokens.map(|token| token.to_string()).collect();
    if tokens.len() > 4 {
        tokens.sort();
        tokens.dedup();
    }
    tokens.join(&format!(" {operator} "))
}

/// What POLY or DEAD did.
pub(super) fn rewrite_sentence(program: &Program, term: TermId, rewrite: Rewrite) -> String {
    match rewrite {
        Rewrite::Copied => {
            format!("`{}` is bound to a known function, which is checked afresh for this use.", program.show(term))
        }
        Rewrite::OnlyBranch(index) => {
            let branch = match (program.show(term).starts_with("match"), index) {
                (true, row) => format!("row {}", row + 1),
                (false, 0) => "the then-branch".to_owned(),
                (false, _) => "the else-branch".to_owned(),
            };
            format!("Whatever the variables are here, only {branch} can be taken, so the rest is dropped.")
        }
    }
}
