//! Settling the types that unification leaves open, where only one choice makes sense.

use warren_lattice::{Form, LatticeId, NumbersForm, PartsForm, PointsForm, SetsForm, Way};
use warren_text::arrange::Arrange;

use super::infer::{Inference, subject, ty_of};
use super::unify::{Shape, Ty};
use crate::declarations::Meaning;
use crate::syntax::ast::{ExprId, ExprKind};

impl Inference<'_, '_> {
    /// The surest evidence goes first: `Sign.neg`, then a literal that fits one lattice, then the only lattice.
    pub fn apply_defaults(&mut self, group: &[usize]) {
        let exprs = self.exprs_of(group);
        for &expr in &exprs {
            if let Some(&lattice) = self.qualifiers.get(&expr) {
                self.default_to(ty_of(expr), lattice);
            }
        }
        let open: Vec<ExprId> = exprs.iter().copied().filter(|&expr| self.is_unknown(expr)).collect();
        // Numbers come last, as a map or tuple around them says more.
        let numeric = self.numeric_types(&open);
        let is_about_numbers =
            |expr: &ExprId| numeric.contains(&self.unifier.root(ty_of(subject(*expr, &self.ast.exprs[*expr].kind))));
        let (mut numbers, mut others): (Vec<ExprId>, Vec<ExprId>) = open.iter().copied().partition(is_about_numbers);
        others.arrange_by_key(|&expr| self.may_be_number(expr));
        self.settle(&others, Self::only_fit);
        numbers.retain(|&expr| self.is_numeric(expr));
        self.settle(&numbers, Self::lattice_of_interval);
        self.settle(&numbers, Self::only_fit);
        if let Some(only) = self.only_lattice() {
            let variables = exprs.iter().filter_map(|&expr| match self.ast.exprs[expr].kind {
                ExprKind::Lambda(var, _) => Some(self.var_ty(var)),
                _ => None,
            });
            let variables: Vec<Ty> = variables.collect();
            // If the lattice does not allow the way that a value is taken apart, the type stays open for callers to
            // settle.
            for ty in variables {
                if !self.unifier.is_awaited(ty) {
                    self.default_to(ty, only);
                }
            }
            for &expr in exprs.iter().rev() {
                if let ExprKind::Tuple(_) = self.ast.exprs[expr].kind
                    && self.unifier.finish(ty_of(expr), &mut self.declarations.lattices).is_err()
                {
                    self.default_to(ty_of(expr), only);
                }
            }
            self.settle(&open, |this, expr| {
                let is_awaited = this.unifier.is_awaited(ty_of(subject(expr, &this.ast.exprs[expr].kind)));
                this.lift_of_operand(expr).or((!is_awaited).then_some(only))
            });
        }
        if self.ast.uses_functions {
            self.settle_functions(&exprs);
        }
        self.settle(&open, Self::lift_of_operand);
    }

    fn settle(&mut self, exprs: &[ExprId], choose: impl Fn(&mut Self, ExprId) -> Option<LatticeId>) {
        for &expr in exprs {
            if self.is_unknown(expr)
                && let Some(lattice) = choose(self, expr)
            {
                self.default_to(ty_of(subject(expr, &self.ast.exprs[expr].kind)), lattice);
            }
        }
    }

    /// Whether nothing is known yet of the lattice that an expression is about.
    pub fn is_unknown(&mut self, expr: ExprId) -> bool {
        let kind = &self.ast.exprs[expr].kind;
        !kind.is_test() && self.unifier.is_unknown(ty_of(subject(expr, kind)))
    }

    /// Does nothing if the type is already known to be something else.
    fn default_to(&mut self, ty: Ty, lattice: LatticeId) {
        if let Shape::Unknown | Shape::Tuple(_) = self.unifier.shape(ty) {
            let known = self.unifier.fresh(Shape::Lattice(lattice));
            self.unifier.unify(ty, known, &self.declarations.lattices);
            self.wake();
        }
    }

    fn only_lattice(&self) -> Option<LatticeId> {
        let mut declared = self.declarations.by_name.values().map(|it| match it.meaning {
            Meaning::Lattice(id) => Some(id),
            Meaning::Flawed(..) | Meaning::Broken => None,
        });
        let first = declared.next()??;
        declared.all(|other| other == Some(first)).then_some(first)
    }

    fn lift_of_operand(&mut self, expr: ExprId) -> Option<LatticeId> {
        let ExprKind::Lift(operand) = self.ast.exprs[expr].kind else { return None };
        let operand = self.unifier.finish(ty_of(operand), &mut self.declarations.lattices).ok()?;
        self.declarations.lattices.lift(self.unifier.types.as_lattice(operand)?, Way::Down).ok()
    }

    fn only_fit(&mut self, expr: ExprId) -> Option<LatticeId> {
        match self.fits(expr)[..] {
            [only] => Some(only),
            _ => self.lift_of_operand(expr),
        }
    }

    /// The lattices that an expression could be about. Declared ones hide the others, and one that lists the
    /// names itself hides its duals and lifts.
    pub fn fits(&self, expr: ExprId) -> Vec<LatticeId> {
        let lattices = &self.declarations.lattices;
        let kind = &self.ast.exprs[expr].kind;
        let is_numeric = self.is_numeric(expr);
        let has_sets = self.written.iter().any(|&id| matches!(lattices.form(id), Form::Sets(_)));
        let fits = |&id: &LatticeId| match (kind, lattices.form(lattices.under_lifts(id).0)) {
            (ExprKind::Global { name, .. }, _) if self.definitions.by_name.contains_key(name) => false,
            (ExprKind::Global { name, .. } | ExprKind::Element(name), Form::Points(PointsForm { points, .. })) => {
                points.names.contains(*name)
            }
            (ExprKind::Interval(_), Form::Numbers(NumbersForm { flat, .. })) => !flat,
            (ExprKind::Difference(..), Form::Numbers(_)) => !has_sets,
            (_, Form::Numbers(_)) if is_numeric => true,
            (ExprKind::Set(members), Form::Sets(SetsForm { atoms, .. })) => {
                members.iter().all(|it| atoms.contains(it.text))
            }
            (ExprKind::Difference(..), Form::Sets(_)) => true,
            (ExprKind::Map { entries, .. }, Form::Parts(PartsForm { keys: Some(keys), .. })) => {
                entries.iter().all(|(key, _)| keys.contains(key.text))
            }
            (
                ExprKind::Lookup(_, key) | ExprKind::Update { key, .. },
                Form::Parts(PartsForm { keys: Some(keys), .. }),
            ) => keys.contains(key.text),
            (ExprKind::Component(_, index), Form::Parts(PartsForm { factors, keys: None })) => *index <= factors.len(),
            (ExprKind::Unlift(_), _) => matches!(lattices.form(id), Form::Lift(_)),
            _ => false,
        };
        let is_declared = |&id: &LatticeId| lattices.declared_name(id).is_some();
        let is_plain = |&id: &LatticeId| {
            !matches!(
                lattices.form(id),
                Form::Lift(_)
                    | Form::Points(PointsForm { dual: true, .. })
                    | Form::Sets(SetsForm { dual: true, .. })
                    | Form::Numbers(NumbersForm { dual: true, .. })
            )
        };
        // Products that other definitions happened to build must not decide this one's type.
        let mut found: Vec<LatticeId> = self.written.iter().copied().filter(fits).collect();
        for preferred in [&is_declared as &dyn Fn(&LatticeId) -> bool, &is_plain] {
            if found.iter().any(preferred) {
                found.retain(preferred);
            }
        }
        found
    }
}
