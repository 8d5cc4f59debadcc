//! From the names and expressions of the clauses to those of the program.
//!
//! A variable that hides another gets a prime, so that the two stay apart.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use warren_lattice::Names;
use warren_text::arrange::Arrange;
use warren_text::spelling::decomposed;

use super::clause::{Bracket, Form, Parsed};
use super::names::never_assigned;
use super::unknowns::is_source;
use super::{Problems, Source, Token};
use crate::{Action, Arithmetic, Comparison, Condition, ExpressionId, While};

/// A variable, and the depth of the scope that declares it.
type Binding = (usize, usize);

pub(super) struct Scopes<'a, 's> {
    source: &'a Source<'s>,
    parsed: &'a Parsed<'s>,
    pub program: While,
    /// In the order in which they are met.
    variables: Names,
    bindings: FxHashMap<Cow<'s, str>, Binding>,
    /// For each open scope, the names that it declares and what they meant before.
    hidden: Vec<Vec<(Cow<'s, str>, Option<Binding>)>>,
    /// The names in the text that end in a prime.
    primed: FxHashSet<&'s str>,
    /// The uses of variables such as `input` that are never assigned.
    suspects: Vec<&'a Token<'s>>,
}

/// Names that differ only in how their accents are stored are one.
fn key<'s>(name: &Token<'s>) -> Cow<'s, str> {
    if name.text.is_ascii() { name.text.into() } else { decomposed(name.text).into() }
}

impl<'a, 's> Scopes<'a, 's> {
    pub fn new(source: &'a Source<'s>, parsed: &'a Parsed<'s>) -> Self {
        Scopes {
            source,
            parsed,
            program: While {
                has_machine_integers: parsed.has_machine_integers,
                looks_like_python: parsed.clauses.iter().any(|it| matches!(it.form, Form::Open(Bracket::Indented))),
                ..While::default()
            },
            variables: Names::default(),
            bindings: FxHashMap::default(),
            hidden: Vec::new(),
            primed: source.tokens.iter().map(|it| it.text).filter(|it| it.ends_with('\'')).collect(),
            suspects: Vec::new(),
        }
    }

    pub fn enter(&mut self) {
        self.hidden.push(Vec::new());
    }

    pub fn leave(&mut self) {
        for (name, outer) in self.hidden.pop().unwrap_or_default() {
            match outer {
                Some(binding) => self.bindings.insert(name, binding),
                None => self.bindings.remove(&name),
            };
        }
    }

    /// Gives the variable, and whether this is the first that is seen of it.
    pub fn declare(&mut self, token: usize) -> (usize, bool) {
        let (token, depth) = (&self.source.tokens[token], self.hidden.len());
        let outer = self.bindings.get(&key(token)).copied();
        let mut name = match outer {
            Some((variable, own)) if own == depth => return (variable, false),
            Some((variable, _)) => format!("{}'", self.variables[variable]),
            None => token.text.to_owned(),
        };
        while outer.is_some() && self.primed.contains(name.as_str()) {
            name.push('\'');
        }
        let (variable, is_new) = self.variables.insert_full(name);
        self.bindings.insert(key(token), (variable, depth));
        self.hidden.last_mut().into_iter().for_each(|scope| scope.push((key(token), outer)));
        (variable, is_new)
    }

    /// One that is not declared belongs to the whole program.
    pub fn variable(&mut self, token: usize) -> usize {
        let token = &self.source.tokens[token];
        self.bindings.entry(key(token)).or_insert_with(|| (self.variables.insert_full(token.text.to_owned()).0, 0)).0
    }

    pub fn intern(&mut self, expression: Arithmetic) -> ExpressionId {
        self.program.expressions.insert_full(expression).0
    }

