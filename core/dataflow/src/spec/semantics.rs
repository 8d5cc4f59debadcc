//! Expressions and assignments, worked out with a spec's abstract operators over one value for each variable.
//!
//! A spec gives `number` and four operators. Whatever else a program can write is put together from those, by
//! steps that keep it sound and monotone if they are.

use num_bigint::BigInt;
use warren_lattice::{End, Lattices, Value, Way};
use warren_spec::eval::Machine;
use warren_text::fuel::Stop;
use warren_while::{Arithmetic, Comparison, ExpressionId, Operator, While};

use super::operators::{NumberFacts, Operators};

/// A range of up to so many numbers can be abstracted one number at a time.
const MAX_LISTED: u32 = 256;

/// The operators, applied to the expressions of one program.
pub(super) struct Semantics<'a> {
    pub operators: &'a Operators,
    pub numbers: NumberFacts,
    pub lattices: &'a Lattices,
    pub program: &'a While,
    pub machine: &'a mut Machine,
}

impl Semantics<'_> {
    pub fn assign(&mut self, state: &Value, variable: usize, value: ExpressionId) -> Result<Value, Stop> {
        Ok(state.with_part(variable, self.evaluate(state, value, &mut |_, _| {})?))
    }

    /// `note` is called with the value of each subexpression.
    pub fn evaluate(
        &mut self,
        state: &Value,
        expression: ExpressionId,
        note: &mut dyn FnMut(ExpressionId, &Value),
    ) -> Result<Value, Stop> {
        let value = match self.program.expressions[expression] {
            Arithmetic::Number(ref number) => self.number(number)?,
            Arithmetic::Variable(variable) => self.lattices.part(self.operators.states, state, variable),
            Arithmetic::Negation(operand) => self.evaluate(state, operand, note).and_then(|it| self.negate(&it))?,
            Arithmetic::Binary(operator, left, right) => {
                let (left, right) = (self.evaluate(state, left, note)?, self.evaluate(state, right, note)?);
                self.apply(operator, &left, &right)?
            }
            Arithmetic::Unknown(low, high) => self.unknown(state, [low, high])?,
        };
        note(expression, &value);
        Ok(value)
    }

    pub fn number(&mut self, number: &BigInt) -> Result<Value, Stop> {
        self.machine.call(self.operators.number, &[Value::integer(number.clone())])
    }

    pub fn negate(&mut self, value: &Value) -> Result<Value, Stop> {
        let zero = self.number(&BigInt::ZERO)?;
        self.apply(Operator::Subtract, &zero, value)
    }

    pub fn apply(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value, Stop> {
        match self.operators.arithmetic.get(operator as usize) {
            Some(&def) => self.machine.call(def, &[left.clone(), right.clone()]),
            None => self.remainder(left, right),
        }
    }

    /// Whether an operator misses the true result on some small numbers. Passing this is no proof that none does.
    pub fn fails_on_samples(mut self) -> Result<bool, Stop> {
        let top = self.extreme(Way::Up);
        for (a, b) in (-4..=4).flat_map(|a: i32| (-4..=4).map(move |b| (a, b))) {
            let (left, right) = (self.number(&a.into())?, self.number(&b.into())?);
            let quotient = a.checked_div(b).unwrap_or(0);
            let order = Comparison { less: a < b, equal: a == b, greater: a > b };
            let mut results = vec![(a, self.satisfying(&top, order, &right)?)];
            for (operator, exact) in Operator::ALL.into_iter().zip([a + b, a - b, a * b, quotient, a - quotient * b]) {
                results.push((exact, self.apply(operator, &left, &right)?));
            }
            for (exact, given) in results {
                if !self.lattices.leq(self.operators.values, &self.number(&exact.into())?, &given) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    pub fn extreme(&self, way: Way) -> Value {
        self.lattices.extreme(self.operators.values, way).clone()
    }

    pub fn join(&self, a: &Value, b: &Value) -> Value {
        self.lattices.bound(self.operators.values, a, b, Way::Up)
    }

    pub fn meet(&self, a: &Value, b: &Value) -> Value {
        self.lattices.bound(self.operators.values, a, b, Way::Down)
    }

    /// Whether a value is known to describe no number.
    pub fn is_empty(&self, value: &Value) -> bool {
        self.numbers.bottom_is_empty && value == self.lattices.extreme(self.operators.values, Way::Down)
    }

    pub fn may_be_zero(&mut self, value: &Value) -> Result<bool, Stop> {
        self.number(&BigInt::ZERO).map(|zero| !self.is_empty(&self.meet(value, &zero)))
    }

    /// The part of `value` for which `value comparison limit` can hold. Without `less` and `greater`, that is all of it.
    pub fn satisfying(&mut self, value: &Value, comparison: Comparison, limit: &Value) -> Result<Value, Stop> {
        let Some([less, greater]) = self.operators.sides else { return Ok(value.clone()) };
        let mut kept = self.extreme(Way::Down);
        for (is_allowed, side) in
            [(comparison.less, Some(less)), (comparison.equal, None), (comparison.greater, Some(greater))]
        {
            if is_allowed {
                let allowed =
                    side.map_or(Ok(limit.clone()), |def| self.machine.call(def, std::slice::from_ref(limit)))?;
                kept = self.join(&kept, &self.meet(value, &allowed));
            }
        }
        Ok(kept)
    }

    /// The part of `value` for which `value comparison 0` can hold.
    pub fn signed(&mut self, value: &Value, comparison: Comparison) -> Result<Value, Stop> {
        let zero = self.number(&BigInt::ZERO)?;
        self.satisfying(value, comparison, &zero)
    }

    /// A value that describes all the numbers between two ends.
    pub fn range(&mut self, low: End, high: End) -> Result<Value, Stop> {
        if self.numbers.takes_ranges {
            return self.machine.call(self.operators.number, &[Value::range(low, high)]);
        } else if let Some((low, high)) = low.finite().zip(high.finite())
            && let Some(count) = u32::try_from(high - low).ok().filter(|&it| it < MAX_LISTED)
        {
            let mut all = self.extreme(Way::Down);
            for offset in 0..=count {
                all = self.number(&(low + offset)).map(|it| self.join(&all, &it))?;
            }
            return Ok(all);
        }
        let [low, high] = [low, high].map(|end| end.finite().map(|it| self.number(it)).transpose());
        self.between(low?.as_ref(), high?.as_ref())
    }

    fn between(&mut self, low: Option<&Value>, high: Option<&Value>) -> Result<Value, Stop> {
        let mut all = self.extreme(Way::Up);
        for (end, comparison) in [(low, Comparison::AT_LEAST), (high, Comparison::AT_MOST)] {
            all = end.map_or(Ok(all.clone()), |end| self.satisfying(&all, comparison, end))?;
        }
        Ok(all)
    }

    #[inline(never)]
    fn unknown(&mut self, state: &Value, ends: [Option<ExpressionId>; 2]) -> Result<Value, Stop> {
        let program = self.program;
        let constant = |end: Option<ExpressionId>, infinite| {
            end.map_or(Some(infinite), |it| program.constant(it).cloned().map(End::At))
        };
        match (ends, constant(ends[0], End::MinusInfinity), constant(ends[1], End::Infinity)) {
            ([None, None], ..) => Ok(self.extreme(Way::Up)),
            (_, Some(low), Some(high)) => self.range(low, high),
            _ => {
                let [low, high] = ends.map(|end| end.map(|it| self.evaluate(state, it, &mut |_, _| {})).transpose());
                self.between(low?.as_ref(), high?.as_ref())
            }
        }
    }

    /// `a - a / b * b`. It also lies between 0 and `a`, and is nearer to 0 than `b` is, unless `b` is 0.
    #[inline(never)]
    fn remainder(&mut self, a: &Value, b: &Value) -> Result<Value, Stop> {
        let quotient = self.apply(Operator::Divide, a, b)?;
        let multiple = self.apply(Operator::Multiply, &quotient, b)?;
        let difference = self.apply(Operator::Subtract, a, &multiple)?;
        if self.operators.sides.is_none() {
            return Ok(difference);
        }
        let zero = self.number(&BigInt::ZERO)?;
        let (high, low) = (self.signed(a, Comparison::AT_LEAST)?, self.signed(a, Comparison::AT_MOST)?);
        let (above, below) = (self.between(Some(&zero), Some(&high))?, self.between(Some(&low), Some(&zero))?);
        let within_a = self.meet(&difference, &self.join(&above, &below));
        let (positive, negative) = (self.signed(b, Comparison::GREATER)?, self.signed(b, Comparison::LESS)?);
        let size = self.negate(&negative).map(|it| self.join(&positive, &it))?;
        let (under, floor) = (self.satisfying(&within_a, Comparison::LESS, &size)?, self.negate(&size)?);
        let within_b = self.satisfying(&under, Comparison::GREATER, &floor)?;
        Ok(if self.may_be_zero(b)? { self.join(&within_b, &self.meet(&within_a, a)) } else { within_b })
    }
}
