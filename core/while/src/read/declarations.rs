//! Declarations of variables, and what stands around a program: `program p;`, prototypes and `int main()`.

use warren_text::Diagnostic;
use warren_text::diagnostic::is_near;

use super::clause::{Command, Effect, Form};
use super::parser::{Parser, left_out, unsupported};
use super::token::starts_assignment;
use super::{Problem, Token};

const TYPES: [&str; 5] = ["var", "int", "bool", "void", "extern"];
/// Benchmarks define these themselves, with the meaning that Warren gives them.
const CONVENTIONAL: [&str; 5] =
    ["__VERIFIER_assert", "__VERIFIER_assume", "__VERIFIER_error", "assume_abort_if_not", "reach_error"];

fn is_type(token: &Token<'_>) -> bool {
    token.is_name() && token.is(&TYPES)
}

/// `whlie (x < 9) {` is no function.
fn fits_parameters(token: &Token<'_>) -> bool {
    token.is_name() || token.is(&["(", ")", ",", ":", "*", "[", "]", "."])
}

impl Parser<'_, '_> {
    /// Reads a `program` header, a prototype or the heading of a function, if one starts here.
    pub fn outer_heading(&mut self) -> Result<bool, Diagnostic> {
        let first = self.at;
        if first == 0 && self.eat("program") {
            self.at += usize::from(self.in_line().is_some_and(|it| it.is_name() && !it.is(&["begin", "var"])));
            if self.in_line().is_some_and(|it| it.is(&["("])) {
                self.at += self.parenthesis_length().unwrap_or(0);
            }
            let _ = self.eat("is") || self.eat(":");
            self.parsed.has_program_header = true;
            return Ok(true);
        }
        let is_prefix =
            |it: &&Token<'_>| is_type(it) || it.is(&["*", "procedure", "function", "float", "double", "static"]);
        let prefix = self.rest().iter().take(8).take_while(is_prefix).count();
        let is_named = |it: &&Token<'_>| it.is_name() && (prefix > 0 || !it.may_be_keyword() && left_out(it).is_none());
        let Some(name) = self.rest().get(prefix).filter(is_named).filter(|_| self.ahead(prefix + 1) == "(") else {
            return Ok(false);
        };
        if prefix == 0 && is_near(name.text, "while") {
            return Ok(false);
        }
        let opener = first + prefix + 1;
        self.at = opener;
        let length = self.parenthesis_length().unwrap_or(0);
        self.at += length;
        let has_parameters = length > 0 && self.source.tokens[opener..self.at].iter().all(fits_parameters);
        if length > 0 && self.ahead(0) == "{" && CONVENTIONAL.contains(&name.text) {
            self.skip_braces();
        } else if has_parameters && self.ahead(0) == "{" {
            let parameters = self.parameters(opener + 1);
            self.parsed.has_machine_integers |= self.source.tokens[first..self.at].iter().any(|it| it.is(&["int"]));
            self.push(Form::Function(parameters), first);
        } else if has_parameters && is_type(&self.source.tokens[first]) {
            // A prototype. A call of what it declares is judged where it stands.
            self.at += self
                .rest()
                .iter()
                .take_while(|it| (!it.starts_line || it.text.starts_with("__")) && !it.is(&[";"]))
                .count();
        } else {
            self.at = first;
        }
        Ok(self.at > first)
    }

    fn skip_braces(&mut self) {
        let mut depth = 0;
        let last = self.rest().iter().position(|it| {
            depth += i32::from(it.is(&["{"])) - i32::from(it.is(&["}"]));
            depth == 0
        });
        self.at += last.map_or(0, |last| last + 1);
    }

