//! Type inference: one variable for each expression and each binder, and one pass over the arena.

use rustc_hash::FxHashMap;
use warren_lattice::{Form, LatticeId, LiftForm, PartsForm};
use warren_text::Diagnostic;

use super::names::Definitions;
use super::unify::{Shape, Ty, Unifier};
use crate::declarations::{Declarations, Failure};
use crate::program::VarId;
use crate::query::Parameter;
use crate::syntax::ast::{Ast, ExprId, ExprKind, TypeExpr, TypeKind};

const MISSING_OPERATOR: &str = "is an operator such as `\\/` missing after it?";

pub(super) struct Inference<'a, 's> {
    pub ast: &'a Ast<'s>,
    pub definitions: &'a Definitions<'s>,
    pub declarations: &'a mut Declarations,
    pub unifier: Unifier,
    /// The lattice named in each `Sign.neg`.
    pub qualifiers: FxHashMap<ExprId, LatticeId>,
    /// The lattices that the text spells out, in declarations and annotations.
    pub written: Vec<LatticeId>,
    /// For each definition, whether it is left out: for an error of its own, or for the sake of another.
    pub failed: Vec<bool>,
    pub has_error: Vec<bool>,
    pub problems: &'a mut Vec<Diagnostic>,
}

pub(super) fn ty_of(expr: ExprId) -> Ty {
    Ty(expr as u32)
}

impl<'a, 's> Inference<'a, 's> {
    pub fn new(
        ast: &'a Ast<'s>,
        definitions: &'a Definitions<'s>,
        declarations: &'a mut Declarations,
        problems: &'a mut Vec<Diagnostic>,
    ) -> Inference<'a, 's> {
        let mut unifier = Unifier::default();
        for _ in 0..ast.exprs.len() + ast.binders.len() {
            unifier.fresh(Shape::Unknown);
        }
        let failed = ast.defs.iter().map(|def| def.exprs.is_empty()).collect();
        Inference {
            ast,
            definitions,
            declarations,
            unifier,
            qualifiers: FxHashMap::default(),
            written: Vec::new(),
            has_error: vec![false; ast.defs.len()],
            failed,
            problems,
        }
    }

    /// Whether the group and all it uses are well formed so far. If not, its other members are skipped too.
    pub fn can_check(&mut self, group: &[usize]) -> bool {
        let used = group.iter().flat_map(|&def| &self.definitions.uses[def]);
        let Some(&broken) = group.iter().chain(used).find(|&&def| self.failed[def]) else { return true };
        group.iter().for_each(|&def| self.skip(def, self.ast.defs[broken].name.text));
        false
    }

    pub fn infer(&mut self, group: &[usize]) {
        group.iter().for_each(|&def| self.give_parameter_type(def));
        for expr in self.exprs_of(group) {
            self.constrain(expr);
            self.wake();
        }
        self.apply_defaults(group);
    }

    /// If this definition is a query that is meant as an argument, gives it the parameter's type.
    fn give_parameter_type(&mut self, query: usize) {
        let Some(Parameter { definition, index }) = self.ast.argument_for(query) else { return };
        let root = |def: usize| self.ast.defs[def].exprs.end - 1;
        let (query, function) = (root(query), root(self.definitions.by_name[definition]));
        let mut rest = self.for_one_use(ty_of(function));
        for at in 0..=index {
            let [param, result] = [(); 2].map(|()| self.unifier.fresh(Shape::Unknown));
            let arrow = self.unifier.fresh(Shape::Arrow(param, result));
            self.unifier.unify(rest, arrow, &self.declarations.lattices);
            if at == index {
                self.expect(query, param, "give a value of the parameter's lattice");
            }
            rest = result;
        }
    }

    /// Fixes a definition's tuples before any caller sees them, and says whether its type is finished.
    pub fn seal(&mut self, def: usize) -> bool {
        self.unifier.finish(ty_of(self.ast.defs[def].exprs.end - 1), &mut self.declarations.lattices).is_ok()
    }

