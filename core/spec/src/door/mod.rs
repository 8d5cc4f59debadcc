//! The door: a function becomes a table, or is given to `lfp`, only if it is shown monotone for all values of its free
//! variables. A definition with a function that is not is left out, with those that use it.
//!
//! The rules take every table for monotone, also while they judge a door. That is an induction: one door that stays
//! shut drops its whole group and all its users, and with them whatever was concluded from it. Meanwhile the
//! evaluator builds no table that is not monotone.

mod exactly;
mod words;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Token;
use warren_text::{Diagnostic, Span};

use self::exactly::{Refusal, Trials};
use crate::declarations::Declarations;
use crate::program::{DefId, Program, TermId, TermKind};
use crate::rules::Rules;
use crate::rules::monotonicity::{Solution, assuming};
use crate::syntax::ast::Ast;
use crate::types;

/// The definitions that are well typed, and whose functions all pass.
pub fn admit(
    source: &str,
    ast: &Ast<'_>,
    declarations: &mut Declarations,
    problems: &mut Vec<Diagnostic>,
) -> Rc<Program> {
    if !ast.uses_functions {
        return Rc::new(types::check(source, ast, declarations, &[], problems));
    }
    let (written, mut refused) = (declarations.clone(), Vec::new());
    // Leaving a definition out can change how open types are settled, so what remains is judged again.
    loop {
        let mut of_types = Vec::new();
        let program = Rc::new(types::check(source, ast, declarations, &refused, &mut of_types));
        let (names, errors): (Vec<Span>, Vec<Diagnostic>) = refusals(&program).into_iter().unzip();
        if names.is_empty() {
            problems.extend(of_types);
            return program;
        }
        refused.extend(names);
        problems.extend(errors);
        *declarations = written.clone();
    }
}

/// The first door that stays shut in each group, as the name of its definition and the error.
fn refusals(program: &Rc<Program>) -> Vec<(Span, Diagnostic)> {
    let mut paper = Rules::paper(program.clone());
    let (mut extended, mut unproved) = (None, Vec::new());
    let groups = || program.def_ids().filter(|&def| program.def(def).group.start == def.index());
    for group in groups() {
        let mut doors: Vec<TermId> = doors(program, group).map(|(door, _)| door).collect();
        keep_unproved(program, &mut doors, &mut paper, group);
        if !doors.is_empty() {
            keep_unproved(program, &mut doors, extended.get_or_insert_with(|| Rules::unguarded(program)), group);
        }
        unproved.extend(doors);
    }
    if unproved.is_empty() {
        return Vec::new();
    }
    let mut trials = Trials::new(program, &unproved);
    let (mut is_out, mut found) = (vec![false; program.defs.len()], Vec::new());
    for group in groups() {
        let terms = program.group_terms(group);
        let needs_refused = program.terms[terms.clone()]
            .iter()
            .any(|it| matches!(it.kind, TermKind::Def(used) if is_out[used.index()]));
        let [start, end] = [terms.start, terms.end].map(|at| unproved.partition_point(|door| door.index() < at));
        let own = if needs_refused { &[] } else { &unproved[start..end] };
        let shut: Option<(TermId, Refusal)> = own.iter().find_map(|&door| Some((door, trials.judge(door).err()?)));
        is_out[program.def(group).group.clone()].fill(needs_refused || shut.is_some());
        found
            .extend(shut.map(|(door, why)| (program.def(program.owner(door)).span, words::error(program, door, &why))));
    }
    found
}

/// The terms of a group that need a monotone function, each with that function. A table is one already.
fn doors(program: &Program, group: DefId) -> impl Iterator<Item = (TermId, TermId)> {
    program.group_terms(group).map(TermId::new).filter_map(|term| match *program.kind(term) {
        TermKind::Tabulate(function) | TermKind::Lfp(function) if program.lattice_of(function).is_none() => {
            Some((term, function))
        }
        _ => None,
    })
}

/// Drops the doors that the rules open, whichever definition of the group is called and whatever it is given.
fn keep_unproved(program: &Program, pending: &mut Vec<TermId>, rules: &mut Rules, group: DefId) {
    if pending.is_empty() {
        return;
    }
    // The rules may work on a rewritten program, where a door is known by its place and type, and may have copies.
    let rewritten = rules.program.clone();
    let identity = |program: &Program, door| (program.term(door).span.range(), program.term(door).ty);
    let mut is_proved = FxHashMap::default();
    let members = program.def(group).group.clone().map(DefId::new);
    for entry in members.filter(|&def| def == group || program.param_lattices(def).is_none()) {
        let Some(solution) = rules.within_reserve::<Solution>(&assuming(&rewritten, entry, Token::Top)) else { return };
        for (door, function) in doors(&rewritten, group) {
            *is_proved.entry(identity(&rewritten, door)).or_insert(true) &=
                solution.latent_tokens(function)[0].implies(Token::Plus);
        }
    }
    pending.retain(|&door| is_proved.get(&identity(program, door)) != Some(&true));
}
