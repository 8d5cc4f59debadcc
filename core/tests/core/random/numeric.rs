//! Random definitions over lattices with numbers, and what they mean.

use std::fmt;

use fastrand::Rng;

use super::ranges::Lattice::{self, Dual, Flat, Intervals, Level, Pair};
use super::ranges::{DECLARATIONS, INF, Value};

const LATTICES: [Lattice; 7] = [Intervals, Intervals, Intervals, Flat, Dual, Level, Pair];

pub struct Model {
    pub defs: Vec<Def>,
}

pub struct Def {
    pub params: Vec<Lattice>,
    pub body: Expr,
}

pub struct Expr {
    pub lattice: Lattice,
    kind: Kind,
    operands: Vec<Expr>,
}

enum Kind {
    Const(Value),
    Param(usize),
    Bound {
        up: bool,
    },
    Arithmetic(char),
    Accelerate {
        up: bool,
        numbers: Vec<i128>,
    },
    Tuple,
    Part(usize),
    Call(usize),
    /// The two sides of the test, and the two branches.
    If(&'static str),
    /// What is matched, a body for each constant, and one for `_`.
    Match(Vec<Value>),
}

struct Generator {
    rng: Rng,
    defs: Vec<Def>,
    params: Vec<Lattice>,
}

pub fn model(seed: u64) -> Model {
    let mut generator = Generator { rng: Rng::with_seed(seed), defs: Vec::new(), params: Vec::new() };
    for _ in 0..3 {
        let own = generator.lattice();
        generator.params = vec![own];
        if generator.rng.u8(..3) == 0 {
            let other = generator.lattice();
            generator.params.push(other);
        }
        let (result, depth) = (generator.lattice(), generator.rng.u32(1..=3));
        let body = generator.expr(result, depth);
        generator.defs.push(Def { params: std::mem::take(&mut generator.params), body });
    }
    Model { defs: generator.defs }
}

/// Definitions that can be iterated in their first parameter. Some call themselves, and so may not return.
pub fn loops(seed: u64) -> Model {
    let mut generator = Generator { rng: Rng::with_seed(seed), defs: Vec::new(), params: Vec::new() };
    for _ in 0..3 {
        generator.params = vec![generator.lattice()];
        if generator.rng.u8(..3) == 0 {
            let other = generator.lattice();
            generator.params.push(other);
        }
        let body = generator.loop_body();
        generator.defs.push(Def { params: std::mem::take(&mut generator.params), body });
    }
    Model { defs: generator.defs }
}

/// Why the model has no result for a call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoResult {
    /// A number grew so large that the model could take it for infinity.
    TooLarge,
    TooDeep,
}

impl Generator {
    fn loop_body(&mut self) -> Expr {
        let (lattice, depth) = (self.params[0], self.rng.u32(..=2));
        let node = |kind, operands| Expr { lattice, kind, operands };
        let own = || node(Kind::Param(0), Vec::new());
        let mut body = self.expr(lattice, depth);
        if matches!(lattice, Intervals | Dual) && self.rng.u8(..3) == 0 {
            // A counter, limited by a half-line or by anything.
            let half_line = self.rng.choice([(-INF, 0), (-INF, 1), (-1, INF)]).filter(|_| self.rng.bool());
            let limit = half_line.map_or(body, |it| node(Kind::Const(vec![Some(it)]), Vec::new()));
            let limited = node(Kind::Bound { up: lattice == Dual }, vec![own(), limit]);
            body = node(Kind::Arithmetic('+'), vec![limited, node(Kind::Const(vec![Some((1, 1))]), Vec::new())]);
            if self.rng.bool() {
                body = node(Kind::Bound { up: true }, vec![node(Kind::Const(vec![Some((0, 0))]), Vec::new()), body]);
            }
        }
        for _ in 0..self.rng.u8(..3) {
            let kind = if self.rng.bool() {
                Kind::Accelerate { up: true, numbers: Vec::new() }
            } else {
                Kind::Bound { up: true }
            };
            let mut sides = vec![body, self.leaf(lattice)];
            self.rng.shuffle(&mut sides);
            body = node(kind, sides);
        }
        if self.rng.u8(..4) == 0 {
            let arguments = self.params.clone().into_iter().map(|it| self.leaf(it)).collect();
            let again = node(Kind::Call(self.defs.len()), arguments);
            body = node(Kind::If("="), vec![own(), node(Kind::Const(self.constant(lattice)), Vec::new()), again, body]);
        }
        body
    }

