//! Everything the core claims of random specs, held against brute force.

use std::collections::BTreeSet;

use warren_core::derivation::RuleSet;
use warren_core::report::{FunctionReport, Inputs};
use warren_core::{Property, Report, Severity, Spec, Token};

use crate::random::brute_force::Truth;
use crate::random::expr::{Model, Type};
use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, check};

fn index(name: &str) -> usize {
    name[1..].parse().unwrap()
}

/// The report on a model, which has no error but for functions that are not shown monotone.
fn report_on(model: &Model) -> Report {
    let report = Spec::new(&model.to_string()).report();
    let mut errors = report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
    assert!(errors.all(|it| it.message.contains("monotone")), "{model}\n{:#?}", report.diagnostics);
    report
}

fn no_token_is_contradicted(constructs: Constructs, specs: u64) {
    let (mut verdicts, mut claims) = (0, 0);
    for seed in seeds(specs) {
        let model = model(seed, constructs);
        let report = report_on(&model);
        // The interpreter panics at a function that should not have been admitted.
        let passed = |def: usize| report.functions.iter().any(|it| index(&it.name) == def);
        let truths: Vec<_> = (0..model.defs.len()).map(|def| passed(def).then(|| Truth::of(&model, def))?).collect();
        for (question, answer) in answers(&report) {
            let Some(truth) = &truths[index(&question.function)] else { continue };
            let found = truth.token(index(&question.param), question.property);
            let context =
                || format!("seed {seed}, {question:?}: brute force finds {found}, against {answer:?}\n{model}");
            let ascending = [Some(found), answer.actual, Some(answer.extended), Some(answer.paper)];
            assert!(ascending.iter().flatten().is_sorted_by(|a, b| a.implies(**b)), "{}", context());
            let first_order = model.defs[index(&question.function)].params.iter().all(|it| matches!(it, Type::Of(_)));
            if truth.is_total() || !first_order {
                assert_eq!(answer.actual, first_order.then_some(found), "{}", context());
            }
            verdicts += 1;
            claims += usize::from(answer.paper != Token::Top && found != Token::Zero);
        }
    }
    println!("{verdicts} verdicts, {claims} of them claims of a direction");
    assert!(claims * 10 > verdicts, "the specs are too wild to test the rules");
}

#[test]
fn no_token_is_contradicted_on_the_papers_constructs() {
    no_token_is_contradicted(Constructs::Papers, 2000);
}

#[test]
fn no_token_is_contradicted_on_every_construct() {
    no_token_is_contradicted(Constructs::All, 4000);
}

#[test]
fn no_token_is_contradicted_on_function_lattices() {
    no_token_is_contradicted(Constructs::Functions, 1000);
}

/// Models with every construct, and half as many with function lattices too.
fn models(count: u64) -> impl Iterator<Item = (u64, Model)> {
    let of = |constructs, count| seeds(count).map(move |seed| (seed, model(seed, constructs)));
    of(Constructs::All, count).chain(of(Constructs::Functions, count / 2))
}

/// How the core prints each element of each lattice.
fn printed(model: &Model) -> Vec<Vec<String>> {
    let spec = Spec::new(&model.declarations());
    let print = |lattice: usize, text: &str| {
        spec.eval(&format!("(\\(x: L{lattice}). x) {text}")).unwrap_or_else(|error| panic!("{text}: {error}\n{model}"))
    };
    let of_lattice = |(index, lattice): (usize, &crate::random::lattice::Lattice)| {
        let texts: Vec<String> = (0..lattice.size()).map(|element| print(index, &lattice.literal(element))).collect();
        assert_eq!(texts.iter().collect::<BTreeSet<_>>().len(), texts.len(), "{texts:?}");
        texts.iter().for_each(|text| assert_eq!(&print(index, text), text, "a printed value must read back"));
        texts
    };
    model.lattices.iter().enumerate().map(of_lattice).collect()
}

fn replay_witnesses(model: &Model, printed: &[Vec<String>], function: &FunctionReport) -> usize {
    let def = &model.defs[index(&function.name)];
    let Some(truth) = Truth::of(model, index(&function.name)) else { return 0 };
    let read = |inputs: &Inputs| -> Vec<usize> {
        let element = |(text, ty): (&String, &Type)| match ty {
            Type::Of(lattice) => printed[*lattice].iter().position(|it| it == text).unwrap(),
            Type::Arrow(..) => panic!("a witness has only lattice values"),
        };
        inputs.values().zip(&def.params).map(element).collect()
    };
    let goes =
        |up: bool, a, b| if up { model.lattices[def.result].leq(a, b) } else { model.lattices[def.result].leq(b, a) };
    let denies = |actual: Option<Token>, up| actual.map(|it| !it.implies(if up { Token::Plus } else { Token::Minus }));
    let mut replayed = 0;
    for (at, param) in function.params.iter().enumerate() {
        let moves = &param.monotonicity;
        for (up, witness) in [(true, &moves.not_monotone), (false, &moves.not_antitone)] {
            assert_ne!(denies(moves.answer.actual, up), Some(witness.is_none()), "{model}");
            let Some((low, high)) = witness.as_ref().map(|it| (read(&it.low), read(&it.high))) else { continue };
            assert!(truth.is_raised(&low, at, &high), "{model}");
            if let (Some(from), Some(to)) = (truth.result(&low), truth.result(&high)) {
                assert!(!goes(up, from, to), "{witness:?}\n{model}");
                replayed += 1;
            }
        }
        let Some(compares) = &param.extensionality else { continue };
        for (up, witness) in [(true, &compares.not_extensional), (false, &compares.not_reductive)] {
            assert_ne!(denies(compares.answer.actual, up), Some(witness.is_none()), "{model}");
            if let Some((input, result)) =
                witness.as_ref().map(read).and_then(|input| Some((input[at], truth.result(&input)?)))
            {
                assert!(!goes(up, input, result), "{witness:?}\n{model}");
                replayed += 1;
            }
        }
    }
    assert_eq!(function.never_returns.as_ref().and_then(|inputs| truth.result(&read(inputs))), None, "{model}");
    replayed
}

