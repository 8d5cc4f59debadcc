//! Arithmetic, widening, narrowing and every verdict on infinite lattices, held against a model on a window of values.

use std::collections::BTreeSet;

use warren_core::derivation::{RuleSet, card};
use warren_core::report::Inputs;
use warren_core::{Property, Spec, Token};

use crate::random::numeric::{Model, model};
use crate::random::ranges::Lattice::{self, Dual, Flat, Intervals, Level, Pair};
use crate::random::ranges::{DECLARATIONS, Value};
use crate::random::seeds;
use crate::{answers, check};

/// Asserts in one spec that `operation`, over `a` and `b`, gives what `expected` does on each pair in a window.
fn agrees(lattice: Lattice, reach: i128, operation: &str, expected: impl Fn(&Value, &Value) -> Value) {
    let mut source = format!("{DECLARATIONS}def op (a: {lattice:?}) (b: {lattice:?}) = {operation}\n");
    let window = lattice.window(reach);
    for (a, b) in window.iter().flat_map(|a| window.iter().map(move |b| (a, b))) {
        let [a, b, result] = [a, b, &expected(a, b)].map(|it| lattice.literal(it));
        source += &format!("assert op {a} {b} = {result}\n");
    }
    let assertions = check(&source).assertions;
    assert_eq!(assertions.len(), window.len().pow(2));
    assertions.iter().for_each(|it| assert_eq!(it.holds, Some(true), "{operation}: {} {}", it.text, it.sentence));
}

#[test]
fn arithmetic_gives_the_least_value_around_all_results_and_is_monotone() {
    for (lattice, symbol) in [Intervals, Flat, Dual].into_iter().flat_map(|it| "+-*/".chars().map(move |op| (it, op))) {
        let result = |a: &Value, b: &Value| vec![lattice.calculate(symbol, a[0], b[0])];
        agrees(lattice, if lattice == Dual { 1 } else { 3 }, &format!("a {symbol} b"), result);
        let window = lattice.window(2);
        for (low, high) in window.iter().flat_map(|a| window.iter().filter(|b| lattice.leq(a, b)).map(move |b| (a, b)))
        {
            for other in &window {
                assert!(lattice.leq(&result(low, other), &result(high, other)));
                assert!(lattice.leq(&result(other, low), &result(other, high)));
            }
        }
    }
}

#[test]
fn widening_is_an_upper_bound_and_narrowing_lies_between() {
    let operators: [(&str, &[i128]); 5] = [
        ("widen a b", &[]),
        ("a ∇ b", &[]),
        ("widen {1, -1} a b", &[-1, 1]),
        ("narrow a b", &[]),
        ("narrow {1} a b", &[1]),
    ];
    for (lattice, (text, numbers)) in
        [Intervals, Flat, Dual, Level, Pair].into_iter().flat_map(|it| operators.map(|op| (it, op)))
    {
        let up = !text.starts_with("narrow");
        agrees(lattice, 2, text, |a, b| {
            let (result, bound) = (lattice.accelerate(up, numbers, a, b), lattice.bound(up, a, b));
            assert!(lattice.leq(&bound, &result) && (up || lattice.leq(&result, a)));
            result
        });
    }
}

#[test]
fn widening_and_narrowing_stop_the_endless_chains() {
    let spec = Spec::new(DECLARATIONS);
    let growing: [fn(i32) -> String; 2] = [|n| format!("[0, {n}]"), |n| format!("[-{n}, {n}]")];
    let shrinking: [fn(i32) -> String; 2] = [|n| format!("[{n}, inf]"), |n| format!("[-inf, -{n}]")];
    for (lattice, rising, falling) in [("Intervals", growing, shrinking), ("Dual", shrinking, growing)] {
        for (operator, chains) in
            [("widen", rising), ("widen {-3, 5}", rising), ("narrow", falling), ("narrow {3}", falling)]
        {
            for chain in chains {
                let step = |old: String, n| spec.eval(&format!("{operator} ({old}: {lattice}) {}", chain(n))).unwrap();
                let early = (1..8).fold(chain(0), step);
                assert_eq!((8..16).chain([1_000_000]).fold(early.clone(), step), early, "{operator} on {lattice}");
            }
        }
    }
}

