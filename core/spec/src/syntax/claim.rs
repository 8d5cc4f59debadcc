//! What can be asserted, besides a test.

use warren_lattice::{Property, Token};

/// That a property's token is at most `token`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub property: Property,
    pub token: Token,
}

impl Claim {
    pub const MONOTONE: Claim = Claim { property: Property::Monotonicity, token: Token::Plus };
    pub const EXTENSIONAL: Claim = Claim { property: Property::Extensionality, token: Token::Plus };

    pub const WORDS: [(&str, Claim); 6] = [
        ("monotone", Claim::MONOTONE),
        ("antitone", Claim { token: Token::Minus, ..Claim::MONOTONE }),
        ("constant", Claim { token: Token::Zero, ..Claim::MONOTONE }),
        ("extensional", Claim::EXTENSIONAL),
        ("extensive", Claim::EXTENSIONAL),
        ("reductive", Claim { token: Token::Minus, ..Claim::EXTENSIONAL }),
    ];

    pub fn word(self) -> &'static str {
        Claim::WORDS.iter().find(|(_, claim)| *claim == self).map_or("the identity", |(word, _)| word)
    }
}

/// What can be asserted of a block, or of a definition as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockClaim {
    /// A system or an analysis is sure to terminate.
    Certified,
    /// A definition's result is above both its arguments.
    UpperBound,
    /// α and γ are adjoint.
    Connection,
    /// They are, and α ∘ γ is the identity.
    Insertion,
    /// They are, and every abstract operator is sound.
    Sound,
    /// They are, and every abstract operator is the best one.
    Best,
}

impl BlockClaim {
    pub const WORDS: [(&str, BlockClaim); 6] = [
        ("certified", BlockClaim::Certified),
        ("upper_bound", BlockClaim::UpperBound),
        ("connection", BlockClaim::Connection),
        ("insertion", BlockClaim::Insertion),
        ("sound", BlockClaim::Sound),
        ("best", BlockClaim::Best),
    ];

    pub fn named(word: &str) -> Option<BlockClaim> {
        BlockClaim::WORDS.iter().find(|(it, _)| *it == word).map(|&(_, claim)| claim)
    }
}
