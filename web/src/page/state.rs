//! Everything the page knows, as signals. Each result keeps the text it is about, since its spans fit no other.

use std::sync::Arc;

use leptos::prelude::*;
use warren_core::derivation::{Derivation, Step};
use warren_core::diagram::Diagram;
use warren_core::link::Shared;
use warren_core::{Question, Report};
use warren_web::listing::{Listing, declares};
use warren_web::proof::{Shape, opening_step};
use warren_web::protocol::Figure;

pub type Text = Arc<str>;

#[derive(Clone, Copy)]
pub struct State {
    /// What the editor holds.
    pub text: RwSignal<Text>,
    pub findings: RwSignal<Option<Arc<Findings>>>,
    pub proof: RwSignal<Option<Arc<Proof>>>,
    pub picture: RwSignal<Option<Arc<Picture>>>,

    /// What the user chose. It outlasts edits that make it unavailable for a while.
    pub choice: RwSignal<Choice>,
    /// What is shown: the choice where it is available, else a default.
    pub question: Memo<Option<Question>>,
    pub figure: Memo<Option<Figure>>,
    pub step: Memo<Option<usize>>,

    pub pointer: RwSignal<Option<Pointer>>,
    pub notice: RwSignal<Option<String>>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub question: Option<Question>,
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
}

pub struct Findings {
    pub source: Text,
    pub report: Report,
    /// Whether evaluation has run, and not only the rules.
    pub complete: bool,
    pub listing: Listing,
}

#[derive(PartialEq)]
pub struct Proof {
    pub source: Text,
    pub question: Question,
    pub derivation: Derivation,
    pub shape: Shape,
}

#[derive(PartialEq)]
pub struct Picture {
    pub source: Text,
    pub figure: Figure,
    pub diagram: Diagram,
}

impl State {
    pub fn new() -> State {
        let findings = RwSignal::new(None::<Arc<Findings>>);
        let proof = RwSignal::new(None::<Arc<Proof>>);
        let choice = RwSignal::new(Choice::default());
        let question = Memo::new(move |_| findings.get()?.listing.choose(choice.read().question.as_ref()));
        let figure = Memo::new(move |_| {
            let findings = findings.get()?;
            match choice.get().lattice.filter(|name| declares(&findings.report, name)) {
                Some(name) => Some(Figure::Lattice(name)),
                None => findings.listing.figure(question.get().as_ref(), &findings.report, findings.complete),
            }
        });
        let step = Memo::new(move |_| {
            let (proof, choice) = (proof.get()?, choice.get());
            let is_of_this_proof = choice.question.as_ref() == Some(&proof.question);
            let chosen = choice.step.filter(|&step| is_of_this_proof && step < proof.derivation.steps.len());
            Some(chosen.unwrap_or_else(|| opening_step(&proof.derivation)))
        });
        State {
            text: RwSignal::new(Text::default()),
            findings,
            proof,
            picture: RwSignal::new(None),
            choice,
            question,
            figure,
            step,
            pointer: RwSignal::new(None),
            notice: RwSignal::new(None),
        }
    }

    /// Starts afresh on another spec.
    pub fn reset(self, text: Text, shared: Shared) {
        self.text.set(text);
        self.findings.set(None);
        self.proof.set(None);
        self.picture.set(None);
        self.pointer.set(None);
        self.choice.set(Choice { question: shared.question, step: shared.step, lattice: shared.lattice });
    }

    /// The text and the choice, for a link.
    pub fn to_shared(self) -> Shared {
        let mut shared = Shared::new(&*self.text.get_untracked());
        Choice { question: shared.question, step: shared.step, lattice: shared.lattice } = self.choice.get_untracked();
        shared.question = shared.question.or(self.question.get_untracked());
        shared
    }

    pub fn select(self, question: Question) {
        self.choice.set(Choice { question: Some(question), ..Choice::default() });
    }

    /// Makes the default verdict the chosen one, so that it stays while the user mends it.
    pub fn hold_selection(self) {
        if self.choice.read_untracked().question.is_none() {
            let shown = self.question.get_untracked();
            self.choice.update(|choice| choice.question = shown);
        }
    }

    pub fn go_to_step(self, step: usize) {
        let Some(proof) = self.proof.get_untracked().filter(|it| step < it.derivation.steps.len()) else { return };
        self.pointer.set(None);
        self.choice.update(|choice| (choice.question, choice.step) = (Some(proof.question.clone()), Some(step)));
    }

    pub fn point_at(self, pointer: Option<Pointer>) {
        if *self.pointer.read_untracked() != pointer {
            self.pointer.set(pointer);
        }
    }

    /// Reads the step that lights the source and the diagram: the one pointed at, else the current one.
    pub fn with_lit_step<T>(self, read: impl FnOnce(&Proof, &Step) -> T) -> Option<T> {
        let proof = self.proof.get()?;
        let index = if let Some(Pointer::Step(index)) = self.pointer.get() { index } else { self.step.get()? };
        proof.derivation.steps.get(index).map(|step| read(&proof, step))
    }

    /// Whether an error has knocked out the selected definition, so that what is shown of it is from before.
    pub fn selection_is_outdated(self) -> bool {
        let (Some(findings), Some(question)) = (self.findings.get(), self.question.get()) else { return false };
        findings.listing.find(&question).is_some_and(|(entry, _)| entry.outdated)
    }
}
