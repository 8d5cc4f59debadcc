//! The evaluating machine.

use std::rc::Rc;

use warren_lattice::{Value, Way};
use warren_text::arrange::Arrange;
use warren_text::fuel::Stop;
use warren_text::ordered::{OrderedMap, OrderedSet};

use super::{Outcome, Trace};
use crate::program::{DefId, Operator, Program, Relation, TermId, TermKind, VarId};

/// Remembered calls are dropped between evaluations once they hold about this many components.
const MAX_REMEMBERED: u64 = 2_000_000;
/// The most that one evaluation may spend, which bounds its memory.
const MAX_STEPS_AT_ONCE: u64 = 20_000_000;
/// What a new call costs in steps, besides its argument: it is remembered, which takes memory.
const CALL_COST: u64 = 8;
/// What an operator on numbers costs for each component: it allocates them.
const OPERATOR_COST: u64 = 4;

pub struct Machine {
    program: Rc<Program>,
    allows_recursion: bool,
    pub steps_left: u64,
    /// Whether a number has had too many digits and been rounded outward, since this was last cleared.
    pub has_rounded: bool,
    /// Whether a remembered call may hold such a number.
    remembers_rounding: bool,
    /// While there is one, a call made twice is evaluated twice, so that two traces line up.
    pub(super) trace: Option<Trace>,
    /// The current value of each variable. A binding saves the one it hides on the trail.
    slots: Vec<Option<Outcome>>,
    trail: Vec<(VarId, Option<Outcome>)>,
    pub(super) tasks: Vec<Task>,
    outcomes: Vec<Outcome>,
    /// A λ or `fix`, with the values of its free variables.
    closures: OrderedSet<(TermId, Rc<[Outcome]>)>,
    captures: OrderedMap<TermId, Rc<[VarId]>>,
    calls: OrderedMap<Call, Memory>,
    remembered: u64,
}

#[derive(PartialEq, Eq, Hash)]
enum Call {
    Def(DefId),
    Closure(usize, Outcome),
}

enum Memory {
    Nothing,
    /// The call is under way or never returns: to a caller those are the same.
    NoReturn,
    Gives(Outcome),
}

pub(super) enum Task {
    Enter(TermId),
    /// The term's first operands are on the stack of outcomes.
    Continue(TermId),
    ApplyTo(Outcome),
    /// Go on with the table of this function, at this row.
    Fill(TermId, Outcome, usize),
    /// Go on with the `lfp` of this function, which has just been applied to this value.
    Climb(TermId, Outcome, Value),
    /// Undo the bindings made since the trail had this length.
    Unbind(usize),
    /// The call at this index has its outcome.
    Remember(usize),
    /// The term that the trace is in has its outcome.
    Record,
}

/// Values for a term's free variables.
pub type FreeValues<'a> = &'a dyn Fn(VarId) -> Option<Value>;

impl Machine {
    pub fn new(program: Rc<Program>) -> Machine {
        Machine {
            slots: vec![None; program.vars.len()],
            program,
            allows_recursion: true,
            steps_left: 0,
            has_rounded: false,
            remembers_rounding: false,
            trace: None,
            trail: Vec::new(),
            tasks: Vec::new(),
            outcomes: Vec::new(),
            closures: OrderedSet::default(),
            captures: OrderedMap::default(),
            calls: OrderedMap::default(),
            remembered: 0,
        }
    }

    /// A machine that stops with [`Stop::Unknown`] at any recursive function, and at `widen constants`.
    pub fn without_recursion(program: Rc<Program>) -> Machine {
        Machine { allows_recursion: false, ..Machine::new(program) }
    }

    /// Calls a definition on lattice values, one for each parameter.
    pub fn call(&mut self, def: DefId, arguments: &[Value]) -> Result<Value, Stop> {
        self.tasks.extend(arguments.iter().rev().map(|argument| Task::ApplyTo(Outcome::Value(argument.clone()))));
        self.evaluate(self.program.def(def).root, &|_| None).map(Outcome::value)
    }

    pub fn evaluate(&mut self, term: TermId, free: FreeValues<'_>) -> Result<Outcome, Stop> {
        if self.remembered > MAX_REMEMBERED || (self.remembers_rounding && !self.has_rounded) {
            self.calls.clear();
            self.closures.clear();
            (self.remembered, self.remembers_rounding) = (0, false);
        }
        let reserve = self.steps_left.saturating_sub(MAX_STEPS_AT_ONCE);
        self.steps_left -= reserve;
        self.tasks.push(Task::Enter(term));
        let result = self.run(&self.program.clone(), free);
        self.steps_left += reserve;
        // A call that waits for a non-returning call does not return either, so all open calls stay marked as such.
        for task in self.tasks.drain(..) {
            if let (Task::Remember(call), true) = (task, result != Err(Stop::NeverReturns)) {
                self.calls[call] = Memory::Nothing;
            }
        }
        self.outcomes.clear();
        self.unbind(0);
        result
    }

