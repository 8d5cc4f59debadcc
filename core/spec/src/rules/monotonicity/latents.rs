//! Latent tokens: one unknown for each arrow in each term's type, made equal by unification.

use std::ops::Range;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::program::{DefId, Program, TermId, TermKind, TypeId, VarId};

/// A lower bound on a latent token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    /// The λ's body's token for its parameter.
    Body(TermId),
    /// The token at this arrow of a definition from another group.
    Use(TermId, usize),
    /// The token that the caller gives at this arrow.
    Given(usize),
}

/// The latent tokens of one group of definitions. The arrows of a type are listed each before those inside it.
#[derive(Default)]
pub(crate) struct Latents {
    first_term: usize,
    of_term: Vec<Range<usize>>,
    of_var: FxHashMap<VarId, Range<usize>>,
    /// A place is one arrow in the type of one term or variable; the ranges above index this list. Each entry is the
    /// place that the arrow was copied from, or its own index.
    places: Vec<usize>,
    /// The latent token at each place.
    classes: Vec<usize>,
    /// The types that must be the same.
    pub equations: Vec<TypeEquation>,
    /// The lower bounds, by place.
    pub bounds: Vec<(usize, Source)>,
    /// The same, by latent token.
    pub sources: Vec<Vec<Source>>,
}

/// Two copies of one function type, which `term` needs to be the same.
pub(crate) struct TypeEquation {
    pub term: TermId,
    pub ty: TypeId,
    pub sides: [Range<usize>; 2],
}

impl Latents {
    pub fn new(program: &Program, def: DefId) -> Latents {
        let terms = program.group_terms(def);
        let mut this = Latents { first_term: terms.start, ..Latents::default() };
        let mut recursive_uses = Vec::new();
        for term in terms.map(TermId::new) {
            let places = this.place(program, term);
            match *program.kind(term) {
                TermKind::Def(used) if program.def(def).group.contains(&used.index()) => {
                    recursive_uses.push((term, used))
                }
                TermKind::Def(_) => this
                    .bounds
                    .extend(places.clone().enumerate().map(|(arrow, place)| (place, Source::Use(term, arrow)))),
                _ => {}
            }
            this.of_term.push(places);
        }
        for (term, used) in recursive_uses {
            this.equate(program, term, this.places_of(term), program.def(used).root);
        }
        let root = this.places_of(program.def(def).root);
        this.bounds.extend(root.enumerate().map(|(arrow, place)| (place, Source::Given(arrow))));
        this.unify();
        this
    }

    /// The places of the arrows in a term's type, from those of its children.
    fn place(&mut self, program: &Program, term: TermId) -> Range<usize> {
        match *program.kind(term) {
            TermKind::Var(var) => self.var(program, var),
            TermKind::Def(_) => self.fresh(program, program.term(term).ty),
            TermKind::Lambda(var, body) => {
                let (param, start) = (self.var(program, var), self.places.len());
                self.places.push(start);
                self.bounds.push((start, Source::Body(term)));
                // The rest of its type is its parameter's and its body's own.
                for place in param.chain(self.places_of(body)) {
                    self.places.push(self.places[place]);
                }
                start..self.places.len()
            }
            TermKind::Fix(var, value) | TermKind::Let { var, value, .. } => {
                let own = self.var(program, var);
                self.equate(program, term, own, value);
                self.places_of(if let TermKind::Let { body, .. } = *program.kind(term) { body } else { value })
            }
            TermKind::Apply(function, argument) => {
                let function = self.places_of(function);
                let result = function.start + 1 + self.places_of(argument).len();
                self.equate(program, term, function.start + 1..result, argument);
                result..function.end
            }
            TermKind::Rewritten(_, meant) => self.places_of(meant),
            ref branching @ (TermKind::If { .. } | TermKind::Match(_)) => {
                let branches = branching.tests_and_branches().1;
                branches[1..].iter().for_each(|&other| self.equate(program, term, self.places_of(branches[0]), other));
                self.places_of(branches[0])
            }
            _ => 0..0,
        }
    }

    fn equate(&mut self, program: &Program, term: TermId, places: Range<usize>, other: TermId) {
        if !places.is_empty() {
            self.equations.push(TypeEquation {
                term,
                ty: program.term(other).ty,
                sides: [places, self.places_of(other)],
            });
        }
    }

    fn unify(&mut self) {
        let mut classes = UnionFind::<usize>::new(self.places.len());
        for (a, b) in self.equations.iter().flat_map(|it| it.sides[0].clone().zip(it.sides[1].clone())) {
            classes.union(self.places[a], self.places[b]);
        }
        let mut numbers = FxHashMap::default();
        for &original in &self.places {
            let next = numbers.len();
            self.classes.push(*numbers.entry(classes.find_mut(original)).or_insert(next));
        }
        self.sources = vec![Vec::new(); numbers.len()];
        self.bounds.iter().for_each(|&(place, source)| self.sources[self.classes[place]].push(source));
    }

    pub fn class_of(&self, place: usize) -> usize {
        self.classes[place]
    }

    /// The place where the arrow at `place` first appears.
    pub fn original(&self, place: usize) -> usize {
        self.places[place]
    }

    pub fn count(&self) -> usize {
        self.sources.len()
    }

    pub fn of_term(&self, term: TermId) -> &[usize] {
        &self.classes[self.places_of(term)]
    }

    pub fn of_var(&self, var: VarId) -> &[usize] {
        self.of_var.get(&var).map_or(&[], |range| &self.classes[range.clone()])
    }

    pub fn places_of(&self, term: TermId) -> Range<usize> {
        self.of_term[term.index() - self.first_term].clone()
    }

    fn var(&mut self, program: &Program, var: VarId) -> Range<usize> {
        let ty = program.var(var).ty;
        if program.types.arrows(ty) > 0 && !self.of_var.contains_key(&var) {
            let fresh = self.fresh(program, ty);
            self.of_var.insert(var, fresh);
        }
        self.of_var.get(&var).cloned().unwrap_or(0..0)
    }

    fn fresh(&mut self, program: &Program, ty: TypeId) -> Range<usize> {
        let start = self.places.len();
        self.places.extend(start..start + program.types.arrows(ty));
        start..self.places.len()
    }
}
