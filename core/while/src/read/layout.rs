//! Warnings where a reader would end a body elsewhere than the grammar does.

use rustc_hash::FxHashMap;
use warren_text::{Diagnostic, Span};

use super::clause::{Bracket, Clause, Form, Parsed};
use super::closers::Pairing;
use super::{Problem, Problems, Source, Token, after, before};

/// A body that is one statement only because nothing closes it. Its parts are indices of clauses.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    /// The loop or the `if`.
    pub opener: usize,
    /// The same, or its `else`. The body starts with the next clause.
    pub heading: usize,
    pub last: usize,
}

/// A statement's first and last clause, and the bodies that end with it, the innermost first.
pub(super) struct Shape {
    pub first: usize,
    pub last: usize,
    pub tails: Vec<Tail>,
}

pub(super) struct Layout<'a, 's> {
    source: &'a Source<'s>,
    clauses: &'a [Clause],
    pairing: &'a Pairing,
    /// For each opener that lacks the closer that others have, one of theirs.
    doubts: FxHashMap<usize, usize>,
    has_begin: bool,
}

impl<'a, 's> Layout<'a, 's> {
    pub fn new(source: &'a Source<'s>, parsed: &'a Parsed<'s>, pairing: &'a Pairing) -> Self {
        Layout {
            source,
            clauses: &parsed.clauses,
            pairing,
            doubts: pairing.doubts(source, parsed).collect(),
            has_begin: parsed.clauses.iter().any(|it| matches!(it.form, Form::Open(Bracket::Begin))),
        }
    }

    /// Checks the last of `tails`, which has just ended.
    pub fn check_body(&self, tails: &[Tail], problems: &mut Problems) {
        let Some((&tail, inner)) = tails.split_last().filter(|_| problems.wants_warnings()) else { return };
        if let Some(&closer) = self.doubts.get(&tail.opener) {
            return problems.warn(self.unclosed(tail, closer));
        }
        let lacks_else = tail.opener == tail.heading && matches!(self.clauses[tail.opener].form, Form::If { .. });
        let dangling = inner.iter().rev().take_while(|it| !self.lacks_else(it)).find(|it| it.opener != it.heading);
        if let Some(&inner) = dangling.filter(|_| lacks_else) {
            let (branch, otherwise) = (self.token(inner.opener), self.token(inner.heading));
            let is_laid_out = branch.indentation > self.token(tail.opener).indentation
                && (otherwise.indentation >= branch.indentation || self.line(inner.heading) == self.line(inner.opener));
            if !is_laid_out {
                problems.warn(self.dangling(tail, inner));
            }
        }
    }

    /// Checks each statement of a sequence against the bodies that end just before it.
    pub fn check_sequence(&self, shapes: &[Shape], problems: &mut Problems) {
        for shape in shapes.iter().filter(|_| shapes.len() > 1 && !self.source.is_c_like) {
            self.check_braces(shape, problems);
        }
        let mut rest = shapes;
        while let [shape, following @ ..] = rest {
            rest = following;
            let Some(next) = following.first() else { break };
            let is_bare = |it: &&Tail| !self.is_bracketed(it);
            let mut bare = shape.tails.iter().filter(is_bare);
            if let Some(&tail) = bare.find(|it| self.looks_inside(it, next.first)) {
                let is_inside =
                    |pair: &&[Shape]| self.looks_inside(&tail, pair[1].first) || !self.token(pair[1].first).starts_line;
                let last = following[following.windows(2).take_while(is_inside).count()].last;
                self.report_indented(tail, next.first, last, problems);
            } else if let Some(&tail) = shape.tails.iter().filter(is_bare).find(|it| self.may_go_on(it, next.first)) {
                problems.warn(self.open_ended(tail, next));
            }
            if !problems.wants_warnings() {
                break;
            }
        }
    }

    /// Checks the statements of a body that runs from a heading to its closer or its `else`.
    pub fn check_outdent(&self, heading: usize, shapes: &[Shape], problems: &mut Problems) {
        let (margin, Some((first, others))) = (self.token(heading).indentation, shapes.split_first()) else { return };
        let body = self.token(first.first);
        let outdented = others
            .iter()
            .map(|it| it.first)
            .filter(|&it| self.token(it).starts_line && self.token(it).column <= margin);
        if let Some(next) = outdented.clone().next().filter(|_| body.starts_line && body.column > margin) {
            let spaces = |clause| " ".repeat((body.column - self.token(clause).column) as usize);
            let edits = outdented.map(|it| before(self.clauses[it].span, &spaces(it))).collect();
            let message =
                format!("this is indented as coming after {}, but is read as a part of it", self.name(heading));
            let problem = Problem::warning(self.clauses[next].span, message, "indent it, or end the body before it");
            problems.warn(problem.with_fix("Indent it", edits));
        }
    }

