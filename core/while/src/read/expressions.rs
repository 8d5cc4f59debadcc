//! The grammar of expressions. Numbers and conditions share one, so that a parenthesis needs no second look.

use num_bigint::BigInt;
use warren_text::limits::{MAX_DIGITS, MAX_EXPRESSION_HEIGHT};
use warren_text::{Diagnostic, Span};

use super::parser::{Parser, left_out, unsupported};
use super::{Problem, Token, TokenKind, after, before};
use crate::{Arithmetic, Comparison, Condition, ExpressionId, Operator};

pub(super) enum Phrase {
    Number(ExpressionId),
    Condition(Condition),
}

pub(super) type Placed = (Phrase, Span);

/// The value of a numeral, which may be hexadecimal or have a suffix as in C.
pub(super) fn integer(numeral: &str) -> Option<BigInt> {
    let plain = numeral.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = plain.strip_prefix("0x").map_or((plain, 10), |digits| (digits, 16));
    let is_plain = digits.len() <= MAX_DIGITS && digits.chars().all(|c| c.is_digit(radix));
    BigInt::parse_bytes(digits.as_bytes(), radix).filter(|it| is_plain && (radix == 10 || it.bits() <= 256))
}

/// Whether C would give a numeral another value than this one.
pub(super) fn is_octal(numeral: &str, value: &BigInt) -> bool {
    numeral.starts_with('0') && !numeral.starts_with("0x") && *value > 7.into()
}

impl Parser<'_, '_> {
    pub fn phrase(&mut self) -> Result<Placed, Diagnostic> {
        self.connected("or")
    }

    pub fn number(&mut self) -> Result<ExpressionId, Diagnostic> {
        as_number(self.phrase()?)
    }

    pub fn condition(&mut self) -> Result<Condition, Diagnostic> {
        let phrase = self.phrase()?;
        self.truth_of(phrase)
    }

    /// As in C, a number is true unless it is 0.
    pub fn truth_of(&mut self, (phrase, span): Placed) -> Result<Condition, Diagnostic> {
        let id = match phrase {
            Phrase::Condition(condition) => return Ok(condition),
            Phrase::Number(id) => id,
        };
        Ok(match &self.parsed.expressions[id] {
            Arithmetic::Number(number) => Condition::Truth(*number != BigInt::ZERO),
            &Arithmetic::Variable(name)
                if self.source.tokens[name].is(&["true", "false"])
                    && !self.parsed.stored.contains(self.source.tokens[name].text) =>
            {
                Condition::Truth(self.source.tokens[name].spelling == "true")
            }
            _ => Condition::Compare(Comparison::UNEQUAL, id, self.constant(0, span)?),
        })
    }

    pub fn constant(&mut self, number: i32, span: Span) -> Result<ExpressionId, Diagnostic> {
        self.add(Arithmetic::Number(number.into()), span)
    }

    pub fn add(&mut self, expression: Arithmetic, start: Span) -> Result<ExpressionId, Diagnostic> {
        let height = expression.operands().map(|it| self.heights[it] + 1).max().unwrap_or(0);
        if height > MAX_EXPRESSION_HEIGHT {
            let message = format!("this expression is more than {MAX_EXPRESSION_HEIGHT} operators deep");
            return Err(Diagnostic::error(self.since(start), message, "split it into several assignments"));
        }
        self.heights.push(height);
        self.parsed.expressions.push(expression);
        Ok(self.heights.len() - 1)
    }

    /// Where `=` assigns and `==` or braces show the text to be C, `if (x = 0)` would be an assignment.
    pub fn check_single_equals(&mut self) {
        if self.source.is_c_like && self.source.tokens.iter().any(|it| it.is(&["==", "{"])) {
            for &span in &self.single_equals {
                let problem =
                    Problem::warning(span, "this `=` is read as a comparison, but in C it assigns", "write `==`");
                self.problems.warn(problem.with_fix("Write `==`", vec![after(span, "=")]));
            }
        }
    }

