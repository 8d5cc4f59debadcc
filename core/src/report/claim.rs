//! The five things that can be asserted of a parameter.

use super::Property;
use crate::Token;

/// That a property's token is at most `token`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Claim {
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
