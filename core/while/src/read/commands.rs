//! The statements that hold no other: assignments, input and output, assertions and jumps. Also their labels.

use warren_text::diagnostic::suggest;
use warren_text::{Diagnostic, Span};

use super::TokenKind;
use super::clause::{Command, Effect};
use super::expressions::Phrase;
use super::parser::{Parser, STATEMENTS, left_out, unsupported};
use super::token::{all_keywords, starts_assignment};
use crate::{Action, Arithmetic, Condition, ExpressionId, Operator};

const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];

type Commands = Result<Vec<Command>, Diagnostic>;

impl Parser<'_, '_> {
    /// One statement, which may stand for several blocks, as `read x, y` does.
    pub fn command(&mut self) -> Commands {
        self.labelled(self.ahead(0) == "[", Self::bare_command)
    }

    pub fn test(&mut self) -> Result<Command, Diagnostic> {
        let read = |this: &mut Self| {
            let start = this.here();
            Ok(vec![Command::new(Action::Test(this.condition()?), this.since(start))])
        };
        self.labelled(self.ahead(0) == "[" && !self.starts_range(), read).map(|mut only| only.remove(0))
    }

    /// Something alone, or in brackets with a label after them.
    fn labelled(&mut self, is_bracketed: bool, read: fn(&mut Self) -> Commands) -> Commands {
        if !is_bracketed {
            return read(self);
        }
        let start = self.here();
        self.at += 1;
        let mut commands = read(self)?;
        self.close(start, "]")?;
        let label = self.label()?;
        commands.iter_mut().for_each(|it| (it.label, it.span) = (label, self.since(start)));
        Ok(commands)
    }

    /// `1`, `^1`, `¹`, or nothing.
    fn label(&mut self) -> Result<Option<u32>, Diagnostic> {
        let (start, has_caret) = (self.here(), self.eat("^"));
        let numeral = self.peek().filter(|it| it.text.bytes().all(|byte| byte.is_ascii_digit()));
        let mut digits = numeral.map(|it| it.text.to_owned()).unwrap_or_default();
        self.at += usize::from(numeral.is_some());
        while let Some(digit) = SUPERSCRIPTS.iter().position(|it| self.eat(it)) {
            digits += &digit.to_string();
        }
        match digits.parse() {
            Ok(label) => Ok(Some(label)),
            Err(_) if !digits.is_empty() => {
                Err(Diagnostic::error(self.since(start), "this label is too large", "use a smaller number"))
            }
            Err(_) if has_caret => Err(self.expected("a label's number", "a labelled block is written `[x := a]^1`")),
            Err(_) => Ok(None),
        }
    }

    fn bare_command(&mut self) -> Commands {
        let start = self.here();
        if starts_assignment(self.rest()) {
            return self.assignment();
        }
        let is_called = self.ahead(1) == "(";
        let read: fn(&mut Self) -> Result<Action, Diagnostic> = match self.ahead(0) {
            sign @ ("++" | "--") => {
                self.at += 1;
                let variable = self.stored_variable()?;
                return self.update(variable, sign, start);
            }
            word if is_called && ["inc", "dec"].iter().any(|it| word.eq_ignore_ascii_case(it)) => {
                self.at += 2;
                let (variable, is_up) = (self.stored_variable()?, word.eq_ignore_ascii_case("inc"));
                let by = if self.eat(",") { self.number()? } else { self.constant(1, start)? };
                self.require(")", "write `inc(x)` or `inc(x, 2)`")?;
                let operator = if is_up { Operator::Add } else { Operator::Subtract };
                return Ok(vec![self.updating(variable, operator, by, self.since(start))?]);
            }
            "read" | "input" | "?" => return self.inputs(),
            "skip" => |_| Ok(Action::Skip),
            "break" => |_| Ok(Action::Break),
            "continue" => |_| Ok(Action::Continue),
            "assume" => |this| this.condition().map(Action::Assume),
            "assert" => |this| this.condition().map(Action::Assert),
            "print" | "!" => |this| this.outputs().map(Action::Print),
            "return" | "error" => |this| this.outputs().map(|values| Action::Return(values.first().copied())),
            "exit" | "abort" if is_called => {
                |this| this.outputs().map(|values| Action::Return(values.first().copied()))
            }
            "reach_error" | "__VERIFIER_error" | "fail" => {
                |this| this.outputs().map(|_| Action::Assert(Condition::Truth(false)))
            }
            _ => return Err(self.no_statement()),
        };
        self.at += 1;
        Ok(vec![Command::new(read(self)?, self.since(start))])
    }

