//! What a run of `iterate` says of the value where it ends.

use warren_core::Spec;
use warren_core::run::{Ending, Kind, Request};

use super::subjects::{self, Fate};
use super::{Tally, code_after};
use crate::iteration::run;

const SETTINGS: [[(&str, &str); 3]; 5] = [
    [("from", "bot"), ("widen", "none"), ("narrow", "none")],
    [("from", "bot"), ("widen", "standard"), ("narrow", "none")],
    [("from", "bot"), ("widen", "standard"), ("narrow", "standard")],
    [("from", "top"), ("widen", "none"), ("narrow", "standard")],
    [("from", "top"), ("widen", "none"), ("narrow", "none")],
];

#[test]
fn least_greatest_and_safe_hold_of_every_fixed_point() {
    let (mut tally, mut rng) = (Tally::default(), fastrand::Rng::with_seed(0));
    subjects::for_each(250, |subject| {
        let choice = rng.choice(&subject.choices).unwrap();
        let (order, fixed) = (&choice.order, || choice.fixed_points.iter().copied());
        let element = |text: &str| order.names.iter().position(|it| it == text);
        let least = fixed().find(|&low| fixed().all(|it| (order.leq)(low, it)));
        // An endless chain takes the whole budget, and claims nothing.
        let may_be_endless = [choice.fate == Fate::Endless, false, false, false, !subject.is_finite];
        for (settings, _) in SETTINGS.iter().zip(may_be_endless).filter(|(_, it)| !it) {
            let request = Request::new(Kind::Iterate, &subject.function).with("in", &subject.param);
            let request = choice.held.iter().fold(request, |it, (name, value)| it.with(format!("with.{name}"), value));
            let run =
                subject.spec.run(&settings.iter().fold(request, |it, (key, value)| it.with(*key, *value))).unwrap();
            let text = &run.summary.join(" ");
            let context = format!("{text}\n{} {settings:?} {:?}\n{}", subject.function, choice.held, subject.source);
            assert!(!tally.says(text, "no fixed point at all") || fixed().next().is_none(), "{context}");
            assert!(!tally.says(text, "has no least fixed point") || least.is_none(), "{context}");
            assert!(!tally.says(text, "as `f` is not monotone") || run.checks[0].holds != Some(true), "{context}");
            if tally.says(text, "never settles") && settings[0].1 == "bot" {
                assert!(matches!(choice.fate, Fate::Cycles(_) | Fate::Unknown), "{context}");
            }
            let Some(end) = element(&run.steps[run.steps.len() - 1].state[0].1) else { continue };
            let (is_below, is_above) = (|it| (order.leq)(it, end), |it| (order.leq)(end, it));
            if tally.says(text, "reaches the fixed point") {
                assert!(fixed().any(|it| it == end), "{context}");
            }
            assert!(!tally.says(text, "It is the least") || fixed().all(is_above), "{context}");
            assert!(!tally.says(text, "It is not the least") || !fixed().all(is_above), "{context}");
            assert!(!tally.says(text, "It is the greatest") || fixed().all(is_below), "{context}");
            assert!(!tally.says(text, "It is not the greatest") || !fixed().all(is_below), "{context}");
            assert!(!tally.says(text, "every fixed point is below it") || fixed().all(is_below), "{context}");
            if tally.says(text, "The least fixed point, ") {
                assert_eq!(element(code_after(text, "The least fixed point, ")), least, "{context}");
                assert_eq!(is_below(least.unwrap()), text.contains("is below it"), "{context}");
            }
            if tally.says(text, "It is a safe answer") {
                assert_ne!(choice.fate, Fate::Stuck, "{context}");
                let Fate::Settles { at, is_least, .. } = &choice.fate else { continue };
                assert!(*is_least && element(at).is_none_or(is_below), "{context}");
            }
        }
    });
    tally.met_each(3);
}

#[test]
fn a_widening_that_does_not_return_or_does_not_move_is_not_praised() {
    let spec = Spec::new(
        "lattice C = chain { a, b, c }
         def up (x: C): C = if x = a then b else c
         def partial (old: C) (new: C): C = if old = b then partial old new else old \\/ new
         def idle (old: C) (new: C): C = old",
    );
    let stuck = run(&spec, "iterate up widen=partial");
    assert!(stuck.ending == Ending::Failed && !stuck.summary.join(" ").contains("stabilise"), "{:?}", stuck.summary);
    assert!(stuck.checks[1].sentence.contains("wherever it returns") && stuck.checks[2].holds == Some(false));
    let still = run(&spec, "iterate up widen=idle force=yes");
    assert!(still.ending == Ending::Failed && still.summary[0].contains("makes no progress"), "{:?}", still.summary);
}
