//! Whether some comparisons contradict each other, by the laws of lattices and by comparing constants.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Arithmetic, Form, NumbersForm, Value, Way};

use super::formula::{Formula, Formulas, Node};
use crate::program::{Operator, Program};

/// How many times constant bounds are propagated through the facts.
const ROUNDS: usize = 2;
/// How many facts one chain `a ⊑ b ⊑ c` may use.
const MAX_LINKS: u32 = 2;
/// The most minimal elements not below a constant that are listed.
const MAX_EXITS: usize = 32;

/// That `low ⊑ high` holds, or that it does not.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub low: Formula,
    pub high: Formula,
    pub holds: bool,
}

struct Contradiction;

struct Order<'a> {
    formulas: &'a mut Formulas,
    program: Rc<Program>,
    facts: &'a [Fact],
    /// Constants that the facts put above (up) or below (down) a formula.
    limits: FxHashMap<(Formula, Way), Value>,
}

pub(super) fn contradict(formulas: &mut Formulas, facts: &[Fact]) -> bool {
    let mut order = Order { program: formulas.program.clone(), formulas, facts, limits: FxHashMap::default() };
    (0..ROUNDS).any(|_| facts.iter().any(|&fact| order.learn(fact).is_err()))
        || facts.iter().any(|fact| !fact.holds && order.is_below(fact.low, fact.high, MAX_LINKS))
}

