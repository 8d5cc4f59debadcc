//! Asks the workers for what the panes show of the selected verdict or run.

use leptos::prelude::*;
use serde_json::from_str;
use warren_core::Budget;
use warren_core::derivation::Derivation;
use warren_core::editor::OrderChange;
use warren_core::explain::Fix;
use warren_core::link::{Shared, View};
use warren_web::exhibits::{as_granted, compared_with, for_core, same_subject};
use warren_web::gallery::Example;
use warren_web::languages::WHILE;
use warren_web::proof::{Contexts, Shape};
use warren_web::protocol::{Blames, Figure, Query, RunOutcome};
use warren_web::texts::Source;

use super::{Checker, change};
use crate::lane::Job;
use crate::reactive::effect;
use crate::remote::{Remote, Update};
use crate::state::{Completion, Explained, Picture, Proof, RunResult, Solving};

impl Checker {
    /// Keeps the selected verdict's details up to date, for as long as the present owner lives.
    pub fn follow_verdict(self) {
        let asks: [fn(Checker); 6] = [
            Checker::ask_for_derivation,
            Checker::ask_for_diagram,
            Checker::ask_for_explanation,
            Checker::ask_for_algorithm,
            Checker::ask_for_completion,
            Checker::ask_whether_order,
        ];
        for ask in asks {
            effect(move || ask(self));
        }
    }

    /// The same for the selected run.
    pub fn follow_run(self) {
        effect(move || self.ask_for_run());
        effect(move || self.ask_for_comparison());
        on_cleanup(move || [self.state.run, self.state.compared].into_iter().for_each(Remote::clear));
    }

    /// Asks for the edit that makes a change to an `order`. The answer comes as `State::order_edit`.
    pub fn change_order(self, name: String, change: OrderChange) {
        let job = self.job(Budget::default(), Query::OrderChange(name, change));
        self.state.order_edit.clear();
        self.state.order_edit.ask(self.rules, job, |json| Ok(Update::Replace(Some(from_str(json)?))));
    }

    fn ask_for_derivation(self) {
        let (state, Some(_)) = (self.state, self.current_findings()) else { return };
        let Some(question) = state.question.get() else { return state.proof.clear() };
        let rules = state.rules.get();
        if state.selection_is_outdated() {
            return state.proof.keep_if(|it| it.question == question && it.rules == rules);
        }
        let job = self.job(Budget::default(), Query::Derivation(question.clone(), rules));
        state.proof.ask(self.rules, job, move |json| {
            let derived: Option<(Derivation, Blames)> = from_str(json)?;
            state.point_at(None);
            Ok(Update::Replace(derived.map(|(derivation, blames)| {
                let shape = Shape::new(derivation.steps.iter().map(|step| step.premises.clone()).collect());
                let contexts = Contexts::new(derivation.steps.iter().map(|step| &step.context[..]));
                Proof { question: question.clone(), rules, derivation, blames, shape, contexts }
            })))
        });
    }

    fn ask_for_algorithm(self) {
        let (state, Some(_)) = (self.state, self.current_findings()) else { return };
        let question = state.question.get().filter(|_| state.view.get() == View::Algorithm);
        let Some(question) = question else { return state.solving.clear() };
        if state.selection_is_outdated() {
            return state.solving.keep_if(|it| it.question == question);
        }
        state.solving.ask(self.rules, self.job(Budget::default(), Query::Algorithm(question.clone())), move |json| {
            let algorithm = from_str::<Option<_>>(json)?.map(std::sync::Arc::new);
            state.point_at(None);
            Ok(Update::Replace(Some(Solving { question: question.clone(), algorithm })))
        });
    }

    fn ask_for_explanation(self) {
        let (state, Some(findings)) = (self.state, self.current_findings()) else { return };
        let (Some(question), Some(budget)) = (state.question.get(), findings.decided_with) else {
            return state.explained.clear();
        };
        if state.selection_is_outdated() {
            return state.explained.keep_if(|it| it.question == question);
        }
        // A reason that was given for another verdict could contradict the sentence above it.
        let verdict = findings.answer(&question).cloned();
        state.explained.keep_if(|it| it.question == question && it.verdict == verdict);
        state.explained.ask(self.evaluation, self.job(budget, Query::Explanation(question.clone())), move |json| {
            let explained =
                |explanation| Explained { question: question.clone(), verdict: verdict.clone(), explanation };
            Ok(Update::Replace(from_str::<Option<_>>(json)?.map(explained)))
        });
    }

