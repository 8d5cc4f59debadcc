//! Text as word processors, PDFs and other keyboards leave it.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::Diagnostic;
use crate::lexer::{Lexeme, lex};

/// The lexemes, with their names [spelt alike](spell_alike).
pub fn lex_alike(text: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes = lex(text);
    if !text.is_ascii() {
        spell_alike(&mut lexemes);
    }
    lexemes
}

/// Gives names that differ only in how their accents are stored one spelling: the first.
pub fn spell_alike(lexemes: &mut [Lexeme<'_>]) {
    let mut first: FxHashMap<String, &str> = FxHashMap::default();
    for name in lexemes.iter_mut().filter(|it| it.is_name() && !it.text.is_ascii()) {
        name.text = first.entry(decomposed(name.text)).or_insert(name.text);
    }
}

/// A name with each accent as a character of its own.
#[inline(never)] // An entry in web/split/parts.js.
pub fn decomposed(name: &str) -> String {
    name.nfd().collect()
}

/// A keyword in the wrong case reads as a name, so the error comes later. This adds the nearest such word to its hint.
pub fn noting_case<'a, 's: 'a>(
    mut error: Diagnostic,
    lexemes: impl DoubleEndedIterator<Item = &'a Lexeme<'s>>,
    is_keyword: impl Fn(&str) -> bool,
) -> Diagnostic {
    let before = lexemes.rev().filter(|it| it.span.start < error.span.end);
    let capitalised = before.filter(|it| it.text.contains(|c: char| c.is_ascii_uppercase()));
    if let Some((written, word)) =
        capitalised.map(|it| (it.text, it.text.to_lowercase())).find(|(_, word)| is_keyword(word))
        && !error.hint.starts_with(&format!("did you mean `{word}`"))
    {
        error.hint = format!("if `{written}` is meant as `{word}`, write it in lower case; otherwise {}", error.hint);
    }
    error
}

/// What to do about a character that only looks like the one that was meant.
pub fn look_alike(found: &str) -> Option<&'static str> {
    Some(match found.chars().next()? {
        '–' | '—' | '‐' | '‑' | '‒' => "this is a typographic dash: write `-`, or `--` to start a comment",
        '’' | '′' | '‘' | '´' => "this is a typographic quote: a prime in a name is written `'`",
        '\u{ad}' | '\u{200c}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => "this is an invisible character: delete it",
        '\u{ff01}'..='\u{ff5e}' => "this is a full-width character: write the plain one",
        '\u{fffd}' => "a character was lost here when the text was converted: type it again",
        // What ⊑, →, λ and their like become when UTF-8 is read as Windows-1252.
        'Š' | '†' | '‰' | 'ˆ' | '»' | '”' | '“' | '¤' | '¥' => {
            "this may be a symbol that was read in the wrong code page: type it again"
        }
        _ => return None,
    })
}
