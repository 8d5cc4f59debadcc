//! Admission: a function becomes a table, or is given to `lfp`, only if it is shown monotone for all values of its free
//! variables. Each term that does either is an obligation. A definition with an unmet one is left out, with its users.
//!
//! The rules assume that every table is monotone, also while they check an obligation. That is sound by induction: an
//! unmet obligation drops its whole group and all its users, and so whatever was concluded from it. Meanwhile the
//! evaluator builds no table that is not monotone.

mod errors;
mod exact;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Token;
use warren_text::{Diagnostic, Span};

use self::exact::{Refusal, Trials};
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

/// The first unmet obligation in each group, as the name of its definition and the error.
#[inline(never)] // An entry in web/split/parts.js.
fn refusals(program: &Rc<Program>) -> Vec<(Span, Diagnostic)> {
    let mut paper = Rules::paper(program.clone());
    let (mut extended, mut unproved) = (None, Vec::new());
    let groups = || program.def_ids().filter(|&def| program.def(def).group.start == def.index());
    for group in groups() {
        let mut obligations: Vec<TermId> = obligations(program, group).map(|(obligation, _)| obligation).collect();
        keep_unproved(program, &mut obligations, &mut paper, group);
        if !obligations.is_empty() {
            keep_unproved(program, &mut obligations, extended.get_or_insert_with(|| Rules::unguarded(program)), group);
        }
        unproved.extend(obligations);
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
        let [start, end] =
            [terms.start, terms.end].map(|at| unproved.partition_point(|obligation| obligation.index() < at));
        let own = if needs_refused { &[] } else { &unproved[start..end] };
        let unmet: Option<(TermId, Refusal)> =
            own.iter().find_map(|&obligation| Some((obligation, trials.judge(obligation).err()?)));
        is_out[program.def(group).group.clone()].fill(needs_refused || unmet.is_some());
        found.extend(unmet.map(|(obligation, why)| {
            (program.def(program.owner(obligation)).span, errors::error(program, obligation, &why))
        }));
    }
    found
}

/// The terms of a group that need a monotone function, each with that function. A table is one already.
fn obligations(program: &Program, group: DefId) -> impl Iterator<Item = (TermId, TermId)> {
    program.group_terms(group).map(TermId::new).filter_map(|term| match *program.kind(term) {
        TermKind::Tabulate(function) | TermKind::Lfp(function) if program.lattice_of(function).is_none() => {
            Some((term, function))
        }
        _ => None,
    })
}

/// Drops the obligations that the rules prove, whichever definition of the group is called and whatever it is given.
fn keep_unproved(program: &Program, pending: &mut Vec<TermId>, rules: &mut Rules, group: DefId) {
    if pending.is_empty() {
        return;
    }
    // The rules may work on a rewritten program, where an obligation is known by its place and type, and may have copies.
    let rewritten = rules.program.clone();
    let identity = |program: &Program, obligation| (program.term(obligation).span.range(), program.term(obligation).ty);
    let mut is_proved = FxHashMap::default();
    let members = program.def(group).group.clone().map(DefId::new);
    for entry in members.filter(|&def| def == group || program.param_lattices(def).is_none()) {
        let Some(solution) = rules.within_reserve::<Solution>(&assuming(&rewritten, entry, Token::Top)) else { return };
        for (obligation, function) in obligations(&rewritten, group) {
            *is_proved.entry(identity(&rewritten, obligation)).or_insert(true) &=
                solution.latent_tokens(function)[0].implies(Token::Plus);
        }
    }
    pending.retain(|&obligation| is_proved.get(&identity(program, obligation)) != Some(&true));
}
