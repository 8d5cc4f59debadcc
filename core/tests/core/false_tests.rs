//! What is said of an asserted test that is false.

use fastrand::Rng;
use warren_core::lesson::Lesson;

use crate::random::seeds;
use crate::{check, on_small_stack, read};

const SPEC: &str = "lattice L = chain { a, b, c }
def up (x: L): L = if x = a then b else c
def pair (x: L): L * L = (x, up x)
def never (x: L): L = never x
";

fn said(test: &str) -> (Option<bool>, String) {
    let assertion = check(&format!("{SPEC}assert {test}")).assertions.remove(0);
    (assertion.holds, assertion.sentence)
}

#[test]
fn the_deciding_comparisons_are_named_with_their_values() {
    for (test, sentence) in [
        ("up a = c", "`up a` is `b`, not `c`."),
        ("c = up a", "`up a` is `b`, not `c`."),
        ("pair a = (a, c)", "`pair a` is `(a, b)`, not `(a, c)`."),
        ("up a = b and up b = a and never a = a", "`up b` is `c`, not `a`."),
        ("up a = a or up b = b", "`up a` is `b`, not `a`. `up b` is `c`, not `b`."),
        ("not up a = b", "`up a = b` is true: `up a` is `b`."),
        ("not (up a = a or up a != c)", "`up a` is `b`, not `c`."),
        ("up a = b and up b <= up a", "`up b ⊑ up a` is false: `up b` is `c`, and `up a` is `b`."),
        ("up a = b and c <= a", "`c ⊑ a` is false."),
    ] {
        assert_eq!(said(test), (Some(false), sentence.to_owned()), "{test}");
    }
    assert_eq!(said("up a = b"), (Some(true), "`up a` is `b`.".to_owned()));
}

/// A test, and the outcome that follows from knowing only the comparisons with some numbers.
fn random_test(rng: &mut Rng, depth: u32, leaves: &mut Vec<bool>) -> (String, Outcome) {
    match rng.u8(..if depth == 0 { 1 } else { 6 }) {
        0 => {
            let (number, truth) = (leaves.len(), rng.bool());
            leaves.push(truth);
            let text = format!("n {number} = {}", number + usize::from(!truth));
            (text, Box::new(move |named| named.contains(&number).then_some(truth)))
        }
        1 => {
            let (text, inner) = random_test(rng, depth - 1, leaves);
            (format!("not ({text})"), Box::new(move |named| inner(named).map(|it| !it)))
        }
        choice => {
            let ([(a, left), (b, right)], is_or) =
                ([(); 2].map(|()| random_test(rng, depth - 1, leaves)), choice % 2 == 0);
            let outcome = move |named: &[usize]| match [left(named), right(named)] {
                both if both.contains(&Some(is_or)) => Some(is_or),
                both => (!both.contains(&None)).then_some(!is_or),
            };
            (format!("({a} {} {b})", if is_or { "or" } else { "and" }), Box::new(outcome))
        }
    }
}

type Outcome = Box<dyn Fn(&[usize]) -> Option<bool>>;

#[test]
fn the_comparisons_named_are_enough_to_make_the_test_false() {
    let mut explained = 0;
    for seed in seeds(400) {
        let mut leaves = Vec::new();
        let (test, outcome) = random_test(&mut Rng::with_seed(seed), 3, &mut leaves);
        let (holds, sentence) = said(&format!("{test}\ndef n (x: intervals): intervals = x"));
        assert_eq!(holds, outcome(&Vec::from_iter(0..leaves.len())), "{test}");
        if holds == Some(false) && !sentence.contains("leaves out") {
            let named = Vec::from_iter(
                (0..leaves.len()).filter(|it| sentence.contains(&format!("`n {it}` is `[{it}, {it}]`"))),
            );
            assert_eq!(outcome(&named), Some(false), "{test}\n{sentence}");
            explained += 1;
        }
    }
    assert!(explained > 100);
}

#[test]
fn a_long_chain_is_explained_on_a_small_stack() {
    on_small_stack(|| {
        assert_eq!(said(&("up a = b and ".repeat(20_000) + "up b = a")).1, "`up b` is `c`, not `a`.");
        assert!(
            said(&("up a = a or ".repeat(20_000) + "up b = a")).1.ends_with(" That leaves out 19998 more comparisons.")
        );
    });
}

#[test]
fn a_lesson_names_the_part_that_fails() {
    let lesson = Lesson::parse(&read("../public/lessons/14-widening.lat")).unwrap();
    let marking = lesson.mark("def jump (old: Range) (new: Range): Range = old \\/ new");
    assert!(marking.sentence.ends_with("`jump [0, 0] [0, 1]` is `[0, 1]`, not `[0, 10]`."), "{}", marking.sentence);
}
