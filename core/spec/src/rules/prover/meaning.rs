//! Terms as formulas. Local names and calls without recursion are unfolded; what is left stays unknown.

use std::rc::Rc;

use warren_lattice::{Form, Way};

use super::formula::{Formula, Formulas, Node};
use crate::program::{Program, Relation, TermId, TermKind, Type, TypeId, VarId};

const MAX_DEPTH: u32 = 48;

#[derive(Clone)]
pub(super) enum Meaning {
    /// A value, a test, or a function that is not known.
    Formula(Formula),
    Lambda(TermId, Scope),
    /// One of two functions.
    Choice(Formula, Rc<[Meaning; 2]>),
}

pub(super) type Scope = Option<Rc<Binding>>;

pub(super) struct Binding {
    var: VarId,
    meaning: Meaning,
    outer: Scope,
}

/// What the variables that a term does not bind stand for.
#[derive(Clone, Copy)]
pub(super) enum Outside<'a> {
    /// Any values.
    Anything,
    /// The same values but for this variable, which is raised.
    Raised(VarId),
    /// What they are bound to. The slice has the meanings of the terms from this one on, as far as they are known.
    InPlace(TermId, &'a [Meaning]),
}

pub(super) struct Translator<'a> {
    pub formulas: &'a mut Formulas,
    outside: Outside<'a>,
    program: Rc<Program>,
    depth: u32,
}