    /// Operands with `word` between them, which is `or` or `and`. Between conditions, `|` and `&` mean the same.
    fn connected(&mut self, word: &str) -> Result<Placed, Diagnostic> {
        let operand = |this: &mut Self| if word == "or" { this.connected("and") } else { this.negation() };
        let on_bits = if word == "or" { "|" } else { "&" };
        let mut last = operand(self)?;
        let (start, mut parts) = (last.1, Vec::new());
        while self.ahead(0) == on_bits || self.keyword() == word {
            let (sign, is_on_bits) = (self.here(), self.ahead(0) == on_bits);
            self.at += 1;
            let next = operand(self)?;
            // In C, `|` binds tighter than `&&`.
            let is_doubtful = |(phrase, span): &Placed| match phrase {
                Phrase::Number(_) => true,
                Phrase::Condition(it) => {
                    word == "or" && matches!(it, Condition::All(_)) && self.source.text[span.range()].contains("&&")
                }
            };
            if is_on_bits && (is_doubtful(&last) || is_doubtful(&next)) {
                return Err(unsupported(sign, "operators on bits are", "for conditions, write `&&` or `||`"));
            }
            parts.push(self.truth_of(std::mem::replace(&mut last, next))?);
        }
        if parts.is_empty() {
            return Ok(last);
        }
        parts.push(self.truth_of(last)?);
        let whole = if word == "or" { Condition::Any(parts) } else { Condition::All(parts) };
        Ok((Phrase::Condition(whole), self.since(start)))
    }

    fn negation(&mut self) -> Result<Placed, Diagnostic> {
        let Some(sign) = self.peek().filter(|it| it.is(&["not", "!", "~"])) else { return self.parity() };
        let starts_operand = self.rest().get(1).is_some_and(|it| {
            it.is(&["(", "[", "?", "!", "not", "true", "false"])
                || it.kind == TokenKind::Numeral
                || it.is_name() && !it.starts_line && !it.is(&["then", "do", "and", "or", "mod", "div"])
        });
        // After `if`, `NOT -x` subtracts from a variable, as it always has. After `IF` it cannot.
        let last = self.source.tokens[..self.at].iter().rfind(|it| !it.is(&["("]));
        let is_negated = ["-", "*"].contains(&self.ahead(1)) && last.is_some_and(|it| it.is_name())
            || self.ahead(1) == "*" && ["then", "do", ")"].contains(&self.ahead(2)) && !self.rest()[2].is_name();
        if sign.is_name() && !starts_operand && !is_negated {
            return self.comparison();
        }
        self.at += 1;
        let is_doubled = self.ahead(0) == "!";
        let inner = self.nested(Self::negation)?;
        if sign.spelling == "~" && matches!(inner.0, Phrase::Number(_)) {
            return Err(left_out(sign).expect("it is listed"));
        } else if sign.spelling == "!" && !is_doubled && inner.1 != self.last_atom {
            let message = "this `!` is read as negating all that follows it, but in C it takes only the first operand";
            let edits = vec![before(inner.1, "("), after(inner.1, ")")];
            let problem = Problem::warning(self.since(sign.span), message, "add parentheses to say which is meant");
            self.problems.warn(problem.with_fix("Negate all of it", edits));
        }
        Ok((Phrase::Condition(Condition::Not(Box::new(self.truth_of(inner)?))), self.since(sign.span)))
    }

    /// `odd a`, or else a comparison.
    fn parity(&mut self) -> Result<Placed, Diagnostic> {
        let start = self.here();
        let has_operand = |it: &Token<'_>| !it.starts_line && (it.is(&["("]) || it.is_name() && !it.may_be_keyword());
        if !(self.ahead(0).eq_ignore_ascii_case("odd") && self.rest().get(1).is_some_and(has_operand)) {
            return self.comparison();
        }
        self.at += 1;
        let (operand, two) = (self.operation(1).and_then(as_number)?, self.constant(2, start)?);
        let remainder =
            (Phrase::Number(self.add(Arithmetic::Binary(Operator::Remainder, operand, two), start)?), start);
        Ok((Phrase::Condition(self.truth_of(remainder)?), self.since(start)))
    }

    fn next_comparison(&self) -> Option<Comparison> {
        Comparison::written(if self.ahead(0) == "==" { "=" } else { self.ahead(0) })
    }

