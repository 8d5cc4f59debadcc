//! Deciding by trying every input.

use rustc_hash::{FxHashMap, FxHashSet};
use warren_lattice::{LatticeId, Value, Way};
use warren_text::arrange::Arrange;
use warren_text::fuel::Stop;

use super::{BothWays, Call, Finding, Findings, Method, ParamFindings, Witness};
use crate::eval::Machine;
use crate::program::{DefId, Program};

const MAX_INPUTS: u64 = 70_000;

/// Every input of a definition, numbered with the first parameter running fastest, and what it gives.
struct Graph<'a> {
    program: &'a Program,
    result: LatticeId,
    domains: Vec<Domain>,
    /// The sum of each input's arguments' ranks. The witness shown is one where it is least.
    ranks: Vec<usize>,
    lowest_first: Vec<usize>,
    results: Vec<Result<Value, Stop>>,
    /// Whether no call ran out of steps.
    complete: bool,
}

struct Domain {
    elements: Vec<Value>,
    lower_covers: Vec<Vec<usize>>,
    /// The length of the longest chain from ⊥ to each element.
    ranks: Vec<usize>,
    /// How far apart two inputs are numbered that differ by one in this parameter.
    stride: usize,
}

/// `None` if there are too many inputs to try.
pub(super) fn decide(program: &Program, machine: &mut Machine, def: DefId) -> Option<Findings> {
    let lattices = program.param_lattices(def)?;
    let count = lattices.iter().try_fold(1u64, |count, &lattice| count.checked_mul(program.lattices.size(lattice)?));
    let count = count.filter(|&count| count <= MAX_INPUTS)?;
    let result = program.def(def).result;
    let width = |&lattice: &LatticeId| program.lattices.facts(lattice).width;
    machine.spend(count * (lattices.iter().map(width).sum::<u64>() + width(&result))).ok()?;
    let domains = domains(program, &lattices);
    let rank = |input| domains.iter().map(|domain| domain.ranks[domain.position(input)]).sum();
    let ranks: Vec<usize> = (0..count as usize).map(rank).collect();
    let mut lowest_first: Vec<usize> = (0..count as usize).collect();
    lowest_first.arrange_by_key(|&input| ranks[input]);
    let mut graph = Graph { program, result, domains, ranks, lowest_first, results: Vec::new(), complete: true };
    graph.results = (0..count as usize).map(|input| machine.call(def, &graph.arguments(input))).collect();
    graph.complete = !graph.results.contains(&Err(Stop::OutOfSteps));
    let params: Vec<ParamFindings> = (0..lattices.len())
        .map(|param| ParamFindings {
            orbit: None,
            moves: BothWays::from_fn(|way| graph.moves(machine, param, way)),
            compares: BothWays::from_fn(|way| {
                if program.is_endo(def, param) { graph.compares(param, way) } else { Finding::Open }
            }),
        })
        .collect();
    let returns = graph.results.iter().any(Result::is_ok) || program.def(def).total;
    let decided =
        graph.complete && params.iter().all(|it| it.moves.up != Finding::Open && it.moves.down != Finding::Open);
    Some(Findings {
        params,
        some_returns: (returns || graph.complete).then_some(returns),
        all_return: graph.results.iter().all(Result::is_ok) || program.def(def).total,
        never_returns: graph
            .lowest_first
            .iter()
            .find(|&&input| graph.results[input] == Err(Stop::NeverReturns))
            .map(|&input| graph.arguments(input)),
        method: if decided { Method::Enumerated(count) } else { Method::OutOfSteps },
        proved_by: if graph.complete { Method::Enumerated(count) } else { Method::RulesAndWitnesses },
    })
}

fn domains(program: &Program, lattices: &[LatticeId]) -> Vec<Domain> {
    let mut stride = 1;
    let domain = |&lattice: &LatticeId| {
        let elements = program.lattices.elements(lattice, MAX_INPUTS).unwrap_or_default();
        let index: FxHashMap<&Value, usize> = elements.iter().zip(0..).collect();
        let covers =
            |element| program.lattices.covers(lattice, element, Way::Down).map(|lower| index[&lower]).collect();
        let lower_covers: Vec<Vec<usize>> = elements.iter().map(covers).collect();
        let mut ranks: Vec<usize> = Vec::new();
        for covers in &lower_covers {
            ranks.push(covers.iter().map(|&lower| ranks[lower] + 1).max().unwrap_or(0));
        }
        stride *= elements.len();
        Domain { stride: stride / elements.len(), elements, lower_covers, ranks }
    };
    lattices.iter().map(domain).collect()
}

impl Domain {
    fn position(&self, input: usize) -> usize {
        input / self.stride % self.elements.len()
    }

    /// The inputs one step below `input` in this parameter.
    fn below(&self, input: usize) -> impl Iterator<Item = usize> {
        let position = self.position(input);
        self.lower_covers[position].iter().map(move |&lower| input - (position - lower) * self.stride)
    }
}

impl Graph<'_> {
    fn moves(&self, machine: &mut Machine, param: usize, way: Way) -> Finding {
        let domain = &self.domains[param];
        let refutes = |low: usize, high: usize| match (&self.results[low], &self.results[high]) {
            (Ok(from), Ok(to)) if !self.program.lattices.reaches(self.result, from, way, to) => {
                Some(Finding::Fails(Witness::Moves { low: self.call(low, from), high: self.call(high, to) }.into()))
            }
            _ => None,
        };
        let returning = || self.lowest_first.iter().copied().filter(|&input| self.results[input].is_ok());
        let mut lowest: Option<(usize, Finding)> = None;
        for (low, high) in returning().flat_map(|high| domain.below(high).map(move |low| (low, high))) {
            let rank = self.ranks[low] + self.ranks[high];
            if lowest.as_ref().is_none_or(|(least, _)| rank < *least) {
                lowest = refutes(low, high).map(|finding| (rank, finding)).or(lowest);
            }
        }
        if let Some((_, neighbours)) = lowest {
            return neighbours;
        }
        // Neighbours settle it only for a total function: look past the calls that do not return, too.
        for high in returning() {
            let mut gaps: Vec<usize> = domain.below(high).filter(|&low| self.results[low].is_err()).collect();
            let mut seen = FxHashSet::default();
            while let Some(gap) = gaps.pop() {
                for low in domain.below(gap).filter(|&low| seen.insert(low)) {
                    if machine.spend(1).is_err() {
                        return Finding::Open;
                    } else if self.results[low].is_err() {
                        gaps.push(low);
                    } else if let Some(across) = refutes(low, high) {
                        return across;
                    }
                }
            }
        }
        self.unrefuted()
    }

    fn compares(&self, param: usize, way: Way) -> Finding {
        let domain = &self.domains[param];
        let refutes = |&input: &usize| {
            let (argument, result) = (&domain.elements[domain.position(input)], self.results[input].as_ref().ok()?);
            let holds = self.program.lattices.reaches(self.result, argument, way, result);
            (!holds).then(|| Finding::Fails(Witness::Compares(self.call(input, result)).into()))
        };
        self.lowest_first.iter().find_map(refutes).unwrap_or_else(|| self.unrefuted())
    }

    fn unrefuted(&self) -> Finding {
        if self.complete { Finding::Holds } else { Finding::Open }
    }

    fn call(&self, input: usize, result: &Value) -> Call {
        Call { arguments: self.arguments(input), result: result.clone() }
    }

    fn arguments(&self, input: usize) -> Vec<Value> {
        self.domains.iter().map(|domain| domain.elements[domain.position(input)].clone()).collect()
    }
}
