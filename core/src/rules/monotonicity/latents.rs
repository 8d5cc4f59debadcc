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
pub(crate) struct Latents {
    first_term: usize,
    of_term: Vec<Range<usize>>,
    of_var: FxHashMap<VarId, Range<usize>>,
    /// The latent token at each place that the ranges above point to.
    places: Vec<usize>,
    pub sources: Vec<Vec<Source>>,
}

impl Latents {
    pub fn new(program: &Program, def: DefId) -> Latents {
        let terms = program.group_terms(def);
        let mut this = Latents {
            first_term: terms.start,
            of_term: Vec::new(),
            of_var: FxHashMap::default(),
            places: Vec::new(),
            sources: Vec::new(),
        };
        let mut equal: Vec<(Range<usize>, Range<usize>)> = Vec::new();
        let mut bounds = Vec::new();
        let mut recursive_uses = Vec::new();
        for term in terms.map(TermId::new) {
            let arrows = match program.kind(term) {
                &TermKind::Var(var) => this.var(program, var),
                &TermKind::Def(used) => {
                    let own = this.fresh(program, program.term(term).ty);
                    if program.def(def).group.contains(&used.index()) {
                        recursive_uses.push((own.clone(), program.def(used).root));
                    } else {
                        bounds.extend(own.clone().enumerate().map(|(arrow, place)| (place, Source::Use(term, arrow))));
                    }
                    own
                }
                &TermKind::Lambda(var, body) => {
                    let (param, own) = (this.var(program, var), this.fresh(program, program.term(term).ty));
                    bounds.push((own.start, Source::Body(term)));
                    let result = own.start + 1 + param.len();
                    equal.extend([(own.start + 1..result, param), (result..own.end, this.range(body))]);
                    own
                }
                &TermKind::Fix(var, body) => {
                    equal.push((this.var(program, var), this.range(body)));
                    this.range(body)
                }
                &TermKind::Let { var, value, body } => {
                    equal.push((this.var(program, var), this.range(value)));
                    this.range(body)
                }
                &TermKind::Apply(function, argument) => {
                    let (function, argument) = (this.range(function), this.range(argument));
                    let result = function.start + 1 + argument.len();
                    equal.push((function.start + 1..result, argument));
                    result..function.end
                }
                &TermKind::If { then, otherwise, .. } => {
                    equal.push((this.range(then), this.range(otherwise)));
                    this.range(then)
                }
                TermKind::Match(table) => {
                    equal
                        .extend(table.rows.windows(2).map(|rows| (this.range(rows[0].body), this.range(rows[1].body))));
                    this.range(table.rows[0].body)
                }
                &TermKind::Rewritten(_, meant) => this.range(meant),
                _ => 0..0,
            };
            this.of_term.push(arrows);
        }
        equal.extend(recursive_uses.into_iter().map(|(own, root)| (own, this.range(root))));
        bounds
            .extend(this.range(program.def(def).root).enumerate().map(|(arrow, place)| (place, Source::Given(arrow))));
        this.unify(equal, bounds);
        this
    }

    fn unify(&mut self, equal: Vec<(Range<usize>, Range<usize>)>, bounds: Vec<(usize, Source)>) {
        let mut classes = UnionFind::<usize>::new(self.places.len());
        for (a, b) in equal.into_iter().flat_map(|(a, b)| a.zip(b)) {
            classes.union(a, b);
        }
        let mut numbers = FxHashMap::default();
        for (place, class) in self.places.iter_mut().zip(classes.into_labeling()) {
            let next = numbers.len();
            *place = *numbers.entry(class).or_insert(next);
        }
        self.sources = vec![Vec::new(); numbers.len()];
        bounds.into_iter().for_each(|(place, source)| self.sources[self.places[place]].push(source));
    }

    pub fn count(&self) -> usize {
        self.sources.len()
    }

    pub fn of_term(&self, term: TermId) -> &[usize] {
        &self.places[self.range(term)]
    }

    pub fn of_var(&self, var: VarId) -> &[usize] {
        self.of_var.get(&var).map_or(&[], |range| &self.places[range.clone()])
    }

    fn range(&self, term: TermId) -> Range<usize> {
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
        self.places.resize(start + program.types.arrows(ty), 0);
        start..self.places.len()
    }
}
