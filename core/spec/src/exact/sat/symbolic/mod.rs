//! Evaluation on unknown values, which builds the circuit. It mirrors `eval`, on its own stack too.
//!
//! Every call is inlined and every branch that may be taken is taken. A branch or a call is a scope with its own
//! [`Ending`], which does not depend on how it was reached; so a call made twice is built once.

mod calls;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Way;
use warren_lattice::encoding::{Bit, Bits, Circuit, Encoding, Encodings};
use warren_text::ordered::{OrderedMap, OrderedSet};

use crate::exact::Halt;
use crate::program::{DefId, Program, Relation, Table, TermId, TermKind, VarId};

/// In steps, for the memory they take.
const TASK_COST: u64 = 2;
const CALL_COST: u64 = 32;

/// When evaluation returns, and when it reaches a call too deep to be unrolled. If neither, it never returns.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub returns: Bit,
    pub cut_off: Bit,
}

impl Ending {
    pub const RETURNS: Ending = Ending { returns: Bit::TRUE, cut_off: Bit::FALSE };
}

/// The result of a definition, unless it plainly never gives one, and when that result is meant.
pub(super) fn call(
    program: &Program,
    encodings: &mut Encodings<'_>,
    circuit: &mut Circuit,
    max_depth: usize,
    def: DefId,
    arguments: Vec<Bits>,
) -> Result<(Option<Bits>, Ending), Halt> {
    let applications = arguments.into_iter().rev().map(|bits| Task::ApplyTo(Symbol::Bits(bits)));
    let mut machine = Machine {
        program,
        encodings,
        circuit,
        max_depth,
        ending: Ending::RETURNS,
        tasks: applications.chain([Task::Enter(program.def(def).root)]).collect(),
        symbols: Vec::new(),
        scopes: Vec::new(),
        branches: Vec::new(),
        slots: FxHashMap::default(),
        trail: Vec::new(),
        captures: FxHashMap::default(),
        closures: OrderedSet::default(),
        calls: FxHashMap::default(),
        frames: Vec::new(),
        frames_of: FxHashMap::default(),
    };
    machine.run()?;
    Ok(((!machine.is_stuck()).then(|| machine.pop_bits()), machine.ending))
}

struct Machine<'a, 'l> {
    program: &'a Program,
    encodings: &'a mut Encodings<'l>,
    circuit: &'a mut Circuit,
    max_depth: usize,
    /// Of the innermost scope, so far.
    ending: Ending,
    tasks: Vec<Task>,
    symbols: Vec<Symbol>,
    /// For each open scope, the ending around it and how many symbols were there before it.
    scopes: Vec<(Ending, usize)>,
    /// Finished branches that wait to be merged.
    branches: Vec<Evaluated>,
    slots: FxHashMap<VarId, Symbol>,
    trail: Vec<(VarId, Option<Symbol>)>,
    captures: FxHashMap<TermId, Rc<[VarId]>>,
    closures: OrderedSet<(TermId, Rc<[Symbol]>)>,
    calls: FxHashMap<Call, Memory>,
    frames: Vec<Frame>,
    /// The frames that are calls of each λ or `fix`.
    frames_of: FxHashMap<TermId, Vec<usize>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Symbol {
    /// A lattice value, or the one bit of a test.
    Bits(Bits),
    /// Closures, each with when it is the one meant. Exactly one is.
    Function(Rc<[(Bit, usize)]>),
}

/// The result of a call or a branch. It has no symbol if it plainly does not return.
#[derive(Clone)]
struct Evaluated {
    symbol: Option<Symbol>,
    ending: Ending,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Call {
    Def(DefId),
    Closure(usize, Symbol),
}

enum Memory {
    UnderWay { frame: usize },
    Done(Evaluated),
}

struct Frame {
    call: Call,
    /// The outermost frame that a call within this one was compared with. If that is further out, this one's ending
    /// is right only here, and must not be remembered.
    relies_on: usize,
}

enum Task {
    Enter(TermId),
    Continue(TermId),
    Give(Symbol),
    ApplyTo(Symbol),
    Call(Call),
    Return,
    Unbind(usize),
    BeginBranch,
    EndBranch,
    /// Of as many branches as there are tests, the first whose test holds; else the last.
    Merge(Vec<Bit>),
}

impl Symbol {
    fn truth(bit: Bit) -> Symbol {
        Symbol::Bits(Rc::new([bit]))
    }

