//! A witness as text, in which a long value keeps the parts that make it a witness.

use warren_lattice::Value;

use super::{Call, Witness};
use crate::program::{DefId, Program};

pub struct ShownCall {
    pub call: String,
    /// The one that the witness is about.
    pub argument: String,
    pub result: String,
}

impl Witness {
    /// One, or the lower and then the higher.
    pub fn calls(&self) -> Vec<&Call> {
        match self {
            Witness::Moves { low, high } => vec![low, high],
            Witness::Compares(only) => vec![only],
        }
    }

    /// One for each call.
    pub fn shown(&self, program: &Program, def: DefId, param: usize) -> Vec<ShownCall> {
        let (lattices, output) = (&program.lattices, program.def(def).result);
        let input = program.types.as_lattice(program.def(def).params[param].ty).unwrap_or(output);
        let [arguments, results]: [[&Value; 2]; 2] = match self {
            Witness::Moves { low, high } => {
                [[&low.arguments[param], &high.arguments[param]], [&low.result, &high.result]]
            }
            Witness::Compares(only) => [[&only.arguments[param], &only.result]; 2],
        };
        let shown = |it: &Call| {
            let argument = lattices.show_among(input, &it.arguments[param], &arguments);
            let call = program.write_call(def, &|at, lattice| match at == param {
                true => argument.clone(),
                false => lattices.show_briefly(lattice, &it.arguments[at]),
            });
            ShownCall { call, argument, result: lattices.show_among(output, &it.result, &results) }
        };
        self.calls().into_iter().map(shown).collect()
    }
}
