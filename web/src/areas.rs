//! What Warren covers, as the start screen lists it, and the template that each area starts from.

use warren_core::link::Shared;

use crate::languages::{WHILE, lazy};

/// One thing that a reader may have come for.
pub struct Area {
    /// Its name in a link such as `#new=programs`, which must not change.
    pub slug: &'static str,
    /// Its name on the start screen.
    pub title: &'static str,
    /// What can be found out there.
    pub blurb: &'static str,
    /// The name of an example.
    pub example: &'static str,
    /// A small document to start from.
    pub template: fn() -> Shared,
}

/// In the order of the lessons.
pub static AREAS: [Area; 4] = [
    Area {
        slug: "functions",
        title: "Functions",
        blurb: "Is it monotone, and why?",
        example: "signs",
        template: || Shared::new(include_str!("../../public/templates/functions.lat")),
    },
    Area {
        slug: "programs",
        title: "Programs",
        blurb: "Data flow, from live variables to intervals.",
        example: "intervals",
        template: || WHILE.examples[0].on(include_str!("../../public/templates/program.while")),
    },
    Area {
        slug: "fixed-points",
        title: "Fixed points and connections",
        blurb: "Equations, widening, Galois connections.",
        example: "widening",
        template: || Shared::new(include_str!("../../public/templates/fixed-points.lat")),
    },
    Area {
        slug: "functional-programs",
        title: "Functional programs",
        blurb: "Which arguments are sure to be needed?",
        example: "lazy-first-order",
        template: || lazy::LANGUAGE.document(lazy::LANGUAGE.sample),
    },
];

#[cfg(test)]
mod tests {
    use warren_core::Spec;

    use super::*;
    use crate::links::from_fragment;

    #[test]
    fn each_area_has_an_example_and_a_template_with_no_problem() {
        for area in &AREAS {
            assert!(from_fragment(&format!("example={}", area.example)).is_ok(), "{}", area.title);
            let Shared { spec, program, .. } = from_fragment(&format!("new={}", area.slug)).unwrap();
            let spec = Spec::with_program(&spec, program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM));
            assert_eq!([spec.diagnostics(), spec.program_diagnostics()], [[], []], "{}", area.title);
            assert!(spec.program_warnings().is_empty());
        }
    }
}
