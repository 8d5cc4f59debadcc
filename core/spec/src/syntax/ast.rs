//! The syntax tree. Expressions live in an arena, each after its children, so that passes over them are loops.

use std::ops::Range;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use warren_lattice::{Universe, Value, Way};
use warren_text::Span;

use crate::program::{Operator, Relation, VarId};
use crate::query::{Parameter, Query};
use crate::syntax::claim::{BlockClaim, Claim};

#[derive(Debug, Default)]
pub struct Ast<'s> {
    pub lattices: Vec<LatticeDecl<'s>>,
    pub defs: Vec<DefDecl<'s>>,
    pub asserts: Vec<AssertDecl<'s>>,
    pub blocks: Vec<BlockDecl<'s>>,
    pub block_asserts: Vec<BlockAssertDecl<'s>>,
    pub exprs: Vec<Expr<'s>>,
    /// Indexed by [`VarId`].
    pub binders: Vec<Binder<'s>>,
    /// The variable that each value of a `let` is bound to.
    pub let_values: FxHashMap<ExprId, VarId>,
    /// Whether it has an analysis, or a lattice drawn from the WHILE program.
    pub uses_program: bool,
    /// Whether it has a function lattice, a table or an `lfp`.
    pub uses_functions: bool,
    /// Where `∪`, `∩`, `⊆` and `⊇` stand, in order.
    pub set_symbols: Vec<Span>,
    /// If there is one, it is the last of `defs`.
    pub query: Option<Query<'s>>,
}

impl<'s> Ast<'s> {
    pub fn query_text(&self) -> &'s str {
        self.query.map_or("", |it| it.text)
    }

    /// The parameter that a definition is the argument for. Only a query has one.
    pub fn argument_for(&self, def: usize) -> Option<Parameter<'s>> {
        self.query.filter(|_| def + 1 == self.defs.len())?.argument_for
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

#[derive(Debug)]
pub struct LatticeDecl<'s> {
    pub name: Name<'s>,
    /// `None` after a syntax error.
    pub body: Option<TypeExpr<'s>>,
    /// Every name in the declaration, so that uses of a broken one are not called misspelt.
    pub mentions: Vec<&'s str>,
}

#[derive(Debug)]
pub struct DefDecl<'s> {
    /// The `system` that it is an equation of.
    pub block: Option<Name<'s>>,
    /// Empty for an asserted test, or an expression to evaluate.
    pub name: Name<'s>,
    /// Its expressions, the last being the whole with a λ for each parameter. Empty after a syntax error.
    pub exprs: Range<usize>,
}

#[derive(Debug)]
pub struct AssertDecl<'s> {
    pub negated: bool,
    /// Whether it is about what the paper's rules prove, rather than what is true.
    pub proved: bool,
    pub claim: Claim,
    pub function: Name<'s>,
    pub param: Option<Name<'s>>,
    pub span: Span,
}

/// A `system`, `analysis` or `galois` item.
#[derive(Debug)]
pub struct BlockDecl<'s> {
    pub kind: BlockKind,
    pub name: Name<'s>,
    /// `None` after a syntax error anywhere in it.
    pub annotation: Option<TypeExpr<'s>>,
    pub entries: Vec<Entry<'s>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    System,
    Analysis,
    Galois,
}

/// `key = words`. In a system the right side has become a definition, and the words are its parameters.
#[derive(Debug)]
pub struct Entry<'s> {
    pub key: Name<'s>,
    pub words: Vec<Name<'s>>,
    pub span: Span,
}

/// Such as `assert certified live`.
#[derive(Debug)]
pub struct BlockAssertDecl<'s> {
    pub negated: bool,
    pub claim: BlockClaim,
    pub subject: Name<'s>,
    pub span: Span,
}

