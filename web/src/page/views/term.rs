//! Words that explain themselves. Any element with `data-term` does, through the page's one [`super::tooltip`].

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use warren_web::glossary::split_at_terms;

use super::prose::prose;

/// A term of the glossary. It takes the focus, so it must not stand in a button.
pub fn term(word: &str) -> AnyView {
    // A tap asks for the meaning, and not for what a click on the sentence does.
    let keep = |event: MouseEvent| event.stop_propagation();
    view! { <span class="glossed" tabindex="0" data-term=word.to_owned() on:click=keep>{word.to_owned()}</span> }
        .into_any()
}

/// A sentence as [`prose`] shows it, with its unfamiliar words as terms.
pub fn with_terms(sentence: &str) -> AnyView {
    let stretches = split_at_terms(sentence).into_iter();
    stretches.map(|(text, is_term)| if is_term { term(text) } else { prose(text) }).collect_view().into_any()
}
