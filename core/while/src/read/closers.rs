//! Pairs each closer, and each `else`, with its opener.
//!
//! A bracket must be closed. A loop or an `if` may be, and otherwise has one statement for its body. A closer belongs
//! to the nearest opener that it fits. Only if that leaves a doubt does the layout get a say.

use warren_text::Diagnostic;

use super::clause::{Bracket, Clause, Closer, Form, Parsed};
use super::control::always;
use super::{MAX_ERRORS, Problems, Source, Token};

/// How far down the open clauses a better fit is looked for.
const MAX_LOOK_BACK: usize = 200;

/// By the index of an opening clause.
pub(super) struct Pairing {
    pub closer: Vec<Option<usize>>,
    pub otherwise: Vec<Option<usize>>,
    /// An `if` with an `else` lined up under it that belongs to an inner `if`: all three.
    pub outbid: Vec<[usize; 3]>,
    errors: Vec<Diagnostic>,
}

struct Pairer<'a, 's> {
    source: &'a Source<'s>,
    parsed: &'a Parsed<'s>,
    heeds_layout: bool,
    /// The clauses that could still be closed, the innermost last.
    open: Vec<usize>,
    /// How many `end`s are not needed by a `begin`.
    spare_ends: usize,
    /// Whether the text has words that could close an `if`.
    closes_branches: bool,
    /// The clauses that take part: all but the `end` of a `program`.
    count: usize,
    pairing: Pairing,
}

pub(super) fn pair(source: &Source<'_>, parsed: &Parsed<'_>, problems: &mut Problems) -> Pairing {
    let attempt = |heeds_layout| Pairer::new(source, parsed, heeds_layout).run();
    let mut pairing = attempt(false);
    let doubts = pairing.doubts(source, parsed).count();
    if !pairing.errors.is_empty() || doubts > 0 {
        let other = attempt(true);
        if (other.errors.len(), other.doubts(source, parsed).count()) <= (pairing.errors.len(), doubts) {
            pairing = other;
        }
    }
    // Where the parser gave up, the rest of the closers were not read.
    if !problems.is_full() {
        pairing.errors.drain(..).for_each(|it| problems.error(it));
    }
    pairing
}

/// The last `end`, if it stands left of every statement under a `program` header.
fn end_of_program(source: &Source<'_>, parsed: &Parsed<'_>) -> Option<usize> {
    let last = parsed.clauses.iter().rposition(|it| !matches!(it.form, Form::Semicolon))?;
    let end = &source.tokens[parsed.clauses[last].first];
    let mut openers =
        parsed.clauses[..last].iter().filter(|it| matches!(it.form, Form::If { .. } | Form::Loop(_) | Form::Open(_)));
    let is_outermost = end.starts_line && openers.all(|it| source.tokens[it.first].indentation > end.column);
    (parsed.has_program_header && end.is(&["end"]) && is_outermost).then_some(last)
}

fn is_branch(clause: &Clause) -> bool {
    matches!(clause.form, Form::If { .. })
}

fn has_bracketed_body(clauses: &[Clause], heading: usize) -> bool {
    matches!(clauses.get(heading + 1), Some(Clause { form: Form::Open(bracket), .. }) if ![Bracket::Repeat, Bracket::Do].contains(bracket))
}

impl Pairing {
    /// The loops and `if`s that have neither a closer nor brackets, though others of their kind have a closer. Each
    /// comes with such a closer.
    pub fn doubts<'a>(
        &'a self,
        source: &'a Source<'_>,
        parsed: &'a Parsed<'_>,
    ) -> impl Iterator<Item = (usize, usize)> + 'a {
        let clauses = &parsed.clauses;
        let headings = || (0..clauses.len()).filter(|&at| matches!(clauses[at].form, Form::If { .. } | Form::Loop(_)));
        let [for_loops, for_branches] = [false, true].map(|wanted| {
            let fits = |&(at, closer): &(usize, usize)| {
                is_branch(&clauses[at]) == wanted || matches!(clauses[closer].form, Form::Close(Closer::End))
            };
            headings().filter_map(|at| Some((at, self.closer[at]?))).find(fits).map(|(_, closer)| closer)
        });
        headings().filter(|&at| self.closer[at].is_none()).filter_map(move |at| {
            let last = self.otherwise[at].unwrap_or(at);
            // In a chain of `else if`, the last `if` answers for all.
            let is_chained = last != at
                && clauses.get(last + 1).is_some_and(|it| {
                    is_branch(it) && !source.tokens[it.first].starts_line || it.first == clauses[last].first
                });
            let example = if is_branch(&clauses[at]) { for_branches } else { for_loops };
            Some((at, example.filter(|_| !is_chained && !has_bracketed_body(clauses, last))?))
        })
    }

    /// Turns each `while` that ends a `do` into the closer that it is.
    pub fn end_do_loops(&self, clauses: &mut [Clause]) {
        for &closer in self.closer.iter().flatten() {
            let Clause { form, span, .. } = &mut clauses[closer];
            if let Form::Loop(heading) = form {
                *form = Form::Until { test: std::mem::replace(&mut heading.test, always(*span)), again: true };
            }
        }
    }
}

