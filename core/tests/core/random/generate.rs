//! The generator. A new construct of the language joins it here.

use fastrand::Rng;

use super::expr::{Def, Expr, Model, Pattern, Test, Type, arrow};
use super::lattice::{self, Form, Lattice};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constructs {
    /// First-order, on one lattice: constants, variables, ⊔, ⊓, `if ⊑`, applied λs and calls.
    Papers,
    All,
    /// Those, function lattices and `lfp`. A function that is not monotone makes such a spec ill formed.
    Functions,
}

struct Generator {
    rng: Rng,
    all: bool,
    has_functions: bool,
    lattices: Vec<Lattice>,
    /// The definitions that may be called, by type.
    callable: Vec<Type>,
    scope: Vec<Type>,
}

pub fn model(seed: u64, constructs: Constructs) -> Model {
    const MAX_INPUTS: usize = 220;
    let (mut rng, all) = (Rng::with_seed(seed), constructs != Constructs::Papers);
    let has_functions = constructs == Constructs::Functions;
    let mut lattices = vec![lattice::base(&mut rng)];
    if has_functions {
        lattices.push(lattice::two_points());
        (0..3).for_each(|_| lattice::add_functions(&mut rng, &mut lattices));
        (0..rng.u8(..2)).for_each(|_| lattice::add_compound(&mut rng, &mut lattices));
    } else if all {
        lattices.extend((rng.u8(..3) == 0).then(|| lattice::base(&mut rng)));
        (0..rng.u8(..3)).for_each(|_| lattice::add_compound(&mut rng, &mut lattices));
    }
    let mut this = Generator { rng, all, has_functions, lattices, callable: Vec::new(), scope: Vec::new() };
    let mut signatures = Vec::new();
    for _ in 0..4 {
        let (result, mut inputs) = (this.lattice(), 1);
        let mut params: Vec<Type> =
            (0..this.rng.u8(1..=3)).map(|_| if this.rng.bool() { Type::Of(result) } else { this.ty(1) }).collect();
        params.retain(|ty| {
            inputs *= if let Type::Of(lattice) = ty { this.lattices[*lattice].size() } else { 3 };
            inputs <= MAX_INPUTS
        });
        signatures.push((params, result));
    }
    let types: Vec<Type> = signatures
        .iter()
        .map(|(params, result)| params.iter().cloned().rfold(Type::Of(*result), |to, from| arrow(from, to)))
        .collect();
    let recursive = all && this.rng.u8(..3) == 0;
    let define = |(index, (params, result)): (usize, (Vec<Type>, usize))| {
        this.callable = types[..if recursive { types.len() } else { index }].to_vec();
        this.scope = params.clone();
        let depth = this.rng.u32(1..=3);
        Def { body: this.value(result, depth), params, result }
    };
    let defs = signatures.into_iter().enumerate().map(define).collect();
    Model { lattices: this.lattices, defs }
}

impl Generator {
    fn lattice(&mut self) -> usize {
        self.rng.usize(..self.lattices.len())
    }

    /// Mostly the lattice of a variable in scope, so that tests depend on something.
    fn useful_lattice(&mut self) -> usize {
        let in_scope: Vec<usize> =
            self.scope.iter().filter_map(|ty| if let Type::Of(it) = ty { Some(*it) } else { None }).collect();
        self.rng.choice(in_scope).filter(|_| self.rng.u8(..6) > 0).unwrap_or_else(|| self.lattice())
    }

    fn ty(&mut self, order: u32) -> Type {
        if self.all && order > 0 && self.rng.u8(..4) == 0 {
            arrow(self.ty(order - 1), self.ty(order - 1))
        } else {
            Type::Of(self.useful_lattice())
        }
    }

    fn binding<T>(&mut self, ty: Type, within: impl FnOnce(&mut Generator) -> T) -> (usize, T) {
        self.scope.push(ty);
        let inner = within(self);
        self.scope.pop();
        (self.scope.len(), inner)
    }

    fn expr(&mut self, ty: &Type, depth: u32) -> Expr {
        match ty {
            Type::Of(lattice) => self.value(*lattice, depth),
            Type::Arrow(from, to) => match self.rng.u8(..10) {
                0..=3 => self.call(ty, depth).unwrap_or_else(|| self.lambda(from, to, depth)),
                4 if depth > 0 => self.anywhere(ty, depth - 1),
                5 => {
                    let (var, body) = self.binding(ty.clone(), |this| {
                        if this.rng.u8(..8) > 0 {
                            this.lambda(from, to, depth)
                        } else {
                            this.expr(ty, depth.saturating_sub(1))
                        }
                    });
                    Expr::Fix(var, ty.clone(), Box::new(body))
                }
                _ => self.lambda(from, to, depth),
            },
        }
    }

    fn lambda(&mut self, from: &Type, to: &Type, depth: u32) -> Expr {
        let (var, body) = self.binding(from.clone(), |this| this.expr(to, depth));
        Expr::Lambda(var, from.clone(), Box::new(body))
    }

