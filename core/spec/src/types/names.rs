//! What global names mean, and in which order definitions can be typed.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;
use warren_lattice::{Form, PointsForm, SetsForm};
use warren_text::Diagnostic;
use warren_text::arrange::Arrange;
use warren_text::diagnostic::{is_near, suggest};
use warren_text::lexer::is_reserved;
use warren_text::ordered::OrderedMap;

use super::infer::Inference;
use crate::program::VarId;
use crate::syntax::ast::{Ast, DefDecl, ExprId, ExprKind};
use crate::syntax::{NARROW_HINT, WIDEN_HINT, is_numeral};

/// The call graph. Definitions are indices into [`Ast::defs`].
pub(super) struct Definitions<'s> {
    pub by_name: OrderedMap<&'s str, usize>,
    /// The definitions each one uses.
    pub uses: Vec<Vec<usize>>,
    /// Mutually recursive definitions together, each group after those it uses. A repeated name is in none.
    pub groups: Vec<Vec<usize>>,
}

impl<'s> Definitions<'s> {
    pub fn new(ast: &Ast<'s>, problems: &mut Vec<Diagnostic>) -> Definitions<'s> {
        let mut by_name = OrderedMap::default();
        for (index, def) in
            ast.defs.iter().enumerate().filter(|(_, def)| !def.name.text.is_empty() && def.block.is_none())
        {
            if *by_name.entry(def.name.text).or_insert(index) != index {
                problems.push(Diagnostic::duplicate(def.name.span, "a definition", def.name.text));
            }
        }
        let used = |expr: ExprId| match ast.exprs[expr].kind {
            ExprKind::Global { name, .. } => by_name.get(name).copied(),
            _ => None,
        };
        let uses_of = |(index, def): (usize, &DefDecl<'_>)| {
            let takes_its_type = ast.argument_for(index).and_then(|it| by_name.get(it.definition).copied());
            def.exprs.clone().filter_map(used).chain(takes_its_type).collect()
        };
        let uses: Vec<Vec<usize>> = ast.defs.iter().enumerate().map(uses_of).collect();
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = uses.iter().map(|_| graph.add_node(())).collect();
        for (user, used) in uses.iter().enumerate() {
            graph.extend_with_edges(used.iter().map(|&used| (nodes[user], nodes[used])));
        }
        let mut groups: Vec<Vec<usize>> =
            kosaraju_scc(&graph).into_iter().map(|group| group.into_iter().map(NodeIndex::index).collect()).collect();
        groups.iter_mut().for_each(|group| group.arrange());
        let is_repeated = |def: usize| by_name.get(ast.defs[def].name.text).is_some_and(|&first| first != def);
        groups.retain(|group| ast.defs[group[0]].block.is_some() || !is_repeated(group[0]));
        Definitions { by_name, uses, groups }
    }
}

impl Inference<'_, '_> {
    /// Builds the lattices in annotations, and reports every name that means nothing.
    pub fn resolve_names(&mut self) {
        let ast = self.ast;
        for expr in 0..ast.exprs.len() {
            self.read_annotations(expr);
        }
        let lattices = &self.declarations.lattices;
        self.written = lattices.ids().collect();
        let points = lattices.ids().filter_map(|id| match lattices.form(id) {
            Form::Points(PointsForm { points, .. }) => Some(points.clone()),
            _ => None,
        });
        let points: Vec<_> = points.collect();
        let elements: FxHashSet<&str> = points.iter().flat_map(|it| &it.names).map(String::as_str).collect();
        let has_numbers = lattices.ids().any(|id| matches!(lattices.form(id), Form::Numbers(_)))
            || ast.exprs.iter().any(|it| matches!(it.kind, ExprKind::Interval(_)));
        for (expr, it) in ast.exprs.iter().enumerate() {
            match it.kind {
                ExprKind::Global { name, .. } if self.definitions.by_name.contains_key(name) => {}
                ExprKind::Global { name, .. } | ExprKind::Element(name)
                    if elements.contains(name) || (has_numbers && is_numeral(name)) => {}
                ExprKind::Global { name, nearest } => self.unknown_name(expr, name, nearest, &elements),
                ExprKind::Element(name) => self.unknown_name(expr, name, None, &elements),
                ExprKind::Lambda(var, body) => self.check_parameter_is_new(expr, var, body),
                _ => {}
            }
        }
    }

    fn unknown_name(&mut self, expr: ExprId, name: &str, nearest: Option<VarId>, elements: &FxHashSet<&str>) {
        if let Some(broken) = self.declarations.lost_names.get(name).cloned() {
            return self.skip(self.owner(expr), &broken);
        }
        let lattices = &self.declarations.lattices;
        let is_atom = |id| matches!(lattices.form(id), Form::Sets(SetsForm { atoms, .. }) if atoms.contains(name));
        let in_pattern = matches!(self.ast.exprs[expr].kind, ExprKind::Element(_));
        let hint = if lattices.ids().any(is_atom) {
            format!("`{name}` is an atom of a powerset: the set of it alone is `{{{name}}}`")
        } else if self.declarations.by_name.contains_key(name) {
            format!("`{name}` is a lattice, not a value: its least element is `{name}.bot`")
        } else if self.ast.names_outward(nearest).next() == Some(name) {
            crate::syntax::NOT_RECURSIVE.to_owned()
        } else if is_numeral(name) {
            "list it in a lattice, or for all the numbers declare `lattice N = flat integers` or `intervals`".to_owned()
        } else if !in_pattern && matches!(name, "widen" | "narrow") {
            if name == "widen" { WIDEN_HINT } else { NARROW_HINT }.to_owned()
        } else if !in_pattern && name == "lfp" {
            "`lfp` takes a function, as in `lfp f`; as an argument it needs parentheses: `g (lfp f)`".to_owned()
        } else if name == "inf" {
            "infinity is only the end of an interval, as in `[0, inf]`".to_owned()
        } else if name == "Y" {
            "recursion is written `Y λf. e`, without parentheses, or `fix f. e`".to_owned()
        } else if is_reserved(&name.to_lowercase()) {
            format!("did you mean `{}`?", name.to_lowercase())
        } else if in_pattern {
            suggest(name, elements.iter().copied(), "a pattern does not bind a name: write `_` for any value")
        } else {
            const MAX_TRIED: usize = 16;
            let variable = self.ast.names_outward(nearest).take(MAX_TRIED).find(|it| is_near(name, it));
            let words = ["bot", "top", "if", "then", "else", "let", "match", "fix", "not", "and"];
            let known =
                words.into_iter().chain(self.definitions.by_name.keys().copied()).chain(elements.iter().copied());
            let otherwise = suggest(name, known, "declare it as a parameter, a `def`, or an element of a lattice");
            suggest(name, variable, &otherwise)
        };
        let message =
            if in_pattern { format!("no lattice has an element `{name}`") } else { format!("`{name}` is not defined") };
        self.error(expr, message, hint);
    }

    /// Verdicts are given by parameter name, so the parameters of one function must differ.
    fn check_parameter_is_new(&mut self, lambda: ExprId, var: VarId, mut body: ExprId) {
        let ast = self.ast;
        let name = ast.binders[var.index()].name.text;
        for _ in 0..warren_text::limits::MAX_ARROWS {
            let ExprKind::Lambda(next, inner) = ast.exprs[body].kind else { return };
            let again = ast.binders[next.index()].name;
            let same_list = ast.exprs[body].span == ast.exprs[lambda].span;
            if same_list && again.text == name && name != "_" {
                return self.report(lambda, Diagnostic::duplicate(again.span, "a parameter", name));
            }
            body = inner;
        }
    }
}
