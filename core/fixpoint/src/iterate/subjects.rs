//! The definitions that can be iterated, or tried as a widening.

use warren_spec::program::{DefId, Program};
use warren_text::Diagnostic;
use warren_text::arrange::Arrange;
use warren_view::run::{Kind, Offer, Request};

/// Each iteration, and then each widening.
pub fn offers(program: &Program) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (kind, word) in [(Kind::Iterate, "Iterate"), (Kind::Widening, "Widening")] {
        let names = subjects(program, kind).into_iter().map(|def| &program.def(def).name);
        offers.extend(names.map(|name| Offer::new(Request::new(kind, name), format!("{word} {name}"))));
    }
    offers
}

/// The definitions that a kind of run can be of, as they are written. The equations of a system are not among them.
pub(super) fn subjects(program: &Program, kind: Kind) -> Vec<DefId> {
    let fits = |&def: &DefId| match program.param_lattices(def) {
        _ if program.def(def).name.contains('.') => false,
        _ if kind == Kind::Widening => program.is_operator(def),
        params => params.is_some_and(|params| params.contains(&program.def(def).result)),
    };
    let mut defs: Vec<DefId> = program.named_defs().filter(fits).collect();
    defs.arrange_by_key(|&def| program.def(def).span.start);
    defs
}

pub(super) fn subject(program: &Program, request: &Request) -> Result<DefId, Diagnostic> {
    let all = subjects(program, request.kind);
    match program.named_defs().find(|&def| program.def(def).name == request.name) {
        Some(def) if all.contains(&def) => Ok(def),
        Some(def) => {
            let (what, hint) = match request.kind {
                Kind::Widening => ("a widening", "a widening has a type `L -> L -> L`"),
                _ => ("iterated", "name a `def` that has a parameter of its result's lattice, and takes no function"),
            };
            let found = program.show_type(program.term(program.def(def).root).ty);
            Err(Diagnostic::about_input(format!("`{}`, of the type `{found}`, cannot be {what}", request.name), hint))
        }
        None => Err(request.unknown("definition", all.iter().map(|&def| program.def(def).name.as_str()))),
    }
}