    fn size(&self) -> u64 {
        match self {
            Symbol::Bits(bits) => bits.len() as u64,
            Symbol::Function(closures) => closures.len() as u64,
        }
    }
}

impl Machine<'_, '_> {
    fn run(&mut self) -> Result<(), Halt> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Unbind(length) => self.unbind(length),
                Task::Return => self.finish_call(),
                Task::EndBranch => {
                    let evaluated = self.end_scope();
                    self.branches.push(evaluated);
                }
                _ if self.is_stuck() => {}
                Task::Enter(term) => self.enter(term)?,
                Task::Continue(term) => self.resume(term)?,
                Task::Give(symbol) => self.symbols.push(symbol),
                Task::ApplyTo(argument) => self.apply(argument),
                Task::Call(call) => self.start_call(call)?,
                Task::BeginBranch => self.begin_scope(),
                Task::Merge(tests) => self.merge(&tests)?,
            }
            self.circuit.spend(TASK_COST)?;
        }
        Ok(())
    }

    fn enter(&mut self, term: TermId) -> Result<(), Halt> {
        use TermKind::*;
        match self.program.kind(term) {
            Const(value) => {
                let bits = self.encoding(term)?.encode(value);
                return self.give(&bits);
            }
            Var(var) => {
                self.symbols.push(self.slots[var].clone());
                return Ok(());
            }
            &Def(def) => return self.start_call(Call::Def(def)),
            At(..) | Tabulate(_) | Lfp(_) => return Err(Halt::Functions),
            Lambda(..) | Fix(..) => return self.close(term),
            _ => self.tasks.push(Task::Continue(term)),
        }
        self.program.kind(term).operands_backwards(|operand| self.tasks.push(Task::Enter(operand)));
        Ok(())
    }

    fn resume(&mut self, term: TermId) -> Result<(), Halt> {
        use TermKind::*;
        match self.program.kind(term) {
            Rewritten(..) => {}
            &Let { var, body, .. } => {
                let value = self.pop();
                self.tasks.extend([Task::Unbind(self.trail.len()), Task::Enter(body)]);
                self.bind(var, value);
            }
            Apply(..) => {
                let argument = self.pop();
                self.apply(argument);
            }
            &If { then, otherwise, .. } => {
                let test = self.pop_bits()[0];
                self.branch([(test, Task::Enter(then)), (Bit::TRUE, Task::Enter(otherwise))]);
            }
            &Connect(way, _, right) => {
                let (left, settled) = (self.pop_bits()[0], way == Way::Up);
                let short_cut = Task::Give(Symbol::truth(Bit::constant(settled)));
                self.branch([(left.negated_if(!settled), short_cut), (Bit::TRUE, Task::Enter(right))]);
            }
            Match(table) => self.choose_row(table)?,
            _ => {
                let bits = self.operate(term)?;
                self.give(&bits)?;
            }
        }
        Ok(())
    }

    /// An operation whose operands are on the stack.
    fn operate(&mut self, term: TermId) -> Result<Vec<Bit>, Halt> {
        use TermKind::*;
        if let Parts { children, slots } = self.program.kind(term) {
            let (encoding, parts) = (self.encoding(term)?, self.pop_all(children.len()));
            let mut bits = Vec::with_capacity(encoding.width());
            slots.iter().for_each(|&slot| bits.extend_from_slice(&parts[slot]));
            return Ok(bits);
        }
        let last = self.pop_bits();
        Ok(match *self.program.kind(term) {
            Not(_) => vec![!last[0]],
            Compare(relation, ..) => {
                let first = self.pop_bits();
                vec![match relation {
                    Relation::Below => self.circuit.within(&first, &last),
                    Relation::Above => self.circuit.within(&last, &first),
                    Relation::Equal => self.circuit.equal(&first, &last),
                    Relation::Unequal => !self.circuit.equal(&first, &last),
                }]
            }
            Bound(way, ..) => {
                let first = self.pop_bits();
                self.encoding(term)?.bound(self.circuit, &first, &last, way)?
            }
            // On a finite lattice a widening is the join, and a narrowing the meet.
            Operate(ref operator, ..) => {
                let (first, way) = (self.pop_bits(), operator.way().ok_or(Halt::Infinite)?);
                self.encoding(term)?.bound(self.circuit, &first, &last, way)?
            }
            Difference(..) => {
                let first = self.pop_bits();
                self.encoding(term)?.difference(self.circuit, &first, &last)
            }
            Part(whole, index) => last[self.encoding(whole)?.part(index)].to_vec(),
            Update { index, .. } => {
                let mut whole = self.pop_bits().to_vec();
                self.encoding(term)?.update(self.circuit, &mut whole, index, &last)?;
                whole
            }
            Lift(_) => self.encoding(term)?.lifted(&last),
            Unlift(_) => last[1..].to_vec(),
            _ => unreachable!("every other term is finished on entry or in `resume`"),
        })
    }

    fn choose_row(&mut self, table: &Table) -> Result<(), Halt> {
        let values = self.pop_all(table.scrutinees.len());
        let mut rows = Vec::new();
        for row in &table.rows {
            let mut fits = Bit::TRUE;
            for ((pattern, value), &scrutinee) in row.patterns.iter().zip(&values).zip(&table.scrutinees) {
                let Some(constants) = pattern else { continue };
                let (encoding, mut is_listed) = (self.encoding(scrutinee)?, Bit::FALSE);
                for constant in constants {
                    let is_this = encoding.is(self.circuit, value, constant);
                    is_listed = self.circuit.or(is_listed, is_this);
                    self.circuit.spend(1)?;
                }
                fits = self.circuit.and(fits, is_listed);
            }
            rows.push((fits, Task::Enter(row.body)));
        }
        self.branch(rows);
        Ok(())
    }

    /// Does the first of the tasks whose test holds. One must.
    fn branch(&mut self, choices: impl IntoIterator<Item = (Bit, Task)>) {
        let (mut tests, mut tasks) = (Vec::new(), Vec::new());
        for (test, task) in choices.into_iter().filter(|&(test, _)| test != Bit::FALSE) {
            tests.push(test);
            tasks.push(task);
            if test == Bit::TRUE {
                break;
            }
        }
        if tasks.len() == 1 {
            return self.tasks.extend(tasks);
        }
        self.tasks.push(Task::Merge(tests));
        self.tasks.extend(tasks.into_iter().rev().flat_map(|task| [Task::EndBranch, task, Task::BeginBranch]));
    }

    fn merge(&mut self, tests: &[Bit]) -> Result<(), Halt> {
        let mut merged = self.pop_branch();
        for &test in tests.iter().rev().skip(1) {
            let then = self.pop_branch();
            let ending = Ending {
                returns: self.circuit.choose(test, then.ending.returns, merged.ending.returns),
                cut_off: self.circuit.choose(test, then.ending.cut_off, merged.ending.cut_off),
            };
            let symbol = match (then.symbol, merged.symbol) {
                (Some(then), Some(otherwise)) => Some(self.choose(test, &then, &otherwise)?),
                (then, otherwise) => then.or(otherwise),
            };
            merged = Evaluated { symbol, ending };
        }
        self.go_on_after(merged);
        Ok(())
    }

    fn choose(&mut self, test: Bit, then: &Symbol, otherwise: &Symbol) -> Result<Symbol, Halt> {
        self.circuit.spend(then.size() + otherwise.size())?;
        Ok(match (then, otherwise) {
            (Symbol::Bits(then), Symbol::Bits(otherwise)) => Symbol::Bits(
                then.iter().zip(otherwise.iter()).map(|(&a, &b)| self.circuit.choose(test, a, b)).collect(),
            ),
            (Symbol::Function(then), Symbol::Function(otherwise)) => {
                let mut sides: OrderedMap<usize, [Bit; 2]> = OrderedMap::default();
                for (side, closures) in [then, otherwise].into_iter().enumerate() {
                    for &(when, closure) in closures.iter() {
                        sides.entry(closure).or_insert([Bit::FALSE; 2])[side] = when;
                    }
                }
                let merged = sides.into_iter().map(|(closure, [a, b])| (self.circuit.choose(test, a, b), closure));
                Symbol::Function(merged.collect())
            }
            _ => unreachable!("branches have one type"),
        })
    }

    fn begin_scope(&mut self) {
        self.scopes.push((std::mem::replace(&mut self.ending, Ending::RETURNS), self.symbols.len()));
    }

    fn end_scope(&mut self) -> Evaluated {
        let (outer, symbols) = self.scopes.pop().expect("a scope is open");
        let symbol = (!self.is_stuck()).then(|| self.pop());
        self.symbols.truncate(symbols);
        Evaluated { symbol, ending: std::mem::replace(&mut self.ending, outer) }
    }

    /// Evaluation is eager: what comes next matters only if all before it has returned.
    fn go_on_after(&mut self, evaluated: Evaluated) {
        let cut_off_now = self.circuit.and(self.ending.returns, evaluated.ending.cut_off);
        self.ending = Ending {
            returns: self.circuit.and(self.ending.returns, evaluated.ending.returns),
            cut_off: self.circuit.or(self.ending.cut_off, cut_off_now),
        };
        self.symbols.extend(evaluated.symbol);
    }

    fn bind(&mut self, var: VarId, value: Symbol) {
        self.trail.push((var, self.slots.insert(var, value)));
    }

    fn unbind(&mut self, length: usize) {
        for (var, hidden) in self.trail.drain(length..).rev() {
            match hidden {
                Some(hidden) => self.slots.insert(var, hidden),
                None => self.slots.remove(&var),
            };
        }
    }

    fn encoding(&mut self, term: TermId) -> Result<Rc<dyn Encoding>, Halt> {
        Ok(self.encodings.get(self.program.lattice(term), self.circuit)?)
    }

    fn give(&mut self, bits: &[Bit]) -> Result<(), Halt> {
        self.symbols.push(Symbol::Bits(bits.into()));
        Ok(self.circuit.spend(bits.len() as u64)?)
    }

    fn pop(&mut self) -> Symbol {
        self.symbols.pop().expect("each operand leaves a symbol")
    }

    fn pop_bits(&mut self) -> Bits {
        let Symbol::Bits(bits) = self.pop() else { unreachable!("a well-typed operand is no function") };
        bits
    }

    fn pop_all(&mut self, count: usize) -> Vec<Bits> {
        let mut all: Vec<_> = (0..count).map(|_| self.pop_bits()).collect();
        all.reverse();
        all
    }

    fn pop_branch(&mut self) -> Evaluated {
        self.branches.pop().expect("each branch leaves a result")
    }
}