    /// Beside `:=`, braces that are no body may be Hoare's `{ x = 0 }`, or Pascal's comment round some code.
    fn check_braces(&self, shape: &Shape, problems: &mut Problems) {
        let (open, close) = (self.clauses[shape.first].span, self.clauses[shape.last].span);
        let is_equation = self.source.tokens.get(self.clauses[shape.first].first + 2).is_some_and(|it| it.is(&["="]));
        if self.token(shape.first).is(&["{"]) && (is_equation || self.has_begin) {
            let message = "what is in these braces is read as statements, and not as a comment or an annotation";
            let problem =
                Problem::warning(open.to(close), message, "for a comment write `/* … */`, and for a claim `assert`");
            problems
                .warn(problem.with_fix("Make it a comment", vec![(open, "/*".to_owned()), (close, "*/".to_owned())]));
        }
    }

    fn token(&self, clause: usize) -> &'a Token<'s> {
        &self.source.tokens[self.clauses[clause].first]
    }

    fn line(&self, clause: usize) -> usize {
        self.source.line(self.clauses[clause].span)
    }

    fn lacks_else(&self, tail: &Tail) -> bool {
        matches!(self.clauses[tail.opener].form, Form::If { .. }) && self.pairing.otherwise[tail.opener].is_none()
    }

    fn is_bracketed(&self, tail: &Tail) -> bool {
        matches!(self.clauses[tail.heading + 1].form, Form::Open(it) if !matches!(it, Bracket::Repeat | Bracket::Do))
            && !self.is_parenthesised_command(tail.heading + 1)
    }

    /// C's `(x = 1);` is a statement like any other, and no pair of brackets round a body.
    fn is_parenthesised_command(&self, clause: usize) -> bool {
        self.source.is_c_like && self.token(clause).is(&["("]) && self.pairing.closer[clause] == Some(clause + 2)
    }

    /// Whether a statement after a body is indented as though it were a part of it.
    fn looks_inside(&self, tail: &Tail, statement: usize) -> bool {
        let (heading, body, next) = (self.token(tail.heading), self.token(tail.heading + 1), self.token(statement));
        let is_body_indented = body.starts_line && body.column > heading.indentation;
        if next.starts_line {
            next.column > heading.column.max(self.token(tail.opener).column)
                || is_body_indented && next.column >= body.column
        } else {
            is_body_indented && next.indentation >= body.column
        }
    }

    /// In `if b then S; T`, an `else` after `T` would make it a part of the branch, so a reader may take it for one.
    fn may_go_on(&self, tail: &Tail, statement: usize) -> bool {
        matches!(self.clauses[tail.opener].form, Form::If { has_then: true, .. })
            && self.lacks_else(tail)
            && !self.token(statement).starts_line
            && !self.doubts.contains_key(&tail.opener)
    }

    /// "the `while` in line 2".
    fn name(&self, clause: usize) -> String {
        format!("the `{}` in line {}", self.token(clause).text, self.line(clause))
    }

    /// The end of a statement that ends with this clause. In C that is after its `;`.
    fn end_of(&self, last: usize) -> Span {
        let semicolon =
            self.clauses.get(last + 1).filter(|it| self.source.is_c_like && matches!(it.form, Form::Semicolon));
        semicolon.unwrap_or(&self.clauses[last]).span
    }

    /// A line break with the indentation of a clause's line if `last` is in a later line, or else a space.
    fn gap(&self, clause: usize, last: usize) -> String {
        let mut line = self.source.tokens[..=self.clauses[clause].first].iter().rev();
        let start = line.find(|it| it.starts_line).map_or(0, |it| it.span.range().start);
        let margin = &self.source.text[self.source.text[..start].trim_end_matches([' ', '\t']).len()..start];
        if self.line(clause) == self.line(last) { " ".to_owned() } else { format!("\n{margin}") }
    }

