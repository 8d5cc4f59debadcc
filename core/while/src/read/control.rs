//! The clauses that steer: headings of branches and loops, and what opens and closes their bodies.

use warren_text::{Diagnostic, Span};

use super::Token;
use super::clause::{Bracket, Closer, Command, Form, Loop};
use super::parser::Parser;
use super::token::starts_assignment;
use crate::{Action, Arithmetic, Comparison, Condition, Operator};

const FOR_LOOPS: &str = "write `for (i = 0; i < n; i++) S` or `for i := 1 to n do S`";

/// In `while (b) do S; while (c);` the `do` is that of the second loop. It is so if each has such an end.
pub(super) fn is_do_an_opener(tokens: &[Token<'_>]) -> bool {
    let (mut open, mut ends) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        if token.is(&["("]) {
            open.push(at >= 2 && tokens[at - 1].is(&["while"]) && tokens[at - 2].is(&[";", "}"]));
        } else if token.is(&[")"]) && open.pop() == Some(true) {
            ends += usize::from(tokens.get(at + 1).is_none_or(|it| it.is(&[";", "}"])));
        }
    }
    ends >= tokens.iter().filter(|it| it.is(&["do"])).count()
}

impl Parser<'_, '_> {
    /// Reads the next clause. `elif` and a heading with a colon give two.
    pub fn clause(&mut self) -> Result<(), Diagnostic> {
        let first = self.at;
        let form = match self.keyword() {
            _ if self.ahead(1) == ":=" => return self.simple_clause(),
            "if" | "elif" | "while" | "for" | "until" => {
                self.heading();
                return Ok(());
            }
            ";" => Form::Semicolon,
            "." if self.rest().len() == 1 && first > 0 => Form::Semicolon,
            "else" => Form::Else,
            "(" => Form::Open(Bracket::Parenthesis),
            "{" => Form::Open(Bracket::Brace),
            "begin" => Form::Open(Bracket::Begin),
            "repeat" => Form::Open(Bracket::Repeat),
            "do" => Form::Open(Bracket::Do),
            ")" => Form::Close(Closer::Parenthesis),
            "}" => Form::Close(Closer::Brace),
            "od" => Form::Close(Closer::Od),
            "fi" => Form::Close(Closer::Fi),
            "end" => Form::Close(self.kind_of_end()),
            _ => return self.simple_clause(),
        };
        self.at += 1;
        let is_else = matches!(form, Form::Else);
        self.push(form, first);
        if is_else {
            self.indent_after(first);
        }
        Ok(())
    }

    /// `end if`, `end while` and `end for` are closers unless a test follows, and then both words are taken.
    fn kind_of_end(&mut self) -> Closer {
        let closer = match self.rest().get(1).filter(|it| !it.starts_line).map_or("", |it| it.spelling) {
            "if" => Closer::Fi,
            "while" | "for" | "do" => Closer::Od,
            _ => return Closer::End,
        };
        self.at += 2;
        let is_closer = self.is_at_ending();
        self.at -= if is_closer { 1 } else { 2 };
        if is_closer { closer } else { Closer::End }
    }

    fn simple_clause(&mut self) -> Result<(), Diagnostic> {
        let first = self.at;
        if self.outer_heading()? {
            return Ok(());
        }
        // With no `goto`, a label such as `ERROR:` means nothing.
        if matches!(self.rest(), [name, colon, ..] if name.is_name() && colon.is(&[":"]) && self.ahead(2) != "=")
            && !self.starts_declaration()
        {
            self.at += 2;
            return Ok(());
        }
        let commands = self.commands()?;
        if !self.is_at_ending() && self.keyword() != "begin" && self.keyword() != "while" {
            return Err(self.expected("`;` or the end of the line", "put `;` between statements"));
        }
        self.push(Form::Commands(commands), first);
        Ok(())
    }

    /// A declaration, or statements with C's commas between them.
    fn commands(&mut self) -> Result<Vec<Command>, Diagnostic> {
        if self.starts_declaration() {
            return self.declaration();
        }
        let mut commands = self.command()?;
        while self.source.is_c_like && self.eat(",") {
            commands.extend(self.command()?);
        }
        Ok(commands)
    }

    /// A heading is kept even if it has an error, so that its closer still has an opener.
    fn heading(&mut self) {
        let (first, word) = (self.at, self.ahead(0));
        self.at += 1;
        if word == "elif" {
            self.push(Form::Else, first);
        }
        let link = if word.ends_with("if") { "then" } else { "do" };
        let read = if word == "for" { self.for_loop() } else { self.test().map(plain_loop) };
        self.is_in_heading = false;
        let read = read.and_then(|it| if word == "until" { Ok(it) } else { self.check_link(link).map(|()| it) });
        let mut heading = read.unwrap_or_else(|error| {
            let stops: &[&str] = if word == "for" { &["do"] } else { &[link, ";"] };
            self.recover(error, first, stops);
            plain_loop(always(self.here()))
        });
        heading.has_do = word != "until" && !(link == "do" && self.is_do_an_opener) && self.eat(link);
        let form = match word {
            "until" => Form::Until { test: heading.test, again: false },
            "while" | "for" => Form::Loop(Box::new(heading)),
            _ => Form::If { test: heading.test, has_then: heading.has_do, is_elif: word == "elif" },
        };
        self.push(form, first);
        self.indent_after(first);
    }

