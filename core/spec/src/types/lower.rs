//! From typed expressions to terms: literals become values, and what needs finished types is checked.

use std::ops::Range;
use std::rc::Rc;

use warren_lattice::{Arithmetic, LatticeId, Value};
use warren_text::Diagnostic;

use super::coverage::{Coverage, coverage};
use super::errors::unfinished;
use super::infer::{Inference, ty_of};
use crate::program::{Def, DefId, Operator, Param, Program, Row, Table, TermId, TermKind, Type, TypeId, Var};
use crate::syntax::ast::{Ast, ExprId, ExprKind, RowExpr};

pub(super) struct Lowering {
    pub program: Program,
    lowered: Vec<Option<Lowered>>,
    def_ids: Vec<DefId>,
}

/// A constant becomes a term only when a term needs it, so patterns and the insides of literals leave none.
#[derive(Clone)]
enum Lowered {
    Constant(Value, TypeId),
    Term(TermId),
}

impl Lowering {
    pub fn new(source: &str, ast: &Ast<'_>) -> Lowering {
        // Until its binder is lowered, a variable has placeholders for its type and binder.
        let vars = ast.binders.iter().map(|it| Var {
            name: it.name.text.to_owned(),
            span: it.name.span,
            ty: TypeId::new(0),
            binder: TermId::new(0),
        });
        let program = Program {
            source: source.into(),
            query: ast.query_text().into(),
            vars: vars.collect(),
            ..Program::default()
        };
        Lowering { program, lowered: vec![None; ast.exprs.len()], def_ids: vec![DefId::new(0); ast.defs.len()] }
    }

    pub fn finish(mut self, inference: Inference<'_, '_>) -> Program {
        self.program.terms.shrink_to_fit();
        self.program.defs.shrink_to_fit();
        let mut lattices = std::mem::take(&mut inference.declarations.lattices);
        lattices.hidden.extend(inference.definitions.by_name.keys().map(|&name| name.to_owned()));
        let constants = inference.declarations.drawn_from.constants();
        Program { lattices, constants, types: inference.unifier.types, ..self.program }
    }

    pub fn add_group(&mut self, inference: &mut Inference<'_, '_>, group: &[usize]) {
        let first_term = self.program.terms.len();
        let ids = self.program.defs.len()..self.program.defs.len() + group.len();
        group.iter().zip(ids.clone()).for_each(|(&def, id)| self.def_ids[def] = DefId::new(id));
        let roots: Vec<_> =
            group.iter().map(|&def| self.definition(inference, inference.ast.defs[def].exprs.clone())).collect();
        if !inference.can_check(group) {
            return self.program.terms.truncate(first_term);
        }
        let kinds = || self.program.terms[first_term..].iter().map(|term| &term.kind);
        let recursive = kinds().any(|kind| matches!(kind, TermKind::Def(used) if ids.contains(&used.index())));
        let total = !recursive && self.program.always_returns(first_term);
        let calculates = (first_term..self.program.terms.len()).any(|term| self.program.calculates(TermId::new(term)));
        for (&def, root) in group.iter().zip(roots) {
            let root = root.expect("a definition without errors has a term");
            let decl = &inference.ast.defs[def];
            let (params, result) = self.signature(inference, root);
            let def = Def {
                name: decl.full_name(),
                span: decl.name.span,
                root,
                params,
                result,
                group: ids.clone(),
                recursive,
                total,
                calculates,
            };
            self.program.defs.push(def);
        }
    }

    /// Names each parameter after its λ, or by its place where it has none.
    fn signature(&self, inference: &Inference<'_, '_>, root: TermId) -> (Vec<Param>, LatticeId) {
        let types = &inference.unifier.types;
        let mut params: Vec<Param> = Vec::with_capacity(1);
        let (mut term, mut ty) = (root, self.program.term(root).ty);
        while let Type::Arrow(from, to) = types.get(ty) {
            while let TermKind::Fix(_, body) | TermKind::Let { body, .. } = *self.program.kind(term) {
                term = body;
            }
            let mut name = format!("arg{}", params.len() + 1);
            if let TermKind::Lambda(var, body) = *self.program.kind(term) {
                name = Some(self.program.var(var).name.clone()).filter(|it| it != "_").unwrap_or(name);
                term = body;
            }
            while params.iter().any(|it| it.name == name) {
                name.push('\'');
            }
            params.push(Param { name, ty: from });
            ty = to;
        }
        (params, types.as_lattice(ty).expect("a test is never a result"))
    }

