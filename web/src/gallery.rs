//! The example specs. They are compiled in, so opening one cannot fail.

use warren_core::link::Shared;

/// A spec from `public/examples`, a bundled analysis, or a program from `public/lazy`.
pub struct Example {
    /// Its file's name, and its name in links, which must not change.
    pub slug: &'static str,
    /// Its name in the gallery.
    pub title: &'static str,
    /// What it shows.
    pub blurb: &'static str,
    /// Its text.
    pub source: &'static str,
    /// The text of its program.
    pub program: Option<&'static str>,
    /// The text of its lazy program.
    pub lazy: Option<&'static str>,
    /// The run that it opens on, in the words of a lesson's `run` section.
    pub run: Option<&'static str>,
}

/// The gallery's headings.
pub const GROUPS: [&str; 4] =
    ["Checking functions", "Fixed points and connections", "Analyses of programs", "Lazy programs"];

impl Example {
    /// The heading that it goes under.
    pub fn group(&self) -> &'static str {
        GROUPS[if self.lazy.is_some() {
            3
        } else if self.program.is_some() {
            2
        } else {
            usize::from(self.run.is_some())
        }]
    }

    /// It, as it opens.
    pub fn opening(&self) -> Shared {
        let mut shared = Shared::new(self.source);
        shared.program = self.program.map(str::to_owned);
        shared.lazy = self.lazy.map(str::to_owned);
        shared.run = self.run.and_then(|words| words.parse().ok());
        shared
    }
}

macro_rules! program {
    ($name:literal) => {
        include_str!(concat!("../../public/programs/", $name, ".while"))
    };
}

/// After the blurb may come `run: "solve loop"`, and then `program: "name"` for a file of `public/programs`.
macro_rules! example {
    ($slug:literal, $title:literal, $blurb:literal $(, run: $run:literal)? $(, program: $program:literal)?) => {
        Example {
            slug: $slug,
            title: $title,
            blurb: $blurb,
            source: include_str!(concat!("../../public/examples/", $slug, ".lat")),
            program: [$(Some(program!($program)),)? None][0],
            lazy: None,
            run: [$(Some($run),)? None][0],
        }
    };
}

/// A bundled analysis, on the program of the same name.
macro_rules! analysis {
    ($slug:literal, $file:literal, $item:literal, $title:literal, $blurb:literal) => {
        Example {
            slug: $slug,
            title: $title,
            blurb: $blurb,
            source: include_str!(concat!("../../core/analyses/", $file, ".lat")),
            program: Some(program!($file)),
            lazy: None,
            run: Some(concat!("analyse ", $item)),
        }
    };
}

/// A lazy program. After the blurb come the settings of its analysis.
macro_rules! lazy {
    ($file:literal, $title:literal, $blurb:literal $(, $setting:literal)*) => {
        Example {
            slug: concat!("lazy-", $file),
            title: $title,
            blurb: $blurb,
            source: "",
            program: None,
            lazy: Some(include_str!(concat!("../../public/lazy/", $file, ".lazy"))),
            run: Some(concat!("strictness program" $(, " ", $setting)*)),
        }
    };
}

/// Every example. The page opens on the first.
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
    analysis!(
        "live-variables",
        "live-variables",
        "live_variables",
        "Live variables",
        "Which variables may be read later."
    ),
    analysis!(
        "reaching-definitions",
        "reaching-definitions",
        "reaching_definitions",
        "Reaching definitions",
        "Which assignments may have given each value."
    ),
    analysis!(
        "available-expressions",
        "available-expressions",
        "available_expressions",
        "Available expressions",
        "What every path has computed already."
    ),
    analysis!(
        "very-busy-expressions",
        "very-busy-expressions",
        "very_busy_expressions",
        "Very busy expressions",
        "What every path is going to compute."
    ),
    analysis!(
        "constant-propagation",
        "constant-propagation",
        "constant_propagation",
        "Constant propagation",
        "Here the join over all paths knows more."
    ),
    analysis!("signs-analysis", "signs", "signs", "Signs of variables", "Negative, zero or positive, through a loop."),
    analysis!(
        "sign-sets",
        "sign-sets",
        "sign_sets",
        "Sets of signs",
        "Signs that learn from tests, and prove assertions."
    ),
    analysis!("parity", "parity", "parity", "Parity", "Even or odd, through a loop."),
    analysis!("intervals", "intervals", "intervals", "Intervals", "Bounds, by widening and narrowing."),
    lazy!("first-order", "Strictness", "Which arguments are sure to be needed, by three methods."),
    lazy!("higher-order", "Functions as arguments", "Strictness and constancy through a function parameter."),
    lazy!("lists", "Lazy lists", "The spine, the elements, or only the heads.", "interpretation=lists"),
    lazy!("fold", "Bounds for fold", "A lattice too large to solve exactly.", "interpretation=lists"),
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
        let mut listed: Vec<_> = EXAMPLES.iter().map(|example| example.lazy.unwrap_or(example.source)).collect();
        on_disk.extend(warren_core::analysis::BUNDLED.iter().map(|&(_, text)| text.to_owned()));
        on_disk.sort();
        listed.sort();
        assert_eq!(listed, on_disk);
    }

    #[test]
    fn every_example_and_lesson_opens_on_a_run_that_there_is() {
        assert!(EXAMPLES.iter().all(|it| it.run.is_some() == it.opening().run.is_some()));
        let lessons = crate::lessons::LESSONS.iter().map(|it| crate::lessons::opening(it.source));
        for Shared { spec, program, lazy, run, .. } in EXAMPLES.iter().map(Example::opening).chain(lessons) {
            let spec = Spec::with_program(&spec, program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM));
            assert_eq!(spec.program_diagnostics(), []);
            let lazy = lazy.map(|it| warren_core::lazy::Lazy::new(&it).unwrap());
            let outcome = run.map(|it| lazy.map_or_else(|| spec.run(&it), |lazy| lazy.run(&it)));
            assert_eq!(outcome.and_then(Result::err), None);
        }
    }

    #[test]
    fn only_the_broken_order_has_errors() {
        let broken = EXAMPLES.iter().filter(|example| Spec::new(example.source).rule_report().has_errors());
        assert_eq!(broken.map(|example| example.title).collect::<Vec<_>>(), ["Not a lattice"]);
    }
}
