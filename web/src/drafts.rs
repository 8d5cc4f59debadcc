//! The user's recent texts, in the form in which the browser stores them.

use serde::{Deserialize, Serialize};

use crate::gallery::EXAMPLES;

const FORMAT: u32 = 1;
const MAX_DRAFTS: usize = 20;

/// Texts the user has edited, latest first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drafts {
    format: u32,
    texts: Vec<String>,
}

impl Default for Drafts {
    fn default() -> Drafts {
        Drafts { format: FORMAT, texts: Vec::new() }
    }
}

impl Drafts {
    /// Reads stored drafts, unless they are damaged or of an unknown format.
    pub fn from_json(json: &str) -> Option<Drafts> {
        serde_json::from_str(json).ok().filter(|drafts: &Drafts| drafts.format == FORMAT)
    }

    /// The form to store.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("strings always serialise")
    }

    /// The texts, latest first.
    pub fn into_texts(self) -> Vec<String> {
        self.texts
    }

    /// Puts `text` first, in place of the draft it was edited from. Blanks and examples are not worth a place.
    pub fn record(&mut self, text: &str, edited_from: Option<&str>) {
        self.texts.retain(|it| it != text && Some(it.as_str()) != edited_from);
        if !text.trim().is_empty() && EXAMPLES.iter().all(|example| example.source != text) {
            self.texts.insert(0, text.to_owned());
            self.texts.truncate(MAX_DRAFTS);
        }
    }
}

/// A name for a draft: the things it declares, or else its first line.
pub fn title(text: &str) -> String {
    const MAX_NAMES: usize = 6;
    const MAX_LETTERS: usize = 60;
    let declared = text.lines().filter_map(|line| {
        let mut words = line.split([' ', '(', ':', '=']).filter(|word| !word.is_empty());
        words.next().filter(|keyword| ["lattice", "def"].contains(keyword)).and(words.next())
    });
    let names = declared.take(MAX_NAMES).collect::<Vec<_>>().join(", ");
    let title = if names.is_empty() { text.trim().lines().next().unwrap_or_default() } else { &names };
    title.chars().take(MAX_LETTERS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drafts_stored_in_format_1_still_open() {
        let texts = Drafts::from_json(include_str!("../tests/samples/drafts-1.json")).unwrap().into_texts();
        assert_eq!(texts, ["lattice L = chain { lo, hi }\ndef f (x: L): L = x ⊔ hi\n", "-- An older draft\n"]);
        assert_eq!([title(&texts[0]), title(&texts[1])], ["L, f", "-- An older draft"]);
    }

    #[test]
    fn other_formats_are_refused() {
        assert_eq!(Drafts::from_json(r#"{"format":2,"texts":[]}"#), None);
        assert_eq!(Drafts::from_json("{"), None);
    }

    #[test]
    fn an_edit_replaces_only_the_draft_it_came_from() {
        let mut drafts = Drafts::default();
        drafts.record("a", None);
        drafts.record("b", Some(EXAMPLES[0].source));
        drafts.record("aa", Some("a"));
        drafts.record(EXAMPLES[0].source, None);
        drafts.record(" \n", None);
        assert_eq!(Drafts::from_json(&drafts.to_json()).unwrap().into_texts(), ["aa", "b"]);
    }

    #[test]
    fn the_oldest_draft_makes_room() {
        let mut drafts = Drafts::default();
        (0..=MAX_DRAFTS).for_each(|number| drafts.record(&number.to_string(), None));
        assert_eq!((drafts.texts.len(), drafts.texts.last().unwrap().as_str()), (MAX_DRAFTS, "1"));
    }
}