    fn definition(&mut self, inference: &mut Inference<'_, '_>, exprs: Range<ExprId>) -> Option<TermId> {
        let types = self.finished_types(inference, exprs.clone())?;
        for (expr, ty) in exprs.clone().zip(types) {
            self.lowered[expr] = self.expr(inference, expr, ty);
        }
        self.term(inference.ast, exprs.end - 1)
    }

    pub fn finished_types(&mut self, inference: &mut Inference<'_, '_>, exprs: Range<ExprId>) -> Option<Vec<TypeId>> {
        let ast = inference.ast;
        // Variables first: an annotation on one is the likeliest cure.
        for expr in exprs.clone().rev() {
            if let ExprKind::Lambda(var, _) | ExprKind::Fix(var, _) | ExprKind::Let { var, .. } = ast.exprs[expr].kind {
                match inference.unifier.finish(inference.var_ty(var), &mut inference.declarations.lattices) {
                    Ok(ty) => self.program.vars[var.index()].ty = ty,
                    Err(why) => return unfinished(inference, expr, Some(var), why),
                }
            }
        }
        let finish = |expr: ExprId| {
            if ast.exprs[expr].kind.is_test() {
                return Some(inference.unifier.types.intern(Type::Test));
            }
            let finished = inference.unifier.finish(ty_of(expr), &mut inference.declarations.lattices);
            finished.map_or_else(|why| unfinished(inference, expr, None, why), Some)
        };
        exprs.map(finish).collect()
    }

