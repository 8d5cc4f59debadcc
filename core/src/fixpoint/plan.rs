//! How equations are to be solved: what the item declares, and what the request changes.

use std::rc::Rc;

use super::{Acceleration, Accelerator, Certificate, Duty};
use crate::Diagnostic;
use crate::lattice::LatticeId;
use crate::ordered::OrderedSet;
use crate::program::DefId;
use crate::report::Knowledge;
use crate::run::{Check, Request, Run};
use crate::solver::Order;

#[derive(Clone)]
pub(crate) struct Plan {
    pub order: Order,
    pub widening: Option<Accelerator>,
    /// How often a value may grow before it is widened.
    pub delay: u32,
    pub narrowing: Option<Accelerator>,
    /// Whether a new value is joined with the old one. If not it replaces it, so that a fault shows.
    pub joins: bool,
    pub is_monotone: bool,
    pub is_certified: bool,
}

impl Plan {
    /// Offers the choices, and adds the checks to `run`. With `widens_unasked`, infinite height gets a widening.
    pub fn new(
        knowledge: &Knowledge<'_>,
        (lattice, duties): (LatticeId, &[Duty]),
        (declared, widens_unasked): (Acceleration, bool),
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let program = knowledge.program;
        let order = run.choose(request, ("strategy", "Strategy"), Order::ALL)?;
        let options = |def: Option<DefId>, has_thresholds: bool| {
            let built_in = |key, label, thresholds| (key, label, Some(Accelerator::BuiltIn(thresholds)));
            let mut all = vec![("none", "none", None)];
            if !program.lattices.facts(lattice).has_finite_height {
                all.insert(usize::from(!widens_unasked), built_in("standard", "standard", Rc::from([])));
                all.extend(
                    has_thresholds
                        .then(|| built_in("thresholds", "to the program's numbers", program.constants.clone())),
                );
            }
            let named = def.map(|def| ("declared", program.def(def).name.as_str(), Some(Accelerator::Defined(def))));
            named.into_iter().chain(all).collect::<Vec<_>>()
        };
        let widening = run.choose(request, ("widen", "Widening"), options(declared.widening, !widens_unasked))?;
        let certificate = Certificate::new(knowledge, duties, lattice, widening.as_ref());
        let (mut delay, mut narrowing) = (0, None);
        if widening.is_some() {
            let asked = request.setting("delay").and_then(|it| it.parse().ok());
            let delays: OrderedSet<u32> = [declared.delay, 0, 1, 2, 3, 5].into_iter().chain(asked).collect();
            delay =
                run.choose(request, ("delay", "Delay"), delays.iter().map(|&it| (it.to_string(), it.to_string(), it)))?;
            // Only monotone equations keep a solution a solution on the way down.
            if certificate.is_monotone {
                narrowing = run.choose(request, ("narrow", "Narrowing"), options(declared.narrowing, false))?;
            }
        }
        let (verdict, Certificate { checks, is_monotone, is_accepted }) = (certificate.verdict(), certificate);
        run.checks = checks;
        let is_certified = verdict.holds == Some(true);
        Ok((Plan { order, widening, delay, narrowing, joins: is_accepted, is_monotone, is_certified }, verdict))
    }
}
