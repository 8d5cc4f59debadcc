//! The user's recent texts, in the form in which the browser stores them.

use serde::{Deserialize, Serialize};

use crate::gallery::examples;
use crate::work::{Beside, Work};

const FORMAT: u32 = 1;
const MAX_DRAFTS: usize = 20;

/// Texts the user has edited, latest first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drafts {
    format: u32,
    texts: Vec<String>,
    /// For each text in turn. Those left out at the end are empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    beside: Vec<Beside>,
}

impl Default for Drafts {
    fn default() -> Drafts {
        Drafts { format: FORMAT, texts: Vec::new(), beside: Vec::new() }
    }
}

impl Drafts {
    /// Reads stored drafts, unless they are damaged or of an unknown format.
    pub fn from_json(json: &str) -> Option<Drafts> {
        serde_json::from_str(json).ok().filter(Drafts::has_known_format)
    }

    pub(crate) fn has_known_format(&self) -> bool {
        self.format == FORMAT
    }

    /// The form to store.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("strings always serialise")
    }

    /// The drafts, latest first.
    pub fn works(&self) -> Vec<Work> {
        let beside = self.beside.iter().cloned().chain(std::iter::repeat(Beside::default()));
        self.texts.iter().cloned().zip(beside).map(|(spec, beside)| Work { spec, beside }).collect()
    }

    /// Puts `work` first, in place of the draft it was edited from. Blank texts and examples are not kept.
    pub fn record(&mut self, work: &Work, edited_from: Option<&Work>) {
        let mut works = self.works();
        // A restored backup may have made the list longer, and the next edit must not undo that.
        let room = works.len().max(MAX_DRAFTS);
        works.retain(|it| !it.has_texts_of(work) && !edited_from.is_some_and(|old| it.has_texts_of(old)));
        let is_blank = work.spec.trim().is_empty()
            && work.beside.programs.iter().all(|(language, text)| language.stands_alone() && text.trim().is_empty());
        if !is_blank && examples().all(|example| !work.has_texts_of(&example.opening().into())) {
            works.insert(0, work.clone());
            works.truncate(room);
        }
        self.keep(works);
    }

    /// Notes the run and step of a draft that is there already. Returns whether they changed.
    pub fn note_place(&mut self, work: &Work) -> bool {
        let mut works = self.works();
        let Some(draft) = works.iter_mut().find(|it| it.has_texts_of(work) && *it != work) else { return false };
        draft.clone_from(work);
        self.keep(works);
        true
    }

    /// Puts those of `others` that are not here yet last, however many there are. Returns their number.
    pub fn append(&mut self, others: Vec<Work>) -> usize {
        let mut works = self.works();
        let before = works.len();
        for other in others {
            if !works.iter().any(|it| it.has_texts_of(&other)) {
                works.push(other);
            }
        }
        self.keep(works);
        self.texts.len() - before
    }

    fn keep(&mut self, works: Vec<Work>) {
        (self.texts, self.beside) = works.into_iter().map(|it| (it.spec, it.beside)).unzip();
        while self.beside.pop_if(|it| it.is_empty()).is_some() {}
    }
}

/// A name for a draft: the things it declares, or else its first line.
pub fn title(text: &str) -> String {
    const MAX_NAMES: usize = 6;
    const MAX_LETTERS: usize = 60;
    let declared = text.lines().filter_map(|line| {
        let mut words = line.split([' ', '(', ':', '=']).filter(|word| !word.is_empty());
        words
            .next()
            .filter(|keyword| ["lattice", "def", "system", "analysis", "galois"].contains(keyword))
            .and(words.next())
    });
    let names = declared.take(MAX_NAMES).collect::<Vec<_>>().join(", ");
    let title = if names.is_empty() { text.trim().lines().next().unwrap_or_default() } else { &names };
    title.chars().take(MAX_LETTERS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::EXAMPLES;

    #[test]
    fn drafts_stored_in_format_1_still_open() {
        let texts = Drafts::from_json(include_str!("../tests/samples/drafts-1.json")).unwrap().texts;
        assert_eq!(texts, ["lattice L = chain { lo, hi }\ndef f (x: L): L = x ⊔ hi\n", "-- An older draft\n"]);
        assert_eq!([title(&texts[0]), title(&texts[1])], ["L, f", "-- An older draft"]);
    }

    #[test]
    fn drafts_stored_with_programs_and_runs_still_open() {
        let json = include_str!("../tests/samples/drafts-1-runs.json");
        let mut drafts = Drafts::from_json(json).unwrap();
        let shared = warren_core::link::Shared::from(drafts.works().remove(1));
        assert_eq!((&*shared.spec, shared.program.as_deref(), shared.step), ("-- b\n", Some("x := 1\n"), Some(2)));
        assert_eq!(shared.run.unwrap().to_string(), "analyse live strategy=fifo");
        assert_eq!(drafts.to_json(), json.trim_end());
        // The same spec with another program is another draft.
        drafts.record(&Work::new("-- b\n"), None);
        let programs: Vec<_> =
            drafts.works().iter().map(|it| it.beside.programs.get(crate::languages::WHILE).is_some()).collect();
        assert_eq!(programs, [false, false, true, false]);
    }

    #[test]
    fn drafts_stored_with_lazy_programs_still_open() {
        let json = include_str!("../tests/samples/drafts-1-lazy.json");
        let drafts = Drafts::from_json(json).unwrap();
        let shared = warren_core::link::Shared::from(drafts.works().remove(0));
        assert_eq!((&*shared.spec, shared.lazy.as_deref()), ("", Some("f x = x\n")));
        assert_eq!(drafts.to_json(), json.trim_end());
    }

    #[test]
    fn other_formats_are_refused() {
        assert_eq!(Drafts::from_json(r#"{"format":2,"texts":[]}"#), None);
        assert_eq!(Drafts::from_json("{"), None);
    }

    #[test]
    fn an_edit_replaces_only_the_draft_it_came_from() {
        let mut drafts = Drafts::default();
        drafts.record(&Work::new("a"), None);
        drafts.record(&Work::new("b"), Some(&Work::new(EXAMPLES[0].source)));
        drafts.record(&Work::new("aa"), Some(&Work::new("a")));
        drafts.record(&Work::new(EXAMPLES[0].source), None);
        drafts.record(&Work::new(" \n"), None);
        assert_eq!(Drafts::from_json(&drafts.to_json()).unwrap().texts, ["aa", "b"]);
    }

    #[test]
    fn the_oldest_draft_makes_room() {
        let mut drafts = Drafts::default();
        (0..=MAX_DRAFTS).for_each(|number| drafts.record(&Work::new(&number.to_string()), None));
        assert_eq!((drafts.texts.len(), drafts.texts.last().unwrap().as_str()), (MAX_DRAFTS, "1"));
    }
}
