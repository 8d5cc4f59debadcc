//! Asks the workers for the verdicts, and decides when to show them.
//!
//! There are two workers, so that derivations and lattices can be browsed while a long evaluation runs.

mod details;

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use warren_core::{Budget, Progress};
use warren_web::protocol::{Query, Survey};
use warren_web::texts::Source;

use crate::lane::{Failure, Job, Lane, Outcome};
use crate::state::{Findings, State};
use crate::timer::Timer;

/// How long after a key the rules' own report is asked for. Until then the full one has the processor.
const HEAD_START: Duration = Duration::from_millis(100);
/// How long the rules' report waits for the full one. On a small spec it is never shown, so nothing flickers.
const WAIT_FOR_FULL_REPORT: Duration = Duration::from_millis(200);
/// A spec whose last edit took more milliseconds than this to decide gets the rules' report without either wait.
const SLOW_CHECK: f64 = 300.0;
/// How long after the last key a new error is shown.
const TYPING_PAUSE: Duration = Duration::from_millis(400);
/// What each "Try harder" multiplies the budget by.
const HARDER: u32 = 4;

#[derive(Clone, Copy)]
pub struct Checker {
    state: State,
    rules: Lane,
    evaluation: Lane,
    /// For the second of two analyses. It has a spec of its own.
    comparison: Lane,
    latest: StoredValue<Check>,
    head_start: Timer,
    holding: Timer,
    pause: Timer,
    /// Whether a key was pressed just now.
    pub is_typing: RwSignal<bool>,
    /// Whether a report with a new error is waiting for a pause in typing.
    pub withholds_error: RwSignal<bool>,
    /// How far the exact verdicts have come, while they are being decided.
    pub progress: RwSignal<Option<Progress>>,
    /// Why the last check did not finish, if it did not.
    pub halt: RwSignal<Option<Halt>>,
}

/// The check of the text last sent. Replies about any other are dropped.
#[derive(Default)]
struct Check {
    source: Source,
    budget: Budget,
    /// When it was sent, if that was for a key.
    typed_at: Option<f64>,
    is_slow: bool,
    /// The fullest report that is not shown yet, and its budget if it is complete.
    held: Option<(Survey, Option<Budget>)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Halt {
    Stopped,
    Failed(Failure),
}

impl Checker {
    pub fn new(state: State) -> Checker {
        let checker = Checker {
            state,
            rules: Lane::new(),
            evaluation: Lane::new(),
            comparison: Lane::new(),
            latest: StoredValue::new(Check::default()),
            head_start: Timer::new(),
            holding: Timer::new(),
            pause: Timer::new(),
            is_typing: RwSignal::new(false),
            withholds_error: RwSignal::new(false),
            progress: RwSignal::new(None),
            halt: RwSignal::new(None),
        };
        checker.rules.observe(Rc::new(move |job, outcome| checker.observe(job, outcome, false)));
        checker.evaluation.observe(Rc::new(move |job, outcome| checker.observe(job, outcome, true)));
        checker
    }

    /// Checks the editors' texts, ending any work on earlier ones.
    pub fn check(self) {
        self.pause.cancel();
        change(self.is_typing, false);
        self.start(None, false);
        self.ask_for_report(self.rules, Budget::default(), Query::RuleReport);
    }

    /// The same after a key. A new error is held back, since it is likely to be that of a word half typed.
    pub fn check_typed(self) {
        change(self.is_typing, true);
        self.pause.start(TYPING_PAUSE, move || {
            self.is_typing.set(false);
            if self.withholds_error.get_untracked() {
                self.show_held();
            }
        });
        let is_slow = self.latest.read_value().is_slow;
        self.start(Some(js_sys::Date::now()), is_slow);
        let ask_rules = move || self.ask_for_report(self.rules, Budget::default(), Query::RuleReport);
        if is_slow { ask_rules() } else { self.head_start.start(HEAD_START, ask_rules) }
    }

    /// The budget that [`Self::try_harder`] would give, once the text has been decided with a smaller one.
    pub fn larger_budget(self) -> Option<Budget> {
        let findings = self.state.findings.get().filter(|it| it.source == self.state.source())?;
        findings.decided_with?.0.checked_mul(HARDER).map(Budget)
    }

    /// Goes back to the verdicts that ran out of budget.
    pub fn try_harder(self) {
        if let Some(budget) = untrack(|| self.larger_budget()) {
            self.latest.update_value(|it| (it.budget, it.typed_at) = (budget, None));
            self.decide();
        }
    }

    pub fn stop(self) {
        self.head_start.cancel();
        self.rules.stop();
        self.evaluation.stop();
        self.comparison.stop();
        self.progress.set(None);
        self.halt.set(Some(Halt::Stopped));
    }

    pub fn is_busy(self) -> bool {
        self.rules.busy.get() | self.evaluation.busy.get() | self.comparison.busy.get()
    }

