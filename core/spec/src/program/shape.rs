//! What the shape of a body shows about iterating it, whatever the lattice's height.

use warren_lattice::{Form, NumbersForm, PartsForm, Way};

use super::{DefId, Operator, Program, TermId, TermKind, VarId};

impl Program {
    /// Whether a term is inside the recursive group of `def`.
    pub(crate) fn is_in_group(&self, term: TermId, def: DefId) -> bool {
        self.group_terms(def).contains(&term.index())
    }

    /// Whether a term is a map or a lifted one, rather than a tuple.
    pub(crate) fn is_map(&self, term: TermId) -> bool {
        let unlifted = self.lattices.under_lifts(self.lattice(term)).0;
        matches!(self.lattices.form(unlifted), Form::Parts(PartsForm { keys: Some(_), .. }))
    }

    /// What a term is the join of, in reading order: itself, unless it is a join.
    pub fn joined(&self, term: TermId) -> Vec<TermId> {
        let (mut pending, mut operands) = (vec![term], Vec::new());
        while let Some(term) = pending.pop() {
            match *self.kind(term) {
                TermKind::Bound(Way::Up, left, right) => pending.extend([right, left]),
                _ => operands.push(term),
            }
        }
        operands
    }

    /// Whether a definition is `x ⊔ e`, where `x` is the parameter and `e` does not mention it.
    pub fn only_joins(&self, def: DefId, param: usize) -> bool {
        let Some((body, own)) = self.body_of(def).zip(self.written_params(def).nth(param)) else { return false };
        self.joined(body).into_iter().all(|it| self.as_var(it).is_some() || self.free_vars(it).all(|var| var != own))
    }

    /// Whether a definition plainly gives ⊥ when this parameter is ⊥, whatever the others are.
    pub fn keeps_bottom(&self, def: DefId, param: usize) -> bool {
        let Some((body, own)) = self.body_of(def).zip(self.written_params(def).nth(param)) else { return false };
        let (first, mut is_bottom) = (self.term(body).first.index(), Vec::new());
        for term in self.subtree(body) {
            let known = |operand: TermId| is_bottom[operand.index() - first];
            is_bottom.push(match *self.kind(term) {
                TermKind::Var(var) => var == own,
                TermKind::Bound(Way::Up, a, b) => known(a) && known(b),
                TermKind::Bound(Way::Down, a, b) => known(a) || known(b),
                // Arithmetic on no number gives no number, but in a dual that is ⊤.
                TermKind::Operate(Operator::Arithmetic(_), a, b) => {
                    (known(a) || known(b))
                        && matches!(
                            self.lattices.form(self.lattice(term)),
                            Form::Numbers(NumbersForm { dual: false, .. })
                        )
                }
                _ => false,
            });
        }
        is_bottom.pop() == Some(true)
    }

    /// Whether a term is arithmetic, or a definition that can reach some. Nothing else makes a number that was not
    /// there before. A definition that is still being added counts as none.
    pub fn calculates(&self, term: TermId) -> bool {
        match *self.kind(term) {
            TermKind::Operate(Operator::Arithmetic(_), ..) => true,
            TermKind::Def(used) => self.defs.get(used.index()).is_some_and(|it| it.calculates),
            _ => false,
        }
    }

    /// Whether, with the other parameters held, all the intervals met in iterating have their ends in one finite set.
    pub fn makes_no_new_ends(&self, def: DefId, param: usize) -> bool {
        let Some(body) = self.body_of(def).filter(|_| self.param_lattices(def).is_some()) else { return false };
        let mut held: Vec<VarId> = self.written_params(def).collect();
        held.remove(param);
        // The latest use of a variable that is not held, and the arithmetic that is not yet known to be fixed.
        let (mut varying, mut open) = (None, Vec::new());
        for term in self.subtree(body) {
            if self.as_var(term).is_some_and(|var| !held.contains(&var)) {
                varying = Some(term);
            }
            open.extend(self.calculates(term).then_some(term));
            let first = self.term(term).first;
            if self.lattice_of(term).is_some() && varying < Some(first) {
                open.truncate(open.partition_point(|&it| it < first));
            }
        }
        open.is_empty()
    }
}
