//! The two rule systems: extract constraints, unify or simplify them, and iterate to the least solution.
//!
//! The rules themselves are in `monotonicity/rules.rs` and `extensionality/rules.rs`.
//!
//! A group of mutually recursive definitions is solved on its own, once for each [`Instance`]: each choice of tokens
//! for its arguments. The results are memoised, and a caller never changes a callee's verdict.

mod definition;
pub(crate) mod extensionality;
pub mod monotonicity;
pub(crate) mod prover;
mod rewrite;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use warren_lattice::{LatticeId, Property, Token};
use warren_text::ordered::OrderedMap;

pub(crate) use self::definition::{Definition, Origin};
use self::prover::Prover;
use crate::eval::Machine;
use crate::program::{DefId, Program, TermId};

/// A token for each arrow (monotonicity) or each lattice (extensionality) in a definition's type.
pub(crate) type PerType = SmallVec<[Token; 8]>;

/// A definition, with the tokens that its caller passes in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub(crate) def: DefId,
    /// For extensionality, the lattice of the parameter that every term is compared with.
    pub(crate) tracked: Option<LatticeId>,
    pub(crate) given: PerType,
}

/// Why solving stopped before the solution.
pub enum Pause {
    /// This callee must be solved first.
    Needs(Instance),
    OutOfSteps,
}

/// The constraints of one instance, being solved.
pub trait ConstraintSystem {
    fn start(rules: &mut Rules, instance: &Instance) -> Self;
    fn advance(&mut self, rules: &mut Rules) -> Result<(), Pause>;
    /// Memoises the solved tokens of the definition's type, in the order of [`Instance::given`].
    fn publish(&self, rules: &mut Rules);
}

pub struct Rules {
    pub(crate) program: Rc<Program>,
    /// Whether Warren's own rules are used too.
    pub(crate) is_extended: bool,
    /// Evaluates branches for Φ.
    machine: Machine,
    solved: OrderedMap<Instance, PerType>,
    /// By the first definition of each group.
    equations: FxHashMap<usize, Rc<extensionality::Equations>>,
    provers: FxHashMap<usize, Prover>,
    steps_left: u64,
    /// The steps left for all further verdicts together.
    reserve: u64,
}

impl Rules {
    /// The same engine, on a rewritten program, with the prover asked wherever a rule of the papers loses a token.
    pub(crate) fn extended(program: &Rc<Program>) -> Rules {
        Rules { is_extended: true, ..Rules::paper(Rc::new(rewrite::rewrite(program, true))) }
    }

    /// The extended rules without DEAD, so that what they say of a term holds whatever tests lead to it.
    pub(crate) fn unguarded(program: &Rc<Program>) -> Rules {
        Rules { is_extended: true, ..Rules::paper(Rc::new(rewrite::rewrite(program, false))) }
    }

    pub fn paper(program: Rc<Program>) -> Rules {
        let machine = Machine::without_recursion(program.clone());
        let mut rules = Rules {
            program,
            machine,
            solved: OrderedMap::default(),
            equations: FxHashMap::default(),
            provers: FxHashMap::default(),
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
    fn summary<S: ConstraintSystem>(&mut self, instance: &Instance) -> Option<PerType> {
        if !self.solved.contains_key(instance) {
            self.within_reserve::<S>(instance);
        }
        self.solved.get(instance).cloned()
    }

    /// [`Self::solve`], while there are steps left for all verdicts together.
    pub(crate) fn within_reserve<S: ConstraintSystem>(&mut self, instance: &Instance) -> Option<S> {
        (self.reserve > 0).then_some(())?;
        let solution = self.solve(instance);
        self.reserve = self.reserve.saturating_sub(self.allowance() - self.steps_left);
        solution
    }

    /// Solves an instance and every instance that it needs, on an explicit stack: chains of calls can be long.
    pub fn solve<S: ConstraintSystem>(&mut self, instance: &Instance) -> Option<S> {
        self.steps_left = self.allowance();
        let mut stack = vec![S::start(self, instance)];
        loop {
            let mut system = stack.pop()?;
            match system.advance(self) {
                Ok(()) => {
                    system.publish(self);
                    if stack.is_empty() {
                        return Some(system);
                    }
                }
                Err(Pause::Needs(callee)) => stack.extend([system, S::start(self, &callee)]),
                Err(Pause::OutOfSteps) => return None,
            }
        }
    }

    fn prover(&mut self, term: TermId) -> &mut Prover {
        let def = self.program.owner(term);
        self.provers.entry(self.program.def(def).group.start).or_insert_with(|| Prover::new(self.program.clone(), def))
    }

    fn known(&self, instance: Instance) -> Result<PerType, Pause> {
        self.solved.get(&instance).cloned().ok_or(Pause::Needs(instance))
    }

    fn spend(&mut self, steps: usize) -> Result<(), Pause> {
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
        if self.steps_left == 0 { Err(Pause::OutOfSteps) } else { Ok(()) }
    }

    /// The steps for one verdict: far more than a spec needs, unless higher-order calls multiply its instances.
    fn allowance(&self) -> u64 {
        4_000_000 + 100 * self.program.terms.len() as u64
    }
}
