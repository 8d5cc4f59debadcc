//! What a fix says that it does.

use warren_core::Property::{self, Extensionality, Monotonicity};
use warren_core::Spec;
use warren_core::explain::Fix;
use warren_core::report::Status;

use super::subjects::{domains, printed};
use super::{Tally, code_after};
use crate::random::brute_force::Truth;
use crate::random::expr::{Expr, Model};
use crate::random::generate::{self, Constructs};
use crate::random::numeric::{self, NoResult};
use crate::random::{seeds, tables};
use crate::{answers, case, check, question};

fn fixes(source: &str, path: &str, property: Property) -> Vec<Fix> {
    Spec::new(source).explanation(&question(path, property)).unwrap().fixes
}

fn joined(source: &str) -> Option<String> {
    fixes(source, "f.x", Extensionality).first()?.apply(source)
}

#[test]
fn a_join_puts_parentheses_around_a_widening() {
    let fixed = joined(&case("fix-widening.lat")).unwrap();
    assert!(fixed.contains("= x \\/ ([0, 0] ∇ (x - 1))"), "{fixed}");
    assert_eq!(Spec::new(&fixed).eval("f [-1, 2]").unwrap(), "top");
    for (body, expected) in [
        ("0 ∇ x / 2 \\/ 3", "x \\/ (0 ∇ x / 2 \\/ 3)"),
        ("(0) ∇ x / 2", "x \\/ ((0) ∇ x / 2)"),
        ("widen 0 1 ∇ x / 2", "x \\/ (widen 0 1 ∇ x / 2)"),
        ("(0 ∇ x / 2) \\/ 3", "x \\/ (0 ∇ x / 2) \\/ 3"),
        ("widen 0 (x / 2)", "x \\/ widen 0 (x / 2)"),
        ("3 \\/ x /\\ 4", "x \\/ 3 \\/ x /\\ 4"),
        ("([0, 1])", "x \\/ ([0, 1])"),
    ] {
        let fixed = joined(&format!("def f (x: intervals): intervals = {body}")).unwrap();
        assert_eq!(fixed.split_once(" = ").unwrap().1, expected);
    }
}

#[test]
fn a_join_says_what_recursion_makes_of_it() {
    let source = case("fix-recursive.lat");
    let [fix] = &fixes(&source, "f.x", Extensionality)[..] else { panic!("one fix") };
    assert!(fix.sentence.ends_with("`f a` becomes `c`, where `x ⊔` its old result is `a`."), "{fix:?}");
    assert_eq!(Spec::new(&fix.apply(&source).unwrap()).eval("f a").unwrap(), "c");
    // `f c` never returns as it is, and after the join `f a` would not either.
    let worse = "lattice C = chain { a, b, c }
        def f (x: C): C = match x with | a -> (if f b = a then a else f c) | b -> a | c -> f c end";
    assert_eq!(joined(worse), None);
}

#[test]
fn names_that_hide_one_another_do_not_change_a_fix() {
    let hidden = "lattice C = chain { a, b }\ndef f (x: C) = \\(x: C). a";
    assert_eq!(joined(hidden), None);
    let source = "lattice C = chain { a, b }\ndef f (b: C): C = if b = a then C.b else a";
    let raised = fixes(source, "f.b", Monotonicity)[0].apply(source).unwrap();
    assert!(raised.contains("| a -> C.b"), "{raised}");
}

#[test]
fn only_an_assertion_that_fails_afterwards_is_said_to() {
    let said = |source: &str| fixes(source, "f.x", Extensionality).remove(0).sentence;
    // Afterwards the product is too long to be exact.
    let square = format!("assert 0 <= f {0} * f {0}", "9".repeat(60));
    let source = format!("def f (x: intervals): intervals = 0\nassert f 1 = 0\nassert f 0 = 0\n{square}");
    let expected = format!(
        "After it, `assert f 1 = 0` will no longer hold. After it, `{square}` will no longer be known to hold."
    );
    assert!(said(&source).ends_with(&expected), "{}", said(&source));
    // The fix gets `low` admitted, and so brings in an assertion before the others.
    let source = "lattice C = chain { a, b }
        def f (x: C): C = if x = a then b else a
        def low: C = lfp f
        assert low = b
        assert f b = a
        assert f a = b";
    assert!(said(source).ends_with(". After it, `assert f b = a` will no longer hold."), "{}", said(source));
}

