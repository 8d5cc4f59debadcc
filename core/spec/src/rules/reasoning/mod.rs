//! The reasoning behind Warren's own rules. It works on the text: it splits cases only on tests that are written,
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
pub use self::context::Guard;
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
pub enum Argument {
    /// By the laws of lattices alone.
    Order,
    /// By those laws, one component at a time.
    Parts,
    /// By cases on the tests inside the term.
    Cases,
    /// Given the tests that lead to the term.
    Guards(Vec<Guard>),
    /// Wherever one branch gives way to another, the two are in order at the same values.
    BranchesInOrder,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    Compares(VarId),
    Moves(VarId),
    BranchesInOrder(Option<usize>),
}

/// Answers questions about one group of definitions, each once.
pub struct Reasoner {
    program: Rc<Program>,
    def: DefId,
    formulas: Formulas,
    context: Option<Context>,
    answers: FxHashMap<(Claim, TermId, Way), Option<Argument>>,
    reserve: usize,
}

impl Argument {
    pub fn rule(&self) -> &'static str {
        match self {
            Argument::Order | Argument::BranchesInOrder => "ORDER",
            Argument::Parts => "PARTS",
            Argument::Cases | Argument::Guards(_) => "GUARD",
        }
    }
}

impl Reasoner {
    pub fn new(program: Rc<Program>, def: DefId) -> Reasoner {
        let reserve = 40 * FUEL + 200 * program.group_terms(def).len();
        Reasoner {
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
        self.in_place(|formulas, context| {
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
        self.in_place(|_, context| Some(context.anchors(&program, term))).unwrap_or_default()
    }

    /// That, where it stands, the term lies `way` from the variable.
    pub fn compares(&mut self, term: TermId, var: VarId, way: Way) -> Option<Argument> {
        // Nothing relates a constant to a parameter, unless a test does. That is most rows of a long `match`.
        let is_parameter = matches!(self.program.kind(self.program.var(var).binder), TermKind::Lambda(..));
        let is_constant = matches!(self.program.kind(term), TermKind::Const(_));
        if is_constant && is_parameter && self.context.as_ref().is_some_and(|it| it.guards(term).is_empty()) {
            return None;
        }
        self.once((Claim::Compares(var), term, way), |this| {
            let unguarded = this.kind_of_argument(term);
            this.in_place(|formulas, context| {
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
                    Some(if has_cases { Argument::Cases } else { unguarded })
                } else {
                    Some(Argument::Guards(
                        guards.iter().find(|&&it| follows(&[it])).map_or(guards.clone(), |&only| vec![only]),
                    ))
                }
            })
        })
    }

    /// That the term goes `way` as the variable is raised, whatever the other variables are.
    pub fn moves(&mut self, term: TermId, var: VarId, way: Way) -> Option<Argument> {
        self.once((Claim::Moves(var), term, way), |this| {
            let caseless = this.kind_of_argument(term);
            this.fuelled(|formulas| {
                let [before, after] =
                    [Outside::Anything, Outside::Raised(var)].map(|it| Translator::new(formulas, it).formula(term));
                let claim = formulas.reaches(before, way, after);
                let fails = formulas.not(claim);
                refute(formulas, &[fails])
                    .then(|| if formulas.open_test(before).is_some() { Argument::Cases } else { caseless })
            })
        })
    }

    /// Φ by order reasoning, for an `if` or `match` whose branches each go `way` with a variable. Raising it
    /// may lead from any branch into any other, or `only_into` one.
    ///
    /// If the two are in order where the first is taken, the second carries that on to the raised value; if they
    /// are in order where the second is taken, the first leads up to it.
    pub fn branches_in_order(&mut self, term: TermId, way: Way, only_into: Option<usize>) -> Option<Argument> {
        let branches = self.program.kind(term).tests_and_branches().1;
        self.once((Claim::BranchesInOrder(only_into), term, way), |this| {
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
                    .then_some(Argument::BranchesInOrder)
            })
        })
    }

    /// What to call an argument about this term that needs no test.
    fn kind_of_argument(&self, term: TermId) -> Argument {
        const MAX_SCANNED: usize = 32;
        let program = &*self.program;
        let is_whole = matches!(program.lattices.form(program.lattice(term)), Form::Parts(_));
        let takes_apart =
            || program.subtree(term).rev().take(MAX_SCANNED).any(|it| matches!(program.kind(it), TermKind::Part(..)));
        if is_whole || takes_apart() { Argument::Parts } else { Argument::Order }
    }

    fn once(
        &mut self,
        claim: (Claim, TermId, Way),
        argue: impl FnOnce(&mut Reasoner) -> Option<Argument>,
    ) -> Option<Argument> {
        if !self.answers.contains_key(&claim) {
            let argument = argue(self);
            self.answers.insert(claim, argument);
        }
        self.answers[&claim].clone()
    }

    fn in_place<T>(&mut self, work: impl FnOnce(&mut Formulas, &Context) -> Option<T>) -> Option<T> {
        let context = self.context.take().unwrap_or_else(|| Context::new(&mut self.formulas, self.def));
        let result = self.fuelled(|formulas| work(formulas, &context));
        self.context = Some(context);
        result
    }

    fn fuelled<T>(&mut self, work: impl FnOnce(&mut Formulas) -> Option<T>) -> Option<T> {
        let fuel = Some(self.reserve.min(FUEL)).filter(|&fuel| fuel > 0)?;
        self.formulas.fuel = fuel;
        let result = self.formulas.briefly(work);
        self.reserve -= fuel - self.formulas.fuel;
        result
    }
}
