//! A verdict's three tokens.

use leptos::prelude::*;
use warren_core::report::Answer;
use warren_core::{Property, Token};

pub fn tokens(answer: &Answer, property: Property) -> AnyView {
    let token = |name: &'static str, origin: &'static str, token: Option<Token>| {
        view! {
            <div title=format!("{origin}: {}", token.map_or("undecided", |it| meaning(it, property)))>
                <dt>{name}</dt>
                <dd>{token.map_or("?".to_owned(), |it| it.to_string())}</dd>
            </div>
        }
    };
    view! {
        <dl class="tokens">
            {token("paper", "By the published rules", Some(answer.paper))}
            {token("extended", "By those and Warren's own", Some(answer.extended))}
            {token("actual", "Decided exactly", answer.actual)}
        </dl>
    }
    .into_any()
}

/// The key to the tokens.
fn meaning(token: Token, property: Property) -> &'static str {
    match (token, property) {
        (Token::Bot, _) => "no call returns",
        (Token::Zero, Property::Monotonicity) => "constant",
        (Token::Plus, Property::Monotonicity) => "monotone",
        (Token::Minus, Property::Monotonicity) => "antitone",
        (Token::Zero, Property::Extensionality) => "the result is the parameter",
        (Token::Plus, Property::Extensionality) => "the result is at least the parameter",
        (Token::Minus, Property::Extensionality) => "the result is at most the parameter",
        (Token::Top, _) => "no claim either way",
    }
}
