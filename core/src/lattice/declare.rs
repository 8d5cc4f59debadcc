//! From `lattice` declarations and annotations to lattices.

use std::rc::Rc;

use indexmap::IndexMap;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flaw, LatticeId, Lattices, Names, Points, Poset, Shape, TooLarge, Way};
use crate::diagnostic::{list, suggest};
use crate::limits::{MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH, MAX_ORDER_ELEMENTS, MAX_ORDER_PAIRS};
use crate::syntax::ast::{LatticeDecl, Name, TypeExpr, TypeKind};
use crate::{Diagnostic, Span};

/// The lattices of a spec, and the names they go by.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub lattices: Lattices,
    /// In reading order.
    pub by_name: IndexMap<String, Declaration>,
    /// The names inside each broken declaration, with the name of that declaration.
    pub lost_names: FxHashMap<String, String>,
    /// An unnamed `chain { lo, hi }` is the same lattice wherever it is written.
    by_listing: FxHashMap<String, LatticeId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub span: Span,
    pub meaning: Meaning,
}

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Lattice(LatticeId),
    /// An order that is no lattice. It can still be drawn.
    Flawed(Box<FlawedOrder>),
    Broken,
}

#[derive(Clone, Debug)]
pub(crate) struct FlawedOrder {
    pub poset: Poset,
    pub flaw: Flaw,
    /// Of its `order { … }`.
    pub span: Span,
}

/// Why a lattice expression has no lattice.
pub(crate) enum Failure {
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

impl TooLarge {
    pub fn at(self, span: Span) -> Diagnostic {
        let hint = format!("a value may have {MAX_LATTICE_WIDTH} components, nested {MAX_LATTICE_DEPTH} deep");
        Diagnostic::error(span, "the values of this lattice are too large", hint)
    }
}

fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Failure {
    Failure::Error(Diagnostic::error(span, message, hint))
}

impl Declarations {
    pub fn new(all: &[LatticeDecl<'_>], problems: &mut Vec<Diagnostic>) -> Declarations {
        let mut this = Declarations::default();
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
                let declare = format!("declare it first: `lattice {} = chain {{ low, high }}`", name.text);
                let hint = suggest(name.text, self.by_name.keys().map(String::as_str), &declare);
                Err(error(name.span, format!("there is no lattice named `{}`", name.text), hint))
            }
        }
    }

