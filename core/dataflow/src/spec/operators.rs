//! The abstract operators that an analysis names, and what is known of how its values describe numbers.

use num_bigint::BigInt;
use warren_fixpoint::Obligation;
use warren_lattice::{Form, LatticeId, NumbersForm, PartsForm, Property, Token, Universes, Value, Way};
use warren_spec::eval::Machine;
use warren_spec::program::DefId;
use warren_spec::reader::Reader;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_while::While;

pub(super) struct Operators {
    pub states: LatticeId,
    pub values: LatticeId,
    pub number: DefId,
    /// One for each `Operator`, except that `%` may be left out.
    pub arithmetic: Vec<DefId>,
    /// `less` and `greater`: the numbers below, and above, some number of a value. Without them, a test teaches nothing.
    pub sides: Option<[DefId; 2]>,
}

/// What is known of the abstraction function `number`.
#[derive(Clone, Copy, Default)]
pub(super) struct NumberFacts {
    /// It takes intervals and is monotone, so what it gives for a range describes each number in it.
    pub takes_ranges: bool,
    /// It is the identity, so a value is the range of its numbers.
    pub is_identity: bool,
    /// It gave ⊥ for no number that was tried, so ⊥ is taken to describe none. That is not so in a chain such as
    /// `small`, `big`.
    pub bottom_is_empty: bool,
}

impl Operators {
    pub const KEYS: [&'static str; 8] =
        ["add", "subtract", "multiply", "divide", "remainder", "number", "less", "greater"];

    pub fn read(reader: &Reader<'_, '_>, states: LatticeId, program: &While) -> Result<Operators, Diagnostic> {
        let lattices = &reader.program.lattices;
        let values = match lattices.form(lattices.under_lifts(states).0) {
            Form::Parts(PartsForm { factors, keys: Some(keys) })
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
            Some(&[only]) if matches!(lattices.form(only), Form::Numbers(_))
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
        let given = 4 + usize::from(reader.entry("remainder").is_some());
        let arithmetic = Operators::KEYS[..given].iter().map(|key| operator(key, 2)).collect::<Result<_, _>>()?;
        let has_sides = reader.entry("less").or(reader.entry("greater")).is_some();
        let sides = if has_sides { Some([operator("less", 1)?, operator("greater", 1)?]) } else { None };
        Ok(Operators { states, values, number, arithmetic, sides })
    }

    pub fn number_facts(&self, knowledge: &Knowledge<'_>, program: &While) -> NumberFacts {
        const STEPS: u64 = 1_000_000;
        const MAX_TRIED: usize = 100;
        let (spec, number) = (knowledge.program, self.number);
        let form = spec.param_lattices(number).map(|params| spec.lattices.form(params[0]));
        let is_monotone = knowledge.evidence(number, 0, Property::Monotonicity).and_then(|it| it.holds(Token::Plus));
        let returns = spec.body_of(number).and_then(|body| spec.as_var(body));
        let mut machine = Machine::new(spec.clone());
        machine.steps_left = STEPS;
        let large = BigInt::from(10).pow(30);
        let constants = program.constants();
        let mut tried =
            (-3..=3).map(BigInt::from).chain([-&large, large]).chain(constants.iter().take(MAX_TRIED).cloned());
        let bottom = spec.lattices.extreme(self.values, Way::Down);
        NumberFacts {
            takes_ranges: matches!(form, Some(Form::Numbers(NumbersForm { flat: false, dual: false })))
                && is_monotone == Some(true)
                && knowledge.may_not_return(number).is_none(),
            is_identity: matches!(form, Some(Form::Numbers(NumbersForm { dual: false, .. })))
                && returns.is_some_and(|it| spec.written_params(number).next() == Some(it)),
            bottom_is_empty: tried.all(|it| machine.call(number, &[Value::integer(it)]).is_ok_and(|it| it != *bottom)),
        }
    }

    /// Anything composed of monotone operators is monotone. `number` only ever sees constants.
    pub fn obligations(&self) -> Vec<Obligation> {
        let obligation = |def, arity| Obligation { def, varying: (0..arity).collect(), or_extensional_in: None };
        let (binary, unary) = (self.arithmetic.iter(), self.sides.iter().flatten());
        binary
            .map(|&def| obligation(def, 2))
            .chain(unary.map(|&def| obligation(def, 1)))
            .chain([obligation(self.number, 0)])
            .collect()
    }
}
