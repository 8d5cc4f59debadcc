//! Iterating one definition to a fixed point, with widening and narrowing or without, and trying a widening.
//!
//! `setup` reads the request, `chain` computes the sequence, `tabulation` tries every element, `wording` says
//! what the end of the sequence is, and `steps` shows it step by step.

mod chain;
mod setup;
mod steps;
mod subjects;
mod tabulation;
mod widening;
mod wording;

use std::rc::Rc;

use warren_lattice::Property;
use warren_spec::program::Program;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_view::make;
use warren_view::run::{Ending, Exhibit, Request, Run};

use self::chain::Chain;
pub use self::setup::ReadArgument;
use self::setup::Setup;
pub use self::subjects::offers;
use self::subjects::subject;
use self::tabulation::Tabulation;
pub use self::widening::run as try_widening;
use crate::acceleration::Accelerator;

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
    let facts = wording::Facts { is_monotone, is_total: partial.is_none() };
    run.checks.extend(monotone.into_iter().chain(partial));
    let mut remarks = setup.remarks.clone();
    if let Some(Accelerator::Defined(widening)) = setup.widening {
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
    let (chain, tabulation) = (Chain::of(&setup), Tabulation::of(&setup));
    (run.ending, run.summary) = wording::of(&setup, &chain, tabulation.as_ref(), facts);
    run.summary.extend(remarks);
    steps::record(&setup, &chain, tabulation.as_ref(), &mut run);
    run.exhibits.extend(tabulation.map(|it| Exhibit::Table(it.table(&setup))));
    Ok(run)
}
