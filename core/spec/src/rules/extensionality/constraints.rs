//! Constraint extraction: Yi and Eo's procedure C(Γ, e, xb), as one loop from the root down.

use rustc_hash::FxHashMap;
use warren_lattice::{Token, Way};

use crate::program::{DefId, Program, TermId, TermKind, TypeId, VarId};

/// An index into [`Constraints::behaviours`].
pub type BehaviourId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Behaviour {
    /// An unknown α, by number.
    Unknown(usize),
    Arrow(BehaviourId, BehaviourId),
}

/// `left ⊇ right`, extracted from `term`.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub left: BehaviourId,
    pub right: Right,
    pub term: TermId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Right {
    Same(BehaviourId),
    /// The same token for every variable.
    Constant(Token),
    /// This parameter's own argument. Only where a body is analysed without its λs.
    Argument(usize),
    /// What a definition gives at this unknown of its type. Only where that type is spelt out.
    Output(DefId, BehaviourId),
    /// ⊕ going up, ⊖ going down.
    Combine(Way, BehaviourId, BehaviourId),
    Join(Vec<BehaviourId>),
    /// Whatever a definition from another group does with what it is given here.
    Use(DefId),
    /// The same, or better where Warren's own rules can show it.
    Sharpened(BehaviourId),
}

/// The constraints of one group of definitions.
#[derive(Default)]
pub struct Constraints {
    pub behaviours: Vec<Behaviour>,
    /// The type of each unknown.
    pub unknowns: Vec<TypeId>,
    pub list: Vec<Constraint>,
    pub of_var: FxHashMap<VarId, BehaviourId>,
    /// With Warren's own rules, each value's behaviour by the paper's rule alone.
    pub plain: FxHashMap<TermId, BehaviourId>,
    first_term: usize,
    /// `None` for a term that cannot reach the result, such as a test.
    of_term: Vec<Option<BehaviourId>>,
}

impl Constraints {
    pub fn new(program: &Program, def: DefId, is_extended: bool) -> Constraints {
        Constraints::extracted(program, def, None, is_extended)
    }

    /// Of the whole group or, given one, of just the definition's `body`.
    pub(super) fn extracted(program: &Program, def: DefId, body: Option<TermId>, is_extended: bool) -> Constraints {
        let terms = program.group_terms(def);
        let mut this =
            Constraints { first_term: terms.start, of_term: vec![None; terms.len()], ..Constraints::default() };
        this.list.reserve(terms.len());
        let group = program.def(def).group.clone();
        for root in
            body.map_or_else(|| program.defs[group.clone()].iter().map(|it| it.root).collect(), |body| vec![body])
        {
            this.analyse(program, root);
        }
        for term in terms.rev().map(TermId::new) {
            let Some(mut own) = this.of_term(term) else { continue };
            let passes_on = matches!(program.kind(term), TermKind::Let { .. } | TermKind::Rewritten(..));
            if is_extended && program.lattice_of(term).is_some() && !passes_on {
                let plain = this.fresh(program.term(term).ty);
                this.require(own, Right::Sharpened(plain), term);
                this.plain.insert(term, plain);
                own = plain;
            }
            this.extract(program, &group, term, own);
        }
        this
    }

