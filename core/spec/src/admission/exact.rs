//! Deciding an obligation that the rules do not prove. Its function becomes a definition of its own, with a parameter
//! for each free variable, and gets an exact verdict.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Property, Token};
use warren_text::arrange::Arrange;

use crate::exact::{Budget, Call, Decider, Finding, Strategy, Witness};
use crate::program::{Def, DefId, Param, Program, TermId, TermKind, Type, Var, VarId};

/// Terms that may be read to set up all the trials of one spec.
const MAX_TERMS: usize = 1_000_000;

/// A `let`-bound function, with its value.
type Local = (VarId, TermId);

#[derive(Clone)]
pub(super) enum Refusal {
    /// Two calls out of order, with the free variables that come before the argument.
    Refuted {
        free: Vec<VarId>,
        low: Call,
        high: Call,
    },
    /// It uses this function, which could be any.
    Unknown(VarId),
    /// The calls that return are in order, but the rules for tables and `lfp` need more than that.
    MayNotReturn,
    Undecided,
}

pub(super) struct Trials {
    decider: Decider,
    by_obligation: FxHashMap<TermId, Result<(DefId, Vec<VarId>), Refusal>>,
}

impl Trials {
    pub fn new(program: &Program, obligations: &[TermId]) -> Trials {
        let (mut extended, mut room) = (program.clone(), MAX_TERMS);
        let mut set_up = |obligation| {
            let function = program.kind(obligation).children()[0];
            let (free, local) = surroundings(program, function, &mut room)?;
            Ok((define(program, &mut extended, function, &free, &local), free))
        };
        let by_obligation = obligations.iter().map(|&obligation| (obligation, set_up(obligation))).collect();
        Trials { decider: Decider::new(Rc::new(extended), Budget::default(), Strategy::default()), by_obligation }
    }

    pub fn judge(&mut self, obligation: TermId) -> Result<(), Refusal> {
        let (def, free) = self.by_obligation[&obligation].clone()?;
        // Only one question is of interest, so the others are passed off as answered, and never read.
        let settled = |param, property| {
            if (param, property) == (free.len(), Property::Monotonicity) { Token::Minus } else { Token::Zero }
        };
        let findings = self.decider.decide(def, &settled, &mut drop);
        match findings.params[free.len()].moves.up.clone() {
            Finding::Holds if findings.all_return => Ok(()),
            Finding::Holds => Err(Refusal::MayNotReturn),
            Finding::Fails(witness) => match *witness {
                Witness::Moves { low, high } => Err(Refusal::Refuted { free, low, high }),
                Witness::Compares(_) => Err(Refusal::Undecided),
            },
            Finding::Open => Err(Refusal::Undecided),
        }
    }
}

/// The lattice variables that a function depends on, and the local functions, outermost first.
fn surroundings(program: &Program, function: TermId, room: &mut usize) -> Result<(Vec<VarId>, Vec<Local>), Refusal> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![function]);
    let (mut free, mut local) = (Vec::new(), Vec::new());
    while let Some(term) = pending.pop() {
        *room = room.checked_sub(term.index() + 1 - program.term(term).first.index()).ok_or(Refusal::Undecided)?;
        for var in program.free_vars(term).filter(|&var| seen.insert(var)) {
            match *program.kind(program.var(var).binder) {
                _ if program.types.arrows(program.var(var).ty) == 0 => free.push(var),
                TermKind::Let { value, .. } => {
                    local.push((var, value));
                    pending.push(value);
                }
                _ => return Err(Refusal::Unknown(var)),
            }
        }
    }
    free.arrange();
    local.arrange_by_key(|&(_, value)| value);
    Ok((free, local))
}

/// Adds `\free…. \x. let local… in function x` to `new`.
fn define(old: &Program, new: &mut Program, function: TermId, free: &[VarId], local: &[Local]) -> DefId {
    let (first, span) = (new.terms.len(), old.term(function).span);
    let mut renamed: FxHashMap<VarId, VarId> = FxHashMap::default();
    let copied = || local.iter().map(|&(_, value)| value).chain([function]);
    let bound = copied().flat_map(|term| old.subtree(term)).filter_map(|term| old.kind(term).binds());
    for var in free.iter().copied().chain(local.iter().map(|&(var, _)| var)).chain(bound) {
        renamed.insert(var, VarId::new(new.vars.len()));
        new.vars.push(old.var(var).clone());
    }
    let mut copy = |root: TermId| {
        let (from, to) = (old.term(root).first.index(), new.terms.len());
        let moved = |term: TermId| TermId::new(term.index() - from + to);
        for term in old.subtree(root).map(|term| old.term(term)) {
            let children: Vec<TermId> = term.kind.children().into_iter().map(moved).collect();
            new.push(term.kind.remade(&children, |var| renamed[&var]), term.ty, term.span);
        }
        moved(root)
    };
    let copies: Vec<TermId> = copied().map(&mut copy).collect();
    let ((from, to), argument) = (old.types.sides(old.term(function).ty), VarId::new(new.vars.len()));
    new.vars.push(Var { name: String::new(), span, ty: from, binder: function });
    let given = new.push(TermKind::Var(argument), from, span);
    let mut root = new.push(TermKind::Apply(copies[local.len()], given), to, span);
    for (&(var, _), &value) in local.iter().zip(&copies).rev() {
        root = new.push(TermKind::Let { var: renamed[&var], value, body: root }, to, span);
    }
    let vars: Vec<VarId> = free.iter().map(|var| renamed[var]).chain([argument]).collect();
    for &var in vars.iter().rev() {
        let ty = new.types.intern(Type::Arrow(new.var(var).ty, new.term(root).ty));
        root = new.push(TermKind::Lambda(var, root), ty, span);
    }
    let id = new.defs.len();
    new.defs.push(Def {
        calculates: (first..new.terms.len()).any(|term| new.calculates(TermId::new(term))),
        name: String::new(),
        span,
        root,
        params: vars.iter().map(|&var| Param { name: new.var(var).name.clone(), ty: new.var(var).ty }).collect(),
        result: old.types.as_lattice(to).expect("a table holds lattice values"),
        group: id..id + 1,
        recursive: false,
        total: new.always_returns(first),
    });
    DefId::new(id)
}
