//! From `lattice` declarations and annotations to lattices.

mod listed;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use warren_lattice::{Flaw, LatticeId, Lattices, Points, Poset, Shape, Universes, Way};
use warren_text::arrange::Arrange;
use warren_text::diagnostic::suggest;
use warren_text::limits::MAX_LATTICE_WIDTH;
use warren_text::ordered::OrderedMap;
use warren_text::{Diagnostic, Span};

pub use self::listed::declared_poset;
use crate::declarations::listed::{distinct, extremes_in_place, listing, nonempty, order, plain_names};
use crate::syntax::ast::{LatticeDecl, Name, TypeExpr, TypeKind};

/// A built-in lattice, unless the spec declares one of this name.
const INTERVALS: &str = "intervals";

/// The lattices of a spec, and the names they go by.
#[derive(Clone, Debug)]
pub struct Declarations {
    pub lattices: Lattices,
    /// In reading order.
    pub by_name: OrderedMap<String, Declaration>,
    /// The names inside each broken declaration, with the name of that declaration.
    pub lost_names: FxHashMap<String, String>,
    /// What lattices such as `powerset variables` are drawn from.
    pub drawn_from: Rc<dyn Universes>,
    /// An unnamed `chain { lo, hi }` is the same lattice wherever it is written.
    by_listing: FxHashMap<String, LatticeId>,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub span: Span,
    pub meaning: Meaning,
}

#[derive(Clone, Debug)]
pub enum Meaning {
    Lattice(LatticeId),
    /// An order that is no lattice. It can still be drawn.
    Flawed(Box<FlawedOrder>),
    Broken,
}

#[derive(Clone, Debug)]
pub struct FlawedOrder {
    pub poset: Poset,
    pub flaw: Flaw,
    /// Of its `order { … }`.
    pub span: Span,
}

/// Why a lattice expression has no lattice.
pub enum Failure {
    Error(Diagnostic),
    Flawed(Diagnostic, Box<FlawedOrder>),
    /// It uses the broken declaration of this name.
    Uses(String),
}

impl Failure {
    /// What to tell the user about `owner`, the item it was found in.
    pub fn diagnostic(&self, owner: Name<'_>) -> Diagnostic {
        match self {
            Failure::Error(error) | Failure::Flawed(error, _) => error.clone(),
            Failure::Uses(broken) => Diagnostic::skipped(owner.span, owner.text, broken),
        }
    }
}

pub(super) fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Failure {
    Failure::Error(Diagnostic::error(span, message, hint))
}

