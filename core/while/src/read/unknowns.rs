//! The ways to write a value that is not known: `?`, `*`, `[a, b]`, `rand(a, b)`, `input()` and their like.

use warren_text::{Diagnostic, Span};

use super::expressions::Phrase;
use super::parser::Parser;
use crate::{Arithmetic, Condition, ExpressionId};

/// A name that starts with one of these, in any case, is a source of unknown values.
const SOURCES: [&str; 5] = ["unknown", "nondet", "__verifier_nondet", "__ikos_unknown", "brandom"];
const INFINITY: [&str; 4] = ["inf", "oo", "∞", "infinity"];

/// Whether a name, called with no argument, gives an unknown value.
pub(super) fn is_source(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["input", "read", "rand", "random", "brand"].contains(&name.as_str())
        || SOURCES.iter().any(|it| name.starts_with(it))
}

impl Parser<'_, '_> {
    pub fn unknown(&mut self) -> Result<Option<Phrase>, Diagnostic> {
        let start = self.here();
        let expression = match self.rest() {
            [star, rest @ ..] if star.is(&["*"]) => {
                // With an operand after it, it is a pointer's.
                let is_alone = rest.first().is_none_or(|it| {
                    it.starts_line || it.is(&[")", "]", "{", ";", ":", "then", "do", "and", "or", "od", "fi", "end"])
                });
                if !is_alone {
                    return Ok(None);
                }
                self.at += 1;
                return Ok(Some(Phrase::Condition(Condition::Unknown)));
            }
            [mark, ..] if mark.is(&["?"]) => {
                self.at += 1;
                Arithmetic::ANY
            }
            [bracket, ..] if bracket.is(&["["]) => self.nested(Self::range)?,
            [name, open, close, ..] if open.is(&["("]) && close.is(&[")"]) && is_source(name.text) => {
                self.at += 3;
                self.result_of(name.text, start)?
            }
            [name, open, ..]
                if open.is(&["("])
                    && ["rand", "random", "randint"].iter().any(|it| name.text.eq_ignore_ascii_case(it)) =>
            {
                self.at += 1;
                self.nested(Self::range)?
            }
            _ => return Ok(None),
        };
        Ok(Some(Phrase::Number(self.add(expression, start)?)))
    }

    /// Whether the `[` here opens a range, and not a block.
    pub fn starts_range(&self) -> bool {
        let mut depth = 0;
        for token in self.rest().iter().take_while(|it| !it.is(&["then", "do", "if", "while", "{"])) {
            match token.spelling {
                "[" | "(" => depth += 1,
                "]" | ")" if depth <= 1 => return false,
                "]" | ")" => depth -= 1,
                "," | ";" if depth == 1 => return true,
                _ => {}
            }
        }
        false
    }

    /// What a source gives: C's `rand()` and the unsigned ones are never negative.
    fn result_of(&mut self, source: &str, span: Span) -> Result<Arithmetic, Diagnostic> {
        let is_natural =
            source == "rand" || ["_uint", "_unsigned", "_ulong", "_ushort"].iter().any(|it| source.ends_with(it));
        Ok(match source.ends_with("_bool") {
            true => Arithmetic::Unknown(Some(self.constant(0, span)?), Some(self.constant(1, span)?)),
            false if is_natural => Arithmetic::Unknown(Some(self.constant(0, span)?), None),
            false => Arithmetic::ANY,
        })
    }

    /// `[a, b]` or `(a, b)`.
    fn range(&mut self) -> Result<Arithmetic, Diagnostic> {
        let (opener, closer) = (self.here(), if self.ahead(0) == "[" { "]" } else { ")" });
        self.at += 1;
        let low = self.end("-")?;
        if !self.eat(";") {
            self.require(",", "a range is written `[a, b]` or `rand(a, b)`")?;
        }
        let high = self.end("+")?;
        self.close(opener, closer)?;
        let number = |end: Option<ExpressionId>| match &self.parsed.expressions[end?] {
            Arithmetic::Number(number) => Some(number),
            _ => None,
        };
        if number(low).zip(number(high)).is_some_and(|(low, high)| low > high) {
            return Err(Diagnostic::error(
                self.since(opener),
                "this range holds no number",
                "write its lower end first",
            ));
        }
        Ok(Arithmetic::Unknown(low, high))
    }

    /// One end of a range, or `None` for the infinity with this sign.
    fn end(&mut self, sign: &str) -> Result<Option<ExpressionId>, Diagnostic> {
        let signs = usize::from(self.ahead(0) == sign);
        let word = self.ahead(signs);
        let is_infinite = INFINITY.contains(&word) && !self.parsed.stored.contains(word) && (signs == 1 || sign == "+");
        if is_infinite && [",", ";", "]", ")"].contains(&self.ahead(signs + 1)) {
            self.at += signs + 1;
            return Ok(None);
        }
        self.number().map(Some)
    }
}
