//! Comments that a reader may take for code: `y--1`, `a // 2`, `#if`, and assertions in annotations.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};
use warren_text::source::shorten;
use warren_text::{Diagnostic, Span};

use super::expressions::{integer, is_octal};
use super::scanner::Comment;
use super::{Problem, Problems, Source, Token, TokenKind, scan};

/// Only so much of a comment is looked at.
const MAX_LETTERS: usize = 80;

pub(super) fn check(source: &Source<'_>, problems: &mut Problems) {
    if source.comments.is_empty() {
        return;
    }
    let variables = source.tokens.iter().filter(|it| it.is_name() && !it.may_be_keyword()).map(|it| it.text).collect();
    let has_endif = source.comments.iter().any(|it| directive(source, it) == Some("endif"));
    for comment in &source.comments {
        let text = &source.text[comment.span.range()];
        if text.starts_with("/*") && (text.len() < 4 || !text.ends_with("*/")) {
            problems.error(Diagnostic::error(
                marker(comment),
                "this `/*` is never closed",
                "end the comment with `*/`",
            ));
        } else if problems.wants_warnings() {
            let found = as_code(source, comment, &variables).or_else(|| as_annotation(comment, text, has_endif));
            found.into_iter().for_each(|it| problems.warn(it));
        }
    }
}

/// What each `#define` without parameters names: an integer, or something else.
pub(super) fn macros<'s>(source: &Source<'s>) -> FxHashMap<&'s str, Option<BigInt>> {
    let definition = |comment: &Comment| {
        let line =
            directive(source, comment)?.strip_prefix("define").filter(|it| it.starts_with(char::is_whitespace))?;
        let (name, body) = line.trim_start().split_once(char::is_whitespace)?;
        let tokens = scan(body).tokens;
        let decimal = |it: &Token<'_>| integer(it.text).filter(|value| !is_octal(it.text, value));
        let value = match tokens.iter().filter(|it| !it.is(&["(", ")"])).collect::<Vec<_>>()[..] {
            [only] => decimal(only),
            [sign, digits] if sign.spelling == "-" => decimal(digits).map(|it| -it),
            _ => None,
        };
        Some((name, value))
    };
    let mut all = FxHashMap::default();
    for (name, value) in source.comments.iter().filter_map(definition) {
        // Which of two definitions holds where is the preprocessor's business.
        all.entry(name).and_modify(|it| *it = None).or_insert(value);
    }
    for (name, value) in [("INT_MAX", i32::MAX), ("INT_MIN", i32::MIN)].into_iter().filter(|_| source.is_c_like) {
        if !source.tokens.windows(2).any(|it| it[0].text == name && it[1].is(&["="])) {
            all.entry(name).or_insert(Some(value.into()));
        }
    }
    all
}

/// What follows the `#` of a comment that has its line to itself.
fn directive<'s>(source: &Source<'s>, comment: &Comment) -> Option<&'s str> {
    source.text[comment.span.range()].strip_prefix('#').filter(|_| comment.starts_line).map(str::trim)
}

/// The two characters that open a comment.
fn marker(comment: &Comment) -> Span {
    Span { end: comment.span.start + 2, ..comment.span }
}

