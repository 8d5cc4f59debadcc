//! The lessons that come with Warren. They are compiled in, like the examples.

use warren_core::lesson::Lesson;
use warren_core::link::Shared;

/// A lesson from `public/lessons`.
pub struct Stock {
    /// Its name in links and in storage, which must not change.
    pub slug: &'static str,
    /// Its text.
    pub source: &'static str,
}

macro_rules! lessons {
    ($($number:literal $slug:literal),*) => {
        &[$(Stock { slug: $slug, source: include_str!(concat!("../../public/lessons/", $number, "-", $slug, ".lat")) }),*]
    };
}

/// Every lesson, in the order of the course.
pub const LESSONS: &[Stock] = lessons![
    "01" "lattices", "02" "monotone", "03" "con", "04" "var", "05" "lub", "06" "app", "07" "if",
    "08" "unprovable", "09" "extensional", "10" "wrong-rule",
    "11" "iteration", "12" "systems", "13" "analyses", "14" "widening", "15" "galois", "16" "functions",
    "17" "strictness", "18" "higher-order", "19" "lists", "20" "frontiers", "21" "bounds"
];

/// [`LESSONS`], for code that runs before the menus are loaded. A page that opens no lesson does not fetch their texts.
#[inline(never)] // An entry in web/split/parts.js.
pub fn stock() -> &'static [Stock] {
    // Otherwise the compiler would copy the address into each caller.
    std::hint::black_box(LESSONS)
}

/// A lesson's place in [`LESSONS`], unless it is someone else's.
pub fn place(lesson: &str) -> Option<usize> {
    stock().iter().position(|it| it.source == lesson)
}

/// A lesson with its starter in the editor.
pub fn opening(lesson: &str) -> Shared {
    let mut shared = Shared::default();
    if let Ok(parsed) = Lesson::parse(lesson) {
        (shared.spec, shared.program, shared.run) = (parsed.opening, parsed.program, parsed.run);
        shared.lazy = parsed.lazy;
    }
    shared.lesson = Some(lesson.to_owned());
    shared
}

/// The solution, without the blocks around it that the student has already.
pub fn solution(lesson: &Lesson) -> Option<String> {
    let known: Vec<&str> = lesson.opening.trim_end().split("\n\n").collect();
    let blocks: Vec<&str> = lesson.solved.as_ref()?.trim_end().split("\n\n").collect();
    let is_new = |block: &&str| !known.contains(block);
    let first = blocks.iter().position(is_new).unwrap_or(0);
    Some(blocks[first..=blocks.iter().rposition(is_new).unwrap_or(blocks.len() - 1)].join("\n\n"))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn every_file_is_listed_in_order() {
        let mut files: Vec<_> = fs::read_dir("../public/lessons").unwrap().map(|it| it.unwrap().path()).collect();
        files.sort();
        let on_disk: Vec<_> = files.iter().map(|it| fs::read_to_string(it).unwrap()).collect();
        assert_eq!(LESSONS.iter().map(|it| it.source).collect::<Vec<_>>(), on_disk);
    }

    #[test]
    fn a_solution_is_shown_without_what_is_given() {
        let shown = solution(&Lesson::parse(LESSONS[4].source).unwrap());
        assert_eq!(shown.unwrap(), "def before (live: Vars): Vars = live - {a} \\/ {b}");
    }
}
