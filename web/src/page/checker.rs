//! Asks the workers for what the page shows, and puts their replies into the state.
//!
//! There are two workers, so that derivations and lattices can be browsed while a long evaluation runs.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use warren_core::editor::OrderChange;
use warren_core::link::View;
use warren_core::{Budget, Progress};
use warren_web::exhibits::same_subject;
use warren_web::listing::Listing;
use warren_web::proof::{Contexts, Shape};
use warren_web::protocol::{Figure, Query, Reply, Survey};

use crate::lane::{Failure, Job, Lane, Outcome};
use crate::state::{Account, Completion, Findings, OrderEdit, Picture, Proof, Showing, Solving, Source, State};
use crate::timer::Timer;

/// How long the rules' report waits for the full one. On a small spec it is never shown, so nothing flickers.
const WAIT_FOR_FULL_REPORT: Duration = Duration::from_millis(300);
/// What each "Try harder" multiplies the budget by.
const HARDER: u32 = 4;

#[derive(Clone, Copy)]
pub struct Checker {
    state: State,
    rules: Lane,
    evaluation: Lane,
    /// The text last sent. Replies about any other are dropped.
    source: StoredValue<Source>,
    /// The budget last asked for on that text.
    budget: StoredValue<Budget>,
    /// The fullest report so far, while it waits for the full one.
    held_report: StoredValue<Option<Survey>>,
    holding: Timer,
    /// How far the exact verdicts have come, while they are being decided.
    pub progress: RwSignal<Option<Progress>>,
    /// Why the last check did not finish, if it did not.
    pub halt: RwSignal<Option<Halt>>,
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
            source: StoredValue::new(Source::default()),
            budget: StoredValue::new(Budget::default()),
            held_report: StoredValue::new(None),
            holding: Timer::new(),
            progress: RwSignal::new(None),
            halt: RwSignal::new(None),
        };
        let listener = Callback::new(move |outcome| checker.receive(outcome));
        checker.rules.listen(listener);
        checker.evaluation.listen(listener);
        Effect::new(move || checker.ask_for_derivation());
        Effect::new(move || checker.ask_for_diagram());
        Effect::new(move || checker.ask_for_explanation());
        Effect::new(move || checker.ask_for_algorithm());
        Effect::new(move || checker.ask_for_completion());
        Effect::new(move || checker.ask_whether_order());
        Effect::new(move || checker.ask_for_run());
        checker
    }

    /// Checks the editor's text, ending any work on an earlier one.
    pub fn check(self) {
        let source = untrack(|| self.state.source());
        if source != self.source.get_value() {
            self.budget.set_value(Budget::default());
        }
        self.source.set_value(source);
        self.holding.cancel();
        self.held_report.set_value(None);
        self.ask(self.rules, Budget::default(), Query::RuleReport);
        self.decide();
    }

    /// The budget that [`Self::try_harder`] would give, once the text has had its turn with a smaller one.
    pub fn larger_budget(self) -> Option<Budget> {
        let findings = self.state.findings.get().filter(|it| it.source == self.state.source())?;
        findings.decided_with?.0.checked_mul(HARDER).map(Budget)
    }

    /// Goes back to the verdicts that ran out of budget.
    pub fn try_harder(self) {
        if let Some(budget) = untrack(|| self.larger_budget()) {
            self.budget.set_value(budget);
            self.decide();
        }
    }

    /// Asks for the edit that makes a change to an `order`. The answer comes as [`State::order_edit`].
    pub fn change_order(self, name: String, change: OrderChange) {
        self.ask(self.rules, Budget::default(), Query::OrderChange(name, change));
    }

    pub fn stop(self) {
        self.rules.stop();
        self.evaluation.stop();
        self.progress.set(None);
        self.halt.set(Some(Halt::Stopped));
    }

    pub fn is_busy(self) -> bool {
        self.rules.busy.get() | self.evaluation.busy.get()
    }

    fn decide(self) {
        self.halt.set(None);
        self.progress.set(None);
        self.ask(self.evaluation, self.budget.get_value(), Query::Report);
    }

    fn ask(self, lane: Lane, budget: Budget, query: Query) {
        lane.ask(Job { source: self.source.get_value(), budget, query });
    }

    fn ask_for_derivation(self) {
        let Some(findings) = self.findings_for_verdict() else { return };
        let Some(question) = self.state.question.get() else { return self.state.proof.set(None) };
        let rules = self.state.rules.get();
        let shown = self.state.proof.get_untracked().filter(|it| it.question == question && it.rules == rules);
        if self.state.selection_is_outdated() {
            self.state.proof.set(shown);
        } else if shown.is_none_or(|it| it.source != findings.source) {
            self.ask(self.rules, Budget::default(), Query::Derivation(question, rules));
        }
    }

    fn ask_for_algorithm(self) {
        let Some(findings) = self.findings_for_verdict() else { return };
        let question = self.state.question.get().filter(|_| self.state.view.get() == View::Algorithm);
        let Some(question) = question else { return self.state.solving.set(None) };
        let shown = self.state.solving.get_untracked().filter(|it| it.question == question);
        if self.state.selection_is_outdated() {
            self.state.solving.set(shown);
        } else if shown.is_none_or(|it| it.source != findings.source) {
            self.ask(self.rules, Budget::default(), Query::Algorithm(question));
        }
    }

    fn ask_for_explanation(self) {
        let Some(findings) = self.findings_for_verdict() else { return };
        let (Some(question), Some(budget)) = (self.state.question.get(), findings.decided_with) else {
            return self.state.account.set(None);
        };
        let shown = self.state.account.get_untracked().filter(|it| it.question == question);
        if self.state.selection_is_outdated() {
            self.state.account.set(shown);
        } else if shown.is_none_or(|it| it.source != findings.source || it.budget != budget) {
            self.ask(self.evaluation, budget, Query::Explanation(question));
        }
    }

    fn ask_for_completion(self) {
        let Some(findings) = self.findings_for_verdict() else { return };
        let (broken, figure) = (&findings.report.broken_orders, self.state.figure.get());
        let drawn = broken.iter().find(|&name| matches!(&figure, Some(Figure::Lattice(drawn)) if drawn == name));
        match drawn.or(broken.first()) {
            Some(name) => self.ask(self.rules, Budget::default(), Query::Completion(name.clone())),
            None => self.state.completion.set(None),
        }
    }

    fn ask_whether_order(self) {
        if let (Some(_), Some(name)) = (self.current_findings(), self.state.lattice.get()) {
            self.ask(self.rules, Budget::default(), Query::IsOrder(name));
        }
    }

    fn ask_for_diagram(self) {
        let Some(findings) = self.findings_for_verdict() else { return };
        let Some(figure) = self.state.figure.get() else { return self.state.picture.set(None) };
        let shown = self.state.picture.get_untracked().filter(|it| it.figure == figure);
        let (lane, budget) = match (figure.question(), findings.decided_with) {
            (None, _) => (self.rules, Budget::default()),
            _ if self.state.selection_is_outdated() => return self.state.picture.set(shown),
            (Some(_), None) => return self.state.picture.set(None),
            (Some(_), Some(budget)) => (self.evaluation, budget),
        };
        if shown.is_none_or(|it| it.source != findings.source || it.budget != budget) {
            self.ask(lane, budget, Query::Diagram(figure));
        }
    }

    fn ask_for_run(self) {
        let state = self.state;
        let Some(request) = state.request.get() else { return state.showing.set(None) };
        if state.showing.get_untracked().is_some_and(|it| !same_subject(&it.asked, &request)) {
            state.showing.set(None);
        }
        let Some(findings) = self.current_findings() else { return };
        let is_knocked_out = findings.has_broken_program(&request) || !findings.offers(&request);
        state.run_is_outdated.set(is_knocked_out);
        let Some(budget) = findings.decided_with.filter(|_| !is_knocked_out) else { return };
        let shown = state.showing.get_untracked();
        if shown.is_none_or(|it| it.asked != request || it.source != findings.source || it.budget != budget) {
            self.halt.set(None);
            self.ask(self.evaluation, budget, Query::Run(request));
        }
    }

    fn show_run(self, showing: Showing) {
        let has_errors = untrack(|| self.current_findings()).is_some_and(|it| it.report.has_errors());
        if showing.run.is_err() && has_errors && self.state.showing.get_untracked().is_some_and(|it| it.run.is_ok()) {
            self.state.run_is_outdated.set(true);
        } else {
            self.state.showing.set(Some(Arc::new(showing)));
        }
    }

    /// The current findings, unless a run hides the verdict's panes.
    fn findings_for_verdict(self) -> Option<Arc<Findings>> {
        self.current_findings().filter(|_| self.state.request.read().is_none())
    }

    /// The findings, unless a later text has been sent: asking about these would end the work on that.
    fn current_findings(self) -> Option<Arc<Findings>> {
        self.state.findings.get().filter(|it| it.source == self.source.get_value())
    }

    fn receive(self, outcome: Outcome) {
        let (Job { source, budget, query }, reply) = match outcome {
            Ok((job, _)) if job.source != self.source.get_value() => return,
            Ok(answered) => answered,
            Err(failure) => return self.halt.set(Some(Halt::Failed(failure))),
        };
        let state = self.state;
        let is_selected = |question: &_| state.question.read_untracked().as_ref() == Some(question);
        let is_exact_figure = matches!(&query, Query::Diagram(figure) if figure.question().is_some());
        if matches!(reply, Reply::Explanation(_) | Reply::Run(..)) || query == Query::Report || is_exact_figure {
            self.progress.set(None);
        }
        match (query, reply) {
            (_, Reply::Progress(progress, report)) => {
                self.progress.set(Some(progress));
                if let Some(report) = report {
                    self.offer_partial(source, report);
                }
            }
            (Query::Report, Reply::Report(report)) => {
                self.holding.cancel();
                self.show_report(source, report, Some(budget));
            }
            // The other worker may have been quicker, and then has said more.
            (Query::RuleReport, Reply::Report(report))
                if self.held_report.read_value().is_none() && untrack(|| self.current_findings()).is_none() =>
            {
                self.offer_partial(source, report);
            }
            (Query::Derivation(question, rules), Reply::Derivation(derived))
                if is_selected(&question) && state.rules.get_untracked() == rules =>
            {
                state.pointer.set(None);
                state.proof.set(derived.map(|(derivation, blames)| {
                    let shape = Shape::new(derivation.steps.iter().map(|step| step.premises.clone()).collect());
                    let contexts = Contexts::new(derivation.steps.iter().map(|step| &step.context[..]));
                    Arc::new(Proof { source, question, rules, derivation, blames, shape, contexts })
                }));
            }
            (Query::Algorithm(question), Reply::Algorithm(algorithm)) if is_selected(&question) => {
                state.pointer.set(None);
                state.solving.set(Some(Arc::new(Solving { source, question, algorithm: algorithm.map(Arc::new) })));
            }
            (Query::Explanation(question), Reply::Explanation(explanation)) if is_selected(&question) => {
                state
                    .account
                    .set(explanation.map(|explanation| Arc::new(Account { source, question, budget, explanation })));
            }
            (Query::Completion(name), Reply::Completion(fix)) => {
                state.completion.set(fix.map(|fix| Arc::new(Completion { source, name, fix })));
            }
            (Query::Diagram(figure), Reply::Diagram(drawing))
                if state.figure.read_untracked().as_ref() == Some(&figure) =>
            {
                state.picture.set(drawing.map(|drawing| Arc::new(Picture { source, figure, budget, drawing })));
            }
            (Query::Run(asked), Reply::Run(granted, run))
                if state.request.read_untracked().as_ref() == Some(&asked) =>
            {
                self.show_run(Showing { source, asked, granted, budget, run });
            }
            (Query::IsOrder(name), Reply::IsOrder(is_order)) => state.order.set(is_order.then_some(name)),
            (_, Reply::OrderChange(fix)) => state.order_edit.set(Some(OrderEdit { source, fix })),
            // The user has chosen something else since.
            _ => {}
        }
    }

    /// Shows a report that lacks exact verdicts, unless the full one is here or comes soon.
    fn offer_partial(self, source: Source, report: Survey) {
        if let Some(shown) = untrack(|| self.current_findings()) {
            if !shown.is_complete() {
                self.show_report(source, report, None);
            }
        } else if self.held_report.write_value().replace(report).is_none() {
            self.holding.start(WAIT_FOR_FULL_REPORT, move || {
                let held = self.held_report.write_value().take();
                if let Some(report) = held {
                    self.show_report(source, report, None);
                }
            });
        }
    }

    fn show_report(self, source: Source, survey: Survey, decided_with: Option<Budget>) {
        let (Survey { report, offers, program_problems, program_warnings, lazy_problem }, earlier) =
            (survey, self.state.findings.get_untracked());
        let used_program = earlier.as_ref().is_some_and(|it| it.uses_program);
        let uses_program = report.uses_program || used_program && report.has_errors();
        let listing = match earlier {
            Some(earlier) => earlier.listing.updated(&report, &source),
            None => Listing::default().updated(&report, &source),
        };
        let findings = Findings {
            source,
            report,
            decided_with,
            listing,
            offers,
            program_problems,
            program_warnings,
            lazy_problem,
            uses_program,
        };
        self.state.findings.set(Some(Arc::new(findings)));
    }
}
