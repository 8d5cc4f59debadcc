//! Calls on unknown values: inlining them, and cutting recursion off at the depth unrolled.

use std::rc::Rc;

use warren_lattice::encoding::Bit;
use warren_text::ordered::OrderedSet;

use super::{CALL_COST, Call, Ending, Evaluated, Frame, Machine, Memory, Symbol, Task};
use crate::exact::Halt;
use crate::program::{TermId, TermKind};

impl Machine<'_, '_> {
    pub(super) fn close(&mut self, term: TermId) -> Result<(), Halt> {
        let mut cost = CALL_COST;
        let captured = self.captures.entry(term).or_insert_with(|| {
            cost += (term.index() - self.program.term(term).first.index()) as u64 / 4;
            self.program.free_vars(term).collect::<OrderedSet<_>>().into_iter().collect()
        });
        let values: Rc<[Symbol]> = captured.iter().map(|var| self.slots[var].clone()).collect();
        self.circuit.spend(cost + values.iter().map(|value| 4 + value.size() / 8).sum::<u64>())?;
        let (closure, _) = self.closures.insert_full((term, values));
        self.symbols.push(Symbol::Function(Rc::new([(Bit::TRUE, closure)])));
        Ok(())
    }

    /// Applies the function on top of the stack.
    pub(super) fn apply(&mut self, argument: Symbol) {
        let Symbol::Function(closures) = self.pop() else { unreachable!("only a function is applied") };
        self.branch(closures.iter().map(|&(when, it)| (when, Task::Call(Call::Closure(it, argument.clone())))));
    }

    pub(super) fn start_call(&mut self, call: Call) -> Result<(), Halt> {
        self.circuit.spend(if let Call::Closure(_, argument) = &call { argument.size() / 8 } else { 0 })?;
        match self.calls.get(&call) {
            Some(Memory::Done(evaluated)) => self.go_on_after(evaluated.clone()),
            Some(&Memory::UnderWay { frame }) => self.get_stuck(frame, Bit::FALSE),
            None => match call {
                Call::Def(def) => {
                    self.push_frame(call)?;
                    self.tasks.push(Task::Enter(self.program.def(def).root));
                }
                Call::Closure(closure, argument) => self.inline(closure, argument)?,
            },
        }
        Ok(())
    }

    pub(super) fn inline(&mut self, closure: usize, argument: Symbol) -> Result<(), Halt> {
        let (term, values) = self.closures[closure].clone();
        let under_way = self.frames_of.entry(term).or_default();
        if under_way.len() >= self.max_depth {
            let under_way = under_way.clone();
            let repeats = self.repeats(&under_way, &values, &argument)?;
            self.get_stuck(under_way[0], !repeats);
            return Ok(());
        }
        under_way.push(self.frames.len());
        self.push_frame(Call::Closure(closure, argument.clone()))?;
        self.circuit.spend(4 * values.len() as u64)?;
        self.tasks.push(Task::Unbind(self.trail.len()));
        for (&var, value) in self.captures[&term].clone().iter().zip(values.iter()) {
            self.bind(var, value.clone());
        }
        match *self.program.kind(term) {
            TermKind::Lambda(var, body) => {
                self.bind(var, argument);
                self.tasks.push(Task::Enter(body));
            }
            TermKind::Fix(var, body) => {
                self.bind(var, Symbol::Function(Rc::new([(Bit::TRUE, closure)])));
                self.tasks.extend([Task::ApplyTo(argument), Task::Enter(body)]);
            }
            _ => unreachable!("a closure's term"),
        }
        Ok(())
    }

    /// When a call has the same values as one of these calls of the same term, and so never returns.
    pub(super) fn repeats(&mut self, frames: &[usize], values: &[Symbol], argument: &Symbol) -> Result<Bit, Halt> {
        let mut repeats = Bit::FALSE;
        for &frame in frames {
            let Call::Closure(closure, earlier) = &self.frames[frame].call else { unreachable!("a term's frame") };
            let mut same = Bit::TRUE;
            for pair in self.closures[*closure].1.iter().zip(values).chain([(earlier, argument)]) {
                let equal = match pair {
                    (Symbol::Bits(a), Symbol::Bits(b)) => self.circuit.equal(a, b),
                    (a, b) => Bit::constant(a == b),
                };
                same = self.circuit.and(same, equal);
                self.circuit.spend(1)?;
            }
            repeats = self.circuit.or(repeats, same);
        }
        Ok(repeats)
    }

    /// Goes no further in this scope, because of the calls under way from `frame` inward.
    pub(super) fn get_stuck(&mut self, frame: usize, cut_off: Bit) {
        self.rely_on(frame);
        self.go_on_after(Evaluated { symbol: None, ending: Ending { returns: Bit::FALSE, cut_off } });
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.ending.returns == Bit::FALSE
    }

    pub(super) fn rely_on(&mut self, frame: usize) {
        if let Some(innermost) = self.frames.last_mut() {
            innermost.relies_on = innermost.relies_on.min(frame);
        }
    }

    pub(super) fn push_frame(&mut self, call: Call) -> Result<(), Halt> {
        let frame = self.frames.len();
        self.calls.insert(call.clone(), Memory::UnderWay { frame });
        self.frames.push(Frame { call, relies_on: frame });
        self.tasks.push(Task::Return);
        self.begin_scope();
        Ok(self.circuit.spend(CALL_COST)?)
    }

    pub(super) fn finish_call(&mut self) {
        let evaluated = self.end_scope();
        let Frame { call, relies_on } = self.frames.pop().expect("a return has its call");
        if let Call::Closure(closure, _) = call {
            self.frames_of.entry(self.closures[closure].0).or_default().pop();
        }
        if relies_on < self.frames.len() {
            self.calls.remove(&call);
            self.rely_on(relies_on);
        } else {
            self.calls.insert(call, Memory::Done(evaluated.clone()));
        }
        self.go_on_after(evaluated);
    }
}
