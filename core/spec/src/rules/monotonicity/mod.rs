//! Murawski and Yi's effect system for monotonicity, with the repairs that `docs/rules.md` explains.
//!
//! The rules are sound for total functions. They hold of calls that return as well, because Φ never looks inside
//! recursion: cut any recursion off at some depth with a constant, and the same derivation fits the total function
//! that results.

mod latents;
mod phi;
mod sharpen;
mod switch;
mod table;

use std::ops::Range;

use warren_lattice::Token;
use warren_solver::{Solver, Values, round_robin};

pub use self::latents::{Latents, Source};
pub use self::phi::{Extreme, Phi, Unbounded};
pub use self::sharpen::Gain;
pub use self::switch::{Switch, SwitchRule, Switches};
pub use self::table::Table;
use super::{Instance, Pause, PerType, Rules, Run};
use crate::program::{DefId, Program, Relation, TermId, TermKind, Type, TypeId, VarId};

/// A latent token is solved as a table with this one variable: the function's argument.
pub const ARGUMENT: VarId = VarId::new(u32::MAX as usize);

/// The unknowns of one instance: its latent tokens, and then a table for each term.
pub struct Unknowns {
    pub instance: Instance,
    pub latents: Latents,
    terms: Range<usize>,
}

pub struct Solution {
    pub unknowns: Unknowns,
    solver: Solver<Table>,
    /// What Φ may still spend on evaluating branches.
    phi_steps: u64,
}

/// What a rule can read.
pub struct Premises<'a, 'v> {
    unknowns: &'a Unknowns,
    values: &'a mut Values<'v, Table>,
}

impl<'v> Premises<'_, 'v> {
    pub fn table(&mut self, term: TermId) -> &'v Table {
        self.values.get(self.unknowns.of_term(term))
    }

    fn latent(&mut self, latent: usize) -> Token {
        self.values.get(latent).get(ARGUMENT)
    }

    /// The instance that a use of another group's definition stands for.
    fn callee(&mut self, program: &Program, term: TermId) -> Instance {
        let TermKind::Def(def) = *program.kind(term) else { unreachable!("a use is of a definition") };
        // What a first-order definition does cannot depend on its caller.
        let first_order = program.def(def).params.iter().all(|param| program.types.arrows(param.ty) == 0);
        let latents = self.unknowns.latents.of_term(term).iter();
        Instance {
            def,
            tracked: None,
            given: latents.map(|&it| if first_order { Token::Zero } else { self.latent(it) }).collect(),
        }
    }
}

/// The table of a term, from those of its premises: one arm for each rule.
fn conclude(rules: &mut Rules, program: &Program, term: TermId, premises: &mut Premises<'_, '_>) -> Table {
    use TermKind::*;
    match *program.kind(term) {
        Const(_) | Def(_) => Table::default(),
        Var(var) => match *program.kind(program.var(var).binder) {
            Fix(_, definition) => premises.table(definition).clone().with(var, Token::Plus),
            _ => Table::of(var, Token::Plus),
        },
        Lambda(var, body) | Fix(var, body) => premises.table(body).clone().with(var, Token::Zero),
        Apply(function, argument) => {
            let latent = premises.latent(premises.unknowns.latents.of_term(function)[0]);
            premises.table(argument).times(latent).joined(premises.table(function))
        }
        Let { var, value, body } => {
            let body = premises.table(body);
            premises.table(value).times(body.get(var)).joined(&body.clone().with(var, Token::Zero))
        }
        Difference(rising, falling)
        | Compare(Relation::Below, falling, rising)
        | Compare(Relation::Above, rising, falling) => {
            premises.table(falling).times(Token::Minus).joined(premises.table(rising))
        }
        Compare(Relation::Equal | Relation::Unequal, left, right) => {
            premises.table(left).clone().joined(premises.table(right)).times(Token::Top)
        }
        Operate(ref operator, left, right) if operator.way().is_some() => {
            premises.table(left).clone().joined(premises.table(right)).times(Token::Top)
        }
        Not(test) => premises.table(test).times(Token::Minus),
        If { .. } | Match(_) => Switches::new(rules, program, term, premises).conclude(),
        ref operation @ (Bound(..)
        | Operate(..)
        | Connect(..)
        | Parts { .. }
        | Part(..)
        | Update { .. }
        | Lift(_)
        | Unlift(_)
        | At(..)
        | Tabulate(_)
        | Lfp(_)
        | Rewritten(..)) => {
            operation.children().into_iter().fold(Table::default(), |all, child| all.joined(premises.table(child)))
        }
    }
}

