//! A verdict's three tokens.

use leptos::prelude::*;
use warren_core::report::Answer;
use warren_core::{Property, Token};

pub fn tokens(answer: &Answer, property: Property) -> AnyView {
    let token = |name: &'static str, token: Option<Token>| {
        let sign = token.map_or("?".to_owned(), |it| it.to_string());
        let here = format!("Here it is `{sign}`: {}.", meaning(token, property, name == "actual"));
        view! {
            <div tabindex="0" data-term=name data-here=here>
                <dt class="glossed">{name}</dt>
                <dd>{sign}</dd>
            </div>
        }
    };
    view! {
        <dl class="tokens">
            {token("paper", Some(answer.paper))}
            {token("extended", Some(answer.extended))}
            {token("actual", answer.actual)}
        </dl>
    }
    .into_any()
}

/// The key to the tokens.
fn meaning(token: Option<Token>, property: Property, is_exact: bool) -> &'static str {
    let Some(token) = token else { return "undecided" };
    match (token, property) {
        (Token::Bot, _) => "no call returns",
        (Token::Zero, Property::Monotonicity) => "constant",
        (Token::Plus, Property::Monotonicity) => "monotone",
        (Token::Minus, Property::Monotonicity) => "antitone",
        (Token::Zero, Property::Extensionality) => "the result is the parameter",
        (Token::Plus, Property::Extensionality) => "the result is at least the parameter",
        (Token::Minus, Property::Extensionality) => "the result is at most the parameter",
        (Token::Top, Property::Monotonicity) if is_exact => "neither monotone nor antitone",
        (Token::Top, Property::Extensionality) if is_exact => "neither extensional nor reductive",
        (Token::Top, _) => "no claim either way",
    }
}