    fn start(self, typed_at: Option<f64>, is_slow: bool) {
        let source = untrack(|| self.state.source());
        self.rules.move_on_to(&source);
        self.latest.update_value(|it| {
            let budget = if it.source == source { it.budget } else { Budget::default() };
            *it = Check { source, budget, typed_at, is_slow, held: None };
        });
        self.head_start.cancel();
        self.holding.cancel();
        change(self.withholds_error, false);
        self.decide();
    }

    fn decide(self) {
        change(self.halt, None);
        change(self.progress, None);
        let budget = self.latest.read_value().budget;
        self.ask_for_report(self.evaluation, budget, Query::Report);
    }

    fn job(self, budget: Budget, query: Query) -> Job {
        Job { source: self.latest.read_value().source.clone(), budget, query }
    }

    fn is_current(self, source: &Source) -> bool {
        *source == self.latest.read_value().source
    }

    /// The findings, unless a later text has been sent: asking about these would end the work on that.
    fn current_findings(self) -> Option<Arc<Findings>> {
        self.state.findings.get().filter(|it| self.is_current(&it.source))
    }

    fn ask_for_report(self, lane: Lane, budget: Budget, query: Query) {
        let listener = move |job: &Job, outcome: Outcome<'_>| {
            let Outcome::Answer(json) = outcome else { return Ok(()) };
            if !self.is_current(&job.source) {
                return Ok(());
            }
            if job.query == Query::Report {
                self.take_full_report(serde_json::from_str(json)?, job.budget);
            } else if self.latest.read_value().held.is_none() && untrack(|| self.current_findings()).is_none() {
                // Otherwise the other worker was quicker, and its report is fuller.
                self.take_partial_report(serde_json::from_str(json)?);
            }
            Ok(())
        };
        lane.ask(self.job(budget, query), Rc::new(listener));
    }

    /// Any query may fail, and any that is exact may first have to decide the spec.
    fn observe(self, job: &Job, outcome: Outcome<'_>, is_exact: bool) -> serde_json::Result<()> {
        match outcome {
            _ if !self.is_current(&job.source) => {}
            Outcome::Failed(failure) => change(self.halt, Some(Halt::Failed(failure))),
            Outcome::Answer(_) if is_exact => change(self.progress, None),
            Outcome::Answer(_) => {}
            Outcome::Progress(json) => {
                let (progress, survey): (Progress, Option<Survey>) = serde_json::from_str(json)?;
                // A quick check is not worth a progress bar, which would move the verdicts at each key.
                let is_too_soon = self.elapsed().is_some_and(|it| it < HEAD_START.as_millis() as f64);
                if !is_too_soon || progress.question.is_some() || self.progress.read_untracked().is_some() {
                    self.progress.set(Some(progress));
                }
                survey.into_iter().for_each(|it| self.take_partial_report(it));
            }
        }
        Ok(())
    }

    /// Milliseconds since the key that started the check.
    fn elapsed(self) -> Option<f64> {
        self.latest.read_value().typed_at.map(|it| js_sys::Date::now() - it)
    }

    fn take_full_report(self, survey: Survey, budget: Budget) {
        self.head_start.cancel();
        self.holding.cancel();
        let is_slow = self.elapsed().map(|it| it > SLOW_CHECK);
        self.latest
            .update_value(|it| (it.held, it.is_slow) = (Some((survey, Some(budget))), is_slow.unwrap_or(it.is_slow)));
        self.show_held();
    }

    /// Shows a report that lacks exact verdicts, unless the full one is here or comes soon.
    fn take_partial_report(self, survey: Survey) {
        let shown = untrack(|| self.current_findings());
        let mut check = self.latest.write_value();
        if shown.as_ref().is_some_and(|it| it.is_complete()) || matches!(check.held, Some((_, Some(_)))) {
            return;
        }
        let (is_first, is_slow) = (check.held.replace((survey, None)).is_none(), check.is_slow);
        drop(check);
        if shown.is_some() || is_slow {
            self.show_held();
        } else if is_first {
            self.holding.start(WAIT_FOR_FULL_REPORT, move || self.show_held());
        }
    }

    fn show_held(self) {
        let (earlier, mut check) = (self.state.findings.get_untracked(), self.latest.write_value());
        let is_known = |message: &str| earlier.iter().flat_map(|it| &it.error_messages).any(|it| it == message);
        let is_withheld = self.is_typing.get_untracked()
            && check.held.iter().flat_map(|(survey, _)| survey.errors()).any(|it| !is_known(&it.message));
        let (shown, source) = (check.held.take_if(|_| !is_withheld), check.source.clone());
        drop(check);
        change(self.withholds_error, is_withheld);
        if let Some((survey, decided_with)) = shown {
            // The panes are about to ask for their details.
            if self.is_typing.get_untracked() {
                [self.rules, self.evaluation].into_iter().for_each(Lane::await_frame);
            }
            self.state.findings.set(Some(Arc::new(Findings::new(source, survey, decided_with, earlier.as_deref()))));
        }
    }
}

/// Sets a signal, and wakes its readers only if the value differs.
fn change<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if *signal.read_untracked() != value {
        signal.set(value);
    }
}
