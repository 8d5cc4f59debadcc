//! Murawski and Yi's effect system for monotonicity, with the repairs that `docs/rules.md` explains.
//!
//! The rules are sound for total functions. They hold of calls that return as well, because Φ never looks inside
//! recursion: cut any recursion off at some depth with a constant, and the same derivation fits the total function
//! that results.

mod formula;
mod latents;
mod phi;
mod refine;
mod rules;
mod switch;
mod table;

use std::ops::Range;

use warren_lattice::Token;
use warren_solver::{Join, Solver, Values, round_robin};

pub(crate) use self::formula::{Factor, Formula, Names, Operand, Premise, SideCondition};
pub(crate) use self::latents::{Latents, Source};
pub(crate) use self::phi::{Extreme, Phi, Unbounded};
pub(crate) use self::refine::Refinement;
pub(crate) use self::rules::{Inference, Rule, branching_token, sides_of_test};
pub(crate) use self::switch::{Switch, Switches};
pub use self::table::Table;
use super::{ConstraintSystem, Instance, Pause, PerType, Rules};
use crate::program::{DefId, Program, TermId, TermKind, Type, TypeId, VarId};

/// A latent token is solved as a table with this one variable: the function's argument.
pub(crate) const ARGUMENT: VarId = VarId::new(u32::MAX as usize);

/// The unknowns of one instance: its latent tokens, and then a table for each term.
pub(crate) struct Unknowns {
    pub instance: Instance,
    pub latents: Latents,
    terms: Range<usize>,
}

pub struct Solution {
    pub(crate) unknowns: Unknowns,
    solver: Solver<Table>,
    /// The steps left for Φ to evaluate branches.
    phi_steps: u64,
}

/// The current value of each unknown. The solver records what is read from it, to learn the dependencies.
struct Valuation<'a, 'v> {
    unknowns: &'a Unknowns,
    values: &'a mut Values<'v, Table>,
}

