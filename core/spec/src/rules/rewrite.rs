//! POLY and DEAD: rewrites the program into one that is equal wherever it returns, and gets better tokens.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::prover::Prover;
use crate::program::{Program, Rewrite, TermId, TermKind, VarId};

enum Task {
    Copy(TermId),
    /// The copies of the term's children are ready.
    Finish(TermId),
    /// The copy of what stands in for the term is ready.
    Wrap(TermId, Rewrite),
}

struct Rewriter<'a> {
    old: &'a Program,
    new: Program,
    drops_dead: bool,
    /// The function that each variable is sure to be bound to.
    functions: FxHashMap<VarId, TermId>,
    /// Each copy of a binder has a variable of its own: this is the one in force.
    renamed: Vec<VarId>,
}

pub(super) fn rewrite(old: &Rc<Program>, drops_dead: bool) -> Program {
    let new = Program { terms: Vec::new(), vars: Vec::new(), ..Program::clone(old) };
    let mut rewriter = Rewriter {
        old,
        new,
        drops_dead,
        functions: known_functions(old),
        renamed: vec![VarId::new(0); old.vars.len()],
    };
    let mut prover = None;
    for def in old.def_ids() {
        if old.def(def).group.start == def.index() {
            prover = None;
        }
        let prover = prover.get_or_insert_with(|| Prover::new(old.clone(), def));
        rewriter.new.defs[def.index()].root = rewriter.copy(old.def(def).root, prover);
    }
    rewriter.new
}

/// Functions bound by `let`, or given to a λ that is applied where it is written.
fn known_functions(program: &Program) -> FxHashMap<VarId, TermId> {
    let mut functions = FxHashMap::default();
    // The λ that each term evaluates to, where the syntax shows it.
    let mut lambdas: Vec<Option<(VarId, TermId)>> = Vec::new();
    for term in &program.terms {
        let (lambda, binding) = match term.kind {
            TermKind::Lambda(var, body) => (Some((var, body)), None),
            TermKind::Let { var, value, body } => (lambdas[body.index()], Some((var, value))),
            TermKind::Apply(function, argument) => match lambdas[function.index()] {
                Some((var, body)) => (lambdas[body.index()], Some((var, argument))),
                None => (None, None),
            },
            _ => (None, None),
        };
        lambdas.push(lambda);
        functions.extend(binding.filter(|&(_, value)| program.lattice_of(value).is_none()));
    }
    functions
}

impl Rewriter<'_> {
    fn copy(&mut self, root: TermId, prover: &mut Prover) -> TermId {
        let old = self.old;
        let size = |term: TermId| term.index() + 1 - old.term(term).first.index();
        // Copies within copies can double at each step.
        let mut room = 2000 + 3 * size(root);
        let mut only_branches: FxHashMap<TermId, Option<usize>> = FxHashMap::default();
        let (mut tasks, mut copies) = (vec![Task::Copy(root)], Vec::new());
        while let Some(task) = tasks.pop() {
            let (term, kind) = match task {
                Task::Wrap(term, rewrite) => {
                    (term, TermKind::Rewritten(rewrite, copies.pop().expect("its child is copied first")))
                }
                Task::Finish(term) => {
                    let children = copies.split_off(copies.len() - old.kind(term).children().len());
                    (term, old.kind(term).remade(&children, |var| self.renamed[var.index()]))
                }
                Task::Copy(term) => {
                    let function = old
                        .as_var(term)
                        .and_then(|var| self.functions.get(&var))
                        .filter(|&&function| size(function) <= room);
                    let branches = old.kind(term).tests_and_branches().1;
                    if let Some(&function) = function {
                        room -= size(function);
                        tasks.extend([Task::Wrap(term, Rewrite::Copied), Task::Copy(function)]);
                    } else if self.drops_dead
                        && !branches.is_empty()
                        && let Some(only) = *only_branches.entry(term).or_insert_with(|| prover.only_branch(term))
                    {
                        let rewrite = if let TermKind::If { .. } = old.kind(term) {
                            Rewrite::OnlyBranch(only == 0)
                        } else {
                            Rewrite::OnlyRow(only)
                        };
                        tasks.extend([Task::Wrap(term, rewrite), Task::Copy(branches[only])]);
                    } else {
                        if let Some(var) = old.kind(term).binds() {
                            self.renamed[var.index()] = VarId::new(self.new.vars.len());
                            self.new.vars.push(old.var(var).clone());
                        }
                        tasks.push(Task::Finish(term));
                        tasks.extend(old.kind(term).children().into_iter().rev().map(Task::Copy));
                    }
                    continue;
                }
            };
            copies.push(self.new.push(kind, old.term(term).ty, old.term(term).span));
        }
        copies[0]
    }
}