    fn run(&mut self, program: &Program, free: FreeValues<'_>) -> Result<Outcome, Stop> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Enter(term) => self.enter(program, term, free)?,
                Task::Continue(term) => self.resume(program, term)?,
                Task::ApplyTo(argument) => self.apply(program, argument)?,
                Task::Fill(term, function, row) => self.fill(program, term, function, row)?,
                Task::Climb(term, function, last) => self.climb(program, term, function, Some(last))?,
                Task::Unbind(length) => self.unbind(length),
                Task::Record => {
                    self.trace.iter_mut().zip(self.outcomes.last()).for_each(|(trace, it)| trace.finish(it))
                }
                Task::Remember(call) if self.trace.is_some() => self.calls[call] = Memory::Nothing,
                Task::Remember(call) => {
                    self.calls[call] = Memory::Gives(self.outcomes[self.outcomes.len() - 1].clone())
                }
            }
        }
        Ok(self.pop())
    }

    fn enter(&mut self, program: &Program, term: TermId, free: FreeValues<'_>) -> Result<(), Stop> {
        use TermKind::*;
        self.spend(1)?;
        if let Some(trace) = &mut self.trace {
            trace.begin(term);
            self.tasks.push(Task::Record);
        }
        match program.kind(term) {
            Const(value) => return self.give(Outcome::Value(value.clone())),
            &Var(var) => return self.give(self.lookup(var, free)?),
            &Def(def) if program.def(def).recursive && !self.allows_recursion => return Err(Stop::Unknown),
            &Def(def) => {
                if self.begin(Call::Def(def), 0)? {
                    self.tasks.push(Task::Enter(program.def(def).root));
                }
                return Ok(());
            }
            &Rewritten(_, meant) => return self.proceed_to(meant),
            Fix(..) if !self.allows_recursion => return Err(Stop::Unknown),
            Lambda(..) | Fix(..) => return self.close(program, term, free),
            _ => self.tasks.push(Task::Continue(term)),
        }
        program.kind(term).operands_backwards(|operand| self.tasks.push(Task::Enter(operand)));
        Ok(())
    }

    fn resume(&mut self, program: &Program, term: TermId) -> Result<(), Stop> {
        use TermKind::*;
        let lattices = &program.lattices;
        let width = |term| lattices.facts(program.lattice(term)).width;
        let value = match program.kind(term) {
            &Let { var, body, .. } => {
                let value = self.pop();
                self.tasks.push(Task::Unbind(self.trail.len()));
                self.bind(var, value);
                return self.proceed_to(body);
            }
            Apply(..) => {
                let argument = self.pop();
                return self.apply(program, argument);
            }
            Tabulate(_) => {
                let function = self.pop();
                return self.fill(program, term, function, 0);
            }
            Lfp(_) => {
                let function = self.pop();
                return self.climb(program, term, function, None);
            }
            &At(table, argument) => {
                self.spend(width(argument))?;
                let (argument, function) = (self.pop().value(), self.pop().value());
                lattices.apply(program.lattice(table), &function, &argument)
            }
            &If { then, otherwise, .. } => {
                let branch = if self.pop() == Outcome::Truth(true) { then } else { otherwise };
                return self.proceed_to(branch);
            }
            Match(table) => {
                let values = self.pop_values(table.scrutinees.len());
                let row = table.row_for(|column| Some(&values[column]));
                self.spend(table.cost() as u64 / 16)?;
                return self.proceed_to(table.rows[row].body);
            }
            &Connect(way, _, right) => {
                let left = self.pop();
                return if left == Outcome::Truth(way == Way::Up) { self.give(left) } else { self.proceed_to(right) };
            }
            Not(_) => {
                let truth = self.pop() == Outcome::Truth(false);
                return self.give(Outcome::Truth(truth));
            }
            &Compare(relation, left, _) => {
                self.spend(width(left) - 1)?;
                let (b, a) = (self.pop().value(), self.pop().value());
                return self.give(Outcome::Truth(match relation {
                    Relation::Below => lattices.leq(program.lattice(left), &a, &b),
                    Relation::Above => lattices.leq(program.lattice(left), &b, &a),
                    Relation::Equal => a == b,
                    Relation::Unequal => a != b,
                }));
            }
            &Bound(way, ..) => {
                let (b, a) = (self.pop().value(), self.pop().value());
                lattices.bound(program.lattice(term), &a, &b, way)
            }
            Difference(..) => {
                let (b, a) = (self.pop().value(), self.pop().value());
                a.without(&b)
            }
            Operate(Operator::WidenToConstants, ..) if !self.allows_recursion => return Err(Stop::Unknown),
            Operate(operator, ..) => {
                self.spend(OPERATOR_COST * width(term))?;
                let (b, a) = (self.pop().value(), self.pop().value());
                let (value, is_rounded) = program.operate(program.lattice(term), operator, &a, &b);
                self.has_rounded |= is_rounded;
                self.remembers_rounding |= is_rounded;
                value
            }
            Parts { children, slots } => {
                let values = self.pop_values(children.len());
                Value::Parts(slots.iter().map(|&slot| values[slot].clone()).collect())
            }
            &Part(whole, index) => lattices.part(program.lattice(whole), &self.pop().value(), index),
            &Update { index, .. } => {
                let (part, whole) = (self.pop().value(), self.pop().value());
                whole.with_part(index, part)
            }
            Lift(_) => self.pop().value().lifted(),
            &Unlift(operand) => lattices.unlift(program.lattice(operand), &self.pop().value()),
            Const(_) | Var(_) | Def(_) | Lambda(..) | Fix(..) | Rewritten(..) => {
                unreachable!("a term without operands is finished on entry")
            }
        };
        self.spend(width(term) - 1)?;
        self.give(Outcome::Value(value))
    }

    fn close(&mut self, program: &Program, term: TermId, free: FreeValues<'_>) -> Result<(), Stop> {
        let captured = self.captures.entry(term).or_insert_with(|| {
            let mut vars: Vec<VarId> = program.free_vars(term).collect();
            vars.arrange();
            vars.dedup();
            vars.into()
        });
        let captured = captured.clone();
        let size = captured.iter().map(|&var| size_of_var(program, var)).sum();
        self.spend(size)?;
        let values = captured.iter().map(|&var| self.lookup(var, free)).collect::<Result<_, _>>()?;
        let (closure, is_new) = self.closures.insert_full((term, values));
        self.remembered += if is_new { size + CALL_COST } else { 0 };
        self.give(Outcome::Function(closure))
    }

    /// Applies the function on top of the stack of outcomes.
    fn apply(&mut self, program: &Program, argument: Outcome) -> Result<(), Stop> {
        let Outcome::Function(closure) = self.pop() else { unreachable!("only a function is applied") };
        let (term, values) = self.closures[closure].clone();
        let (TermKind::Lambda(var, body) | TermKind::Fix(var, body)) = *program.kind(term) else {
            unreachable!("a closure's term")
        };
        let param = program.types.as_lattice(program.types.sides(program.term(term).ty).0);
        let size = param.map_or(1, |lattice| program.lattices.facts(lattice).width);
        if !self.begin(Call::Closure(closure, argument.clone()), size + values.len() as u64)? {
            return Ok(());
        }
        self.tasks.push(Task::Unbind(self.trail.len()));
        for (&var, value) in self.captures[&term].clone().iter().zip(values.iter()) {
            self.bind(var, value.clone());
        }
        if let TermKind::Fix(..) = program.kind(term) {
            self.bind(var, Outcome::Function(closure));
            self.tasks.push(Task::ApplyTo(argument));
        } else {
            self.bind(var, argument);
        }
        self.proceed_to(body)
    }

    /// Whether the call must be made. If not, its outcome is on the stack.
    fn begin(&mut self, call: Call, size: u64) -> Result<bool, Stop> {
        self.spend(size)?;
        let entry = self.calls.entry(call);
        let index = entry.index();
        match entry.or_insert(Memory::Nothing) {
            Memory::NoReturn => Err(Stop::NeverReturns),
            Memory::Gives(known) => {
                self.outcomes.push(known.clone());
                Ok(false)
            }
            Memory::Nothing => {
                self.remembered += size + CALL_COST;
                self.spend(CALL_COST)?;
                self.calls[index] = Memory::NoReturn;
                self.tasks.push(Task::Remember(index));
                Ok(true)
            }
        }
    }

    fn lookup(&self, var: VarId, free: FreeValues<'_>) -> Result<Outcome, Stop> {
        self.slots[var.index()].clone().or_else(|| free(var).map(Outcome::Value)).ok_or(Stop::Unknown)
    }

    fn bind(&mut self, var: VarId, value: Outcome) {
        self.trail.push((var, self.slots[var.index()].replace(value)));
    }

    fn unbind(&mut self, length: usize) {
        for (var, hidden) in self.trail.drain(length..).rev() {
            self.slots[var.index()] = hidden;
        }
    }

    pub fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        let enough = self.steps_left >= steps;
        self.steps_left = self.steps_left.saturating_sub(steps);
        if enough { Ok(()) } else { Err(Stop::OutOfSteps) }
    }

    pub(super) fn give(&mut self, outcome: Outcome) -> Result<(), Stop> {
        self.outcomes.push(outcome);
        Ok(())
    }

    fn proceed_to(&mut self, term: TermId) -> Result<(), Stop> {
        self.tasks.push(Task::Enter(term));
        Ok(())
    }

    pub(super) fn pop(&mut self) -> Outcome {
        self.outcomes.pop().expect("each operand leaves an outcome")
    }

    pub(super) fn pop_values(&mut self, count: usize) -> Vec<Value> {
        self.outcomes.drain(self.outcomes.len() - count..).map(Outcome::value).collect()
    }
}

fn size_of_var(program: &Program, var: VarId) -> u64 {
    program.types.as_lattice(program.var(var).ty).map_or(1, |lattice| program.lattices.facts(lattice).width)
}
