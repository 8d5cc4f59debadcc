//! The two rule systems: extract constraints, unify or simplify them, and iterate to the least solution.
//!
//! A group of mutually recursive definitions is solved alone, for what its caller gives it. Each use of it from
//! outside is such an [`Instance`], solved once and remembered, so a caller never changes a callee's verdict.

pub mod extensionality;
pub mod monotonicity;
pub mod reasoning;
mod rewrite;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use warren_lattice::{LatticeId, Property, Token};
use warren_text::ordered::OrderedMap;

use self::reasoning::Reasoner;
use crate::eval::Machine;
use crate::program::{DefId, Program, TermId};

/// A token for each arrow (monotonicity) or each lattice (extensionality) in a definition's type.
pub type PerType = SmallVec<[Token; 8]>;

/// A definition, and what is given to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub def: DefId,
    /// For extensionality, the lattice of the value that everything is compared with.
    pub tracked: Option<LatticeId>,
    pub given: PerType,
}

/// Why solving stopped short.
pub enum Pause {
    Needs(Instance),
    OutOfSteps,
}

/// The constraints of one instance, being solved.
pub trait Run {
    fn start(rules: &mut Rules, instance: &Instance) -> Self;
    fn advance(&mut self, rules: &mut Rules) -> Result<(), Pause>;
    /// Records the solved tokens, in the places of [`Instance::given`].
    fn publish(&self, rules: &mut Rules);
}

pub struct Rules {
    pub program: Rc<Program>,
    /// Whether Warren's own rules are used too.
    pub is_extended: bool,
    /// Evaluates branches for Φ.
    machine: Machine,
    solved: OrderedMap<Instance, PerType>,
    /// By the first definition of each group.
    equations: FxHashMap<usize, Rc<extensionality::Equations>>,
    reasoners: FxHashMap<usize, Reasoner>,
    steps_left: u64,
    /// What all further verdicts may spend together.
    reserve: u64,
}

impl Rules {
    /// The same engine, on a rewritten program, with reasoning wherever a rule of the papers loses a token.
    pub fn extended(program: &Rc<Program>) -> Rules {
        Rules { is_extended: true, ..Rules::paper(Rc::new(rewrite::rewrite(program, true))) }
    }

    /// The extended rules without DEAD, so that what they say of a term holds whatever tests lead to it.
    pub fn unguarded(program: &Rc<Program>) -> Rules {
        Rules { is_extended: true, ..Rules::paper(Rc::new(rewrite::rewrite(program, false))) }
    }

    pub fn paper(program: Rc<Program>) -> Rules {
        let machine = Machine::without_recursion(program.clone());
        let mut rules = Rules {
            program,
            machine,
            solved: OrderedMap::default(),
            equations: FxHashMap::default(),
            reasoners: FxHashMap::default(),
            is_extended: false,
            steps_left: 0,
            reserve: 0,
        };
        rules.reserve = 8 * rules.allowance();
        rules
    }

    /// The rules' token for a parameter, whatever the other arguments are, unless that takes too many steps.
    pub fn token(&mut self, def: DefId, param: usize, property: Property) -> Option<Token> {
        match property {
            Property::Monotonicity => Some(self.effect_type(def, Token::Top)?[self.program.place_of(def, param)]),
            Property::Extensionality => {
                self.behaviour(&extensionality::tracking(&self.program, def, param))?.last().copied()
            }
        }
    }

    /// The solved tokens of an instance, unless that takes too many steps.
    fn summary<R: Run>(&mut self, instance: &Instance) -> Option<PerType> {
        if !self.solved.contains_key(instance) {
            self.within_reserve::<R>(instance);
        }
        self.solved.get(instance).cloned()
    }

    /// [`Self::solve`], while there are steps left for all verdicts together.
    pub fn within_reserve<R: Run>(&mut self, instance: &Instance) -> Option<R> {
        (self.reserve > 0).then_some(())?;
        let solution = self.solve(instance);
        self.reserve = self.reserve.saturating_sub(self.allowance() - self.steps_left);
        solution
    }

    /// Solves an instance and, on a stack of its own, every instance that it needs.
    pub fn solve<R: Run>(&mut self, instance: &Instance) -> Option<R> {
        self.steps_left = self.allowance();
        let mut runs = vec![R::start(self, instance)];
        loop {
            let mut run = runs.pop()?;
            match run.advance(self) {
                Ok(()) => {
                    run.publish(self);
                    if runs.is_empty() {
                        return Some(run);
                    }
                }
                Err(Pause::Needs(callee)) => runs.extend([run, R::start(self, &callee)]),
                Err(Pause::OutOfSteps) => return None,
            }
        }
    }

    fn reasoner(&mut self, term: TermId) -> &mut Reasoner {
        let def = self.program.owner(term);
        self.reasoners
            .entry(self.program.def(def).group.start)
            .or_insert_with(|| Reasoner::new(self.program.clone(), def))
    }

    fn known(&self, instance: Instance) -> Result<PerType, Pause> {
        self.solved.get(&instance).cloned().ok_or(Pause::Needs(instance))
    }

    fn spend(&mut self, steps: usize) -> Result<(), Pause> {
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
        if self.steps_left == 0 { Err(Pause::OutOfSteps) } else { Ok(()) }
    }

    /// The steps for one verdict: far more than a spec needs unless its instances multiply.
    fn allowance(&self) -> u64 {
        4_000_000 + 100 * self.program.terms.len() as u64
    }
}