    /// Sets what annotations and λs say, before anything is inferred, so that errors fall on the uses.
    pub fn read_annotations(&mut self, expr: ExprId) {
        let ast = self.ast;
        let annotate_var = |this: &mut Self, var: VarId| {
            if let Some(annotation) = &ast.binders[var.index()].annotation {
                this.annotate(expr, this.var_ty(var), annotation);
            }
        };
        match &ast.exprs[expr].kind {
            &ExprKind::Lambda(var, body) => {
                annotate_var(self, var);
                self.give(expr, Shape::Arrow(self.var_ty(var), ty_of(body)));
            }
            &(ExprKind::Fix(var, _) | ExprKind::Let { var, .. }) => annotate_var(self, var),
            ExprKind::Annotated(_, annotation) => self.annotate(expr, ty_of(expr), annotation),
            &ExprKind::Qualified { lattice, .. } => match self.declarations.named(lattice) {
                Ok(id) => drop(self.qualifiers.insert(expr, id)),
                Err(failure) => self.lattice_failed(expr, failure),
            },
            _ => {}
        }
    }

    fn annotate(&mut self, expr: ExprId, ty: Ty, annotation: &TypeExpr<'_>) {
        match self.annotation(annotation) {
            Ok(written) => drop(self.unifier.unify(ty, written, &self.declarations.lattices)),
            Err(failure) => self.lattice_failed(expr, failure),
        }
    }

    fn annotation(&mut self, written: &TypeExpr<'_>) -> Result<Ty, Failure> {
        let TypeKind::Arrows(sides) = &written.kind else {
            return self.declarations.build(written, None).map(|id| self.unifier.fresh(Shape::Lattice(id)));
        };
        let sides = sides.iter().map(|side| self.annotation(side)).collect::<Result<Vec<_>, _>>()?;
        Ok(sides
            .into_iter()
            .rev()
            .reduce(|to, from| self.unifier.fresh(Shape::Arrow(from, to)))
            .expect("an arrow has sides"))
    }

    fn constrain(&mut self, expr: ExprId) {
        use ExprKind::*;
        let own = ty_of(expr);
        match &self.ast.exprs[expr].kind {
            &Var(var) => {
                let is_written = self.ast.binders[var.index()].annotation.is_some();
                let ty = if is_written { self.for_one_use(self.var_ty(var)) } else { self.var_ty(var) };
                self.expect(expr, ty, "");
            }
            &Table(function) => self.expect(expr, ty_of(function), ""),
            &Lfp(function) => {
                let endo = self.unifier.fresh(Shape::Arrow(own, own));
                self.expect(function, endo, "`lfp` takes a function from a lattice to the same lattice");
            }
            Global { name, .. } => {
                if let Some(&def) = self.definitions.by_name.get(name) {
                    let ty = self.for_one_use(ty_of(self.ast.defs[def].exprs.end - 1));
                    self.expect(expr, ty, "");
                }
            }
            Tuple(parts) => self.give(expr, Shape::Tuple(parts.iter().map(|&part| ty_of(part)).collect())),
            &Fix(var, body) => {
                self.expect(body, self.var_ty(var), "a `fix` has the type of the name it binds");
                let ty = self.for_one_use(self.var_ty(var));
                self.expect(expr, ty, "");
            }
            &Let { body, .. } => self.expect(expr, ty_of(body), ""),
            &Apply(function, argument) => self.apply(expr, function, argument),
            &(Bound(_, left, right) | Difference(left, right) | Operate(_, left, right)) => {
                self.expect(right, ty_of(left), "both sides must be of one lattice");
                self.expect(expr, ty_of(left), "");
            }
            &Compare(_, left, right) => self.expect(right, ty_of(left), "only values of one lattice can be compared"),
            &Annotated(inner, _) => {
                self.expect(inner, own, "change the expression, or the type that is written for it")
            }
            &If { then, otherwise, .. } => {
                self.expect(otherwise, ty_of(then), "both branches must have one type");
                self.expect(expr, ty_of(then), "");
            }
            Match { scrutinees, rows } => {
                for row in rows {
                    for (constants, &scrutinee) in row.patterns.iter().zip(scrutinees) {
                        for &constant in constants.iter().flatten() {
                            self.expect(
                                constant,
                                ty_of(scrutinee),
                                "a pattern must be of the lattice of the value it is for",
                            );
                        }
                    }
                    self.expect(row.body, ty_of(rows[0].body), "all rows must have one type");
                }
                self.expect(expr, ty_of(rows[0].body), "");
            }
            &Update { map, .. } => {
                self.expect(expr, ty_of(map), "");
                self.take_apart(expr);
            }
            Map { .. } | Component(..) | Lookup(..) | Lift(_) | Unlift(_) => self.take_apart(expr),
            Element(_)
            | Qualified { .. }
            | Extreme(_)
            | Negative(_)
            | Interval(_)
            | Set(_)
            | Lambda(..)
            | Not(_)
            | Connect(..) => {}
        }
        // A `let`'s variable must have its type before the body, which comes before the `let` itself.
        if let Some(&var) = self.ast.let_values.get(&expr) {
            self.expect(expr, self.var_ty(var), "change the value, or the type that is written for it");
        }
    }

