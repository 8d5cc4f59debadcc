//! Buttons and shortcuts for the symbols that keyboards lack.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::document::Document;

/// Each symbol, its name, its spelling in ASCII and the letter of its shortcut.
const SYMBOLS: [(&str, &str, &str, &str); 6] = [
    ("⊑", "below or equal", "<=", "L"),
    ("⊔", "join", "\\/", "J"),
    ("⊓", "meet", "/\\", "M"),
    ("⊥", "bottom", "bot", "B"),
    ("⊤", "top", "top", "T"),
    ("λ", "function", "\\", "F"),
];

#[component]
pub fn Palette(document: Document) -> impl IntoView {
    let buttons = SYMBOLS.map(|(symbol, name, ascii, letter)| {
        view! {
            <button
                aria-label=format!("Insert {name}")
                aria-keyshortcuts=format!("Alt+Shift+{letter}")
                title=format!("{name}: Alt+Shift+{letter}, or write {ascii}")
                on:click=move |_| document.insert(symbol)
            >
                {symbol}
            </button>
        }
    });
    view! { <div class="palette" role="group" aria-label="Symbols">{buttons}</div> }
}

pub fn press(event: &KeyboardEvent, document: Document) {
    if !event.alt_key() || !event.shift_key() || event.ctrl_key() || event.meta_key() {
        return;
    }
    // On a Mac, Alt makes it another letter (`ı`, `ﬂ`) or a dead key, and only the key's place is known.
    let key = event.key();
    let pressed = if key.len() == 1 { key.to_ascii_uppercase() } else { event.code().replace("Key", "") };
    if let Some((symbol, ..)) = SYMBOLS.iter().find(|it| it.3 == pressed) {
        event.prevent_default();
        document.insert(symbol);
    }
}
