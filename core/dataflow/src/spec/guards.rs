//! What a test teaches. Its outcome narrows the value of each side, and that is passed down through the operators to
//! the variables: from `x + 1 < 10`, `x` is met with what is below 10, less 1.

use num_bigint::{BigInt, Sign};
use rustc_hash::FxHashMap;
use warren_lattice::{End, Value, Way};
use warren_text::fuel::Stop;
use warren_while::{Arithmetic, Comparison, Condition, ExpressionId, Operator};

use super::semantics::Semantics;

/// A state, or `None` where no run can be.
type Reached = Result<Option<Value>, Stop>;
/// The values of an expression's parts.
type Parts = FxHashMap<ExpressionId, Value>;

impl Semantics<'_> {
    /// The part of a state in which a condition has this outcome. Without `less` and `greater`, it is all or nothing.
    pub fn assume(&mut self, state: &Value, condition: &Condition, outcome: bool) -> Reached {
        let states = self.operators.states;
        self.machine.spend(self.lattices.facts(states).width)?;
        match condition {
            &Condition::Truth(truth) => Ok((truth == outcome).then(|| state.clone())),
            Condition::Unknown => Ok(Some(state.clone())),
            Condition::Not(inner) => self.assume(state, inner, !outcome),
            Condition::All(parts) | Condition::Any(parts) if matches!(condition, Condition::All(_)) == outcome => {
                parts.iter().try_fold(Some(state.clone()), |state, part| match state {
                    Some(state) => self.assume(&state, part, outcome),
                    None => Ok(None),
                })
            }
            Condition::All(parts) | Condition::Any(parts) => parts.iter().try_fold(None, |all, part| {
                let both = all.into_iter().chain(self.assume(state, part, outcome)?);
                Ok(both.reduce(|a, b| self.lattices.bound(states, &a, &b, Way::Up)))
            }),
            &Condition::Compare(comparison, left, right) => {
                let comparison = if outcome { comparison } else { comparison.negated() };
                if self.operators.sides.is_none() {
                    return Ok(self.may_compare(state, left, comparison, right)?.then(|| state.clone()));
                }
                let Some(state) = self.refine(state, left, comparison, right)? else { return Ok(None) };
                self.refine(&state, right, comparison.mirrored(), left)
            }
        }
    }

    /// Assumes `own comparison other`, and refines the variables in `own` by it.
    fn refine(&mut self, state: &Value, own: ExpressionId, comparison: Comparison, other: ExpressionId) -> Reached {
        let mut parts = Parts::default();
        let value = self.evaluate(state, own, &mut |part, value| drop(parts.insert(part, value.clone())))?;
        let limit = self.evaluate(state, other, &mut |_, _| {})?;
        let mut kept = self.satisfying(&value, comparison, &limit)?;
        // `x < 1` is `x <= 0`, and a domain of signs can use the bound 0, but not the bound 1.
        let step = [(Comparison::LESS, -1), (Comparison::GREATER, 1)].into_iter().find(|it| it.0 == comparison);
        if let Some((number, (_, step))) = self.program.constant(other).zip(step) {
            let next = self.number(&(number + step))?;
            kept = self.satisfying(&kept, Comparison { equal: true, ..comparison }, &next)?;
        }
        let (mut state, mut waiting) = (state.clone(), vec![(own, kept)]);
        while let Some((part, wanted)) = waiting.pop() {
            let mut kept = self.meet(&parts[&part], &wanted);
            if let Arithmetic::Variable(variable) = self.program.expressions[part] {
                kept = self.meet(&kept, &self.lattices.part(self.operators.states, &state, variable));
                state = state.with_part(variable, kept.clone());
            }
            if self.is_empty(&kept) {
                return Ok(None);
            }
            waiting.extend(self.operands_giving(part, &kept, &parts)?.into_iter().flatten());
        }
        Ok(Some(state))
    }

    /// What an expression's operands must be, for it to give `result`.
    fn operands_giving(
        &mut self,
        expression: ExpressionId,
        result: &Value,
        parts: &Parts,
    ) -> Result<[Option<(ExpressionId, Value)>; 2], Stop> {
        let (operator, left, right) = match self.program.expressions[expression] {
            Arithmetic::Negation(operand) => return Ok([Some((operand, self.negate(result)?)), None]),
            Arithmetic::Binary(operator, left, right) => (operator, left, right),
            _ => return Ok([None, None]),
        };
        let (a, b, top) = (&parts[&left], &parts[&right], self.extreme(Way::Up));
        let [first, second] = match operator {
            Operator::Add => [self.apply(Operator::Subtract, result, b)?, self.apply(Operator::Subtract, result, a)?],
            Operator::Subtract => [self.apply(Operator::Add, result, b)?, self.apply(Operator::Subtract, a, result)?],
            Operator::Multiply => [self.factor(result, right, b)?, self.factor(result, left, a)?],
            Operator::Divide => [self.dividend(result, right, b)?, top],
            Operator::Remainder => [self.dividend_leaving(result)?, top],
        };
        Ok([Some((left, first)), Some((right, second))])
    }

    /// The `x` for which `x * by` can lie in `product`. `value` is the value of `by`.
    fn factor(&mut self, product: &Value, by: ExpressionId, value: &Value) -> Result<Value, Stop> {
        if self.may_be_zero(product)? && self.may_be_zero(value)? {
            return Ok(self.extreme(Way::Up));
        }
        let quotient = self.apply(Operator::Divide, product, value)?;
        let Some(slack) = self.slack(by) else { return Ok(quotient) };
        // A multiple keeps its quotient when it is moved away from 0 by less than the divisor. The others do not.
        let slack = self.number(&slack)?;
        let (high, low) = (self.signed(product, Comparison::AT_LEAST)?, self.signed(product, Comparison::LESS)?);
        let (high, low) = (self.apply(Operator::Add, &high, &slack)?, self.apply(Operator::Subtract, &low, &slack)?);
        let (high, low) = (self.apply(Operator::Divide, &high, value)?, self.apply(Operator::Divide, &low, value)?);
        Ok(self.meet(&quotient, &self.join(&high, &low)))
    }

    /// The `x` for which `x / by` can lie in `quotient`. `value` is the value of `by`.
    fn dividend(&mut self, quotient: &Value, by: ExpressionId, value: &Value) -> Result<Value, Stop> {
        let Some(slack) = self.slack(by) else { return Ok(self.extreme(Way::Up)) };
        let mut all = self.extreme(Way::Down);
        for sign in [Comparison::AT_LEAST, Comparison::AT_MOST] {
            let is_flipped = self.program.constant(by).is_some_and(|it| it.sign() == Sign::Minus);
            let part = self.signed(quotient, if is_flipped { sign.mirrored() } else { sign })?;
            let multiple = self.apply(Operator::Multiply, &part, value)?;
            let rest = self.range(End::at(0), End::At(slack.clone()))?;
            let outward = if sign == Comparison::AT_LEAST { Operator::Add } else { Operator::Subtract };
            all = self.apply(outward, &multiple, &rest).map(|it| self.join(&all, &it))?;
        }
        Ok(all)
    }

    /// A number is at least as far from 0 as its remainder, and on the same side.
    fn dividend_leaving(&mut self, remainder: &Value) -> Result<Value, Stop> {
        let top = self.extreme(Way::Up);
        if self.may_be_zero(remainder)? {
            return Ok(top);
        }
        let (high, low) = (self.signed(remainder, Comparison::GREATER)?, self.signed(remainder, Comparison::LESS)?);
        let (high, low) =
            (self.satisfying(&top, Comparison::AT_LEAST, &high)?, self.satisfying(&top, Comparison::AT_MOST, &low)?);
        Ok(self.join(&high, &low))
    }

    /// The greatest remainder that a divisor can leave, if it is a number other than 0.
    fn slack(&self, divisor: ExpressionId) -> Option<BigInt> {
        self.program
            .constant(divisor)
            .filter(|it| it.sign() != Sign::NoSign)
            .map(|it| BigInt::from(it.magnitude().clone()) - 1)
    }

    /// Without `less` and `greater`: whether the sign of the difference leaves room for a comparison to hold.
    fn may_compare(
        &mut self,
        state: &Value,
        left: ExpressionId,
        comparison: Comparison,
        right: ExpressionId,
    ) -> Result<bool, Stop> {
        let (a, b) = (self.evaluate(state, left, &mut |_, _| {})?, self.evaluate(state, right, &mut |_, _| {})?);
        let difference = self.apply(Operator::Subtract, &a, &b)?;
        if comparison.equal && !self.is_empty(&self.meet(&a, &b)) && self.may_be_zero(&difference)? {
            return Ok(true);
        }
        let sides =
            [(comparison.less, End::MinusInfinity, End::at(-1)), (comparison.greater, End::at(1), End::Infinity)];
        for (_, low, high) in sides.into_iter().filter(|it| it.0) {
            let is_possible = match difference.ends().filter(|_| self.numbers.is_identity) {
                Some((from, to)) => *from <= high && low <= *to,
                None => self.range(low, high).map(|side| !self.is_empty(&self.meet(&difference, &side)))?,
            };
            if is_possible {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
