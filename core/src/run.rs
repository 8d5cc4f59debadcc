//! Runs: iterations, solutions, analyses and connections, as steps that the page and the command line both show.

pub use warren_view::run::{
    Annotation, Assertion, Bar, Cell, Check, Control, Drawing, Ending, Exhibit, Format, Kind, Light, Offer, Part, Plot,
    ProofTree, Request, Row, Run, Step, Table, Tone,
};