    /// Why what starts here is no statement.
    fn no_statement(&mut self) -> Diagnostic {
        let Some(token) = self.peek() else { return self.expected("a statement", STATEMENTS) };
        if let Some(error) = left_out(token) {
            return error;
        } else if token.is(&["*"]) {
            return unsupported(token.span, "pointers are", "variables hold integers, one each");
        } else if token.kind == TokenKind::Word && [":=", "="].contains(&self.ahead(1)) {
            return self.expected("a variable", "this word is reserved: choose another name");
        }
        let misspelt = suggest(token.text, all_keywords().filter(|it| it.len() > 3 && token.text.len() > 2), "");
        let error = self.expected("a statement", if misspelt.is_empty() { STATEMENTS } else { &misspelt });
        if !token.is_name() || token.may_be_keyword() || !misspelt.is_empty() {
            return error;
        }
        match (self.variable(), self.in_line()) {
            (Err(what), _) => what,
            (_, Some(next)) if next.is(&[","]) => {
                unsupported(next.span, "assigning several variables at once is", "assign them one after another")
            }
            (_, Some(next)) if next.is(&["=="]) => self.expected("`:=` or `=`", "`==` compares, and does not assign"),
            (_, Some(next)) if next.kind != TokenKind::Word => {
                self.expected("`:=` or `=`", "an assignment is written `x := a`")
            }
            _ => error,
        }
    }

    /// Takes a variable that is given a value.
    pub fn stored_variable(&mut self) -> Result<usize, Diagnostic> {
        let variable = self.variable()?;
        self.parsed.stored.insert(self.source.tokens[variable].text);
        Ok(variable)
    }

    pub fn assignment(&mut self) -> Commands {
        let (start, variable) = (self.here(), self.stored_variable()?);
        self.assignment_to(variable, start)
    }

    /// What follows the variable in an assignment.
    pub fn assignment_to(&mut self, mut variable: usize, start: Span) -> Commands {
        let sign = self.ahead(0);
        self.at += if sign == "<" { 2 } else { 1 };
        if ![":=", "=", "<"].contains(&sign) {
            return self.update(variable, sign, start);
        }
        // In `x = y = 0`, each gets the value of the next.
        let mut outer = Vec::new();
        while sign == "=" && self.ahead(1) == "=" && self.in_line().is_some_and(|it| it.is_name()) {
            outer.push(std::mem::replace(&mut variable, self.stored_variable()?));
            self.at += 1;
        }
        let effect = self.value_for(variable, sign == "=")?;
        let mut commands = vec![Command { effect, span: self.since(start), label: None }];
        for next in outer.into_iter().rev() {
            let value = self.add(Arithmetic::Variable(std::mem::replace(&mut variable, next)), start)?;
            commands.push(Command::new(Action::Assign(next, value), self.since(start)));
        }
        Ok(commands)
    }

    /// After C's `=`, and for a `bool`, a condition is 1 or 0.
    fn value_for(&mut self, variable: usize, takes_conditions: bool) -> Result<Effect, Diagnostic> {
        let value = self.phrase()?;
        if self.in_line().is_some() && self.eat("?") {
            let (test, first) = (self.truth_of(value)?, self.number()?);
            self.require(":", "a choice is written `b ? p : q`")?;
            return Ok(Effect::Choose { variable, test, values: [first, self.number()?] });
        }
        let is_boolean = self.booleans.contains(self.source.tokens[variable].text);
        let value = match value {
            (_, span) if is_boolean => (Phrase::Condition(self.truth_of(value)?), span),
            other => other,
        };
        match value {
            (Phrase::Condition(test @ Condition::Unknown), span) if !is_boolean => {
                Ok(Effect::Block(Action::Assign(variable, self.side((Phrase::Condition(test), span))?)))
            }
            (Phrase::Condition(test), span)
                if (takes_conditions || is_boolean) && !matches!(test, Condition::Truth(_)) =>
            {
                Ok(Effect::Choose { variable, test, values: [self.constant(1, span)?, self.constant(0, span)?] })
            }
            other => Ok(Effect::Block(Action::Assign(variable, self.side(other)?))),
        }
    }

