//! The truth about one definition of a model, by comparing every pair of calls.

use fastrand::Rng;
use warren_core::{Property, Token};

use super::expr::{Model, Type};
use super::interpret::{Value, call};

pub struct Truth<'m> {
    model: &'m Model,
    def: usize,
    /// Each input, as an index into each parameter's choices, with its result.
    pub calls: Vec<(Vec<usize>, Option<usize>)>,
    choices: Vec<Vec<Value<'m>>>,
}

impl<'m> Truth<'m> {
    /// A function parameter takes three random tables. `None` if one is not between lattices.
    pub fn of(model: &'m Model, def: usize) -> Option<Truth<'m>> {
        let mut rng = Rng::with_seed(def as u64);
        Truth::with_tables(model, def, &mut |from, to| {
            let (from, to) = (model.lattices[from].size(), model.lattices[to].size());
            (0..3).map(|_| (0..from).map(|_| rng.usize(..to)).collect()).collect()
        })
    }

    /// `tables` gives the choices for a function parameter between two lattices.
    pub fn with_tables(
        model: &'m Model,
        def: usize,
        tables: &mut dyn FnMut(usize, usize) -> Vec<Vec<usize>>,
    ) -> Option<Truth<'m>> {
        let lattice = |ty: &Type| if let Type::Of(lattice) = ty { Some(*lattice) } else { None };
        let choices_for = |ty: &Type| match ty {
            &Type::Of(id) => Some((0..model.lattices[id].size()).map(Value::Element).collect()),
            Type::Arrow(from, to) => {
                Some(tables(lattice(from)?, lattice(to)?).into_iter().map(|it| Value::Table(it.into())).collect())
            }
        };
        let choices: Vec<Vec<Value>> = model.defs[def].params.iter().map(choices_for).collect::<Option<_>>()?;
        let inputs = choices.iter().fold(vec![vec![]], |inputs: Vec<Vec<usize>>, next| {
            inputs
                .iter()
                .flat_map(|input| (0..next.len()).map(move |choice| [&input[..], &[choice]].concat()))
                .collect()
        });
        let result = |input: &[usize]| {
            call(model, def, &input.iter().zip(&choices).map(|(&it, all)| all[it].clone()).collect::<Vec<_>>())
        };
        Some(Truth {
            model,
            def,
            calls: inputs.into_iter().map(|input| (input.clone(), result(&input))).collect(),
            choices,
        })
    }

    pub fn is_total(&self) -> bool {
        self.calls.iter().all(|(_, result)| result.is_some())
    }

    pub fn result(&self, input: &[usize]) -> Option<usize> {
        self.calls.iter().find(|(it, _)| it == input).unwrap().1
    }

    /// The least token that holds of the calls that returned.
    pub fn token(&self, param: usize, property: Property) -> Token {
        let returned = || self.calls.iter().filter_map(|(input, result)| Some((input, (*result)?)));
        let pairs: Vec<(usize, usize)> = match property {
            Property::Extensionality if returned().next().is_none() => return Token::Bot,
            Property::Extensionality => returned().map(|(input, result)| (input[param], result)).collect(),
            Property::Monotonicity => returned()
                .flat_map(|(low, from)| {
                    returned().filter(move |(high, _)| self.is_raised(low, param, high)).map(move |(_, to)| (from, to))
                })
                .collect(),
        };
        let lattice = &self.model.lattices[self.model.defs[self.def].result];
        match (pairs.iter().all(|&(a, b)| lattice.leq(a, b)), pairs.iter().all(|&(a, b)| lattice.leq(b, a))) {
            (true, true) => Token::Zero,
            (true, false) => Token::Plus,
            (false, true) => Token::Minus,
            (false, false) => Token::Top,
        }
    }

    /// Whether `high` is `low` with only this parameter raised.
    pub fn is_raised(&self, low: &[usize], param: usize, high: &[usize]) -> bool {
        if (0..low.len()).any(|other| other != param && low[other] != high[other]) {
            return false;
        }
        let choices = &self.choices[param];
        match (&self.model.defs[self.def].params[param], &choices[low[param]], &choices[high[param]]) {
            (Type::Of(lattice), ..) => self.model.lattices[*lattice].leq(low[param], high[param]),
            (Type::Arrow(_, to), Value::Table(low), Value::Table(high)) => {
                matches!(**to, Type::Of(to) if low.iter().zip(high.iter()).all(|(&a, &b)| self.model.lattices[to].leq(a, b)))
            }
            _ => unreachable!(),
        }
    }
}