impl<'a, 's> Pairer<'a, 's> {
    fn new(source: &'a Source<'s>, parsed: &'a Parsed<'s>, heeds_layout: bool) -> Self {
        let clauses = &parsed.clauses[..end_of_program(source, parsed).unwrap_or(parsed.clauses.len())];
        let count = |wanted: fn(&Form) -> bool| clauses.iter().filter(|it| wanted(&it.form)).count();
        let spare_ends = count(|it| matches!(it, Form::Close(Closer::End)))
            .saturating_sub(count(|it| matches!(it, Form::Open(Bracket::Begin))));
        let none = vec![None; parsed.clauses.len()];
        let pairing = Pairing { closer: none.clone(), otherwise: none, outbid: Vec::new(), errors: Vec::new() };
        let closes_branches = spare_ends > 0 || count(|it| matches!(it, Form::Close(Closer::Fi))) > 0;
        Pairer {
            source,
            parsed,
            heeds_layout,
            open: Vec::new(),
            spare_ends,
            closes_branches,
            count: clauses.len(),
            pairing,
        }
    }

    fn run(mut self) -> Pairing {
        for (at, clause) in self.parsed.clauses[..self.count].iter().enumerate() {
            match &clause.form {
                _ if self.pairing.errors.len() >= MAX_ERRORS => return self.pairing,
                Form::Loop(heading) if !heading.has_do && self.ends_do(at) => self.close(at),
                Form::If { .. } | Form::Loop(_) | Form::Open(_) => self.open.push(at),
                Form::Close(_) | Form::Until { .. } => self.close(at),
                Form::Else => self.branch(at),
                Form::Commands(_) | Form::Semicolon | Form::Function(_) => {}
            }
        }
        self.leave_open(0, None);
        self.pairing
    }

    fn token(&self, clause: usize) -> &'a Token<'s> {
        &self.source.tokens[self.parsed.clauses[clause].first]
    }

    fn bracket(&self, clause: usize) -> Option<Bracket> {
        if let Form::Open(bracket) = self.parsed.clauses[clause].form { Some(bracket) } else { None }
    }

    /// Whether this loop's heading is the `while` that follows the body of a `do`.
    fn ends_do(&self, at: usize) -> bool {
        let is_body = self.open.last().is_some_and(|&it| it + 1 == at || self.pairing.otherwise[it] == Some(at - 1));
        let innermost = self.open.iter().rev().take(MAX_LOOK_BACK).find_map(|&it| self.bracket(it));
        innermost == Some(Bracket::Do) && self.token(at).is(&["while"]) && !is_body
    }

    fn branch(&mut self, at: usize) {
        let Some(place) = self.branch_for(at) else {
            let message = format!("this `{}` belongs to no `if`", self.token(at).text);
            let hint = "an `if` has one `else` at most, within the same brackets and before any closing word";
            return self.pairing.errors.push(Diagnostic::error(self.token(at).span, message, hint));
        };
        self.pairing.otherwise[self.open[place]] = Some(at);
        self.leave_open(place + 1, Some(at));
    }

    /// The place, among the open clauses, of the `if` that this `else` belongs to.
    fn branch_for(&mut self, at: usize) -> Option<usize> {
        let clauses = &self.parsed.clauses;
        let wants_else = |&it: &usize| is_branch(&clauses[it]) && self.pairing.otherwise[it].is_none();
        // Python's `else` after a loop.
        let follows_indented = at > 0 && matches!(clauses[at - 1].form, Form::Close(Closer::Outdent));
        if follows_indented && self.open.last().is_some_and(|&it| !is_branch(&clauses[it]) && self.lines_up(it, at)) {
            return None;
        }
        let nearest = self.open.iter().rposition(|it| wants_else(it) || self.bracket(*it).is_some())?;
        if !wants_else(&self.open[nearest]) {
            // A bracket that was left open hides the `if`.
            let hidden = self.open.iter().rposition(wants_else);
            return hidden.filter(|&place| self.heeds_layout && self.lines_up(self.open[place], at));
        }
        let mut outer = (0..nearest).rev().take(MAX_LOOK_BACK).take_while(|&it| self.bracket(self.open[it]).is_none());
        match outer.find(|&it| wants_else(&self.open[it]) && self.lines_up(self.open[it], at)) {
            Some(_) if self.lines_up(self.open[nearest], at) => {}
            // Where branches have closers, the inner `if` lacks one, and is blamed for that.
            Some(outer) if self.heeds_layout && self.closes_branches => return Some(outer),
            Some(outer) => self.pairing.outbid.push([self.open[outer], self.open[nearest], at]),
            None => {}
        }
        Some(nearest)
    }