fn right_side(rules: &mut Rules, unknown: usize, premises: &mut Premises<'_, '_>) -> Result<Table, Pause> {
    let Some(sources) = premises.unknowns.latents.sources.get(unknown) else {
        let (program, term) = (rules.program.clone(), premises.unknowns.term_at(unknown));
        let plain = conclude(rules, &program, term, premises);
        let gains = sharpen::gains(rules, &program, term, &plain, premises);
        // Most of a large table is shared with a premise, so it costs only a little of its size.
        return rules.spend(1 + plain.len() / 256).map(|()| sharpen::sharpened(plain, &gains));
    };
    rules.spend(1 + sources.len())?;
    let token =
        sources.iter().try_fold(Token::Zero, |all, &source| Ok(all.join(bound_of(rules, source, premises)?)))?;
    Ok(Table::of(ARGUMENT, token))
}

fn bound_of(rules: &Rules, source: Source, premises: &mut Premises<'_, '_>) -> Result<Token, Pause> {
    Ok(match source {
        Source::Given(arrow) => premises.unknowns.instance.given[arrow],
        Source::Use(term, arrow) => rules.known(premises.callee(&rules.program, term))?[arrow],
        Source::Body(lambda) => {
            let TermKind::Lambda(var, body) = *rules.program.kind(lambda) else { unreachable!("a body is of a λ") };
            premises.table(body).get(var)
        }
    })
}

impl Run for Solution {
    fn start(rules: &mut Rules, instance: &Instance) -> Solution {
        let terms = rules.program.group_terms(instance.def);
        let latents = Latents::new(&rules.program, instance.def);
        let solver = Solver::new(vec![Table::default(); latents.count() + terms.len()]);
        Solution {
            phi_steps: phi_allowance(&terms),
            unknowns: Unknowns { instance: instance.clone(), latents, terms },
            solver,
        }
    }

    fn advance(&mut self, rules: &mut Rules) -> Result<(), Pause> {
        let unknowns = &self.unknowns;
        rules.machine.steps_left = self.phi_steps;
        let result = self.solver.run(|unknown, values| right_side(rules, unknown, &mut Premises { unknowns, values }));
        let evaluated = self.phi_steps - rules.machine.steps_left;
        self.phi_steps -= evaluated;
        rules.spend(evaluated as usize / 8).and(result)
    }

    fn publish(&self, rules: &mut Rules) {
        let Instance { def, given, .. } = &self.unknowns.instance;
        rules.solved.insert(self.unknowns.instance.clone(), self.latent_tokens(rules.program.def(*def).root).into());
        if given.iter().all(|&token| token == Token::Zero) {
            // Nothing was given, so the same solution serves the whole group.
            for member in rules.program.def(*def).group.clone().map(DefId::new) {
                let tokens = self.latent_tokens(rules.program.def(member).root);
                rules.solved.insert(assuming(&rules.program, member, Token::Zero), tokens.into());
            }
        }
    }
}

fn phi_allowance(terms: &Range<usize>) -> u64 {
    16_000_000 + 200 * terms.len() as u64
}

impl Unknowns {
    pub fn of_term(&self, term: TermId) -> usize {
        self.latents.count() + term.index() - self.terms.start
    }

