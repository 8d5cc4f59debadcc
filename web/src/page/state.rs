//! Everything the page knows, as signals. Each result keeps the text it is about, since its spans fit no other.

use std::sync::Arc;

use leptos::prelude::*;
use warren_core::algorithm::Algorithm;
use warren_core::derivation::{Derivation, RuleSet, Step};
use warren_core::diagram::Diagram;
use warren_core::explain::{Explanation, Fix};
use warren_core::link::{Shared, View};
use warren_core::{Budget, Question, Report, Span};
use warren_web::listing::{Listing, declares};
use warren_web::proof::{Shape, opening_step};
use warren_web::protocol::{Blames, Figure};
use warren_web::walk;

pub type Text = Arc<str>;

#[derive(Clone, Copy)]
pub struct State {
    /// What the editor holds.
    pub text: RwSignal<Text>,
    pub findings: RwSignal<Option<Arc<Findings>>>,
    pub proof: RwSignal<Option<Arc<Proof>>>,
    pub run: RwSignal<Option<Arc<Run>>>,
    pub account: RwSignal<Option<Arc<Account>>>,
    pub completion: RwSignal<Option<Arc<Completion>>>,
    pub picture: RwSignal<Option<Arc<Picture>>>,

    /// What the user chose. It outlasts edits that make it unavailable for a while.
    pub choice: RwSignal<Choice>,
    /// What is shown: the choice where it is available, else a default.
    pub question: Memo<Option<Question>>,
    pub figure: Memo<Option<Figure>>,
    pub rules: Memo<RuleSet>,
    pub view: Memo<View>,
    /// The current step of the derivation, and that of the algorithm.
    pub step: Memo<Option<usize>>,
    pub run_step: Memo<Option<usize>>,

    pub pointer: RwSignal<Option<Pointer>>,
    pub notice: RwSignal<Option<String>>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub question: Option<Question>,
    pub rules: RuleSet,
    pub view: View,
    /// A step of that view.
    pub step: Option<usize>,
    pub lattice: Option<String>,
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

pub struct Findings {
    pub source: Text,
    pub report: Report,
    /// The budget that the exact verdicts had. `None` while some are still to come.
    pub decided_with: Option<Budget>,
    pub listing: Listing,
}

impl Findings {
    pub fn is_complete(&self) -> bool {
        self.decided_with.is_some()
    }
}

#[derive(PartialEq)]
pub struct Proof {
    pub source: Text,
    pub question: Question,
    pub rules: RuleSet,
    pub derivation: Derivation,
    pub blames: Blames,
    pub shape: Shape,
}

pub struct Run {
    pub source: Text,
    pub question: Question,
    /// `None` if the definition is too large to follow.
    pub algorithm: Option<Arc<Algorithm>>,
}

#[derive(PartialEq)]
pub struct Account {
    pub source: Text,
    pub question: Question,
    pub budget: Budget,
    pub explanation: Explanation,
}

/// The fix for an order that is no lattice.
pub struct Completion {
    pub source: Text,
    pub name: String,
    pub fix: Fix,
}

#[derive(PartialEq)]
pub struct Picture {
    pub source: Text,
    pub figure: Figure,
    pub budget: Budget,
    pub diagram: Diagram,
}

impl State {
    pub fn new() -> State {
        let findings = RwSignal::new(None::<Arc<Findings>>);
        let proof = RwSignal::new(None::<Arc<Proof>>);
        let run = RwSignal::new(None::<Arc<Run>>);
        let choice = RwSignal::new(Choice::default());
        let question = Memo::new(move |_| findings.get()?.listing.choose(choice.read().question.as_ref()));
        let figure = Memo::new(move |_| {
            let findings = findings.get()?;
            match choice.get().lattice.filter(|name| declares(&findings.report, name)) {
                Some(name) => Some(Figure::Lattice(name)),
                None => findings.listing.figure(question.get().as_ref(), &findings.report, findings.is_complete()),
            }
        });
        let step = Memo::new(move |_| {
            let (proof, choice) = (proof.get()?, choice.get());
            let is_of_this_proof = choice.question.as_ref() == Some(&proof.question)
                && (choice.view, choice.rules) == (View::Derivation, proof.rules);
            let chosen = choice.step.filter(|&step| is_of_this_proof && step < proof.derivation.steps.len());
            Some(chosen.unwrap_or_else(|| opening_step(&proof.derivation)))
        });
        let run_step = Memo::new(move |_| {
            let (run, choice) = (run.get()?, choice.get());
            let length = walk::length(run.algorithm.as_ref()?);
            let is_of_this_run = choice.question.as_ref() == Some(&run.question) && choice.view == View::Algorithm;
            Some(choice.step.filter(|&step| is_of_this_run && step < length).unwrap_or(0))
        });
        State {
            text: RwSignal::new(Text::default()),
            findings,
            proof,
            run,
            account: RwSignal::new(None),
            completion: RwSignal::new(None),
            picture: RwSignal::new(None),
            choice,
            question,
            figure,
            rules: Memo::new(move |_| choice.read().rules),
            view: Memo::new(move |_| choice.read().view),
            step,
            run_step,
            pointer: RwSignal::new(None),
            notice: RwSignal::new(None),
        }
    }

