//! A definition as a Boolean circuit, and questions about it put to a SAT solver.
//!
//! Nothing here is trusted for a refutation: the inputs it finds are replayed through the evaluator.

mod cone;
mod solver;
mod symbolic;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use warren_lattice::encoding::{Bit, Bits, Circuit, Encoding, Encodings};
use warren_lattice::{LatticeId, Property, Value, Way};

use self::cone::{Cone, Cutter};
use self::solver::Model;
use self::symbolic::Ending;
use super::witness::Suspect;
use super::{Goal, Halt, Steps};
use crate::program::{DefId, Program};

/// A component that needs more than one in so many of all gates is asked about along with all that remain, so that
/// one solver loads what they share and keeps what it learns.
const LARGE_COMPONENT: usize = 16;

/// A definition applied to unknown arguments, with recursion unrolled to some depth.
pub(super) struct Formula {
    circuit: Circuit,
    call: EncodedCall,
    /// Components often differ only in which inputs they read, and then one proof does for all.
    impossible: FxHashSet<Cone>,
}

struct EncodedCall {
    params: Vec<Param>,
    result: Bits,
    /// The ranges of `result` that are asked about one at a time.
    components: Vec<Range<usize>>,
    ending: Ending,
}

struct Param {
    encoding: Rc<dyn Encoding>,
    /// The circuit's inputs that `bits` is made from.
    inputs: Range<usize>,
    bits: Bits,
}

/// How a call of the unrolled definition can end.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    Returns,
    NeverReturns,
    /// It goes deeper than was unrolled.
    CutOff,
}

impl Formula {
    /// `depth` is how many calls of one function may be under way at once.
    pub fn new(
        program: &Program,
        def: DefId,
        lattices: &[LatticeId],
        depth: usize,
        steps: &mut Steps,
    ) -> Result<Formula, Halt> {
        let mut circuit = Circuit::new(steps.left);
        let formula = Self::encode(program, def, lattices, depth, &mut circuit);
        steps.left = steps.left.saturating_sub(circuit.spent());
        formula.map(|call| Formula { circuit, call, impossible: FxHashSet::default() })
    }

    fn encode(
        program: &Program,
        def: DefId,
        lattices: &[LatticeId],
        depth: usize,
        circuit: &mut Circuit,
    ) -> Result<EncodedCall, Halt> {
        let mut encodings = Encodings::new(&program.lattices);
        let mut params = Vec::new();
        for &lattice in lattices {
            let encoding = encodings.get(lattice, circuit)?;
            let (inputs, mut bits) = circuit.inputs(encoding.width())?;
            encoding.make_valid(circuit, &mut bits)?;
            params.push(Param { encoding, inputs, bits: bits.into() });
        }
        let encoding = encodings.get(program.def(def).result, circuit)?;
        let arguments = params.iter().map(|param| param.bits.clone()).collect();
        let (result, ending) = symbolic::call(program, &mut encodings, circuit, depth, def, arguments)?;
        let result = result.unwrap_or_else(|| vec![Bit::FALSE; encoding.width()].into());
        Ok(EncodedCall { params, result, components: encoding.components(), ending })
    }

    /// Arguments on which the call ends so, or `None` if there are none.
    pub fn find_call(&mut self, fate: Fate, steps: &mut Steps) -> Result<Option<Vec<Value>>, Halt> {
        let Ending { returns, cut_off } = self.call.ending;
        let wanted = match fate {
            Fate::Returns => returns,
            Fate::NeverReturns => self.circuit.and(!returns, !cut_off),
            Fate::CutOff => cut_off,
        };
        let model = self.satisfy(Bit::TRUE, &[vec![wanted]], None, steps)?;
        Ok(model.map(|model| self.arguments(&model.low)))
    }

    /// Spares later questions the condition that a call returns, once every call is known to.
    pub fn assume_total(&mut self) {
        self.call.ending = Ending::RETURNS;
    }

    /// Calls that return within the unrolling and refute the goal, or `None` if there are none.
    pub fn refute(&mut self, goal: Goal, steps: &mut Steps) -> Result<Option<Suspect>, Halt> {
        steps.spend((self.circuit.gate_count() / 4 + self.call.result.len()) as u64)?;
        // Going down is going up with every bit negated.
        let oriented = |bit: Bit| bit.negated_if(goal.way == Way::Down);
        let param = &self.call.params[goal.param];
        let moving = (goal.property == Property::Monotonicity).then(|| param.inputs.clone());
        let targets: Vec<Bit> = match &moving {
            Some(moving) => {
                let may_fall = self.circuit.may_fall(moving);
                self.call
                    .result
                    .iter()
                    .map(|&bit| if may_fall(oriented(bit)) { oriented(bit) } else { Bit::FALSE })
                    .collect()
            }
            None => (param.bits.iter().zip(self.call.result.iter()))
                .map(|(&argument, &result)| self.circuit.and(oriented(argument), !oriented(result)))
                .collect(),
        };
        let components: Vec<Vec<Bit>> =
            self.call.components.iter().map(|bits| targets[bits.clone()].to_vec()).collect();
        let model = self.satisfy(self.call.ending.returns, &components, moving.as_ref(), steps)?;
        Ok(model.map(|model| Suspect {
            arguments: self.arguments(&model.low),
            raised: moving.map(|_| self.arguments(&model.high).swap_remove(goal.param)),
        }))
    }

    /// Inputs that make `given` and some target true. With `moving`, those inputs then rise, `given` stays true and
    /// the target turns false.
    fn satisfy(
        &mut self,
        given: Bit,
        components: &[Vec<Bit>],
        moving: Option<&Range<usize>>,
        steps: &mut Steps,
    ) -> Result<Option<Model>, Halt> {
        let mut cutter = Cutter::new(&self.circuit, moving);
        for (index, targets) in components.iter().enumerate() {
            if given == Bit::FALSE || targets.iter().all(|&target| target == Bit::FALSE) {
                continue;
            }
            let (mut cone, mut origins) = cutter.cut(given, targets, steps)?;
            let takes_the_rest = cone.gates.len() > self.circuit.gate_count() / LARGE_COMPONENT;
            if takes_the_rest {
                (cone, origins) = cutter.cut(given, &components[index..].concat(), steps)?;
            }
            if !self.impossible.contains(&cone) {
                if let Some(model) = solver::solve(&cone, steps)? {
                    return Ok(Some(model.renumbered(&origins)));
                }
                self.impossible.insert(cone);
            }
            if takes_the_rest {
                break;
            }
        }
        Ok(None)
    }

    /// Inputs that the solver was not asked about are false, which keeps those parts of an argument at ⊥.
    fn arguments(&self, true_inputs: &[usize]) -> Vec<Value> {
        let truth = self.circuit.simulate(true_inputs);
        let decode =
            |param: &Param| param.encoding.decode(&param.bits.iter().map(|&bit| truth(bit)).collect::<Vec<_>>());
        self.call.params.iter().map(decode).collect()
    }
}