    fn apply(&mut self, expr: ExprId, function: ExprId, argument: ExprId) {
        let missing_operator = match &self.ast.exprs[argument].kind {
            ExprKind::Negative(_) => {
                Some("`f -1` passes the number `-1`: to subtract, write `x - 1`, with both spaces")
            }
            _ => None,
        };
        if let ExprKind::Global { name, .. } = self.ast.exprs[function].kind
            && !self.definitions.by_name.contains_key(name)
        {
            return self.error(
                function,
                format!("`{name}` is an element, but it is applied like a function"),
                missing_operator.unwrap_or(MISSING_OPERATOR),
            );
        }
        let (shape, lattices) = (self.unifier.shape(ty_of(function)), &self.declarations.lattices);
        if let Shape::Lattice(id) = shape
            && let Some((from, to)) = lattices.signature(lattices.under_lifts(id).0)
        {
            self.expect_lattice(argument, from, "the argument must be of the lattice that the function takes");
            return self.expect_lattice(expr, to, "");
        }
        match shape {
            Shape::Unknown => self.give(function, Shape::Arrow(ty_of(argument), ty_of(expr))),
            Shape::Arrow(from, to) => {
                let curried = matches!(self.unifier.shape(to), Shape::Arrow(..));
                let hint = match &self.ast.exprs[argument].kind {
                    ExprKind::Tuple(_) if curried => "this function is curried: write `f x y`, not `f(x, y)`",
                    _ if matches!(self.unifier.shape(from), Shape::Tuple(_)) => {
                        "this function takes a tuple: write `f (x, y)`"
                    }
                    _ => "the argument must have the type of the parameter",
                };
                if self.unifies(argument, from, hint) {
                    self.expect(expr, to, "");
                }
            }
            Shape::Lattice(_) | Shape::Tuple(_) => {
                let found = self.show(ty_of(function));
                let hint = match self.ast.exprs[function].kind {
                    ExprKind::Apply(..) => "the call has too many arguments, or an inner call lacks its parentheses",
                    _ => MISSING_OPERATOR,
                };
                self.error(
                    function,
                    format!("this is a value of `{found}`, but it is applied like a function"),
                    missing_operator.unwrap_or(hint),
                );
            }
        }
    }

    /// Types a construct that depends on the form of one lattice, or waits until that lattice is known.
    fn take_apart(&mut self, expr: ExprId) {
        let kind = &self.ast.exprs[expr].kind;
        let subject = subject(expr, kind);
        let lattice = match (self.unifier.shape(ty_of(subject)), kind) {
            (Shape::Unknown, _) => return self.unifier.wait(ty_of(subject), expr),
            (Shape::Tuple(parts), &ExprKind::Component(_, index)) if index <= parts.len() => {
                return self.expect(expr, parts[index - 1], "");
            }
            // It may yet turn out to be the lift of a product.
            (Shape::Tuple(_), ExprKind::Lift(_) | ExprKind::Unlift(_)) => {
                return self.unifier.wait(ty_of(subject), expr);
            }
            (Shape::Arrow(..), ExprKind::Lift(_) | ExprKind::Unlift(_)) if self.ast.uses_functions => {
                return self.unifier.wait(ty_of(subject), expr);
            }
            (Shape::Lattice(id), _) => Some(id),
            (Shape::Tuple(_) | Shape::Arrow(..), _) => None,
        };
        let lattices = &self.declarations.lattices;
        let form = lattice.map(|id| lattices.form(id).clone());
        let inner_form = lattice.map(|id| lattices.form(lattices.under_lifts(id).0).clone());
        match (kind, form, inner_form) {
            (&ExprKind::Lift(operand), Some(Form::Lift(LiftForm { inner, .. })), _) => {
                self.expect_lattice(operand, inner, "`lift` takes a value of the lattice under the lift")
            }
            (ExprKind::Unlift(_), Some(Form::Lift(LiftForm { inner, .. })), _) => self.expect_lattice(expr, inner, ""),
            (&ExprKind::Component(_, index), _, Some(Form::Parts(PartsForm { factors, keys: None })))
                if index <= factors.len() =>
            {
                self.expect_lattice(expr, factors[index - 1], "");
            }
            (
                ExprKind::Map { .. } | ExprKind::Lookup(..) | ExprKind::Update { .. },
                _,
                Some(Form::Parts(PartsForm { factors, keys: Some(_) })),
            ) => {
                let values = match kind {
                    ExprKind::Map { entries, default } => {
                        entries.iter().map(|&(_, value)| value).chain(*default).collect()
                    }
                    &ExprKind::Update { value, .. } => vec![value],
                    _ => vec![expr],
                };
                values
                    .into_iter()
                    .for_each(|value| self.expect_lattice(value, factors[0], "a map holds values of one lattice"));
            }
            (_, _, inner_form) => self.wrong_form(expr, subject, inner_form),
        }
    }

