//! Searches the manual. It is small enough to be read through at each key.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Kind, PAGES, Passage, Place};

/// How much of a passage is quoted, in bytes: before the first word found, and in all.
const LEAD: usize = 60;
const EXCERPT: usize = 200;

/// The best passage of a section.
#[derive(Debug)]
pub struct Hit {
    /// Where it is.
    pub place: Place,
    /// The page's title, and the section's heading if that is another.
    pub title: String,
    /// A quotation in stretches, each with whether it was searched for.
    pub excerpt: Vec<(&'static str, bool)>,
}

/// The sections with a passage that has every word of `query`, in itself or in its heading. The best come first.
pub fn search(query: &str) -> Vec<Hit> {
    let query = query.to_ascii_lowercase();
    let words: Vec<&str> = query.split_whitespace().collect();
    let mut hits = Vec::new();
    for (page, contents) in PAGES.iter().enumerate() {
        let mut first = 0;
        for section in contents.passages.chunk_by(|_, next| next.kind != Kind::Heading) {
            let scores = section.iter().enumerate().filter_map(|(at, it)| Some((score(it, &section[0], &words)?, at)));
            if let Some((score, at)) = scores.min_by_key(|&(score, _)| Reverse(score)) {
                let title = match first {
                    0 => contents.title.to_owned(),
                    _ => format!("{}: {}", contents.title, section[0].text),
                };
                // A heading is in the title already, so what follows it is quoted.
                let excerpt = section.get(at.max(1)).map(|it| excerpt(it.text, &words)).unwrap_or_default();
                hits.push((score, Hit { place: Place { page, passage: first + at }, title, excerpt }));
            }
            first += section.len();
        }
    }
    hits.sort_by_key(|&(score, _)| Reverse(score));
    hits.into_iter().map(|(_, hit)| hit).collect()
}

/// A heading, or a row that starts with a word, most likely defines it. A whole word beats the start of one.
fn score(passage: &Passage, heading: &Passage, words: &[&str]) -> Option<usize> {
    let of_word = |word: &str| {
        let scores = occurrences(passage.text, word).into_iter().map(|found| {
            let is_whole = !passage.text[found.end..].starts_with(char::is_alphanumeric);
            let weight = match passage.kind {
                Kind::Heading if found.len() == passage.text.len() => 6,
                Kind::Heading => 5,
                Kind::Row if found.start == 0 => 4,
                Kind::Row | Kind::Prose => 2,
                Kind::Code => 1,
            };
            weight * if is_whole { 3 } else { 1 }
        });
        scores.max().or_else(|| occurrences(heading.text, word).first().map(|_| 1))
    };
    words.iter().map(|word| of_word(word)).sum::<Option<usize>>().filter(|&it| it > 0)
}

/// Where `word`, which is in lower case, stands in `text`, but for the middle of another word.
fn occurrences(text: &str, word: &str) -> Vec<Range<usize>> {
    let is_inside = |at: usize| word.starts_with(char::is_alphanumeric) && text[..at].ends_with(char::is_alphanumeric);
    let lowered = text.to_ascii_lowercase();
    lowered.match_indices(word).filter(|&(at, _)| !is_inside(at)).map(|(at, _)| at..at + word.len()).collect()
}

fn excerpt(text: &'static str, words: &[&str]) -> Vec<(&'static str, bool)> {
    let mut found: Vec<_> = words.iter().flat_map(|word| occurrences(text, word)).collect();
    found.sort_by_key(|it| it.start);
    let first = found.first().map_or(0, |it| it.start);
    let spaces = || text.match_indices([' ', '\n']).map(|(at, _)| at);
    let start = spaces().take_while(|at| at + LEAD < first).last().map_or(0, |at| at + 1);
    let end = spaces().find(|&at| at > start + EXCERPT).unwrap_or(text.len());
    let (mut stretches, mut done) = (Vec::from_iter((start > 0).then_some(("… ", false))), start);
    for range in found {
        if done <= range.start && range.end <= end {
            stretches.extend([(&text[done..range.start], false), (&text[range.clone()], true)]);
            done = range.end;
        }
    }
    stretches.push((&text[done..end], false));
    stretches.extend((end < text.len()).then_some((" …", false)));
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(stretches: &[(&str, bool)]) -> String {
        stretches.iter().map(|&(it, is_found)| if is_found { format!("[{it}]") } else { it.to_owned() }).collect()
    }

    #[test]
    fn what_defines_a_word_comes_first() {
        let best = &search("match")[0];
        assert_eq!(best.title, "The language: Definitions");
        assert!(shown(&best.excerpt).starts_with("[match] a, b with | neg"), "{best:?}");
        for (query, title) in [("Extensional", "extensional"), ("Φ", "Φ"), ("phi", "Φ"), (" gen  kill", "kill and gen")]
        {
            assert_eq!(search(query)[0].title, format!("Glossary: {title}"));
        }
    }

    #[test]
    fn every_word_must_start_one_in_the_passage() {
        assert!(!search("widen thresh").is_empty() && !search("\\/").is_empty());
        for query in ["", "  ", "idening", "widen zebra"] {
            assert!(search(query).is_empty(), "{query}");
        }
    }

    #[test]
    fn a_long_passage_is_quoted_around_the_word() {
        let text = format!("{0}Joins join{0}", " ⊔⊔".repeat(60)).replace("⊔J", "⊔ J").leak();
        let quoted = shown(&excerpt(text, &["join", "jo"]));
        assert!(
            quoted.starts_with("… ⊔⊔") && quoted.contains(" [Join]s [join] ") && quoted.ends_with("⊔⊔ …"),
            "{quoted}"
        );
        assert!(quoted.len() < EXCERPT + 30);
    }
}
