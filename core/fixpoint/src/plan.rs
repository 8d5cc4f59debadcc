//! How equations are to be solved: what the item declares, and what the request changes.

use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::LatticeId;
use warren_solver::Order;
use warren_spec::program::DefId;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_view::run::{Check, Request, Run};

use crate::acceleration::{
    Acceleration, Accelerator, choose_delay, given_thresholds, idle_settings, numbers_in, thresholds_label,
};
use crate::certificate::{Certificate, Obligation};

/// Is called now and then with the number of evaluations so far.
pub type Listener = Rc<dyn Fn(u64)>;

#[derive(Clone)]
pub struct Plan {
    pub(crate) order: Order,
    pub(crate) widening: Option<Accelerator>,
    /// How often a value may grow before it is widened.
    pub(crate) delay: u32,
    pub(crate) narrowing: Option<Accelerator>,
    /// Whether each loop is widened only in what it changes itself, and is narrowed before the next begins.
    pub(crate) is_loop_by_loop: bool,
    /// Whether a new value is joined with the old one. If not it replaces it, so that a fault shows.
    pub(crate) joins: bool,
    pub is_monotone: bool,
    /// Whether every call is known to return.
    pub(crate) is_total: bool,
    pub is_certified: bool,
    /// Whether the run also shows what other strategies, and iteration without widening, would do.
    pub is_compared: bool,
    /// Sentences about these choices, for the run's summary.
    pub(crate) remarks: Vec<String>,
    pub(crate) listener: Option<Listener>,
}

/// What the equations come from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is widened unasked on infinite height.
    System,
    /// With what it declares, and how many loops its program has.
    Analysis(Acceleration, usize),
}

/// A setting's value, its label, and what it stands for.
type Choice = (&'static str, String, Option<Accelerator>);

/// What there is to choose from.
struct Options<'a> {
    has_finite_height: bool,
    /// Whether the lattice's own widening and narrowing come before `none`, and so are the default.
    widens_unasked: bool,
    /// The widening and the narrowing that the item declares.
    declared: [Option<Choice>; 2],
    delay: u32,
    /// Those to offer where the request names none, with a label.
    thresholds: &'a dyn Fn() -> (String, Rc<[BigInt]>),
    /// The number of loops, if the equations are a program's.
    loops: Option<usize>,
    is_total: bool,
    certify: &'a dyn Fn(Option<&Accelerator>) -> Certificate,
}

const PROGRAM_THRESHOLDS: &str = "to the program's numbers";

impl Plan {
    pub fn with_listener(self, listener: Option<Listener>) -> Plan {
        Plan { listener, ..self }
    }

    pub fn widens(&self) -> bool {
        self.widening.is_some()
    }

    /// Solves by round robin, whatever the request says, and takes the choice of a strategy out of `run`.
    pub fn use_round_robin(&mut self, request: &Request, run: &mut Run) {
        if request.setting("strategy").is_some() && self.order != Order::RoundRobin {
            self.remarks.push("Rounds are those of round robin, so `strategy` has no effect.".to_owned());
        }
        self.order = Order::RoundRobin;
        run.controls.retain(|it| it.key != "strategy");
    }

    /// For an item of a spec. Offers the choices and adds the checks to `run`. The check that is returned sums those up.
    pub fn new(
        knowledge: &Knowledge<'_>,
        (lattice, obligations): (LatticeId, &[Obligation]),
        origin: Origin,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let program = knowledge.program;
        let (declared, loops) = match origin {
            Origin::System => (Acceleration::default(), None),
            Origin::Analysis(declared, loops) => (declared, Some(loops)),
        };
        let choice = |def: DefId| ("declared", program.def(def).name.clone(), Some(Accelerator::Defined(def)));
        let options = Options {
            has_finite_height: program.lattices.facts(lattice).has_finite_height,
            widens_unasked: matches!(origin, Origin::System),
            declared: [declared.widening.map(choice), declared.narrowing.map(choice)],
            delay: declared.delay,
            thresholds: &|| match origin {
                Origin::Analysis(..) => (PROGRAM_THRESHOLDS.to_owned(), program.constants.clone()),
                Origin::System => {
                    let numbers = numbers_in(program, &obligations.iter().map(|it| it.def).collect::<Vec<_>>());
                    (thresholds_label(&numbers), numbers)
                }
            },
            loops,
            is_total: obligations.iter().all(|it| knowledge.may_not_return(it.def).is_none()),
            certify: &|widening| Certificate::new(knowledge, obligations, lattice, widening),
        };
        options.choose(request, run)
    }

