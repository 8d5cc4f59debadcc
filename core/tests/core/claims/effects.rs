//! What a higher-order definition promises, given functions that meet the condition.

use fastrand::Rng;
use warren_core::{Property, Token};

use super::Tally;
use crate::check;
use crate::random::brute_force::Truth;
use crate::random::generate::{Constructs, model};
use crate::random::lattice::Lattice;
use crate::random::seeds;

/// Three tables with the property, each at or above the one before. Between two lattices none can be extensional.
fn tables(rng: &mut Rng, [from, to]: [&Lattice; 2], word: &str) -> Vec<Vec<usize>> {
    let is_endo = std::ptr::eq(from, to);
    let start = |it| if word == "extensional" && is_endo { it } else { to.bottom() };
    let mut table: Vec<usize> = (0..from.size()).map(start).collect();
    let mut raised = || {
        let (place, result) = (rng.usize(..from.size()), rng.usize(..to.size()));
        for (argument, old) in table.iter_mut().enumerate() {
            let is_raised = match word {
                "monotone" => from.leq(place, argument),
                "antitone" => from.leq(argument, place),
                _ => rng.bool(),
            };
            *old = if is_raised { to.join(*old, result) } else { *old };
        }
        table.clone()
    };
    vec![raised(), raised(), raised()]
}

#[test]
fn an_effect_holds_of_functions_that_meet_its_condition() {
    let mut tally = Tally::default();
    for seed in seeds(600) {
        let (model, mut rng) = (model(seed, Constructs::All), Rng::with_seed(seed));
        for function in check(&model.to_string()).functions {
            for effect in function.effects.iter().filter(|it| it.sentence.starts_with("If ")) {
                let (condition, promises) = effect.sentence.split_once(&format!(", `{}` is ", function.name)).unwrap();
                let word = condition.rsplit(' ').next().unwrap();
                let given =
                    &mut |from: usize, to: usize| tables(&mut rng, [from, to].map(|it| &model.lattices[it]), word);
                let Some(truth) = Truth::with_tables(&model, function.name[1..].parse().unwrap(), given) else {
                    continue;
                };
                let mut promised = Token::Top;
                for piece in promises.split([' ', '`']) {
                    match (piece, piece.strip_prefix('x')) {
                        ("monotone" | "extensional", _) => promised = Token::Plus,
                        ("antitone", _) => promised = Token::Minus,
                        ("constant", _) => promised = Token::Zero,
                        (_, Some(param)) => {
                            let found = truth.token(param.parse().unwrap(), effect.property);
                            assert!(promised != Token::Top && found.implies(promised), "{effect:?}\n{model}");
                        }
                        _ => {}
                    }
                }
                assert_eq!(tally.says(promises, "extensional in"), effect.property == Property::Extensionality);
                for words in ["monotone in", "antitone in", "constant in"] {
                    tally.says(promises, words);
                }
            }
        }
    }
    tally.met_each(5);
}