/// A lattice or a function type.
#[derive(Clone, Debug)]
pub struct TypeExpr<'s> {
    pub kind: TypeKind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind<'s> {
    Named(&'s str),
    /// Rows of groups; every name of a group is below every name of the next.
    Order(Vec<Vec<Vec<Name<'s>>>>),
    Chain(Vec<Name<'s>>),
    Flat(Vec<Name<'s>>),
    /// `flat integers`.
    Integers,
    Powerset(Vec<Name<'s>>),
    Product(Vec<TypeExpr<'s>>),
    Map(Vec<Name<'s>>, Box<TypeExpr<'s>>),
    /// `powerset variables`.
    DrawnPowerset(Universe),
    /// `map variables to L`.
    DrawnMap(Universe, Box<TypeExpr<'s>>),
    Dual(Box<TypeExpr<'s>>),
    Lift(Box<TypeExpr<'s>>),
    /// `A -> B -> C`, at least two.
    Arrows(Vec<TypeExpr<'s>>),
    /// `[A -> B]`. With more sides, `[A -> [B -> C]]`.
    Functions(Vec<TypeExpr<'s>>),
}

#[derive(Debug)]
pub struct Binder<'s> {
    pub name: Name<'s>,
    pub annotation: Option<TypeExpr<'s>>,
    /// The innermost variable in scope where its own scope begins.
    pub outer: Option<VarId>,
}

/// An index into [`Ast::exprs`].
pub type ExprId = usize;

#[derive(Debug)]
pub struct Expr<'s> {
    pub kind: ExprKind<'s>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'s> {
    Var(VarId),
    /// A definition or an element. `nearest` is a `let` of this name that is not in scope yet, or else the innermost
    /// variable that is.
    Global {
        name: &'s str,
        nearest: Option<VarId>,
    },
    /// A name in a pattern, which is always an element.
    Element(&'s str),
    Qualified {
        lattice: Name<'s>,
        element: Name<'s>,
    },
    Extreme(Way),
    /// A number written with a `-`. Any other is a name.
    Negative(BigInt),
    Interval(Value),
    Set(Vec<Name<'s>>),
    Tuple(Vec<ExprId>),
    Map {
        entries: Vec<(Name<'s>, ExprId)>,
        default: Option<ExprId>,
    },
    Lambda(VarId, ExprId),
    Fix(VarId, ExprId),
    Let {
        var: VarId,
        value: ExprId,
        body: ExprId,
    },
    Apply(ExprId, ExprId),
    /// `[a -> b, _ -> c]`, around the λ and `match` that it stands for.
    Table(ExprId),
    Lfp(ExprId),
    Bound(Way, ExprId, ExprId),
    /// Of sets or of numbers.
    Difference(ExprId, ExprId),
    Operate(Operator, ExprId, ExprId),
    /// Counted from 1.
    Component(ExprId, usize),
    Lookup(ExprId, Name<'s>),
    Update {
        map: ExprId,
        key: Name<'s>,
        value: ExprId,
    },
    Lift(ExprId),
    Unlift(ExprId),
    Annotated(ExprId, Box<TypeExpr<'s>>),
    If {
        test: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Match {
        scrutinees: Vec<ExprId>,
        rows: Vec<RowExpr>,
    },
    Compare(Relation, ExprId, ExprId),
    Not(ExprId),
    /// `or` going up, `and` going down.
    Connect(Way, ExprId, ExprId),
}

#[derive(Debug)]
pub struct RowExpr {
    /// For each scrutinee its constants, or `None` for any value.
    pub patterns: Vec<Option<Vec<ExprId>>>,
    pub body: ExprId,
    pub patterns_span: Span,
    pub span: Span,
}

impl<'s> Ast<'s> {
    /// The names of this variable and of those around it.
    pub fn names_outward(&self, from: Option<VarId>) -> impl Iterator<Item = &'s str> {
        let binder = |var: VarId| &self.binders[var.index()];
        std::iter::successors(from.map(binder), move |it| it.outer.map(binder)).map(|it| it.name.text)
    }
}

impl ExprKind<'_> {
    pub fn is_test(&self) -> bool {
        matches!(self, ExprKind::Compare(..) | ExprKind::Not(_) | ExprKind::Connect(..))
    }
}

impl DefDecl<'_> {
    /// An equation is known as `system.unknown`.
    pub fn full_name(&self) -> String {
        self.block.map_or_else(|| self.name.text.to_owned(), |block| format!("{}.{}", block.text, self.name.text))
    }
}
