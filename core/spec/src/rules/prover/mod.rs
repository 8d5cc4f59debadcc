//! The prover behind Warren's own rules. It is symbolic: it splits cases only on tests that are written,
//! and never lists a lattice's elements, so a powerset of 256 atoms costs what one of three does.

mod context;
mod formula;
mod meaning;
mod order;
mod refute;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Form, Way};

use self::context::Context;
pub(crate) use self::context::Guard;
use self::formula::{Formula, Formulas};
use self::meaning::{Meaning, Outside, Translator};
use self::refute::refute;
use crate::program::{DefId, Program, TermId, TermKind, VarId};

/// The fuel for one question.
const FUEL: usize = 12_000;
/// The most branches that are compared pair by pair.
const MAX_PAIRED: usize = 8;

/// Why a claim holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Justification {
    /// By the laws of lattices alone.
    Order,
    /// By those laws, one component at a time.
    Parts,
    /// By cases on the tests inside the term.
    Cases,
    /// Given the tests that lead to the term.
    Guards(Vec<Guard>),
    /// Wherever raising the variable switches branches, the two are in order at the same values of the variables.
    BranchesInOrder,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    Compares(VarId),
    Moves(VarId),
    BranchesInOrder(Option<usize>),
}

/// Answers questions about one group of definitions, each once.
pub(crate) struct Prover {
    program: Rc<Program>,
    def: DefId,
    formulas: Formulas,
    context: Option<Context>,
    answers: FxHashMap<(Claim, TermId, Way), Option<Justification>>,
    reserve: usize,
}

impl Prover {
    pub fn new(program: Rc<Program>, def: DefId) -> Prover {
        let reserve = 40 * FUEL + 200 * program.group_terms(def).len();
        Prover {
            formulas: Formulas::new(program.clone()),
            program,
            def,
            context: None,
            answers: FxHashMap::default(),
            reserve,
        }
    }

    /// The one branch of an `if` or `match` that can be taken where it stands, if there is just one.
    pub fn only_branch(&mut self, term: TermId) -> Option<usize> {
        self.in_context(|formulas, context| {
            let (taken, guards) = (context.taken(term)?, context.guards(term));
            let mut is_live = |&branch: &usize| {
                let tests: Vec<Formula> = guards.iter().map(|it| context.test(*it)).chain([taken[branch]]).collect();
                !refute(formulas, &tests)
            };
            let mut live = (0..taken.len()).filter(&mut is_live);
            live.next().filter(|_| live.next().is_none())
        })
    }

    /// The variables in scope at a term that are worth comparing it with.
    pub fn anchors(&mut self, term: TermId) -> Vec<VarId> {
        let program = self.program.clone();
        self.in_context(|_, context| Some(context.anchors(&program, term))).unwrap_or_default()
    }

    /// Proves the term above (up) or below (down) the variable, given the tests that lead to it.
    pub fn compares(&mut self, term: TermId, var: VarId, way: Way) -> Option<Justification> {
        // Nothing relates a constant to a parameter, unless a test does. That is most rows of a long `match`.
        let is_parameter = matches!(self.program.kind(self.program.var(var).binder), TermKind::Lambda(..));
        let is_constant = matches!(self.program.kind(term), TermKind::Const(_));
        if is_constant && is_parameter && self.context.as_ref().is_some_and(|it| it.guards(term).is_empty()) {
            return None;
        }
        self.memoised((Claim::Compares(var), term, way), |this| {
            let unguarded = this.caseless_justification(term);
            this.in_context(|formulas, context| {
                let mut translator = Translator::new(formulas, context.outside());
                let (value, Meaning::Formula(anchor)) = (translator.formula(term), translator.variable(var)) else {
                    return None;
                };
                let claim = formulas.reaches(anchor, way, value);
                let fails = formulas.not(claim);
                let has_cases = formulas.open_test(value).is_some();
                let mut follows = |guards: &[Guard]| {
                    refute(formulas, &guards.iter().map(|&it| context.test(it)).chain([fails]).collect::<Vec<_>>())
                };
                let guards = context.guards(term);
                if !follows(&guards) {
                    None
                } else if guards.is_empty() || follows(&[]) {
                    Some(if has_cases { Justification::Cases } else { unguarded })
                } else {
                    Some(Justification::Guards(
                        guards.iter().find(|&&it| follows(&[it])).map_or(guards.clone(), |&only| vec![only]),
                    ))
                }
            })
        })
    }