    fn value(&mut self, lattice: usize, depth: u32) -> Expr {
        let ty = Type::Of(lattice);
        let Some(depth) = depth.checked_sub(1).filter(|_| self.rng.u8(..8) > 0) else { return self.leaf(lattice) };
        if self.has_functions && self.rng.u8(..4) == 0 {
            return self.use_function(lattice, depth);
        }
        match self.rng.u8(..if self.all { 14 } else { 10 }) {
            0 | 1 => Expr::Join(lattice, self.boxed(lattice, depth), self.boxed(lattice, depth)),
            2 => Expr::Meet(lattice, self.boxed(lattice, depth), self.boxed(lattice, depth)),
            3 | 4 => self.call(&ty, depth + 1).unwrap_or_else(|| self.leaf(lattice)),
            5..=9 => self.anywhere(&ty, depth),
            10 | 11 => self.build(lattice, depth),
            _ => self.take_apart(lattice, depth),
        }
    }

    fn boxed(&mut self, lattice: usize, depth: u32) -> Box<Expr> {
        Box::new(self.value(lattice, depth))
    }

    fn leaf(&mut self, lattice: usize) -> Expr {
        let vars: Vec<usize> = (0..self.scope.len()).filter(|&var| self.scope[var] == Type::Of(lattice)).collect();
        match vars.last().copied().filter(|_| self.rng.u8(..3) == 0).or_else(|| self.rng.choice(vars)) {
            Some(var) if self.rng.u8(..5) < 3 => Expr::Var(var),
            _ => self.constant(lattice),
        }
    }

    fn constant(&mut self, lattice: usize) -> Expr {
        let (element, literal) = self.element(lattice);
        Expr::Const(element, literal)
    }

    fn element(&mut self, lattice: usize) -> (usize, String) {
        let of = &self.lattices[lattice];
        match self.rng.u8(..10) {
            0 => (of.bottom(), "⊥".to_owned()),
            1 => (of.top(), format!("L{lattice}.top")),
            _ => Some(self.rng.usize(..of.size())).map(|element| (element, of.literal(element))).unwrap(),
        }
    }

    /// The constructs that can have any type.
    fn anywhere(&mut self, ty: &Type, depth: u32) -> Expr {
        match self.rng.u8(..if self.all { 10 } else { 7 }) {
            0..=4 => {
                Expr::If(Box::new(self.test(depth)), Box::new(self.expr(ty, depth)), Box::new(self.expr(ty, depth)))
            }
            5 => {
                let (from, depth) = (self.ty(2), depth.max(u32::from(self.rng.bool())));
                let function = if self.all {
                    self.expr(&arrow(from.clone(), ty.clone()), depth)
                } else {
                    self.lambda(&from, ty, depth)
                };
                Expr::Apply(Box::new(function), Box::new(self.expr(&from, depth)))
            }
            6 | 7 => {
                let bound = if self.all && self.rng.bool() {
                    arrow(Type::Of(self.useful_lattice()), ty.clone())
                } else {
                    self.ty(2)
                };
                let value = self.expr(&bound, depth);
                let depth = depth + u32::from(self.all && self.rng.u8(..3) == 0);
                let (var, body) = self.binding(bound.clone(), |this| this.expr(ty, depth));
                Expr::Let(var, bound, Box::new(value), Box::new(body))
            }
            _ => self.table(ty, depth),
        }
    }

    /// A variable or definition, applied to as many arguments as make it a `ty`.
    fn call(&mut self, ty: &Type, depth: u32) -> Option<Expr> {
        let vars = self.scope.iter().enumerate().map(|(var, ty)| (Expr::Var(var), ty));
        let heads =
            vars.clone().chain(vars).chain(self.callable.iter().enumerate().map(|(def, ty)| (Expr::Def(def), ty)));
        let fitting = heads.filter_map(|(head, mut rest)| {
            let mut params = Vec::new();
            while rest != ty {
                let Type::Arrow(from, to) = rest else { return None };
                params.push((**from).clone());
                rest = to;
            }
            (params.is_empty() == matches!(ty, Type::Arrow(..)) || (depth > 0 && !params.is_empty()))
                .then_some((head, params))
        });
        let (head, params) = self.rng.choice(fitting.collect::<Vec<_>>())?;
        Some(params.iter().fold(head, |function, param| {
            Expr::Apply(Box::new(function), Box::new(self.expr(param, depth.saturating_sub(1))))
        }))
    }

    fn test(&mut self, depth: u32) -> Test {
        let (lattice, shallow) = (self.useful_lattice(), depth.min(1));
        match self.rng.u8(..if self.all { 10 } else { 5 }) {
            0..=2 => Test::Compare(lattice, "<=", self.leaf(lattice), self.constant(lattice)),
            3 | 4 => Test::Compare(lattice, "⊑", self.value(lattice, shallow), self.value(lattice, shallow)),
            5..=7 => Test::Compare(
                lattice,
                self.rng.choice([">=", "=", "!="]).unwrap(),
                self.value(lattice, shallow),
                self.leaf(lattice),
            ),
            _ => match self.rng.u8(..3) {
                0 => Test::Not(Box::new(self.test(0))),
                1 => Test::And(Box::new(self.test(0)), Box::new(self.test(0))),
                _ => Test::Or(Box::new(self.test(0)), Box::new(self.test(0))),
            },
        }
    }

