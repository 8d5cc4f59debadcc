//! The languages that the program pane can hold.

use warren_core::editor::{Class, highlight_while};
use warren_core::{Span, Spec};

/// What the pane needs to know of a language.
pub struct ProgramLanguage {
    /// The pane's heading, and its editor's name.
    pub title: &'static str,
    /// How its files' names end.
    pub ending: &'static str,
    /// The program that stands until there is another.
    pub sample: &'static str,
    /// What an empty editor suggests.
    pub placeholder: &'static str,
    /// What an error in the program means for the rest of the page.
    pub while_broken: &'static str,
    /// Its colouring.
    pub highlight: fn(&str) -> Vec<(Span, Class)>,
}

/// The language that analyses run on.
pub const WHILE: ProgramLanguage = ProgramLanguage {
    title: "Program",
    ending: ".while",
    sample: Spec::SAMPLE_PROGRAM,
    placeholder: "x := 1; while x < 9 do x := x + 1",
    while_broken: "Until it is mended, the verdicts are for a sample program.",
    highlight: highlight_while,
};
