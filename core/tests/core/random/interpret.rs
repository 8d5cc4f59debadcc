//! The model's meaning: a direct interpreter that gives up on long computations.

use std::rc::Rc;

use super::expr::{Expr, Model, Test};
use super::lattice::Form;

#[derive(Clone)]
pub enum Value<'m> {
    Element(usize),
    /// A λ or `fix` with its scope.
    Closure(&'m Expr, Rc<[Value<'m>]>),
    /// A definition with the arguments it has so far.
    Partial(usize, Rc<[Value<'m>]>),
    /// Any function between two lattices.
    Table(Rc<[usize]>),
}

/// `None` if the call does not return soon.
pub fn call<'m>(model: &'m Model, def: usize, arguments: &[Value<'m>]) -> Option<usize> {
    Interpreter { model, fuel: 1500, depth: 0 }.element(&model.defs[def].body, arguments)
}

struct Interpreter<'m> {
    model: &'m Model,
    fuel: u32,
    depth: u32,
}

impl<'m> Interpreter<'m> {
    fn element(&mut self, expr: &'m Expr, scope: &[Value<'m>]) -> Option<usize> {
        match self.eval(expr, scope)? {
            Value::Element(element) => Some(element),
            _ => panic!("ill typed"),
        }
    }

    fn eval(&mut self, expr: &'m Expr, scope: &[Value<'m>]) -> Option<Value<'m>> {
        self.fuel = self.fuel.checked_sub(1)?;
        let lattices = &self.model.lattices;
        Some(Value::Element(match expr {
            Expr::Var(var) => return Some(scope[*var].clone()),
            Expr::Def(def) => return Some(Value::Partial(*def, Rc::default())),
            Expr::Lambda(..) | Expr::Fix(..) => return Some(Value::Closure(expr, scope.into())),
            Expr::Let(_, _, value, body) => {
                let value = self.eval(value, scope)?;
                return self.eval(body, &[scope, &[value]].concat());
            }
            Expr::Apply(function, argument) => {
                let (function, argument) = (self.eval(function, scope)?, self.eval(argument, scope)?);
                return self.apply(function, argument);
            }
            Expr::If(test, then, otherwise) => {
                let branch = if self.test(test, scope)? { then } else { otherwise };
                return self.eval(branch, scope);
            }
            Expr::Match(scrutinees, rows) => {
                let values = scrutinees.iter().map(|(_, it)| self.element(it, scope)).collect::<Option<Vec<_>>>()?;
                let fits = |(pattern, value): (&Vec<(usize, String)>, &usize)| {
                    pattern.is_empty() || pattern.iter().any(|it| it.0 == *value)
                };
                return self
                    .eval(&rows.iter().find(|(patterns, _)| patterns.iter().zip(&values).all(fits)).unwrap().1, scope);
            }
            Expr::Const(element, _) => *element,
            Expr::Join(of, a, b) => lattices[*of].join(self.element(a, scope)?, self.element(b, scope)?),
            Expr::Meet(of, a, b) => lattices[*of].meet(self.element(a, scope)?, self.element(b, scope)?),
            Expr::Difference(a, b) => self.element(a, scope)? & !self.element(b, scope)?,
            Expr::Pair { of, first, second, .. } => {
                let first = self.element(first, scope)?;
                let second = second.as_ref().map_or(Some(first), |it| self.element(it, scope))?;
                first + second * self.stride(*of)
            }
            Expr::Part { of, whole, index, .. } => {
                let whole = self.element(whole, scope)?;
                let whole = self.unlift(*of, whole);
                [whole % self.stride(*of), whole / self.stride(*of)][*index]
            }
            Expr::Update { of, whole, index, part } => {
                let (whole, part, stride) = (self.element(whole, scope)?, self.element(part, scope)?, self.stride(*of));
                let is_added = self.unlift(*of, whole) != whole;
                if is_added { whole } else { [whole / stride * stride + part, whole % stride + part * stride][*index] }
            }
            Expr::At(of, table, argument) => {
                self.tables(*of).1[self.element(table, scope)?][self.element(argument, scope)?]
            }
            Expr::Enter(of, function) => match self.eval(function, scope)? {
                Value::Element(table) => table,
                function => {
                    let results = self.results(self.tables(*of).0, &function)?;
                    self.entering(*of, &results)
                }
            },
            Expr::Rows(of, (key, _), result, rest) => {
                let results = (0..lattices[self.tables(*of).0].size())
                    .map(|it| self.element(if it == *key { result } else { rest }, scope));
                let results = results.collect::<Option<Vec<_>>>()?;
                self.entering(*of, &results)
            }
            // By Tarski's theorem, not by iteration.
            Expr::Lfp(of, function) => {
                let results = match (self.eval(function, scope)?, &**function) {
                    (Value::Element(table), Expr::Enter(tables, _)) => self.tables(*tables).1[table].clone(),
                    (function, _) => self.results(*of, &function)?,
                };
                let lattice = &lattices[*of];
                assert!(
                    lattice.keeps_order(lattice, &results),
                    "`lfp` got a function that is not monotone\n{}",
                    self.model
                );
                (0..lattice.size())
                    .filter(|&it| lattice.leq(results[it], it))
                    .reduce(|a, b| lattice.meet(a, b))
                    .unwrap()
            }
            Expr::Lift(inner) => self.element(inner, scope)?,
            Expr::Unlift(of, inner) => {
                let value = self.element(inner, scope)?;
                self.unlift(*of, value)
            }
        }))
    }

    fn apply(&mut self, function: Value<'m>, argument: Value<'m>) -> Option<Value<'m>> {
        self.depth += 1;
        let result = match (function, argument) {
            _ if self.depth > 40 => None,
            (Value::Table(table), Value::Element(element)) => Some(Value::Element(table[element])),
            (Value::Closure(Expr::Lambda(_, _, body), scope), argument) => {
                self.eval(body, &[&scope[..], &[argument]].concat())
            }
            (Value::Closure(fix @ Expr::Fix(_, _, body), scope), argument) => {
                let unfolded = self.eval(body, &[&scope[..], &[Value::Closure(fix, scope.clone())]].concat())?;
                self.apply(unfolded, argument)
            }
            (Value::Partial(def, given), argument) => {
                let arguments = [&given[..], &[argument]].concat();
                let called = &self.model.defs[def];
                if arguments.len() == called.params.len() {
                    self.eval(&called.body, &arguments)
                } else {
                    Some(Value::Partial(def, arguments.into()))
                }
            }
            _ => panic!("ill typed"),
        };
        self.depth -= 1;
        result
    }

    fn test(&mut self, test: &'m Test, scope: &[Value<'m>]) -> Option<bool> {
        Some(match test {
            Test::Not(test) => !self.test(test, scope)?,
            Test::And(a, b) => self.test(a, scope)? && self.test(b, scope)?,
            Test::Or(a, b) => self.test(a, scope)? || self.test(b, scope)?,
            Test::Compare(of, relation, a, b) => {
                let (a, b) = (self.element(a, scope)?, self.element(b, scope)?);
                match *relation {
                    "=" => a == b,
                    "!=" => a != b,
                    ">=" => self.model.lattices[*of].leq(b, a),
                    _ => self.model.lattices[*of].leq(a, b),
                }
            }
        })
    }

    fn tables(&self, of: usize) -> (usize, &'m [Vec<usize>]) {
        let Form::Functions { from, tables, .. } = &self.model.lattices[of].form else { panic!("ill typed") };
        (*from, tables)
    }

    fn results(&mut self, from: usize, function: &Value<'m>) -> Option<Vec<usize>> {
        let size = self.model.lattices[from].size();
        let result = |argument| match self.apply(function.clone(), Value::Element(argument))? {
            Value::Element(result) => Some(result),
            _ => panic!("ill typed"),
        };
        (0..size).map(result).collect()
    }

    fn entering(&self, of: usize, results: &[usize]) -> usize {
        let found = self.tables(of).1.iter().position(|it| it == results);
        found.unwrap_or_else(|| panic!("a function that is not monotone entered L{of}\n{}", self.model))
    }

    /// The size of the first factor of a pair, or of a lifted one.
    fn stride(&self, of: usize) -> usize {
        match self.model.lattices[of].form {
            Form::Pair { factors, .. } => self.model.lattices[factors[0]].size(),
            Form::Lift(inner) => self.stride(inner),
            Form::Points | Form::Sets | Form::Functions { .. } => panic!("ill typed"),
        }
    }

    fn unlift(&self, of: usize, element: usize) -> usize {
        let lattices = &self.model.lattices;
        match lattices[of].form {
            Form::Lift(inner) if element == lattices[inner].size() && element == lattices[of].bottom() => {
                lattices[inner].bottom()
            }
            Form::Lift(inner) if element == lattices[inner].size() => lattices[inner].top(),
            _ => element,
        }
    }
}