    /// For a built-in domain, on a program with these numbers and this many loops.
    pub fn built_in(
        has_finite_height: bool,
        (constants, loops): (Rc<[BigInt]>, usize),
        request: &Request,
        run: &mut Run,
    ) -> Result<Plan, Diagnostic> {
        let options = Options {
            has_finite_height,
            widens_unasked: true,
            declared: [None, None],
            delay: 0,
            thresholds: &|| (PROGRAM_THRESHOLDS.to_owned(), constants.clone()),
            loops: Some(loops),
            is_total: true,
            certify: &|widening| Certificate::of_built_in(has_finite_height, widening.is_some()),
        };
        Ok(options.choose(request, run)?.0)
    }
}

impl Options<'_> {
    fn choose(&self, request: &Request, run: &mut Run) -> Result<(Plan, Check), Diagnostic> {
        let order = run.choose(request, ("strategy", "Strategy"), Order::ALL)?;
        let choose = |run: &mut Run, key, all: Vec<Choice>| {
            run.choose(request, key, all.into_iter().map(|(value, label, it)| (value.to_owned(), label, it)))
        };
        let [mut widenings, narrowings] = self.declared.clone().map(|declared| self.choices(declared));
        let with_thresholds = |(label, numbers)| ("thresholds", label, Some(Accelerator::BuiltIn(numbers)));
        match given_thresholds(request)? {
            Some(numbers) => widenings.insert(0, with_thresholds((thresholds_label(&numbers), numbers))),
            None if self.has_finite_height => {}
            None => widenings.push(with_thresholds((self.thresholds)())),
        }
        let widening = choose(run, ("widen", "Widening"), widenings)?;
        let certificate = (self.certify)(widening.as_ref());
        let (mut delay, mut narrowing, mut is_loop_by_loop, mut remarks) = (0, None, false, Vec::new());
        if widening.is_some() {
            delay = choose_delay(request, self.delay, run)?;
            // Narrowing a solution gives a solution only if the equations are monotone.
            if certificate.is_monotone {
                narrowing = choose(run, ("narrow", "Narrowing"), narrowings)?;
            }
            if let Some(loops) = self.loops {
                let ways = [("each", "each in its turn", true), ("together", "all at once, as in the book", false)];
                // With one loop the two seldom differ, so the setting is obeyed but gets no control.
                let offered = if loops > 1 { &mut *run } else { &mut Run::default() };
                is_loop_by_loop = offered.choose(request, ("loops", "Loops"), ways)?;
            }
        } else {
            remarks.extend(idle_settings(request));
        }
        let (verdict, Certificate { checks, is_monotone, is_accepted }) = (certificate.verdict(), certificate);
        run.checks = checks;
        let plan = Plan {
            order,
            widening,
            delay,
            narrowing,
            is_loop_by_loop,
            joins: is_accepted,
            is_monotone,
            is_total: self.is_total,
            is_certified: verdict.holds == Some(true),
            is_compared: true,
            remarks,
            listener: None,
        };
        Ok((plan, verdict))
    }

    /// The widenings or the narrowings on offer, the default first.
    fn choices(&self, declared: Option<Choice>) -> Vec<Choice> {
        let mut all: Vec<Choice> = vec![("none", "none".to_owned(), None)];
        if !self.has_finite_height {
            let standard = ("standard", "standard".to_owned(), Some(Accelerator::BuiltIn(Rc::from([]))));
            all.insert(usize::from(!self.widens_unasked), standard);
        }
        all.splice(0..0, declared);
        all
    }
}
