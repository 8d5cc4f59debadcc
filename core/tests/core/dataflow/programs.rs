//! Random WHILE programs, with every kind of statement and expression.

use fastrand::Rng;

pub const VARIABLES: [&str; 3] = ["x", "y", "z"];
pub const OPERATORS: [&str; 5] = ["+", "-", "*", "/", "%"];
pub const COMPARISONS: [&str; 6] = ["<", "<=", "=", "!=", ">=", ">"];

pub enum Number {
    Constant(i128),
    Variable(usize),
    Negation(Box<Number>),
    Binary(&'static str, Box<[Number; 2]>),
    Any,
    Between(Box<[Number; 2]>),
}

pub enum Condition {
    Truth(bool),
    Any,
    Compare(&'static str, Number, Number),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

pub enum Command {
    Assign(usize, Number),
    Skip,
    Assume(Condition),
    Assert(Condition),
    Print(Number),
    Break,
    Continue,
    Return(Number),
}

/// Each block is with its label.
pub enum Statement {
    Simple(usize, Command),
    If(usize, Condition, Vec<Statement>, Vec<Statement>),
    While(usize, Condition, Vec<Statement>),
    /// The start and the step, then the loop.
    For(Box<[Statement; 2]>, usize, Condition, Vec<Statement>),
    Repeat(Vec<Statement>, usize, Condition),
}

pub struct Generator {
    pub rng: Rng,
    pub labels: usize,
    /// Without them there is no `return` either, so that every block is on a path.
    has_loops: bool,
    open_loops: usize,
}

impl Generator {
    pub fn new(seed: u64, has_loops: bool) -> Generator {
        Generator { rng: Rng::with_seed(seed), labels: 0, has_loops, open_loops: 0 }
    }

    /// A program that mentions every variable.
    pub fn program(&mut self) -> Vec<Statement> {
        let mut all = Vec::new();
        for variable in (0..3).filter(|_| self.rng.u8(..3) == 0).collect::<Vec<_>>() {
            let value = self.range();
            all.push(self.simple(Command::Assign(variable, value)));
        }
        all.extend(self.sequence(3));
        let sum = Number::Binary("+", Box::new([Number::Variable(1), Number::Variable(2)]));
        all.push(self.simple(Command::Assign(0, sum)));
        all
    }

    fn label(&mut self) -> usize {
        self.labels += 1;
        self.labels
    }

    fn simple(&mut self, command: Command) -> Statement {
        Statement::Simple(self.label(), command)
    }

    fn sequence(&mut self, depth: u32) -> Vec<Statement> {
        (0..self.rng.usize(1..4)).map(|_| self.statement(depth)).collect()
    }

    fn body(&mut self, depth: u32) -> Vec<Statement> {
        self.open_loops += 1;
        let body = if self.rng.u8(..12) == 0 { Vec::new() } else { self.sequence(depth - 1) };
        self.open_loops -= 1;
        body
    }

    fn statement(&mut self, depth: u32) -> Statement {
        let variable = self.rng.usize(..3);
        let command = match self.rng.u8(..if depth == 0 { 16 } else { 28 }) {
            0 => Command::Skip,
            1 => Command::Assume(self.condition(0)),
            2..5 => Command::Assert(self.condition(1)),
            5 => Command::Print(self.number(1)),
            6 if self.open_loops > 0 => Command::Break,
            7 if self.open_loops > 0 => Command::Continue,
            8 if self.has_loops && depth < 2 => Command::Return(self.number(1)),
            9 | 10 => Command::Assign(variable, self.update(variable)),
            choice if choice < 16 => Command::Assign(variable, self.number(2)),
            16..19 if self.has_loops => return Statement::While(self.label(), self.condition(1), self.body(depth)),
            19 if self.has_loops => return Statement::Repeat(self.body(depth), self.label(), self.condition(1)),
            20 | 21 if self.has_loops => {
                let (first, bound) = (self.number(0), self.number(0));
                let (start, label) = (self.simple(Command::Assign(variable, first)), self.label());
                let (body, next) = (self.body(depth), self.update(variable));
                let ends = Box::new([start, self.simple(Command::Assign(variable, next))]);
                return Statement::For(ends, label, Condition::Compare("<=", Number::Variable(variable), bound), body);
            }
            _ => {
                let (label, test, then) = (self.label(), self.condition(2), self.sequence(depth - 1));
                let otherwise = (0..self.rng.usize(..3)).map(|_| self.statement(depth - 1)).collect();
                return Statement::If(label, test, then, otherwise);
            }
        };
        self.simple(command)
    }

    /// What C writes as `x++` or `x *= 2`.
    fn update(&mut self, variable: usize) -> Number {
        let (operator, by) = match self.rng.u8(..4) {
            0 | 1 => ("+", 1),
            2 => ("-", 1),
            _ => (OPERATORS[self.rng.usize(..5)], self.rng.i128(-2..4)),
        };
        Number::Binary(operator, Box::new([Number::Variable(variable), Number::Constant(by)]))
    }

    fn range(&mut self) -> Number {
        let (low, width) = (self.rng.i128(-6..5), [1, 4, 9, 1000][self.rng.usize(..4)]);
        Number::Between(Box::new([low, low + self.rng.i128(0..width)].map(Number::Constant)))
    }

    fn number(&mut self, depth: u32) -> Number {
        let variable = |this: &mut Self| Number::Variable(this.rng.usize(..3));
        match self.rng.usize(..if depth == 0 { 6 } else { 16 }) {
            0..3 => Number::Constant(self.rng.i128(-4..7)),
            3..6 => variable(self),
            6 => Number::Negation(Box::new(self.number(depth - 1))),
            7 if self.rng.bool() => Number::Any,
            7 => Number::Between(Box::new([self.number(0), variable(self)])),
            8 => self.range(),
            _ => {
                let operator = OPERATORS[self.rng.usize(..5)];
                Number::Binary(operator, Box::new([self.number(depth - 1), self.number(depth - 1)]))
            }
        }
    }

    fn condition(&mut self, depth: u32) -> Condition {
        match self.rng.usize(..if depth == 0 { 20 } else { 26 }) {
            choice @ ..18 => {
                Condition::Compare(COMPARISONS[choice % 6], self.number(choice as u32 / 6), self.number(0))
            }
            18 => Condition::Truth(self.rng.bool()),
            19 => Condition::Any,
            20 | 21 => Condition::Not(Box::new(self.condition(depth - 1))),
            22 | 23 => Condition::And(Box::new([self.condition(depth - 1), self.condition(depth - 1)])),
            _ => Condition::Or(Box::new([self.condition(depth - 1), self.condition(depth - 1)])),
        }
    }
}
