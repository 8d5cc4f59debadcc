//! Random well-typed lazy programs, with a call-by-name interpreter that shares nothing with the core.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fastrand::Rng;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    Bool,
    List(Box<Type>),
    Pair(Box<[Type; 2]>),
    Arrow(Box<[Type; 2]>),
}

#[derive(Clone)]
pub enum Value {
    Number(i64),
    Nil,
    Cons(Thunk, Thunk),
    Pair(Thunk, Thunk),
    Function(Rc<dyn Fn(Thunk) -> Outcome>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stuck {
    Undefined,
    OutOfFuel,
}

pub type Outcome = Result<Value, Stuck>;
pub type Thunk = Rc<dyn Fn() -> Outcome>;
/// What an expression does, given its variables.
type Code = Rc<dyn Fn(&[Thunk]) -> Outcome>;

thread_local! {
    static FUEL: Cell<u32> = const { Cell::new(0) };
    static BODIES: RefCell<Vec<Code>> = const { RefCell::new(Vec::new()) };
}

pub fn ready(value: Outcome) -> Thunk {
    Rc::new(move || value.clone())
}

/// Evaluates to the outermost constructor, with fresh fuel.
pub fn force(thunk: &Thunk) -> Outcome {
    FUEL.set(300);
    thunk()
}

/// A call in the program that was generated last.
pub fn call(function: usize, arguments: Vec<Thunk>) -> Thunk {
    Rc::new(move || BODIES.with_borrow(|it| it[function].clone())(&arguments))
}

fn delay(code: &Code, variables: &[Thunk]) -> Thunk {
    let (code, variables) = (code.clone(), variables.to_vec());
    Rc::new(move || code(&variables))
}

fn code(run: impl Fn(&[Thunk]) -> Outcome + 'static) -> Code {
    Rc::new(move |variables| {
        FUEL.set(FUEL.get().checked_sub(1).ok_or(Stuck::OutOfFuel)?);
        run(variables)
    })
}

fn number(outcome: Outcome) -> Result<i64, Stuck> {
    outcome.map(|it| if let Value::Number(number) = it { number } else { panic!("ill typed") })
}

pub struct Generator {
    pub rng: Rng,
    /// Each function's parameters and result.
    pub signatures: Vec<(Vec<Type>, Type)>,
    pub is_first_order: bool,
}

impl Generator {
    /// Its functions are `f0`, `f1`, …, with the parameters `x0`, `x1`, ….
    pub fn program(seed: u64, is_first_order: bool) -> (String, Generator) {
        let mut this = Generator { rng: Rng::with_seed(seed), signatures: Vec::new(), is_first_order };
        for _ in 0..3 {
            let params =
                (0..this.rng.usize(1..if is_first_order { 7 } else { 4 })).map(|_| this.any_type(true)).collect();
            let result = this.any_type(false);
            this.signatures.push((params, result));
        }
        let (mut text, mut bodies) = (String::new(), Vec::new());
        for (at, (params, result)) in this.signatures.clone().into_iter().enumerate() {
            let (body, meaning) = this.expression(&result, &params, 4);
            text += &format!("f{at}{} = {body}\n", (0..params.len()).map(|it| format!(" x{it}")).collect::<String>());
            bodies.push(meaning);
        }
        BODIES.set(bodies);
        (text, this)
    }

    fn any_type(&mut self, may_be_function: bool) -> Type {
        let list = |it| Type::List(Box::new(it));
        match self.rng.u8(..if self.is_first_order { 6 } else { 14 + 3 * u8::from(may_be_function) }) {
            0..5 => Type::Int,
            5 => Type::Bool,
            6..11 => list(Type::Int),
            11 => list(list(Type::Int)),
            12 => Type::Pair(Box::new([Type::Int, list(Type::Int)])),
            13 => list(Type::Pair(Box::new([Type::Int, Type::Int]))),
            14 => Type::Arrow(Box::new([list(Type::Int), Type::Int])),
            _ => Type::Arrow(Box::new([Type::Int, Type::Int])),
        }
    }

    /// A closed value, often partly undefined.
    pub fn argument(&mut self, ty: &Type) -> Thunk {
        ready(Ok(match ty {
            _ if self.rng.u8(..8) == 0 => return ready(Err(Stuck::Undefined)),
            Type::Int => Value::Number(self.rng.i64(0..3)),
            Type::Bool => Value::Number(self.rng.i64(0..2)),
            Type::List(_) if self.rng.u8(..3) == 0 => Value::Nil,
            Type::List(element) => Value::Cons(self.argument(element), self.argument(ty)),
            Type::Pair(parts) => Value::Pair(self.argument(&parts[0]), self.argument(&parts[1])),
            Type::Arrow(_) => {
                let signatures = std::mem::take(&mut self.signatures);
                let (_, function) = self.expression(ty, &[], 3);
                self.signatures = signatures;
                return delay(&function, &[]);
            }
        }))
    }

    fn expression(&mut self, ty: &Type, scope: &[Type], depth: u32) -> (String, Code) {
        let among =
            |wanted: &dyn Fn(&Type) -> bool| (0..scope.len()).filter(|&it| wanted(&scope[it])).collect::<Vec<_>>();
        let variable = self.rng.choice(among(&|it| it == ty));
        let list = self.rng.choice(among(&|it| matches!(it, Type::List(_))));
        let pair = self.rng.choice(among(&|it| matches!(it, Type::Pair(parts) if parts.contains(ty))));
        let function = self.rng.choice(among(&|it| matches!(it, Type::Arrow(sides) if sides[1] == *ty)));
        let global =
            self.rng.choice((0..self.signatures.len()).filter(|&it| self.signatures[it].1 == *ty).collect::<Vec<_>>());
        let (next, below) = (scope.len(), depth.saturating_sub(1));
        match (if depth == 0 { self.rng.u8(..3) } else { self.rng.u8(1..16) }, variable, list, pair, function, global) {
            _ if self.rng.u8(..60) == 0 => ("undefined".to_owned(), code(|_| Err(Stuck::Undefined))),
            (0..2, Some(at), ..) => (format!("x{at}"), code(move |it| it[at]())),
            (3..6, ..) => {
                let [(a, test), (b, then), (c, otherwise)] =
                    [&Type::Bool, ty, ty].map(|it| self.expression(it, scope, below));
                (
                    format!("(if {a} then {b} else {c})"),
                    code(move |it| if number(test(it))? != 0 { then(it) } else { otherwise(it) }),
                )
            }
            (6..9, _, Some(at), ..) => {
                let Type::List(element) = &scope[at] else { unreachable!() };
                let ((a, list), (b, empty)) =
                    (self.expression(&scope[at], scope, below / 2), self.expression(ty, scope, below));
                let (c, other) =
                    self.expression(ty, &[scope, &[Type::clone(element), scope[at].clone()]].concat(), below);
                let run = move |it: &[Thunk]| {
                    if let Value::Cons(head, tail) = list(it)? {
                        other(&[it, &[head, tail]].concat())
                    } else {
                        empty(it)
                    }
                };
                (format!("(case {a} of [] -> {b} | x{next} : x{} -> {c})", next + 1), code(run))
            }
            (2 | 9, _, _, Some(at), ..) => {
                let is_first =
                    matches!(&scope[at], Type::Pair(parts) if parts[0] == *ty && (parts[1] != *ty || self.rng.bool()));
                let run = move |it: &[Thunk]| {
                    if let Value::Pair(a, b) = it[at]()? {
                        if is_first { a() } else { b() }
                    } else {
                        panic!("ill typed")
                    }
                };
                (format!("({} x{at})", if is_first { "fst" } else { "snd" }), code(run))
            }
            (9..11, _, _, _, Some(at), _) => {
                let Type::Arrow(sides) = &scope[at] else { unreachable!() };
                let (a, argument) = self.expression(&sides[0], scope, below);
                let run = move |it: &[Thunk]| {
                    if let Value::Function(f) = it[at]()? { f(delay(&argument, it)) } else { panic!("ill typed") }
                };
                (format!("(x{at} {a})"), code(run))
            }
            (10..13, .., Some(at)) => {
                let params = self.signatures[at].0.clone();
                let (texts, arguments): (Vec<_>, Vec<_>) =
                    params.iter().map(|it| self.expression(it, scope, below / 2)).unzip();
                (
                    format!("(f{at} {})", texts.join(" ")),
                    code(move |it| call(at, arguments.iter().map(|a| delay(a, it)).collect())()),
                )
            }
            (13, ..) => {
                let bound = self.any_type(true);
                let ((a, value), (b, body)) =
                    (self.expression(&bound, scope, below), self.expression(ty, &[scope, &[bound]].concat(), below));
                (format!("(let x{next} = {a} in {b})"), code(move |it| body(&[it, &[delay(&value, it)]].concat())))
            }
            _ => self.constructed(ty, scope, depth),
        }
    }

    fn constructed(&mut self, ty: &Type, scope: &[Type], depth: u32) -> (String, Code) {
        let (below, constant) = (depth.saturating_sub(1), self.rng.i64(0..2));
        let mut two = |a: &Type, b: &Type| (self.expression(a, scope, below), self.expression(b, scope, below));
        match ty {
            Type::Int if depth == 0 => (constant.to_string(), code(move |_| Ok(Value::Number(constant)))),
            Type::Bool if depth == 0 => ((constant == 1).to_string(), code(move |_| Ok(Value::Number(constant)))),
            Type::List(_) if depth == 0 => ("[]".to_owned(), code(|_| Ok(Value::Nil))),
            Type::Bool if constant == 0 => {
                let ((a, f), (b, g)) = two(ty, ty);
                (
                    format!("(not {a} or {b})"),
                    code(move |it| if number(f(it))? == 0 { Ok(Value::Number(1)) } else { g(it) }),
                )
            }
            Type::Int | Type::Bool => {
                let (((a, f), (b, g)), is_sum) = (two(&Type::Int, &Type::Int), *ty == Type::Int);
                let operate =
                    move |a: i64, b| Value::Number(if is_sum { a.wrapping_sub(b) } else { i64::from(a <= b) });
                (
                    format!("({a} {} {b})", if is_sum { "-" } else { "<=" }),
                    code(move |it| Ok(operate(number(f(it))?, number(g(it))?))),
                )
            }
            Type::List(element) => {
                let ((a, f), (b, g)) = two(element, ty);
                (format!("({a} : {b})"), code(move |it| Ok(Value::Cons(delay(&f, it), delay(&g, it)))))
            }
            Type::Pair(parts) => {
                let ((a, f), (b, g)) = two(&parts[0], &parts[1]);
                (format!("({a}, {b})"), code(move |it| Ok(Value::Pair(delay(&f, it), delay(&g, it)))))
            }
            Type::Arrow(sides) => {
                let (a, body) = self.expression(&sides[1], &[scope, &sides[..1]].concat(), below);
                let close = move |it: &[Thunk]| {
                    let (body, variables) = (body.clone(), it.to_vec());
                    Ok(Value::Function(Rc::new(move |x| body(&[&variables[..], &[x]].concat()))))
                };
                (format!("(\\x{} -> {a})", scope.len()), code(close))
            }
        }
    }
}
