//! Variables that a reader may take for something else.

use rustc_hash::FxHashMap;

use super::{Problem, Problems, Source, Token};

/// Pascal does not tell `Sum` from `sum`.
pub(super) fn check_case(source: &Source<'_>, problems: &mut Problems) {
    if !matches!(&source.tokens[..], [header, name, ..] if header.is(&["program"]) && name.is_name()) {
        return;
    }
    let names = || source.tokens[2..].iter().filter(|it| it.is_name() && !it.may_be_keyword());
    let mut first: FxHashMap<String, &str> = FxHashMap::default();
    let other = names().find_map(|it| {
        Some((it, *first.entry(it.text.to_ascii_lowercase()).or_insert(it.text)))
            .filter(|(it, first)| it.text != *first)
    });
    if let Some((other, first)) = other {
        let message = format!("`{}` and `{first}` are read as two variables, but in Pascal they are one", other.text);
        let edits = names().filter(|it| it.text == other.text).map(|it| (it.span, first.to_owned())).collect();
        let problem = Problem::warning(other.span, message, "spell them alike, or rename one");
        problems.warn(problem.with_fix(format!("Write `{first}` for `{}`", other.text), edits));
    }
}

/// Of a variable such as `input`, given its uses.
pub(super) fn never_assigned(uses: &[&Token<'_>]) -> Problem {
    let Token { text: name, spelling, span, .. } = *uses[0];
    let (meant, hint) = match spelling {
        "true" => ("1", "for the truth value, write `true` or `1`"),
        "false" => ("0", "for the truth value, write `false` or `0`"),
        "not" => ("not", "for the negation, write `not`"),
        _ => ("?", "for a new unknown value at each use, write `?`"),
    };
    let message = format!("`{name}` is never assigned, so it is read as a variable that has one value throughout");
    let edits = uses.iter().map(|it| (it.span, meant.to_owned())).collect();
    Problem::warning(span, message, hint).with_fix(format!("Write `{meant}` for `{name}`"), edits)
}