    /// `None` after an error here or in a child.
    fn expr(&mut self, inference: &mut Inference<'_, '_>, expr: ExprId, ty: TypeId) -> Option<Lowered> {
        let ast = inference.ast;
        let span = ast.exprs[expr].span;
        let constant = |value| Some(Lowered::Constant(value, ty));
        let kind = match &ast.exprs[expr].kind {
            &ExprKind::Var(var) => {
                let own = self.program.push(TermKind::Var(var), self.program.var(var).ty, span);
                return Some(Lowered::Term(self.convert(inference, own, ty, &[])));
            }
            ExprKind::Global { name, .. } if inference.definitions.by_name.contains_key(name) => {
                let def = inference.definitions.by_name[name];
                let (id, root) = (self.def_ids[def], ty_of(ast.defs[def].exprs.end - 1));
                // A definition whose own type is unfinished has an error of its own.
                let own = inference.unifier.finish(root, &mut inference.declarations.lattices).unwrap_or(ty);
                let params = self.program.defs.get(id.index()).filter(|_| own != ty).map_or(&[][..], |it| &it.params);
                let names: Vec<String> = params.iter().map(|it| it.name.clone()).collect();
                let used = self.program.push(TermKind::Def(id), own, span);
                return Some(Lowered::Term(self.convert(inference, used, ty, &names)));
            }
            ExprKind::Global { .. }
            | ExprKind::Element(_)
            | ExprKind::Qualified { .. }
            | ExprKind::Extreme(_)
            | ExprKind::Negative(_)
            | ExprKind::Interval(_)
            | ExprKind::Set(_) => {
                return constant(inference.literal(expr)?);
            }
            ExprKind::Tuple(parts) => return self.parts(inference, expr, parts, (0..parts.len()).collect()),
            ExprKind::Map { entries, default } => {
                let children: Vec<ExprId> = entries.iter().map(|&(_, value)| value).chain(*default).collect();
                let slots = inference.map_slots(expr, entries, default.is_some())?;
                return self.parts(inference, expr, &children, slots);
            }
            &ExprKind::Annotated(inner, _) => return self.lowered[inner].take(),
            &ExprKind::Lambda(var, body) => {
                let body = self.term(ast, body)?;
                let own =
                    inference.unifier.types.intern(Type::Arrow(self.program.var(var).ty, self.program.term(body).ty));
                let lambda = self.program.push(TermKind::Lambda(var, body), own, span);
                return Some(Lowered::Term(self.convert(inference, lambda, ty, &[])));
            }
            &ExprKind::Table(function) => {
                let (whole, lattice) = (self.term(ast, function)?, inference.lattice(expr)?);
                let Some(results) = self.constant_results(inference, whole, lattice) else {
                    return Some(Lowered::Term(whole));
                };
                return constant(inference.monotone_table(expr, lattice, results)?);
            }
            &ExprKind::Lfp(function) => {
                inference.finite_height(expr)?;
                TermKind::Lfp(self.term(ast, function)?)
            }
            &ExprKind::Fix(var, _) if inference.unifier.types.arrows(self.program.var(var).ty) == 0 => {
                let lattice = inference.unifier.types.as_lattice(self.program.var(var).ty)?;
                let hint = match inference.declarations.lattices.signature(lattice) {
                    Some(_) => "in a function lattice, recursion is written `lfp (\\f x. e)`",
                    None => "give it a parameter: `fix f. \\x. e`",
                };
                inference.error(expr, "`fix` defines a function, but this is a lattice value", hint);
                return None;
            }
            &ExprKind::Fix(var, body) => {
                let body = self.term(ast, body)?;
                let own = self.program.push(TermKind::Fix(var, body), self.program.var(var).ty, span);
                return Some(Lowered::Term(self.convert(inference, own, ty, &[])));
            }
            &ExprKind::Let { var, value, body } => {
                TermKind::Let { var, value: self.term(ast, value)?, body: self.term(ast, body)? }
            }
            &ExprKind::Apply(function, argument) => {
                let (function, argument) = (self.term(ast, function)?, self.term(ast, argument)?);
                match inference.unifier.types.as_lattice(self.program.term(function).ty) {
                    Some(_) => TermKind::At(function, argument),
                    None => TermKind::Apply(function, argument),
                }
            }
            &ExprKind::Bound(way, left, right) => {
                inference.operands(left, right)?;
                TermKind::Bound(way, self.term(ast, left)?, self.term(ast, right)?)
            }
            &ExprKind::Operate(ref operator, left, right) => {
                inference.lattice(left)?;
                if let Operator::Arithmetic(operation) = *operator {
                    inference.numbers(expr, operation)?;
                }
                TermKind::Operate(operator.clone(), self.term(ast, left)?, self.term(ast, right)?)
            }
            &ExprKind::Difference(left, right) if inference.subtracts(expr)? => {
                inference.numbers(expr, Arithmetic::Subtract)?;
                TermKind::Operate(
                    Operator::Arithmetic(Arithmetic::Subtract),
                    self.term(ast, left)?,
                    self.term(ast, right)?,
                )
            }
            &ExprKind::Difference(left, right) => {
                inference.powerset(expr)?;
                TermKind::Difference(self.term(ast, left)?, self.term(ast, right)?)
            }
            &ExprKind::Component(whole, index) => TermKind::Part(self.term(ast, whole)?, index - 1),
            &ExprKind::Lookup(map, key) => TermKind::Part(self.term(ast, map)?, inference.key_index(map, key)?),
            &ExprKind::Update { map, key, value } => TermKind::Update {
                index: inference.key_index(map, key)?,
                whole: self.term(ast, map)?,
                part: self.term(ast, value)?,
            },
            &ExprKind::Lift(operand) => {
                inference.lifted(expr, expr)?;
                if let Some(Lowered::Constant(value, _)) = &self.lowered[operand] {
                    return constant(value.clone().lifted());
                }
                TermKind::Lift(self.term(ast, operand)?)
            }
            &ExprKind::Unlift(operand) => {
                inference.lifted(expr, operand)?;
                TermKind::Unlift(self.term(ast, operand)?)
            }
            &ExprKind::If { test, then, otherwise } => TermKind::If {
                test: self.term(ast, test)?,
                then: self.term(ast, then)?,
                otherwise: self.term(ast, otherwise)?,
            },
            ExprKind::Match { scrutinees, rows } => {
                TermKind::Match(Box::new(self.table(inference, expr, scrutinees, rows)?))
            }
            &ExprKind::Compare(relation, left, right) => {
                inference.operands(left, right)?;
                TermKind::Compare(relation, self.term(ast, left)?, self.term(ast, right)?)
            }
            &ExprKind::Not(test) => TermKind::Not(self.term(ast, test)?),
            &ExprKind::Connect(way, left, right) => {
                TermKind::Connect(way, self.term(ast, left)?, self.term(ast, right)?)
            }
        };
        Some(Lowered::Term(self.program.push(kind, ty, span)))
    }