    /// The parameters from the token `first` to the last one taken, which are inputs. `char **argv` is left out.
    fn parameters(&mut self, first: usize) -> Vec<Command> {
        let (mut parameters, mut start) = (Vec::new(), first);
        for written in self.source.tokens[first..self.at - 1].split(|it| it.is(&[","])) {
            let is_pointer = written.iter().any(|it| it.is(&["*", "["]));
            written
                .iter()
                .filter(|it| it.is(&["float", "double"]))
                .filter_map(left_out)
                .for_each(|it| self.problems.error(it));
            written.iter().for_each(|it| self.note_type(it));
            if let Some(at) = written.iter().position(|it| it.is_name() && !is_type(it)).filter(|_| !is_pointer) {
                self.parsed.stored.insert(written[at].text);
                let effect = Effect::Declare { variable: start + at, has_value: false };
                parameters.push(Command { effect, span: written[at].span, label: None });
            }
            start += written.len() + 1;
        }
        parameters
    }

    /// `int x`, `var x`, or `x, y: integer` under Pascal's `var`.
    pub fn starts_declaration(&self) -> bool {
        let rest = self.rest();
        let names =
            rest.chunks(2).take_while(|it| matches!(it, [name, comma] if name.is_name() && comma.is(&[","]))).count();
        let is_typed = |it: &Token<'_>| is_type(it) || it.is(&["real", "array"]);
        !starts_assignment(rest) && rest.first().is_some_and(is_type)
            || self.ahead(2 * names + 1) == ":" && rest.get(2 * names + 2).is_some_and(is_typed)
    }

    pub fn declaration(&mut self) -> Result<Vec<Command>, Diagnostic> {
        let is_external = self.ahead(0) == "extern";
        let (first, mut untyped) = (self.at, Vec::new());
        // The last word is the variable, whatever it is called.
        while self.peek().is_some_and(is_type) && self.rest().get(1).is_some_and(|it| it.is_name() || it.is(&["*"])) {
            self.note_type(&self.rest()[0]);
            self.at += 1;
        }
        let (mut commands, is_boolean) =
            (Vec::new(), self.source.tokens[first..self.at].iter().any(|it| it.is(&["bool"])));
        loop {
            if let Some(error) =
                self.peek().filter(|_| self.rest().get(1).is_some_and(Token::is_name)).and_then(left_out)
            {
                return Err(error);
            } else if self.ahead(0) == "*" {
                return Err(unsupported(self.here(), "pointers are", "variables hold integers, one each"));
            }
            let (span, variable) = (self.here(), self.stored_variable()?);
            untyped.push(self.source.tokens[variable].text);
            if is_boolean || self.ahead(0) == ":" && self.ahead(1) == "bool" {
                self.booleans.extend(untyped.drain(..));
            } else {
                self.booleans.remove(self.source.tokens[variable].text);
            }
            if self.eat(":") {
                untyped.clear();
                let written = self.peek().filter(|it| is_type(it));
                self.note_type(written.ok_or_else(|| self.expected("a type", "write `int` or `integer`"))?);
                self.at += 1;
            }
            let has_value = [":=", "="].contains(&self.ahead(0));
            // What is `extern` has its value from elsewhere, so it is an input like any undeclared variable.
            commands.extend((!is_external).then_some(Command {
                effect: Effect::Declare { variable, has_value },
                span,
                label: None,
            }));
            if has_value {
                commands.extend(self.assignment_to(variable, span)?);
            }
            if !self.eat(",") {
                return Ok(commands);
            }
        }
    }

    fn note_type(&mut self, word: &Token<'_>) {
        self.parsed.has_machine_integers |= word.is(&["int"]);
        let is_said = |it: &Problem| it.diagnostic.message.starts_with("`unsigned`");
        if word.is(&["int"])
            && (word.text.starts_with('u') || word.text == "size_t")
            && !self.problems.warnings.iter().any(is_said)
        {
            let message = "`unsigned` variables are read as plain integers: they can be negative, and never wrap round";
            self.problems.warn(Problem::warning(word.span, message, "where it matters, add `assume(x >= 0)`"));
        }
    }
}
