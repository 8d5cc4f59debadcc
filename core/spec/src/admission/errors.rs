//! The error for a function that is not admitted.

use warren_text::Diagnostic;
use warren_text::diagnostic::list;

use super::exact::Refusal;
use crate::program::{Program, TermId, TermKind};

pub(super) fn error(program: &Program, obligation: TermId, refusal: &Refusal) -> Diagnostic {
    let (lattices, function) = (&program.lattices, program.kind(obligation).children()[0]);
    let (from, to) = program.types.sides(program.term(function).ty);
    let [from, to] = [from, to].map(|ty| program.types.as_lattice(ty).expect("the function is between lattices"));
    let need = match program.kind(obligation) {
        TermKind::Lfp(_) => "`lfp` needs a monotone function".to_owned(),
        _ => format!("`{}` holds only monotone functions", lattices.name(program.lattice(obligation))),
    };
    let within = match *program.kind(function) {
        TermKind::Lambda(var, _) if !program.is_implicit(var) || program.var(var).name != "arg" => {
            format!(" in `{}`", program.var(var).name)
        }
        _ => String::new(),
    };
    let unshown = format!("is not shown to be monotone{within}");
    let (fault, hint) = match refusal {
        Refusal::Refuted { free, low, high } => {
            let [x, y] = lattices.show_pair(from, [low, high].map(|call| &call.arguments[free.len()]));
            let [fx, fy] = lattices.show_pair(to, [&low.result, &high.result]);
            let held = free.iter().zip(&low.arguments).map(|(&var, value)| {
                format!("{} = {}", program.var(var).name, lattices.show_briefly(program.var_lattice(var), value))
            });
            let (when, hint) = match (&free[..], program.kind(function)) {
                ([], TermKind::Def(_)) => (String::new(), "its own verdict shows where the order is lost"),
                ([], _) => (String::new(), "the verdict on a `def` of its own shows where the order is lost"),
                _ => (
                    format!(" when {}", list(held)),
                    "it must be monotone whatever values the variables around it have",
                ),
            };
            (format!("is not monotone{within}{when}: `{x}` ⊑ `{y}`, but their results are `{fx}` ⋢ `{fy}`"), hint)
        }
        &Refusal::Unknown(var) => {
            let name = &program.var(var).name;
            match program.kind(program.var(var).binder) {
                TermKind::Fix(..) => {
                    (format!("{unshown}: it uses the recursive `{name}`"), "write the recursion with `lfp`")
                }
                _ => (
                    format!("{unshown}: it depends on what function `{name}` is"),
                    "give that parameter a type such as `[A -> B]`, which holds only monotone functions",
                ),
            }
        }
        Refusal::MayNotReturn => (
            format!("{unshown}: the rules do not prove it, and some call may never return"),
            "make every call return, or write the recursion with `lfp`",
        ),
        Refusal::Undecided => (
            format!("{unshown}: the rules do not prove it, and the search for a counterexample was not complete"),
            "give it a `def` of its own to see where the rules lose the order, or use smaller lattices",
        ),
    };
    Diagnostic::error(program.term(function).span, format!("{need}, and this one {fault}"), hint)
}
