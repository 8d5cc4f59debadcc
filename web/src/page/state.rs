//! Everything the page knows, as signals.

mod layout;
mod results;
mod runs;

use std::sync::Arc;

pub use layout::Layout;
use leptos::prelude::*;
pub use results::*;
use warren_core::derivation::{RuleSet, Step};
use warren_core::explain::Fix;
use warren_core::link::{AsText, Lens, Shared, View};
use warren_core::run::Request;
use warren_core::{Question, Span};
use warren_web::languages::Language;
use warren_web::listing::declares;
use warren_web::proof::opening_step;
use warren_web::protocol::Figure;
pub use warren_web::texts::Text;
use warren_web::texts::{Programs, Source};
use warren_web::walk;

use crate::remote::Remote;

#[derive(Clone, Copy)]
pub struct State {
    /// What the editor holds.
    pub text: RwSignal<Text>,
    /// The programs, but for a WHILE program that is still the sample.
    pub programs: RwSignal<Programs>,
    /// If the document is a program with no spec, its language.
    pub alone: RwSignal<Option<&'static Language>>,
    pub findings: RwSignal<Option<Arc<Findings>>>,
    pub proof: Remote<Proof>,
    pub solving: Remote<Solving>,
    pub run: Remote<RunResult>,
    /// The analysis that is shown beside that run.
    pub compared: Remote<RunResult>,
    /// Whether an error has knocked out the run, so that what is shown of it is from before.
    pub run_is_outdated: RwSignal<bool>,
    pub explained: Remote<Explained>,
    pub completion: Remote<Completion>,
    pub picture: Remote<Picture>,
    /// The lattice last asked about, if it is declared as an `order`.
    pub order: Remote<String>,
    /// The edit for a change made on a diagram, or why there is none.
    pub order_edit: Remote<Result<Fix, String>>,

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

    pub layout: Layout,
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
        let proof = Remote::<Proof>::new();
        let solving = Remote::<Solving>::new();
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
            programs: RwSignal::new(Programs::default()),
            alone: RwSignal::new(None),
            run: Remote::new(),
            compared: Remote::new(),
            run_is_outdated: RwSignal::new(false),
            request,
            explained: Remote::new(),
            completion: Remote::new(),
            picture: Remote::new(),
            order: Remote::new(),
            order_edit: Remote::new(),
            choice,
            question,
            figure,
            lattice,
            rules: Memo::new(move |_| choice.read().rules),
            view: Memo::new(move |_| choice.read().view),
            step,
            solving_step,
            layout: Layout::new(),
            pointer: RwSignal::new(None),
            notice: RwSignal::new(None),
        }
    }

    /// Starts afresh on another spec.
    pub fn reset(self, text: Text, shared: Shared) {
        let programs = Programs::of_link(&shared);
        let alone = programs.standing_alone().filter(|_| shared.lesson.is_none() && text.is_empty()).map(|it| it.0);
        self.alone.set(alone);
        self.text.set(text);
        self.programs.set(Programs::default());
        programs.iter().for_each(|(language, text)| self.set_program(language, text));
        self.layout.reset(&shared);
        self.run.clear();
        self.compared.clear();
        self.run_is_outdated.set(false);
        self.findings.set(None);
        self.proof.clear();
        self.solving.clear();
        self.explained.clear();
        self.completion.clear();
        self.picture.clear();
        self.order.clear();
        self.order_edit.clear();
        self.pointer.set(None);
        let Shared { question, rules, view, step, lattice, lens, as_text, run, .. } = shared;
        let run = run.or_else(|| alone?.run_alone?.parse().ok());
        self.choice.set(Choice { question, rules, view, step, lattice, lens, as_text, run });
    }

    /// Spans must fit the editor's text, in which line ends are normalised.
    pub fn set_program(self, language: &Language, text: &str) {
        self.programs.write().set(language, text.replace("\r\n", "\n").replace('\r', "\n").into());
    }

    /// What the editors hold.
    pub fn source(self) -> Source {
        Source { spec: self.text.get(), programs: self.programs.get() }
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
        self.programs.read_untracked().put_in(&mut shared);
        match self.request.get_untracked() {
            Some(request) => (shared.question, shared.run) = (None, Some(request)),
            None => shared.question = shared.question.or(self.question.get_untracked()),
        }
        shared
    }

    pub fn select(self, question: Question) {
        self.layout.explains_step.set(false);
        self.layout.folds_spec.set(false);
        self.layout.maximised.set(None);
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
        if step.is_some() {
            self.layout.explains_step.set(true);
        }
        self.choice
            .update(|it| (it.question, it.run, it.view, it.rules, it.step) = (question, None, view, rules, step));
    }

    /// Makes the default run or verdict the chosen one, so that it stays while the user mends it.
    pub fn hold_selection(self) {
        if let Some(request) = self.request.get_untracked() {
            if self.choice.read_untracked().run.as_ref() != Some(&request) {
                self.choice.update(|choice| choice.run = Some(request));
            }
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
        self.layout.explains_step.set(true);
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
            return self.with_run_step(|step| (self.run.source().spec, step.in_spec.into_iter().collect()));
        }
        match (self.pointer.get(), self.view.get()) {
            (Some(Pointer::Term(source, span)), _) => Some((source, vec![span])),
            (_, View::Derivation) => self.with_lit_step(|_, step| (self.proof.source().spec, vec![step.span])),
            (pointer, View::Algorithm) => {
                let run = self.solving.get()?;
                let step = if let Some(Pointer::Step(step)) = pointer { step } else { self.solving_step.get()? };
                Some((self.solving.source().spec, walk::sources(run.algorithm.as_ref()?, step)))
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
