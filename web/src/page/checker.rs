//! Asks the workers for what the page shows, and puts their replies into the state.
//!
//! There are two workers, so that derivations and lattices can be browsed while a long evaluation runs.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use warren_core::Report;
use warren_web::listing::Listing;
use warren_web::proof::Shape;
use warren_web::protocol::{Figure, Query, Reply};

use crate::lane::{Failure, Job, Lane, Outcome};
use crate::state::{Findings, Picture, Proof, State, Text};
use crate::timer::Timer;

/// How long the rules' report waits for the full one. On a small spec it is never shown, so nothing flickers.
const WAIT_FOR_FULL_REPORT: Duration = Duration::from_millis(300);

#[derive(Clone, Copy)]
pub struct Checker {
    state: State,
    rules: Lane,
    evaluation: Lane,
    /// The text last sent. Replies about any other are dropped.
    source: StoredValue<Text>,
    held_report: Timer,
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
            source: StoredValue::new(Text::default()),
            held_report: Timer::new(),
            halt: RwSignal::new(None),
        };
        let listener = Callback::new(move |outcome| checker.receive(outcome));
        checker.rules.listen(listener);
        checker.evaluation.listen(listener);
        Effect::new(move || checker.ask_for_derivation());
        Effect::new(move || checker.ask_for_diagram());
        checker
    }

    /// Checks the editor's text, ending any work on an earlier one.
    pub fn check(self) {
        let source = self.state.text.get_untracked();
        self.source.set_value(source.clone());
        self.held_report.cancel();
        self.halt.set(None);
        self.rules.ask(source.clone(), Query::RuleReport);
        self.evaluation.ask(source, Query::Report);
    }

    pub fn stop(self) {
        self.rules.stop();
        self.evaluation.stop();
        self.halt.set(Some(Halt::Stopped));
    }

    pub fn is_busy(self) -> bool {
        self.rules.busy.get() | self.evaluation.busy.get()
    }

    fn ask_for_derivation(self) {
        let Some(findings) = self.current_findings() else { return };
        let Some(question) = self.state.question.get() else { return self.state.proof.set(None) };
        let shown = self.state.proof.get_untracked().filter(|it| it.question == question);
        if self.state.selection_is_outdated() {
            self.state.proof.set(shown);
        } else if shown.is_none_or(|it| it.source != findings.source) {
            self.rules.ask(findings.source.clone(), Query::Derivation(question));
        }
    }

    fn ask_for_diagram(self) {
        let Some(findings) = self.current_findings() else { return };
        let Some(figure) = self.state.figure.get() else { return self.state.picture.set(None) };
        let shown = self.state.picture.get_untracked().filter(|it| it.figure == figure);
        let lane = match figure {
            Figure::Lattice(_) => self.rules,
            Figure::Verdict(_) if self.state.selection_is_outdated() => return self.state.picture.set(shown),
            Figure::Verdict(_) if !findings.complete => return self.state.picture.set(None),
            Figure::Verdict(_) => self.evaluation,
        };
        if shown.is_none_or(|it| it.source != findings.source) {
            lane.ask(findings.source.clone(), Query::Diagram(figure));
        }
    }

    /// The findings, unless a later text has been sent: asking about these would end the work on that.
    fn current_findings(self) -> Option<Arc<Findings>> {
        self.state.findings.get().filter(|it| it.source == self.source.get_value())
    }

    fn receive(self, outcome: Outcome) {
        let (Job { source, query }, reply) = match outcome {
            Ok((job, _)) if job.source != self.source.get_value() => return,
            Ok(answered) => answered,
            Err(failure) => return self.halt.set(Some(Halt::Failed(failure))),
        };
        let state = self.state;
        match (query, reply) {
            (Query::Report, Reply::Report(report)) => self.show_report(source, report, true),
            (Query::RuleReport, Reply::Report(report)) => self.held_report.start(WAIT_FOR_FULL_REPORT, move || {
                if !state.findings.get_untracked().is_some_and(|it| it.complete && it.source == source) {
                    self.show_report(source, report, false);
                }
            }),
            (Query::Derivation(question), Reply::Derivation(derivation))
                if state.question.read_untracked().as_ref() == Some(&question) =>
            {
                state.pointer.set(None);
                state.proof.set(derivation.map(|derivation| {
                    let shape = Shape::new(derivation.steps.iter().map(|step| step.premises.clone()).collect());
                    Arc::new(Proof { source, question, derivation, shape })
                }));
            }
            (Query::Diagram(figure), Reply::Diagram(diagram))
                if state.figure.read_untracked().as_ref() == Some(&figure) =>
            {
                state.picture.set(diagram.map(|diagram| Arc::new(Picture { source, figure, diagram })));
            }
            // The user has chosen something else since.
            _ => {}
        }
    }

    fn show_report(self, source: Text, report: Report, complete: bool) {
        let listing = match self.state.findings.get_untracked() {
            Some(earlier) => earlier.listing.updated(&report, &source),
            None => Listing::default().updated(&report, &source),
        };
        self.state.findings.set(Some(Arc::new(Findings { source, report, complete, listing })));
    }
}
