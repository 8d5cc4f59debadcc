//! Looking for witnesses among sampled inputs, where there are infinitely many. It can refute, and never prove.

use std::rc::Rc;

use warren_lattice::{Property, Value};
use warren_text::fuel::Stop;
use warren_text::ordered::OrderedSet;

use super::sample::Samples;
use super::search::Search;
use super::{Call, Finding, Goal, Witness};
use crate::eval::Machine;

const MAX_INPUTS: usize = 4000;
/// Shares of a definition's steps, as divisors: for all the calls, and for one, which may count for ever.
const TRIAL_SHARE: u64 = 8;
const CALL_SHARE: u64 = 512;

/// Inputs as places in each parameter's sample, by rising sum, and the calls made so far that returned.
struct Tried {
    inputs: OrderedSet<Vec<usize>>,
    calls: Vec<Option<Call>>,
    /// For each parameter and each place reached in its sample, the earlier places that are comparable with it, and
    /// whether they are below it.
    comparable: Vec<Vec<Vec<(usize, bool)>>>,
}

impl Search<'_> {
    /// The simplest inputs come first, so a witness needs no shrinking.
    #[inline(never)] // An entry in web/split/parts.js.
    pub fn try_samples(&mut self) {
        let mut samples = Samples::new(self.program, self.def);
        let samples: Vec<Rc<[Value]>> = self.lattices.iter().map(|&id| samples.of(id)).collect();
        let inputs = [vec![0; samples.len()]].into_iter().collect();
        let mut tried = Tried { inputs, calls: Vec::new(), comparable: vec![Vec::new(); samples.len()] };
        let floor = self.steps.left - self.steps.left / TRIAL_SHARE;
        let (def, facts) = (self.program.def(self.def), |id| self.program.lattices.facts(id));
        let width: u64 = self.lattices.iter().chain([&def.result]).map(|&id| facts(id).width).sum();
        while let Some(places) = tried.inputs.get_index(tried.calls.len()).cloned() {
            let goals = self.open_goals();
            if self.steps.left <= floor || (goals.is_empty() && self.findings.some_returns.is_some()) {
                return;
            }
            let call = self.exact_call(places.iter().zip(&samples).map(|(&place, it)| it[place].clone()).collect());
            for (param, known) in tried.comparable.iter_mut().enumerate() {
                let is_asked = goals.iter().any(|it| it.param == param && it.property == Property::Monotonicity);
                if is_asked && known.len() == places[param] {
                    known.push(self.comparable(
                        param,
                        &samples[param][..places[param]],
                        &samples[param][places[param]],
                    ));
                }
            }
            for goal in goals {
                self.steps.left = self.steps.left.saturating_sub(width * (1 + places[goal.param] as u64 / 4));
                if let Some(witness) = call.as_ref().and_then(|call| self.witness(goal, &places, call, &tried)) {
                    *self.findings.get_mut(goal) = Finding::Fails(witness.into());
                }
            }
            tried.calls.push(call);
            for param in (0..places.len()).filter(|&param| places[param] + 1 < samples[param].len()) {
                let mut next = places.clone();
                next[param] += 1;
                if tried.inputs.len() < MAX_INPUTS {
                    tried.inputs.insert(next);
                }
            }
        }
    }

    fn comparable(&self, param: usize, earlier: &[Value], value: &Value) -> Vec<(usize, bool)> {
        let leq = |a, b| self.program.lattices.leq(self.lattices[param], a, b);
        let related =
            |(place, it)| if leq(it, value) { Some((place, true)) } else { leq(value, it).then_some((place, false)) };
        earlier.iter().enumerate().filter_map(related).collect()
    }

    /// A call that returns, unless a number in it had to be rounded.
    fn exact_call(&mut self, arguments: Vec<Value>) -> Option<Call> {
        let def = self.def;
        self.machine.has_rounded = false;
        let outcome =
            self.evaluating(self.allowance / CALL_SHARE, |machine: &mut Machine| machine.call(def, &arguments));
        match outcome {
            _ if self.machine.has_rounded => {}
            Ok(result) => {
                self.findings.some_returns = Some(true);
                return Some(Call { arguments, result });
            }
            Err(Stop::NeverReturns) => drop(self.findings.never_returns.get_or_insert(arguments)),
            Err(Stop::OutOfSteps | Stop::Unknown) => {}
        }
        None
    }

    /// What the call refutes, alone or with an earlier one that differs in the goal's parameter.
    fn witness(
        &self,
        Goal { param, property, way }: Goal,
        places: &[usize],
        call: &Call,
        tried: &Tried,
    ) -> Option<Witness> {
        let (lattices, result) = (&self.program.lattices, self.program.def(self.def).result);
        if property == Property::Extensionality {
            let holds = lattices.reaches(result, &call.arguments[param], way, &call.result);
            return (!holds).then(|| Witness::Compares(call.clone()));
        }
        let mut other = places.to_vec();
        tried.comparable[param][places[param]].iter().find_map(|&(place, is_below)| {
            other[param] = place;
            let earlier = tried.calls.get(tried.inputs.get_index_of(&other)?)?.as_ref()?;
            let (low, high) = if is_below { (earlier, call) } else { (call, earlier) };
            let holds = lattices.reaches(result, &low.result, way, &high.result);
            (!holds).then(|| Witness::Moves { low: low.clone(), high: high.clone() })
        })
    }
}
