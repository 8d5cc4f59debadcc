//! Builds the statements and blocks of a program from its paired clauses.

use rustc_hash::FxHashSet;
use warren_text::limits::MAX_NESTING;
use warren_text::{Diagnostic, Span};

use super::clause::{Bracket, Clause, Command, Effect, Form, Loop, Parsed};
use super::closers::Pairing;
use super::layout::{Layout, Shape, Tail};
use super::parser::{STATEMENTS, too_deep, unsupported};
use super::scopes::Scopes;
use super::{Problem, Problems, Source};
use crate::{Action, Arithmetic, Block, Statement, While};

struct Builder<'a, 's> {
    source: &'a Source<'s>,
    clauses: &'a [Clause],
    pairing: &'a Pairing,
    layout: Layout<'a, 's>,
    problems: &'a mut Problems,
    scopes: Scopes<'a, 's>,
    /// The next clause.
    at: usize,
    depth: u32,
    loops: u32,
    /// Whether declarations are outside the program's function, where C starts each variable at 0.
    is_global: bool,
    /// For each block, whether its label is written.
    is_labelled: Vec<bool>,
}

/// A statement, and the bodies at its end that only its end closes.
type Built = Result<(usize, Vec<Tail>), Diagnostic>;

pub(super) fn build(
    source: &Source<'_>,
    parsed: &Parsed<'_>,
    pairing: &Pairing,
    problems: &mut Problems,
) -> Result<While, Diagnostic> {
    let clauses = &parsed.clauses[..];
    let mut builder = Builder {
        source,
        clauses,
        pairing,
        layout: Layout::new(source, parsed, pairing),
        is_global: check_functions(clauses, pairing)?,
        problems,
        scopes: Scopes::new(source, parsed),
        at: 0,
        depth: 0,
        loops: 0,
        is_labelled: Vec::new(),
    };
    let mut whole = builder.statements(clauses.len())?;
    if builder.is_labelled.is_empty() {
        whole = vec![builder.simple(Action::Skip, source.tokens[0].span, None)];
    }
    builder.push(Statement::Sequence(whole));
    builder.check_labels()?;
    let mut program = builder.scopes.finish(builder.problems);
    program.connect();
    Ok(program)
}

/// Whether the program is a function. Then only declarations may stand beside it, and before it.
fn check_functions(clauses: &[Clause], pairing: &Pairing) -> Result<bool, Diagnostic> {
    let mut functions = (0..clauses.len()).filter(|&at| matches!(clauses[at].form, Form::Function(_)));
    let Some(heading) = functions.next() else { return Ok(false) };
    let is_declaration = |it: &Clause| match &it.form {
        Form::Commands(commands) => commands.first().is_none_or(|it| matches!(it.effect, Effect::Declare { .. })),
        other => matches!(other, Form::Semicolon),
    };
    let after = &clauses[pairing.closer[heading + 1].map_or(clauses.len(), |it| it + 1)..];
    let is_alone =
        clauses[..heading].iter().all(is_declaration) && after.iter().all(|it| matches!(it.form, Form::Semicolon));
    let hint = "a program is statements, or one function such as `main`: write the body in place of each call";
    match functions.next() {
        Some(second) => Err(unsupported(clauses[second].span, "several functions are", hint)),
        None if !is_alone => Err(unsupported(clauses[heading].span, "a function among other statements is", hint)),
        None => Ok(true),
    }
}

