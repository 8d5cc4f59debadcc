//! The user's answers to lessons, in the form in which the browser stores them.

use serde::{Deserialize, Serialize};

use crate::lessons::{opening, place, stock};
use crate::work::{Beside, Work};

const FORMAT: u32 = 1;

/// An answer for each lesson that has been worked on.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answers {
    format: u32,
    lessons: Vec<Entry>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Entry {
    /// The slug of one of Warren's lessons, so that rewording it loses nothing, or else all of the lesson's text.
    key: String,
    answer: Option<String>,
    solved: bool,
    #[serde(default, skip_serializing_if = "Beside::is_empty")]
    beside: Beside,
}

impl Default for Answers {
    fn default() -> Answers {
        Answers { format: FORMAT, lessons: Vec::new() }
    }
}

impl Answers {
    /// Reads stored answers, unless they are damaged or of an unknown format.
    pub fn from_json(json: &str) -> Option<Answers> {
        serde_json::from_str(json).ok().filter(Answers::has_known_format)
    }

    pub(crate) fn has_known_format(&self) -> bool {
        self.format == FORMAT
    }

    /// The form to store.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("strings always serialise")
    }

    /// The latest answer, unless that is the starter.
    pub fn answer(&self, lesson: &str) -> Option<Work> {
        let entry = self.find(lesson)?;
        Some(Work { spec: entry.answer.clone()?, beside: entry.beside.clone() })
    }

    /// Whether any answer has ever passed.
    pub fn is_solved(&self, lesson: &str) -> bool {
        self.find(lesson).is_some_and(|it| it.solved)
    }

    /// The texts of the lessons that came from links.
    pub fn linked_lessons(&self) -> impl Iterator<Item = &str> {
        self.lessons.iter().map(|it| it.key.as_str()).filter(|key| key.contains('\n'))
    }

    /// Makes `work` the answer. Returns the old one if `work` is no edit of it, for the caller to keep elsewhere.
    pub fn record(&mut self, lesson: &str, work: &Work, edited_from: Option<&Work>) -> Option<Work> {
        let (old, entry) = (self.answer(lesson), self.entry(lesson));
        (entry.answer, entry.beside) = match work.has_texts_of(&opening(lesson).into()) {
            true => (None, Beside::default()),
            false => (Some(work.spec.clone()), work.beside.clone()),
        };
        old.filter(|old| !old.has_texts_of(work) && !edited_from.is_some_and(|it| it.has_texts_of(old)))
    }

    /// Notes the run and step of the answer, if `work` is that. Returns whether they changed.
    pub fn note_place(&mut self, lesson: &str, work: &Work) -> bool {
        let has_moved = self.answer(lesson).is_some_and(|it| it.has_texts_of(work) && it != *work);
        if has_moved {
            self.entry(lesson).beside = work.beside.clone();
        }
        has_moved
    }

    /// Remembers that an answer has passed.
    pub fn solve(&mut self, lesson: &str) {
        self.entry(lesson).solved = true;
    }

    /// Takes in what `others` adds. Returns the number of lessons that gained by it, and the answers that were not
    /// taken because a different one is here, for the caller to keep elsewhere.
    pub(crate) fn merge(&mut self, others: Answers) -> (usize, Vec<Work>) {
        let (mut gained, mut rivals) = (0, Vec::new());
        for Entry { key, answer, solved, beside } in others.lessons {
            let (own, is_new) = (self.answer(&key), self.find(&key).is_none());
            let entry = self.entry(&key);
            let mut has_gained = is_new || solved && !entry.solved;
            entry.solved |= solved;
            match (own, answer.map(|spec| Work { spec, beside })) {
                (None, Some(other)) => {
                    (entry.answer, entry.beside, has_gained) = (Some(other.spec), other.beside, true)
                }
                (Some(own), Some(other)) if !own.has_texts_of(&other) => rivals.push(other),
                _ => {}
            }
            gained += usize::from(has_gained);
        }
        (gained, rivals)
    }

    fn find(&self, lesson: &str) -> Option<&Entry> {
        self.lessons.iter().find(|it| it.key == key(lesson))
    }

    fn entry(&mut self, lesson: &str) -> &mut Entry {
        let at = self.lessons.iter().position(|it| it.key == key(lesson)).unwrap_or_else(|| {
            self.lessons.push(Entry {
                key: key(lesson).to_owned(),
                answer: None,
                solved: false,
                beside: Beside::default(),
            });
            self.lessons.len() - 1
        });
        &mut self.lessons[at]
    }
}

fn key(lesson: &str) -> &str {
    place(lesson).map_or(lesson, |at| stock()[at].slug)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lessons::LESSONS;

    #[test]
    fn answers_stored_in_format_1_still_open() {
        let answers = Answers::from_json(include_str!("../tests/samples/answers-1.json")).unwrap();
        assert_eq!(
            (answers.answer(LESSONS[2].source), answers.is_solved(LESSONS[2].source)),
            (Some(Work::new("-- mine\n")), true)
        );
        assert_eq!(Answers::from_json(r#"{"format":2,"lessons":[]}"#), None);
    }

    #[test]
    fn answers_stored_with_programs_and_runs_still_open() {
        let answers = Answers::from_json(include_str!("../tests/samples/answers-1-runs.json")).unwrap();
        let shared = warren_core::link::Shared::from(answers.answer(LESSONS[2].source).unwrap());
        assert_eq!((shared.program.as_deref(), shared.step), (Some("x := 1\n"), Some(2)));
        assert_eq!(shared.run.unwrap().to_string(), "analyse live strategy=fifo");
    }

    #[test]
    fn an_answer_from_elsewhere_hands_back_the_one_it_displaces() {
        let (mut answers, lesson) = (Answers::default(), LESSONS[0].source);
        let mut record = |text: &str, from: Option<&str>| {
            answers.record(lesson, &Work::new(text), from.map(Work::new).as_ref()).map(|it| it.spec)
        };
        assert_eq!(record("a", None), None);
        assert_eq!(record("aa", Some("a")), None);
        assert_eq!(record("bb", Some("b")).as_deref(), Some("aa"));
        assert_eq!(record(&opening(lesson).spec, None).as_deref(), Some("bb"));
        assert_eq!(answers.answer(lesson), None);
    }
}
