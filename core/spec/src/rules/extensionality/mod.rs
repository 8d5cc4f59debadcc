//! Yi and Eo's inference system for extensionality.
//!
//! A behaviour's tokens for different variables never affect one another, so each variable is solved alone.

mod constraints;
mod equations;
mod expanded;
mod extract;
mod formula;
mod refine;
mod rules;

use std::rc::Rc;

use warren_lattice::Token;
use warren_solver::{Solver, Values};

pub(crate) use self::constraints::{Behaviour, BehaviourId, Constraints, Right};
pub(crate) use self::equations::{Equations, PerPlace, Source, places};
pub(crate) use self::expanded::Expanded;
pub(crate) use self::formula::{Formula, combination_symbol};
pub(crate) use self::refine::Refinement;
pub(crate) use self::rules::{Inference, Rule};
use super::{ConstraintSystem, Instance, Pause, PerType, Rules};
use crate::program::{DefId, Program, TermId, TermKind};

/// How every term of one instance compares with the tracked value.
pub(crate) struct Solution {
    pub instance: Instance,
    pub equations: Rc<Equations>,
    solver: Solver<Token>,
}

impl ConstraintSystem for Solution {
    fn start(rules: &mut Rules, instance: &Instance) -> Solution {
        let (program, def) = (&rules.program, rules.program.def(instance.def));
        let kept = rules.equations.get(&def.group.start).cloned();
        let equations = kept.unwrap_or_else(|| Rc::new(Equations::new(program, instance.def, rules.is_extended)));
        // In a spec of thousands of definitions, rebuilding small systems is faster than caching them.
        if equations.cells.len() > 100 {
            rules.equations.insert(def.group.start, equations.clone());
        }
        // A value of another lattice cannot be compared with the tracked one, so it starts at ⊤.
        let least =
            |cell: &equations::Cell| if Some(cell.lattice) == instance.tracked { Token::Bot } else { Token::Top };
        let mut tokens: Vec<Token> = equations.cells.iter().map(least).collect();
        for (cell, &given) in equations.cells_of_term(def.root).into_iter().zip(instance.given.iter()) {
            tokens[cell] = tokens[cell].join(given);
        }
        Solution { instance: instance.clone(), equations, solver: Solver::new(tokens) }
    }

    fn advance(&mut self, rules: &mut Rules) -> Result<(), Pause> {
        let (equations, instance) = (&self.equations, &self.instance);
        self.solver.run(|cell, tokens| {
            let cell = &equations.cells[cell];
            rules.spend(1 + cell.sources.len())?;
            let sources = if Some(cell.lattice) == instance.tracked { &cell.sources[..] } else { &[] };
            sources.iter().try_fold(Token::Bot, |all, &source| {
                Ok(all.join(bound_of(rules, equations, instance, source, tokens)?))
            })
        })
    }

    fn publish(&self, rules: &mut Rules) {
        let tokens = self.tokens_of(rules.program.def(self.instance.def).root);
        rules.solved.insert(self.instance.clone(), tokens.into());
    }
}

fn bound_of(
    rules: &mut Rules,
    equations: &Equations,
    instance: &Instance,
    (source, term): (Source, TermId),
    tokens: &mut Values<'_, Token>,
) -> Result<Token, Pause> {
    Ok(match source {
        Source::Same(cell) | Source::Argument(cell) => *tokens.get(cell),
        Source::Constant(token) => token,
        Source::Combine(way, a, b) => tokens.get(a).combine(way, *tokens.get(b)),
        Source::Refined(cell) => {
            let plain = *tokens.get(cell);
            refine::refined(plain, &refine::refinements(rules, equations, term, plain, tokens))
        }
        Source::Use(place) => {
            let callee = callee(&rules.program, equations, instance, term, tokens);
            if callee.is_never_called(&rules.program) { Token::Bot } else { rules.known(callee)?[place] }
        }
    })
}

/// The instance that a use of another group's definition stands for.
fn callee(
    program: &Program,
    equations: &Equations,
    caller: &Instance,
    term: TermId,
    tokens: &mut Values<'_, Token>,
) -> Instance {
    let TermKind::Def(def) = *program.kind(term) else { unreachable!("a use is of a definition") };
    let places = places(program, program.term(term).ty).into_iter().zip(&equations.uses[&term]);
    let given = places.map(|(place, &cell)| if place.is_input { *tokens.get(cell) } else { Token::Bot }).collect();
    Instance { def, tracked: caller.tracked, given }
}

impl Instance {
    /// Evaluation is eager: with no value for one of its arguments, a first-order definition is not called.
    pub(crate) fn is_never_called(&self, program: &Program) -> bool {
        let arguments = program.def(self.def).params.len();
        self.given.len() == arguments + 1 && self.given[..arguments].contains(&Token::Bot)
    }
}

impl Solution {
    pub fn token(&self, cell: usize) -> Token {
        self.solver.values[cell]
    }

    /// A token for each lattice in the term's type.
    pub fn tokens_of(&self, term: TermId) -> Vec<Token> {
        self.equations.cells_of_term(term).into_iter().map(|cell| self.token(cell)).collect()
    }

    pub fn bound_of(&self, rules: &mut Rules, source: (Source, TermId)) -> Token {
        bound_of(rules, &self.equations, &self.instance, source, &mut Values::of(&self.solver.values))
            .unwrap_or(Token::Top)
    }

    /// What Warren's own rules add to a term's token.
    pub fn refinements(&self, rules: &mut Rules, term: TermId) -> Vec<Refinement> {
        let Some(&plain) = self.equations.constraints.plain.get(&term) else { return Vec::new() };
        let cell = self.equations.first_cell_of(plain);
        if Some(self.equations.cells[cell].lattice) != self.instance.tracked {
            return Vec::new();
        }
        refine::refinements(rules, &self.equations, term, self.token(cell), &mut Values::of(&self.solver.values))
    }

    pub fn callee(&self, program: &Program, term: TermId) -> Instance {
        callee(program, &self.equations, &self.instance, term, &mut Values::of(&self.solver.values))
    }
}

/// A definition applied to a fresh `z : {z ↦ 0}` for one lattice parameter, and to anything for the others.
pub(crate) fn tracking(program: &Program, def: DefId, param: usize) -> Instance {
    let places = places(program, program.term(program.def(def).root).ty);
    let mut given: PerType = places.iter().map(|place| if place.is_input { Token::Top } else { Token::Bot }).collect();
    let own = program.place_of(def, param);
    given[own] = Token::Zero;
    Instance { def, tracked: Some(places[own].lattice), given }
}

impl Rules {
    /// A token for each lattice in a definition's type.
    pub(crate) fn behaviour(&mut self, instance: &Instance) -> Option<PerType> {
        self.summary::<Solution>(instance)
    }
}
