//! The innermost places where a wanted monotonicity token is lost.

use rustc_hash::FxHashSet;
use warren_lattice::{Token, Way};

use super::Deriver;
use crate::derivation::tree::{Culprit, Frame, MAX_CULPRITS};
use crate::program::{Relation, TermId, TermKind, VarId};
use crate::rules::monotonicity::Source;

/// Something that should go `way` and, by its solved token, does not.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    frame: usize,
    subject: Subject,
    way: Way,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Term(TermId, VarId),
    /// A latent token, and the call that relies on it.
    Latent(usize, Option<(usize, TermId)>),
}

#[derive(Default)]
struct Search {
    pending: Vec<Goal>,
    culprits: Vec<Culprit>,
    /// The branchings that were looked through, because a premise had lost the token already.
    passed: Vec<(Goal, TermId, VarId)>,
}

impl Search {
    fn accuse(&mut self, frame: usize, term: TermId, sentence: String) {
        if !self.culprits.iter().any(|it| it.term == term) {
            self.culprits.push(Culprit { frame, term, sentence });
        }
    }
}

impl Deriver<'_> {
    /// Why the arrow at `place` in the definition's type is not `+`.
    pub(super) fn blame(&mut self, place: usize) -> Vec<Culprit> {
        let root = self.program.def(self.frames[0].def).root;
        let latent = self.frames[0].solution.unknowns.latents.of_term(root)[place];
        let mut search = Search {
            pending: vec![Goal { frame: 0, subject: Subject::Latent(latent, None), way: Way::Up }],
            ..Search::default()
        };
        let mut seen = FxHashSet::default();
        while let Some(goal) = search.pending.pop().filter(|_| search.culprits.len() < MAX_CULPRITS) {
            let before = search.pending.len();
            match goal.subject {
                _ if self.is_met(goal) || !seen.insert(goal) => {}
                Subject::Term(term, var) => self.follow_term(&mut search, goal, term, var),
                Subject::Latent(latent, call) => self.follow_latent(&mut search, goal, latent, call),
            }
            // So that culprits are found in reading order.
            search.pending[before..].reverse();
        }
        // Under recursion a premise may lack the token only because the conclusion does.
        while let Some((goal, term, var)) = search.passed.pop().filter(|_| search.culprits.is_empty()) {
            self.accuse_branching(&mut search, goal, term, var);
        }
        search.culprits
    }

    fn is_met(&self, goal: Goal) -> bool {
        let token = match goal.subject {
            Subject::Term(term, var) => self.table(goal.frame, term).get(var),
            Subject::Latent(latent, _) => self.frames[goal.frame].solution.latent(latent),
        };
        token.implies(Token::going(goal.way))
    }

    fn follow_term(&mut self, search: &mut Search, goal: Goal, term: TermId, var: VarId) {
        use TermKind::*;
        let (program, Goal { frame, way, .. }) = (self.program.clone(), goal);
        let name = &program.var(var).name;
        let same = |term| Goal { subject: Subject::Term(term, var), ..goal };
        let (wanted, instead) = if way == Way::Up { ("rise", "falls") } else { ("fall", "rises") };
        match *program.kind(term) {
            Var(used) if used == var => search.accuse(
                frame,
                term,
                format!("VAR: `{name}` {instead} here, where the result needs it to {wanted}."),
            ),
            Apply(function, argument) => {
                let latent = self.frames[frame].solution.unknowns.latents.of_term(function)[0];
                let factor = (Subject::Latent(latent, Some((frame, term))), self.frames[frame].solution.latent(latent));
                search.pending.push(same(function));
                self.follow_product(
                    search,
                    goal,
                    [(Subject::Term(argument, var), self.table(frame, argument).get(var)), factor],
                    term,
                );
            }
            Let { var: bound, value, body } => {
                search.pending.push(same(body));
                let factors = [(value, var), (body, bound)]
                    .map(|(term, var)| (Subject::Term(term, var), self.table(frame, term).get(var)));
                self.follow_product(search, goal, factors, term);
            }
            Difference(kept, reversed)
            | Compare(Relation::Below, reversed, kept)
            | Compare(Relation::Above, kept, reversed) => {
                search.pending.push(same(kept));
                let token = self.table(frame, reversed).get(var);
                if token == Token::Top {
                    search.pending.push(Goal { way: way.reversed(), ..same(reversed) });
                } else if token == Token::going(way) {
                    let side = program.show(reversed);
                    let sentence = match program.kind(term) {
                        Difference(..) => format!(
                            "DIFF: raising `{name}` changes what is taken away, `{side}`, so the difference {instead}."
                        ),
                        _ => format!(
                            "TEST: raising `{name}` moves the lower side, `{side}`, and so can change the test the other way too."
                        ),
                    };
                    search.accuse(frame, term, sentence);
                }
            }
            Compare(..) => {
                search.accuse(
                    frame,
                    term,
                    format!(
                        "TEST: raising `{name}` can make `{}` true or false, so it has no direction.",
                        program.show(term)
                    ),
                );
            }
            Operate(ref operator, ..) if operator.way().is_some() => {
                let (rule, text) = (crate::derivation::notation::rule_name(&program, term), program.show(term));
                search.accuse(
                    frame,
                    term,
                    format!("{rule}: raising `{name}` may move `{text}` either way, as the operator is not monotone."),
                );
            }
            Not(test) => search.pending.push(Goal { way: way.reversed(), ..same(test) }),
            If { .. } | Match(_) => self.follow_branching(search, goal, term, var),
            ref other => search.pending.extend(other.children().into_iter().map(same)),
        }
    }

    /// One factor is the argument's token, the other how the result moves with the argument.
    fn follow_product(&self, search: &mut Search, goal: Goal, factors: [(Subject, Token); 2], term: TermId) {
        let [a, b] = factors.map(|(_, token)| token);
        if a.times(b).implies(Token::going(goal.way)) {
            return;
        }
        let culpable = if a == Token::Top || b == Token::Top { Token::Top } else { Token::Minus };
        if goal.way == Way::Down && culpable == Token::Minus {
            return search.accuse(
                goal.frame,
                term,
                format!("APP: `{}` rises here, where the result needs it to fall.", self.program.show(term)),
            );
        }
        for ((subject, token), other) in factors.into_iter().zip([b, a]) {
            if token == culpable {
                search.pending.push(Goal { subject, way: goal.way.reversed_if(other == Token::Minus), ..goal });
            }
        }
    }

    fn follow_branching(&mut self, search: &mut Search, goal: Goal, term: TermId, var: VarId) {
        let (tests, branches) = self.program.kind(term).tests_and_branches();
        let same = |term| Goal { subject: Subject::Term(term, var), ..goal };
        let erratic = tests.into_iter().flat_map(|test| self.erratic_operands(goal.frame, test, var));
        let inner: Vec<Goal> = erratic.chain(branches).map(same).filter(|&it| !self.is_met(it)).collect();
        if inner.is_empty() {
            self.accuse_branching(search, goal, term, var);
        } else {
            search.pending.extend(inner);
            search.passed.push((goal, term, var));
        }
    }

    /// Accuses an `if` or `match` if it would lose the token even with faultless premises.
    fn accuse_branching(&mut self, search: &mut Search, goal: Goal, term: TermId, var: VarId) {
        let (rule, program) = (self.switch_rule(goal.frame, term), self.program.clone());
        let (label, name) = (rule.name(), &program.var(var).name);
        let tests = program.kind(term).tests_and_branches().0;
        let sentence = if let Some(&test) =
            tests.iter().find(|&&test| self.table(goal.frame, test).get(var) == Token::Top)
        {
            let test = program.show(test);
            format!(
                "{label}: raising `{name}` can change `{test}` either way, so the rule cannot tell which branch follows which."
            )
        } else if let Some(phi) =
            self.frames[goal.frame].solution.review(self.rules, term, |it| it.failing_phi(var, goal.way))
        {
            match phi.compared.last().filter(|_| !phi.abandoned).map(|pair| self.compared(rule, pair)) {
                Some([low, high]) => format!(
                    "{label}: Φ fails as `{name}` rises. It needs `{}` ({}) to be below `{}` ({}).",
                    low.value, low.origin, high.value, high.origin
                ),
                None if phi.is_infinite => format!(
                    "{label}: raising `{name}` can change the row, and Φ cannot list the places where it does: the lattice is infinite."
                ),
                None => {
                    format!("{label}: raising `{name}` can change the branch, and Φ cannot compare these branches.")
                }
            }
        } else {
            return;
        };
        search.accuse(goal.frame, term, sentence);
    }

    /// The values in a test that have no direction themselves.
    fn erratic_operands(&self, frame: usize, test: TermId, var: VarId) -> Vec<TermId> {
        let (mut pending, mut found) = (vec![test], Vec::new());
        while let Some(term) = pending.pop() {
            if self.program.lattice_of(term).is_none() {
                pending.extend(self.program.kind(term).children().into_iter().rev());
            } else if self.table(frame, term).get(var) == Token::Top {
                found.push(term);
            }
        }
        found
    }

    fn follow_latent(&mut self, search: &mut Search, goal: Goal, latent: usize, call: Option<(usize, TermId)>) {
        let (program, frame) = (self.program.clone(), goal.frame);
        for source in self.frames[frame].solution.unknowns.latents.sources[latent].clone() {
            if self.frames[frame].solution.bound_of(self.rules, source).implies(Token::going(goal.way)) {
                continue;
            }
            match (source, call) {
                (Source::Body(lambda), _) => {
                    let TermKind::Lambda(var, body) = *program.kind(lambda) else { unreachable!("a body is of a λ") };
                    search.pending.push(Goal { subject: Subject::Term(body, var), ..goal });
                }
                (Source::Use(term, place), _) => match self.open(frame, term) {
                    Some(callee) => {
                        let Frame { solution, def, .. } = &self.frames[callee];
                        let latent = solution.unknowns.latents.of_term(program.def(*def).root)[place];
                        search.pending.push(Goal { frame: callee, subject: Subject::Latent(latent, call), ..goal });
                    }
                    None => search.accuse(
                        frame,
                        term,
                        format!("DEF: the token is lost inside `{}`: see its own verdict.", program.show(term)),
                    ),
                },
                (Source::Given(place), _) => match (self.frames[frame].used_at, call) {
                    (Some((user, term)), _) => {
                        let latent = self.frames[user].solution.unknowns.latents.of_term(term)[place];
                        search.pending.push(Goal { frame: user, subject: Subject::Latent(latent, call), ..goal });
                    }
                    (None, call) => {
                        let (frame, term) = call.unwrap_or((0, program.def(self.frames[0].def).root));
                        search.accuse(
                            frame,
                            term,
                            format!(
                                "APP: `{}` calls a function that comes from the caller, and may do anything.",
                                program.show(term)
                            ),
                        );
                    }
                },
            }
        }
    }

    /// The frame of the definition that `term` uses.
    fn open(&mut self, frame: usize, term: TermId) -> Option<usize> {
        let instance = self.frames[frame].solution.callee(&self.program, term);
        Frame::open(&mut self.frames, (frame, term), instance.def, || self.rules.solve(&instance))
    }
}
