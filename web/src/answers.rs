//! The user's answers to lessons, in the form in which the browser stores them.

use serde::{Deserialize, Serialize};

use crate::lessons::{LESSONS, opening, place};

const FORMAT: u32 = 1;

/// An answer for each lesson that has been worked on.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answers {
    format: u32,
    lessons: Vec<Work>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Work {
    /// The slug of one of Warren's lessons, so that rewording it loses nothing, or else all of the lesson's text.
    key: String,
    answer: Option<String>,
    solved: bool,
}

impl Default for Answers {
    fn default() -> Answers {
        Answers { format: FORMAT, lessons: Vec::new() }
    }
}

impl Answers {
    /// Reads stored answers, unless they are damaged or of an unknown format.
    pub fn from_json(json: &str) -> Option<Answers> {
        serde_json::from_str(json).ok().filter(|answers: &Answers| answers.format == FORMAT)
    }

    /// The form to store.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("strings always serialise")
    }

    /// The latest answer, unless that is the starter.
    pub fn answer(&self, lesson: &str) -> Option<&str> {
        self.find(lesson)?.answer.as_deref()
    }

    /// Whether any answer has ever passed.
    pub fn is_solved(&self, lesson: &str) -> bool {
        self.find(lesson).is_some_and(|it| it.solved)
    }

    /// The texts of the lessons that came from links.
    pub fn linked_lessons(&self) -> impl Iterator<Item = &str> {
        self.lessons.iter().map(|it| it.key.as_str()).filter(|key| key.contains('\n'))
    }

    /// Makes `text` the answer. Returns the old one if `text` is no edit of it, for the caller to keep elsewhere.
    pub fn record(&mut self, lesson: &str, text: &str, edited_from: Option<&str>) -> Option<String> {
        let answer = (text != opening(lesson).spec).then(|| text.to_owned());
        std::mem::replace(&mut self.work(lesson).answer, answer)
            .filter(|old| old != text && Some(&**old) != edited_from)
    }

    /// Remembers that an answer has passed.
    pub fn solve(&mut self, lesson: &str) {
        self.work(lesson).solved = true;
    }

    fn find(&self, lesson: &str) -> Option<&Work> {
        self.lessons.iter().find(|it| it.key == key(lesson))
    }

    fn work(&mut self, lesson: &str) -> &mut Work {
        let at = self.lessons.iter().position(|it| it.key == key(lesson)).unwrap_or_else(|| {
            self.lessons.push(Work { key: key(lesson).to_owned(), answer: None, solved: false });
            self.lessons.len() - 1
        });
        &mut self.lessons[at]
    }
}

fn key(lesson: &str) -> &str {
    place(lesson).map_or(lesson, |at| LESSONS[at].slug)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_stored_in_format_1_still_open() {
        let answers = Answers::from_json(include_str!("../tests/samples/answers-1.json")).unwrap();
        assert_eq!(
            (answers.answer(LESSONS[2].source), answers.is_solved(LESSONS[2].source)),
            (Some("-- mine\n"), true)
        );
        assert_eq!(Answers::from_json(r#"{"format":2,"lessons":[]}"#), None);
    }

    #[test]
    fn an_answer_from_elsewhere_hands_back_the_one_it_displaces() {
        let (mut answers, lesson) = (Answers::default(), LESSONS[0].source);
        assert_eq!(answers.record(lesson, "a", None), None);
        assert_eq!(answers.record(lesson, "aa", Some("a")), None);
        assert_eq!(answers.record(lesson, "bb", Some("b")).as_deref(), Some("aa"));
        assert_eq!(answers.record(lesson, &opening(lesson).spec, None).as_deref(), Some("bb"));
        assert_eq!(answers.answer(lesson), None);
    }
}
