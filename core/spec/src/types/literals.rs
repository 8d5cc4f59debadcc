//! Literals and keys as values of their finished types. Each function reports its error and then gives `None`.

use std::rc::Rc;

use warren_lattice::{Form, LatticeId, LiftForm, Names, PartsForm, PointsForm, SetsForm, Value, Way};
use warren_text::Diagnostic;
use warren_text::diagnostic::{list, suggest};

use super::infer::{Inference, ty_of};
use super::unify::Shape;
use crate::syntax::ast::{ExprId, ExprKind, Name};
use crate::syntax::{is_numeral, number};

impl<'s> Inference<'_, 's> {
    /// The value of a name, a number, an interval, a set, `bot` or `top`.
    pub fn literal(&mut self, expr: ExprId) -> Option<Value> {
        let lattice = self.lattice(expr)?;
        let span = self.ast.exprs[expr].span;
        match &self.ast.exprs[expr].kind {
            &ExprKind::Extreme(way) => Some(self.declarations.lattices.extreme(lattice, way).clone()),
            ExprKind::Global { name: text, .. } | ExprKind::Element(text) => {
                self.element(expr, lattice, Name { text, span })
            }
            &ExprKind::Qualified { element, .. } => self.qualified(expr, lattice, element),
            ExprKind::Negative(number) => self.range(expr, lattice, Value::integer(number.clone())),
            ExprKind::Interval(range) => self.range(expr, lattice, range.clone()),
            ExprKind::Set(members) => self.set(expr, lattice, members),
            _ => unreachable!("only literals come here"),
        }
    }

    fn element(&mut self, expr: ExprId, lattice: LatticeId, name: Name<'_>) -> Option<Value> {
        let lattices = &self.declarations.lattices;
        if is_numeral(name.text) && matches!(lattices.form(lattices.under_lifts(lattice).0), Form::Numbers(_)) {
            let number = number(name).map_err(|too_long| self.report(expr, too_long)).ok()?;
            return self.range(expr, lattice, Value::integer(number));
        }
        let found = match name.text {
            "bot" => Some(lattices.extreme(lattice, Way::Down).clone()),
            "top" => Some(lattices.extreme(lattice, Way::Up).clone()),
            other => lattices.named(lattice, other),
        };
        if found.is_none() {
            let message = format!("`{}` is not an element of `{}`", name.text, lattices.name(lattice));
            match lattices.form(lattices.under_lifts(lattice).0).clone() {
                Form::Points(PointsForm { points, .. }) => self.not_among(expr, name, message, points.names.iter()),
                _ => self.error(expr, message, self.values_look_like(lattice)),
            }
        }
        found
    }

    fn qualified(&mut self, expr: ExprId, wanted: LatticeId, element: Name<'_>) -> Option<Value> {
        let named = self.qualifiers[&expr];
        let mut value = self.element(expr, named, element)?;
        let lattices = &self.declarations.lattices;
        let mut layer = wanted;
        while layer != named {
            let Form::Lift(LiftForm { inner, .. }) = lattices.form(layer) else {
                let message = format!("expected `{}`, but this is `{}`", lattices.name(wanted), lattices.name(named));
                let hint = match lattices.named(wanted, element.text).filter(|_| !matches!(element.text, "bot" | "top"))
                {
                    Some(_) => format!("write just `{}`: the type decides which is meant", element.text),
                    None => self.values_look_like(wanted),
                };
                self.error(expr, message, hint);
                return None;
            };
            (layer, value) = (*inner, value.lifted());
        }
        Some(value)
    }

    fn set(&mut self, expr: ExprId, lattice: LatticeId, members: &[Name<'_>]) -> Option<Value> {
        let lattices = &self.declarations.lattices;
        let ((plain, lifts), name) = (lattices.under_lifts(lattice), lattices.name(lattice));
        let Form::Sets(SetsForm { atoms, .. }) = lattices.form(plain).clone() else {
            self.error(expr, format!("expected `{name}`, but this is a set"), self.values_look_like(lattice));
            return None;
        };
        let members = members.iter().map(|&member| self.index_among(expr, member, &atoms, "an atom", &name));
        let members: Vec<Option<usize>> = members.collect();
        Some(Value::set_of(atoms.len(), members.into_iter().collect::<Option<Vec<_>>>()?).lifted_times(lifts))
    }

    /// For each key of a map literal, the entry that gives its value. The `_` entry counts as the last.
    pub fn map_slots(
        &mut self,
        expr: ExprId,
        entries: &[(Name<'_>, ExprId)],
        has_default: bool,
    ) -> Option<Rc<[usize]>> {
        let keys = self.keys(expr)?;
        let mut slots = vec![entries.len(); keys.len()];
        for (entry, &(key, _)) in entries.iter().enumerate() {
            let index = self.key_index(expr, key)?;
            if std::mem::replace(&mut slots[index], entry) != entries.len() {
                self.report(
                    expr,
                    Diagnostic::error(key.span, format!("the key `{}` is given twice", key.text), "remove one"),
                );
                return None;
            }
        }
        let missing: Vec<&String> =
            keys.iter().zip(&slots).filter(|&(_, &slot)| slot == entries.len()).map(|(key, _)| key).collect();
        if !has_default && !missing.is_empty() {
            self.error(
                expr,
                format!("this map has no value for {}", list(missing)),
                "give every key, or end with `_: bot`",
            );
            return None;
        }
        Some(slots.into())
    }

    pub fn key_index(&mut self, map: ExprId, key: Name<'_>) -> Option<usize> {
        let keys = self.keys(map)?;
        keys.get_index_of(key.text).or_else(|| {
            let name = self.show(ty_of(map));
            self.index_among(map, key, &keys, "a key", &name)
        })
    }

    fn keys(&mut self, map: ExprId) -> Option<Rc<Names>> {
        let lattice = self.lattice(map)?;
        let lattices = &self.declarations.lattices;
        match lattices.form(lattices.under_lifts(lattice).0) {
            Form::Parts(PartsForm { keys, .. }) => keys.clone(),
            _ => None,
        }
    }

    fn index_among(&mut self, expr: ExprId, name: Name<'_>, known: &Names, role: &str, lattice: &str) -> Option<usize> {
        let index = known.get_index_of(name.text);
        if index.is_none() {
            self.not_among(expr, name, format!("`{}` is not {role} of `{lattice}`", name.text), known.iter());
        }
        index
    }

    pub fn lattice(&mut self, expr: ExprId) -> Option<LatticeId> {
        if let Shape::Lattice(id) = self.unifier.shape(ty_of(expr)) {
            return Some(id);
        }
        let found = self.show(ty_of(expr));
        match self.ast.exprs[expr].kind {
            ExprKind::Global { name, .. } if self.definitions.by_name.contains_key(name) => {
                self.needs_arguments(expr, &found)
            }
            ExprKind::Global { .. }
            | ExprKind::Extreme(_)
            | ExprKind::Set(_)
            | ExprKind::Qualified { .. }
            | ExprKind::Negative(_)
            | ExprKind::Interval(_) => {
                let hint = "a constant function is written `\\x. bot`";
                self.error(expr, format!("expected `{found}`, but this is a lattice value"), hint);
            }
            _ => self.needs_arguments(expr, &found),
        }
        None
    }

    /// Checks the operands of a join, a meet or a comparison, and that its symbol says what it does.
    pub fn operands(&mut self, left: ExprId, right: ExprId) -> Option<()> {
        let (lattice, ast) = (self.lattice(left)?, self.ast);
        let next = ast.set_symbols.get(ast.set_symbols.partition_point(|it| it.start < ast.exprs[left].span.end));
        let symbol = next.filter(|it| it.end <= ast.exprs[right].span.start);
        let Some(&symbol) = symbol.filter(|_| self.declarations.lattices.reverses_sets(lattice)) else {
            return Some(());
        };
        let message =
            format!("`{}` orders its sets in reverse, so a symbol for sets would mislead", self.show(ty_of(left)));
        self.report(
            left,
            Diagnostic::error(symbol, message, "there union is `/\\`, intersection is `\\/`, and `⊆` is `>=`"),
        );
        None
    }

    fn needs_arguments(&mut self, expr: ExprId, found: &str) {
        self.error(
            expr,
            format!("a lattice value is needed here, but this is a function, `{found}`"),
            "give it all its arguments",
        );
    }

    /// Reports a set or key that no lattice has, which is why the lattice around it is unknown.
    pub fn names_nothing(&mut self, expr: ExprId) -> bool {
        let (role, written): (&str, Vec<Name<'_>>) = match &self.ast.exprs[expr].kind {
            ExprKind::Set(members) => ("an atom", members.clone()),
            ExprKind::Map { entries, .. } => ("a key", entries.iter().map(|&(key, _)| key).collect()),
            &(ExprKind::Lookup(_, key) | ExprKind::Update { key, .. }) => ("a key", vec![key]),
            _ => return false,
        };
        let names = self.written.iter().filter_map(|&id| match (self.declarations.lattices.form(id), role) {
            (Form::Sets(SetsForm { atoms: names, .. }), "an atom")
            | (Form::Parts(PartsForm { keys: Some(names), .. }), "a key") => Some(names),
            _ => None,
        });
        let known: Names = names.flat_map(|names| names.iter().cloned()).collect();
        let Some(&unknown) = written.iter().find(|it| !known.contains(it.text)) else { return false };
        let hint = suggest(unknown.text, known.iter().map(String::as_str), "list it in a `powerset` or `map`");
        self.report(
            expr,
            Diagnostic::error(unknown.span, format!("`{}` is not {role} of any lattice", unknown.text), hint),
        );
        true
    }

    pub fn powerset(&mut self, expr: ExprId) -> Option<()> {
        let lattice = self.lattice(expr)?;
        if let Form::Sets(_) = self.declarations.lattices.form(lattice) {
            return Some(());
        }
        let message = format!("`-` is set difference, but `{}` is not a powerset", self.show(ty_of(expr)));
        self.error(expr, message, "use `/\\` for a meet, or a `match` for anything else");
        None
    }

    /// Checks that `subject`, which `expr` converts to or from, is of a lifted lattice.
    pub fn lifted(&mut self, expr: ExprId, subject: ExprId) -> Option<()> {
        let lattice = self.lattice(subject)?;
        if let Form::Lift(_) = self.declarations.lattices.form(lattice) {
            return Some(());
        }
        self.wrong_form(expr, subject, None);
        None
    }

    /// What to call an expression in a hint.
    pub fn text_of(&self, expr: ExprId) -> &'s str {
        match self.ast.exprs[expr].kind {
            ExprKind::Global { name, .. } | ExprKind::Element(name) => name,
            ExprKind::Extreme(Way::Down) => "bot",
            ExprKind::Extreme(Way::Up) => "top",
            _ => "…",
        }
    }

    pub fn values_look_like(&self, lattice: LatticeId) -> String {
        let lattices = &self.declarations.lattices;
        let plain = lattices.under_lifts(lattice).0;
        let example = match lattices.form(plain) {
            Form::Numbers(_) => &Value::integer(3.into()),
            _ => lattices.extreme(plain, Way::Up),
        };
        format!("its values are written like `{}`", lattices.show_briefly(plain, example))
    }
}