/// Whether the model bears out that a definition goes up, or down, in a parameter.
fn holds_on_a_window(model: &Model, (def, param): (usize, usize), property: Property, up: bool) -> bool {
    let (params, result) = (&model.defs[def].params, model.defs[def].body.lattice);
    let goes = |a: &Value, b: &Value| if up { result.leq(a, b) } else { result.leq(b, a) };
    let others = if params.len() == 1 { vec![Value::new()] } else { params[1 - param].window(1) };
    others.iter().all(|other| {
        let call = |own: Value| {
            let arguments = if param == 0 { [own.clone(), other.clone()] } else { [other.clone(), own.clone()] };
            Some((own, model.call(def, &arguments)?))
        };
        let calls: Vec<(Value, Value)> = params[param].window(2).into_iter().filter_map(call).collect();
        calls.iter().all(|(low, from)| match property {
            Property::Extensionality => goes(low, from),
            Property::Monotonicity => calls.iter().all(|(high, to)| !params[param].leq(low, high) || goes(from, to)),
        })
    })
}

fn index(name: &str) -> usize {
    name[1..].parse().unwrap()
}

#[test]
fn no_token_is_contradicted_on_infinite_lattices() {
    let (mut claims, mut refutable, mut missed) = (0, 0, 0);
    for seed in seeds(1200) {
        let model = model(seed);
        for (question, answer) in answers(&check(&model.to_string())) {
            let place = (index(&question.function), index(&question.param));
            for (up, token) in [(true, Token::Plus), (false, Token::Minus)] {
                let holds = holds_on_a_window(&model, place, question.property, up);
                let is_claimed =
                    [answer.paper, answer.extended].into_iter().chain(answer.actual).any(|it| it.implies(token));
                assert!(holds || !is_claimed, "seed {seed}, {question:?}: {answer:?}\n{model}");
                claims += usize::from(is_claimed);
                refutable += usize::from(up && !holds);
                missed += usize::from(up && !holds && answer.status != warren_core::report::Status::False);
            }
        }
    }
    println!("{claims} claims; of {refutable} false properties, {missed} got no witness");
    assert!(claims > 3000 && missed * 50 < refutable);
}

#[test]
fn witnesses_on_infinite_lattices_are_real() {
    let mut replayed = 0;
    for seed in seeds(300) {
        let model = model(seed);
        for function in check(&model.to_string()).functions {
            let (at, def) = (index(&function.name), &model.defs[index(&function.name)]);
            let call = |inputs: &Inputs| {
                let arguments: Vec<Value> = inputs.values().zip(&def.params).map(|(text, it)| it.read(text)).collect();
                (model.call(at, &arguments).unwrap(), arguments)
            };
            for (param, report) in function.params.iter().enumerate() {
                if let Some(witness) = &report.monotonicity.not_monotone {
                    let ((from, low), (to, high)) = (call(&witness.low), call(&witness.high));
                    assert!(
                        def.params[param].leq(&low[param], &high[param]) && !def.body.lattice.leq(&from, &to),
                        "{model}"
                    );
                    replayed += 1;
                }
                if let Some((result, arguments)) =
                    report.extensionality.as_ref().and_then(|it| it.not_extensional.as_ref()).map(call)
                {
                    assert!(!def.body.lattice.leq(&arguments[param], &result), "{model}");
                    replayed += 1;
                }
            }
        }
    }
    assert!(replayed > 400);
}

#[test]
fn every_verdict_on_numbers_can_be_explained() {
    let mut rules = BTreeSet::new();
    for seed in seeds(120) {
        let model = model(seed);
        let spec = Spec::new(&model.to_string());
        for (question, answer) in answers(&spec.report()) {
            for (set, token) in [(RuleSet::Paper, answer.paper), (RuleSet::Extended, answer.extended)] {
                let derivation = spec.derivation(&question, set).unwrap();
                assert_eq!(derivation.blames.is_empty(), token.implies(Token::Plus), "{question:?}\n{model}");
                for step in derivation.steps {
                    assert!(card(&step.rule, question.property).is_some() && !step.sentence.is_empty());
                    rules.insert((question.property == Property::Extensionality, step.rule));
                }
            }
            assert!(!spec.verdict_diagram(&question).unwrap().panels.is_empty());
            assert!(answer.paper.implies(Token::Plus) || spec.explanation(&question).is_some());
            if let Some(algorithm) = spec.algorithm(&question) {
                assert!(algorithm.conclusion.contains(&answer.paper.to_string()), "{}\n{model}", algorithm.conclusion);
            }
            assert!(!answer.wants_budget, "{question:?}\n{model}");
        }
    }
    for rule in ["ARITH", "WIDEN", "NARROW", "IF", "CASE", "GUARD", "ORDER"] {
        assert!([false, true].into_iter().all(|it| rules.contains(&(it, rule.to_owned()))), "{rule}");
    }
}