    /// The edits that put brackets round the clauses after `heading`, up to `last`.
    fn bracket(&self, heading: usize, last: usize) -> Vec<(Span, String)> {
        let (open, close) = if self.source.is_c_like { (" {", "}") } else { (" (", ")") };
        let gap = self.gap(heading, last);
        if gap == " " && !self.source.is_c_like {
            return vec![before(self.clauses[heading + 1].span, "("), after(self.end_of(last), close)];
        }
        // After a name, a parenthesis would look like a call.
        let is_open_ended = self.source.text[self.clauses[heading].span.range()].ends_with(|c: char| c != ')')
            && !self.has_link(heading);
        let (open, close) = if is_open_ended { (" {", "}") } else { (open, close) };
        vec![after(self.clauses[heading].span, open), after(self.end_of(last), &(gap + close))]
    }

    fn has_link(&self, heading: usize) -> bool {
        match &self.clauses[heading].form {
            Form::If { has_then, .. } => *has_then,
            Form::Loop(it) => it.has_do,
            _ => true,
        }
    }

    fn report_indented(&self, tail: Tail, next: usize, last: usize, problems: &mut Problems) {
        let opener = self.token(tail.opener);
        if let Some(&closer) = self.doubts.get(&tail.opener) {
            problems.warnings.retain(|it| it.diagnostic.span != opener.span);
            let hint = format!("add its `{}` after line {}", self.closer_for(tail, closer), self.line(last));
            return problems.error(Diagnostic::error(
                opener.span,
                format!("this `{}` is never closed", opener.text),
                hint,
            ));
        }
        if let Some(&[_, inner, otherwise]) = self.pairing.outbid.iter().find(|it| it[0] == tail.opener) {
            let last = last.max(otherwise);
            return problems
                .warn(self.dangling(Tail { last, ..tail }, Tail { opener: inner, heading: otherwise, last }));
        }
        let name = self.name(tail.heading);
        let problem = Problem::warning(
            self.clauses[next].span,
            format!("this is indented as a part of {name}, but is read as coming after it"),
            "a body is one statement, unless it is in brackets or ends with a word such as `od` or `fi`",
        );
        problems.warn(problem.with_fix(
            format!("Put it inside the `{}`", self.token(tail.heading).text),
            self.bracket(tail.heading, last),
        ));
    }

    /// The closer that a body lacks, given one that another has.
    fn closer_for(&self, tail: Tail, example: usize) -> &'s str {
        let written = &self.source.text[self.clauses[example].span.range()];
        let names_other =
            |word: &str| written.to_ascii_lowercase().ends_with(word) && !self.token(tail.opener).is(&[word]);
        if names_other("while") || names_other("for") { "od" } else { written }
    }

    fn unclosed(&self, tail: Tail, example: usize) -> Problem {
        let (opener, closer) = (self.token(tail.opener), self.closer_for(tail, example));
        let body = if tail.opener == tail.heading { "its body" } else { "its `else`" };
        let edit = after(self.end_of(tail.last), &(self.gap(tail.opener, tail.last) + closer));
        Problem::warning(
            opener.span,
            format!(
                "this `{}` has no `{closer}`, though others have one, so {body} is read as one statement",
                opener.text
            ),
            format!("add its `{closer}`, to say where it ends"),
        )
        .with_fix(format!("Add `{closer}` after that statement"), vec![edit])
    }

    fn dangling(&self, outer: Tail, inner: Tail) -> Problem {
        let (word, opener) = (self.token(inner.heading), self.token(inner.opener));
        let is_in_one_line = self.line(inner.opener) == self.line(outer.opener);
        let [near, far] = match is_in_one_line {
            true => [format!("the nearer `{}`", opener.text), format!("the outer `{}`", opener.text)],
            false => [self.name(inner.opener), self.name(outer.opener)],
        };
        let before_else =
            (0..inner.heading).rfind(|&it| !matches!(self.clauses[it].form, Form::Semicolon)).unwrap_or(0);
        Problem::warning(
            word.span,
            format!("this `{}` could belong to either `if`, and is read as belonging to {near}", word.text),
            "add brackets to say which is meant",
        )
        .with_fix(format!("Keep it with {near}"), self.bracket(outer.heading, outer.last))
        .with_fix(format!("Give it to {far}"), self.bracket(outer.heading, before_else))
    }

    fn open_ended(&self, tail: Tail, next: &Shape) -> Problem {
        Problem::warning(
            self.clauses[next.first].span,
            format!(
                "this could be a part of the `{}` before it, and is read as coming after it",
                self.token(tail.opener).text
            ),
            "end the branch with `fi`, put it in brackets, or start a new line",
        )
        .with_fix("Keep it outside the branch", self.bracket(tail.heading, tail.last))
        .with_fix("Put it inside the branch", self.bracket(tail.heading, next.last))
    }
}
