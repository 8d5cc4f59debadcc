//! What a report says of iterating from ⊥.

use warren_core::Spec;
use warren_core::run::{Ending, Kind, Request};

use super::subjects::{self, Choice, Fate};
use super::{Tally, code_after};
use crate::{case, check, param};

#[track_caller]
fn expect(source: &str, path: &str, settles: bool, words: &str) {
    let verdict = param(&check(source), path).termination.clone().unwrap();
    assert!(verdict.settles == settles && verdict.sentence.contains(words), "{verdict:?}");
}

#[test]
fn what_settles_without_a_widening_is_said_to() {
    let source = &case("settles.lat");
    expect(source, "join.x", true, "settles at the least fixed point within one step");
    expect(source, "join.y", true, "settles at the least fixed point within one step");
    expect(source, "count.i", true, "settles at the least fixed point, `[0, 10]`, after 11 steps,");
    expect(source, "drop.x", true, "settles at ⊥");
    let early = param(&Spec::new(source).rule_report(), "count.i").termination.clone().unwrap();
    assert!(!early.settles && early.sentence.contains("is not known to settle"), "{early:?}");
}

#[test]
fn arithmetic_counts_only_where_it_can_see_the_parameter() {
    let source = "lattice I = intervals
        def next (x: I): I = x + 1
        def clip (x: I) (y: I): I = (x \\/ next y) /\\ y * y
        def direct (x: I) (y: I): I = y \\/ x + 1
        def called (x: I) (y: I): I = y \\/ next x
        def named (x: I) (y: I): I = let g = next in let z = x in y \\/ g z
        def given (x: I) (h: I -> I): I = x \\/ h x
        def inside (x: I) (y: I): I = if y = [7, 7] then inside (x + 1) [8, 8] \\/ y else x";
    expect(source, "clip.x", true, "with no arithmetic on `x`");
    for path in ["direct.x", "called.x", "named.x", "given.x", "inside.x"] {
        expect(source, path, false, "is not known to settle");
    }
}

#[test]
fn arithmetic_keeps_bottom_but_not_in_a_dual() {
    let plus = |lattice: &str| format!("lattice I = {lattice}\ndef plus (a: I) (b: I): I = a + b");
    expect(&plus("intervals"), "plus.a", true, "settles at ⊥");
    expect(&plus("dual intervals"), "plus.a", false, "is not known to settle");
}

#[test]
fn no_claim_rests_on_a_rounded_number_or_on_the_programs_constants() {
    let source = "lattice I = intervals
        def squares (x: I): I = 2 \\/ x * x
        def stops (x: I): I = widen constants x (0 \\/ (x /\\ [-inf, 0]) + 1)";
    expect(source, "squares.x", false, "is not known to settle");
    expect(source, "stops.x", false, "is not known to settle");
}

/// The number in "after 11 steps".
fn steps_after(text: &str, word: &str) -> usize {
    text.split(word).skip(1).find_map(|rest| rest.split(' ').next()?.parse().ok()).unwrap()
}

#[test]
fn every_verdict_is_borne_out_by_the_chains() {
    let mut tally = Tally::default();
    subjects::for_each(600, |subject| {
        let report = subject.spec.report();
        let verdict = param(&report, &format!("{}.{}", subject.function, subject.param)).termination.as_ref().unwrap();
        let (text, fates) = (&verdict.sentence, || subject.choices.iter().map(|it| &it.fate));
        let context = format!("{text}\n{}\n{:?}", subject.source, fates().collect::<Vec<_>>());
        let ends = || {
            fates().filter_map(|it| {
                if let Fate::Settles { steps, at, is_least } = it { Some((*steps, at, *is_least)) } else { None }
            })
        };
        let longest = ends().map(|(steps, ..)| steps).max();
        let named = || {
            let is_named =
                |it: &&Choice| it.held.iter().all(|(name, value)| text.contains(&format!("`{name} = {value}`")));
            &subject.choices.iter().find(is_named).unwrap_or_else(|| panic!("{context}")).fate
        };
        assert_eq!(verdict.settles, tally.says(text, "from ⊥ settles"), "{context}");
        if verdict.settles {
            let may_stick = tally.says(text, "provided that each call returns");
            let is_allowed =
                |it: &Fate| matches!(it, Fate::Settles { .. } | Fate::Unknown) || (may_stick && *it == Fate::Stuck);
            assert!(fates().all(is_allowed), "{context}");
        }
        if tally.says(text, "the least fixed point") && !tally.says(text, "perhaps not at the least") {
            assert!(ends().all(|(.., is_least)| is_least), "{context}");
        }
        for (words, most) in
            [("settles at ⊥", 0), ("gives ⊥ for ⊥", 0), ("within one step", 1), ("since it only joins", 1)]
        {
            assert!(!tally.says(text, words) || longest <= Some(most), "{context}");
        }
        if tally.says(text, "as running it shows") && !fates().any(|it| *it == Fate::Unknown) {
            if tally.says(text, "for every value of") {
                assert_eq!(longest, Some(steps_after(text, "within ")), "{context}");
            } else {
                let (steps, at, _) = ends().next().unwrap();
                assert_eq!((steps, &**at), (steps_after(text, "after "), code_after(text, "settles at")), "{context}");
            }
        }
        if tally.says(text, "never settles") {
            let Fate::Cycles(values) = named() else { panic!("{context}") };
            let is_on_it = values.iter().any(|it| it == code_after(text, "comes back to"));
            assert!(is_on_it && values.len() == steps_after(text, "every "), "{context}");
        }
        assert!(!tally.says(text, "gets stuck") || fates().any(|it| *it == Fate::Stuck), "{context}");
        assert!(!tally.says(text, "still moving") || matches!(named(), Fate::Endless | Fate::Unknown), "{context}");
        assert!(!verdict.calls_return || fates().all(|it| *it != Fate::Stuck), "{context}");
        assert!(!tally.says(text, "is not known to settle") || !subject.is_finite, "{context}");
        tally.says(text, "with no arithmetic on");
        if tally.says(text, "With a widening it is sure to stop") {
            for choice in &subject.choices {
                let request = Request::new(Kind::Iterate, &subject.function).with("narrow", "none");
                let request =
                    choice.held.iter().fold(request, |it, (name, value)| it.with(format!("with.{name}"), value));
                assert_eq!(subject.spec.run(&request).unwrap().ending, Ending::Done, "{context}");
            }
        }
    });
    tally.met_each(3);
}
