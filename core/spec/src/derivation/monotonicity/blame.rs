//! The innermost places where a wanted monotonicity token is lost.

use rustc_hash::FxHashSet;
use warren_lattice::{Token, Way};

use super::Deriver;
use crate::derivation::tree::{Culprit, Frame, MAX_CULPRITS};
use crate::program::{TermId, TermKind, VarId};
use crate::rules::monotonicity::{Factor, Formula, Inference, Source};

/// A token that the verdict needs to be + (up) or − (down).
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
    /// The branching terms that were not blamed, because a premise had lost the token already.
    passed: Vec<(Goal, TermId, VarId)>,
}

impl Search {
    fn blame(&mut self, frame: usize, term: TermId, sentence: String) {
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
            self.blame_branching(&mut search, goal, term, var);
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

    /// Follows the goal into the premises of the term's rule, or blames the rule.
    fn follow_term(&mut self, search: &mut Search, goal: Goal, term: TermId, var: VarId) {
        let inference = Inference::at(&self.program, term);
        match inference.rule.conclusion() {
            Formula::Join(premises) => {
                let plain =
                    premises.iter().filter(|it| it.factor.is_none()).flat_map(|it| it.among(&inference.operands));
                search.pending.extend(plain.map(|&operand| Goal { subject: Subject::Term(operand, var), ..goal }));
                for (premise, factor) in premises.iter().filter_map(|premise| Some((premise, premise.factor?))) {
                    for &operand in premise.among(&inference.operands) {
                        self.follow_factor(search, goal, (term, &inference), (operand, var), factor);
                    }
                }
            }
            Formula::Variable if inference.variable == Some(var) => {
                let (rule, name) = (inference.rule.name(), self.name(var));
                let (wanted, instead) = if goal.way == Way::Up { ("rise", "falls") } else { ("fall", "rises") };
                let sentence = format!("{rule}: `{name}` {instead} here, where the result needs it to {wanted}.");
                search.blame(goal.frame, term, sentence);
            }
            Formula::Branches(..) => self.follow_branching(search, goal, term, var),
            Formula::Variable | Formula::Proved => {}
        }
    }

    /// For a premise that the term's rule multiplies by `factor`.
    fn follow_factor(
        &self,
        search: &mut Search,
        goal: Goal,
        (term, inference): (TermId, &Inference),
        (operand, var): (TermId, VarId),
        factor: Factor,
    ) {
        let solution = &self.frames[goal.frame].solution;
        let (premise, token) = (Subject::Term(operand, var), solution.table(operand).get(var));
        let multiplier = solution.factor(inference, factor);
        let source = match factor {
            Factor::Latent => {
                Subject::Latent(solution.unknowns.latents.of_term(inference.operands[0])[0], Some((goal.frame, term)))
            }
            Factor::OfBoundVariable => Subject::Term(inference.operands[1], inference.variable()),
            Factor::Constant(_) => {
                // Under the factor ⊤ no direction of the premise would help.
                let is_rule_at_fault = multiplier == Token::Top
                    || (token != Token::Top && !token.times(multiplier).implies(Token::going(goal.way)));
                let loss = is_rule_at_fault.then(|| self.loss(inference.rule, [term, operand], var, goal.way));
                let way = goal.way.reversed_if(multiplier == Token::Minus);
                return match loss.flatten() {
                    Some(sentence) => search.blame(goal.frame, term, sentence),
                    None => search.pending.push(Goal { subject: premise, way, ..goal }),
                };
            }
        };
        self.follow_product(search, goal, [(premise, token), (source, multiplier)], term);
    }

    /// One factor is the argument's token, the other how the result moves with the argument.
    fn follow_product(&self, search: &mut Search, goal: Goal, factors: [(Subject, Token); 2], term: TermId) {
        let [a, b] = factors.map(|(_, token)| token);
        if a.times(b).implies(Token::going(goal.way)) {
            return;
        }
        let culpable = if a == Token::Top || b == Token::Top { Token::Top } else { Token::Minus };
        if goal.way == Way::Down && culpable == Token::Minus {
            return search.blame(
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
        let undirected = tests.into_iter().flat_map(|test| self.undirected_operands(goal.frame, test, var));
        let inner: Vec<Goal> = undirected.chain(branches).map(same).filter(|&it| !self.is_met(it)).collect();
        if inner.is_empty() {
            self.blame_branching(search, goal, term, var);
        } else {
            search.pending.extend(inner);
            search.passed.push((goal, term, var));
        }
    }

    /// Blames an `if` or `match` if it would lose the token even with faultless premises.
    fn blame_branching(&mut self, search: &mut Search, goal: Goal, term: TermId, var: VarId) {
        let (rule, program) = (self.frames[goal.frame].solution.rule(self.rules, term), self.program.clone());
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
            self.frames[goal.frame].solution.with_switches(self.rules, term, |it| it.failing_phi(var, goal.way))
        {
            match phi.compared.last().filter(|_| !phi.abandoned).map(|pair| self.compared(rule.side_condition(), pair))
            {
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
        search.blame(goal.frame, term, sentence);
    }

    /// The values in a test that have no direction themselves.
    fn undirected_operands(&self, frame: usize, test: TermId, var: VarId) -> Vec<TermId> {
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
                    None => search.blame(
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
                        search.blame(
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