    fn fits(&self, opener: usize, closer: usize) -> bool {
        match (&self.parsed.clauses[opener].form, &self.parsed.clauses[closer].form) {
            (Form::Open(Bracket::Parenthesis), Form::Close(Closer::Parenthesis))
            | (Form::Open(Bracket::Brace), Form::Close(Closer::Brace))
            | (Form::Open(Bracket::Indented), Form::Close(Closer::Outdent))
            | (Form::Open(Bracket::Begin), Form::Close(Closer::End))
            | (Form::Open(Bracket::Repeat | Bracket::Do), Form::Until { .. })
            | (Form::Open(Bracket::Do), Form::Loop(_))
            | (Form::Loop(_), Form::Close(Closer::Od))
            | (Form::If { .. }, Form::Close(Closer::Fi)) => true,
            (Form::Loop(_) | Form::If { .. }, Form::Close(Closer::End)) => self.spare_ends > 0,
            _ => false,
        }
    }

    /// Whether the closer starts a line that is indented as the opener's is.
    fn lines_up(&self, opener: usize, closer: usize) -> bool {
        let (opener, closer) = (self.token(opener), self.token(closer));
        closer.starts_line && opener.indentation == closer.column
    }

    /// The place, among the open clauses, of the one that this closes.
    fn opener_for(&self, closer: usize) -> Option<usize> {
        let nearest = self.open.iter().rposition(|&it| self.fits(it, closer))?;
        if !self.heeds_layout {
            return Some(nearest);
        }
        let candidates = || (0..=nearest).rev().take(MAX_LOOK_BACK);
        let is_heading = self.bracket(self.open[nearest]).is_none();
        let within = || candidates().take_while(|&place| !is_heading || self.bracket(self.open[place]).is_none());
        let fitting = || within().filter(|&place| self.fits(self.open[place], closer));
        let needs_closer = |&place: &usize| {
            let opener = self.open[place];
            !is_heading || !has_bracketed_body(&self.parsed.clauses, self.pairing.otherwise[opener].unwrap_or(opener))
        };
        let lines_up = |&place: &usize| self.lines_up(self.open[place], closer);
        fitting().find(lines_up).or_else(|| fitting().find(needs_closer)).or(Some(nearest))
    }

    fn close(&mut self, closer: usize) {
        let Some(place) = self.opener_for(closer) else { return self.closes_nothing(closer) };
        self.leave_open(place + 1, Some(closer));
        let is_end = matches!(self.parsed.clauses[closer].form, Form::Close(Closer::End));
        if is_end && self.bracket(self.open[place]).is_none() {
            self.spare_ends -= 1;
        }
        while let Some(opener) = self.open.pop() {
            self.pairing.closer[opener] = Some(closer);
            let shares_closer = match self.parsed.clauses[opener].form {
                Form::If { is_elif, .. } => is_elif || self.heeds_layout && !self.token(opener).starts_line,
                _ => false,
            };
            if !shares_closer
                || self.open.last().is_none_or(|&outer| self.pairing.otherwise[outer] != opener.checked_sub(1))
            {
                break;
            }
        }
    }

    fn closes_nothing(&mut self, closer: usize) {
        let Parsed { clauses, has_program_header, .. } = self.parsed;
        let is_last = clauses[closer + 1..].iter().all(|it| matches!(it.form, Form::Semicolon));
        if *has_program_header && is_last && self.token(closer).is(&["end"]) {
            return;
        }
        let word = &self.source.text[clauses[closer].span.range()];
        let (word, opener) = match clauses[closer].form {
            Form::Close(Closer::Outdent) => return,
            Form::Close(Closer::Parenthesis) => (word, "`(`"),
            Form::Close(Closer::Brace) => (word, "`{`"),
            Form::Close(Closer::Od) => (word, "loop"),
            Form::Close(Closer::Fi) => (word, "`if`"),
            Form::Close(Closer::End) => (word, "`begin`"),
            _ => (self.token(closer).text, "`repeat`"),
        };
        let (message, hint) = (format!("this `{word}` closes nothing"), format!("remove it, or add its {opener}"));
        self.pairing.errors.push(Diagnostic::error(self.token(closer).span, message, hint));
    }

    /// Gives up on the open clauses from a place on. Each bracket among them is an error.
    fn leave_open(&mut self, place: usize, before: Option<usize>) {
        for opener in self.open.split_off(place) {
            let Some(bracket) = self.bracket(opener).filter(|_| self.pairing.errors.len() < MAX_ERRORS) else {
                continue;
            };
            let hint = match before.map(|it| self.token(it)) {
                _ if bracket == Bracket::Indented => "end the indented lines before this closer".to_owned(),
                Some(next) => {
                    format!(
                        "add its `{}` before the `{}` in line {}",
                        bracket.closer(),
                        next.text,
                        self.source.line(next.span)
                    )
                }
                None => format!("add its `{}`", bracket.closer()),
            };
            let Token { text, span, .. } = *self.token(opener);
            self.pairing.errors.push(Diagnostic::error(span, format!("this `{text}` is never closed"), hint));
        }
    }
}
