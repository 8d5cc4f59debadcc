//! The languages that the program pane can hold.

use warren_core::editor::{Class, highlight_lazy, highlight_while};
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
    /// Whether its text is a link's `lazy`, and not its `program`.
    pub is_lazy: bool,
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
    is_lazy: false,
    highlight: highlight_while,
};

/// The language of strictness analysis.
pub const LAZY: ProgramLanguage = ProgramLanguage {
    title: "Lazy program",
    ending: ".lazy",
    sample: "-- One equation for each function.\nf x y = if x == 0 then y else f (x - 1) y\n",
    placeholder: "f x y = if x == 0 then y else 0",
    while_broken: "It is analysed again once it is mended.",
    is_lazy: true,
    highlight: highlight_lazy,
};
