//! Everything the page knows, as signals.

mod results;
mod runs;

use std::sync::Arc;

use leptos::prelude::*;
pub use results::*;
use warren_core::derivation::{RuleSet, Step};
use warren_core::link::{AsText, Lens, Shared, View};
use warren_core::run::{Kind, Request};
use warren_core::{Question, Span};
use warren_web::listing::declares;
use warren_web::programs::{LAZY, ProgramLanguage, WHILE};
use warren_web::proof::opening_step;
use warren_web::protocol::Figure;
use warren_web::walk;

pub type Text = Arc<str>;

#[derive(Clone, Copy)]
pub struct State {
    /// What the editor holds.
    pub text: RwSignal<Text>,
    /// What the program pane holds, unless that is the sample.
    pub program: RwSignal<Option<Text>>,
    pub lazy: RwSignal<Option<Text>>,
    /// Whether the document is a lazy program with no spec.
    pub is_lazy_alone: RwSignal<bool>,
    pub findings: RwSignal<Option<Arc<Findings>>>,
    pub proof: RwSignal<Option<Arc<Proof>>>,
    pub solving: RwSignal<Option<Arc<Solving>>>,
    pub showing: RwSignal<Option<Arc<Showing>>>,
    /// Whether an error has knocked out the run, so that what is shown of it is from before.
    pub run_is_outdated: RwSignal<bool>,
    pub account: RwSignal<Option<Arc<Account>>>,
    pub completion: RwSignal<Option<Arc<Completion>>>,
    pub picture: RwSignal<Option<Arc<Picture>>>,
    /// The lattice last asked about, if it is declared as an `order`.
    pub order: RwSignal<Option<String>>,
    pub order_edit: RwSignal<Option<OrderEdit>>,

    /// What the user chose. It outlasts edits that make it unavailable for a while.
    pub choice: RwSignal<Choice>,
    /// What is shown: the choice where it is available, else a default.
    pub question: Memo<Option<Question>>,
    /// The run that is shown in place of that verdict.
    pub request: Memo<Option<Request>>,
    pub figure: Memo<Option<Figure>>,
    /// The declared lattice or broken order that the figure is drawn on.
    pub lattice: Memo<Option<String>>,
    pub rules: Memo<RuleSet>,
    pub view: Memo<View>,
    /// The current step of the derivation, and that of the algorithm.
    pub step: Memo<Option<usize>>,
    pub solving_step: Memo<Option<usize>>,

    pub pointer: RwSignal<Option<Pointer>>,
    pub notice: RwSignal<Option<String>>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub question: Option<Question>,
    pub rules: RuleSet,
    pub view: View,
    pub run: Option<Request>,
    /// A step of that run, or else of that view.
    pub step: Option<usize>,
    pub lattice: Option<String>,
    pub lens: Lens,
    pub as_text: AsText,
}

/// What the mouse is over.
#[derive(Clone, PartialEq)]
pub enum Pointer {
    Step(usize),
    /// The source text of this step.
    Source(usize),
    /// The lattice element with this value.
    Element(String),
    /// Something that stands for this stretch of this text.
    Term(Text, Span),
}