    /// Starts afresh on another spec.
    pub fn reset(self, text: Text, shared: Shared) {
        self.text.set(text);
        self.findings.set(None);
        self.proof.set(None);
        self.run.set(None);
        self.account.set(None);
        self.completion.set(None);
        self.picture.set(None);
        self.pointer.set(None);
        let Shared { question, rules, view, step, lattice, .. } = shared;
        self.choice.set(Choice { question, rules, view, step, lattice });
    }

    /// The text and the choice, for a link.
    pub fn to_shared(self) -> Shared {
        let mut shared = Shared::new(&*self.text.get_untracked());
        Choice {
            question: shared.question,
            rules: shared.rules,
            view: shared.view,
            step: shared.step,
            lattice: shared.lattice,
        } = self.choice.get_untracked();
        shared.question = shared.question.or(self.question.get_untracked());
        shared
    }

    pub fn select(self, question: Question) {
        self.choice.update(|it| (it.question, it.step, it.lattice) = (Some(question), None, None));
    }

    /// Shows the selected verdict in a view, at a step or else where that view opens.
    pub fn show(self, view: View, rules: RuleSet, step: Option<usize>) {
        let question = self.question.get_untracked();
        self.pointer.set(None);
        self.choice.update(|it| (it.question, it.view, it.rules, it.step) = (question, view, rules, step));
    }

    /// Makes the default verdict the chosen one, so that it stays while the user mends it.
    pub fn hold_selection(self) {
        if self.choice.read_untracked().question.is_none() {
            let shown = self.question.get_untracked();
            self.choice.update(|choice| choice.question = shown);
        }
    }

    /// The current step of the view that is shown, and how many it has.
    pub fn position(self) -> Option<(usize, usize)> {
        Some(match self.view.get() {
            View::Derivation => (self.step.get()?, self.proof.get()?.derivation.steps.len()),
            View::Algorithm => (self.run_step.get()?, walk::length(self.run.get()?.algorithm.as_ref()?)),
        })
    }

    /// The verdict that the view shows, which lags behind the selection until the worker has answered.
    pub fn subject(self) -> Option<Question> {
        Some(match self.view.get() {
            View::Derivation => self.proof.get()?.question.clone(),
            View::Algorithm => self.run.get()?.question.clone(),
        })
    }

    pub fn go_to_step(self, step: usize) {
        let Some(question) = untrack(|| self.subject()) else { return };
        self.pointer.set(None);
        self.choice.update(|choice| (choice.question, choice.step) = (Some(question), Some(step)));
    }

    pub fn point_at(self, pointer: Option<Pointer>) {
        if *self.pointer.read_untracked() != pointer {
            self.pointer.set(pointer);
        }
    }

    /// Reads the step that lights the source and the diagram: the one pointed at, else the current one.
    pub fn with_lit_step<T>(self, read: impl FnOnce(&Proof, &Step) -> T) -> Option<T> {
        let proof = self.proof.get().filter(|_| self.view.get() == View::Derivation)?;
        let index = if let Some(Pointer::Step(index)) = self.pointer.get() { index } else { self.step.get()? };
        proof.derivation.steps.get(index).map(|step| read(&proof, step))
    }

    /// The stretches to light, and the text that they are of.
    pub fn lit_source(self) -> Option<(Text, Vec<Span>)> {
        match (self.pointer.get(), self.view.get()) {
            (Some(Pointer::Term(source, span)), _) => Some((source, vec![span])),
            (_, View::Derivation) => self.with_lit_step(|proof, step| (proof.source.clone(), vec![step.span])),
            (pointer, View::Algorithm) => {
                let run = self.run.get()?;
                let step = if let Some(Pointer::Step(step)) = pointer { step } else { self.run_step.get()? };
                Some((run.source.clone(), walk::sources(run.algorithm.as_ref()?, step)))
            }
        }
    }

    /// Whether an error has knocked out the selected definition, so that what is shown of it is from before.
    pub fn selection_is_outdated(self) -> bool {
        let (Some(findings), Some(question)) = (self.findings.get(), self.question.get()) else { return false };
        findings.listing.find(&question).is_some_and(|(entry, _)| entry.outdated)
    }
}