/// A comment that would make sense as the rest of its line, or as a decrement.
fn as_code(source: &Source<'_>, comment: &Comment, variables: &FxHashSet<&str>) -> Option<Problem> {
    let text = &source.text[comment.span.range()];
    let body = text.strip_prefix("--").or_else(|| text.strip_prefix("//"))?;
    let start: String = body.chars().take(MAX_LETTERS).collect();
    let tokens = scan(&start).tokens;
    let last = source.tokens[..comment.after].last().filter(|_| !comment.starts_line);
    let operand = last.filter(|it| it.ends_operand() && !it.may_be_keyword());
    let is_value = |it: &Token<'_>| {
        it.kind == TokenKind::Numeral || variables.contains(it.text) || it.is_name() && it.text.len() == 1
    };
    // Prose has two words in a row.
    let is_code = |value: &[Token<'_>]| match value {
        [value, rest @ ..] if is_value(value) => {
            rest.first().is_none_or(|it| it.kind == TokenKind::Symbol || it.is(&["then", "do", "else", "od", "fi"]))
        }
        _ => false,
    };
    let value = &tokens[tokens.iter().take_while(|it| it.is(&["(", "-"])).count()..];
    let shown = shorten(text.trim_end(), 30);
    let warning = |hint: &str| Problem::warning(comment.span, format!("`{shown}` is read as a comment"), hint);
    let rewritten = |text: &str| vec![(marker(comment), text.to_owned())];
    if text.starts_with("//") {
        let is_arithmetic = |it: &Token<'_>| is_value(it) || it.is(&["+", "-", "*", "/", "%", "(", ")", ";"]);
        // In C a statement ends with `;`, so a comment after `if (x)` is no division.
        let mut statement =
            source.tokens[..comment.after].iter().rev().take(MAX_LETTERS).take_while(|it| !it.is(&[";", "{", "}"]));
        let is_open =
            operand.is_some_and(|it| !it.is(&[")"]) || statement.any(|it| it.is(&["=", ":=", "+=", "-=", "return"])));
        let is_division = is_open && is_code(value) && tokens.iter().all(is_arithmetic);
        return is_division.then(|| {
            warning("to divide, write `/`, which rounds toward zero")
                .with_fix("Divide, with `/`", rewritten("/"))
                .with_fix("Make it a plain comment", rewritten("-- "))
        });
    }
    let is_tight = tokens.first().is_some_and(|it| it.span.start == 0);
    let keep = |problem: Problem| problem.with_fix("Make it a plain comment", rewritten(" -- "));
    let follows_operator = last.is_some_and(|it| it.is(&[":=", "=", "+", "-", "*", "/", "<", "<=", ">=", ">"]));
    if is_tight && is_code(value) && (operand.is_some() || follows_operator) {
        let problem = warning("`--` starts a comment; to subtract a negative number, write `- -`");
        return Some(keep(problem.with_fix("Write `- -`", rewritten(" - -"))));
    }
    let is_attached = operand.is_some_and(|it| it.is_name() && it.span.end == comment.span.start);
    if is_attached && tokens.first().is_none_or(|it| it.kind == TokenKind::Symbol && !it.is(&["-", "--"])) {
        return Some(keep(warning("`x--` is a decrement only as a statement of its own")));
    }
    match &tokens[..] {
        [name, rest @ ..]
            if is_tight && variables.contains(name.text) && rest.first().is_none_or(|it| it.is(&[";", ")"])) =>
        {
            let sign = if source.is_c_like { "=" } else { ":=" };
            let decrement = format!("{0} {sign} {0} - 1", name.text);
            let span = Span { end: marker(comment).end + name.span.end, ..comment.span };
            let problem = warning(&format!("to decrement, write `{decrement}`"));
            Some(keep(problem.with_fix(format!("Write `{decrement}`"), vec![(span, decrement)])))
        }
        _ => None,
    }
}

/// A comment that another tool would act on.
fn as_annotation(comment: &Comment, text: &str, has_endif: bool) -> Option<Problem> {
    // `# if` may as well be prose.
    let rest = text.strip_prefix('#').map_or("", |it| if has_endif { it.trim_start() } else { it });
    let directive = rest.split(|c: char| c.is_whitespace() || c == '(').next().unwrap_or_default();
    if comment.starts_line && ["if", "ifdef", "ifndef"].contains(&directive) {
        let hint = "there is no preprocessor, so all the lines up to its `#endif` count: delete those that should not";
        return Some(Problem::warning(comment.span, format!("`#{directive}` is read as a comment"), hint));
    }
    let annotation = text.strip_prefix("//@").or_else(|| text.strip_prefix("/*@"))?;
    let claim = annotation.trim_end_matches("*/").trim();
    let word = ["assert", "assume"].into_iter().find(|it| claim.starts_with(it))?;
    let problem = Problem::warning(
        comment.span,
        format!("this `{word}` is in a comment, so it has no effect"),
        "write it as a statement",
    );
    Some(problem.with_fix("Take it out of the comment", vec![(comment.span, claim.to_owned())]))
}
