//! A program as a flat list of clauses, before it is known how they nest.
//!
//! Here a variable is the index of a token with its name, and an expression an index into [`Parsed::expressions`].

use rustc_hash::FxHashSet;
use warren_text::Span;

use crate::{Action, Arithmetic, Condition, ExpressionId};

#[derive(Default)]
pub(super) struct Parsed<'s> {
    pub clauses: Vec<Clause>,
    pub expressions: Vec<Arithmetic>,
    /// The names that are declared or assigned.
    pub stored: FxHashSet<&'s str>,
    pub has_program_header: bool,
    pub has_machine_integers: bool,
}

pub(super) struct Clause {
    pub form: Form,
    /// The index of its first token.
    pub first: usize,
    pub span: Span,
}

pub(super) enum Form {
    Commands(Vec<Command>),
    /// `elif` is an `Else` and then an `If` that shares its closer.
    If {
        test: Command,
        has_then: bool,
        is_elif: bool,
    },
    Else,
    Loop(Box<Loop>),
    /// The end of a `repeat` or a `do`, which runs again when the test comes out as `again`.
    Until {
        test: Command,
        again: bool,
    },
    Open(Bracket),
    Close(Closer),
    Semicolon,
    /// The heading of the function that is the program, with its parameters.
    Function(Vec<Command>),
}

/// The heading of a `while` or a `for`.
pub(super) struct Loop {
    pub start: Vec<Command>,
    pub test: Command,
    pub step: Vec<Command>,
    /// The `b` of `for i := a to b`.
    pub bound: Option<ExpressionId>,
    pub has_do: bool,
}

/// What must be closed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Parenthesis,
    Brace,
    Begin,
    Repeat,
    Do,
    /// The lines under a heading that ends in a colon.
    Indented,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Closer {
    Parenthesis,
    Brace,
    Outdent,
    /// `od` and its like.
    Od,
    /// `fi` and its like.
    Fi,
    /// Of a `begin`, a loop or an `if`.
    End,
}

pub(super) struct Command {
    pub effect: Effect,
    pub span: Span,
    pub label: Option<u32>,
}

pub(super) enum Effect {
    Block(Action),
    /// An assignment follows if the variable has a value.
    Declare {
        variable: usize,
        has_value: bool,
    },
    /// `x = b ? p : q`.
    Choose {
        variable: usize,
        test: Condition,
        values: [ExpressionId; 2],
    },
}

impl Command {
    pub fn new(action: Action, span: Span) -> Command {
        Command { effect: Effect::Block(action), span, label: None }
    }
}

impl Form {
    /// Whether a statement can start with it.
    pub fn starts_statement(&self) -> bool {
        !matches!(self, Form::Else | Form::Until { .. } | Form::Close(_) | Form::Semicolon)
    }
}

impl Bracket {
    pub fn closer(self) -> &'static str {
        [")", "}", "end", "until", "while", ""][self as usize]
    }
}
