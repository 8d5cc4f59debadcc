//! The examples. They are compiled in, so opening one cannot fail.

use warren_core::link::Shared;

use crate::languages::{LANGUAGES, Language};

/// A spec, a program, or both.
pub struct Example {
    /// Its file's name, and its name in links, which must not change.
    pub slug: &'static str,
    /// Its name in the gallery.
    pub title: &'static str,
    /// What it shows.
    pub blurb: &'static str,
    /// The text of its spec.
    pub source: &'static str,
    /// The language and the text of its program.
    pub program: Option<(&'static Language, &'static str)>,
    /// The run that it opens on, in the words of a lesson's `run` section.
    pub run: Option<&'static str>,
}

const SPEC_HEADINGS: [&str; 2] = ["Checking functions", "Fixed points and connections"];

/// The gallery's headings.
pub fn headings() -> impl Iterator<Item = &'static str> {
    SPEC_HEADINGS.into_iter().chain(LANGUAGES.iter().map(|it| it.heading))
}

/// The specs, and then the examples of each language.
pub fn examples() -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().chain(LANGUAGES.iter().flat_map(|it| it.examples))
}

impl Example {
    /// The heading that it goes under.
    pub fn heading(&self) -> &'static str {
        self.program.map_or(SPEC_HEADINGS[usize::from(self.run.is_some())], |(language, _)| language.heading)
    }

    /// It, with another text for its program.
    pub fn on(&self, program: &str) -> Shared {
        let mut shared = self.opening();
        self.program.inspect(|(language, _)| (language.set_in_link)(&mut shared, Some(program.to_owned())));
        shared
    }

    /// It, as it opens.
    pub fn opening(&self) -> Shared {
        let mut shared = self.program.map(|(language, text)| language.document(text)).unwrap_or_default();
        shared.spec = self.source.to_owned();
        shared.run = self.run.and_then(|words| words.parse().ok());
        shared
    }
}

/// A spec of `public/examples`. After the blurb may come `run: "solve loop"`.
macro_rules! example {
    ($slug:literal, $title:literal, $blurb:literal $(, run: $run:literal)?) => {
        Example {
            slug: $slug,
            title: $title,
            blurb: $blurb,
            source: include_str!(concat!("../../public/examples/", $slug, ".lat")),
            program: None,
            run: [$(Some($run),)? None][0],
        }
    };
}

/// The examples that are a spec alone. The page opens on the first.
pub const EXAMPLES: &[Example] = &[
    example!("first-steps", "First steps", "One function that is monotone, and one that is not."),
    example!("signs", "Signs", "Arithmetic by tables, and a state that maps variables to signs."),
    example!("sets", "Sets", "Transfer functions for live variables."),
    example!("papers-monotonicity", "Murawski and Yi", "The examples of the paper on monotonicity."),
    example!("papers-extensionality", "Yi and Eo", "The examples of the paper on extensionality."),
    example!("repairs", "Repaired rules", "Three functions that the rules as printed wrongly accept."),
    example!("own-rules", "Warren's own rules", "True properties that the papers miss, and a rule for each."),
    example!("large-lattices", "Large lattices", "Too many inputs to try: a SAT solver refutes one, proves one."),
    example!("higher-order", "Higher order", "Functions as arguments, recursion, and calls that never return."),
    example!("field-faults", "Faults from the field", "Small models of bugs reported against real analysers."),
    example!("iteration", "Iteration", "Chains that reach the least fixed point, miss it, or cycle.", run: "iterate reach"),
    example!("systems", "Systems of equations", "Five worklist strategies, and a system that never settles.", run: "solve reaching"),
    example!("widening", "Widening", "A loop counter on intervals, widened and then narrowed.", run: "iterate count"),
    example!("galois", "Galois connections", "Sets of numbers, signs, and the best product.", run: "galois signs"),
    example!("functions", "Lattices of functions", "Recursion as a least fixed point among tables.", run: "iterate unfold"),
    example!("frontiers", "Frontiers", "Finding a monotone function from a few of its values.", run: "frontier needs"),
    example!("no-lattice", "Not a lattice", "An order in which two elements have no least upper bound."),
];

#[cfg(test)]
mod tests {
    use std::fs;

    use warren_core::Spec;

    use super::*;

    #[test]
    fn every_file_is_in_the_gallery() {
        let files = ["../public/examples", "../public/lazy"].into_iter().flat_map(|it| fs::read_dir(it).unwrap());
        let mut on_disk: Vec<_> = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
        let mut listed: Vec<_> = examples()
            .map(|it| it.program.filter(|_| it.source.is_empty()).map_or(it.source, |(_, text)| text))
            .collect();
        on_disk.extend(warren_core::analysis::BUNDLED.iter().map(|&(_, text)| text.to_owned()));
        on_disk.sort();
        listed.sort();
        assert_eq!(listed, on_disk);
    }

    #[test]
    fn every_example_and_lesson_opens_on_a_run_that_there_is() {
        assert!(examples().all(|it| it.run.is_some() == it.opening().run.is_some()));
        let lessons = crate::lessons::LESSONS.iter().map(|it| crate::lessons::opening(it.source));
        for Shared { spec, program, lazy, run, .. } in examples().map(Example::opening).chain(lessons) {
            let spec = Spec::with_program(&spec, program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM));
            assert_eq!(spec.program_diagnostics(), []);
            let lazy = lazy.map(|it| warren_core::lazy::Lazy::new(&it).unwrap());
            let outcome = run.map(|it| lazy.map_or_else(|| spec.run(&it), |lazy| lazy.run(&it)));
            assert_eq!(outcome.and_then(Result::err), None);
        }
    }

    #[test]
    fn only_the_broken_order_has_errors() {
        let broken = examples().filter(|example| Spec::new(example.source).rule_report().has_errors());
        assert_eq!(broken.map(|example| example.title).collect::<Vec<_>>(), ["Not a lattice"]);
    }
}
