//! A small lazy language: equations over integers, booleans, pairs, lists and functions, with simple types.

mod equations;
mod grammar;
mod types;

use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use warren_text::arrange::Arrange;
use warren_text::decode::check_size;
use warren_text::diagnostic::locate;
use warren_text::{Diagnostic, Span};

pub use self::grammar::KEYWORDS;
pub use self::types::{Type, TypeId, Types};

pub type ExprId = usize;
pub type VarId = usize;

#[derive(Default)]
pub struct Script {
    pub source: String,
    /// In reading order.
    pub equations: Vec<Equation>,
    /// Each after its parts.
    pub exprs: Vec<(Expr, Span)>,
    pub var_names: Vec<String>,
    /// The equations that call each other, each group after those that it calls.
    pub groups: Vec<Vec<usize>>,
    pub types: Types,
}

pub struct Equation {
    pub name: String,
    pub span: Span,
    /// The last is its body, with a λ for each parameter.
    pub exprs: Range<ExprId>,
}

#[derive(Clone, Copy)]
pub enum Expr {
    /// A numeral, `true` or `false`.
    Constant(Type),
    Undefined,
    Var(VarId),
    Global(usize),
    Lambda(VarId, ExprId),
    Apply(ExprId, ExprId),
    Let(VarId, ExprId, ExprId),
    If(ExprId, ExprId, ExprId),
    /// `not` or `-`, with the type that it keeps.
    Unary(Type, ExprId),
    /// An operation that needs both its integers, with the type of its result.
    Binary(Type, ExprId, ExprId),
    Pair(ExprId, ExprId),
    /// `fst` is 0, and `snd` 1.
    Project(usize, ExprId),
    Nil,
    Cons(ExprId, ExprId),
    Case(Case),
}

#[derive(Clone, Copy)]
pub struct Case {
    pub list: ExprId,
    pub if_empty: ExprId,
    pub head: VarId,
    pub tail: VarId,
    pub otherwise: ExprId,
}

impl Expr {
    pub fn parts(self) -> Vec<ExprId> {
        use Expr::*;
        match self {
            Constant(_) | Undefined | Var(_) | Global(_) | Nil => Vec::new(),
            Lambda(_, only) | Unary(_, only) | Project(_, only) => vec![only],
            Apply(a, b) | Let(_, a, b) | Binary(_, a, b) | Pair(a, b) | Cons(a, b) => vec![a, b],
            If(a, b, c) | Case(self::Case { list: a, if_empty: b, otherwise: c, .. }) => vec![a, b, c],
        }
    }
}

impl Script {
    pub fn parse(text: &str) -> Result<Script, Diagnostic> {
        check_size(text.len())?;
        let typed = equations::parse(text).and_then(|mut script| {
            script.groups = script.call_groups();
            script.types = types::infer(&script)?;
            Ok(script)
        });
        typed.map_err(|error| locate(text, vec![error]).remove(0))
    }

    pub fn body(&self, equation: usize) -> ExprId {
        self.equations[equation].exprs.end - 1
    }

    pub fn callees(&self, equation: usize) -> impl Iterator<Item = usize> {
        let callee = |(expr, _): &(Expr, Span)| if let Expr::Global(it) = *expr { Some(it) } else { None };
        self.exprs[self.equations[equation].exprs.clone()].iter().filter_map(callee)
    }

    /// The types of all the arguments that it takes, and of what it then gives.
    pub fn signature(&self, equation: usize) -> (Vec<TypeId>, TypeId) {
        self.types.uncurried(self.types.of_expr[self.body(equation)])
    }

    /// One for each argument: that of its λ, or else one after its place.
    pub fn param_names(&self, equation: usize) -> Vec<String> {
        let (mut names, mut expr): (Vec<String>, _) = (Vec::new(), self.body(equation));
        for place in 1..=self.signature(equation).0.len() {
            let mut name = format!("arg{place}");
            if let Expr::Lambda(var, body) = self.exprs[expr].0 {
                (name, expr) = (Some(self.var_names[var].clone()).filter(|it| it != "_").unwrap_or(name), body);
            }
            while names.contains(&name) {
                name.push('\'');
            }
            names.push(name);
        }
        names
    }

    fn call_groups(&self) -> Vec<Vec<usize>> {
        let mut graph = DiGraph::<(), ()>::new();
        // Numbered backwards, so that groups come in reading order where the calls leave the choice.
        let mut nodes: Vec<_> = self.equations.iter().map(|_| graph.add_node(())).collect();
        nodes.reverse();
        for (caller, &node) in nodes.iter().enumerate() {
            graph.extend_with_edges(self.callees(caller).map(|callee| (node, nodes[callee])));
        }
        let mut groups: Vec<Vec<usize>> = kosaraju_scc(&graph)
            .into_iter()
            .map(|group| group.into_iter().map(|it| nodes.len() - 1 - it.index()).collect())
            .collect();
        groups.iter_mut().for_each(|group| group.arrange());
        groups
    }
}
