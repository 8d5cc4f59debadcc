//! Simple types, by unification over the whole program. What nothing settles is `int`.

use rustc_hash::FxHashMap;
use warren_solver::unify::{self, Equations, Unifier, Variable};
use warren_text::Diagnostic;
use warren_text::limits::MAX_LAZY_TYPE_SIZE;
use warren_text::ordered::OrderedMap;

use crate::{Case, Expr, ExprId, Script};

/// An index into [`Types`] or, while they are inferred, a variable.
pub type TypeId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    List(TypeId),
    Pair(TypeId, TypeId),
    Arrow(TypeId, TypeId),
}

#[derive(Default)]
pub struct Types {
    /// Each after its parts, with its size written out.
    all: OrderedMap<Type, u32>,
    pub of_expr: Vec<TypeId>,
    pub of_var: Vec<TypeId>,
}

impl Types {
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, id: TypeId) -> Type {
        *self.all.get_index(id).expect("an id is of its own types").0
    }

    /// What a function of this type gives after so many arguments.
    pub fn after(&self, id: TypeId, arguments: usize) -> TypeId {
        (0..arguments).fold(id, |id, _| if let Type::Arrow(_, to) = self.get(id) { to } else { id })
    }

    pub fn uncurried(&self, mut id: TypeId) -> (Vec<TypeId>, TypeId) {
        let mut params = Vec::new();
        while let Type::Arrow(from, to) = self.get(id) {
            params.push(from);
            id = to;
        }
        (params, id)
    }

    pub fn show(&self, id: TypeId) -> String {
        show(id, &mut |id| Some(self.get(id)), &mut u32::MAX.clone())
    }
}

fn show(id: TypeId, shape: &mut dyn FnMut(TypeId) -> Option<Type>, room: &mut u32) -> String {
    *room = room.saturating_sub(1);
    match shape(id) {
        _ if *room == 0 => "…".to_owned(),
        None => "?".to_owned(),
        Some(Type::Int) => "int".to_owned(),
        Some(Type::Bool) => "bool".to_owned(),
        Some(Type::List(element)) => format!("[{}]", show(element, shape, room)),
        Some(Type::Pair(a, b)) => format!("({}, {})", show(a, shape, room), show(b, shape, room)),
        Some(Type::Arrow(from, to)) if matches!(shape(from), Some(Type::Arrow(..))) => {
            format!("({}) -> {}", show(from, shape, room), show(to, shape, room))
        }
        Some(Type::Arrow(from, to)) => format!("{} -> {}", show(from, shape, room), show(to, shape, room)),
    }
}

/// An expression's variable is its own index, and those of the program's variables follow.
struct Inference<'a> {
    script: &'a Script,
    table: Unifier<Shape>,
    finished: FxHashMap<Variable, TypeId>,
    types: Types,
}

pub(super) fn infer(script: &Script) -> Result<Types, Diagnostic> {
    let mut this =
        Inference { script, table: Default::default(), finished: FxHashMap::default(), types: Types::default() };
    for _ in 0..script.exprs.len() + script.var_names.len() {
        this.fresh(None);
    }
    for group in &script.groups {
        let exprs = || group.iter().flat_map(|&it| script.equations[it].exprs.clone());
        // A binder comes after its variable's uses in the arena, but is typed first, so that an error is at the use.
        exprs().try_for_each(|expr| this.bind(expr))?;
        exprs().try_for_each(|expr| this.constrain(expr))?;
    }
    for expr in 0..script.exprs.len() {
        let too_large = || {
            let hint =
                format!("a value cannot hold, take or give itself, and a type may have {MAX_LAZY_TYPE_SIZE} parts");
            Diagnostic::error(script.exprs[expr].1, "the type of this contains itself, or is too large", hint)
        };
        let finished = this.finish(expr, MAX_LAZY_TYPE_SIZE).ok_or_else(too_large)?;
        this.types.of_expr.push(finished);
    }
    let of_var = (0..script.var_names.len()).map(|var| this.finish(script.exprs.len() + var, MAX_LAZY_TYPE_SIZE));
    let of_var = of_var.collect::<Option<_>>().expect("a variable's type is part of an expression's");
    Ok(Types { of_var, ..this.types })
}

