//! The languages of the programs that a document can hold beside its spec.
//!
//! Each has a module with a `LANGUAGE` for the page and an `ANALYSER` for the worker. They are two values so that the
//! page links no analysis, and the worker no examples.

use std::fmt;

use warren_core::editor::Class;
use warren_core::link::Shared;
use warren_core::run::{Kind, Offer, Request, Run};
use warren_core::{Diagnostic, Span};

use crate::gallery::Example;

pub mod lazy;
pub mod while_;

macro_rules! languages {
    ($($module:ident),*) => {
        /// Every language, in the order of the gallery and of stored work.
        pub static LANGUAGES: &[&Language] = &[$(&$module::LANGUAGE),*];
        /// The analyser of each.
        pub static ANALYSERS: &[Option<Analyser>] = &[$($module::ANALYSER),*];
    };
}

languages![while_, lazy];

/// The language that a spec's own analyses run on.
pub static WHILE: &Language = &while_::LANGUAGE;

/// What the page needs to know of a language.
pub struct Language {
    /// Its text's name in storage and in requests, which must not change.
    pub key: &'static str,
    /// The pane's heading, and its editor's name.
    pub title: &'static str,
    /// How its files' names end. The first is for saving.
    pub endings: &'static [&'static str],
    /// The program that stands until there is another.
    pub sample: &'static str,
    /// What an empty editor suggests.
    pub placeholder: &'static str,
    /// What an error in the program means for the rest of the page.
    pub while_broken: &'static str,
    /// Its colouring.
    pub highlight: fn(&str) -> Vec<(Span, Class)>,
    /// The kinds of run that it offers.
    pub runs: &'static [Kind],
    /// The settings that carry over from one of those runs to another.
    pub kept_settings: &'static [&'static str],
    /// If a program can be a document with no spec, the run that it opens on, as in `strictness program`.
    pub run_alone: Option<&'static str>,
    /// Reads its text in a link.
    pub of_link: fn(&Shared) -> Option<&str>,
    /// Sets its text in a link.
    pub set_in_link: fn(&mut Shared, Option<String>),
    /// The gallery's heading for its examples.
    pub heading: &'static str,
    /// Its examples.
    pub examples: &'static [Example],
}

/// How the worker reads and runs a program that needs no spec.
pub struct Analyser {
    /// As in its [`Language`].
    pub key: &'static str,
    /// As in its [`Language`].
    pub runs: &'static [Kind],
    /// What a program offers to run, and its errors.
    pub check: fn(&str) -> (Vec<Offer>, Vec<Diagnostic>),
    /// Runs one of those offers.
    pub run: fn(&str, &Request) -> Result<Run, Diagnostic>,
}

impl Language {
    /// The language that offers a run, unless that is the spec.
    pub fn of_run(run: &Request) -> Option<&'static Language> {
        LANGUAGES.iter().copied().find(|it| it.runs.contains(&run.kind))
    }

    /// The language of a file, unless it is taken for a spec.
    pub fn of_file(name: &str) -> Option<&'static Language> {
        LANGUAGES.iter().copied().find(|it| it.endings.iter().any(|ending| name.ends_with(ending)))
    }

    /// `next`, with the settings that carry over to it from the run that is shown.
    pub fn carry_over(&self, shown: Option<Request>, next: Request) -> Request {
        let settings = shown.filter(|it| self.runs.contains(&it.kind)).into_iter().flat_map(|it| it.settings);
        let kept = settings.filter(|(key, _)| self.kept_settings.contains(&key.as_str()));
        kept.fold(next, |request, (key, value)| request.with(key, value))
    }

    /// Whether its programs are analysed without a spec.
    pub fn stands_alone(&self) -> bool {
        self.run_alone.is_some()
    }

    /// A document that is this program alone.
    pub fn document(&self, text: &str) -> Shared {
        let mut shared = Shared::default();
        (self.set_in_link)(&mut shared, Some(text.to_owned()));
        shared
    }

    /// The name that a program is saved under, unless it came from a file.
    pub fn file_name(&self) -> String {
        format!("program{}", self.endings[0])
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.key == other.key
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.key)
    }
}
