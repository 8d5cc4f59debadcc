//! One cone as clauses for `batsat`, solved within a number of steps.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};
use warren_lattice::encoding::Bit;

use super::cone::{Cone, ConeGate};
use crate::exact::{Halt, Steps};

/// In steps. A variable, with its clauses and watch lists, takes about 250 bytes.
const VARIABLE_COST: u64 = 24;
const PROPAGATION_COST: u64 = 2;
const CONFLICT_COST: u64 = 50;
const FIRST_SLICE: u64 = 100;

/// The inputs that are true in the lower call and in the higher.
pub(super) struct Model {
    pub low: Vec<usize>,
    pub high: Vec<usize>,
}

impl Model {
    pub fn renumbered(self, numbers: &[usize]) -> Model {
        let renumber = |inputs: Vec<usize>| inputs.into_iter().map(|input| numbers[input]).collect();
        Model { low: renumber(self.low), high: renumber(self.high) }
    }
}

/// Inputs that reach one of the cone's targets, or `None` if there are none.
pub(super) fn solve(cone: &Cone, steps: &mut Steps) -> Result<Option<Model>, Halt> {
    let copies = if cone.compares_two_calls { 2 } else { 1 };
    steps.spend(copies * cone.gates.len() as u64 * VARIABLE_COST)?;
    let mut solver = Solver::new();
    let (low, high) = solver.load(cone);
    solver.require(&[literal(&low, cone.given)]);
    solver.require(&[literal(&high, cone.given)]);
    for &target in &cone.targets {
        let falls = [literal(&low, target), !literal(&high, target)];
        let assumptions = &falls[..copies as usize];
        if solver.is_satisfiable(assumptions, steps)? {
            return Ok(Some(Model { low: solver.true_inputs(cone, &low), high: solver.true_inputs(cone, &high) }));
        }
        // What is proved of one bit helps with the next.
        solver.require(&assumptions.iter().map(|&it| !it).collect::<Vec<_>>());
    }
    Ok(None)
}

fn literal(literals: &[Lit], bit: Bit) -> Lit {
    if bit.is_negated() { !literals[bit.gate()] } else { literals[bit.gate()] }
}

struct Solver {
    batsat: batsat::Solver<Slice>,
    clause: Vec<Lit>,
}

/// Stops the search after some conflicts, since its propagations can be read only once it has stopped.
#[derive(Default)]
struct Slice {
    conflicts_left: u64,
    learnt_literals: u64,
}

impl Callbacks for Slice {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
            self.learnt_literals += clause.len() as u64;
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0
    }
}

impl Solver {
    fn new() -> Solver {
        let options = SolverOpts { min_learnts_lim: 2000, ..SolverOpts::default() };
        Solver { batsat: batsat::Solver::new(options, Slice::default()), clause: Vec::new() }
    }

    /// A literal for each gate in the lower call and in the higher. They share whatever does not move.
    fn load(&mut self, cone: &Cone) -> (Vec<Lit>, Vec<Lit>) {
        let (mut low, mut high) = (Vec::new(), Vec::new());
        for &gate in &cone.gates {
            let lower = self.variable();
            let mut higher = lower;
            match gate {
                ConeGate::False => self.require(&[!lower]),
                ConeGate::Input { moves: false } => {}
                ConeGate::Input { moves: true } => {
                    higher = self.variable();
                    self.require(&[!lower, higher]);
                }
                ConeGate::And(a, b) => {
                    let [below, above] = [&low, &high].map(|call| [literal(call, a), literal(call, b)]);
                    self.define(lower, below);
                    if above != below {
                        higher = self.variable();
                        self.define(higher, above);
                    }
                }
            }
            low.push(lower);
            high.push(higher);
        }
        (low, high)
    }

    fn is_satisfiable(&mut self, assumptions: &[Lit], steps: &mut Steps) -> Result<bool, Halt> {
        let mut conflicts = FIRST_SLICE;
        loop {
            let before = self.work();
            self.batsat.cb_mut().conflicts_left = conflicts;
            let answer = self.batsat.solve_limited(assumptions);
            let cost = 1 + self.work() - before;
            let affordable = steps.spend(cost);
            if answer == lbool::TRUE {
                return Ok(true);
            }
            affordable?;
            if answer == lbool::FALSE {
                return Ok(false);
            }
            conflicts = (2 * conflicts).min(steps.left / cost.div_ceil(conflicts) + 1);
        }
    }

    fn work(&self) -> u64 {
        self.batsat.num_propagations() * PROPAGATION_COST
            + self.batsat.num_conflicts() * CONFLICT_COST
            + self.batsat.cb().learnt_literals * PROPAGATION_COST
    }

    fn true_inputs(&self, cone: &Cone, call: &[Lit]) -> Vec<usize> {
        let is_true_input = |&gate: &usize| {
            matches!(cone.gates[gate], ConeGate::Input { .. }) && self.batsat.value_lit(call[gate]) == lbool::TRUE
        };
        (0..call.len()).filter(is_true_input).collect()
    }

    fn variable(&mut self) -> Lit {
        Lit::new(self.batsat.new_var_default(), true)
    }

    fn define(&mut self, output: Lit, [a, b]: [Lit; 2]) {
        self.require(&[!output, a]);
        self.require(&[!output, b]);
        self.require(&[output, !a, !b]);
    }

    fn require(&mut self, one_of: &[Lit]) {
        self.clause.clear();
        self.clause.extend(one_of);
        // A contradiction is remembered, and is the answer to every later question.
        self.batsat.add_clause_reuse(&mut self.clause);
    }
}
