//! Terms: expressions with names resolved, literals evaluated and types known.

use std::rc::Rc;

use smallvec::SmallVec;
use warren_lattice::{Value, Way};
use warren_text::Span;
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedMap;

use super::{DefId, Operator, TermId, TypeId, VarId};

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub ty: TypeId,
    pub span: Span,
    /// The earliest of its descendants, or itself.
    pub first: TermId,
}

#[derive(Clone, Debug)]
pub enum TermKind {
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
    /// A value of a function lattice, or of a lift of one, at an argument.
    At(TermId, TermId),
    /// The table of a function, which has been shown monotone.
    Tabulate(TermId),
    /// The least fixed point of a table, or of a function that has been shown monotone.
    Lfp(TermId),
    /// A join (up) or a meet (down).
    Bound(Way, TermId, TermId),
    Difference(TermId, TermId),
    Operate(Operator, TermId, TermId),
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
pub enum Relation {
    Below,
    Above,
    Equal,
    Unequal,
}

/// Why a term stands in for what the source says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    /// It is a copy of the function that a variable is bound to.
    Copied,
    /// It is the only branch that an `if` can take, since its test is always so.
    OnlyBranch(bool),
    /// It is the only row that a `match` can take, counting from 0.
    OnlyRow(usize),
}

/// A `match`. Some row fits any values.
#[derive(Clone, Debug)]
pub struct Table {
    pub scrutinees: Vec<TermId>,
    pub rows: Vec<Row>,
    /// The rows whose first pattern names each value, or is `_`.
    by_first: OrderedMap<Option<Value>, SmallVec<[usize; 2]>>,
    longest_run: usize,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// For each scrutinee the values that fit, or `None` for all.
    pub patterns: Vec<Option<Vec<Value>>>,
    pub body: TermId,
    /// From its first pattern to the end of its body.
    pub span: Span,
}

impl Table {
    pub fn new(scrutinees: Vec<TermId>, mut rows: Vec<Row>) -> Table {
        let mut by_first: OrderedMap<Option<Value>, SmallVec<[usize; 2]>> = OrderedMap::default();
        by_first.reserve(rows.len());
        for (index, row) in rows.iter_mut().enumerate() {
            // `collect` would allocate room for four items, and most rows have one.
            row.patterns.shrink_to_fit();
            row.patterns.iter_mut().flatten().for_each(Vec::shrink_to_fit);
            row.patterns.iter_mut().flatten().for_each(|constants| constants.arrange());
            let named =
                row.patterns[0].as_ref().map_or(vec![None], |constants| constants.iter().cloned().map(Some).collect());
            named.into_iter().for_each(|value| by_first.entry(value).or_default().push(index));
        }
        Table { scrutinees, rows, longest_run: by_first.values().map(SmallVec::len).max().unwrap_or(0), by_first }
    }

    /// The first row that fits. `None` stands for a value that no pattern mentions.
    pub fn row_for<'a>(&self, value: impl Fn(usize) -> Option<&'a Value>) -> usize {
        let fits = |(column, pattern): (usize, &Option<Vec<Value>>)| {
            pattern
                .as_ref()
                .is_none_or(|constants| value(column).is_some_and(|value| constants.binary_search(value).is_ok()))
        };
        let first_among = |key| {
            self.by_first.get(&key)?.iter().copied().find(|&row| self.rows[row].patterns.iter().enumerate().all(fits))
        };
        [value(0).cloned(), None].into_iter().filter_map(first_among).min().expect("a match is exhaustive")
    }

    /// At most how many patterns [`Self::row_for`] looks at.
    pub fn cost(&self) -> usize {
        2 * self.scrutinees.len() * self.longest_run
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
            | Tabulate(only)
            | Lfp(only)
            | Not(only)
            | Rewritten(_, only)) => vec![only],
            &(Let { value: a, body: b, .. } | Update { whole: a, part: b, .. }) => vec![a, b],
            &(Apply(a, b)
            | At(a, b)
            | Bound(_, a, b)
            | Difference(a, b)
            | Operate(_, a, b)
            | Compare(_, a, b)
            | Connect(_, a, b)) => vec![a, b],
            &If { test, then, otherwise } => vec![test, then, otherwise],
            Parts { children, .. } => children.clone(),
            Match(table) => table.scrutinees.iter().copied().chain(table.rows.iter().map(|row| row.body)).collect(),
        }
    }

    /// Gives the operands that are always evaluated first. They come in reverse order, ready to be pushed on a stack.
    pub fn operands_backwards(&self, visit: impl FnMut(TermId)) {
        use TermKind::*;
        let operands: &[TermId] = match self {
            Const(_) | Var(_) | Def(_) | Lambda(..) | Fix(..) => &[],
            &(Let { value: only, .. } | If { test: only, .. } | Connect(_, only, _)) => &[only],
            &(Part(only, _) | Lift(only) | Unlift(only) | Not(only) | Rewritten(_, only)) => &[only],
            &(Tabulate(only) | Lfp(only)) => &[only],
            &At(table, argument) => &[table, argument],
            &(Apply(a, b) | Bound(_, a, b) | Difference(a, b) | Operate(_, a, b) | Compare(_, a, b)) => &[a, b],
            &Update { whole, part, .. } => &[whole, part],
            Parts { children, .. } => children,
            Match(table) => &table.scrutinees,
        };
        operands.iter().rev().copied().for_each(visit);
    }

    /// The same construct over other children and variables.
    pub fn remade(&self, new: &[TermId], rename: impl Fn(VarId) -> VarId) -> TermKind {
        use TermKind::*;
        match *self {
            Const(_) | Def(_) => self.clone(),
            Var(var) => Var(rename(var)),
            Lambda(var, _) => Lambda(rename(var), new[0]),
            Fix(var, _) => Fix(rename(var), new[0]),
            Let { var, .. } => Let { var: rename(var), value: new[0], body: new[1] },
            Apply(..) => Apply(new[0], new[1]),
            At(..) => At(new[0], new[1]),
            Tabulate(_) => Tabulate(new[0]),
            Lfp(_) => Lfp(new[0]),
            Bound(way, ..) => Bound(way, new[0], new[1]),
            Difference(..) => Difference(new[0], new[1]),
            Operate(ref operator, ..) => Operate(operator.clone(), new[0], new[1]),
            Parts { ref slots, .. } => Parts { children: new.to_vec(), slots: slots.clone() },
            Part(_, index) => Part(new[0], index),
            Update { index, .. } => Update { whole: new[0], index, part: new[1] },
            Lift(_) => Lift(new[0]),
            Unlift(_) => Unlift(new[0]),
            If { .. } => If { test: new[0], then: new[1], otherwise: new[2] },
            Match(ref table) => {
                let (scrutinees, bodies) = new.split_at(table.scrutinees.len());
                let rows = table.rows.iter().zip(bodies).map(|(row, &body)| Row { body, ..row.clone() });
                Match(Box::new(Table::new(scrutinees.to_vec(), rows.collect())))
            }
            Rewritten(rewrite, _) => Rewritten(rewrite, new[0]),
            Compare(relation, ..) => Compare(relation, new[0], new[1]),
            Not(_) => Not(new[0]),
            Connect(way, ..) => Connect(way, new[0], new[1]),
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