    /// `x += a`, `x++` and their like, after the sign.
    fn update(&mut self, variable: usize, sign: &str, start: Span) -> Commands {
        let operator = Operator::ALL.into_iter().find(|it| sign.starts_with(it.symbol())).expect("it is an update");
        let operand = if sign.ends_with('=') { self.number()? } else { self.constant(1, start)? };
        Ok(vec![self.updating(variable, operator, operand, self.since(start))?])
    }

    pub fn updating(
        &mut self,
        variable: usize,
        by: Operator,
        operand: ExpressionId,
        span: Span,
    ) -> Result<Command, Diagnostic> {
        let old = self.add(Arithmetic::Variable(variable), span)?;
        Ok(Command::new(Action::Assign(variable, self.add(Arithmetic::Binary(by, old, operand), span)?), span))
    }

    /// `read x, y`, `read(x)` or `scanf("%d", &x)`.
    fn inputs(&mut self) -> Commands {
        let start = self.here();
        self.at += 1;
        let mut variables = Vec::new();
        self.arguments(&mut |this| {
            this.eat("&");
            this.stored_variable().map(|it| variables.push(it))
        })?;
        if variables.is_empty() && !self.source.text[start.range()].eq_ignore_ascii_case("readln") {
            return Err(Diagnostic::error(self.since(start), "this reads no variable", "write `read x`"));
        }
        let any = self.add(Arithmetic::ANY, start)?;
        Ok(variables.into_iter().map(|it| Command::new(Action::Assign(it, any), self.since(start))).collect())
    }

    fn outputs(&mut self) -> Result<Vec<ExpressionId>, Diagnostic> {
        let mut values = Vec::new();
        self.arguments(&mut |this| {
            match this.phrase()?.0 {
                Phrase::Number(value) => values.push(value),
                Phrase::Condition(condition) => condition.sides(&mut values),
            }
            // Pascal's width, as in `write(x:4)`.
            if this.eat(":") { this.number().map(drop) } else { Ok(()) }
        })?;
        Ok(values)
    }

    /// A list in this line, in parentheses or not. Strings are passed over.
    fn arguments(&mut self, read: &mut dyn FnMut(&mut Self) -> Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        let opener = self.in_line().filter(|it| it.is(&["("]) && self.parenthesis_holds_all());
        self.at += usize::from(opener.is_some());
        let is_variable = self.in_line().is_some_and(|it| self.parsed.stored.contains(it.text));
        let mut has_more = if opener.is_some() { self.ahead(0) != ")" } else { is_variable || !self.is_at_ending() };
        while has_more {
            if self.peek().is_some_and(|it| it.kind == TokenKind::Quoted) {
                self.at += 1;
            } else {
                read(self)?;
            }
            // In `for read x, x > 0, …` the comma is the loop's.
            has_more = (opener.is_some() || !self.is_in_heading) && self.eat(",");
        }
        opener.map_or(Ok(()), |it| self.close(it.span, ")"))
    }

    /// Whether no operator follows the parenthesis that opens here, as one does in `print (a + b) * 2`.
    fn parenthesis_holds_all(&mut self) -> bool {
        let (opener, Some(length)) = (self.at, self.parenthesis_length()) else { return true };
        self.at += length;
        let goes_on =
            self.next_operator().is_some() || [",", "<", "<=", "==", "!=", ">=", ">"].contains(&self.ahead(0));
        self.at = opener;
        !goes_on || self.is_in_heading
    }

    /// How many tokens the parenthesis that opens here has, if it closes within the statement.
    pub fn parenthesis_length(&self) -> Option<usize> {
        let mut depth = 0;
        let last = self.rest().iter().take_while(|it| !it.is(&[";", "{", "}"])).position(|it| {
            depth += i32::from(it.is(&["("])) - i32::from(it.is(&[")"]));
            depth == 0
        });
        last.map(|last| last + 1)
    }
}
