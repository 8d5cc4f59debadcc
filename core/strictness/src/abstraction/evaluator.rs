//! The one evaluator. An expression is given the arguments that it is applied to, so only a function that is passed
//! on has to be made into a table.

use warren_lattice::{Value, Way};
use warren_lazy::{Expr, ExprId, Script, TypeId};
use warren_text::fuel::{Fuel, Stop};

use super::Domains;

/// The result of an equation, for all its arguments.
pub(super) type Globals<'a> = &'a mut dyn FnMut(usize, &[Value], &mut Fuel) -> Result<Value, Stop>;

pub(super) struct Evaluator<'a> {
    pub script: &'a Script,
    pub domains: &'a Domains<'a>,
    pub globals: Globals<'a>,
    pub fuel: &'a mut Fuel,
    /// One slot for each variable is enough, since a call looks its result up and enters no body.
    pub slots: &'a mut [Value],
}

pub(super) type Evaluated = Result<Value, Stop>;

impl Evaluator<'_> {
    pub fn evaluate(&mut self, expr: ExprId, arguments: &[Value]) -> Evaluated {
        self.fuel.spend(1)?;
        match (self.script.exprs[expr].0, arguments) {
            (Expr::Lambda(var, body), [first, rest @ ..]) => {
                self.slots[var] = first.clone();
                self.evaluate(body, rest)
            }
            (Expr::Let(var, value, body), _) => {
                self.slots[var] = self.evaluate(value, &[])?;
                self.evaluate(body, arguments)
            }
            (Expr::Apply(..), _) => self.call(expr, arguments),
            (Expr::Lambda(..), []) => self.tabulate(expr, arguments),
            (Expr::Global(equation), _) => self.global(expr, equation, arguments),
            (Expr::If(test, then, otherwise), _) => self.branch(test, [then, otherwise], arguments),
            (Expr::Case(case), _) => self.case(case, arguments),
            (Expr::Undefined, _) => Ok(self.domains.extreme(self.result_type(expr, arguments), Way::Down)),
            (Expr::Unary(_, operand), _) => self.evaluate(operand, &[]),
            (Expr::Binary(_, left, right), _) => self.operate(left, right),
            _ => self.data(expr, arguments),
        }
    }

    pub fn result_type(&self, expr: ExprId, arguments: &[Value]) -> TypeId {
        self.script.types.after(self.script.types.of_expr[expr], arguments.len())
    }

    /// The value of a constant, a variable, a pair, a projection or a list, applied to any arguments.
    fn data(&mut self, expr: ExprId, arguments: &[Value]) -> Evaluated {
        let (domains, types) = (self.domains, &self.script.types);
        let ty = types.of_expr[expr];
        self.fuel.spend(domains.lattices.facts(domains.of(ty)).width / 4)?;
        let value = match self.script.exprs[expr].0 {
            Expr::Constant(_) | Expr::Nil => domains.neutral(ty),
            Expr::Var(var) => self.slots[var].clone(),
            Expr::Pair(a, b) => domains.pair(self.evaluate(a, &[])?, self.evaluate(b, &[])?),
            Expr::Project(index, pair) => {
                domains.lattices.part(domains.of(types.of_expr[pair]), &self.evaluate(pair, &[])?, index)
            }
            Expr::Cons(head, tail) => self.cons(head, tail)?,
            _ => unreachable!("the others take their arguments themselves"),
        };
        let apply = |(function, ty): (Value, TypeId), it| {
            (domains.lattices.apply(domains.of(ty), &function, it), types.after(ty, 1))
        };
        Ok(arguments.iter().fold((value, ty), apply).0)
    }

    fn call(&mut self, mut expr: ExprId, later: &[Value]) -> Evaluated {
        let mut arguments: Vec<Value> = later.iter().rev().cloned().collect();
        while let Expr::Apply(function, argument) = self.script.exprs[expr].0 {
            arguments.push(self.evaluate(argument, &[])?);
            expr = function;
        }
        arguments.reverse();
        self.evaluate(expr, &arguments)
    }

    fn global(&mut self, expr: ExprId, equation: usize, arguments: &[Value]) -> Evaluated {
        let ty = self.result_type(expr, arguments);
        if self.script.types.after(ty, 1) == ty {
            (self.globals)(equation, arguments, self.fuel)
        } else {
            self.tabulate(expr, arguments)
        }
    }

    fn tabulate(&mut self, expr: ExprId, arguments: &[Value]) -> Evaluated {
        let domain = self.domains.lattices.domain(self.domains.of(self.result_type(expr, arguments)));
        let results = domain.iter().map(|next| self.evaluate(expr, &[arguments, std::slice::from_ref(next)].concat()));
        results.collect::<Result<_, _>>().map(Value::Parts)
    }
}
