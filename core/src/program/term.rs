//! Terms: expressions with names resolved, literals evaluated and types known.

use std::rc::Rc;

use super::{DefId, TermId, TypeId, VarId};
use crate::Span;
use crate::lattice::{Value, Way};

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub kind: TermKind,
    pub ty: TypeId,
    pub span: Span,
    /// The earliest of its descendants, or itself.
    pub first: TermId,
}

#[derive(Clone, Debug)]
pub(crate) enum TermKind {
    Const(Value),
    Var(VarId),
    Def(DefId),
    Lambda(VarId, TermId),
    Fix(VarId, TermId),
    Let {
        var: VarId,
        value: TermId,
        body: TermId,
    },
    Apply(TermId, TermId),
    /// A join (up) or a meet (down).
    Bound(Way, TermId, TermId),
    Difference(TermId, TermId),
    /// A tuple or map, whose i-th part is `children[slots[i]]`: a map's `_` entry fills several.
    Parts {
        children: Vec<TermId>,
        slots: Rc<[usize]>,
    },
    Part(TermId, usize),
    Update {
        whole: TermId,
        index: usize,
        part: TermId,
    },
    Lift(TermId),
    Unlift(TermId),
    If {
        test: TermId,
        then: TermId,
        otherwise: TermId,
    },
    Match(Box<Table>),
    /// Means just what its child does. Only the extended rules' copy of a program has these.
    Rewritten(Rewrite, TermId),
    Compare(Relation, TermId, TermId),
    Not(TermId),
    /// `or` going up, `and` going down.
    Connect(Way, TermId, TermId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Below,
    Above,
    Equal,
    Unequal,
}

/// Why a term stands in for what the source says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rewrite {
    /// It is a copy of the function that a variable is bound to.
    Copied,
    /// It is the only branch that can be taken: this one, counting from 0.
    OnlyBranch(usize),
}

/// A `match`. Some row fits any values.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub scrutinees: Vec<TermId>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// For each scrutinee the values that fit, or `None` for all.
    pub patterns: Vec<Option<Vec<Value>>>,
    pub body: TermId,
}

impl Table {
    /// The first row that fits. `None` stands for a value that no pattern mentions.
    pub fn row_for<'a>(&self, value: impl Fn(usize) -> Option<&'a Value>) -> usize {
        let fits = |(column, pattern): (usize, &Option<Vec<Value>>)| {
            pattern.as_ref().is_none_or(|constants| value(column).is_some_and(|value| constants.contains(value)))
        };
        self.rows.iter().position(|row| row.patterns.iter().enumerate().all(fits)).expect("a match is exhaustive")
    }
}

impl TermKind {
    /// In reading order.
    pub fn children(&self) -> Vec<TermId> {
        use TermKind::*;
        match self {
            Const(_) | Var(_) | Def(_) => Vec::new(),
            &(Lambda(_, only)
            | Fix(_, only)
            | Part(only, _)
            | Lift(only)
            | Unlift(only)
            | Not(only)
            | Rewritten(_, only)) => vec![only],
            &(Let { value: a, body: b, .. } | Update { whole: a, part: b, .. }) => vec![a, b],
            &(Apply(a, b) | Bound(_, a, b) | Difference(a, b) | Compare(_, a, b) | Connect(_, a, b)) => vec![a, b],
            &If { test, then, otherwise } => vec![test, then, otherwise],
            Parts { children, .. } => children.clone(),
            Match(table) => table.scrutinees.iter().copied().chain(table.rows.iter().map(|row| row.body)).collect(),
        }
    }

    /// What an `if` or `match` looks at, and what it chooses among.
    pub fn tests_and_branches(&self) -> (Vec<TermId>, Vec<TermId>) {
        match self {
            &TermKind::If { test, then, otherwise } => (vec![test], vec![then, otherwise]),
            TermKind::Match(table) => (table.scrutinees.clone(), table.rows.iter().map(|row| row.body).collect()),
            _ => (Vec::new(), Vec::new()),
        }
    }

    pub fn binds(&self) -> Option<VarId> {
        match *self {
            TermKind::Lambda(var, _) | TermKind::Fix(var, _) | TermKind::Let { var, .. } => Some(var),
            _ => None,
        }
    }
}
