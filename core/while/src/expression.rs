//! Arithmetic expressions and conditions, and their text.

use num_bigint::BigInt;

use crate::While;

/// An index into [`While::expressions`].
pub type ExpressionId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Number(BigInt),
    Variable(usize),
    Negation(ExpressionId),
    Binary(Operator, ExpressionId, ExpressionId),
    /// Any integer between two ends, chosen anew each time. A missing end is infinite.
    Unknown(Option<ExpressionId>, Option<ExpressionId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `a - a / b * b`, which has the sign of `a`.
    Remainder,
}

#[derive(Debug)]
pub enum Condition {
    Truth(bool),
    /// Either outcome, chosen anew each time.
    Unknown,
    Compare(Comparison, ExpressionId, ExpressionId),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// The ways in which the left side may stand to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub less: bool,
    pub equal: bool,
    pub greater: bool,
}

impl Operator {
    pub const ALL: [Operator; 5] =
        [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide, Operator::Remainder];

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%"][self as usize]
    }

    /// A higher one binds tighter.
    pub fn precedence(self) -> u8 {
        [1, 1, 2, 2, 2][self as usize]
    }
}

impl Comparison {
    pub const LESS: Comparison = Comparison { less: true, equal: false, greater: false };
    pub const AT_MOST: Comparison = Comparison { less: true, equal: true, greater: false };
    pub const UNEQUAL: Comparison = Comparison { less: true, equal: false, greater: true };
    pub const AT_LEAST: Comparison = Comparison { less: false, equal: true, greater: true };
    pub const GREATER: Comparison = Comparison { less: false, equal: false, greater: true };
    const SYMBOLS: [&str; 6] = ["<", "<=", "=", "!=", ">=", ">"];

    pub fn written(symbol: &str) -> Option<Comparison> {
        Comparison::SYMBOLS.contains(&symbol).then(|| Comparison {
            less: symbol.contains(['<', '!']),
            equal: symbol.contains('=') && symbol != "!=",
            greater: symbol.contains(['>', '!']),
        })
    }

    pub fn negated(self) -> Comparison {
        Comparison { less: !self.less, equal: !self.equal, greater: !self.greater }
    }

    /// The same, seen from the right side.
    pub fn mirrored(self) -> Comparison {
        Comparison { less: self.greater, greater: self.less, ..self }
    }

    fn symbol(self) -> &'static str {
        Comparison::SYMBOLS.into_iter().find(|&it| Comparison::written(it) == Some(self)).unwrap_or_default()
    }
}

impl Arithmetic {
    /// `?`.
    pub const ANY: Arithmetic = Arithmetic::Unknown(None, None);

    pub fn operands(&self) -> impl Iterator<Item = ExpressionId> + use<> {
        let both = match *self {
            Arithmetic::Number(_) | Arithmetic::Variable(_) => [None, None],
            Arithmetic::Negation(only) => [Some(only), None],
            Arithmetic::Binary(_, left, right) => [Some(left), Some(right)],
            Arithmetic::Unknown(low, high) => [low, high],
        };
        both.into_iter().flatten()
    }
}

impl Condition {
    /// Adds the sides of its comparisons.
    pub fn sides(&self, found: &mut Vec<ExpressionId>) {
        match self {
            Condition::Truth(_) | Condition::Unknown => {}
            &Condition::Compare(_, left, right) => found.extend([left, right]),
            Condition::Not(inner) => inner.sides(found),
            Condition::All(parts) | Condition::Any(parts) => parts.iter().for_each(|it| it.sides(found)),
        }
    }
}

impl While {
    pub fn constant(&self, expression: ExpressionId) -> Option<&BigInt> {
        if let Arithmetic::Number(number) = &self.expressions[expression] { Some(number) } else { None }
    }

    pub fn show(&self, expression: ExpressionId) -> String {
        let mut text = String::new();
        self.write(expression, 0, &mut text);
        text
    }

    /// In parentheses, unless it binds at least as tightly as `needed`.
    fn write(&self, expression: ExpressionId, needed: u8, text: &mut String) {
        const NEGATION: u8 = 3;
        let own = match self.expressions[expression] {
            Arithmetic::Binary(operator, ..) => operator.precedence(),
            Arithmetic::Negation(_) => NEGATION,
            Arithmetic::Number(_) | Arithmetic::Variable(_) | Arithmetic::Unknown(..) => u8::MAX,
        };
        text.extend((own < needed).then_some('('));
        match &self.expressions[expression] {
            Arithmetic::Number(number) => *text += &number.to_string(),
            &Arithmetic::Variable(variable) => *text += &self.variables[variable],
            &Arithmetic::Negation(operand) => {
                text.push('-');
                self.write(operand, own + 1, text);
            }
            &Arithmetic::Binary(operator, left, right) => {
                self.write(left, own, text);
                text.extend([" ", operator.symbol(), " "]);
                self.write(right, own + 1, text);
            }
            Arithmetic::Unknown(None, None) => text.push('?'),
            &Arithmetic::Unknown(low, high) => {
                let end =
                    |end: Option<ExpressionId>, infinite: &str| end.map_or(infinite.to_owned(), |it| self.show(it));
                text.extend(["[", &end(low, "-inf"), ", ", &end(high, "inf"), "]"]);
            }
        }
        text.extend((own < needed).then_some(')'));
    }

    pub fn show_condition(&self, condition: &Condition) -> String {
        let operand = |it: &Condition| match it {
            Condition::All(_) | Condition::Any(_) => format!("({})", self.show_condition(it)),
            _ => self.show_condition(it),
        };
        match condition {
            Condition::Truth(truth) => truth.to_string(),
            Condition::Unknown => "*".to_owned(),
            &Condition::Compare(comparison, left, right) => {
                format!("{} {} {}", self.show(left), comparison.symbol(), self.show(right))
            }
            Condition::Not(inner) => format!("not {}", operand(inner)),
            Condition::All(parts) => parts.iter().map(operand).collect::<Vec<_>>().join(" and "),
            Condition::Any(parts) => parts.iter().map(operand).collect::<Vec<_>>().join(" or "),
        }
    }
}