    fn term(&mut self, ast: &Ast<'_>, expr: ExprId) -> Option<TermId> {
        Some(match self.lowered[expr].take()? {
            Lowered::Term(term) => term,
            Lowered::Constant(value, ty) => self.program.push(TermKind::Const(value), ty, ast.exprs[expr].span),
        })
    }

    fn constant(&self, expr: ExprId) -> Option<Value> {
        match self.lowered[expr].as_ref()? {
            Lowered::Constant(value, _) => Some(value.clone()),
            Lowered::Term(_) => None,
        }
    }

    /// A tuple or map, lifted as often as its type asks.
    fn parts(
        &mut self,
        inference: &mut Inference<'_, '_>,
        expr: ExprId,
        children: &[ExprId],
        slots: Rc<[usize]>,
    ) -> Option<Lowered> {
        let lattice = inference.lattice(expr)?;
        if let Some(values) = children.iter().map(|&child| self.constant(child)).collect::<Option<Vec<Value>>>() {
            let plain = Value::Parts(slots.iter().map(|&slot| values[slot].clone()).collect());
            let lifts = inference.declarations.lattices.under_lifts(lattice).1;
            return Some(Lowered::Constant(
                plain.lifted_times(lifts),
                inference.unifier.types.intern(Type::Lattice(lattice)),
            ));
        }
        let span = inference.ast.exprs[expr].span;
        let children = children.iter().map(|&child| self.term(inference.ast, child)).collect::<Option<_>>()?;
        Some(Lowered::Term(self.lifted_into(inference, TermKind::Parts { children, slots }, lattice, span)))
    }

    fn table(
        &mut self,
        inference: &mut Inference<'_, '_>,
        expr: ExprId,
        scrutinees: &[ExprId],
        written: &[RowExpr],
    ) -> Option<Table> {
        let ast = inference.ast;
        let columns = scrutinees.iter().map(|&it| inference.lattice(it)).collect::<Option<Vec<_>>>()?;
        let scrutinees = scrutinees.iter().map(|&it| self.term(ast, it)).collect::<Option<_>>()?;
        let mut rows = Vec::new();
        for row in written {
            let pattern = |constants: &Option<Vec<ExprId>>| match constants {
                Some(constants) => constants.iter().map(|&it| self.constant(it)).collect::<Option<_>>().map(Some),
                None => Some(None),
            };
            rows.push(Row {
                patterns: row.patterns.iter().map(pattern).collect::<Option<_>>()?,
                body: self.term(ast, row.body)?,
                span: row.span,
            });
        }
        let lattices = &inference.declarations.lattices;
        let (what, last_row) = if inference.is_table(expr + 1) { ("table", "") } else { ("`match`", "| ") };
        let (message, hint) = match coverage(lattices, &columns, &rows) {
            Coverage::Complete(reached) => {
                for (row, _) in written.iter().zip(reached).filter(|&(_, reached)| !reached) {
                    let hint = "the rows above it take all its cases: remove it, or move it up";
                    inference.report(expr, Diagnostic::warning(row.patterns_span, "this row can never fit", hint));
                }
                return Some(Table::new(scrutinees, rows));
            }
            Coverage::Misses(case) => {
                let case: Vec<String> =
                    columns.iter().zip(&case).map(|(&id, value)| lattices.show_briefly(id, value)).collect();
                let wildcards = vec!["_"; columns.len()].join(", ");
                (
                    format!("this {what} has no row for `{}`", case.join(", ")),
                    format!("add a row for it, or end with `{last_row}{wildcards} -> …`"),
                )
            }
            Coverage::TooIntricate => {
                (format!("this {what} has too many cases to check"), "split it into several".to_owned())
            }
        };
        inference.error(expr, message, hint);
        None
    }
}
