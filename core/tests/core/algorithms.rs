//! The papers' algorithms, step by step.

use std::fmt::Write;

use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::Spec;
use warren_core::algorithm::Algorithm;

use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, case, question};

fn listing(algorithm: &Algorithm) -> String {
    let mut text = String::new();
    for (index, line) in algorithm.constraints.lines.iter().chain(&algorithm.simplification.lines).enumerate() {
        writeln!(text, "{index}. {} {:?}  {}    {}", line.rule, line.from, line.text, line.sentence).unwrap();
    }
    for (index, equation) in algorithm.equations.iter().enumerate() {
        let values: Vec<&str> = algorithm.rounds.iter().map(|it| &*it.values[index]).collect();
        writeln!(text, "{} = {}    {}", equation.unknown, equation.right, values.join("  ")).unwrap();
    }
    algorithm.rounds.iter().for_each(|it| writeln!(text, "{}", it.sentence).unwrap());
    text + &algorithm.conclusion
}

/// The constraints, equations, number of rounds and solution that Yi and Eo give.
#[test]
fn example_5_can_be_followed() {
    let algorithm =
        Spec::new(&case("papers-extensionality.lat")).algorithm(&question("example5.y", Extensionality)).unwrap();
    let mut constraints: Vec<&str> = algorithm.constraints.lines.iter().map(|it| &*it.text).collect();
    constraints.sort_unstable();
    let expected = "α₁ → α ⊇ α₃ → α₄; α₁ ⊇ α₂; α₂ ⊇ {z ↦ 0}; α₄ ⊇ α₅; α₅ ⊇ α₆ ⊕ α₇; α₆ ⊇ α₈ ⊖ α₉; α₇ ⊇ {y ↦ 0}; α₈ ⊇ α₃; α₉ ⊇ {y ↦ ⊤, z ↦ ⊤}";
    assert_eq!(constraints.join("; "), expected);
    let equations: Vec<&str> = algorithm.equations.iter().map(|it| &*it.right).collect();
    let (z, sum) = ("{z ↦ 0}", "α₆ ⊕ α₇");
    assert_eq!(equations, [sum, z, z, z, sum, sum, "α₈ ⊖ α₉", "{y ↦ 0}", z, "{y ↦ ⊤, z ↦ ⊤}"]);
    assert_eq!((algorithm.rounds.len() - 1, &*algorithm.rounds[4].values[0]), (4, "{y ↦ +, z ↦ ⊤}"));
    insta::assert_snapshot!(listing(&algorithm));
}

#[test]
fn higher_order_and_recursive_definitions() {
    let spec = Spec::new(&(case("higher-order.lat") + "def local x = (\\f. f x) (\\y. y \\/ a)"));
    let asked = [
        ("local.x", Monotonicity),
        ("flip_twice.x", Monotonicity),
        ("stuck.x", Extensionality),
        ("raise_twice.x", Extensionality),
    ];
    let text = asked
        .map(|(path, property)| format!("## {path}\n{}", listing(&spec.algorithm(&question(path, property)).unwrap())))
        .join("\n\n");
    insta::assert_snapshot!(text);
}

/// The plain algorithms and the engine reach their solutions in different ways.
#[test]
fn the_papers_algorithms_agree_with_the_engine() {
    let mut compared = 0;
    for seed in seeds(300) {
        let source = model(seed, Constructs::All).to_string();
        let spec = Spec::new(&source);
        for (question, answer) in answers(&spec.rule_report()) {
            let Some(algorithm) = spec.algorithm(&question) else {
                assert!(source.len() > 1000, "{question:?}\n{source}");
                continue;
            };
            assert!(
                algorithm.conclusion.ends_with(&format!("is {}.", answer.paper)),
                "seed {seed}, {question:?}: {}\n{source}",
                listing(&algorithm)
            );
            let lines = algorithm.constraints.lines.iter().chain(&algorithm.simplification.lines);
            assert!(lines.enumerate().all(|(index, line)| line.from.iter().all(|&from| from < index)));
            compared += 1;
        }
    }
    assert!(compared > 3000, "{compared}");
}

#[test]
fn a_long_definition_is_not_followed() {
    let spec = Spec::new(&format!("lattice L = flat {{ a }} def f x = x{}", " \\/ a".repeat(200)));
    assert_eq!(spec.algorithm(&question("f.x", Monotonicity)), None);
}