#[test]
fn witnesses_are_real_and_read_back() {
    let mut replayed = 0;
    for (_, model) in models(300) {
        let printed = printed(&model);
        replayed += report_on(&model).functions.iter().map(|it| replay_witnesses(&model, &printed, it)).sum::<usize>();
    }
    assert!(replayed > 1000);
}

#[test]
fn lattice_facts_are_true() {
    for (_, model) in models(200) {
        for (found, lattice) in check(&model.declarations()).lattices.iter().zip(&model.lattices) {
            let expected = (
                Some(lattice.size().to_string()),
                lattice.height(),
                lattice.distributes(|_, _| true),
                lattice.distributes(|a, c| lattice.leq(a, c)),
            );
            assert_eq!(
                (found.size.clone(), found.height, found.distributive, found.modular),
                expected,
                "{}\n{model}",
                found.name
            );
        }
    }
}

#[test]
fn a_caller_never_changes_a_verdict() {
    let mut compared = 0;
    for seed in seeds(400) {
        let mut model = model(seed, Constructs::All);
        let whole = check(&model.to_string());
        model.defs.pop();
        let fewer = Spec::new(&model.to_string()).report();
        // Those that needed the last definition are gone.
        for function in &fewer.functions {
            assert!(whole.functions.contains(function), "{}\n{model}", function.name);
            compared += 1;
        }
    }
    assert!(compared > 400);
}

#[test]
fn every_verdict_has_a_derivation_and_every_rule_is_generated() {
    let mut rules = BTreeSet::new();
    for (seed, model) in models(500) {
        let spec = Spec::new(&model.to_string());
        let report = spec.report();
        for ((question, answer), set) in
            answers(&report).iter().flat_map(|it| [(it, RuleSet::Paper), (it, RuleSet::Extended)])
        {
            let derivation = spec.derivation(question, set).unwrap();
            let token = if set == RuleSet::Paper { answer.paper } else { answer.extended };
            assert_eq!(derivation.blames.is_empty(), token.implies(Token::Plus), "seed {seed}, {question:?}\n{model}");
            assert!(set == RuleSet::Extended || derivation.steps.iter().all(|it| !it.extension));
            let mut used = BTreeSet::new();
            for (index, step) in derivation.steps.iter().enumerate() {
                assert!(step.premises.iter().all(|&premise| premise < index && used.insert(premise)));
                assert!(!step.sentence.is_empty() && model.to_string().get(step.span.range()).is_some());
                rules.insert((question.property == Property::Extensionality, step.rule.clone()));
            }
            assert_eq!(used.len() + 1, derivation.steps.len());
            assert!(
                derivation.blames.iter().all(|it| it.step.is_some_and(|step| derivation.steps[step].loses)),
                "seed {seed}, {question:?}\n{model}"
            );
            assert!(!spec.verdict_diagram(question).unwrap().panels.is_empty());
        }
    }
    let of = |extensionality| {
        rules.iter().filter(|it| it.0 == extensionality).map(|it| it.1.as_str()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        of(false),
        "AND APP AT CASE CON DEAD DEF DIFF FIX GLB GUARD IF IFC LAM LET LFP LIFT LOOKUP LUB MAP NOT OR ORDER PARTS POLY PROJ TABLE TEST TUPLE UNLIFT UPDATE VAR"
    );
    assert_eq!(
        of(true),
        "APP AT CASE CON-1 CON-2 CON-3 DEAD DEF DIFF GLB GUARD IF LAM LET LFP LIFT LOOKUP LUB MAP ORDER PARTS POLY PROJ REC TABLE TUPLE UNLIFT UPDATE VAR"
    );
}

/// Of the parameters that have the property, how many there are, and how many each set of rules misses.
fn misses(constructs: Constructs, property: Property) -> [usize; 3] {
    let mut counts = [0; 3];
    for seed in seeds(1000) {
        let report = check(&model(seed, constructs).to_string());
        for (_, answer) in answers(&report).into_iter().filter(|(question, _)| question.property == property) {
            if answer.actual.is_some_and(|it| it.implies(Token::Plus)) {
                let missed = [answer.paper, answer.extended].map(|token| usize::from(!token.implies(Token::Plus)));
                counts = [counts[0] + 1, counts[1] + missed[0], counts[2] + missed[1]];
            }
        }
    }
    counts
}

#[test]
fn the_extensions_at_least_halve_what_the_papers_miss() {
    for constructs in [Constructs::Papers, Constructs::All] {
        for property in [Property::Monotonicity, Property::Extensionality] {
            let [true_ones, paper, extended] = misses(constructs, property);
            println!(
                "{constructs:?}, {property:?}: of {true_ones}, the paper misses {paper} and the extensions {extended}"
            );
            assert!(paper > 250 && 2 * extended <= paper);
        }
    }
}