    /// `then` and `do` may be left out where something else shows that the test has ended.
    fn check_link(&self, link: &str) -> Result<(), Diagnostic> {
        let other = if link == "then" { "do" } else { "then" };
        let has_ended = self.source.tokens[self.at - 1].is(&[")"]) || self.is_at_ending();
        if [link, "{", "begin", ":"].contains(&self.keyword()) || has_ended && self.ahead(0) != "then" {
            // `if (b) do S while (c)` is C, but `if b do S` is a slip.
            if self.ahead(0) != other || self.is_do_an_opener || self.in_line().is_none() {
                return Ok(());
            }
        }
        let hint = if link == "then" {
            "a branch is written `if b then S else S`"
        } else {
            "a loop is written `while b do S`"
        };
        Err(self.expected(&format!("`{link}`"), hint))
    }

    fn for_loop(&mut self) -> Result<Loop, Diagnostic> {
        self.is_in_heading = true;
        let opener = self.here();
        if self.eat("(") {
            let start = if self.ahead(0) == ";" { Vec::new() } else { self.commands()? };
            self.require(";", FOR_LOOPS)?;
            let test = if self.ahead(0) == ";" { always(self.here()) } else { self.test()? };
            self.require(";", FOR_LOOPS)?;
            let step = if self.ahead(0) == ")" { Vec::new() } else { self.step()? };
            self.close(opener, ")")?;
            return Ok(Loop { start, step, ..plain_loop(test) });
        } else if self.ahead(1) == "in" {
            self.at += 1;
            return Err(self.expected("`:=`", FOR_LOOPS));
        }
        let counter = self.at;
        let start = if self.ahead(1).eq_ignore_ascii_case("from") {
            let variable = self.stored_variable()?;
            self.at += 1;
            vec![Command::new(Action::Assign(variable, self.number()?), self.since(opener))]
        } else {
            self.command()?
        };
        if ["to", "downto"].contains(&self.ahead(0)) && self.source.tokens[counter].is_name() {
            return self.counting(counter, start);
        }
        let separator = if self.ahead(0) == "," { "," } else { ";" };
        self.require(separator, FOR_LOOPS)?;
        let test = self.test()?;
        self.require(separator, FOR_LOOPS)?;
        Ok(Loop { start, step: self.command()?, ..plain_loop(test) })
    }

    /// The last part of C's `for`, which may stand in parentheses of its own.
    fn step(&mut self) -> Result<Vec<Command>, Diagnostic> {
        let opener = self.here();
        if !self.eat("(") {
            let mut commands = self.command()?;
            while self.eat(",") {
                commands.extend(self.command()?);
            }
            return Ok(commands);
        }
        let commands = self.nested(Self::step)?;
        self.close(opener, ")").map(|()| commands)
    }

    /// The rest of `for i := a to b`, with any `step` or `by`.
    fn counting(&mut self, counter: usize, start: Vec<Command>) -> Result<Loop, Diagnostic> {
        let (word, mut is_upward) = (self.here(), self.ahead(0) == "to");
        self.at += 1;
        let bound = self.number()?;
        let has_stride =
            ["step", "by"].iter().any(|it| self.ahead(0).eq_ignore_ascii_case(it)) && !starts_assignment(self.rest());
        let mut stride = 1.into();
        if has_stride {
            self.at += 1;
            let (place, written) = (self.here(), self.number()?);
            stride = match &self.parsed.expressions[written] {
                Arithmetic::Number(it) if it.bits() > 0 => {
                    is_upward &= *it > 0.into();
                    it.magnitude().clone().into()
                }
                _ => {
                    return Err(Diagnostic::error(
                        self.since(place),
                        "the step must be a number other than 0",
                        FOR_LOOPS,
                    ));
                }
            };
        }
        let (comparison, operator) =
            if is_upward { (Comparison::AT_MOST, Operator::Add) } else { (Comparison::AT_LEAST, Operator::Subtract) };
        let (span, value) = (self.since(word), self.add(Arithmetic::Variable(counter), word)?);
        let test = Command::new(Action::Test(Condition::Compare(comparison, value, bound)), span);
        let stride = self.add(Arithmetic::Number(stride), span)?;
        let step = vec![self.updating(counter, operator, stride, span)?];
        Ok(Loop { start, step, bound: Some(bound), ..plain_loop(test) })
    }
}

fn plain_loop(test: Command) -> Loop {
    Loop { start: Vec::new(), test, step: Vec::new(), bound: None, has_do: false }
}

pub(super) fn always(span: Span) -> Command {
    Command::new(Action::Test(Condition::Truth(true)), span)
}