    /// Proves the term monotone (up) or antitone (down) in the variable, whatever the other variables are.
    pub fn moves(&mut self, term: TermId, var: VarId, way: Way) -> Option<Justification> {
        self.memoised((Claim::Moves(var), term, way), |this| {
            let caseless = this.caseless_justification(term);
            this.fuelled(|formulas| {
                let [before, after] =
                    [Outside::Anything, Outside::Raised(var)].map(|it| Translator::new(formulas, it).formula(term));
                let claim = formulas.reaches(before, way, after);
                let fails = formulas.not(claim);
                refute(formulas, &[fails])
                    .then(|| if formulas.open_test(before).is_some() { Justification::Cases } else { caseless })
            })
        })
    }

    /// Φ by order reasoning, for an `if` or `match` whose branches each go `way` with a variable. Raising it
    /// may lead from any branch into any other, or `only_into` one.
    ///
    /// Going up, let x ⊑ x′ switch from branch a to branch b, both monotone. Then a(x) ⊑ b(x′) follows from
    /// a(x) ⊑ b(x), and also from a(x′) ⊑ b(x′). So a ⊑ b need hold only under the test of one of the two.
    pub fn branches_in_order(&mut self, term: TermId, way: Way, only_into: Option<usize>) -> Option<Justification> {
        let branches = self.program.kind(term).tests_and_branches().1;
        self.memoised((Claim::BranchesInOrder(only_into), term, way), |this| {
            this.fuelled(|formulas| {
                (branches.len() <= MAX_PAIRED).then_some(())?;
                let mut translator = Translator::new(formulas, Outside::Anything);
                let (fits, values): (_, Vec<Formula>) =
                    (translator.fits(term, &None), branches.iter().map(|&it| translator.formula(it)).collect());
                let taken = context::first_that_fits(formulas, &fits);
                let pairs =
                    (0..branches.len()).flat_map(|left| (0..branches.len()).map(move |entered| (left, entered)));
                let in_order = |(left, entered): (usize, usize)| {
                    let claim = formulas.reaches(values[left], way, values[entered]);
                    let fails = formulas.not(claim);
                    [left, entered].into_iter().any(|branch| refute(formulas, &[taken[branch], fails]))
                };
                pairs
                    .filter(|&(left, entered)| left != entered && only_into.is_none_or(|it| it == entered))
                    .all(in_order)
                    .then_some(Justification::BranchesInOrder)
            })
        })
    }

    /// PARTS if the term builds or takes apart a tuple or map, and else ORDER.
    fn caseless_justification(&self, term: TermId) -> Justification {
        const MAX_SCANNED: usize = 32;
        let program = &*self.program;
        let is_whole = matches!(program.lattices.form(program.lattice(term)), Form::Parts(_));
        let takes_apart =
            || program.subtree(term).rev().take(MAX_SCANNED).any(|it| matches!(program.kind(it), TermKind::Part(..)));
        if is_whole || takes_apart() { Justification::Parts } else { Justification::Order }
    }

    fn memoised(
        &mut self,
        claim: (Claim, TermId, Way),
        prove: impl FnOnce(&mut Prover) -> Option<Justification>,
    ) -> Option<Justification> {
        if !self.answers.contains_key(&claim) {
            let justification = prove(self);
            self.answers.insert(claim, justification);
        }
        self.answers[&claim].clone()
    }

    fn in_context<T>(&mut self, work: impl FnOnce(&mut Formulas, &Context) -> Option<T>) -> Option<T> {
        let context = self.context.take().unwrap_or_else(|| Context::new(&mut self.formulas, self.def));
        let result = self.fuelled(|formulas| work(formulas, &context));
        self.context = Some(context);
        result
    }

    fn fuelled<T>(&mut self, work: impl FnOnce(&mut Formulas) -> Option<T>) -> Option<T> {
        let fuel = Some(self.reserve.min(FUEL)).filter(|&fuel| fuel > 0)?;
        self.formulas.fuel = fuel;
        let result = self.formulas.temporarily(work);
        self.reserve -= fuel - self.formulas.fuel;
        result
    }
}
