//! The methods against one another, and every claim against the interpreter.

use std::rc::Rc;

use warren_core::lazy::Properties;

use super::random::{Generator, Stuck, Thunk, Value, call, force, ready};
use super::*;

const INTERPRETATIONS: [&str; 4] = ["strictness", "lists", "constancy", "head"];

/// Whether one printed value is at or below another.
fn is_below(low: &str, high: &str) -> bool {
    let place = |value| ["0", "1", "B", "S", "H", "D"].iter().position(|it| *it == value);
    let [wholes, pairs] = [
        |it: &str| Some(it.strip_suffix('∈')?.to_owned()),
        |it: &str| Some(it.strip_prefix('(')?.strip_suffix(')')?.to_owned()),
    ]
    .map(|inside| inside(low).zip(inside(high)));
    match (place(low).zip(place(high)), wholes, pairs) {
        (Some((low, high)), ..) => low <= high,
        (_, Some((low, high)), _) => is_below(&low, &high),
        (.., Some((low, high))) => low.split(", ").zip(high.split(", ")).all(|(low, high)| is_below(low, high)),
        _ => low == "⊥" || (low == "∞" && high != "⊥"),
    }
}

#[test]
fn frontiers_equal_full_tables() {
    let mut rows = 0;
    for seed in 0..200 {
        let (program, _) = Generator::program(seed, seed % 5 == 0);
        let settings = format!("interpretation={}", INTERPRETATIONS[seed as usize % 4]);
        let [searched, tabulated] =
            ["mycroft", "table"].map(|it| analyse(&program, &format!("{settings} method={it}")));
        for (a, b) in searched.iter().zip(&tabulated).filter(|(a, b)| a.exact && b.exact) {
            assert_eq!(
                (&a.table, &a.formula, &a.properties),
                (&b.table, &b.formula, &b.properties),
                "{settings}\n{program}"
            );
            rows += a.table.len();
        }
    }
    assert!(rows > 5000, "{rows}");
}

#[test]
fn kappa_lies_between_johnsson_and_mycroft() {
    let mut gaps = [0; 4];
    for seed in 0..800 {
        let (program, _) = Generator::program(seed, seed % 4 != 0);
        let found = ["mycroft", "kappa=6", "kappa=3", "kappa=2", "johnsson"]
            .map(|it| analyse(&program, &format!("method={it}")));
        for (gap, pair) in gaps.iter_mut().zip(found.windows(2)) {
            for (finer, coarser) in pair[0].iter().zip(&pair[1]).filter(|(it, _)| it.exact) {
                assert!(results(finer).iter().zip(results(coarser)).all(|(a, b)| is_below(a, b)), "{program}");
                *gap += usize::from(seed % 4 != 0 && finer.table != coarser.table);
            }
        }
    }
    assert!(gaps[0] == 0 && gaps[2] > 0 && gaps[3] > 20, "{gaps:?}");
}

#[test]
fn bounds_enclose_the_exact_fixed_point() {
    let mut apart = [0; 2];
    for seed in 0..200 {
        let (program, _) = Generator::program(seed, false);
        let settings = format!("interpretation={}", INTERPRETATIONS[seed as usize % 4]);
        let exact = analyse(&program, &settings);
        for (apart, scale) in apart.iter_mut().zip(["functions", "all"]) {
            for (bounded, exact) in
                analyse(&program, &format!("{settings} bounds={scale}")).iter().zip(&exact).filter(|(_, it)| it.exact)
            {
                for (bounds, exact) in bounded.table.iter().zip(&exact.table) {
                    let least = bounds.at_least.as_ref().unwrap_or(&bounds.result);
                    assert!(
                        is_below(least, &exact.result) && is_below(&exact.result, &bounds.result),
                        "{settings}\n{program}{bounds:?} {exact:?}"
                    );
                    *apart += usize::from(*least != bounds.result);
                }
            }
        }
    }
    assert!(apart.iter().all(|&it| it > 20), "{apart:?}");
}