    /// The lattice that `expr` stands for. With a `name`, a listed form is a new lattice, distinct from any other.
    pub fn build(&mut self, expr: &TypeExpr<'_>, name: Option<&str>) -> Result<LatticeId, Failure> {
        let compound = match &expr.kind {
            TypeKind::Named(text) => return self.named(Name { text, span: expr.span }),
            TypeKind::Order(_) | TypeKind::Chain(_) | TypeKind::Flat(_) | TypeKind::Powerset(_) => {
                return self.listed(expr, name);
            }
            TypeKind::Arrows(_) => {
                return Err(error(
                    expr.span,
                    "a function type is not a lattice",
                    "`->` belongs only in the type of a parameter or result",
                ));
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

    fn listed(&mut self, expr: &TypeExpr<'_>, name: Option<&str>) -> Result<LatticeId, Failure> {
        let listing = listing(&expr.kind);
        if let (None, Some(&id)) = (name, self.by_listing.get(&listing)) {
            return Ok(id);
        }
        let id = match &expr.kind {
            TypeKind::Powerset(atoms) => self.lattices.powerset(plain_names(atoms, "an atom")?),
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
                    TypeKind::Product(parts) | TypeKind::Arrows(parts) => pending.extend(parts),
                    TypeKind::Map(_, inner) | TypeKind::Dual(inner) | TypeKind::Lift(inner) => pending.push(inner),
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
        order.sort_by_cached_key(|&(index, _)| (depth[index], !is_listed(index), index));
        order
    }
}

/// A listed form as canonical text. Empty for any other form.
fn listing(kind: &TypeKind<'_>) -> String {
    let group = |names: &Vec<Name<'_>>| names.iter().map(|it| it.text).collect::<Vec<_>>().join(",");
    let row = |groups: &Vec<Vec<Name<'_>>>| groups.iter().map(group).collect::<Vec<_>>().join("<");
    match kind {
        TypeKind::Order(rows) => format!("order {}", rows.iter().map(row).collect::<Vec<_>>().join(";")),
        TypeKind::Chain(names) => format!("chain {}", group(names)),
        TypeKind::Flat(names) => format!("flat {}", group(names)),
        TypeKind::Powerset(names) => format!("powerset {}", group(names)),
        _ => String::new(),
    }
}

impl Poset {
    /// The order that these rows spell out, unless it is past the limits.
    pub fn declared(rows: &[Vec<Vec<Name<'_>>>]) -> Option<Poset> {
        let names: Names = rows.iter().flatten().flatten().map(|it| it.text.to_owned()).collect();
        let steps = || rows.iter().flat_map(|groups| groups.windows(2));
        let pair_count: u64 = steps().map(|step| step[0].len() as u64 * step[1].len() as u64).sum();
        if names.len() > MAX_ORDER_ELEMENTS || pair_count > MAX_ORDER_PAIRS {
            return None;
        }
        let indices =
            |group: &[Name<'_>]| group.iter().filter_map(|it| names.get_index_of(it.text)).collect::<Vec<_>>();
        let mut pairs = Vec::new();
        let mut seen = FxHashSet::default();
        for step in steps() {
            let uppers = indices(&step[1]);
            for lower in indices(&step[0]) {
                pairs.extend(uppers.iter().map(|&upper| (lower, upper)).filter(|&pair| seen.insert(pair)));
            }
        }
        Some(Poset { names, pairs })
    }
}

fn order(rows: &[Vec<Vec<Name<'_>>>], span: Span, name: Option<&str>) -> Result<Points, Failure> {
    let Some(Poset { names, pairs }) = Poset::declared(rows) else {
        let message = format!("an `order` may have {MAX_ORDER_ELEMENTS} elements and {MAX_ORDER_PAIRS} pairs at most");
        return Err(error(
            span,
            message,
            "build it from `chain`, `flat`, `powerset` and products, which can be far larger",
        ));
    };
    let poset = Poset { names: nonempty(names, span)?, pairs };
    match poset.lattice() {
        Ok(points) => extremes_in_place(points, rows.iter().flatten().flatten()),
        Err(flaw) => {
            Err(Failure::Flawed(describe(&poset, &flaw, span, name), Box::new(FlawedOrder { poset, flaw, span })))
        }
    }
}

fn describe(poset: &Poset, flaw: &Flaw, span: Span, name: Option<&str>) -> Diagnostic {
    let subject = name.map_or("this order".to_owned(), |name| format!("`{name}`"));
    let names = |elements: &[usize]| list(elements.iter().map(|&element| &poset.names[element]));
    let (cause, hint) = match flaw {
        Flaw::Cycle(cycle) => {
            let round: Vec<&str> =
                cycle.iter().chain(&cycle[..1]).map(|&element| poset.names[element].as_str()).collect();
            let round = crate::source::shorten(&round.join(" < "), 120);
            (format!("it has the cycle `{round}`"), "remove one of these pairs, or make the elements one".to_owned())
        }
        Flaw::Bounds { pair, way, nearest } => {
            let (side, nearness, operation, beyond, extreme) = match way {
                Way::Up => ("upper", "minimal", "join", "above", "top"),
                Way::Down => ("lower", "maximal", "meet", "below", "bot"),
            };
            let pair = names(pair);
            if nearest.is_empty() {
                (format!("{pair} have no {side} bound"), format!("add an element {beyond} both, such as `{extreme}`"))
            } else {
                let bounds = names(nearest);
                (
                    format!("{pair} have several {nearness} {side} bounds, {bounds}, so they have no {operation}"),
                    format!("add an element between the pair and {bounds}"),
                )
            }
        }
    };
    Diagnostic::error(span, format!("{subject} is not a lattice: {cause}"), stray_of_extreme(poset).unwrap_or(hint))
}

/// An element that was left out of reach of `bot` or `top` is the likeliest slip of all.
fn stray_of_extreme(poset: &Poset) -> Option<String> {
    let below = poset.down_sets()?;
    let stray = |extreme: &str, is_reached: &dyn Fn(usize, usize) -> bool| {
        let extreme = poset.names.get_index_of(extreme)?;
        (0..below.len()).find(|&other| !is_reached(extreme, other)).map(|other| &poset.names[other])
    };
    let low = stray("bot", &|bot, other| below[other][bot])
        .map(|name| format!("`{name}` is not above `bot`: add `bot < {name}`"));
    low.or_else(|| {
        stray("top", &|top, other| below[top][other])
            .map(|name| format!("`{name}` is not below `top`: add `{name} < top`"))
    })
}

/// `bot` and `top` mean the ends of every lattice, so an element of that name must be that end.
fn extremes_in_place<'a, 's: 'a>(
    points: Points,
    mut listed: impl Iterator<Item = &'a Name<'s>>,
) -> Result<Points, Failure> {
    let end = |name: &str| match name {
        "bot" => Some(("least", &points.names[0])),
        "top" => Some(("greatest", &points.names[points.names.len() - 1])),
        _ => None,
    };
    match listed.find_map(|it| end(it.text).filter(|(_, actual)| *actual != it.text).map(|end| (it, end))) {
        Some((it, (which, actual))) => Err(error(
            it.span,
            format!("`{}` is always the {which} element, but here that is `{actual}`", it.text),
            "rename this element, or move it",
        )),
        None => Ok(points),
    }
}

fn distinct(listed: &[Name<'_>]) -> Result<Names, Failure> {
    let mut names = Names::new();
    match listed.iter().find(|it| !names.insert(it.text.to_owned())) {
        Some(again) => Err(error(again.span, format!("`{}` is listed twice", again.text), "remove one, or rename it")),
        None => Ok(names),
    }
}

fn plain_names(listed: &[Name<'_>], role: &str) -> Result<Names, Failure> {
    match listed.iter().find(|it| matches!(it.text, "bot" | "top")) {
        Some(it) => Err(error(it.span, format!("`{}` cannot be {role}", it.text), "remove it, or choose another name")),
        None => distinct(listed),
    }
}

fn nonempty(names: Names, span: Span) -> Result<Names, Failure> {
    if names.is_empty() {
        Err(error(span, "nothing is listed here", "put at least one name between the braces"))
    } else {
        Ok(names)
    }
}
