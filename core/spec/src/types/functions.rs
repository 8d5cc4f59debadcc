//! Typing function lattices.
//!
//! An arrow unifies with `[A -> B]`, as a tuple does with a product, so a λ becomes a table wherever one is expected.
//! A definition keeps its own type: each use has a copy of it, and lowering converts between the two.

use warren_lattice::LatticeId;
use warren_text::Diagnostic;
use warren_text::limits::MAX_ARROWS;

use super::infer::{Inference, ty_of};
use super::unify::{Shape, Ty};
use crate::declarations::Failure;
use crate::syntax::ast::{ExprId, ExprKind};

impl Inference<'_, '_> {
    /// A copy of a type for one use. That use may turn its arrows into function lattices, and leave the original alone.
    pub fn for_one_use(&mut self, ty: Ty) -> Ty {
        if self.ast.uses_functions { self.copy_arrows(ty, &mut { MAX_ARROWS }) } else { ty }
    }

    fn copy_arrows(&mut self, ty: Ty, room: &mut usize) -> Ty {
        match self.unifier.shape(ty) {
            Shape::Arrow(from, to) if *room > 0 => {
                *room -= 1;
                let copy = Shape::Arrow(self.copy_arrows(from, room), self.copy_arrows(to, room));
                self.unifier.fresh(copy)
            }
            _ => ty,
        }
    }

    /// Tables and fixed points are lattice values, so any that is still typed as an arrow gets its lattice.
    pub fn settle_functions(&mut self, exprs: &[ExprId]) {
        let lattices = &self.declarations.lattices;
        let written: Vec<LatticeId> =
            self.written.iter().copied().filter(|&id| lattices.signature(id).is_some()).collect();
        for &expr in exprs {
            if !matches!(self.ast.exprs[expr].kind, ExprKind::Table(_) | ExprKind::Lfp(_))
                || !matches!(self.unifier.shape(ty_of(expr)), Shape::Arrow(..))
            {
                continue;
            }
            match (self.lattice_for(expr, ty_of(expr), &mut { MAX_ARROWS }), &written[..]) {
                (Ok(Some(id)), _) | (Ok(None), &[id]) => {
                    let known = self.unifier.fresh(Shape::Lattice(id));
                    self.unifier.unify(ty_of(expr), known, &self.declarations.lattices);
                    self.wake();
                }
                (Ok(None), _) => {}
                (Err(failure), _) => self.lattice_failed(expr, failure),
            }
        }
    }

    /// The lattice of the monotone functions of a type, unless some of it is unknown.
    fn lattice_for(&mut self, expr: ExprId, ty: Ty, room: &mut usize) -> Result<Option<LatticeId>, Failure> {
        match self.unifier.shape(ty) {
            Shape::Arrow(from, to) if *room > 0 => {
                *room -= 1;
                let sides = self.lattice_for(expr, from, room)?.zip(self.lattice_for(expr, to, room)?);
                sides.map(|(from, to)| self.declarations.functions(from, to, self.ast.exprs[expr].span)).transpose()
            }
            _ => {
                let finished = self.unifier.finish(ty, &mut self.declarations.lattices);
                Ok(finished.ok().and_then(|it| self.unifier.types.as_lattice(it)))
            }
        }
    }

    /// Whether this is the λ that a table stands for.
    pub fn is_table(&self, lambda: ExprId) -> bool {
        matches!(self.ast.exprs.get(lambda + 1).map(|it| &it.kind), Some(&ExprKind::Table(inner)) if inner == lambda)
    }

    /// Checks that the iteration of an `lfp` must end.
    pub fn finite_height(&mut self, expr: ExprId) -> Option<()> {
        let lattice = self.lattice(expr)?;
        let lattices = &self.declarations.lattices;
        if lattices.facts(lattice).has_finite_height {
            return Some(());
        }
        let message =
            format!("`lfp` needs a lattice of finite height, but `{}` has infinite chains", lattices.name(lattice));
        let hint = "give the function a `def` and iterate it with a widening, which finds a bound on the fixed point";
        self.report(expr, Diagnostic::error(self.ast.exprs[expr].span, message, hint));
        None
    }
}
