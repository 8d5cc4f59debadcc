//! Constraints between behaviours, and the operations with which a rule adds them.

use std::ops::Range;

use rustc_hash::FxHashMap;
use warren_lattice::{Token, Way};

use crate::program::{DefId, Program, TermId, TermKind, TypeId, VarId};

/// An index into [`Constraints::behaviours`].
pub(crate) type BehaviourId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Behaviour {
    /// An unknown α, by number.
    Unknown(usize),
    Arrow(BehaviourId, BehaviourId),
}

/// `left ⊇ right`, extracted from `term`.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub left: BehaviourId,
    pub right: Right,
    pub term: TermId,
}

/// The right side of a constraint.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Right {
    Same(BehaviourId),
    /// The same token for every variable.
    Constant(Token),
    /// `{x ↦ 0}` for this parameter x. Only in [`Expanded`](super::Expanded) constraints.
    Argument(usize),
    /// The output of a definition at this unknown of its type. Only in [`Expanded`](super::Expanded) constraints.
    Output(DefId, BehaviourId),
    /// ⊕ going up, ⊖ going down.
    Combine(Way, BehaviourId, BehaviourId),
    Join(Vec<BehaviourId>),
    /// The behaviour of a definition from another group, solved for the arguments that it gets here.
    Use(DefId),
    /// This behaviour, or a better one where the prover can show it.
    Refined(BehaviourId),
}

/// The constraints of one group of definitions.
#[derive(Default)]
pub(crate) struct Constraints {
    pub behaviours: Vec<Behaviour>,
    /// The type of each unknown.
    pub unknowns: Vec<TypeId>,
    pub list: Vec<Constraint>,
    pub of_var: FxHashMap<VarId, BehaviourId>,
    /// With Warren's own rules, each value's behaviour by the paper's rule alone.
    pub plain: FxHashMap<TermId, BehaviourId>,
    first_term: usize,
    /// `None` for a term that cannot reach the result, such as a test.
    of_term: Vec<Option<BehaviourId>>,
}

impl Constraints {
    /// With no constraint yet.
    pub(super) fn for_terms(terms: &Range<usize>) -> Constraints {
        let (of_term, list) = (vec![None; terms.len()], Vec::with_capacity(terms.len()));
        Constraints { first_term: terms.start, of_term, list, ..Constraints::default() }
    }

    /// Gives a term a fresh unknown. Its own constraints are extracted when the loop reaches it.
    pub(super) fn analyse(&mut self, program: &Program, term: TermId) -> BehaviourId {
        let own = self.fresh(program.term(term).ty);
        self.of_term[term.index() - self.first_term] = Some(own);
        own
    }

    pub fn of_term(&self, term: TermId) -> Option<BehaviourId> {
        self.of_term[term.index() - self.first_term]
    }

    pub(super) fn require(&mut self, left: BehaviourId, right: Right, term: TermId) {
        self.list.push(Constraint { left, right, term });
    }

    pub(super) fn fresh(&mut self, ty: TypeId) -> BehaviourId {
        self.behaviours.push(Behaviour::Unknown(self.unknowns.len()));
        self.unknowns.push(ty);
        self.behaviours.len() - 1
    }

    pub(super) fn arrow(&mut self, from: BehaviourId, to: BehaviourId) -> BehaviourId {
        self.behaviours.push(Behaviour::Arrow(from, to));
        self.behaviours.len() - 1
    }
}

/// One call C(Γ, `term`, `own`) of the extraction procedure.
pub(crate) struct Extraction<'a> {
    pub(super) constraints: &'a mut Constraints,
    pub(super) program: &'a Program,
    pub(super) term: TermId,
    /// The behaviour of the term.
    pub(super) own: BehaviourId,
    /// The terms that its rule has premises about.
    pub(super) operands: &'a [TermId],
}

impl Extraction<'_> {
    /// Adds `left ⊇ right`.
    pub(super) fn require(&mut self, left: BehaviourId, right: Right) {
        self.constraints.require(left, right, self.term);
    }

    /// Adds `own ⊇ right`.
    pub(super) fn conclude(&mut self, right: Right) {
        self.require(self.own, right);
    }

    /// C(Γ, `operand`, α) for a fresh α, which is returned.
    pub(super) fn analyse(&mut self, operand: TermId) -> BehaviourId {
        self.constraints.analyse(self.program, operand)
    }

    /// C(Γ, `operand`, `behaviour`).
    pub(super) fn analyse_as(&mut self, operand: TermId, behaviour: BehaviourId) {
        self.constraints.of_term[operand.index() - self.constraints.first_term] = Some(behaviour);
    }

    pub(super) fn arrow(&mut self, from: BehaviourId, to: BehaviourId) -> BehaviourId {
        self.constraints.arrow(from, to)
    }

    /// A fresh α of the term's type, with `α ⊇ right`.
    pub(super) fn unknown_above(&mut self, right: Right) -> BehaviourId {
        let unknown = self.constraints.fresh(self.program.term(self.term).ty);
        self.require(unknown, right);
        unknown
    }

    /// A fresh α for a parameter, which includes the behaviour of its argument.
    pub(super) fn parameter_for(&mut self, argument: TermId) -> BehaviourId {
        let (parameter, argument) = (self.constraints.fresh(self.program.term(argument).ty), self.analyse(argument));
        self.require(parameter, Right::Same(argument));
        parameter
    }

    /// A fresh `α₁ → α₂`, where α₁ is assumed of the variable that the term binds, and α₂ includes the body's behaviour.
    pub(super) fn abstraction(&mut self, body: TermId) -> BehaviourId {
        let parameter = self.constraints.fresh(self.program.var(self.bound_variable()).ty);
        let result = self.constraints.fresh(self.program.term(body).ty);
        self.assume(parameter);
        let body = self.analyse(body);
        self.require(result, Right::Same(body));
        self.arrow(parameter, result)
    }

    /// Extends Γ with the variable that the term binds.
    pub(super) fn assume(&mut self, behaviour: BehaviourId) {
        self.constraints.of_var.insert(self.bound_variable(), behaviour);
    }

    /// What Γ says of the term, which is a variable or a recursive use of a definition.
    pub(super) fn assumption(&self) -> Right {
        let program = self.program;
        let Some(var) = program.as_var(self.term) else {
            let root = program.def(self.definition()).root;
            return Right::Same(self.constraints.of_term(root).expect("each member of the group is analysed"));
        };
        match self.constraints.of_var.get(&var) {
            Some(&assumed) => Right::Same(assumed),
            // A parameter, whose λ is not analysed. Those λs are a definition's last terms, the outermost last.
            None => {
                Right::Argument(program.def(program.owner(self.term)).root.index() - program.var(var).binder.index())
            }
        }
    }

    /// The definition that the term names.
    pub(super) fn definition(&self) -> DefId {
        let TermKind::Def(def) = *self.program.kind(self.term) else { unreachable!("the rule is for a definition") };
        def
    }

    fn bound_variable(&self) -> VarId {
        self.program.kind(self.term).binds().expect("the rule is for a binder")
    }
}
