//! A warning about a program, with its fixes.

use serde::{Deserialize, Serialize};
use warren_spec::explain::{Edit, Fix};
use warren_text::Diagnostic;
use warren_view::make;
use warren_while::Problem;

/// A place where a program can be read in two ways.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// How it is read. Its place is within the program.
    pub diagnostic: Diagnostic,
    /// Edits to the program, each of which leaves one reading. There may be none.
    pub fixes: Vec<Fix>,
}

impl Warning {
    pub(super) fn of(Problem { diagnostic, fixes }: Problem) -> Warning {
        let fix = |(title, edits): (String, Vec<_>)| {
            let edits = edits.into_iter().map(|(span, text)| make!(Edit { span, text })).collect();
            make!(Fix { title, edits })
        };
        Warning { diagnostic, fixes: fixes.into_iter().map(fix).collect() }
    }
}