impl<'a> Translator<'a> {
    pub fn new(formulas: &'a mut Formulas, outside: Outside<'a>) -> Translator<'a> {
        Translator { program: formulas.program.clone(), formulas, outside, depth: 0 }
    }

    pub fn formula(&mut self, term: TermId) -> Formula {
        self.operand(term, &None)
    }

    pub fn meaning(&mut self, term: TermId, scope: &Scope) -> Meaning {
        if let Some(known) = self.in_place(term).filter(|_| scope.is_none()) {
            return known;
        }
        if self.depth >= MAX_DEPTH || !self.formulas.burn(1) {
            return self.unknown(self.program.term(term).ty);
        }
        self.depth += 1;
        let meaning = self.unfold(term, scope);
        self.depth -= 1;
        meaning
    }

    pub fn variable(&mut self, var: VarId) -> Meaning {
        let (ty, binder) = (self.program.var(var).ty, self.program.kind(self.program.var(var).binder));
        let node = match (self.outside, binder) {
            (Outside::InPlace(..), &TermKind::Let { value, .. }) => {
                return self.in_place(value).unwrap_or_else(|| self.unknown(ty));
            }
            (Outside::Raised(raised), _) if raised == var => Node::Raised(var),
            // A recursive function may have captured the raised variable.
            (Outside::Raised(_), TermKind::Fix(..)) => return self.unknown(ty),
            _ => Node::Var(var),
        };
        Meaning::Formula(self.formulas.add(self.program.types.as_lattice(ty), node))
    }

    /// For each branch of an `if` or `match`, the test that it fits. The first that fits is taken.
    pub fn fits(&mut self, term: TermId, scope: &Scope) -> Vec<Formula> {
        let program = self.program.clone();
        let tested: Vec<Formula> =
            program.kind(term).tests_and_branches().0.into_iter().map(|it| self.operand(it, scope)).collect();
        let TermKind::Match(table) = program.kind(term) else { return vec![tested[0], self.formulas.truth(true)] };
        let formulas = &mut *self.formulas;
        let mut fits = Vec::new();
        for row in &table.rows {
            let mut columns = Vec::new();
            for (constants, &value) in
                row.patterns.iter().zip(&tested).filter_map(|(it, value)| Some((it.as_ref()?, value)))
            {
                let is = |constant: &_| {
                    let constant = formulas.constant(formulas.lattice(value), Clone::clone(constant));
                    formulas.equal(value, constant)
                };
                let alternatives: Vec<Formula> = constants.iter().map(is).collect();
                columns.push(formulas.connect(Way::Up, &alternatives));
            }
            fits.push(formulas.connect(Way::Down, &columns));
        }
        fits
    }

    fn in_place(&self, term: TermId) -> Option<Meaning> {
        let Outside::InPlace(first, known) = self.outside else { return None };
        known.get(term.index().checked_sub(first.index())?).cloned()
    }

    fn unfold(&mut self, term: TermId, scope: &Scope) -> Meaning {
        use TermKind::*;
        let program = self.program.clone();
        let (ty, lattice) = (program.term(term).ty, program.lattice_of(term));
        match *program.kind(term) {
            Var(var) => self.lookup(var, scope),
            Def(def) if program.def(def).recursive => Meaning::Formula(self.formulas.add(lattice, Node::Def(def))),
            Def(def) => self.meaning(program.def(def).root, &None),
            Lambda(..) => Meaning::Lambda(term, scope.clone()),
            Fix(..) | Tabulate(_) | Lfp(_) => self.unknown(ty),
            Let { body, .. } if scope.is_none() && self.in_place(body).is_some() => self.meaning(body, scope),
            Let { var, value, body } => {
                let meaning = self.meaning(value, scope);
                self.meaning(body, &Some(Rc::new(Binding { var, meaning, outer: scope.clone() })))
            }
            Rewritten(_, meant) => self.meaning(meant, scope),
            Apply(function, argument) => {
                let (function, argument) = (self.meaning(function, scope), self.meaning(argument, scope));
                self.apply(function, &argument, ty)
            }
            ref branching @ (If { .. } | Match(_)) => self.branch(term, &branching.tests_and_branches().1, scope),
            ref operation => {
                let operands: Vec<Formula> =
                    operation.children().into_iter().map(|it| self.operand(it, scope)).collect();
                Meaning::Formula(self.operate(term, &operands))
            }
        }
    }

    fn operate(&mut self, term: TermId, operands: &[Formula]) -> Formula {
        use TermKind::*;
        let (program, formulas) = (&*self.program, &mut *self.formulas);
        let lattice = program.lattice_of(term);
        match (program.kind(term), operands) {
            (Const(value), _) => formulas.add(lattice, Node::Const(value.clone())),
            (&Bound(way, ..), _) => formulas.bound(way, operands),
            (Difference(..), &[kept, removed]) => {
                let rest = formulas.complement(removed);
                formulas.bound(program.removal_goes(term), &[kept, rest])
            }
            (Operate(operator, ..), &[a, b]) => {
                let result = formulas.operate(operator, a, b);
                // Each is rewritten to an equal formula from which the laws of lattices give its bounds.
                match operator.way() {
                    None => result,
                    Some(way) if program.lattices.facts(program.lattice(term)).has_finite_height => {
                        formulas.bound(way, operands)
                    }
                    Some(Way::Up) => formulas.bound(Way::Up, &[a, b, result]),
                    Some(Way::Down) => {
                        let meets = [b, result].map(|it| formulas.bound(Way::Down, &[a, it]));
                        formulas.bound(Way::Up, &meets)
                    }
                }
            }
            (Parts { slots, .. }, _) => {
                formulas.add(lattice, Node::Parts(slots.iter().map(|&slot| operands[slot]).collect()))
            }
            (&Part(_, index), &[whole]) => formulas.part(whole, index),
            (Update { .. }, _) if matches!(program.lattices.form(program.lattice(term)), Form::Lift(_)) => {
                formulas.unknown(lattice)
            }
            (&Update { index, .. }, &[whole, part]) => formulas.add(lattice, Node::Update(whole, index, part)),
            (At(..), &[table, argument]) => formulas.at(program.lattice(term), table, argument),
            (Lift(_), &[inner]) => formulas.lift(program.lattice(term), inner),
            (Unlift(_), &[lifted]) => formulas.unlift(lifted),
            (Compare(Relation::Below, ..), &[low, high]) | (Compare(Relation::Above, ..), &[high, low]) => {
                formulas.leq(low, high)
            }
            (Compare(relation, ..), &[a, b]) => {
                let equal = formulas.equal(a, b);
                if *relation == Relation::Equal { equal } else { formulas.not(equal) }
            }
            (Not(_), &[test]) => formulas.not(test),
            (&Connect(way, ..), _) => formulas.connect(way, operands),
            _ => unreachable!("binders, calls and branches are unfolded before"),
        }
    }

    fn branch(&mut self, term: TermId, branches: &[TermId], scope: &Scope) -> Meaning {
        if branches.len() > MAX_DEPTH as usize {
            return self.unknown(self.program.term(term).ty);
        }
        let mut open = Vec::new();
        for (fits, &branch) in self.fits(term, scope).into_iter().zip(branches) {
            let truth = if let Node::Truth(truth) = *self.formulas.node(fits) { Some(truth) } else { None };
            open.extend((truth != Some(false)).then(|| (fits, self.meaning(branch, scope))));
            if truth == Some(true) {
                break;
            }
        }
        // Some row always fits, so the last needs no test.
        let Some((_, last)) = open.pop() else { return self.unknown(self.program.term(term).ty) };
        open.into_iter()
            .rfold(last, |otherwise, (test, then)| self.choose(test, [then, otherwise], self.program.term(term).ty))
    }

    fn choose(&mut self, test: Formula, branches: [Meaning; 2], ty: TypeId) -> Meaning {
        match branches {
            [Meaning::Formula(then), Meaning::Formula(otherwise)] if self.program.types.arrows(ty) == 0 => {
                Meaning::Formula(self.formulas.choose(test, then, otherwise))
            }
            _ => Meaning::Choice(test, Rc::new(branches)),
        }
    }

    fn apply(&mut self, function: Meaning, argument: &Meaning, result: TypeId) -> Meaning {
        match function {
            Meaning::Lambda(lambda, outer) => {
                let TermKind::Lambda(var, body) = *self.program.kind(lambda) else { unreachable!("the term of a λ") };
                self.meaning(body, &Some(Rc::new(Binding { var, meaning: argument.clone(), outer })))
            }
            Meaning::Choice(..) if self.depth >= MAX_DEPTH || !self.formulas.burn(1) => self.unknown(result),
            Meaning::Choice(test, functions) => {
                self.depth += 1;
                let results = functions.each_ref().map(|it| self.apply(it.clone(), argument, result));
                self.depth -= 1;
                self.choose(test, results, result)
            }
            Meaning::Formula(function) => {
                let argument =
                    if let Meaning::Formula(argument) = *argument { argument } else { self.formulas.unknown(None) };
                Meaning::Formula(
                    self.formulas.add(self.program.types.as_lattice(result), Node::Apply(function, argument)),
                )
            }
        }
    }

    fn lookup(&mut self, var: VarId, scope: &Scope) -> Meaning {
        let mut bindings = std::iter::successors(scope.as_deref(), |binding| binding.outer.as_deref());
        bindings.find(|it| it.var == var).map_or_else(|| self.variable(var), |it| it.meaning.clone())
    }

    fn operand(&mut self, term: TermId, scope: &Scope) -> Formula {
        match self.meaning(term, scope) {
            Meaning::Formula(formula) => formula,
            Meaning::Lambda(..) | Meaning::Choice(..) => unreachable!("an operand is a value or a test"),
        }
    }

    fn unknown(&mut self, ty: TypeId) -> Meaning {
        Meaning::Formula(match self.program.types.get(ty) {
            Type::Test => self.formulas.guess(),
            Type::Lattice(lattice) => self.formulas.unknown(Some(lattice)),
            Type::Arrow(..) => self.formulas.unknown(None),
        })
    }
}
