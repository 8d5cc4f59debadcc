//! The parser's state, and the grammar of expressions. Numbers and conditions share one grammar, so that a
//! parenthesis needs no second look.

use std::rc::Rc;

use num_bigint::BigInt;

use super::{Arithmetic, Comparison, Condition, ExpressionId, Operator, While};
use crate::arrange::Arrange;
use crate::lattice::Names;
use crate::limits::{MAX_DIGITS, MAX_EXPRESSION_HEIGHT};
use crate::syntax::Cursor;
use crate::syntax::lexer::Lexeme;
use crate::{Diagnostic, Span};

pub(crate) const KEYWORDS: [&str; 11] =
    ["skip", "if", "then", "else", "while", "do", "true", "false", "not", "and", "or"];

pub(super) struct Grammar<'s> {
    pub cursor: Cursor<'s>,
    pub program: While,
    /// For each block, whether its label is written.
    pub is_labelled: Vec<bool>,
    heights: Vec<u32>,
}

enum Phrase {
    Number(ExpressionId),
    Condition(Condition),
}

type Placed = (Phrase, Span);

pub(super) fn is_variable(lexeme: &Lexeme<'_>) -> bool {
    lexeme.is_word() && lexeme.text != "_" && !KEYWORDS.contains(&lexeme.text)
}

impl<'s> Grammar<'s> {
    pub fn new(lexemes: Vec<Lexeme<'s>>) -> Grammar<'s> {
        let mut names: Vec<&str> = lexemes.iter().filter(|it| is_variable(it)).map(|it| it.text).collect();
        names.arrange();
        let variables: Names = names.chunk_by(|a, b| a == b).map(|same| same[0].to_owned()).collect();
        let program = While { variables: Rc::new(variables), ..While::default() };
        Grammar { cursor: Cursor::over(lexemes, &KEYWORDS), program, is_labelled: Vec::new(), heights: Vec::new() }
    }

    pub fn variable(&mut self) -> Option<usize> {
        self.cursor.take_if(is_variable).and_then(|it| self.program.variables.get_index_of(it.text))
    }

    pub fn number(&mut self) -> Result<ExpressionId, Diagnostic> {
        as_number(self.connected("or")?)
    }

    pub fn condition(&mut self) -> Result<Condition, Diagnostic> {
        as_condition(self.connected("or")?)
    }

    /// The error that `what` was expected, with a hint at the likeliest slip if there is one.
    pub fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let slip = match self.cursor.ahead(0) {
            "&" | "/\\" => "write `and`",
            "|" | "\\/" => "write `or`",
            "!" => "write `not`",
            ">" | "<" => "the comparisons are `=`, `!=`, `<`, `<=`, `>` and `>=`",
            "od" | "fi" | "end" | "done" => "nothing closes a loop or a branch: group statements with parentheses",
            "{" | "}" => "group statements with parentheses",
            "#" | "/" => "a comment starts with `--`",
            "%" => "the operators are `+`, `-`, `*` and `/`: write `a - a / b * b`",
            "." => "the numbers are integers",
            _ => hint,
        };
        self.cursor.expected(what, slip)
    }