impl Declarations {
    pub fn new(
        all: &[LatticeDecl<'_>],
        drawn_from: &Rc<dyn Universes>,
        problems: &mut Vec<Diagnostic>,
    ) -> Declarations {
        let mut this = Declarations {
            lattices: Lattices::default(),
            by_name: OrderedMap::default(),
            lost_names: FxHashMap::default(),
            drawn_from: drawn_from.clone(),
            by_listing: FxHashMap::default(),
        };
        let mut decls = Vec::new();
        for decl in all {
            if this.by_name.contains_key(decl.name.text) {
                problems.push(Diagnostic::duplicate(decl.name.span, "a lattice", decl.name.text));
            } else {
                this.by_name
                    .insert(decl.name.text.to_owned(), Declaration { span: decl.name.span, meaning: Meaning::Broken });
                decls.push(decl);
            }
        }
        for (index, cyclic) in this.dependency_order(&decls) {
            let LatticeDecl { name, body, mentions } = decls[index];
            let built = match body {
                None => None,
                Some(_) if cyclic => {
                    let message = format!("`{}` is defined in terms of itself", name.text);
                    Some(Err(error(name.span, message, "build a lattice only from other lattices")))
                }
                Some(body) => Some(this.build(body, Some(name.text))),
            };
            match built {
                Some(Ok(id)) => {
                    this.lattices.declare(id, name.text);
                    this.by_name[index].meaning = Meaning::Lattice(id);
                    continue;
                }
                Some(Err(failure)) => {
                    problems.push(failure.diagnostic(*name));
                    if let Failure::Flawed(_, order) = failure {
                        this.by_name[index].meaning = Meaning::Flawed(order);
                    }
                }
                None => {}
            }
            this.lost_names.extend(mentions.iter().map(|&it| (it.to_owned(), name.text.to_owned())));
        }
        this
    }

    pub fn named(&self, name: Name<'_>) -> Result<LatticeId, Failure> {
        match self.by_name.get(name.text).map(|it| &it.meaning) {
            Some(Meaning::Lattice(id)) => Ok(*id),
            Some(_) => Err(Failure::Uses(name.text.to_owned())),
            None => {
                let declare = match name.text {
                    "integers" | "int" | "Int" => {
                        "the lattices of numbers are `flat integers` and `intervals`".to_owned()
                    }
                    other => format!("declare it first: `lattice {other} = chain {{ low, high }}`"),
                };
                let hint = suggest(name.text, self.by_name.keys().map(String::as_str).chain([INTERVALS]), &declare);
                Err(error(name.span, format!("there is no lattice named `{}`", name.text), hint))
            }
        }
    }

    /// The lattice that `expr` stands for. With a `name`, a listed form is a new lattice, distinct from any other.
    pub fn build(&mut self, expr: &TypeExpr<'_>, name: Option<&str>) -> Result<LatticeId, Failure> {
        let compound = match &expr.kind {
            TypeKind::Named(INTERVALS) if !self.by_name.contains_key(INTERVALS) => {
                return Ok(self.lattices.numbers(false));
            }
            TypeKind::Integers => return Ok(self.lattices.numbers(true)),
            TypeKind::Named(text) => return self.named(Name { text, span: expr.span }),
            TypeKind::Order(_) | TypeKind::Chain(_) | TypeKind::Flat(_) | TypeKind::Powerset(_) => {
                return self.listed(expr, name);
            }
            TypeKind::Arrows(_) => {
                return Err(error(
                    expr.span,
                    "a function type is not a lattice",
                    "the lattice of monotone functions is written in brackets: `[A -> B]`",
                ));
            }
            TypeKind::Functions(sides) => {
                let sides = sides.iter().map(|side| self.build(side, None)).collect::<Result<Vec<_>, _>>()?;
                let (&result, arguments) = sides.split_last().expect("an arrow has sides");
                return arguments.iter().try_rfold(result, |to, &from| self.functions(from, to, expr.span));
            }
            TypeKind::Product(factors) => {
                let factors = factors.iter().map(|factor| self.build(factor, None)).collect::<Result<_, _>>()?;
                self.lattices.product(factors)
            }
            TypeKind::Map(keys, target) => {
                let keys = Rc::new(nonempty(plain_names(keys, "a key")?, expr.span)?);
                let target = self.build(target, None)?;
                self.lattices.map(keys, target)
            }
            &TypeKind::DrawnPowerset(universe) => {
                let atoms = self.drawn_from.names(universe);
                let known = self.by_listing.entry(universe.word().to_owned());
                Ok(*known.or_insert_with(|| self.lattices.powerset(atoms.clone())))
            }
            TypeKind::DrawnMap(universe, target) => {
                // A map needs a key, and `{_: a}` reads back.
                let keys = Some(self.drawn_from.names(*universe).clone()).filter(|it| !it.is_empty());
                let target = self.build(target, None)?;
                self.lattices.map(keys.unwrap_or_else(|| Rc::new(["_".to_owned()].into_iter().collect())), target)
            }
            TypeKind::Dual(inner) => {
                let inner = self.build(inner, None)?;
                self.lattices.dual(inner)
            }
            TypeKind::Lift(inner) => {
                let inner = self.build(inner, None)?;
                self.lattices.lift(inner, Way::Down)
            }
        };
        compound.map_err(|too_large| Failure::Error(too_large.at(expr.span)))
    }

    /// `[from -> to]`, as it is needed at `span`.
    pub fn functions(&mut self, from: LatticeId, to: LatticeId, span: Span) -> Result<LatticeId, Failure> {
        self.lattices.functions(from, to).map_err(|too_large| {
            let (name, facts) = (self.lattices.name(from), self.lattices.facts(from));
            let fault = match self.lattices.size(from) {
                _ if !facts.is_finite => "is infinite",
                Some(size) if size <= MAX_LATTICE_WIDTH => return Failure::Error(too_large.at(span)),
                Some(_) => "has too many elements",
                None => "has too many elements to count",
            };
            let hint = format!("a table has a row for each argument, and {MAX_LATTICE_WIDTH} components at most");
            error(span, format!("functions from `{name}` cannot be tabulated: it {fault}"), hint)
        })
    }

    fn listed(&mut self, expr: &TypeExpr<'_>, name: Option<&str>) -> Result<LatticeId, Failure> {
        let listing = listing(&expr.kind);
        if let (None, Some(&id)) = (name, self.by_listing.get(&listing)) {
            return Ok(id);
        }
        let id = match &expr.kind {
            TypeKind::Powerset(atoms) => self.lattices.powerset(Rc::new(plain_names(atoms, "an atom")?)),
            TypeKind::Flat(middle) => {
                let middle = plain_names(middle, "listed in a `flat`, which adds it itself")?;
                let names = ["bot".to_owned()].into_iter().chain(middle).chain(["top".to_owned()]).collect();
                self.lattices.points(Points { names, shape: Shape::Flat })
            }
            TypeKind::Chain(listed) => {
                let points = Points { names: nonempty(distinct(listed)?, expr.span)?, shape: Shape::Chain };
                self.lattices.points(extremes_in_place(points, listed.iter())?)
            }
            TypeKind::Order(rows) => self.lattices.points(order(rows, expr.span, name)?),
            _ => unreachable!("only listed forms come here"),
        };
        self.by_listing.entry(listing).or_insert(id);
        Ok(id)
    }

    /// Each declaration after those it uses, and whether it uses itself. Earlier ones come first where they can.
    fn dependency_order(&self, decls: &[&LatticeDecl<'_>]) -> Vec<(usize, bool)> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = decls.iter().map(|_| graph.add_node(())).collect();
        for (index, decl) in decls.iter().enumerate() {
            let mut pending: Vec<&TypeExpr<'_>> = decl.body.iter().collect();
            while let Some(expr) = pending.pop() {
                match &expr.kind {
                    TypeKind::Named(used) => graph
                        .extend_with_edges(self.by_name.get_index_of(*used).map(|used| (nodes[index], nodes[used]))),
                    TypeKind::Product(parts) | TypeKind::Arrows(parts) | TypeKind::Functions(parts) => {
                        pending.extend(parts)
                    }
                    TypeKind::Map(_, inner)
                    | TypeKind::DrawnMap(_, inner)
                    | TypeKind::Dual(inner)
                    | TypeKind::Lift(inner) => pending.push(inner),
                    _ => {}
                }
            }
        }
        let mut depth = vec![0; decls.len()];
        let mut order = Vec::new();
        for component in kosaraju_scc(&graph) {
            for &node in &component {
                depth[node.index()] = graph.neighbors(node).map(|used| depth[used.index()] + 1).max().unwrap_or(0);
                order.push((node.index(), component.len() > 1 || graph.contains_edge(node, node)));
            }
        }
        let is_listed = |index: usize| decls[index].body.as_ref().is_some_and(|body| !listing(&body.kind).is_empty());
        order.arrange_by_key(|&(index, _)| (depth[index], !is_listed(index), index));
        order
    }
}