    fn term_at(&self, unknown: usize) -> TermId {
        TermId::new(unknown - self.latents.count() + self.terms.start)
    }
}

impl Solution {
    pub fn table(&self, term: TermId) -> &Table {
        &self.solver.values[self.unknowns.of_term(term)]
    }

    pub fn latent(&self, latent: usize) -> Token {
        self.solver.values[latent].get(ARGUMENT)
    }

    /// The token on each arrow of a term's type.
    pub fn latent_tokens(&self, term: TermId) -> Vec<Token> {
        self.unknowns.latents.of_term(term).iter().map(|&latent| self.latent(latent)).collect()
    }

    pub fn callee(&self, program: &Program, term: TermId) -> Instance {
        self.with_premises(|premises| premises.callee(program, term))
    }

    pub fn bound_of(&self, rules: &Rules, source: Source) -> Token {
        self.with_premises(|premises| bound_of(rules, source, premises)).unwrap_or(Token::Top)
    }

    /// Asks again how an `if` or `match` came by its tokens.
    pub fn review<T>(&self, rules: &mut Rules, term: TermId, ask: impl FnOnce(&mut Switches<'_, '_, '_>) -> T) -> T {
        let program = rules.program.clone();
        rules.machine.steps_left = phi_allowance(&self.unknowns.terms);
        self.with_premises(|premises| ask(&mut Switches::new(rules, &program, term, premises)))
    }

    /// A term's table by the paper's rule alone, and what Warren's own rules add to it.
    pub fn gains(&self, rules: &mut Rules, term: TermId) -> (Table, Vec<Gain>) {
        let program = rules.program.clone();
        rules.machine.steps_left = phi_allowance(&self.unknowns.terms);
        self.with_premises(|premises| {
            let plain = conclude(rules, &program, term, premises);
            let mut gains = sharpen::gains(rules, &program, term, &plain, premises);
            gains.retain(|gain| self.table(term).get(gain.var).implies(Token::going(gain.way)));
            (plain, gains)
        })
    }

    /// The same equations solved again, round by round.
    pub fn rounds(&self, rules: &mut Rules) -> Option<Vec<Vec<Table>>> {
        round_robin(vec![Table::default(); self.solver.values.len()], |unknown, values| {
            loop {
                (rules.steps_left, rules.machine.steps_left) =
                    (rules.allowance(), phi_allowance(&self.unknowns.terms) / 64);
                match right_side(rules, unknown, &mut Premises { unknowns: &self.unknowns, values }) {
                    Err(Pause::Needs(callee)) => drop(rules.solve::<Solution>(&callee)?),
                    done => return done.ok(),
                }
            }
        })
    }

    fn with_premises<T>(&self, read: impl FnOnce(&mut Premises<'_, '_>) -> T) -> T {
        read(&mut Premises { unknowns: &self.unknowns, values: &mut Values::of(&self.solver.values) })
    }
}

/// A definition whose function arguments all have the latent token `assumed`.
pub fn assuming(program: &Program, def: DefId, assumed: Token) -> Instance {
    fn walk(program: &Program, ty: TypeId, from_caller: bool, assumed: Token, given: &mut PerType) {
        if let Type::Arrow(from, to) = program.types.get(ty) {
            given.push(if from_caller { assumed } else { Token::Zero });
            walk(program, from, !from_caller, assumed, given);
            walk(program, to, from_caller, assumed, given);
        }
    }
    let mut given = PerType::new();
    walk(program, program.term(program.def(def).root).ty, false, assumed, &mut given);
    Instance { def, tracked: None, given }
}

impl Rules {
    /// The token on each arrow of a definition's type, if its function arguments have the token `assumed`.
    pub fn effect_type(&mut self, def: DefId, assumed: Token) -> Option<PerType> {
        self.summary::<Solution>(&assuming(&self.program, def, assumed))
    }
}
