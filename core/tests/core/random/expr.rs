//! The model's specs, and their text.

use std::fmt::{self, Display, Formatter};

use super::lattice::{KEYS, Lattice};

#[derive(Clone, PartialEq)]
pub enum Type {
    Of(usize),
    Arrow(Box<Type>, Box<Type>),
}

pub fn arrow(from: Type, to: Type) -> Type {
    Type::Arrow(Box::new(from), Box::new(to))
}

pub type Boxed = Box<Expr>;

/// A variable is its depth in the scope. A `usize` in first place is a lattice.
#[derive(Clone)]
pub enum Expr {
    Const(usize, String),
    Var(usize),
    Def(usize),
    Lambda(usize, Type, Boxed),
    Fix(usize, Type, Boxed),
    Let(usize, Type, Boxed, Boxed),
    Apply(Boxed, Boxed),
    Join(usize, Boxed, Boxed),
    Meet(usize, Boxed, Boxed),
    Difference(Boxed, Boxed),
    /// A map with no second value uses `_` for both.
    Pair {
        of: usize,
        is_map: bool,
        first: Boxed,
        second: Option<Boxed>,
    },
    Part {
        of: usize,
        is_map: bool,
        whole: Boxed,
        index: usize,
    },
    Update {
        of: usize,
        whole: Boxed,
        index: usize,
        part: Boxed,
    },
    Lift(Boxed),
    Unlift(usize, Boxed),
    At(usize, Boxed, Boxed),
    /// A function where a value of a function lattice is expected.
    Enter(usize, Boxed),
    /// A table with one result for the pattern and another for the rest.
    Rows(usize, (usize, String), Boxed, Boxed),
    Lfp(usize, Boxed),
    If(Box<Test>, Boxed, Boxed),
    Match(Vec<(usize, Expr)>, Vec<(Vec<Pattern>, Expr)>),
}

/// Elements with their literals. None stands for `_`.
pub type Pattern = Vec<(usize, String)>;

#[derive(Clone)]
pub enum Test {
    Compare(usize, &'static str, Expr, Expr),
    Not(Box<Test>),
    And(Box<Test>, Box<Test>),
    Or(Box<Test>, Box<Test>),
}

pub struct Def {
    pub params: Vec<Type>,
    pub result: usize,
    pub body: Expr,
}

pub struct Model {
    pub lattices: Vec<Lattice>,
    pub defs: Vec<Def>,
}

impl Model {
    pub fn declarations(&self) -> String {
        self.lattices.iter().enumerate().map(|(index, it)| format!("lattice L{index} = {}\n", it.declaration)).collect()
    }
}

impl Display for Model {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.declarations())?;
        for (index, def) in self.defs.iter().enumerate() {
            let params: String = def.params.iter().enumerate().map(|(var, ty)| format!(" (x{var}: {ty})")).collect();
            writeln!(out, "def f{index}{params}: L{} = {}", def.result, def.body)?;
        }
        Ok(())
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Type::Of(lattice) => write!(out, "L{lattice}"),
            Type::Arrow(from, to) => write!(out, "({from} -> {to})"),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Const(_, literal) => write!(out, "{literal}"),
            Expr::Var(var) => write!(out, "x{var}"),
            Expr::Def(def) => write!(out, "f{def}"),
            Expr::Lambda(var, ty, body) => write!(out, "(\\(x{var}: {ty}). {body})"),
            Expr::Fix(var, ty, body) => write!(out, "(fix (x{var}: {ty}). {body})"),
            Expr::Let(var, ty, value, body) => write!(out, "(let x{var}: {ty} = {value} in {body})"),
            Expr::Apply(function, argument) => write!(out, "({function} {argument})"),
            Expr::Join(_, a, b) => write!(out, "({a} \\/ {b})"),
            Expr::Meet(_, a, b) => write!(out, "({a} ⊓ {b})"),
            Expr::Difference(a, b) => write!(out, "({a} - {b})"),
            Expr::Pair { first, second: None, .. } => write!(out, "{{_: {first}}}"),
            Expr::Pair { is_map: true, first, second: Some(second), .. } => write!(out, "{{j: {second}, i: {first}}}"),
            Expr::Pair { first, second: Some(second), .. } => write!(out, "({first}, {second})"),
            Expr::Part { of, is_map: true, whole, index } => write!(out, "({whole}: L{of})[{}]", KEYS[*index]),
            Expr::Part { of, whole, index, .. } => write!(out, "({whole}: L{of}).{}", index + 1),
            Expr::Update { whole, index, part, .. } => write!(out, "{whole}[{} := {part}]", KEYS[*index]),
            Expr::Lift(inner) => write!(out, "(lift {inner})"),
            Expr::Unlift(of, inner) => write!(out, "(unlift ({inner}: L{of}))"),
            Expr::At(of, table, argument) => write!(out, "(({table}: L{of}) {argument})"),
            Expr::Enter(of, function) => write!(out, "({function}: L{of})"),
            Expr::Rows(of, (_, key), result, rest) => write!(out, "([{key} -> {result}, _ -> {rest}]: L{of})"),
            Expr::Lfp(of, function) => write!(out, "(lfp {function}: L{of})"),
            Expr::If(test, then, otherwise) => write!(out, "(if {test} then {then} else {otherwise})"),
            Expr::Match(scrutinees, rows) => {
                let scrutinees: Vec<String> = scrutinees.iter().map(|(of, it)| format!("({it}: L{of})")).collect();
                write!(out, "match {} with", scrutinees.join(", "))?;
                for (patterns, body) in rows {
                    let alternatives =
                        |it: &Pattern| it.iter().map(|(_, literal)| literal.as_str()).collect::<Vec<_>>().join(" | ");
                    let pattern =
                        |it: &Pattern| if it.is_empty() { "_".to_owned() } else { format!("({})", alternatives(it)) };
                    write!(out, " | {} -> {body}", patterns.iter().map(pattern).collect::<Vec<_>>().join(", "))?;
                }
                write!(out, " end")
            }
        }
    }
}

impl Display for Test {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Test::Compare(of, relation, a, b) => write!(out, "({a}: L{of}) {relation} {b}"),
            Test::Not(test) => write!(out, "not ({test})"),
            Test::And(a, b) => write!(out, "({a}) and ({b})"),
            Test::Or(a, b) => write!(out, "({a}) or ({b})"),
        }
    }
}