impl Order<'_> {
    fn learn(&mut self, Fact { low, high, holds }: Fact) -> Result<(), Contradiction> {
        for (own, other, way) in [(low, high, Way::Up), (high, low, Way::Down)] {
            if holds {
                let limit = self.limit(other, way);
                self.narrow(own, way, &limit)?;
            } else if let Some(limit) = self.limit_from_negation(own, way, other)? {
                self.narrow(own, way.reversed(), &limit)?;
            }
        }
        Ok(())
    }

    /// Going up: `own ⋢ other`, so `own` is above one of the minimal values that are not below `other`'s lower
    /// limit. Gives their meet, which is a lower bound on `own`. Going down is dual.
    fn limit_from_negation(&mut self, own: Formula, way: Way, other: Formula) -> Result<Option<Value>, Contradiction> {
        let (program, lattice) = (self.program.clone(), self.formulas.lattice(own));
        let (near, far, barrier) =
            (self.limit(own, way.reversed()), self.limit(own, way), self.limit(other, way.reversed()));
        if !program.lattices.facts(lattice).is_finite {
            // Exits cannot be listed. But if only two values are left and the nearer is ruled out, it is the other.
            let is_forced = program.lattices.is_step_between_numbers(lattice, &near, way, &far)
                && program.lattices.reaches(lattice, &near, way, &barrier);
            return Ok(is_forced.then_some(far));
        }
        let exits: Vec<Value> = program.lattices.exits(lattice, &barrier, way).take(MAX_EXITS + 1).collect();
        if exits.len() > MAX_EXITS || !self.formulas.burn(exits.len() / 4) {
            return Ok(None);
        }
        let possible = exits.iter().filter(|exit| program.lattices.reaches(lattice, exit, way, &far));
        let beyond = possible.map(|exit| program.lattices.bound(lattice, exit, &near, way));
        beyond.reduce(|a, b| program.lattices.bound(lattice, &a, &b, way.reversed())).map(Some).ok_or(Contradiction)
    }

    /// The tightest constant known to be above (up) or below (down) a formula.
    fn limit(&mut self, formula: Formula, way: Way) -> Value {
        let (program, lattice) = (self.program.clone(), self.formulas.lattice(formula));
        let lattices = &program.lattices;
        let has_fuel = self.formulas.burn(1 + lattices.facts(lattice).width as usize / 32);
        let by_form = match self.formulas.node(formula).clone() {
            Node::Const(value) => return value,
            Node::Bound(operation, operands) if has_fuel => {
                operands.iter().map(|&it| self.limit(it, way)).reduce(|a, b| lattices.bound(lattice, &a, &b, operation))
            }
            Node::Complement(set) if has_fuel => Some(self.limit(set, way.reversed()).complement()),
            Node::Operate(Operator::Arithmetic(operation), a, b) if has_fuel => {
                Some(lattices.calculate(lattice, operation, &self.limit(a, way), &self.limit(b, way)).0)
            }
            Node::At(table, argument) if has_fuel => {
                Some(lattices.apply(self.formulas.lattice(table), &self.limit(table, way), &self.limit(argument, way)))
            }
            Node::Lift(inner) if has_fuel => Some(self.limit(inner, way).lifted()),
            Node::Unlift(lifted) if has_fuel => {
                Some(lattices.unlift(self.formulas.lattice(lifted), &self.limit(lifted, way)))
            }
            _ => None,
        };
        let learnt = [Some(formula), self.formulas.twin(formula, way)]
            .into_iter()
            .flatten()
            .filter_map(|it| self.limits.get(&(it, way)));
        let widest = by_form.unwrap_or_else(|| lattices.extreme(lattice, way).clone());
        learnt.fold(widest, |best, limit| lattices.bound(lattice, &best, limit, way.reversed()))
    }

    /// Records that `limit` is above (up) or below (down) a formula.
    fn narrow(&mut self, formula: Formula, way: Way, limit: &Value) -> Result<(), Contradiction> {
        let (program, lattice) = (self.program.clone(), self.formulas.lattice(formula));
        let best = program.lattices.bound(lattice, &self.limit(formula, way), limit, way.reversed());
        if !program.lattices.reaches(lattice, &self.limit(formula, way.reversed()), way, &best) {
            return Err(Contradiction);
        }
        self.limits.insert((formula, way), best);
        match self.formulas.node(formula).clone() {
            _ if self.formulas.fuel == 0 => Ok(()),
            Node::Bound(operation, operands) if operation == way => {
                operands.iter().try_for_each(|&it| self.narrow(it, way, limit))
            }
            Node::Complement(set) => self.narrow(set, way.reversed(), &limit.complement()),
            _ => Ok(()),
        }
    }

    /// Arithmetic is monotone, and `a + c` and `a - c` hold all of `a` if `c` holds 0.
    fn by_arithmetic(&mut self, low: Formula, high: Formula, links: u32) -> bool {
        let Node::Operate(Operator::Arithmetic(operation), a, b) = *self.formulas.node(high) else { return false };
        if let Node::Operate(Operator::Arithmetic(own), c, d) = *self.formulas.node(low)
            && own == operation
            && self.is_below(c, a, links)
            && self.is_below(d, b, links)
        {
            return true;
        }
        let sides: &[(Formula, Formula)] = match (operation, self.program.lattices.form(self.formulas.lattice(high))) {
            (Arithmetic::Add, Form::Numbers(NumbersForm { dual: false, .. })) => &[(a, b), (b, a)],
            (Arithmetic::Subtract, Form::Numbers(NumbersForm { dual: false, .. })) => &[(a, b)],
            _ => &[],
        };
        let zero = Value::integer(0.into());
        sides
            .iter()
            .any(|&(kept, added)| zero.is_within(&self.limit(added, Way::Down)) && self.is_below(low, kept, links))
    }

    fn is_below(&mut self, low: Formula, high: Formula, links: u32) -> bool {
        use Node::*;
        if low == high {
            return true;
        }
        let lattice = self.formulas.lattice(low);
        if lattice != self.formulas.lattice(high) || !self.formulas.burn(1) {
            return false;
        }
        let (greatest, least) = (self.limit(low, Way::Up), self.limit(high, Way::Down));
        if self.program.lattices.leq(lattice, &greatest, &least) {
            return true;
        }
        let (low_node, high_node) = (self.formulas.node(low).clone(), self.formulas.node(high).clone());
        let by_form = match (&low_node, &high_node) {
            (Bound(Way::Up, joined), _) => joined.iter().all(|&it| self.is_below(it, high, links)),
            (_, Bound(Way::Down, met)) => met.iter().all(|&it| self.is_below(low, it, links)),
            (&Complement(b), &Complement(a)) | (&Lift(a), &Lift(b)) | (&Unlift(a), &Unlift(b)) => {
                self.is_below(a, b, links)
            }
            (&At(f, a), &At(g, b)) => self.is_below(f, g, links) && self.is_below(a, b, links),
            (&Part(a, i), &Part(b, j)) => i == j && self.is_below(a, b, links),
            _ => {
                matches!(&low_node, Bound(Way::Down, met) if met.iter().any(|&it| self.is_below(it, high, links)))
                    || matches!(&high_node, Bound(Way::Up, joined) if joined.iter().any(|&it| self.is_below(low, it, links)))
            }
        };
        let facts = self.facts;
        by_form
            || self.by_arithmetic(low, high, links)
            || self.formulas.twin(low, Way::Up).is_some_and(|raised| self.is_below(raised, high, links))
            || (links > 0
                && facts
                    .iter()
                    .any(|it| it.holds && self.is_below(low, it.low, 0) && self.is_below(it.high, high, links - 1)))
    }
}
