//! Errors and warnings about a spec.

use serde::{Deserialize, Serialize};

use crate::Span;
use crate::arrange::Arrange;
use crate::source::Lines;

/// Something wrong with a spec, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the spec is still well formed.
    pub severity: Severity,
    /// What is wrong. Code stands in backticks.
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// The text at fault.
    pub span: Span,
}

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// The item cannot be checked.
    Error,
    /// The item is checked, but is probably not what was meant.
    Warning,
}

impl Diagnostic {
    /// An error about input as a whole, such as a file that cannot be read.
    pub fn about_input(message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Span::default(), message, hint)
    }

    #[doc(hidden)]
    pub fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, message: message.into(), hint: hint.into(), line: 1, column: 1, span }
    }

    #[doc(hidden)]
    pub fn duplicate(span: Span, kind: &str, name: &str) -> Diagnostic {
        Diagnostic::error(span, format!("there is already {kind} named `{name}`"), "rename one of them")
    }

    /// An item is left out for the sake of another, which has its own error.
    #[doc(hidden)]
    pub fn skipped(span: Span, name: &str, broken: &str) -> Diagnostic {
        let subject = if name.is_empty() { "this".to_owned() } else { format!("`{name}`") };
        Diagnostic::warning(
            span,
            format!("{subject} is not checked, because it needs `{broken}`"),
            format!("mend `{broken}` first"),
        )
    }

    #[doc(hidden)]
    pub fn warning(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message, hint) }
    }
}

/// Sorts diagnostics into reading order, keeps the first `MAX_DIAGNOSTICS` and fills in lines and columns.
pub fn locate(text: &str, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    const MAX_DIAGNOSTICS: usize = 200;
    if found.len() > MAX_DIAGNOSTICS {
        // Errors first, so that warnings cannot crowd them out.
        found.arrange_by_key(|it| (it.severity == Severity::Warning, it.span.start));
        let first_dropped = &found[MAX_DIAGNOSTICS];
        let more = Diagnostic {
            message: format!("{} more problems are not shown", found.len() - MAX_DIAGNOSTICS),
            hint: "mend the ones shown and check again".to_owned(),
            ..first_dropped.clone()
        };
        found.truncate(MAX_DIAGNOSTICS);
        found.push(more);
    }
    found.arrange_by_key(|it| it.span.start);
    found.dedup();
    if !found.is_empty() {
        let lines = Lines::new(text);
        for it in &mut found {
            (it.line, it.column) = (lines.line(it.span.start), lines.column(it.span.start));
        }
    }
    found
}

/// "did you mean …?" for the candidate spelt most like `name`, or else `otherwise`.
pub fn suggest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>, otherwise: &str) -> String {
    // Bounded, since a spec may have thousands of both names and misspellings.
    const MAX_CANDIDATES: usize = 2000;
    if name.contains(|c| ('\u{fb00}'..='\u{fb06}').contains(&c)) {
        return "it has a ligature such as `ﬁ`, as text from a PDF does: type the letters apart".to_owned();
    }
    let near = candidates.into_iter().take(MAX_CANDIDATES).filter_map(|it| Some((slips(name, it)?, it)));
    near.min().map_or_else(|| otherwise.to_owned(), |(_, best)| format!("did you mean `{best}`?"))
}

pub fn is_near(name: &str, candidate: &str) -> bool {
    slips(name, candidate).is_some()
}

/// The edit distance from `candidate` to `name`, ignoring case, if it is small enough for a typing error.
fn slips(name: &str, candidate: &str) -> Option<usize> {
    const MAX_LENGTH: usize = 64;
    let length = name.chars().count();
    let allowed = (length / 3).max(usize::from(length > 1));
    if name == candidate || length > MAX_LENGTH || candidate.chars().count().abs_diff(length) > allowed {
        return None;
    }
    Some(strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase())).filter(|&distance| distance <= allowed)
}

/// "1 value", "2 values".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "`a`, `b` and `c`", cut short if there are many.
pub fn list<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    const MAX_LISTED: usize = 8;
    let mut quoted: Vec<String> = names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect();
    if quoted.len() > MAX_LISTED {
        let more = quoted.len() - (MAX_LISTED - 1);
        quoted.truncate(MAX_LISTED - 1);
        quoted.push(format!("{more} more"));
    }
    and_list(quoted)
}

/// "a, b and c".
pub fn and_list(parts: Vec<String>) -> String {
    match parts.split_last() {
        None => "nothing".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}
