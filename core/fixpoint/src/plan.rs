//! How equations are to be solved: what the item declares, and what the request changes.

use std::rc::Rc;

use warren_lattice::LatticeId;
use warren_solver::Order;
use warren_spec::program::DefId;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_view::run::{Check, Request, Run};

use crate::acceleration::{choose_delay, given_thresholds, idle_settings, numbers_in, thresholds_label};
use crate::{Acceleration, Accelerator, Certificate, Duty};

/// Hears now and then how many evaluations have been made.
pub type Listener = Rc<dyn Fn(u64)>;

#[derive(Clone)]
pub struct Plan {
    pub order: Order,
    pub widening: Option<Accelerator>,
    /// How often a value may grow before it is widened.
    pub delay: u32,
    pub narrowing: Option<Accelerator>,
    /// Whether each loop is widened only in what it changes itself, and is narrowed before the next begins.
    pub is_loop_by_loop: bool,
    /// Whether a new value is joined with the old one. If not it replaces it, so that a fault shows.
    pub joins: bool,
    pub is_monotone: bool,
    /// Whether every call is known to return.
    pub is_total: bool,
    pub is_certified: bool,
    /// What a reader must know of these choices.
    pub remarks: Vec<String>,
    pub listener: Option<Listener>,
}

/// What the equations come from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is widened unasked on infinite height.
    System,
    /// With what it declares, and how many loops its program has.
    Analysis(Acceleration, usize),
}

type Choice = (&'static str, String, Option<Accelerator>);

impl Plan {
    /// Offers the choices, and adds the checks to `run`.
    pub fn new(
        knowledge: &Knowledge<'_>,
        (lattice, duties): (LatticeId, &[Duty]),
        origin: Origin,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let program = knowledge.program;
        let order = run.choose(request, ("strategy", "Strategy"), Order::ALL)?;
        let is_tall = !program.lattices.facts(lattice).has_finite_height;
        let (declared, is_system) = match origin {
            Origin::System => (Acceleration::default(), true),
            Origin::Analysis(declared, _) => (declared, false),
        };
        let choices = |def: Option<DefId>| {
            let mut all: Vec<Choice> = vec![("none", "none".to_owned(), None)];
            if is_tall {
                all.insert(
                    usize::from(!is_system),
                    ("standard", "standard".to_owned(), Some(Accelerator::BuiltIn(Rc::from([])))),
                );
            }
            all.splice(
                0..0,
                def.map(|def| ("declared", program.def(def).name.clone(), Some(Accelerator::Defined(def)))),
            );
            all
        };
        let choose = |run: &mut Run, key, all: Vec<Choice>| {
            run.choose(request, key, all.into_iter().map(|(value, label, it)| (value.to_owned(), label, it)))
        };
        let mut widenings = choices(declared.widening);
        let with_thresholds = |label, numbers| ("thresholds", label, Some(Accelerator::BuiltIn(numbers)));
        match given_thresholds(request)? {
            Some(numbers) => widenings.insert(0, with_thresholds(thresholds_label(&numbers), numbers)),
            None if !is_tall => {}
            None if is_system => {
                let numbers = numbers_in(program, &duties.iter().map(|it| it.def).collect::<Vec<_>>());
                widenings.push(with_thresholds(thresholds_label(&numbers), numbers));
            }
            None => widenings.push(with_thresholds("to the program's numbers".to_owned(), program.constants.clone())),
        }
        let widening = choose(run, ("widen", "Widening"), widenings)?;
        let certificate = Certificate::new(knowledge, duties, lattice, widening.as_ref());
        let (mut delay, mut narrowing, mut is_loop_by_loop, mut remarks) = (0, None, false, Vec::new());
        if widening.is_some() {
            delay = choose_delay(request, declared.delay, run)?;
            // Only monotone equations keep a solution a solution on the way down.
            if certificate.is_monotone {
                narrowing = choose(run, ("narrow", "Narrowing"), choices(declared.narrowing))?;
            }
            if let Origin::Analysis(_, loops) = origin {
                let ways = [("each", "each in its turn", true), ("together", "all at once, as in the book", false)];
                // With one loop the two seldom differ, so the choice is taken but not offered.
                let offered = if loops > 1 { &mut *run } else { &mut Run::default() };
                is_loop_by_loop = offered.choose(request, ("loops", "Loops"), ways)?;
            }
        } else {
            remarks.extend(idle_settings(request));
        }
        let (verdict, Certificate { checks, is_monotone, is_accepted, .. }) = (certificate.verdict(), certificate);
        run.checks = checks;
        let plan = Plan {
            order,
            widening,
            delay,
            narrowing,
            is_loop_by_loop,
            joins: is_accepted,
            is_monotone,
            is_total: duties.iter().all(|it| knowledge.may_not_return(it.def).is_none()),
            is_certified: verdict.holds == Some(true),
            remarks,
            listener: None,
        };
        Ok((plan, verdict))
    }
}