impl Inference<'_> {
    fn bind(&mut self, expr: ExprId) -> Result<(), Diagnostic> {
        let vars = self.script.exprs.len();
        match self.script.exprs[expr].0 {
            Expr::Lambda(var, body) => self.is(expr, Type::Arrow(vars + var, body)),
            Expr::Let(var, value, _) => self.same(value, vars + var, ""),
            Expr::Case(Case { list, head, tail, .. }) => {
                self.same(list, vars + tail, "")?;
                self.is(list, Type::List(vars + head))
            }
            _ => Ok(()),
        }
    }

    fn constrain(&mut self, expr: ExprId) -> Result<(), Diagnostic> {
        const BRANCHES: &str = "both branches must have one type, and a function has the same type at each use";
        const ONE_TYPE: &str =
            "types are simple, so a name has one type everywhere: write a copy of a function for each type";
        let script = self.script;
        match script.exprs[expr].0 {
            Expr::Undefined | Expr::Lambda(..) => Ok(()),
            Expr::Constant(own) => self.is(expr, own),
            Expr::Var(var) => self.same(expr, script.exprs.len() + var, ONE_TYPE),
            Expr::Global(equation) => self.same(expr, script.body(equation), ONE_TYPE),
            Expr::Let(_, _, body) => self.same(body, expr, ""),
            Expr::Apply(function, argument) => {
                let (from, to) = (self.fresh(None), self.fresh(None));
                let arrow = self.fresh(Some(Type::Arrow(from, to)));
                self.same(
                    function,
                    arrow,
                    "this is no function: there is an argument too many, or an operator is missing",
                )?;
                self.same(argument, from, ONE_TYPE)?;
                self.same(expr, to, "")
            }
            Expr::If(test, then, otherwise) => {
                self.is(test, Type::Bool)?;
                self.same(otherwise, then, BRANCHES)?;
                self.same(then, expr, "")
            }
            Expr::Unary(own, operand) => self.is(operand, own).and_then(|()| self.is(expr, own)),
            Expr::Binary(own, left, right) => {
                let int = self.fresh(Some(Type::Int));
                let hint = "arithmetic and comparisons, `==` too, take integers; test a list with `case`";
                [left, right].into_iter().try_for_each(|it| self.same(it, int, hint))?;
                self.is(expr, own)
            }
            Expr::Pair(a, b) => self.is(expr, Type::Pair(a, b)),
            Expr::Project(index, pair) => {
                let other = self.fresh(None);
                self.is(pair, if index == 0 { Type::Pair(expr, other) } else { Type::Pair(other, expr) })
            }
            Expr::Nil => {
                let element = self.fresh(None);
                self.is(expr, Type::List(element))
            }
            Expr::Cons(head, tail) => self.is(tail, Type::List(head)).and_then(|()| self.same(tail, expr, "")),
            Expr::Case(Case { if_empty, otherwise, .. }) => {
                self.same(otherwise, if_empty, BRANCHES).and_then(|()| self.same(if_empty, expr, ""))
            }
        }
    }

    fn fresh(&mut self, shape: Option<Type>) -> TypeId {
        self.table.fresh(Shape(shape)).0 as usize
    }

    fn is(&mut self, expr: ExprId, shape: Type) -> Result<(), Diagnostic> {
        let wanted = self.fresh(Some(shape));
        self.same(expr, wanted, "")
    }

    /// Unifies, or says at `expr` why not.
    fn same(&mut self, expr: ExprId, wanted: TypeId, hint: &str) -> Result<(), Diagnostic> {
        if self.table.unify(variable(expr), variable(wanted), |_, shapes, pending| decompose(shapes, pending)).is_some()
        {
            return Ok(());
        }
        let [wanted, found] = [wanted, expr].map(|it| show(it, &mut |it| self.table.shape(variable(it)).0, &mut 24));
        let hint = if hint.is_empty() { "change this, or what uses it" } else { hint };
        Err(Diagnostic::error(self.script.exprs[expr].1, format!("expected `{wanted}`, but this is `{found}`"), hint))
    }

    /// `None` if it is too large, as one that contains itself is.
    fn finish(&mut self, id: TypeId, depth: u32) -> Option<TypeId> {
        let (root, depth) = (self.table.root(variable(id)), depth.checked_sub(1)?);
        if let Some(&known) = self.finished.get(&root) {
            return Some(known);
        }
        let (shape, mut size) = (self.table.shape(root).0.unwrap_or(Type::Int), 1);
        let mut part = |it| self.finish(it, depth).inspect(|&id| size += self.types.all[id]);
        let finished = match shape {
            Type::Int | Type::Bool => shape,
            Type::List(element) => Type::List(part(element)?),
            Type::Pair(a, b) => Type::Pair(part(a)?, part(b)?),
            Type::Arrow(from, to) => Type::Arrow(part(from)?, part(to)?),
        };
        let (id, _) = self.types.all.insert_full(finished, Some(size).filter(|&it| it <= MAX_LAZY_TYPE_SIZE)?);
        self.finished.insert(root, id);
        Some(id)
    }
}

fn variable(id: TypeId) -> Variable {
    Variable(id as u32)
}

/// `None` while nothing is known.
#[derive(Clone, Copy, Debug)]
struct Shape(Option<Type>);

impl unify::Shape for Shape {
    fn merge(&self, other: &Shape) -> Shape {
        Shape(self.0.or(other.0))
    }
}

fn decompose((a, b): (Shape, Shape), pending: &mut Equations) -> bool {
    let mut equate = |a, b| pending.push((variable(a), variable(b)));
    match a.0.zip(b.0) {
        None | Some((Type::Int, Type::Int) | (Type::Bool, Type::Bool)) => {}
        Some((Type::List(a), Type::List(b))) => equate(a, b),
        Some((Type::Pair(a, x), Type::Pair(b, y)) | (Type::Arrow(a, x), Type::Arrow(b, y))) => {
            equate(a, b);
            equate(x, y);
        }
        _ => return false,
    }
    true
}
