//! Iterating one definition to a fixed point, with widening and narrowing or without, and trying a widening.
//!
//! `setup` reads the request, `chain` computes the sequence, `census` tries every element, `verdict` says what the
//! end of the sequence is, and `story` shows it step by step.

mod census;
mod chain;
mod setup;
mod story;
mod verdict;
mod widening;

use std::rc::Rc;

use warren_lattice::{Property, Value};
use warren_spec::program::{DefId, Program};
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_text::arrange::Arrange;
use warren_view::make;
use warren_view::run::{Ending, Exhibit, Kind, Offer, Request, Run};

use self::census::Census;
use self::chain::Chain;
use self::setup::{Aid, Setup};
pub use self::widening::run as try_widening;

/// The value that a text stands for, as the given parameter of a definition.
pub type ReadArgument<'a> = &'a dyn Fn(DefId, usize, &str) -> Result<Value, Diagnostic>;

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
fn subjects(program: &Program, kind: Kind) -> Vec<DefId> {
    let fits = |&def: &DefId| match program.param_lattices(def) {
        _ if program.def(def).name.contains('.') => false,
        _ if kind == Kind::Widening => program.is_operator(def),
        params => params.is_some_and(|params| params.contains(&program.def(def).result)),
    };
    let mut defs: Vec<DefId> = program.named_defs().filter(fits).collect();
    defs.arrange_by_key(|&def| program.def(def).span.start);
    defs
}

fn subject(program: &Program, request: &Request) -> Result<DefId, Diagnostic> {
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

pub fn run(
    program: &Rc<Program>,
    knowledge: &Knowledge<'_>,
    request: &Request,
    read: ReadArgument<'_>,
) -> Result<Run, Diagnostic> {
    let mut run = Run::titled(format!("Iterate {}", request.name));
    let setup = Setup::new(program, subject(program, request)?, request, read, &mut run)?;
    let monotone = knowledge.evidence(setup.def, setup.param, Property::Monotonicity).map(|it| it.check());
    let partial = knowledge.may_not_return(setup.def);
    let is_monotone = monotone.as_ref().is_some_and(|it| it.holds == Some(true));
    let facts = verdict::Facts { is_monotone, is_total: partial.is_none() };
    run.checks.extend(monotone.into_iter().chain(partial));
    let mut remarks = setup.remarks.clone();
    if let Some(Aid::Defined(widening)) = setup.widening {
        let check = knowledge.upper_bound(widening);
        let is_bound = check.holds == Some(true);
        run.checks.push(check);
        if is_bound {
            match knowledge.may_not_return(widening) {
                None => remarks.push(widening::stabilising(program, widening)),
                Some(doubt) => run.checks.extend((widening != setup.def).then_some(doubt)),
            }
        } else if !request.is_forced() {
            let name = &program.def(widening).name;
            run.summary
                .push(format!("Not run: a widening must be an upper bound, and `{name}` is not shown to be one."));
            return Ok(make!(Run { ending: Ending::Refused, ..run }));
        }
    }
    let (chain, census) = (Chain::of(&setup), Census::of(&setup));
    (run.ending, run.summary) = verdict::of(&setup, &chain, census.as_ref(), facts);
    run.summary.extend(remarks);
    story::tell(&setup, &chain, census.as_ref(), &mut run);
    run.exhibits.extend(census.map(|it| Exhibit::Table(it.table(&setup))));
    Ok(run)
}
