//! The latent effects of a higher-order definition: its tokens if the functions passed to it are monotone or
//! extensional.

use warren_lattice::{Property, Token};
use warren_text::diagnostic::{and_list, list};

use super::Effect;
use crate::derivation::{show_behaviour, show_effect_type};
use crate::program::{DefId, Program, Type};
use crate::rules::Rules;
use crate::rules::extensionality::tracking;

pub fn effects(rules: &mut Rules, def: DefId) -> Vec<Effect> {
    let program = rules.program.clone();
    if program.param_lattices(def).is_some() {
        return Vec::new();
    }
    let mut effects: Vec<Effect> =
        [Token::Plus, Token::Minus].into_iter().filter_map(|assumed| moving(rules, &program, def, assumed)).collect();
    let endo = (0..program.def(def).params.len()).filter(|&param| program.is_endo(def, param));
    effects.extend(endo.filter_map(|param| extending(rules, &program, def, param)));
    effects
}

fn moving(rules: &mut Rules, program: &Program, id: DefId, assumed: Token) -> Option<Effect> {
    let (def, tokens) = (program.def(id), rules.effect_type(id, assumed)?);
    let with = |token| {
        (0..def.params.len())
            .filter(|&param| tokens[program.place_of(id, param)] == token)
            .map(|param| &def.params[param].name)
            .collect::<Vec<_>>()
    };
    let groups = [(Token::Plus, "monotone"), (Token::Minus, "antitone"), (Token::Zero, "constant")];
    let promises: Vec<String> = groups
        .into_iter()
        .filter(|&(token, _)| !with(token).is_empty())
        .map(|(token, word)| format!("{word} in {}", list(with(token))))
        .collect();
    if promises.is_empty() && assumed != Token::Plus {
        return None;
    }
    let functions: Vec<&String> =
        def.params.iter().filter(|it| program.types.arrows(it.ty) > 0).map(|it| &it.name).collect();
    let condition = condition(&functions, if assumed == Token::Plus { "monotone" } else { "antitone" });
    let sentence = match promises.is_empty() {
        true => format!("Even if {condition}, the rules find no direction for `{}`.", def.name),
        false => format!("If {condition}, `{}` is {}.", def.name, and_list(promises)),
    };
    Some(Effect {
        property: Property::Monotonicity,
        type_: show_effect_type(program, program.term(def.root).ty, &tokens),
        sentence,
    })
}

/// An extensional function keeps `+`: that may be assumed of it only if all it is given has `+`.
fn extending(rules: &mut Rules, program: &Program, id: DefId, param: usize) -> Option<Effect> {
    let def = program.def(id);
    let on_result =
        |it: &usize| program.types.get(def.params[*it].ty) == Type::Arrow(def.params[param].ty, def.params[param].ty);
    let functions: Vec<usize> = (0..def.params.len()).filter(on_result).collect();
    let mut instance = tracking(program, id, param);
    functions.iter().for_each(|&function| instance.given[program.place_of(id, function) + 1] = Token::Plus);
    let tokens = rules.behaviour(&instance)?;
    let mut must_be_above = functions.iter().map(|&function| program.place_of(id, function)).chain([tokens.len() - 1]);
    if functions.is_empty() || !must_be_above.all(|place| tokens[place].implies(Token::Plus)) {
        return None;
    }
    let (name, functions) =
        (&def.params[param].name, functions.iter().map(|&it| &def.params[it].name).collect::<Vec<_>>());
    Some(Effect {
        property: Property::Extensionality,
        type_: show_behaviour(program, program.term(def.root).ty, name, &tokens),
        sentence: format!("If {}, `{}` is extensional in `{name}`.", condition(&functions, "extensional"), def.name),
    })
}

fn condition(functions: &[&String], word: &str) -> String {
    format!("{} {} {word}", list(functions), if functions.len() == 1 { "is" } else { "are" })
}