    pub fn require(&mut self, spelling: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.cursor.eat(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"), hint)) }
    }

    /// Operands with `word` between them, which is `or` or `and`.
    fn connected(&mut self, word: &str) -> Result<Placed, Diagnostic> {
        let operand = |this: &mut Self| if word == "or" { this.connected("and") } else { this.negation() };
        let first = operand(self)?;
        if self.cursor.ahead(0) != word {
            return Ok(first);
        }
        let (start, mut parts) = (first.1, vec![as_condition(first)?]);
        while self.cursor.eat(word) {
            parts.push(as_condition(operand(self)?)?);
        }
        let whole = if word == "or" { Condition::Any(parts) } else { Condition::All(parts) };
        Ok((Phrase::Condition(whole), self.cursor.since(start)))
    }

    fn negation(&mut self) -> Result<Placed, Diagnostic> {
        let start = self.cursor.here();
        if !self.cursor.eat("not") {
            return self.comparison();
        }
        self.cursor.enter()?;
        let inner = as_condition(self.negation()?)?;
        self.cursor.leave();
        Ok((Phrase::Condition(Condition::Not(Box::new(inner))), self.cursor.since(start)))
    }

    fn comparison(&mut self) -> Result<Placed, Diagnostic> {
        let left = self.operation(1)?;
        let (symbol, start) = (self.cursor.ahead(0), left.1);
        let Some(comparison) = Comparison::written(symbol) else { return Ok(left) };
        self.cursor.eat(symbol);
        if symbol == "=" {
            self.cursor.eat("=");
        }
        let compared = Condition::Compare(comparison, as_number(left)?, as_number(self.operation(1)?)?);
        if Comparison::written(self.cursor.ahead(0)).is_some() {
            return Err(Diagnostic::error(
                self.cursor.here(),
                "comparisons cannot be chained",
                "write `a < b and b < c`",
            ));
        }
        Ok((Phrase::Condition(compared), self.cursor.since(start)))
    }

    fn operation(&mut self, precedence: u8) -> Result<Placed, Diagnostic> {
        let operand = |this: &mut Self| if precedence == 1 { this.operation(2) } else { this.atom() };
        let mut left = operand(self)?;
        while let Some(operator) =
            Operator::ALL.into_iter().find(|it| it.precedence() == precedence && self.cursor.eat(it.symbol()))
        {
            let start = left.1;
            let whole = Arithmetic::Binary(operator, as_number(left)?, as_number(operand(self)?)?);
            left = self.add(whole, start)?;
        }
        Ok(left)
    }

    fn atom(&mut self) -> Result<Placed, Diagnostic> {
        let start = self.cursor.here();
        if let Some(variable) = self.variable() {
            return self.add(Arithmetic::Variable(variable), start);
        } else if let Some(number) = self.numeral()? {
            return self.add(Arithmetic::Number(number), start);
        } else if let Some(truth) = [true, false].into_iter().find(|it| self.cursor.eat(&it.to_string())) {
            return Ok((Phrase::Condition(Condition::Truth(truth)), start));
        }
        self.cursor.enter()?;
        let whole = if self.cursor.eat("(") {
            let (inner, _) = self.connected("or")?;
            self.require(")", "close the parenthesis")?;
            (inner, self.cursor.since(start))
        } else if self.cursor.eat("-") {
            let negated = match self.numeral()? {
                Some(number) => Arithmetic::Number(-number),
                None => self.atom().and_then(as_number).map(|operand| match &self.program.expressions[operand] {
                    Arithmetic::Number(number) => Arithmetic::Number(-number),
                    _ => Arithmetic::Negation(operand),
                })?,
            };
            self.add(negated, start)?
        } else {
            return Err(self.expected("an expression", "write a variable, a number, or something in parentheses"));
        };
        self.cursor.leave();
        Ok(whole)
    }

    fn numeral(&mut self) -> Result<Option<BigInt>, Diagnostic> {
        let Some(numeral) = self.cursor.take_if(Lexeme::is_numeral) else { return Ok(None) };
        if numeral.text.len() > MAX_DIGITS {
            let message = format!("a number may have {MAX_DIGITS} digits at most");
            return Err(Diagnostic::error(numeral.span, message, "use a smaller one"));
        }
        Ok(numeral.text.parse().ok())
    }

    fn add(&mut self, expression: Arithmetic, start: Span) -> Result<Placed, Diagnostic> {
        let (span, height) = (self.cursor.since(start), expression.operands().map(|it| self.heights[it] + 1).max());
        if height > Some(MAX_EXPRESSION_HEIGHT) {
            let message = format!("this expression is more than {MAX_EXPRESSION_HEIGHT} operators deep");
            return Err(Diagnostic::error(span, message, "split it into several assignments"));
        }
        let (id, is_new) = self.program.expressions.insert_full(expression);
        self.heights.extend(is_new.then_some(height.unwrap_or(0)));
        Ok((Phrase::Number(id), span))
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

fn as_condition((phrase, span): Placed) -> Result<Condition, Diagnostic> {
    match phrase {
        Phrase::Condition(condition) => Ok(condition),
        Phrase::Number(_) => Err(Diagnostic::error(
            span,
            "this is a number, but a condition is needed here",
            "compare it with something, as in `x > 0`",
        )),
    }
}