    pub fn expression(&mut self, written: ExpressionId) -> ExpressionId {
        let expression = match self.parsed.expressions[written] {
            Arithmetic::Number(ref number) => Arithmetic::Number(number.clone()),
            Arithmetic::Variable(token) => self.named(token),
            Arithmetic::Negation(operand) => Arithmetic::Negation(self.expression(operand)),
            Arithmetic::Binary(operator, left, right) => {
                Arithmetic::Binary(operator, self.expression(left), self.expression(right))
            }
            Arithmetic::Unknown(low, high) => {
                Arithmetic::Unknown(low.map(|it| self.expression(it)), high.map(|it| self.expression(it)))
            }
        };
        self.intern(expression)
    }

    /// In C and TIP, an `input` or a `TRUE` that is never assigned means what it says. Elsewhere it is a variable.
    #[inline(never)]
    fn named(&mut self, at: usize) -> Arithmetic {
        let token = &self.source.tokens[at];
        let is_truth = token.is(&["true", "false"]);
        let is_word = token.text.len() > 3 && !token.text.contains(|c: char| c.is_ascii_digit() || c == '_');
        if (is_truth || is_word && is_source(token.text)) && !self.parsed.stored.contains(token.text) {
            match self.source.is_c_like {
                true if is_truth => return Arithmetic::Number(u8::from(token.is(&["true"])).into()),
                true => return Arithmetic::ANY,
                false => self.suspects.push(token),
            }
        } else if token.is(&["not"]) && !self.parsed.stored.contains(token.text) {
            self.suspects.push(token);
        }
        Arithmetic::Variable(self.variable(at))
    }

    pub fn condition(&mut self, written: &Condition) -> Condition {
        match *written {
            Condition::Truth(truth) => Condition::Truth(truth),
            Condition::Unknown => Condition::Unknown,
            Condition::Compare(comparison, left, right) => {
                let is_zero = self.parsed.expressions[right] == Arithmetic::Number(0.into());
                match self.expression(left) {
                    left if comparison == Comparison::UNEQUAL
                        && is_zero
                        && self.program.expressions[left] == Arithmetic::ANY =>
                    {
                        Condition::Unknown
                    }
                    left => Condition::Compare(comparison, left, self.expression(right)),
                }
            }
            Condition::Not(ref inner) => Condition::Not(Box::new(self.condition(inner))),
            Condition::All(ref parts) => Condition::All(parts.iter().map(|it| self.condition(it)).collect()),
            Condition::Any(ref parts) => Condition::Any(parts.iter().map(|it| self.condition(it)).collect()),
        }
    }

    pub fn action(&mut self, written: &Action) -> Action {
        match *written {
            Action::Assign(token, value) => Action::Assign(self.variable(token), self.expression(value)),
            Action::Skip => Action::Skip,
            Action::Test(ref condition) => Action::Test(self.condition(condition)),
            Action::Assume(ref condition) => Action::Assume(self.condition(condition)),
            Action::Assert(ref condition) => Action::Assert(self.condition(condition)),
            Action::Print(ref values) => Action::Print(values.iter().map(|&it| self.expression(it)).collect()),
            Action::Break => Action::Break,
            Action::Continue => Action::Continue,
            Action::Return(value) => Action::Return(value.map(|it| self.expression(it))),
        }
    }

    /// The program, with its variables in alphabetical order.
    pub fn finish(mut self, problems: &mut Problems) -> While {
        self.suspects.arrange_by_key(|it| (it.text, it.span.start));
        self.suspects.chunk_by(|a, b| a.text == b.text).for_each(|uses| problems.warn(never_assigned(uses)));
        let mut names: Vec<&String> = self.variables.iter().collect();
        names.arrange();
        let sorted: Names = names.into_iter().cloned().collect();
        let place = |variable: usize| sorted.get_index_of(&self.variables[variable]).expect("it has every name");
        let renamed =
            |it| if let Arithmetic::Variable(variable) = it { Arithmetic::Variable(place(variable)) } else { it };
        self.program.expressions = self.program.expressions.into_iter().map(renamed).collect();
        for block in &mut self.program.blocks {
            if let Action::Assign(variable, _) = &mut block.action {
                *variable = place(*variable);
            }
        }
        While { variables: Rc::new(sorted), ..self.program }
    }
}
