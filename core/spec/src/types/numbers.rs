//! Typing numbers and arithmetic.

use rustc_hash::FxHashSet;
use warren_lattice::{Arithmetic, Form, LatticeId, NumbersForm, PointsForm, Value};
use warren_text::diagnostic::list;

use super::infer::{Inference, ty_of};
use super::unify::Ty;
use crate::program::Operator;
use crate::syntax::ast::{ExprId, ExprKind};
use crate::syntax::is_numeral;

impl Inference<'_, '_> {
    /// Whether only a lattice of numbers could have this expression. A numeral that a finite lattice lists is not so.
    pub fn is_numeric(&self, expr: ExprId) -> bool {
        let lattices = &self.declarations.lattices;
        match self.ast.exprs[expr].kind {
            ExprKind::Global { name, .. } if self.definitions.by_name.contains_key(name) => false,
            ExprKind::Global { name, .. } | ExprKind::Element(name) => {
                is_numeral(name) && self.written.iter().all(|&id| lattices.named(id, name).is_none())
            }
            ExprKind::Negative(_) | ExprKind::Interval(_) | ExprKind::Operate(Operator::Arithmetic(_), ..) => true,
            _ => false,
        }
    }

    /// Whether this is a numeral in a spec with numbers, even if a finite lattice lists it.
    pub fn may_be_number(&self, expr: ExprId) -> bool {
        matches!(self.ast.exprs[expr].kind, ExprKind::Global { name, .. } | ExprKind::Element(name) if is_numeral(name))
            && self.written.iter().any(|&id| matches!(self.declarations.lattices.form(id), Form::Numbers(_)))
    }

    /// The roots of the types that must be lattices of numbers.
    pub fn numeric_types(&mut self, exprs: &[ExprId]) -> FxHashSet<Ty> {
        let mut roots = FxHashSet::default();
        for &expr in exprs {
            if self.is_unknown(expr) && self.is_numeric(expr) {
                roots.insert(self.unifier.root(ty_of(expr)));
            }
        }
        roots
    }

    /// The lattice of an interval that nothing else decides: `intervals`, unless the spec has only its dual or lift.
    pub fn lattice_of_interval(&mut self, expr: ExprId) -> Option<LatticeId> {
        match (&self.ast.exprs[expr].kind, &self.fits(expr)[..]) {
            (ExprKind::Interval(_), &[only]) => Some(only),
            (ExprKind::Interval(_), _) => Some(self.declarations.lattices.numbers(false)),
            _ => None,
        }
    }

    /// A number or an interval as a value of `lattice`.
    pub fn range(&mut self, expr: ExprId, lattice: LatticeId, range: Value) -> Option<Value> {
        let lattices = &self.declarations.lattices;
        let (plain, lifts) = lattices.under_lifts(lattice);
        let is_interval = matches!(self.ast.exprs[expr].kind, ExprKind::Interval(_));
        let hint = match lattices.form(plain) {
            Form::Numbers(NumbersForm { flat: true, .. }) if is_interval => {
                "its values are `bot`, `top` and single numbers".to_owned()
            }
            Form::Numbers(_) => return Some(range.lifted_times(lifts)),
            Form::Points(PointsForm { points, .. }) => format!("it has {}", list(points.names.iter())),
            _ => self.values_look_like(lattice),
        };
        let what = if is_interval { "an interval" } else { "a number" };
        self.error(expr, format!("expected `{}`, but this is {what}", lattices.name(lattice)), hint);
        None
    }

    /// Checks that arithmetic is on numbers.
    pub fn numbers(&mut self, expr: ExprId, operation: Arithmetic) -> Option<()> {
        let lattice = self.lattice(expr)?;
        let lattices = &self.declarations.lattices;
        let hint = match (lattices.form(lattices.under_lifts(lattice).0), operation) {
            (Form::Numbers(_), _) if lattices.under_lifts(lattice).1 == 0 => return Some(()),
            (Form::Numbers(_), _) => "write `unlift e` to take each side out of the lifted lattice",
            (_, Arithmetic::Add) => "a join is written `\\/` or `⊔`",
            (_, Arithmetic::Multiply) => "a meet is written `/\\` or `⊓`, and a tuple `(a, b)`",
            _ => "a join is written `\\/` and a meet `/\\`; a comment starts with `--`",
        };
        let (symbol, name) = (operation.symbol(), lattices.name(lattice));
        self.error(expr, format!("`{symbol}` needs `flat integers` or `intervals`, but this is `{name}`"), hint);
        None
    }

    /// Whether a `-` subtracts numbers, rather than sets.
    pub fn subtracts(&mut self, expr: ExprId) -> Option<bool> {
        let lattice = self.lattice(expr)?;
        let lattices = &self.declarations.lattices;
        Some(matches!(lattices.form(lattices.under_lifts(lattice).0), Form::Numbers(_)))
    }
}
