//! Transfer functions that are put together from a spec's abstract operators, over one value for each variable.

use num_bigint::BigInt;

use crate::Diagnostic;
use crate::blocks::Reader;
use crate::eval::{Machine, Stop};
use crate::fixpoint::Duty;
use crate::lattice::{Form, LatticeId, Lattices, Value, Way};
use crate::program::DefId;
use crate::while_language::{Arithmetic, Comparison, Condition, ExpressionId, Operator, While};

pub(super) struct Operators {
    states: LatticeId,
    values: LatticeId,
    number: DefId,
    /// One for each [`Operator`].
    arithmetic: Vec<DefId>,
    /// What is less than some number of a value, and what is greater. Without them, a test teaches nothing.
    sides: Option<[DefId; 2]>,
}

/// The operators at work on one program.
pub(super) struct Semantics<'a> {
    pub operators: &'a Operators,
    pub lattices: &'a Lattices,
    pub program: &'a While,
    pub machine: &'a mut Machine,
}

impl Operators {
    pub const KEYS: [&'static str; 7] = ["add", "subtract", "multiply", "divide", "number", "less", "greater"];

    pub fn read(reader: &Reader<'_, '_>, states: LatticeId, program: &While) -> Result<Operators, Diagnostic> {
        let lattices = &reader.program.lattices;
        let values = match lattices.form(lattices.under_lifts(states).0) {
            Form::Parts { factors, keys: Some(keys) }
                if (program.variables.is_empty() || keys.iter().eq(program.variables.iter()))
                    && lattices.extreme(states, Way::Up) != &Value::Added =>
            {
                factors[0]
            }
            _ => {
                let span = reader.decl.annotation.as_ref().map_or(reader.decl.name.span, |it| it.span);
                let hint = "use a lattice such as `lift map variables to Sign`";
                return Err(Diagnostic::error(span, "operators need a value for each variable of the program", hint));
            }
        };
        let word = |key| reader.word(reader.required(key, "f")?);
        let (name, number) = word("number").and_then(|name| Ok((name, reader.def(name)?)))?;
        let takes_numbers = matches!(
            reader.program.param_lattices(number).as_deref(),
            Some(&[only]) if matches!(lattices.form(only), Form::Numbers { .. })
        );
        if !takes_numbers || reader.program.def(number).result != values {
            let target = lattices.name(values);
            return Err(reader.mistyped(
                name,
                number,
                &format!("`flat integers -> {target}` or `intervals -> {target}`"),
            ));
        }
        let operator = |key, arity| reader.def_of_type(word(key)?, &[values; 2][..arity], values);
        let arithmetic = Operators::KEYS[..4].iter().map(|key| operator(key, 2)).collect::<Result<_, _>>()?;
        let has_sides = reader.entry("less").or(reader.entry("greater")).is_some();
        let sides = if has_sides { Some([operator("less", 1)?, operator("greater", 1)?]) } else { None };
        Ok(Operators { states, values, number, arithmetic, sides })
    }

    /// Whatever is put together from monotone operators is monotone. `number` only ever sees constants.
    pub fn duties(&self) -> Vec<Duty> {
        let duty = |def, arity| Duty { def, varying: (0..arity).collect(), or_extensional_in: None };
        let (binary, unary) = (self.arithmetic.iter(), self.sides.iter().flatten());
        binary.map(|&def| duty(def, 2)).chain(unary.map(|&def| duty(def, 1))).chain([duty(self.number, 0)]).collect()
    }
}

impl Semantics<'_> {
    pub fn assign(&mut self, state: &Value, variable: usize, value: ExpressionId) -> Result<Value, Stop> {
        Ok(state.with_part(variable, self.evaluate(state, value)?))
    }

    /// The state, given that a condition has come out as `outcome`.
    pub fn assume(&mut self, state: &Value, condition: &Condition, outcome: bool) -> Result<Value, Stop> {
        let (states, Some(sides)) = (self.operators.states, self.operators.sides) else { return Ok(state.clone()) };
        let unreachable = self.lattices.extreme(states, Way::Down).clone();
        self.machine.spend(self.lattices.facts(states).width)?;
        match condition {
            &Condition::Truth(truth) => Ok(if truth == outcome { state.clone() } else { unreachable }),
            Condition::Not(inner) => self.assume(state, inner, !outcome),
            Condition::All(parts) | Condition::Any(parts) if matches!(condition, Condition::All(_)) == outcome => {
                parts.iter().try_fold(state.clone(), |state, part| self.assume(&state, part, outcome))
            }
            Condition::All(parts) | Condition::Any(parts) => parts.iter().try_fold(unreachable, |all, part| {
                Ok(self.lattices.bound(states, &all, &self.assume(state, part, outcome)?, Way::Up))
            }),
            &Condition::Compare(comparison, left, right) => {
                let comparison = if outcome { comparison } else { comparison.negated() };
                let mut state = state.clone();
                for (own, comparison, other) in [(left, comparison, right), (right, comparison.mirrored(), left)] {
                    let (value, limit) = (self.evaluate(&state, own)?, self.evaluate(&state, other)?);
                    let kept = self.standing(&value, comparison, &limit, sides)?;
                    if kept == *self.lattices.extreme(self.operators.values, Way::Down) {
                        return Ok(unreachable);
                    } else if let Arithmetic::Variable(variable) = self.program.expressions[own] {
                        state = state.with_part(variable, kept);
                    }
                }
                Ok(state)
            }
        }
    }

    /// The part of `value` that can stand so to `limit`.
    fn standing(
        &mut self,
        value: &Value,
        comparison: Comparison,
        limit: &Value,
        [less, greater]: [DefId; 2],
    ) -> Result<Value, Stop> {
        let id = self.operators.values;
        let mut kept = self.lattices.extreme(id, Way::Down).clone();
        for (is_allowed, side) in
            [(comparison.less, Some(less)), (comparison.equal, None), (comparison.greater, Some(greater))]
        {
            if is_allowed {
                let allowed =
                    side.map_or(Ok(limit.clone()), |def| self.machine.call(def, std::slice::from_ref(limit)))?;
                kept = self.lattices.bound(id, &kept, &self.lattices.bound(id, value, &allowed, Way::Down), Way::Up);
            }
        }
        Ok(kept)
    }

    fn evaluate(&mut self, state: &Value, expression: ExpressionId) -> Result<Value, Stop> {
        let operators = self.operators;
        let (operator, left, right) = match &self.program.expressions[expression] {
            Arithmetic::Number(number) => return self.number(number),
            &Arithmetic::Variable(variable) => return Ok(self.lattices.part(operators.states, state, variable)),
            &Arithmetic::Negation(operand) => (Operator::Subtract, self.number(&BigInt::ZERO)?, operand),
            &Arithmetic::Binary(operator, left, right) => (operator, self.evaluate(state, left)?, right),
        };
        let operands = [left, self.evaluate(state, right)?];
        self.machine.call(operators.arithmetic[operator as usize], &operands)
    }

    fn number(&mut self, number: &BigInt) -> Result<Value, Stop> {
        self.machine.call(self.operators.number, &[Value::integer(number.clone())])
    }
}
