//! An interpreter of random programs that shares nothing with the core.

use fastrand::Rng;

use super::programs::{Command, Condition, Number, Statement};

#[derive(Clone, Copy)]
pub struct State {
    pub values: [i128; 3],
    /// The label that last assigned each variable.
    pub assigned_at: [Option<usize>; 3],
}

/// One block that is run.
pub struct Visit {
    pub label: usize,
    pub before: State,
    /// `None` if the run stops there.
    pub after: Option<State>,
    /// Of a test or an assertion.
    pub outcome: Option<bool>,
    pub read: [bool; 3],
}

pub struct Trace {
    pub visits: Vec<Visit>,
    /// The state in which the program ends, if it does.
    pub end: Option<State>,
}

enum Jump {
    Break,
    Continue,
    Return,
    /// An assumption or an assertion fails, a range is empty, a number overflows, or the run is long.
    Stop,
}

struct Interpreter<'a> {
    rng: &'a mut Rng,
    state: State,
    read: [bool; 3],
    visits: Vec<Visit>,
}

/// One run, from random inputs.
pub fn run(program: &[Statement], rng: &mut Rng) -> Trace {
    let state = State { values: [(); 3].map(|()| rng.i128(-6..7)), assigned_at: [None; 3] };
    let mut interpreter = Interpreter { rng, state, read: [false; 3], visits: Vec::new() };
    let has_ended = matches!(interpreter.sequence(program), Ok(()) | Err(Jump::Return));
    Trace { visits: interpreter.visits, end: has_ended.then_some(interpreter.state) }
}

pub fn calculate(operator: &str, a: i128, b: i128) -> Option<i128> {
    match (operator, b) {
        ("+", _) => a.checked_add(b),
        ("-", _) => a.checked_sub(b),
        ("*", _) => a.checked_mul(b),
        ("/", 0) => Some(0),
        ("/", _) => a.checked_div(b),
        (_, 0) => Some(a),
        _ => a.checked_rem(b),
    }
}

pub fn compare(comparison: &str, a: i128, b: i128) -> bool {
    match comparison {
        "<" => a < b,
        "<=" => a <= b,
        "=" => a == b,
        "!=" => a != b,
        ">=" => a >= b,
        _ => a > b,
    }
}

impl Interpreter<'_> {
    fn sequence(&mut self, statements: &[Statement]) -> Result<(), Jump> {
        statements.iter().try_for_each(|it| self.statement(it))
    }

    /// Whether the loop goes on.
    fn body(&mut self, statements: &[Statement]) -> Result<bool, Jump> {
        match self.sequence(statements) {
            Ok(()) | Err(Jump::Continue) => Ok(true),
            Err(Jump::Break) => Ok(false),
            Err(other) => Err(other),
        }
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Jump> {
        match statement {
            Statement::Simple(label, command) => self.command(*label, command)?,
            Statement::If(label, test, then, otherwise) => {
                let outcome = self.test(*label, test)?;
                self.sequence(if outcome { then } else { otherwise })?;
            }
            Statement::While(label, test, body) => while self.test(*label, test)? && self.body(body)? {},
            Statement::Repeat(body, label, test) => while self.body(body)? && !self.test(*label, test)? {},
            Statement::For(ends, label, test, body) => {
                self.statement(&ends[0])?;
                while self.test(*label, test)? && self.body(body)? {
                    self.statement(&ends[1])?;
                }
            }
        }
        Ok(())
    }

    fn command(&mut self, label: usize, command: &Command) -> Result<(), Jump> {
        let before = self.state;
        match command {
            Command::Assign(variable, value) => {
                self.state.values[*variable] = self.number(value).ok_or(Jump::Stop)?;
                self.state.assigned_at[*variable] = Some(label);
            }
            Command::Assume(condition) | Command::Assert(condition) if !self.test(label, condition)? => {
                self.visits.last_mut().unwrap().after = None;
                return Err(Jump::Stop);
            }
            Command::Assume(_) | Command::Assert(_) => return Ok(()),
            Command::Print(value) | Command::Return(value) => drop(self.number(value).ok_or(Jump::Stop)?),
            Command::Skip | Command::Break | Command::Continue => {}
        }
        self.note(label, before, None)?;
        match command {
            Command::Break => Err(Jump::Break),
            Command::Continue => Err(Jump::Continue),
            Command::Return(_) => Err(Jump::Return),
            _ => Ok(()),
        }
    }

    fn test(&mut self, label: usize, condition: &Condition) -> Result<bool, Jump> {
        let outcome = self.holds(condition).ok_or(Jump::Stop)?;
        self.note(label, self.state, Some(outcome)).map(|()| outcome)
    }

    fn note(&mut self, label: usize, before: State, outcome: Option<bool>) -> Result<(), Jump> {
        let read = std::mem::take(&mut self.read);
        let visit = Visit { label, before, after: Some(self.state), outcome, read };
        (self.visits.len() < 200).then(|| self.visits.push(visit)).ok_or(Jump::Stop)
    }

    fn number(&mut self, number: &Number) -> Option<i128> {
        match number {
            Number::Constant(constant) => Some(*constant),
            Number::Variable(variable) => {
                self.read[*variable] = true;
                Some(self.state.values[*variable])
            }
            Number::Negation(operand) => self.number(operand)?.checked_neg(),
            Number::Binary(operator, sides) => calculate(operator, self.number(&sides[0])?, self.number(&sides[1])?),
            Number::Any => Some(self.rng.i128(-9..10)),
            Number::Between(ends) => {
                let (low, high) = (self.number(&ends[0])?, self.number(&ends[1])?);
                (low <= high).then(|| [low, high, self.rng.i128(low..=high)][self.rng.usize(..3)])
            }
        }
    }

    fn holds(&mut self, condition: &Condition) -> Option<bool> {
        Some(match condition {
            Condition::Truth(truth) => *truth,
            Condition::Any => self.rng.bool(),
            Condition::Compare(comparison, a, b) => compare(comparison, self.number(a)?, self.number(b)?),
            Condition::Not(inner) => !self.holds(inner)?,
            Condition::And(parts) => self.holds(&parts[0])? && self.holds(&parts[1])?,
            Condition::Or(parts) => self.holds(&parts[0])? || self.holds(&parts[1])?,
        })
    }
}
