//! What is let run, and what happens to the rest on request.

use super::*;

fn with_transfer(body: &str) -> Spec {
    let source = format!(
        "lattice Size = chain {{ few, many, overflow }}
         def step (s: Size): Size = {body}
         analysis sizes: Size with direction = forward; extremal = bot; assign = step end
         assert certified sizes"
    );
    well_formed(&source, "while true do x := 1")
}

#[test]
fn a_transfer_function_that_is_neither_is_refused_and_then_does_not_settle() {
    let spec = with_transfer("match s with | few -> many | many -> overflow | overflow -> few end");
    assert_eq!(spec.report().assertions[0].holds, Some(false));
    let refused = spec.run(&request("sizes")).unwrap();
    assert_eq!((refused.ending, refused.steps.len(), refused.checks[0].holds), (Ending::Refused, 0, Some(false)));
    assert_eq!(refused.checks[0].question.as_ref().unwrap().function, "step");
    let forced = spec.run(&request("sizes").with("force", "yes")).unwrap();
    assert_eq!(forced.ending, Ending::Undecided);
    assert!(forced.steps.iter().any(|it| it.sentence.contains("falls to")));
    assert_eq!(spec.analyse(&request("sizes").with("force", "yes")).unwrap().labels, []);
}

#[test]
fn extensional_is_enough_but_promises_no_least_solution() {
    let spec = with_transfer("if s = few then overflow else s");
    assert_eq!(spec.report().assertions[0].holds, Some(true));
    let solution = spec.analyse(&request("sizes")).unwrap();
    assert!(solution.certified && solution.summary[0].contains("perhaps not the least"), "{solution:#?}");
}

#[test]
fn a_call_that_never_returns_is_refused() {
    let spec = with_transfer("step s");
    assert_eq!(spec.run(&request("sizes")).unwrap().ending, Ending::Refused);
    assert_eq!(spec.run(&request("sizes").with("force", "yes")).unwrap().ending, Ending::Failed);
}

#[test]
fn monotone_on_intervals_is_not_enough() {
    let spec = well_formed(bundled("intervals"), "i := 0; while true do i := i + 1");
    let plain = request("intervals").with("widen", "none");
    let refused = spec.analyse(&plain).unwrap();
    assert_eq!(refused.ending, Ending::Refused);
    assert!(refused.checks.last().unwrap().sentence.contains("infinite height"));
    assert_eq!(spec.analyse(&plain.with("force", "yes")).unwrap().ending, Ending::Undecided);
    assert_eq!(spec.analyse(&request("intervals")).unwrap().labels[1].entry, "{i: [0, inf]}");
}

#[test]
fn thresholds_and_delay_keep_what_plain_widening_loses() {
    let spec = well_formed(bundled("intervals"), "i := 0; while i < 3 do i := i + 1");
    let head = |request: Request| spec.analyse(&request.with("narrow", "none")).unwrap().labels.remove(1).entry;
    assert_eq!(head(request("intervals")), "{i: [0, inf]}");
    assert_eq!(head(request("intervals").with("widen", "thresholds")), "{i: [0, 3]}");
    assert_eq!(head(request("intervals").with("delay", "2")), "{i: [0, inf]}");
    assert_eq!(head(request("intervals").with("delay", "3")), "{i: [0, 3]}");
    let edited = bundled("intervals").replace("= widen old", "= widen constants old");
    let solution = well_formed(&edited, "i := 0; while i != 3 do i := i + 1").analyse(&request("intervals")).unwrap();
    assert_eq!(solution.labels[1].entry, "{i: [0, 3]}");
}

#[test]
fn a_users_widening_and_narrowing_are_checked() {
    let edited = |from, to| well_formed(&bundled("intervals").replace(from, to), "i := 0; while i < 9 do i := i + 1");
    let outcome = |spec: Spec| spec.analyse(&request("intervals")).unwrap();
    let falling = outcome(edited("= widen old new", "= if new <= old then new else top"));
    assert!(falling.checks.iter().any(|it| it.holds == Some(false) && it.sentence.contains("not an upper bound")));
    // The join is an upper bound, and stops no chain.
    let joining = outcome(edited("= widen old new", "= old \\/ new"));
    assert_eq!(
        (falling.ending, joining.ending, joining.checks.last().unwrap().holds),
        (Ending::Refused, Ending::Refused, None)
    );
    assert_eq!(outcome(edited("= narrow old new", "= bot")).ending, Ending::Failed);
}

#[test]
fn a_report_says_which_parameters_are_facts() {
    let fixed = |source: &str| -> Vec<_> {
        crate::check(source).functions.into_iter().map(|it| it.fixed.map(|it| (it.count, it.sentence))).collect()
    };
    let source = super::bundled("live-variables");
    let said =
        |count, facts| Some((count, format!("For the analysis only `live` matters: {facts} fixed for each block.")));
    assert_eq!(fixed(source), [said(2, "`written` and `read` are"), said(1, "`read` is")]);
    assert_eq!(fixed(source.split("\nanalysis").next().unwrap()), [None, None]);
}
