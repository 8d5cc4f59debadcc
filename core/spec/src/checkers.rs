//! The rules' tokens for every parameter. Warren's own rules cost several times the papers', so they are asked only
//! where a few calls leave room for a better token.

use std::cell::{OnceCell, RefCell};
use std::mem::swap;
use std::rc::Rc;

use warren_lattice::{LatticeId, Property, Token, Value, Way};

use crate::eval::Machine;
use crate::program::{DefId, Program};
use crate::report::{ParamTokens, Tokens};
use crate::rules::Rules;

pub struct Checkers {
    program: Rc<Program>,
    pub paper: RefCell<Rules>,
    extended: OnceCell<RefCell<Rules>>,
}

impl Checkers {
    pub fn new(program: &Rc<Program>) -> Checkers {
        Checkers {
            program: program.clone(),
            paper: RefCell::new(Rules::paper(program.clone())),
            extended: OnceCell::new(),
        }
    }

    pub fn extended(&self) -> &RefCell<Rules> {
        self.extended.get_or_init(|| RefCell::new(Rules::extended(&self.program)))
    }

    /// For each definition, and each of its parameters.
    pub fn tokens(&self) -> Vec<Vec<ParamTokens>> {
        let (program, mut machine) = (&*self.program, Machine::new(self.program.clone()));
        let of_def = |def: DefId| {
            let lattices = program.param_lattices(def);
            let allowance =
                400 + 8 * (program.def(def).root.index() - program.term(program.def(def).root).first.index()) as u64;
            machine.steps_left = allowance;
            // The calls at atoms have an allowance of their own, which all the parameters share too.
            let mut left_for_atoms = 4 * allowance;
            let of_param = |param| {
                let [moves, compares] = lattices
                    .as_ref()
                    .map_or([Token::Bot; 2], |it| best_possible(program, &mut machine, def, it, param));
                let mut is_best = |paper: Token| {
                    paper.implies(compares)
                        || lattices.as_ref().is_some_and(|it| {
                            swap(&mut machine.steps_left, &mut left_for_atoms);
                            let possible = at_atoms(program, &mut machine, def, it, param);
                            swap(&mut machine.steps_left, &mut left_for_atoms);
                            paper.implies(compares.join(possible))
                        })
                };
                ParamTokens {
                    monotonicity: self.ask(def, param, Property::Monotonicity, &mut |paper| paper.implies(moves)),
                    extensionality: program
                        .is_endo(def, param)
                        .then(|| self.ask(def, param, Property::Extensionality, &mut is_best)),
                }
            };
            (0..program.def(def).params.len()).map(of_param).collect()
        };
        program.def_ids().map(of_def).collect()
    }

    fn ask(&self, def: DefId, param: usize, property: Property, is_best: &mut dyn FnMut(Token) -> bool) -> Tokens {
        let found = self.paper.borrow_mut().token(def, param, property);
        let paper = found.unwrap_or(Token::Top);
        let sharpened = || paper.meet(self.extended().borrow_mut().token(def, param, property).unwrap_or(Token::Top));
        let is_best = is_best(paper);
        // So the tests hold the extended rules, and this shortcut, against each other everywhere.
        debug_assert!(!is_best || sharpened() == paper, "a rule claims more than the calls allow");
        Tokens { paper, extended: if is_best { paper } else { sharpened() }, gave_up: found.is_none() }
    }
}

/// The least tokens, for monotonicity and for extensionality, that calls with every argument at ⊥ or ⊤ leave possible.
fn best_possible(
    program: &Program,
    machine: &mut Machine,
    def: DefId,
    params: &[LatticeId],
    param: usize,
) -> [Token; 2] {
    let (lattices, result) = (&program.lattices, program.def(def).result);
    let order = |a: &Value, b: &Value| order(program, def, a, b);
    let (mut moves, mut compares) = (Token::Zero, Token::Bot);
    for others in [Way::Down, Way::Up].into_iter().take(params.len()) {
        let [low, high] = [Way::Down, Way::Up].map(|own| {
            let at = |(place, &id)| lattices.extreme(id, if place == param { own } else { others }).clone();
            let arguments: Vec<Value> = params.iter().enumerate().map(at).collect();
            let returned = machine.call(def, &arguments).ok()?;
            compares =
                compares.join(if params[param] == result { order(&arguments[param], &returned) } else { Token::Top });
            Some(returned)
        });
        moves = low.zip(high).map_or(moves, |(low, high)| moves.join(order(&low, &high)));
    }
    [moves, compares]
}

/// The least token for extensionality that calls with the parameter just above ⊥ leave possible. Operators are mostly
/// strict, so ⊥ and ⊤ alone seldom refute that they are reductive.
fn at_atoms(program: &Program, machine: &mut Machine, def: DefId, params: &[LatticeId], param: usize) -> Token {
    const MAX_ATOMS: usize = 3;
    let lattices = &program.lattices;
    let mut arguments: Vec<Value> = params.iter().map(|&id| lattices.extreme(id, Way::Up).clone()).collect();
    let atoms = lattices.covers(params[param], lattices.extreme(params[param], Way::Down), Way::Up);
    atoms.take(MAX_ATOMS).fold(Token::Bot, |all, atom| {
        arguments[param] = atom;
        machine
            .call(def, &arguments)
            .map_or(all, |returned| all.join(order(program, def, &arguments[param], &returned)))
    })
}

/// The token for going from one value of a definition's result lattice to another.
fn order(program: &Program, def: DefId, from: &Value, to: &Value) -> Token {
    let (lattices, result) = (&program.lattices, program.def(def).result);
    Token::claiming(lattices.leq(result, from, to), lattices.leq(result, to, from))
}