    fn comparison(&mut self) -> Result<Placed, Diagnostic> {
        let left = self.operation(1)?;
        let Some(comparison) = self.next_comparison() else { return Ok(left) };
        let (start, sign, is_single) = (left.1, self.here(), self.ahead(0) == "=");
        self.at += 1;
        if is_single && !self.eat("=") {
            self.single_equals.push(sign);
        }
        let right = self.operation(1)?;
        let compared = Condition::Compare(comparison, self.side(left)?, self.side(right)?);
        if self.next_comparison().is_some() {
            return Err(Diagnostic::error(self.here(), "comparisons cannot be chained", "write `a < b and b < c`"));
        }
        Ok((Phrase::Condition(compared), self.since(start)))
    }

    /// A number, where `true` is 1, `false` is 0 and `*` is any.
    pub fn side(&mut self, placed: Placed) -> Result<ExpressionId, Diagnostic> {
        match placed {
            (Phrase::Condition(Condition::Truth(truth)), span) => self.constant(truth.into(), span),
            (Phrase::Condition(Condition::Unknown), span) => self.add(Arithmetic::ANY, span),
            other => as_number(other),
        }
    }

    pub fn next_operator(&self) -> Option<Operator> {
        let symbol = match self.keyword() {
            "mod" => "%",
            "div" => "/",
            // It starts a comment in some languages.
            "%" if self.in_line().is_none() && !self.source.is_c_like => "",
            other => other,
        };
        Operator::ALL.into_iter().find(|it| it.symbol() == symbol)
    }

    fn operation(&mut self, precedence: u8) -> Result<Placed, Diagnostic> {
        let operand = |this: &mut Self| if precedence == 1 { this.operation(2) } else { this.atom() };
        let mut left = operand(self)?;
        while let Some(operator) = self.next_operator().filter(|it| it.precedence() == precedence) {
            let start = left.1;
            self.at += 1;
            let whole = Arithmetic::Binary(operator, as_number(left)?, as_number(operand(self)?)?);
            left = (Phrase::Number(self.add(whole, start)?), self.since(start));
        }
        Ok(left)
    }

    fn atom(&mut self) -> Result<Placed, Diagnostic> {
        let start = self.here();
        let phrase = if let Some(unknown) = self.unknown()? {
            unknown
        } else if let Some(expression) = self.leaf()? {
            Phrase::Number(self.add(expression, start)?)
        } else if let Some(truth) = [true, false].into_iter().find(|it| self.eat(&it.to_string())) {
            Phrase::Condition(Condition::Truth(truth))
        } else {
            self.nested(Self::prefixed)?
        };
        self.last_atom = self.since(start);
        Ok((phrase, self.last_atom))
    }

    /// Something in parentheses, or after a sign.
    fn prefixed(&mut self) -> Result<Phrase, Diagnostic> {
        let start = self.here();
        if self.eat("(") {
            if self.starts_cast() {
                return Err(unsupported(self.here(), "casts are", "every number is an integer without bounds"));
            }
            let (inner, _) = self.phrase()?;
            if self.ahead(0) == "?" {
                return Err(unsupported(
                    self.here(),
                    "`? :` inside parentheses is",
                    "write `x = b ? p : q`, or an `if`",
                ));
            }
            self.close(start, ")").map(|()| inner)
        } else if self.eat("+") {
            self.atom().and_then(as_number).map(Phrase::Number)
        } else if self.eat("-") {
            let operand = self.atom().and_then(as_number)?;
            let negated = match &self.parsed.expressions[operand] {
                Arithmetic::Number(number) => Arithmetic::Number(-number),
                _ => Arithmetic::Negation(operand),
            };
            self.add(negated, start).map(Phrase::Number)
        } else if ["*", "&"].contains(&self.ahead(0))
            && self.rest().get(1).is_some_and(|it| it.is_name() || it.is(&["*", "("]))
        {
            Err(unsupported(start, "pointers are", "variables hold integers, one each"))
        } else {
            Err(self.expected("an expression", "write a variable, a number, or something in parentheses"))
        }
    }

