//! The tokens of both rule systems, and the papers' tables over them.

use std::fmt;

use serde::{Deserialize, Serialize};
use warren_solver::Join;

use crate::Way;

/// One of the two rule systems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Property {
    /// x ⊑ y implies f x ⊑ f y.
    Monotonicity,
    /// x ⊑ f x.
    Extensionality,
}

/// What is known of how a result relates to a parameter.
///
/// Tokens are ordered `Bot ⊑ Zero ⊑ Plus, Minus ⊑ Top`: a lower one says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Token {
    /// No call returns. Extensionality only.
    #[serde(rename = "bot")]
    Bot,
    /// Constant, or equal to the parameter.
    #[serde(rename = "0")]
    Zero,
    /// Monotone, or at least the parameter.
    #[serde(rename = "+")]
    Plus,
    /// Antitone, or at most the parameter.
    #[serde(rename = "-")]
    Minus,
    /// No claim.
    #[serde(rename = "top")]
    Top,
}

use Token::{Bot, Minus, Plus, Top, Zero};

impl Token {
    /// Whether this token says at least what `other` says.
    pub fn implies(self, other: Token) -> bool {
        self.join(other) == other
    }

    /// The token that claims `+`, `−`, both or neither.
    #[doc(hidden)]
    pub fn claiming(plus: bool, minus: bool) -> Token {
        match (plus, minus) {
            (true, true) => Zero,
            (true, false) => Plus,
            (false, true) => Minus,
            (false, false) => Top,
        }
    }

    /// `+` for up and `−` for down.
    #[doc(hidden)]
    pub fn going(way: Way) -> Token {
        Token::claiming(way == Way::Up, way == Way::Down)
    }

    #[doc(hidden)]
    pub fn join(self, other: Token) -> Token {
        match (self, other) {
            (Bot, it) | (it, Bot) => it,
            (Zero, it) | (it, Zero) => it,
            _ if self == other => self,
            _ => Top,
        }
    }

    /// The token that says all that either says.
    #[doc(hidden)]
    pub fn meet(self, other: Token) -> Token {
        let either = |claim| self.implies(claim) || other.implies(claim);
        if either(Bot) { Bot } else { Token::claiming(either(Plus), either(Minus)) }
    }

    /// ⊗, the multiplication of signs.
    #[doc(hidden)]
    pub fn times(self, other: Token) -> Token {
        match (self, other) {
            (Bot | Zero, _) | (_, Bot | Zero) => Zero,
            (Top, _) | (_, Top) => Top,
            _ if self == other => Plus,
            _ => Minus,
        }
    }

    /// ⊕: a join is above x if either side is, and below x if both are.
    #[doc(hidden)]
    pub fn plus(self, other: Token) -> Token {
        if self == Bot || other == Bot {
            return Bot;
        }
        Token::claiming(self.implies(Plus) || other.implies(Plus), self.implies(Minus) && other.implies(Minus))
    }

    /// ⊖, the dual of ⊕.
    #[doc(hidden)]
    pub fn minus(self, other: Token) -> Token {
        self.flip().plus(other.flip()).flip()
    }

    /// ⊕ for a join (up), ⊖ for a meet (down).
    #[doc(hidden)]
    pub fn combine(self, way: Way, other: Token) -> Token {
        if way == Way::Up { self.plus(other) } else { self.minus(other) }
    }

    /// Swaps `+` and `−`.
    #[doc(hidden)]
    pub fn flip(self) -> Token {
        match self {
            Plus => Minus,
            Minus => Plus,
            other => other,
        }
    }
}

impl Join for Token {
    fn absorb(&mut self, other: Token) -> bool {
        let joined = self.join(other);
        std::mem::replace(self, joined) != joined
    }
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Bot => "⊥",
            Zero => "0",
            Plus => "+",
            Minus => "−",
            Top => "⊤",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(operator: fn(Token, Token) -> Token) -> [String; 4] {
        let tokens = [Zero, Plus, Minus, Top];
        tokens.map(|row| tokens.iter().map(|&column| operator(row, column).to_string()).collect())
    }

    #[test]
    fn tables_are_the_papers() {
        assert_eq!(table(Token::times), ["0000", "0+−⊤", "0−+⊤", "0⊤⊤⊤"]);
        assert_eq!(table(Token::plus), ["0+0+", "++++", "0+−⊤", "++⊤⊤"]);
        assert_eq!(table(Token::minus), ["00−−", "0+−⊤", "−−−−", "−⊤−⊤"]);
    }

    #[test]
    fn plus_and_minus_are_strict() {
        assert_eq!([Bot.plus(Plus), Top.plus(Bot), Bot.minus(Minus), Top.minus(Bot)], [Bot; 4]);
    }
}
