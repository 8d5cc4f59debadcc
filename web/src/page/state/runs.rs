//! The part of the state that is about runs: which is shown, and at which step.

use leptos::prelude::*;
use warren_core::run::{Request, Step};
use warren_web::exhibits::{is_lazy, is_prominent, same_subject};

use super::{Choice, Findings, Source, State};

const INTERPRETATION: &str = "interpretation";

impl State {
    /// Shows a run, at its last step.
    pub fn choose_run(self, request: Request) {
        self.pointer.set(None);
        self.choice.update(|it| (it.run, it.step) = (Some(request), None));
    }

    /// Shows a run that is on offer. From one run of a lazy program to another, the interpretation stays.
    pub fn take_offer(self, offered: Request) {
        let shown = self.request.get_untracked().filter(|it| is_lazy(it) && is_lazy(&offered));
        self.choose_run(match shown.as_ref().and_then(|it| it.settings.get(INTERPRETATION)) {
            Some(value) => offered.with(INTERPRETATION, value),
            None => offered,
        });
    }

    /// Runs what is shown again, with one setting changed.
    pub fn set_for_run(self, key: &str, value: &str) {
        if let (Some(request), Some(showing)) = (self.request.get_untracked(), self.showing.get_untracked()) {
            self.choose_run(if showing.asked == request { showing.granted.clone() } else { request }.with(key, value));
        }
    }

    /// The current step of the run and how many it has, unless it has none.
    pub(super) fn run_position(self) -> Option<(usize, usize)> {
        let count = self.showing.get()?.run.as_ref().ok()?.steps.len();
        let last = count.checked_sub(1)?;
        Some((self.choice.read().step.map_or(last, |step| step.min(last)), count))
    }

    pub(super) fn go_to_run_step(self, step: usize) {
        // The last step stays the last when an edit makes the run longer.
        let is_last = untrack(|| self.run_position()).is_none_or(|(_, count)| step + 1 >= count);
        let request = self.request.get_untracked();
        self.choice.update(|it| (it.run, it.step) = (request, (!is_last).then_some(step)));
    }

    /// Reads the current step of the run, if one is shown.
    pub fn with_run_step<T>(self, read: impl FnOnce(&Source, &Step) -> T) -> Option<T> {
        let showing = self.showing.get().filter(|_| self.request.read().is_some())?;
        Some(read(&showing.source, &showing.run.as_ref().ok()?.steps[self.run_position()?.0]))
    }
}

/// The run to show: the one chosen while there may be such a run, else the spec's first, unless a verdict is chosen.
pub(super) fn request(findings: Option<&Findings>, choice: &Choice) -> Option<Request> {
    let Some(findings) = findings else { return choice.run.clone() };
    let is_there = |run: &&Request| {
        let is_broken = findings.has_broken_program(run);
        findings.offers(run)
            || is_broken && is_lazy(run)
            || (findings.report.has_errors() || is_broken) && findings.source.contains(&run.name)
    };
    if let Some(run) = choice.run.as_ref().filter(is_there) {
        return Some(run.clone());
    }
    let wants_verdict = choice.question.as_ref().is_some_and(|it| findings.listing.find(it).is_some());
    let first = findings.offers.iter().find(|it| is_prominent(it));
    first.filter(|_| !wants_verdict && choice.lattice.is_none()).map(|it| it.request.clone())
}

impl Findings {
    pub fn offers(&self, request: &Request) -> bool {
        self.offers.iter().any(|it| same_subject(&it.request, request))
    }
}