    /// One arm for each rule.
    fn extract(&mut self, program: &Program, group: &std::ops::Range<usize>, term: TermId, own: BehaviourId) {
        use TermKind::*;
        let right = match *program.kind(term) {
            Const(ref value) => {
                let is = |way| value == program.lattices.extreme(program.lattice(term), way);
                Right::Constant(Token::claiming(is(Way::Up), is(Way::Down)))
            }
            Var(var) => match self.of_var.get(&var) {
                Some(&assumed) => Right::Same(assumed),
                // The λs of a definition's parameters are its last terms, the first parameter's last.
                None => {
                    Right::Argument(program.def(program.owner(term)).root.index() - program.var(var).binder.index())
                }
            },
            Def(used) if group.contains(&used.index()) => {
                Right::Same(self.of_term(program.def(used).root).expect("each member is analysed"))
            }
            Def(used) => Right::Use(used),
            Rewritten(_, meant) => Right::Same(self.analyse(program, meant)),
            Lambda(var, body) => Right::Same(self.lambda(program, term, var, body)),
            Fix(var, body) => {
                let (left, right) = (self.arrow(own, own), self.lambda(program, term, var, body));
                return self.require(left, Right::Same(right), term);
            }
            Apply(function, argument) => {
                let param = self.pass(program, term, argument);
                self.of_term[function.index() - self.first_term] = Some(self.arrow(param, own));
                return;
            }
            Let { var, value, body } => {
                let param = self.pass(program, term, value);
                self.of_var.insert(var, param);
                self.of_term[body.index() - self.first_term] = Some(own);
                return;
            }
            Bound(way, left, right) => Right::Combine(way, self.analyse(program, left), self.analyse(program, right)),
            Difference(left, _) => {
                let left = self.analyse(program, left);
                self.beyond(program, term, program.removal_goes(term), left)
            }
            Operate(ref operator, left, right) => match operator.way() {
                Some(Way::Up) => {
                    let sides = Right::Combine(Way::Up, self.analyse(program, left), self.analyse(program, right));
                    let joined = self.fresh(program.term(term).ty);
                    self.require(joined, sides, term);
                    self.beyond(program, term, Way::Up, joined)
                }
                Some(Way::Down) => {
                    let left = self.analyse(program, left);
                    self.beyond(program, term, Way::Down, left)
                }
                None => Right::Constant(Token::Top),
            },
            ref branching @ (If { .. } | Match(_)) => Right::Join(
                branching.tests_and_branches().1.into_iter().map(|branch| self.analyse(program, branch)).collect(),
            ),
            Parts { .. } | Part(..) | Update { .. } | Lift(_) | Unlift(_) | At(..) | Tabulate(_) | Lfp(_) => {
                Right::Constant(Token::Top)
            }
            Compare(..) | Not(_) | Connect(..) => unreachable!("tests are not analysed"),
        };
        self.require(own, right, term);
    }

    /// The join or meet of `known` with a value of which nothing is known.
    fn beyond(&mut self, program: &Program, term: TermId, way: Way, known: BehaviourId) -> Right {
        let rest = self.fresh(program.term(term).ty);
        self.require(rest, Right::Constant(Token::Top), term);
        Right::Combine(way, known, rest)
    }

    fn lambda(&mut self, program: &Program, term: TermId, var: VarId, body: TermId) -> BehaviourId {
        let (param, result) = (self.fresh(program.var(var).ty), self.fresh(program.term(body).ty));
        self.of_var.insert(var, param);
        let body = self.analyse(program, body);
        self.require(result, Right::Same(body), term);
        self.arrow(param, result)
    }

    /// An unknown for a parameter, at least as weak as its argument.
    fn pass(&mut self, program: &Program, term: TermId, argument: TermId) -> BehaviourId {
        let (param, argument) = (self.fresh(program.term(argument).ty), self.analyse(program, argument));
        self.require(param, Right::Same(argument), term);
        param
    }

    fn analyse(&mut self, program: &Program, term: TermId) -> BehaviourId {
        let own = self.fresh(program.term(term).ty);
        self.of_term[term.index() - self.first_term] = Some(own);
        own
    }

    pub fn of_term(&self, term: TermId) -> Option<BehaviourId> {
        self.of_term[term.index() - self.first_term]
    }

    pub(super) fn require(&mut self, left: BehaviourId, right: Right, term: TermId) {
        self.list.push(Constraint { left, right, term });
    }

    pub(super) fn fresh(&mut self, ty: TypeId) -> BehaviourId {
        self.behaviours.push(Behaviour::Unknown(self.unknowns.len()));
        self.unknowns.push(ty);
        self.behaviours.len() - 1
    }

    pub(super) fn arrow(&mut self, from: BehaviourId, to: BehaviourId) -> BehaviourId {
        self.behaviours.push(Behaviour::Arrow(from, to));
        self.behaviours.len() - 1
    }
}