impl<'a> Builder<'a, '_> {
    /// The statements up to a clause. They are a body if a heading is the clause before them.
    fn statements(&mut self, end: usize) -> Result<Vec<usize>, Diagnostic> {
        let heading = self.at.checked_sub(1).filter(|&it| !matches!(self.clauses[it].form, Form::Open(_)));
        let (mut parts, mut shapes) = (Vec::new(), Vec::new());
        while self.at < end {
            let first = self.at;
            if !self.clauses[first].form.starts_statement() {
                self.at += 1;
                continue;
            }
            let (part, tails) = self.statement()?;
            parts.push(part);
            shapes.push(Shape { first, last: self.at - 1, tails });
        }
        self.layout.check_sequence(&shapes, self.problems);
        heading.into_iter().for_each(|it| self.layout.check_outdent(it, &shapes, self.problems));
        Ok(parts)
    }

    /// The same as one statement, with a scope of its own.
    fn sequence(&mut self, end: usize) -> Result<usize, Diagnostic> {
        self.scopes.enter();
        let parts = self.statements(end)?;
        self.scopes.leave();
        Ok(self.together(parts))
    }

    fn statement(&mut self) -> Built {
        let (at, clause) = (self.at, &self.clauses[self.at]);
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.source.tokens[clause.first].span));
        }
        self.depth += 1;
        self.at += 1;
        let built = match &clause.form {
            Form::If { .. } => self.branches(at)?,
            Form::Loop(heading) => self.looping(at, heading)?,
            Form::Open(bracket) => (self.bracketed(at, *bracket)?, Vec::new()),
            Form::Function(parameters) => (self.function(parameters)?, Vec::new()),
            Form::Commands(commands) => (self.commands(commands), Vec::new()),
            _ => unreachable!("this clause starts a statement"),
        };
        self.depth -= 1;
        Ok(built)
    }

    /// What follows the clause `heading` of the loop or `if` that starts at `opener`: all up to `end`, or else one
    /// statement.
    fn body(&mut self, opener: usize, heading: usize, end: Option<usize>) -> Built {
        if let Some(end) = end {
            return Ok((self.sequence(end)?, Vec::new()));
        }
        let (body, mut tails) = match self.clauses.get(self.at).map(|it| &it.form) {
            Some(Form::Semicolon) => {
                self.at += 1;
                (self.together(Vec::new()), Vec::new())
            }
            Some(form) if form.starts_statement() => self.statement()?,
            _ => {
                let word = &self.source.tokens[self.clauses[heading].first];
                return Err(Diagnostic::error(word.span, format!("this `{}` has no body", word.text), STATEMENTS));
            }
        };
        tails.push(Tail { opener, heading, last: self.at - 1 });
        self.layout.check_body(&tails, self.problems);
        Ok((body, tails))
    }

    /// A chain of `else if` is read in a loop, and uses no stack.
    fn branches(&mut self, mut opener: usize) -> Built {
        let (mut arms, mut closer, mut nested) = (Vec::new(), None, Vec::new());
        let (last, mut tails) = loop {
            let Form::If { test, .. } = &self.clauses[opener].form else { unreachable!("the chain is of `if`s") };
            let (test, own) = (self.test(test), self.pairing.closer[opener]);
            closer = own.or(closer);
            let Some(otherwise) = self.pairing.otherwise[opener] else {
                let (then, tails) = self.body(opener, opener, own)?;
                arms.push((test, then));
                break (self.together(Vec::new()), tails);
            };
            arms.push((test, self.sequence(otherwise)?));
            self.at = otherwise + 1;
            let is_chained = matches!(self.clauses.get(self.at), Some(Clause { form: Form::If { .. }, .. }));
            if !is_chained || own.is_some() && own != self.pairing.closer[self.at] {
                break self.body(opener, otherwise, own)?;
            }
            // An `if` in the line after an `else` is laid out as its body, and not as a link of the chain.
            let (next, word) = (self.clauses[self.at].first, self.clauses[otherwise].first);
            nested.extend(
                (own.is_none() && next != word && self.source.tokens[next].starts_line).then_some((opener, otherwise)),
            );
            (opener, self.at) = (self.at, self.at + 1);
        };
        self.at = closer.map_or(self.at, |it| it + 1);
        for (opener, heading) in nested.into_iter().rev() {
            tails.push(Tail { opener, heading, last: self.at - 1 });
            self.layout.check_body(&tails, self.problems);
        }
        let whole =
            arms.into_iter().rfold(last, |otherwise, (test, then)| self.push(Statement::If { test, then, otherwise }));
        Ok((whole, tails))
    }

    fn looping(&mut self, opener: usize, heading: &'a Loop) -> Built {
        let closer = self.pairing.closer[opener];
        self.scopes.enter();
        let (start, test) = (self.commands(&heading.start), self.test(&heading.test));
        self.loops += 1;
        let (body, tails) = self.body(opener, opener, closer)?;
        self.loops -= 1;
        self.check_bound(heading, test);
        let step = self.commands(&heading.step);
        self.scopes.leave();
        self.at = closer.map_or(self.at, |it| it + 1);
        let whole = self.push(Statement::Loop { test, body, step });
        Ok((self.together(if heading.start.is_empty() { vec![whole] } else { vec![start, whole] }), tails))
    }

    /// Pascal works out the `b` of `for i := a to b` once, and others each time round.
    fn check_bound(&mut self, heading: &Loop, test: usize) {
        let Some(bound) = heading.bound.map(|it| self.scopes.expression(it)) else { return };
        let program = &self.scopes.program;
        let mut written: FxHashSet<usize> =
            program.blocks[test..].iter().filter_map(|it| it.action.written()).collect();
        written.extend(program.blocks[test - 1].action.written());
        let varies = program.parts_of(vec![bound]).into_iter().any(|it| match program.expressions[it] {
            Arithmetic::Variable(variable) => written.contains(&variable),
            ref other => matches!(other, Arithmetic::Unknown(..)),
        });
        if varies {
            let message = "this bound can change, and is read anew each time round; Pascal would read it once";
            self.problems.warn(Problem::warning(
                heading.test.span,
                message,
                "assign it to a new variable before the loop",
            ));
        }
    }

    fn bracketed(&mut self, opener: usize, bracket: Bracket) -> Result<usize, Diagnostic> {
        let closer = self.pairing.closer[opener].expect("a bracket without a closer is an error");
        let (first, is_loop) = (self.is_labelled.len(), matches!(bracket, Bracket::Repeat | Bracket::Do));
        self.loops += u32::from(is_loop);
        let body = self.sequence(closer)?;
        self.loops -= u32::from(is_loop);
        self.at = closer + 1;
        let Form::Until { ref test, again } = self.clauses[closer].form else { return Ok(body) };
        let test = self.test(test);
        Ok(self.push(Statement::Repeat { first, body, test, again }))
    }

    fn function(&mut self, parameters: &[Command]) -> Result<usize, Diagnostic> {
        self.is_global = false;
        self.scopes.enter();
        let (inputs, (body, _)) = (self.commands(parameters), self.statement()?);
        self.scopes.leave();
        Ok(self.together(vec![inputs, body]))
    }

    #[inline(never)]
    fn commands(&mut self, commands: &[Command]) -> usize {
        let parts = commands.iter().filter_map(|it| self.command(it)).collect();
        self.together(parts)
    }

    fn command(&mut self, &Command { ref effect, span, label }: &Command) -> Option<usize> {
        let action = match *effect {
            Effect::Block(ref action) => self.scopes.action(action),
            Effect::Declare { variable, has_value } => {
                let (variable, is_new) = self.scopes.declare(variable);
                // A new variable is unknown already, but one that is declared again must forget its value.
                let value = match () {
                    () if has_value => return None,
                    () if self.is_global => Arithmetic::Number(0.into()),
                    () if is_new && self.loops == 0 => return None,
                    () => Arithmetic::ANY,
                };
                Action::Assign(variable, self.scopes.intern(value))
            }
            Effect::Choose { variable, ref test, values } => {
                let test = Action::Test(self.scopes.condition(test));
                let test = self.block(test, span, label);
                let [then, otherwise] = values.map(|value| {
                    let action = self.scopes.action(&Action::Assign(variable, value));
                    self.simple(action, span, label)
                });
                return Some(self.push(Statement::If { test, then, otherwise }));
            }
        };
        if matches!(action, Action::Break | Action::Continue) && self.loops == 0 {
            let message = format!("this `{}` is in no loop", &self.source.text[span.range()]);
            let hint = "a loop's body is one statement, unless it is in brackets or ends with a word such as `od`";
            self.problems.error(Diagnostic::error(span, message, hint));
        }
        Some(self.simple(action, span, label))
    }

    fn test(&mut self, test: &Command) -> usize {
        let Effect::Block(action) = &test.effect else { unreachable!("a test is a block") };
        let action = self.scopes.action(action);
        self.block(action, test.span, test.label)
    }

    fn simple(&mut self, action: Action, span: Span, label: Option<u32>) -> usize {
        let block = self.block(action, span, label);
        self.push(Statement::Block(block))
    }

    fn block(&mut self, action: Action, span: Span, written: Option<u32>) -> usize {
        self.is_labelled.push(written.is_some());
        let label = written.unwrap_or(self.is_labelled.len() as u32);
        self.scopes.program.blocks.push(Block { label, action, span, line: self.source.line(span) });
        self.is_labelled.len() - 1
    }

    fn together(&mut self, parts: Vec<usize>) -> usize {
        if let [only] = parts[..] { only } else { self.push(Statement::Sequence(parts)) }
    }

    fn push(&mut self, statement: Statement) -> usize {
        self.scopes.program.statements.push(statement);
        self.scopes.program.statements.len() - 1
    }

    fn check_labels(&self) -> Result<(), Diagnostic> {
        let blocks = &self.scopes.program.blocks;
        if let Some(bare) = self.is_labelled.iter().position(|it| !it).filter(|_| self.is_labelled.contains(&true)) {
            let hint = "label every block or none; without labels they are numbered in reading order";
            return Err(Diagnostic::error(blocks[bare].span, "this block has no label, though others have", hint));
        }
        let mut seen = FxHashSet::default();
        match blocks.iter().find(|it| !seen.insert(it.label)) {
            Some(again) => {
                Err(Diagnostic::error(again.span, format!("the label {} is used twice", again.label), "change one"))
            }
            None => Ok(()),
        }
    }
}