    fn table(&mut self, ty: &Type, depth: u32) -> Expr {
        let columns: Vec<usize> = (0..self.rng.u8(1..=2)).map(|_| self.useful_lattice()).collect();
        let scrutinee =
            |&lattice: &usize| (lattice, if self.rng.bool() { self.leaf(lattice) } else { self.value(lattice, depth) });
        let scrutinees = columns.iter().map(scrutinee).collect();
        let mut rows = Vec::new();
        for is_last in (0..self.rng.u8(2..=3)).rev().map(|left| left == 0) {
            let pattern = |&lattice: &usize| -> Pattern {
                (0..if is_last { 0 } else { self.rng.u8(..3) }).map(|_| self.element(lattice)).collect()
            };
            rows.push((columns.iter().map(pattern).collect(), self.expr(ty, depth.min(1))));
        }
        Expr::Match(scrutinees, rows)
    }

    fn build(&mut self, of: usize, depth: u32) -> Expr {
        let update = |this: &mut Generator, factor| Expr::Update {
            of,
            whole: this.boxed(of, depth),
            index: this.rng.usize(..2),
            part: this.boxed(factor, depth),
        };
        match self.lattices[of].form {
            Form::Points => self.take_apart(of, depth),
            Form::Functions { from, to, .. } if self.rng.u8(..4) == 0 => {
                Expr::Rows(of, self.element(from), self.boxed(to, depth), self.boxed(to, depth))
            }
            Form::Functions { from, to, .. } => {
                Expr::Enter(of, Box::new(self.expr(&arrow(Type::Of(from), Type::Of(to)), depth)))
            }
            Form::Sets => Expr::Difference(self.boxed(of, depth), self.boxed(of, depth)),
            Form::Pair { factors, is_map: true } if self.rng.bool() => update(self, factors[0]),
            Form::Pair { factors, is_map } => {
                let second = (!is_map || self.rng.bool()).then(|| self.part_like(of, 1, factors[1], depth));
                Expr::Pair { of, is_map, first: self.part_like(of, 0, factors[0], depth), second }
            }
            Form::Lift(inner) => match self.lattices[inner].form {
                Form::Pair { factors, is_map: true } if self.rng.bool() => update(self, factors[0]),
                _ => Expr::Lift(self.boxed(inner, depth)),
            },
        }
    }

    /// A table's result, a new table or a least fixed point.
    fn use_function(&mut self, wanted: usize, depth: u32) -> Expr {
        let giving = self.lattices.iter().enumerate().filter_map(|(of, it)| match it.form {
            Form::Functions { from, to, .. } if to == wanted => Some((of, from)),
            _ => None,
        });
        match (self.rng.choice(giving.collect::<Vec<_>>()), self.rng.u8(..4)) {
            (Some((of, from)), 0) if from == wanted => {
                Expr::Lfp(wanted, Box::new(Expr::Enter(of, self.boxed(of, depth))))
            }
            (Some((of, from)), 0..=2) => Expr::At(of, self.boxed(of, depth), self.boxed(from, depth)),
            (None, 0 | 1) => self.build(wanted, depth),
            _ => Expr::Lfp(wanted, Box::new(self.expr(&arrow(Type::Of(wanted), Type::Of(wanted)), depth))),
        }
    }

    /// Often made from the same part of a variable, as in real transfer functions.
    fn part_like(&mut self, of: usize, index: usize, factor: usize, depth: u32) -> Box<Expr> {
        let is_map = matches!(self.lattices[of].form, Form::Pair { is_map: true, .. });
        let part = Box::new(Expr::Part { of, is_map, whole: Box::new(self.leaf(of)), index });
        match self.rng.u8(..4) {
            0 => part,
            1 => Box::new(Expr::Join(factor, part, self.boxed(factor, depth))),
            _ => self.boxed(factor, depth),
        }
    }

    fn take_apart(&mut self, wanted: usize, depth: u32) -> Expr {
        let mut choices = Vec::new();
        for (of, lattice) in self.lattices.iter().enumerate() {
            let plain = if let Form::Lift(inner) = lattice.form { inner } else { of };
            if let Form::Pair { factors, is_map } = self.lattices[plain].form {
                choices
                    .extend((0..2).filter(|&index| factors[index] == wanted).map(|index| (of, Some((index, is_map)))));
            }
            choices.extend((plain != of && plain == wanted).then_some((of, None)));
        }
        match self.rng.choice(choices) {
            Some((of, Some((index, is_map)))) => Expr::Part { of, is_map, whole: self.boxed(of, depth), index },
            Some((of, None)) => Expr::Unlift(of, self.boxed(of, depth)),
            None => self.anywhere(&Type::Of(wanted), depth),
        }
    }
}
