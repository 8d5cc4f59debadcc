//! The part of the state that is about runs: which is shown, and at which step.

use leptos::prelude::*;
use warren_core::run::{Request, Step};
use warren_web::exhibits::{is_prominent, same_subject};
use warren_web::languages::Language;

use super::{Choice, Findings, State};

impl State {
    /// Shows a run, at its last step.
    pub fn choose_run(self, request: Request) {
        self.pointer.set(None);
        self.choice.update(|it| (it.run, it.step) = (Some(request), None));
    }

    /// Shows a run that is on offer. From one run of a program to another, the language's kept settings stay.
    pub fn take_offer(self, offered: Request) {
        self.choose_run(match Language::of_run(&offered) {
            Some(language) => language.carry_over(self.request.get_untracked(), offered),
            None => offered,
        });
    }

    /// Runs what is shown again, with one setting changed. An empty value takes the setting away.
    pub fn set_for_run(self, key: &str, value: &str) {
        if let (Some(request), Some(shown)) = (self.request.get_untracked(), self.run.get_untracked()) {
            let mut next = if shown.asked == request { shown.granted.clone() } else { request }.with(key, value);
            next.settings.retain(|_, value| !value.is_empty());
            self.choose_run(next);
        }
    }

    /// The current step of the run and how many it has, unless it has none.
    pub(super) fn run_position(self) -> Option<(usize, usize)> {
        let count = self.run.get()?.run.as_ref().ok()?.steps.len();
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
    pub fn with_run_step<T>(self, read: impl FnOnce(&Step) -> T) -> Option<T> {
        let shown = self.run.get().filter(|_| self.request.read().is_some())?;
        Some(read(&shown.run.as_ref().ok()?.steps[self.run_position()?.0]))
    }
}

/// The run to show: the one chosen while there may be such a run, else the spec's first, unless a verdict is chosen.
pub(super) fn request(findings: Option<&Findings>, choice: &Choice) -> Option<Request> {
    let Some(findings) = findings else { return choice.run.clone() };
    let is_there = |run: &&Request| {
        let is_broken = findings.has_broken_program(run);
        findings.offers(run)
            || is_broken && Language::of_run(run).is_some_and(Language::stands_alone)
            || (findings.report.has_errors() || is_broken) && findings.source.spec.contains(&run.name)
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
