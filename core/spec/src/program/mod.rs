//! A well-typed spec: what the evaluator and the rules work on.
//!
//! Terms live in one arena. Each comes after its children, and a term with all its descendants is one unbroken
//! range, so most passes are plain loops.

mod operator;
mod shape;
mod term;
mod types;

use std::ops::Range;

pub use operator::Operator;
pub use term::{Relation, Rewrite, Row, Table, Term, TermKind};
pub use types::{Type, Types};

use warren_lattice::{Form, LatticeId, Lattices, SetsForm, Value, Way};
use warren_text::Span;
use warren_text::source::{excerpt, shorten};

macro_rules! index_type {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            pub const fn new(index: usize) -> $name {
                $name(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

index_type!(TermId, VarId, DefId, TypeId);

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub source: std::rc::Rc<str>,
    /// The text of the expression to evaluate, or nothing.
    pub query: std::rc::Rc<str>,
    pub lattices: Lattices,
    pub types: Types,
    pub terms: Vec<Term>,
    pub vars: Vec<Var>,
    /// Each group of mutually recursive definitions stands together, after the groups it uses.
    pub defs: Vec<Def>,
    /// The thresholds of `widen constants`: the numerals of the WHILE program being analysed, sorted.
    pub constants: std::rc::Rc<[num_bigint::BigInt]>,
}

#[derive(Clone, Debug)]
pub struct Var {
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    /// The λ, `fix` or `let` that binds it.
    pub binder: TermId,
}

#[derive(Clone, Debug)]
pub struct Def {
    pub name: String,
    pub span: Span,
    /// A closed term, with a λ for each written parameter.
    pub root: TermId,
    /// One for each arrow on the way to a lattice value, whether or not it is written.
    pub params: Vec<Param>,
    pub result: LatticeId,
    /// The definitions that it calls and that call it, itself included.
    pub group: Range<usize>,
    /// Whether it can call itself.
    pub recursive: bool,
    /// Whether no recursion is within its reach, so that every call returns.
    pub total: bool,
    /// Whether any arithmetic is within its reach.
    pub calculates: bool,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub name: String,
    pub ty: TypeId,
}

impl Program {
    pub fn term(&self, id: TermId) -> &Term {
        &self.terms[id.index()]
    }

    pub fn kind(&self, id: TermId) -> &TermKind {
        &self.term(id).kind
    }

    pub fn var(&self, id: VarId) -> &Var {
        &self.vars[id.index()]
    }

    pub fn def(&self, id: DefId) -> &Def {
        &self.defs[id.index()]
    }

    pub fn def_ids(&self) -> impl Iterator<Item = DefId> + use<> {
        (0..self.defs.len()).map(DefId::new)
    }

    /// The definitions proper: an asserted test is one too, but has no name.
    pub fn named_defs(&self) -> impl Iterator<Item = DefId> {
        self.def_ids().filter(|&def| !self.def(def).name.is_empty())
    }

    /// The variables of the λs that a definition starts with.
    pub fn written_params(&self, def: DefId) -> impl Iterator<Item = VarId> {
        let lambda =
            |term: TermId| if let TermKind::Lambda(var, body) = *self.kind(term) { Some((var, body)) } else { None };
        std::iter::successors(lambda(self.def(def).root), move |&(_, body)| lambda(body)).map(|(var, _)| var)
    }

    /// Adds a term whose children are the latest subtrees.
    pub fn push(&mut self, kind: TermKind, ty: TypeId, span: Span) -> TermId {
        let id = TermId::new(self.terms.len());
        let first = kind.children().iter().map(|&child| self.term(child).first).min().unwrap_or(id);
        if let Some(var) = kind.binds() {
            self.vars[var.index()].binder = id;
        }
        self.terms.push(Term { kind, ty, span, first });
        id
    }

    /// A term's descendants and then the term.
    pub fn subtree(&self, id: TermId) -> impl DoubleEndedIterator<Item = TermId> + use<> {
        (self.term(id).first.index()..=id.index()).map(TermId::new)
    }

    /// The terms of all the definitions in `def`'s group.
    pub fn group_terms(&self, def: DefId) -> Range<usize> {
        let group = &self.def(def).group;
        self.term(self.defs[group.start].root).first.index()..self.defs[group.end - 1].root.index() + 1
    }

    /// Whether no recursion is within reach of the terms from `first` on. What they use must be defined already.
    pub fn always_returns(&self, first: usize) -> bool {
        self.terms[first..].iter().all(|term| match term.kind {
            TermKind::Def(used) => self.def(used).total,
            ref other => !matches!(other, TermKind::Fix(..)),
        })
    }

    /// Whether the text does not name this variable: it is a table's argument, or converts a function.
    pub fn is_implicit(&self, var: VarId) -> bool {
        self.var(var).span == self.term(self.var(var).binder).span
    }

    /// The variables that a term uses but does not bind, each time they are used.
    pub fn free_vars(&self, id: TermId) -> impl Iterator<Item = VarId> {
        self.subtree(id).filter_map(move |term| match *self.kind(term) {
            TermKind::Var(var) if self.var(var).binder > id => Some(var),
            _ => None,
        })
    }

    /// The lattice of a term's value, unless it is a function or a test.
    pub fn lattice_of(&self, id: TermId) -> Option<LatticeId> {
        self.types.as_lattice(self.term(id).ty)
    }

    /// The lattice of a term that typing has shown to have one.
    pub fn lattice(&self, id: TermId) -> LatticeId {
        self.lattice_of(id).expect("an operand is a lattice value")
    }

    /// The lattice of a variable that typing has shown to have one.
    pub fn var_lattice(&self, id: VarId) -> LatticeId {
        self.types.as_lattice(self.var(id).ty).expect("an operand is a lattice value")
    }

    pub fn as_var(&self, id: TermId) -> Option<VarId> {
        match *self.kind(id) {
            TermKind::Var(var) => Some(var),
            _ => None,
        }
    }

    /// Taking atoms away goes down a powerset, and up its dual.
    pub fn removal_goes(&self, difference: TermId) -> Way {
        Way::Down.reversed_if(matches!(
            self.lattices.form(self.lattice(difference)),
            Form::Sets(SetsForm { dual: true, .. })
        ))
    }

    /// What is under a definition's λs, if every parameter has one.
    pub fn body_of(&self, def: DefId) -> Option<TermId> {
        self.def(def).params.iter().try_fold(self.def(def).root, |term, _| match *self.kind(term) {
            TermKind::Lambda(_, body) => Some(body),
            _ => None,
        })
    }

    /// The definition that a term is in.
    pub fn owner(&self, id: TermId) -> DefId {
        DefId::new(self.defs.partition_point(|def| def.root < id))
    }

    /// Where a parameter starts in its definition's type, counting either arrows or lattices from the left.
    pub fn place_of(&self, def: DefId, param: usize) -> usize {
        self.def(def).params[..param].iter().map(|earlier| 1 + self.types.arrows(earlier.ty)).sum()
    }

    /// A call as it could be written, `f neg {u}`, with long arguments cut short.
    pub fn show_call(&self, def: DefId, arguments: &[Value]) -> String {
        self.write_call(def, &|at, lattice| self.lattices.show_briefly(lattice, &arguments[at]))
    }

    /// The same with nothing cut, for a call that stands among others like it.
    pub fn show_whole_call(&self, def: DefId, arguments: &[Value]) -> String {
        self.write_call(def, &|at, lattice| self.lattices.show(lattice, &arguments[at]))
    }

    /// A call, given the text of the argument at each place.
    pub fn write_call(&self, def: DefId, argument: &dyn Fn(usize, LatticeId) -> String) -> String {
        let lattices = self.param_lattices(def).unwrap_or_default().into_iter().enumerate();
        lattices.fold(self.def(def).name.clone(), |text, (at, lattice)| text + " " + &argument(at, lattice))
    }

    /// The lattices of a definition's parameters, unless one is a function.
    pub fn param_lattices(&self, def: DefId) -> Option<Vec<LatticeId>> {
        self.def(def).params.iter().map(|param| self.types.as_lattice(param.ty)).collect()
    }

    /// Whether extensionality means anything for this parameter: it and the result are of one lattice.
    pub fn is_endo(&self, def: DefId, param: usize) -> bool {
        self.types.as_lattice(self.def(def).params[param].ty) == Some(self.def(def).result)
    }

    /// Whether a definition has a type `L -> L -> L`.
    pub fn is_operator(&self, def: DefId) -> bool {
        self.def(def).params.len() == 2 && (0..2).all(|param| self.is_endo(def, param))
    }

    pub fn show_type(&self, ty: TypeId) -> String {
        self.types.show(ty, &self.lattices)
    }

    fn excerpt(&self, id: TermId, width: usize) -> String {
        let (text, span) = crate::query::text_at(&self.source, &self.query, self.term(id).span);
        excerpt(text, span, width)
    }

    /// A term's source in the papers' symbols, cut short if long.
    pub fn show(&self, mut id: TermId) -> String {
        const WIDTH: usize = 44;
        let mut text = String::new();
        // A definition's parameters are λs that the source does not spell so.
        while let TermKind::Lambda(var, body) = *self.kind(id)
            && !self.is_implicit(var)
        {
            text += &format!("λ{}. ", self.var(var).name);
            id = body;
        }
        let whole = self.excerpt(id, 2 * WIDTH);
        // A long branching term is known by what it looks at.
        let head = whole.split_once(" with ").map(|(head, _)| head).filter(|head| head.matches("match").count() == 1);
        text += &match (self.kind(id), head) {
            _ if text.chars().count() + whole.chars().count() <= WIDTH => whole,
            (&TermKind::If { test, .. }, _) => {
                format!("if {} then …", self.excerpt(test, WIDTH))
            }
            (TermKind::Match(_), Some(head)) => format!("{head} with …"),
            _ => whole,
        };
        let symbols = [("\\/", "⊔"), ("/\\", "⊓"), ("\\", "λ"), ("<=", "⊑"), (">=", "⊒"), ("!=", "≠"), ("->", "→")];
        shorten(&symbols.iter().fold(text, |text, (ascii, symbol)| text.replace(ascii, symbol)), WIDTH)
    }
}