    /// Mostly that of a parameter.
    fn lattice(&mut self) -> Lattice {
        let choices = if self.params.is_empty() || self.rng.u8(..4) == 0 { &LATTICES[..] } else { &self.params };
        *self.rng.choice(choices).unwrap()
    }

    fn constant(&mut self, lattice: Lattice) -> Value {
        self.rng.choice(lattice.window(1)).unwrap()
    }

    fn expr(&mut self, lattice: Lattice, depth: u32) -> Expr {
        let (up, tested) = (self.rng.bool(), self.lattice());
        let callee = self.defs.iter().position(|it| it.body.lattice == lattice);
        let (kind, operands) = match (self.rng.u8(..12), lattice, callee) {
            _ if depth == 0 => return self.leaf(lattice),
            (0 | 1, Intervals | Flat | Dual, _) => {
                (Kind::Arithmetic(self.rng.choice("++-*/".chars().collect::<Vec<_>>()).unwrap()), vec![lattice; 2])
            }
            (0 | 1, Pair, _) => (Kind::Tuple, Pair.parts()),
            (2, ..) => {
                let numbers =
                    if self.rng.bool() { Vec::new() } else { vec![self.rng.i128(if up { -1 } else { 0 }..2)] };
                (Kind::Accelerate { up, numbers }, vec![lattice; 2])
            }
            (3, _, Some(def)) => (Kind::Call(def), self.defs[def].params.clone()),
            (4..=7, ..) => {
                let relation = self.rng.choice(["<=", "<=", "<=", ">=", "="]).unwrap();
                let sides = [self.expr(tested, u32::from(up && depth > 1)), self.leaf(tested)];
                let branches = [(); 2].map(|()| self.expr(lattice, depth - 1));
                return Expr {
                    lattice,
                    kind: Kind::If(relation),
                    operands: sides.into_iter().chain(branches).collect(),
                };
            }
            (8 | 9, ..) => {
                let constants: Vec<Value> = (0..self.rng.usize(1..=2)).map(|_| self.constant(tested)).collect();
                let mut operands = vec![self.leaf(tested)];
                operands.extend((0..=constants.len()).map(|_| self.expr(lattice, depth - 1)));
                return Expr { lattice, kind: Kind::Match(constants), operands };
            }
            _ => (Kind::Bound { up }, vec![lattice; 2]),
        };
        Expr { lattice, kind, operands: operands.into_iter().map(|it| self.expr(it, depth - 1)).collect() }
    }

    fn leaf(&mut self, lattice: Lattice) -> Expr {
        let leaf = |lattice, kind| Expr { lattice, kind, operands: Vec::new() };
        let param = self.rng.usize(..self.params.len());
        let is_constant = self.rng.u8(..5) < 2;
        match self.params[param].parts().iter().position(|&it| it == lattice) {
            _ if self.params[param] == lattice && !is_constant => leaf(lattice, Kind::Param(param)),
            Some(part) if !is_constant => {
                Expr { lattice, kind: Kind::Part(part), operands: vec![leaf(Pair, Kind::Param(param))] }
            }
            _ => leaf(lattice, Kind::Const(self.constant(lattice))),
        }
    }
}

impl Model {
    pub fn call(&self, def: usize, arguments: &[Value]) -> Option<Value> {
        self.try_call(def, arguments).ok()
    }

    pub fn try_call(&self, def: usize, arguments: &[Value]) -> Result<Value, NoResult> {
        self.value(&self.defs[def].body, arguments, 20)
    }

    /// Puts `x ⊔ …` around a body.
    pub fn join_with(&mut self, def: usize, param: usize) {
        let body = &mut self.defs[def].body;
        let leaf = || Expr { lattice: body.lattice, kind: Kind::Param(param), operands: Vec::new() };
        let join = Expr { kind: Kind::Bound { up: true }, operands: vec![leaf()], ..leaf() };
        let old = std::mem::replace(body, join);
        body.operands.push(old);
    }