    pub fn wake(&mut self) {
        while let Some(expr) = self.unifier.woken.pop() {
            self.take_apart(expr);
        }
    }

    pub fn give(&mut self, expr: ExprId, shape: Shape) {
        let ty = self.unifier.fresh(shape);
        self.expect(expr, ty, "");
    }

    fn expect_lattice(&mut self, expr: ExprId, lattice: LatticeId, hint: &str) {
        let ty = self.unifier.fresh(Shape::Lattice(lattice));
        self.expect(expr, ty, hint);
    }

    fn expect(&mut self, expr: ExprId, wanted: Ty, hint: &str) {
        self.unifies(expr, wanted, hint);
    }

    /// With no hint, `wanted` is what the expression itself turns out to be, and its uses so far are at odds.
    fn unifies(&mut self, expr: ExprId, wanted: Ty, hint: &str) -> bool {
        if self.unifier.unify(ty_of(expr), wanted, &self.declarations.lattices) {
            return true;
        }
        let (wanted, found) = if hint.is_empty() { (ty_of(expr), wanted) } else { (wanted, ty_of(expr)) };
        let (wanted_shape, found_shape) = (self.unifier.shape(wanted), self.unifier.shape(found));
        let lifts = |outer, id| matches!(self.declarations.lattices.form(outer), Form::Lift(LiftForm { inner, .. }) if *inner == id);
        let hint = match (wanted_shape, found_shape) {
            (Shape::Lattice(id), Shape::Arrow(..)) if self.declarations.lattices.signature(id).is_some() => {
                "the function must take and give values of that lattice's two sides"
            }
            (_, Shape::Arrow(..)) if matches!(self.ast.exprs[expr].kind, ExprKind::Table(_)) => {
                "a table is a value of a function lattice, `[A -> B]`"
            }
            (Shape::Lattice(_) | Shape::Tuple(_), Shape::Arrow(..)) => {
                "this is still a function: give it all its arguments, in parentheses if it is an argument itself"
            }
            (Shape::Lattice(wanted), Shape::Lattice(found)) if lifts(wanted, found) => {
                "write `lift e` to put the value into the lifted lattice"
            }
            (Shape::Lattice(wanted), Shape::Lattice(found)) if lifts(found, wanted) => {
                "write `unlift e` to take the value out of the lifted lattice"
            }
            _ if hint.is_empty() => "it is used at two different types",
            _ => hint,
        };
        let message = format!("expected `{}`, but this is `{}`", self.show(wanted), self.show(found));
        self.error(expr, message, hint);
        false
    }

    pub fn show(&mut self, ty: Ty) -> String {
        self.unifier.show(ty, &self.declarations.lattices)
    }

    pub fn var_ty(&self, var: VarId) -> Ty {
        ty_of(self.ast.exprs.len() + var.index())
    }

    pub fn exprs_of(&self, group: &[usize]) -> Vec<ExprId> {
        group.iter().flat_map(|&def| self.ast.defs[def].exprs.clone()).collect()
    }
}

/// The expression whose lattice says what `expr` means.
pub(super) fn subject(expr: ExprId, kind: &ExprKind<'_>) -> ExprId {
    match *kind {
        ExprKind::Component(whole, _)
        | ExprKind::Lookup(whole, _)
        | ExprKind::Update { map: whole, .. }
        | ExprKind::Unlift(whole) => whole,
        _ => expr,
    }
}