impl State {
    pub fn new() -> State {
        let findings = RwSignal::new(None::<Arc<Findings>>);
        let proof = RwSignal::new(None::<Arc<Proof>>);
        let solving = RwSignal::new(None::<Arc<Solving>>);
        let choice = RwSignal::new(Choice::default());
        let question = Memo::new(move |_| findings.get()?.listing.choose(choice.read().question.as_ref()));
        let request = Memo::new(move |_| runs::request(findings.get().as_deref(), &choice.get()));
        let figure = Memo::new(move |_| figure(&*findings.get()?, &choice.get(), question.get().as_ref()));
        let lattice = Memo::new(move |_| match figure.get()? {
            Figure::Lattice(name) | Figure::Obstruction(name) => Some(name),
            other => {
                let findings = findings.get()?;
                let (_, param) = findings.listing.find(other.question()?)?;
                declares(&findings.report, &param.type_).then(|| param.type_.clone())
            }
        });
        let step = Memo::new(move |_| {
            let (proof, choice) = (proof.get()?, choice.get());
            let is_of_this_proof = choice.question.as_ref() == Some(&proof.question)
                && (choice.view, choice.rules) == (View::Derivation, proof.rules);
            let chosen = choice.step.filter(|&step| is_of_this_proof && step < proof.derivation.steps.len());
            Some(chosen.unwrap_or_else(|| opening_step(&proof.derivation)))
        });
        let solving_step = Memo::new(move |_| {
            let (run, choice) = (solving.get()?, choice.get());
            let length = walk::length(run.algorithm.as_ref()?);
            let is_of_this_run = choice.question.as_ref() == Some(&run.question) && choice.view == View::Algorithm;
            Some(choice.step.filter(|&step| is_of_this_run && step < length).unwrap_or(0))
        });
        State {
            text: RwSignal::new(Text::default()),
            findings,
            proof,
            solving,
            program: RwSignal::new(None),
            lazy: RwSignal::new(None),
            is_lazy_alone: RwSignal::new(false),
            showing: RwSignal::new(None),
            run_is_outdated: RwSignal::new(false),
            request,
            account: RwSignal::new(None),
            completion: RwSignal::new(None),
            picture: RwSignal::new(None),
            order: RwSignal::new(None),
            order_edit: RwSignal::new(None),
            choice,
            question,
            figure,
            lattice,
            rules: Memo::new(move |_| choice.read().rules),
            view: Memo::new(move |_| choice.read().view),
            step,
            solving_step,
            pointer: RwSignal::new(None),
            notice: RwSignal::new(None),
        }
    }

    /// Starts afresh on another spec.
    pub fn reset(self, text: Text, shared: Shared) {
        let is_lazy_alone = shared.lazy.is_some() && shared.lesson.is_none() && text.is_empty();
        self.is_lazy_alone.set(is_lazy_alone);
        self.text.set(text);
        self.set_program(&WHILE, shared.program.as_deref());
        self.set_program(&LAZY, shared.lazy.as_deref());
        self.showing.set(None);
        self.run_is_outdated.set(false);
        self.findings.set(None);
        self.proof.set(None);
        self.solving.set(None);
        self.account.set(None);
        self.completion.set(None);
        self.picture.set(None);
        self.order.set(None);
        self.order_edit.set(None);
        self.pointer.set(None);
        let Shared { question, rules, view, step, lattice, lens, as_text, run, .. } = shared;
        let run = run.or_else(|| is_lazy_alone.then(|| Request::new(Kind::Strictness, "program")));
        self.choice.set(Choice { question, rules, view, step, lattice, lens, as_text, run });
    }

    /// Spans must fit the editor's text, in which line ends are normalised.
    pub fn set_program(self, language: &ProgramLanguage, program: Option<&str>) {
        self.program_in(language).set(program.map(|it| it.replace("\r\n", "\n").replace('\r', "\n").into()));
    }

    pub fn program_in(self, language: &ProgramLanguage) -> RwSignal<Option<Text>> {
        if language.is_lazy { self.lazy } else { self.program }
    }

    /// What the editors hold.
    pub fn source(self) -> Source {
        Source { spec: self.text.get(), program: self.program.get(), lazy: self.lazy.get() }
    }

    /// The text and the choice, for a link.
    pub fn to_shared(self) -> Shared {
        let mut shared = Shared::new(&*self.text.get_untracked());
        Choice {
            question: shared.question,
            rules: shared.rules,
            view: shared.view,
            run: shared.run,
            step: shared.step,
            lattice: shared.lattice,
            lens: shared.lens,
            as_text: shared.as_text,
        } = self.choice.get_untracked();
        shared.program = self.program.get_untracked().map(|it| it.to_string());
        shared.lazy = self.lazy.get_untracked().map(|it| it.to_string());
        match self.request.get_untracked() {
            Some(request) => (shared.question, shared.run) = (None, Some(request)),
            None => shared.question = shared.question.or(self.question.get_untracked()),
        }
        shared
    }

    pub fn select(self, question: Question) {
        self.choice.update(|it| {
            (it.question, it.run, it.step, it.lattice) = (Some(question), None, None, None);
            // A way of seeing functions carries over to the next one.
            if !matches!(it.lens, Lens::Arrows | Lens::Table) {
                it.lens = Lens::Order;
            }
        });
    }

    /// Draws a declared lattice, or else the selected verdict.
    pub fn draw(self, lattice: Option<String>, lens: Lens) {
        self.choice.update(|it| (it.lattice, it.lens) = (lattice, lens));
    }

