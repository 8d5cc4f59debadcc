//! What is known where a term stands: what its variables are bound to, and the tests that lead to it.

use rustc_hash::FxHashMap;
use warren_lattice::Way;

use super::formula::{Formula, Formulas};
use super::meaning::{Meaning, Outside, Translator};
use crate::program::{DefId, Program, TermId, TermKind, VarId};

const FUEL_PER_TERM: usize = 1000;
const MAX_GUARDS: usize = 8;
/// The rows of a longer `match` get no guards.
const MAX_BRANCHES: usize = 64;

/// That an `if` or `match` took one of its branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Guard {
    pub term: TermId,
    pub branch: usize,
}

pub(super) struct Context {
    first: TermId,
    meanings: Vec<Meaning>,
    places: Vec<Place>,
    /// For each `if` and `match`, the test under which each branch is taken.
    taken: FxHashMap<TermId, Vec<Formula>>,
}

/// The innermost guard and variable around a term.
#[derive(Clone, Copy, Default)]
struct Place {
    guard: Option<Guard>,
    var: Option<VarId>,
}

impl Context {
    pub fn new(formulas: &mut Formulas, def: DefId) -> Context {
        let program = formulas.program.clone();
        let terms = program.group_terms(def);
        let (first, places) = (TermId::new(terms.start), vec![Place::default(); terms.len()]);
        let mut this = Context { first, meanings: Vec::new(), places, taken: FxHashMap::default() };
        let mut reserve = 40 * FUEL_PER_TERM + 20 * terms.len();
        for term in terms.clone().map(TermId::new) {
            // A little is always left, for a term whose operands are known already.
            let fuel = reserve.clamp(16, FUEL_PER_TERM);
            formulas.fuel = fuel;
            let mut translator = Translator::new(formulas, this.outside());
            let meaning = translator.meaning(term, &None);
            if (1..=MAX_BRANCHES).contains(&program.kind(term).tests_and_branches().1.len()) {
                let fits = translator.fits(term, &None);
                this.taken.insert(term, first_that_fits(formulas, &fits));
            }
            this.meanings.push(meaning);
            reserve = reserve.saturating_sub(fuel - formulas.fuel);
        }
        terms.rev().for_each(|term| this.place_children(&program, TermId::new(term)));
        this
    }

    fn place_children(&mut self, program: &Program, term: TermId) {
        let (kind, own) = (program.kind(term), self.place(term));
        let mut set = |child: TermId, place| self.places[child.index() - self.first.index()] = place;
        kind.children().into_iter().for_each(|child| set(child, own));
        if let TermKind::Lambda(var, body) | TermKind::Fix(var, body) | TermKind::Let { var, body, .. } = *kind {
            set(body, Place { var: Some(var), ..own });
        }
        for (branch, body) in
            kind.tests_and_branches().1.into_iter().enumerate().filter(|_| self.taken.contains_key(&term))
        {
            set(body, Place { guard: Some(Guard { term, branch }), ..own });
        }
    }

    fn place(&self, term: TermId) -> Place {
        self.places[term.index() - self.first.index()]
    }

    pub fn outside(&self) -> Outside<'_> {
        Outside::InPlace(self.first, &self.meanings)
    }

    pub fn taken(&self, term: TermId) -> Option<&[Formula]> {
        self.taken.get(&term).map(Vec::as_slice)
    }

    pub fn test(&self, guard: Guard) -> Formula {
        self.taken[&guard.term][guard.branch]
    }

    /// The nearest first.
    pub fn guards(&self, term: TermId) -> Vec<Guard> {
        std::iter::successors(self.place(term).guard, |guard| self.place(guard.term).guard).take(MAX_GUARDS).collect()
    }

    /// The definition's parameters and the nearest other variables, of the term's lattice.
    pub fn anchors(&self, program: &Program, term: TermId) -> Vec<VarId> {
        const MAX_NEAREST: usize = 3;
        const MAX_SCANNED: usize = 16;
        let fits = |var: &VarId| program.var(*var).ty == program.term(term).ty;
        let mut anchors: Vec<VarId> = program.written_params(program.owner(term)).filter(fits).collect();
        let in_scope = std::iter::successors(self.place(term).var, |&var| self.place(program.var(var).binder).var);
        let nearest: Vec<VarId> =
            in_scope.take(MAX_SCANNED).filter(|var| fits(var) && !anchors.contains(var)).take(MAX_NEAREST).collect();
        anchors.extend(nearest);
        anchors
    }
}

/// For each branch, that it fits and no earlier one does.
pub(super) fn first_that_fits(formulas: &mut Formulas, fits: &[Formula]) -> Vec<Formula> {
    let mut passed = Vec::new();
    let taken = |&own: &Formula| {
        let taken = formulas.connect(Way::Down, &[&passed[..], &[own]].concat());
        passed.push(formulas.not(own));
        taken
    };
    fits.iter().map(taken).collect()
}
