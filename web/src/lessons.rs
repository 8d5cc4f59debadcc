//! The lessons that come with Warren. They are compiled in, like the examples.

use warren_core::lesson::Lesson;
use warren_core::link::Shared;

/// A lesson from `public/lessons`.
pub struct Stock {
    /// Its name in links and in storage, which must not change.
    pub slug: &'static str,
    /// Its text.
    pub source: &'static str,
    /// The [`fingerprint`] of each wording that it has had. A link holds the whole text, as it was at the time.
    wordings: &'static [u64],
}

macro_rules! lessons {
    ($($number:literal $slug:literal $wordings:expr,)*) => {
        &[$(Stock {
            slug: $slug,
            source: include_str!(concat!("../../public/lessons/", $number, "-", $slug, ".lat")),
            wordings: &$wordings,
        }),*]
    };
}

/// Every lesson, in the order of the course.
pub const LESSONS: &[Stock] = lessons![
    "01" "lattices" [0xd03ce8a39aaa78f4, 0xce7f2cd951b9cf74],
    "02" "monotone" [0x544486141cf03a1e, 0x27fc7a7777238220],
    "03" "con" [0x7a9ebea5090cf961, 0xf72c1c936221fc89],
    "04" "var" [0xa4e1d6e44707c276, 0xf15bffd3433a6b82],
    "05" "lub" [0x096551595d55cac1, 0xca81c209a0a40562],
    "06" "app" [0x11bcb750e610c699, 0x4cbd51d75d3a3b25],
    "07" "if" [0xb7325d08195ebe66, 0x7c7a8d6f32cc1897],
    "08" "unprovable" [0x9dafdfa1e617b72b, 0x4185a25a6d7d47ce],
    "09" "extensional" [0xa3effbe41f2bd080, 0x175a5a6d8a870947],
    "10" "wrong-rule" [0x0984a6451b181e35, 0x3266b00910b0ef2b],
    "11" "iteration" [0x26081d210a9d233e, 0xcea53e5d75fd1a46],
    "12" "systems" [0x81b0f4a523614edb, 0xf1cb07d0a7bee8c0],
    "13" "analyses" [0xe8ef3aec53db80d9, 0x8ed506af790530b8],
    "14" "widening" [0x81c9d42d9240999d, 0xa05814b6366b43b1],
    "15" "galois" [0xcca83631048a7e33, 0x5501e2365dbee8cb],
    "16" "functions" [0xb1672c685cb45489, 0x5d36d8e904b6bc89],
    "17" "strictness" [0x81eda2f5f978b284, 0x7d7d3b39a60ff456],
    "18" "higher-order" [0x42d759dbf59291de, 0x0b49831f4e7f9c16],
    "19" "lists" [0xb342e60644703816, 0xfa9bc1a27f8312ae],
    "20" "frontiers" [0x7f857e2f05527b17, 0x2328942e258b6f8f],
    "21" "bounds" [0x8e69f4f6be118977, 0x00585643e79be65c],
];

/// [`LESSONS`], for code that runs before the menus are loaded. A page that opens no lesson does not fetch their texts.
#[inline(never)] // An entry in web/split/parts.js.
pub fn stock() -> &'static [Stock] {
    // Otherwise the compiler would copy the address into each caller.
    std::hint::black_box(LESSONS)
}

/// A lesson's place in [`LESSONS`], in any of its wordings, unless it is someone else's.
pub fn place(lesson: &str) -> Option<usize> {
    let wording = fingerprint(lesson);
    stock().iter().position(|it| it.source == lesson || it.wordings.contains(&wording))
}

/// FNV-1a. The standard library's hash may change from one release of Rust to the next.
fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xcbf29ce484222325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100000001b3))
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
    fn each_present_wording_is_recorded() {
        for lesson in LESSONS {
            let wording = fingerprint(lesson.source);
            assert!(lesson.wordings.contains(&wording), "add {wording:#018x} to the wordings of `{}`", lesson.slug);
        }
    }

    #[test]
    fn a_released_link_is_to_the_same_lesson_and_exercise() {
        let links: Vec<_> = include_str!("../tests/samples/lesson-links.txt").lines().collect();
        assert_eq!(links.len(), 21);
        for (at, link) in links.into_iter().enumerate() {
            let released = Shared::from_fragment(link).unwrap().lesson.unwrap();
            assert_eq!(place(&released), Some(at));
            let [then, now] = [&released, LESSONS[at].source].map(|it| Lesson::parse(it).unwrap());
            assert_eq!((then.opening, then.solved, then.panes), (now.opening, now.solved, None));
            assert_eq!(place(&released.replacen("--# task\n", "--# task\n-- Mine.\n", 1)), None);
        }
    }

    #[test]
    fn a_solution_is_shown_without_what_is_given() {
        let shown = solution(&Lesson::parse(LESSONS[4].source).unwrap());
        assert_eq!(shown.unwrap(), "def before (live: Vars): Vars = live - {a} \\/ {b}");
    }
}