    /// Shows the selected verdict in a view, at a step or else where that view opens.
    pub fn show(self, view: View, rules: RuleSet, step: Option<usize>) {
        let question = self.question.get_untracked();
        self.pointer.set(None);
        self.choice
            .update(|it| (it.question, it.run, it.view, it.rules, it.step) = (question, None, view, rules, step));
    }

    /// Makes the default run or verdict the chosen one, so that it stays while the user mends it.
    pub fn hold_selection(self) {
        if let Some(request) = self.request.get_untracked() {
            self.choice.update(|choice| choice.run = Some(request));
        } else if self.choice.read_untracked().question.is_none() {
            let shown = self.question.get_untracked();
            self.choice.update(|choice| choice.question = shown);
        }
    }

    /// The current step of the view that is shown, and how many it has.
    pub fn position(self) -> Option<(usize, usize)> {
        if self.request.read().is_some() {
            return self.run_position();
        }
        Some(match self.view.get() {
            View::Derivation => (self.step.get()?, self.proof.get()?.derivation.steps.len()),
            View::Algorithm => (self.solving_step.get()?, walk::length(self.solving.get()?.algorithm.as_ref()?)),
        })
    }

    /// The verdict that the view shows, which lags behind the selection until the worker has answered.
    pub fn subject(self) -> Option<Question> {
        Some(match self.view.get() {
            View::Derivation => self.proof.get()?.question.clone(),
            View::Algorithm => self.solving.get()?.question.clone(),
        })
    }

    pub fn go_to_step(self, step: usize) {
        if self.request.read_untracked().is_some() {
            return self.go_to_run_step(step);
        }
        let Some(question) = untrack(|| self.subject()) else { return };
        self.pointer.set(None);
        self.choice.update(|choice| (choice.question, choice.run, choice.step) = (Some(question), None, Some(step)));
    }

    pub fn point_at(self, pointer: Option<Pointer>) {
        if *self.pointer.read_untracked() != pointer {
            self.pointer.set(pointer);
        }
    }

    /// Reads the step that lights the source and the diagram: the one pointed at, else the current one.
    pub fn with_lit_step<T>(self, read: impl FnOnce(&Proof, &Step) -> T) -> Option<T> {
        let proof =
            self.proof.get().filter(|_| self.view.get() == View::Derivation && self.request.read().is_none())?;
        let index = if let Some(Pointer::Step(index)) = self.pointer.get() { index } else { self.step.get()? };
        proof.derivation.steps.get(index).map(|step| read(&proof, step))
    }

    /// The stretches to light, and the text that they are of.
    pub fn lit_source(self) -> Option<(Text, Vec<Span>)> {
        if self.request.read().is_some() {
            return self.with_run_step(|source, step| (source.spec.clone(), step.in_spec.into_iter().collect()));
        }
        match (self.pointer.get(), self.view.get()) {
            (Some(Pointer::Term(source, span)), _) => Some((source, vec![span])),
            (_, View::Derivation) => self.with_lit_step(|proof, step| (proof.source.spec.clone(), vec![step.span])),
            (pointer, View::Algorithm) => {
                let run = self.solving.get()?;
                let step = if let Some(Pointer::Step(step)) = pointer { step } else { self.solving_step.get()? };
                Some((run.source.spec.clone(), walk::sources(run.algorithm.as_ref()?, step)))
            }
        }
    }

    /// Whether an error has knocked out the selected definition, so that what is shown of it is from before.
    pub fn selection_is_outdated(self) -> bool {
        let (Some(findings), Some(question)) = (self.findings.get(), self.question.get()) else { return false };
        findings.listing.find(&question).is_some_and(|(entry, _)| entry.outdated)
    }
}

/// The figure chosen, or the nearest one to it that there is.
fn figure(findings: &Findings, choice: &Choice, question: Option<&Question>) -> Option<Figure> {
    let report = &findings.report;
    let plain = match choice.lattice.clone().filter(|name| declares(report, name)) {
        Some(name) => Figure::Lattice(name),
        None => findings.listing.figure(question, report, findings.is_complete())?,
    };
    let is_obstructed = |name: &str| report.lattices.iter().any(|it| it.name == name && !it.distributive);
    Some(match (plain, choice.lens) {
        (Figure::Verdict(question), Lens::Arrows) => Figure::Arrows(question),
        (Figure::Verdict(question), Lens::Table) => Figure::Table(question),
        (Figure::Lattice(name), Lens::Obstruction) if is_obstructed(&name) => Figure::Obstruction(name),
        (plain, _) => plain,
    })
}