    fn value(&self, expr: &Expr, arguments: &[Value], calls_left: u32) -> Result<Value, NoResult> {
        let Expr { lattice, kind, operands } = expr;
        let operand = |index: usize| self.value(&operands[index], arguments, calls_left);
        let value = match kind {
            Kind::Const(value) => value.clone(),
            Kind::Param(param) => arguments[*param].clone(),
            Kind::Bound { up } => lattice.bound(*up, &operand(0)?, &operand(1)?),
            Kind::Arithmetic(symbol) => vec![lattice.calculate(*symbol, operand(0)?[0], operand(1)?[0])],
            Kind::Accelerate { up, numbers } => lattice.accelerate(*up, numbers, &operand(0)?, &operand(1)?),
            Kind::Tuple => [operand(0)?, operand(1)?].concat(),
            Kind::Part(part) => vec![operand(0)?[*part]],
            Kind::Call(def) => {
                let given = (0..operands.len()).map(operand).collect::<Result<Vec<_>, _>>()?;
                self.value(&self.defs[*def].body, &given, calls_left.checked_sub(1).ok_or(NoResult::TooDeep)?)?
            }
            Kind::If(relation) => {
                let (a, b, tested) = (operand(0)?, operand(1)?, operands[0].lattice);
                let holds = (*relation == ">=" || tested.leq(&a, &b)) && (*relation == "<=" || tested.leq(&b, &a));
                operand(if holds { 2 } else { 3 })?
            }
            Kind::Match(constants) => {
                let matched = operand(0)?;
                operand(1 + constants.iter().take_while(|&it| *it != matched).count())?
            }
        };
        let is_small = |end: i128| end.abs() < 10_000 || end.abs() == INF;
        let fits = value.iter().flatten().all(|&(low, high)| is_small(low) && is_small(high));
        fits.then_some(value).ok_or(NoResult::TooLarge)
    }
}

impl Expr {
    /// As people write it: with `∇`, and with parentheses only around what binds more loosely than `level`.
    fn plainly(&self, level: u8) -> String {
        let side = |index: usize, level| self.operands[index].plainly(level);
        let infix = |symbol: &str, own| (format!("{} {symbol} {}", side(0, own), side(1, own + 1)), own);
        let (text, own) = match &self.kind {
            Kind::Bound { up: true } => infix("\\/", 1),
            Kind::Accelerate { up: true, numbers } if numbers.is_empty() => infix("∇", 1),
            Kind::Bound { up: false } => infix("/\\", 2),
            Kind::Arithmetic(symbol) => infix(&symbol.to_string(), if "+-".contains(*symbol) { 3 } else { 4 }),
            Kind::If(relation) => {
                (format!("if {} {relation} {} then {} else {}", side(0, 1), side(1, 1), side(2, 0), side(3, 0)), 0)
            }
            _ => return self.to_string(),
        };
        if own < level { format!("({text})") } else { text }
    }
}

/// With `{:#}`, operators have only the parentheses that they need.
impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(DECLARATIONS)?;
        for (index, Def { params, body }) in self.defs.iter().enumerate() {
            let params: Vec<String> = params.iter().enumerate().map(|(at, it)| format!("(x{at}: {it:?})")).collect();
            let text = if out.alternate() { body.plainly(0) } else { body.to_string() };
            writeln!(out, "def f{index} {}: {:?} = {text}", params.join(" "), body.lattice)?;
        }
        Ok(())
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all: Vec<String> = self.operands.iter().map(ToString::to_string).collect();
        match &self.kind {
            Kind::Const(value) => write!(out, "({}: {:?})", self.lattice.literal(value), self.lattice),
            Kind::Param(param) => write!(out, "x{param}"),
            Kind::Bound { up } => write!(out, "({})", all.join(if *up { " ⊔ " } else { " ⊓ " })),
            Kind::Arithmetic(symbol) => write!(out, "({} {symbol} {})", all[0], all[1]),
            Kind::Accelerate { up, numbers } => {
                let numbers = numbers.first().map(|it| format!("{{{it}}} ")).unwrap_or_default();
                write!(out, "({} {numbers}{})", if *up { "widen" } else { "narrow" }, all.join(" "))
            }
            Kind::Tuple => write!(out, "({})", all.join(", ")),
            Kind::Part(part) => write!(out, "{}.{}", all[0], part + 1),
            Kind::Call(def) => write!(out, "(f{def} {})", all.join(" ")),
            Kind::If(relation) => write!(out, "(if {} {relation} {} then {} else {})", all[0], all[1], all[2], all[3]),
            Kind::Match(constants) => {
                let patterns = constants.iter().map(|it| self.operands[0].lattice.literal(it)).chain(["_".to_owned()]);
                let rows: Vec<String> = patterns.zip(&all[1..]).map(|(it, body)| format!("{it} -> {body}")).collect();
                write!(out, "match {} with {} end", all[0], rows.join(" | "))
            }
        }
    }
}