/// Asserts of the fixed text that each call has its result, or never returns.
#[track_caller]
fn behaves(source: &str, fix: &Fix, calls: impl Iterator<Item = (String, Option<String>)>) {
    let (mut text, mut returns) = (fix.apply(source).unwrap(), Vec::new());
    for (call, result) in calls {
        text += &format!("assert {call} = {}\n", result.as_ref().unwrap_or(&call));
        returns.push(result.is_some());
    }
    let report = Spec::new(&text).rule_report();
    assert!(!report.has_errors() && report.assertions.len() == returns.len(), "{text}\n{:?}", report.diagnostics);
    for (assertion, returns) in report.assertions.iter().zip(returns) {
        let is_right =
            if returns { assertion.holds == Some(true) } else { assertion.sentence.contains("never returns") };
        assert!(is_right, "{assertion:?}\n{fix:?}\n{source}");
    }
}

fn index(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn hold_finite_fixes(make: &dyn Fn() -> Model, tally: &mut Tally) {
    let model = make();
    let (source, names) = (model.to_string(), printed(&model));
    let spec = Spec::new(&source);
    for (question, _) in answers(&spec.report()).into_iter().filter(|(_, it)| it.status == Status::False) {
        let (def, param) = (index(&question.function), index(&question.param));
        let (domains, id) = (domains(&model, def).unwrap(), model.defs[def].result);
        let (old, lattice) = (Truth::of(&model, def).unwrap(), &model.lattices[id]);
        let call = |input: &[usize]| {
            input.iter().zip(&domains).fold(format!("f{def}"), |text, (&it, &of)| format!("{text} {}", names[of][it]))
        };
        for fix in spec.explanation(&question).unwrap().fixes {
            let (text, context) = (format!("{}. {}", fix.title, fix.sentence), format!("{fix:?}\n{source}"));
            let new: Vec<Option<usize>> = if question.property == Extensionality {
                let mut model = make();
                let body = model.defs[def].body.clone();
                model.defs[def].body = Expr::Join(id, Box::new(Expr::Var(param)), Box::new(body));
                Truth::of(&model, def).unwrap().calls.into_iter().map(|(_, result)| result).collect()
            } else {
                // Among the upper bounds that monotonicity forces, the least; or the dual.
                let up = tally.says(&text, "Raise it to the least") || !tally.says(&text, "Lower it to the greatest");
                let leq = |a, b| if up { lattice.leq(a, b) } else { lattice.leq(b, a) };
                let nearest = |(input, _): &(Vec<usize>, _)| {
                    let binds = |it: &[usize]| {
                        if up { old.is_raised(it, param, input) } else { old.is_raised(input, param, it) }
                    };
                    let limits: Vec<usize> =
                        old.calls.iter().filter(|it| binds(&it.0)).map(|it| it.1.unwrap()).collect();
                    let bounds = || (0..lattice.size()).filter(|&bound| limits.iter().all(|&it| leq(it, bound)));
                    bounds().find(|&first| bounds().all(|it| leq(first, it)))
                };
                assert_eq!(tally.says(&text, "that is monotone in"), domains.len() > 1, "{context}");
                old.calls.iter().map(nearest).collect()
            };
            let rows = || old.calls.iter().zip(&new).map(|((input, was), is)| (input, *was, *is));
            let name = |element: Option<usize>| element.map(|it| names[id][it].clone());
            behaves(&source, &fix, rows().map(|(input, _, is)| (call(input), name(is))));
            assert!(rows().all(|(_, was, is)| was.is_none() || is.is_some()), "{context}");
            let join = |input: &[usize], was: Option<usize>| was.map(|it| lattice.join(input[param], it));
            if tally.says(&text, "what it did before") {
                assert!(rows().all(|(input, was, is)| is == join(input, was)), "{context}");
            }
            if tally.says(&text, "recursive calls change too:") {
                let (input, was, is) = rows().find(|it| call(it.0) == code_after(&text, "change too:")).unwrap();
                assert!(is != join(input, was) && name(is).unwrap() == code_after(&text, "becomes"), "{context}");
                assert_eq!(
                    name(join(input, was)).as_deref(),
                    was.map(|_| code_after(&text, "old result is")),
                    "{context}"
                );
            }
            if question.property == Monotonicity {
                let falls = rows().any(|(_, was, is)| !lattice.leq(was.unwrap(), is.unwrap()));
                assert_eq!(
                    (tally.says(&text, "Some results fall"), tally.says(&text, "No result falls")),
                    (falls, !falls)
                );
                let mut listed: Vec<_> = fix
                    .changes
                    .iter()
                    .map(|it| (it.call.clone(), Some(it.before.clone()), Some(it.after.clone())))
                    .collect();
                let mut changed: Vec<_> = rows()
                    .filter(|it| it.1 != it.2)
                    .map(|(input, was, is)| (call(input), name(was), name(is)))
                    .collect();
                listed.sort();
                changed.sort();
                assert_eq!(listed, changed, "{context}");
            }
        }
    }
}

#[test]
fn on_finite_lattices_a_fix_gives_the_function_that_it_describes() {
    let mut tally = Tally::default();
    for seed in seeds(300) {
        hold_finite_fixes(&|| tables::model(seed), &mut tally);
        if seed % 4 == 0 {
            hold_finite_fixes(&|| generate::model(seed, Constructs::All), &mut tally);
        }
    }
    tally.met_each(3);
}

#[test]
fn on_numbers_a_join_is_the_join_however_the_body_is_written() {
    let mut tally = Tally::default();
    for seed in seeds(250) {
        let old = numeric::loops(seed);
        let source = format!("{old:#}");
        let spec = Spec::new(&source);
        for (question, answer) in answers(&check(&source)) {
            if question.property != Extensionality || answer.status != Status::False {
                continue;
            }
            let (def, param, mut new) = (index(&question.function), index(&question.param), numeric::loops(seed));
            new.join_with(def, param);
            let (params, written) = (&old.defs[def].params, source.lines().rev().nth(2 - def).unwrap());
            let Some(fix) = spec.explanation(&question).unwrap().fixes.pop() else {
                assert!(written.contains(&format!("(f{def} ")), "only recursion can spoil a join: {written}");
                continue;
            };
            let is_plain = tally.says(&fix.sentence, "what it did before");
            assert!(is_plain || tally.says(&fix.sentence, "recursive calls change too"), "{fix:?}");
            tally.says(written, "∇");
            let mut calls = Vec::new();
            for other in params.get(1).map_or(vec![Vec::new()], |it| it.window(0)) {
                for input in params[0].window(1).into_iter().map(|it| [it, other.clone()]) {
                    let [was, is] = [&old, &new].map(|it| it.try_call(def, &input));
                    if [&was, &is].contains(&&Err(NoResult::TooLarge)) {
                        continue;
                    }
                    assert!(
                        !is_plain || is == was.map(|it| params[0].bound(true, &input[param], &it)),
                        "{fix:?}\n{source}"
                    );
                    let arguments: Vec<String> =
                        params.iter().zip(&input).map(|(of, it)| format!("({})", of.literal(it))).collect();
                    calls.push((format!("f{def} {}", arguments.join(" ")), is.ok().map(|it| params[0].literal(&it))));
                }
            }
            behaves(&source, &fix, calls.into_iter());
        }
    }
    tally.met_each(20);
}

#[test]
fn a_function_that_becomes_a_table_can_be_joined() {
    for body in ["\\n. lo", "low", "[_ -> lo]", "[lo -> x lo /\\ lo, _ -> lo]"] {
        let source =
            format!("lattice T = chain {{ lo, hi }}\ndef low (n: T): T = lo\ndef f (x: [T -> T]): [T -> T] = {body}");
        let fixed = joined(&source).unwrap_or_else(|| panic!("{body}"));
        assert_eq!(Spec::new(&fixed).eval("f top lo").unwrap(), "hi", "{fixed}");
    }
}
