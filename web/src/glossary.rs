//! The first paragraph of each entry of `docs/glossary.md`, for words that explain themselves on the page.

/// Each term, and what it means. Code stands between backticks.
const ENTRIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/glossary.rs"));

/// The words that are marked in a sentence, beside the names of rules. Marking every term would bury the rare ones.
const UNFAMILIAR: [&str; 4] = ["Φ", "antitone", "extensional", "reductive"];

/// What a term means.
pub fn meaning(term: &str) -> Option<&'static str> {
    ENTRIES.iter().find(|it| it.0 == term).map(|it| it.1)
}

/// A sentence in stretches, each with whether it is a term to mark. A term is marked once, and never in code.
pub fn split_at_terms(sentence: &str) -> Vec<(&str, bool)> {
    let (mut stretches, mut done, mut at, mut is_code) = (Vec::new(), 0, 0, false);
    let is_letter = |it: char| it.is_alphanumeric() || it == '-';
    for piece in sentence.split_inclusive(|it| !is_letter(it)) {
        let word = piece.trim_end_matches(|it| !is_letter(it));
        let is_rule = word.bytes().all(|it| it.is_ascii_uppercase()) && meaning(word).is_some();
        if !is_code && (is_rule || UNFAMILIAR.contains(&word)) && !stretches.contains(&(word, true)) {
            stretches.extend([(&sentence[done..at], false), (word, true)]);
            done = at + word.len();
        }
        is_code ^= piece.ends_with('`');
        at += piece.len();
    }
    stretches.push((&sentence[done..], false));
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_that_the_page_marks_has_an_entry() {
        for term in UNFAMILIAR.into_iter().chain(["IFC", "paper", "extended", "actual", "monotone"]) {
            assert!(meaning(term).is_some_and(|it| it.ends_with('.') && !it.contains('\n')), "{term}");
        }
        assert_eq!(meaning("reductive"), Some("`f x ⊑ x` for every `x`: the result is at or below the input."));
    }

    #[test]
    fn a_term_is_marked_once_as_a_whole_word_outside_code() {
        let stretches = split_at_terms("IFC: `Φ` no, Φ fails. Φ, CON-1, XYZ, extensionality; extensional");
        let shown: String =
            stretches.iter().map(|&(it, is_term)| if is_term { format!("[{it}]") } else { it.to_owned() }).collect();
        assert_eq!(shown, "[IFC]: `Φ` no, [Φ] fails. Φ, CON-1, XYZ, extensionality; [extensional]");
    }
}
