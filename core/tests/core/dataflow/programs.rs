//! Random WHILE programs, and an interpreter that shares nothing with the core.

use fastrand::Rng;

pub const VARIABLES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy)]
pub struct State {
    pub values: [i128; 3],
    /// The label that last assigned each variable.
    pub assigned_at: [Option<usize>; 3],
}

/// It has no value once it overflows.
type Meaning<T> = Box<dyn Fn(&State) -> Option<T>>;

pub enum Statement {
    Assign(usize, usize, Meaning<i128>),
    Skip(usize),
    Sequence(Vec<Statement>),
    If(usize, Meaning<bool>, Box<[Statement; 2]>),
    While(usize, Meaning<bool>, Box<Statement>),
}

pub struct Generator {
    pub rng: Rng,
    pub labels: usize,
    pub has_loops: bool,
}

impl Generator {
    /// A program that mentions every variable.
    pub fn program(&mut self) -> (String, Statement) {
        let (text, body) = self.sequence(3);
        self.labels += 1;
        let last = Statement::Assign(self.labels, 0, Box::new(|it| it.values[1].checked_add(it.values[2])));
        (format!("{text}; x := y + z"), Statement::Sequence(vec![body, last]))
    }

    fn sequence(&mut self, depth: u32) -> (String, Statement) {
        let (texts, parts): (Vec<_>, _) = (0..self.rng.usize(1..4)).map(|_| self.statement(depth)).unzip();
        (format!("({})", texts.join("; ")), Statement::Sequence(parts))
    }

    fn statement(&mut self, depth: u32) -> (String, Statement) {
        self.labels += 1;
        let (label, variable) = (self.labels, self.rng.usize(..3));
        match self.rng.u8(..if depth == 0 { 6 } else { 10 }) {
            0 => ("skip".to_owned(), Statement::Skip(label)),
            1..6 => {
                let (text, value) = self.number(2);
                (format!("{} := {text}", VARIABLES[variable]), Statement::Assign(label, variable, value))
            }
            6 | 7 if self.has_loops => {
                let ((test, holds), (text, body)) = (self.condition(1), self.sequence(depth - 1));
                (format!("while {test} do {text}"), Statement::While(label, holds, Box::new(body)))
            }
            _ => {
                let ((test, holds), (a, then), (b, otherwise)) =
                    (self.condition(2), self.sequence(depth - 1), self.statement(depth - 1));
                (format!("if {test} then {a} else {b}"), Statement::If(label, holds, Box::new([then, otherwise])))
            }
        }
    }

    fn number(&mut self, depth: u32) -> (String, Meaning<i128>) {
        let (constant, variable) = (self.rng.i128(-4..7), self.rng.usize(..3));
        match self.rng.u8(..if depth == 0 { 4 } else { 9 }) {
            0 | 1 => (constant.to_string(), Box::new(move |_| Some(constant))),
            2 | 3 => (VARIABLES[variable].to_owned(), Box::new(move |it| Some(it.values[variable]))),
            4 => {
                let (text, value) = self.number(depth - 1);
                (format!("-({text})"), Box::new(move |it| value(it)?.checked_neg()))
            }
            choice => {
                let divide = |a: i128, b| if b == 0 { Some(0) } else { a.checked_div(b) };
                let operators = [i128::checked_add, i128::checked_sub, i128::checked_mul, divide];
                let (at, (a, f), (b, g)) = (usize::from(choice - 5), self.number(depth - 1), self.number(depth - 1));
                (format!("({a} {} {b})", ["+", "-", "*", "/"][at]), Box::new(move |it| operators[at](f(it)?, g(it)?)))
            }
        }
    }

    fn condition(&mut self, depth: u32) -> (String, Meaning<bool>) {
        let choice = self.rng.usize(..if depth == 0 { 13 } else { 19 });
        if choice < 12 {
            let holds = [i128::lt, i128::le, i128::eq, i128::ne, i128::ge, i128::gt][choice % 6];
            let ((a, f), (b, g)) = (self.number(choice as u32 / 6), self.number(0));
            let symbol = ["<", "<=", "=", "!=", ">=", ">"][choice % 6];
            return (format!("{a} {symbol} {b}"), Box::new(move |it| Some(holds(&f(it)?, &g(it)?))));
        } else if choice == 12 {
            let truth = self.rng.bool();
            return (truth.to_string(), Box::new(move |_| Some(truth)));
        }
        let ((a, f), (b, g)) = (self.condition(depth - 1), self.condition(depth - 1));
        match choice % 3 {
            0 => (format!("not {a}"), Box::new(move |it| f(it).map(|it| !it))),
            1 => (format!("({a} and {b})"), Box::new(move |it| Some(f(it)? && g(it)?))),
            _ => (format!("({a} or {b})"), Box::new(move |it| Some(f(it)? || g(it)?))),
        }
    }
}

/// Each block that is run, with the states before and after it.
pub type Trace = Vec<(usize, [State; 2])>;

impl Statement {
    /// `None` once a number overflows or the trace is long.
    pub fn run(&self, state: &mut State, trace: &mut Trace) -> Option<()> {
        let before = *state;
        let note = |trace: &mut Trace, label, states| (trace.len() < 200).then(|| trace.push((label, states)));
        match self {
            Statement::Assign(label, variable, value) => {
                (state.values[*variable], state.assigned_at[*variable]) = (value(state)?, Some(*label));
                note(trace, *label, [before, *state])
            }
            Statement::Skip(label) => note(trace, *label, [before; 2]),
            Statement::Sequence(parts) => parts.iter().try_for_each(|it| it.run(state, trace)),
            Statement::If(label, holds, branches) => {
                note(trace, *label, [before; 2])?;
                branches[usize::from(!holds(state)?)].run(state, trace)
            }
            Statement::While(label, holds, body) => loop {
                note(trace, *label, [*state; 2])?;
                if !holds(state)? {
                    return Some(());
                }
                body.run(state, trace)?;
            },
        }
    }
}