impl<'v> Valuation<'_, 'v> {
    fn table(&mut self, term: TermId) -> &'v Table {
        self.values.get(self.unknowns.of_term(term))
    }

    fn latent(&mut self, latent: usize) -> Token {
        self.values.get(latent).get(ARGUMENT)
    }

    fn factor(&mut self, inference: &Inference, factor: Factor) -> Token {
        match factor {
            Factor::Constant(token) => token,
            Factor::Latent => self.latent(self.unknowns.latents.of_term(inference.operands[0])[0]),
            Factor::OfBoundVariable => self.table(inference.operands[1]).get(inference.variable()),
        }
    }

    /// What one premise contributes to the table of the conclusion.
    fn contribution(&mut self, inference: &Inference, premise: Premise) -> Table {
        let mut table = match premise.among(&inference.operands) {
            [] => Table::default(),
            [first, others @ ..] => {
                others.iter().fold(self.table(*first).clone(), |all, &it| all.joined(self.table(it)))
            }
        };
        if premise.without.is_some() {
            table = table.with(inference.variable(), Token::Zero);
        }
        match premise.factor {
            Some(factor) => table.times(self.factor(inference, factor)),
            None => table,
        }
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

/// The table of a term, by the formula of its rule.
fn conclude(rules: &mut Rules, program: &Program, term: TermId, valuation: &mut Valuation<'_, '_>) -> Table {
    let inference = Inference::at(program, term);
    match inference.rule.conclusion() {
        Formula::Join([]) => Table::default(),
        Formula::Join([first, others @ ..]) => {
            let mut table = valuation.contribution(&inference, *first);
            for &premise in others {
                table.absorb(valuation.contribution(&inference, premise));
            }
            table
        }
        Formula::Variable => {
            let assumed = inference.operands.first().map(|&definition| valuation.table(definition).clone());
            assumed.unwrap_or_default().with(inference.variable(), Token::Plus)
        }
        Formula::Branches(..) => Switches::new(rules, program, term, valuation).conclude(),
        Formula::Proved => unreachable!("the form of a term never chooses a rule of the prover"),
    }
}

fn right_side(rules: &mut Rules, unknown: usize, valuation: &mut Valuation<'_, '_>) -> Result<Table, Pause> {
    let Some(sources) = valuation.unknowns.latents.sources.get(unknown) else {
        let (program, term) = (rules.program.clone(), valuation.unknowns.term_at(unknown));
        let plain = conclude(rules, &program, term, valuation);
        let refinements = refine::refinements(rules, &program, term, &plain, valuation);
        // Most of a large table is shared with a premise, so it costs only a little of its size.
        return rules.spend(1 + plain.len() / 256).map(|()| refine::refined(plain, &refinements));
    };
    rules.spend(1 + sources.len())?;
    let token =
        sources.iter().try_fold(Token::Zero, |all, &source| Ok(all.join(bound_of(rules, source, valuation)?)))?;
    Ok(Table::of(ARGUMENT, token))
}

fn bound_of(rules: &Rules, source: Source, valuation: &mut Valuation<'_, '_>) -> Result<Token, Pause> {
    Ok(match source {
        Source::Given(arrow) => valuation.unknowns.instance.given[arrow],
        Source::Use(term, arrow) => rules.known(valuation.callee(&rules.program, term))?[arrow],
        Source::Body(lambda) => {
            let TermKind::Lambda(var, body) = *rules.program.kind(lambda) else { unreachable!("a body is of a λ") };
            valuation.table(body).get(var)
        }
    })
}

impl ConstraintSystem for Solution {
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
        let result = self.solver.run(|unknown, values| right_side(rules, unknown, &mut Valuation { unknowns, values }));
        let evaluated = self.phi_steps - rules.machine.steps_left;
        self.phi_steps -= evaluated;
        rules.spend(evaluated as usize / 8).and(result)
    }

    fn publish(&self, rules: &mut Rules) {
        let Instance { def, given, .. } = &self.unknowns.instance;
        rules.solved.insert(self.unknowns.instance.clone(), self.latent_tokens(rules.program.def(*def).root).into());
        if given.iter().all(|&token| token == Token::Zero) {
            // The caller constrains no latent token, so this solution also holds with any other member as the entry.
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

    pub(crate) fn latent(&self, latent: usize) -> Token {
        self.solver.values[latent].get(ARGUMENT)
    }

    /// The token on each arrow of a term's type.
    pub(crate) fn latent_tokens(&self, term: TermId) -> Vec<Token> {
        self.unknowns.latents.of_term(term).iter().map(|&latent| self.latent(latent)).collect()
    }

    pub(crate) fn factor(&self, inference: &Inference, factor: Factor) -> Token {
        self.with_valuation(|valuation| valuation.factor(inference, factor))
    }

    /// The rule for a term. Unlike [`Inference::at`], this tells IFC from IF, which may take evaluation.
    pub(crate) fn rule(&self, rules: &mut Rules, term: TermId) -> Rule {
        let rule = Inference::at(&rules.program, term).rule;
        if let Formula::Branches(..) = rule.conclusion() { self.with_switches(rules, term, |it| it.rule) } else { rule }
    }

    pub(crate) fn callee(&self, program: &Program, term: TermId) -> Instance {
        self.with_valuation(|valuation| valuation.callee(program, term))
    }

    pub(crate) fn bound_of(&self, rules: &Rules, source: Source) -> Token {
        self.with_valuation(|valuation| bound_of(rules, source, valuation)).unwrap_or(Token::Top)
    }

    /// Evaluates the rule of an `if` or `match` again on the solution, to see what Φ compared.
    pub(crate) fn with_switches<T>(
        &self,
        rules: &mut Rules,
        term: TermId,
        ask: impl FnOnce(&mut Switches<'_, '_, '_>) -> T,
    ) -> T {
        let program = rules.program.clone();
        rules.machine.steps_left = phi_allowance(&self.unknowns.terms);
        self.with_valuation(|valuation| ask(&mut Switches::new(rules, &program, term, valuation)))
    }

    /// A term's table by the paper's rule alone, and what Warren's own rules add to it.
    pub(crate) fn refinements(&self, rules: &mut Rules, term: TermId) -> (Table, Vec<Refinement>) {
        let program = rules.program.clone();
        rules.machine.steps_left = phi_allowance(&self.unknowns.terms);
        self.with_valuation(|valuation| {
            let plain = conclude(rules, &program, term, valuation);
            let mut refinements = refine::refinements(rules, &program, term, &plain, valuation);
            refinements.retain(|refinement| self.table(term).get(refinement.var).implies(Token::going(refinement.way)));
            (plain, refinements)
        })
    }

    /// The same equations solved again, round by round.
    pub(crate) fn rounds(&self, rules: &mut Rules) -> Option<Vec<Vec<Table>>> {
        round_robin(vec![Table::default(); self.solver.values.len()], |unknown, values| {
            loop {
                (rules.steps_left, rules.machine.steps_left) =
                    (rules.allowance(), phi_allowance(&self.unknowns.terms) / 64);
                match right_side(rules, unknown, &mut Valuation { unknowns: &self.unknowns, values }) {
                    Err(Pause::Needs(callee)) => drop(rules.solve::<Solution>(&callee)?),
                    done => return done.ok(),
                }
            }
        })
    }

    fn with_valuation<T>(&self, read: impl FnOnce(&mut Valuation<'_, '_>) -> T) -> T {
        read(&mut Valuation { unknowns: &self.unknowns, values: &mut Values::of(&self.solver.values) })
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
    pub(crate) fn effect_type(&mut self, def: DefId, assumed: Token) -> Option<PerType> {
        self.summary::<Solution>(&assuming(&self.program, def, assumed))
    }
}