/// Whether nothing within reach tells two values apart.
fn look_alike(a: &Thunk, b: &Thunk, depth: u32) -> bool {
    match (force(a), force(b)) {
        (Err(Stuck::OutOfFuel), _)
        | (_, Err(Stuck::OutOfFuel))
        | (Err(_), Err(_))
        | (Ok(Value::Nil), Ok(Value::Nil)) => true,
        (Ok(Value::Number(a)), Ok(Value::Number(b))) => a == b,
        (Ok(Value::Cons(a, x)), Ok(Value::Cons(b, y))) | (Ok(Value::Pair(a, x)), Ok(Value::Pair(b, y))) => {
            depth == 0 || (look_alike(&a, &b, depth - 1) && look_alike(&x, &y, depth - 1))
        }
        _ => false,
    }
}

/// The list with ⊥ for its `[]`.
fn without_end(list: Thunk) -> Thunk {
    Rc::new(move || {
        if let Value::Cons(head, tail) = list()? {
            Ok(Value::Cons(head, without_end(tail)))
        } else {
            Err(Stuck::Undefined)
        }
    })
}

/// Hunt's projection H.
fn with_heads(list: Thunk) -> Thunk {
    Rc::new(move || match list()? {
        Value::Cons(head, tail) => head().map(|_| Value::Cons(head, with_heads(tail))),
        other => Ok(other),
    })
}

/// Tries each claim on one tuple of arguments, and counts it by its kind.
fn try_claims(
    generator: &mut Generator,
    function: usize,
    claims: &Properties,
    tried: &mut [usize; 6],
) -> Result<(), String> {
    let params = generator.signatures[function].0.clone();
    let arguments: Vec<Thunk> = params.iter().map(|it| generator.argument(it)).collect();
    let (undefined, plain) = (ready(Err(Stuck::Undefined)), call(function, arguments.clone()));
    let place = |name: &String| name[1..].parse::<usize>().unwrap();
    let singly = |names: &[String]| names.iter().map(|it| vec![place(it)]).collect::<Vec<_>>();
    let jointly = claims.jointly.iter().map(|it| it.iter().map(place).collect()).collect();
    let kinds = [
        singly(&claims.strict),
        jointly,
        singly(&claims.spine),
        singly(&claims.elements),
        singly(&claims.constant),
        singly(&claims.head_strict),
    ];
    for (kind, sets) in kinds.into_iter().enumerate() {
        for set in sets {
            let mut changed = arguments.clone();
            for &at in &set {
                let own = arguments[at].clone();
                changed[at] = match (kind, force(&own)) {
                    (0 | 1, _) => undefined.clone(),
                    (2, _) => without_end(own),
                    (3, Ok(Value::Cons(head, tail))) => {
                        ready(Ok(Value::Cons(head, ready(Ok(Value::Cons(undefined.clone(), tail))))))
                    }
                    (3, _) => ready(Ok(Value::Cons(undefined.clone(), own))),
                    (4, _) => generator.argument(&params[at]),
                    _ => with_heads(own),
                };
            }
            if !look_alike(&call(function, changed), if kind < 4 { &undefined } else { &plain }, 3) {
                return Err(format!("claim {kind} of f{function} in {set:?}"));
            }
            tried[kind] += usize::from(force(&plain).is_ok());
        }
    }
    Ok(())
}

#[test]
fn the_interpreter_contradicts_no_claim() {
    let others = [
        "method=johnsson",
        "method=kappa=2",
        "interpretation=lists bounds=all",
        "interpretation=head bounds=functions",
    ];
    let mut tried = [0; 6];
    for seed in 0..400 {
        let (program, mut generator) = Generator::program(seed, seed % 5 == 0);
        for settings in INTERPRETATIONS
            .map(|it| format!("interpretation={it}"))
            .into_iter()
            .chain([others[seed as usize % 4].to_owned()])
        {
            for (function, found) in analyse(&program, &settings).iter().enumerate() {
                for _ in 0..8 {
                    try_claims(&mut generator, function, found, &mut tried)
                        .unwrap_or_else(|why| panic!("{settings}: {why}\n{program}"));
                }
            }
        }
    }
    // These count only tries whose unchanged call returns.
    assert!(tried.iter().all(|&it| it > 20), "{tried:?}");
}