    /// Whether types, a `)` and an operand come next.
    fn starts_cast(&self) -> bool {
        let types = self.rest().iter().take(3).take_while(|it| it.is(&["int", "float", "double"])).count();
        let is_operand =
            |it: &Token<'_>| it.is_name() && !it.may_be_keyword() || it.kind == TokenKind::Numeral || it.is(&["("]);
        types > 0
            && self.ahead(types) == ")"
            && self.rest().get(types + 1).is_some_and(|it| !it.starts_line && is_operand(it))
    }

    /// A variable or a numeral.
    fn leaf(&mut self) -> Result<Option<Arithmetic>, Diagnostic> {
        let Some(token) = self.peek() else { return Ok(None) };
        if token.kind == TokenKind::Numeral {
            return self.numeral().map(Some);
        } else if !token.is_name() {
            return Ok(None);
        } else if let Some(value) = self.macros.get(token.text) {
            let hint = "`#define` is read only where it gives one integer, once";
            let value = value.clone().ok_or_else(|| unsupported(token.span, "macros like this one are", hint))?;
            self.at += 1;
            return Ok(Some(Arithmetic::Number(value)));
        }
        let name = self.variable()?;
        match self.in_line() {
            Some(sign) if sign.is(&["++", "--"]) => Err(self.expected("an operator", "")),
            Some(next)
                if next.kind != TokenKind::Symbol
                    && token.is(&["alloc"])
                    && !next.may_be_keyword()
                    && self.source.is_c_like =>
            {
                Err(left_out(token).expect("it is listed"))
            }
            _ => Ok(Some(Arithmetic::Variable(name))),
        }
    }

    /// Takes a name that is no array, record or function, and gives the index of its token.
    pub fn variable(&mut self) -> Result<usize, Diagnostic> {
        let Some(name) = self.peek().filter(|it| it.is_name()) else {
            return Err(self.expected("a variable", "a name starts with a letter, and is no word such as `if` or `do`"));
        };
        self.at += 1;
        let (what, hint) = match self.in_line().map_or("", |it| it.spelling) {
            "[" => ("arrays are", "variables hold integers, one each; `?` is a value that is not known"),
            "(" if name.is(&["malloc"]) => ("pointers are", "variables hold integers, one each"),
            "(" => {
                ("calls of functions are", "write the body in place of the call, or `?` for a value that is not known")
            }
            "." if self.rest().get(1).is_some_and(|it| it.is_name() && !it.starts_line) => {
                ("records are", "use one variable for each field")
            }
            _ => return Ok(self.at - 1),
        };
        Err(unsupported(name.span, what, hint))
    }

    fn numeral(&mut self) -> Result<Arithmetic, Diagnostic> {
        let numeral = &self.rest()[0];
        let has_point =
            matches!(self.rest(), [_, point, digits, ..] if point.is(&["."]) && digits.kind == TokenKind::Numeral);
        let value = match integer(numeral.text) {
            Some(value) if !has_point => value,
            _ if has_point || numeral.text.trim_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e") => {
                return Err(unsupported(numeral.span, "floats are", "the numbers are integers"));
            }
            _ if numeral.text.len() > MAX_DIGITS => {
                let message = format!("a number may have {MAX_DIGITS} digits at most");
                return Err(Diagnostic::error(numeral.span, message, "use a smaller one"));
            }
            _ => return Err(self.expected("a number", "to multiply, write `*`; a name starts with a letter")),
        };
        if is_octal(numeral.text, &value) && self.source.is_c_like {
            let message = format!("this is read as {value}, but in C a leading 0 makes it octal");
            let problem = Problem::warning(numeral.span, message, "write it in decimal, without the 0");
            self.problems.warn(problem.with_fix(format!("Write `{value}`"), vec![(numeral.span, value.to_string())]));
        }
        self.at += 1;
        Ok(Arithmetic::Number(value))
    }
}

fn as_number((phrase, span): Placed) -> Result<ExpressionId, Diagnostic> {
    match phrase {
        Phrase::Number(id) => Ok(id),
        Phrase::Condition(_) => Err(Diagnostic::error(
            span,
            "this is a condition, but a number is needed here",
            "variables hold integers; a condition stands only after `if` or `while`",
        )),
    }
}
