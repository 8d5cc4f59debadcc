//! Lowering between functions and tables.

use warren_lattice::{Form, FunctionsForm, LatticeId, LiftForm, Value};
use warren_text::Span;

use super::infer::Inference;
use super::lower::Lowering;
use crate::program::{TermId, TermKind, Type, TypeId, Var, VarId};
use crate::syntax::ast::ExprId;

impl Lowering {
    /// The latest term as one of the type `wanted`, which differs from its own only in which functions are tables.
    /// `names` are for the parameters of any λs that this takes.
    pub fn convert(
        &mut self,
        inference: &mut Inference<'_, '_>,
        term: TermId,
        wanted: TypeId,
        names: &[String],
    ) -> TermId {
        let (own, span) = (self.program.term(term).ty, self.program.term(term).span);
        if own == wanted {
            return term;
        }
        let (from, to) = sides(inference, wanted);
        let arrow = inference.unifier.types.intern(Type::Arrow(from, to));
        let mut function = term;
        if own != arrow {
            let (var, (param, result)) = (VarId::new(self.program.vars.len()), sides(inference, own));
            let name = names.first().map_or("arg", String::as_str).to_owned();
            self.program.vars.push(Var { name, span, ty: from, binder: term });
            let argument = self.program.push(TermKind::Var(var), from, span);
            let argument = self.convert(inference, argument, param, &[]);
            let is_table = inference.unifier.types.arrows(own) == 0;
            let call = if is_table { TermKind::At(function, argument) } else { TermKind::Apply(function, argument) };
            let call = self.program.push(call, result, span);
            let body = self.convert(inference, call, to, names.get(1..).unwrap_or_default());
            function = self.program.push(TermKind::Lambda(var, body), arrow, span);
        }
        match inference.unifier.types.as_lattice(wanted) {
            Some(lattice) => self.lifted_into(inference, TermKind::Tabulate(function), lattice, span),
            None => function,
        }
    }

    /// Adds a term of the lattice under all of `lattice`'s lifts, and lifts it.
    pub fn lifted_into(
        &mut self,
        inference: &mut Inference<'_, '_>,
        plain: TermKind,
        lattice: LatticeId,
        span: Span,
    ) -> TermId {
        let kind = match *inference.declarations.lattices.form(lattice) {
            Form::Lift(LiftForm { inner, .. }) => TermKind::Lift(self.lifted_into(inference, plain, inner, span)),
            _ => plain,
        };
        self.program.push(kind, inference.unifier.types.intern(Type::Lattice(lattice)), span)
    }

    /// The results of the table that the latest term stands for, if all are constants. The term is then taken away.
    pub fn constant_results(
        &mut self,
        inference: &Inference<'_, '_>,
        whole: TermId,
        lattice: LatticeId,
    ) -> Option<Vec<Value>> {
        let (program, lattices) = (&self.program, &inference.declarations.lattices);
        let mut inwards = program.subtree(whole).rev().map(|term| program.kind(term));
        let table = inwards.find_map(|kind| if let TermKind::Match(table) = kind { Some(table) } else { None })?;
        let constant = |body| if let TermKind::Const(value) = program.kind(body) { Some(value) } else { None };
        let by_row: Vec<&Value> = table.rows.iter().map(|row| constant(row.body)).collect::<Option<_>>()?;
        let arguments = lattices.domain(lattices.under_lifts(lattice).0);
        let results = arguments.iter().map(|argument| by_row[table.row_for(|_| Some(argument))].clone()).collect();
        self.program.terms.truncate(self.program.term(whole).first.index());
        Some(results)
    }
}

impl Inference<'_, '_> {
    /// A table of constants as a value, if it is monotone.
    pub fn monotone_table(&mut self, expr: ExprId, lattice: LatticeId, results: Vec<Value>) -> Option<Value> {
        let lattices = &self.declarations.lattices;
        let (plain, lifts) = lattices.under_lifts(lattice);
        let Some((low, high)) = lattices.descent(plain, &results) else {
            return Some(Value::Parts(results.into()).lifted_times(lifts));
        };
        let &FunctionsForm { from, to, ref rows, .. } = lattices.function_form(plain);
        let [x, y] = lattices.show_pair(from, [&rows.arguments[low], &rows.arguments[high]]);
        let [fx, fy] = lattices.show_pair(to, [&results[low], &results[high]]);
        let message = format!("this table is not monotone: `{x}` ⊑ `{y}`, but their results are `{fx}` ⋢ `{fy}`");
        let hint = format!(
            "`{}` holds only monotone functions: raise the result for `{y}`, or lower that for `{x}`",
            lattices.name(plain)
        );
        self.error(expr, message, hint);
        None
    }
}

/// What a function or a table takes and gives.
fn sides(inference: &mut Inference<'_, '_>, ty: TypeId) -> (TypeId, TypeId) {
    let (types, lattices) = (&mut inference.unifier.types, &inference.declarations.lattices);
    let Some(lattice) = types.as_lattice(ty) else { return types.sides(ty) };
    let &FunctionsForm { from, to, .. } = lattices.function_form(lattices.under_lifts(lattice).0);
    (types.intern(Type::Lattice(from)), types.intern(Type::Lattice(to)))
}
