//! The core's sentences, as text nodes and `<code>`. They quote the user's spec, so they are never read as HTML.

use leptos::prelude::*;
use warren_core::report::Status;
use warren_web::prose::pieces;

/// Code up to this long fits the narrowest pane, and is kept on one line.
const MAX_UNBROKEN_LETTERS: usize = 32;

pub fn prose(sentence: &str) -> AnyView {
    let views = pieces(sentence).into_iter().map(|piece| {
        let (text, short) = (piece.text.to_owned(), piece.text.chars().count() <= MAX_UNBROKEN_LETTERS);
        if piece.code { view! { <code class:unbroken=short>{text}</code> }.into_any() } else { text.into_any() }
    });
    views.collect_view().into_any()
}

pub fn status_sign(status: Status) -> AnyView {
    sign((status != Status::Undecided).then_some(status != Status::False))
}

/// A sign for yes, no or unknown, so that colour never says it alone.
pub fn sign(holds: Option<bool>) -> AnyView {
    let (class, glyph, label) = match holds {
        Some(true) => ("sign yes", "✓", "holds"),
        Some(false) => ("sign no", "✗", "fails"),
        None => ("sign open", "?", "undecided"),
    };
    view! { <span class=class role="img" aria-label=label>{glyph}</span> }.into_any()
}