    fn ask_for_completion(self) {
        let (state, Some(findings)) = (self.state, self.current_findings()) else { return };
        let (broken, figure) = (&findings.report.broken_orders, state.figure.get());
        let drawn = broken.iter().find(|&name| matches!(&figure, Some(Figure::Lattice(drawn)) if drawn == name));
        let Some(name) = drawn.or(broken.first()).cloned() else { return state.completion.clear() };
        state.completion.ask(self.rules, self.job(Budget::default(), Query::Completion(name.clone())), move |json| {
            Ok(Update::Replace(from_str::<Option<Fix>>(json)?.map(|fix| Completion { name: name.clone(), fix })))
        });
    }

    fn ask_whether_order(self) {
        let (Some(_), Some(name)) = (self.current_findings(), self.state.lattice.get()) else { return };
        self.state.order.ask(self.rules, self.job(Budget::default(), Query::IsOrder(name.clone())), move |json| {
            Ok(Update::Replace(from_str::<bool>(json)?.then(|| name.clone())))
        });
    }

    fn ask_for_diagram(self) {
        let (state, Some(findings)) = (self.state, self.current_findings()) else { return };
        let Some(figure) = state.figure.get() else { return state.picture.clear() };
        let (lane, budget) = match (figure.question(), findings.decided_with) {
            (None, _) => (self.rules, Budget::default()),
            _ if state.selection_is_outdated() => return state.picture.keep_if(|it| it.figure == figure),
            (Some(_), None) => return state.picture.clear(),
            (Some(_), Some(budget)) => (self.evaluation, budget),
        };
        state.picture.ask(lane, self.job(budget, Query::Diagram(figure.clone())), move |json| {
            Ok(Update::Replace(from_str::<Option<_>>(json)?.map(|drawing| Picture { figure: figure.clone(), drawing })))
        });
    }

    fn ask_for_run(self) {
        let (state, Some(request)) = (self.state, self.state.request.get()) else { return };
        state.run.keep_if(|it| same_subject(&it.asked, &request));
        let Some(findings) = self.current_findings() else { return };
        let is_knocked_out = findings.has_broken_program(&request) || !findings.offers(&request);
        change(state.run_is_outdated, is_knocked_out);
        if is_knocked_out {
            return;
        }
        let (lane, job) = match findings.decided_with {
            Some(budget) => (self.evaluation, self.job(budget, Query::Run(for_core(&request)))),
            None => (self.rules, self.job(Budget::default(), Query::EarlyRun(for_core(&request)))),
        };
        if findings.is_complete() {
            change(self.halt, None);
        }
        let has_errors = findings.report.has_errors();
        // The page's own settings do not change the job, so the answer may be here already.
        if state.run.answers(&job) {
            return state.run.revise(|it| (it.asked != request).then(|| it.as_asked(request)));
        }
        state.run.ask(lane, job, move |json| {
            let Some((granted, run)) = from_str::<Option<RunOutcome>>(json)? else { return Ok(Update::Ignore) };
            if run.is_err() && has_errors && state.run.get_untracked().is_some_and(|it| it.run.is_ok()) {
                state.run_is_outdated.set(true);
                return Ok(Update::Ignore);
            }
            Ok(Update::Replace(Some(RunResult {
                granted: as_granted(&request, &granted),
                asked: request.clone(),
                run,
            })))
        });
    }

    fn ask_for_comparison(self) {
        let (state, Some(request)) = (self.state, self.state.request.get()) else { return };
        let Some(Shared { spec, run: Some(run), .. }) = compared_with(&request).map(Example::opening) else {
            return state.compared.clear();
        };
        state.compared.keep_if(|it| same_subject(&it.asked, &run));
        let Some(findings) = self.current_findings().filter(|it| !it.has_broken_program(&request)) else { return };
        let asked = WHILE.carry_over(Some(request), run);
        let source = Source { spec: spec.into(), programs: findings.source.programs.clone() };
        let job = Job { source, budget: Budget::default(), query: Query::Run(for_core(&asked)) };
        state.compared.ask(self.comparison, job, move |json| {
            let shown = |(granted, run): RunOutcome| RunResult { asked: asked.clone(), granted, run };
            Ok(Update::Replace(from_str::<Option<RunOutcome>>(json)?.map(shown)))
        });
    }
}
