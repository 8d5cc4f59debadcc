//! The WHILE language of Nielson, Nielson and Hankin, as courses write it: a program as its blocks and the flow
//! between them.

mod expression;
mod flow;
mod read;
mod sets;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use warren_lattice::Names;
use warren_text::Span;
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedSet;

pub use self::expression::{Arithmetic, Comparison, Condition, ExpressionId, Operator};
pub use self::flow::{Edge, Exit};
pub use self::read::{Problem, Reading, TokenKind, keywords_of, scan};
pub use self::sets::Fact;

#[derive(Debug, Default)]
pub struct While {
    /// In reading order, but that the step of a `for` follows its body. The program starts at the first.
    pub blocks: Vec<Block>,
    /// Each after its parts, the whole program last.
    pub statements: Vec<Statement>,
    pub edges: Vec<Edge>,
    /// The ways in which the program can end, in the order of their blocks.
    pub ends: Vec<Exit>,
    /// The blocks of each loop. Its back edges lead to the first.
    pub loops: Vec<Range<usize>>,
    /// Each after its operands. Two that read the same are one.
    pub expressions: OrderedSet<Arithmetic>,
    /// In alphabetical order.
    pub variables: Rc<Names>,
    /// Whether it declares a type such as `int`, whose numbers are bounded in the language that it comes from.
    pub has_machine_integers: bool,
    /// Whether a body is an indented one after a colon.
    pub looks_like_python: bool,
    sets: OnceCell<sets::Sets>,
    expression_names: OnceCell<Rc<Names>>,
}

#[derive(Debug)]
pub struct Block {
    pub label: u32,
    pub action: Action,
    pub span: Span,
    pub line: usize,
}

#[derive(Debug)]
pub enum Action {
    /// To a variable, by its index.
    Assign(usize, ExpressionId),
    Skip,
    Test(Condition),
    /// A run goes on only if the condition holds.
    Assume(Condition),
    /// The same, but it is a fault if it does not.
    Assert(Condition),
    Print(Vec<ExpressionId>),
    Break,
    Continue,
    Return(Option<ExpressionId>),
}

/// A test is an index into the blocks, and any other part one into the statements.
#[derive(Debug)]
pub enum Statement {
    Block(usize),
    /// It is empty where a part is left out, such as an `else`.
    Sequence(Vec<usize>),
    If {
        test: usize,
        then: usize,
        otherwise: usize,
    },
    /// The step of a `for` runs after the body, and after a `continue`.
    Loop {
        test: usize,
        body: usize,
        step: usize,
    },
    /// The test comes last, and leads back to the block `first` when it comes out as `again`.
    Repeat {
        first: usize,
        body: usize,
        test: usize,
        again: bool,
    },
}

impl Action {
    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Action::Test(condition) | Action::Assume(condition) | Action::Assert(condition) => Some(condition),
            _ => None,
        }
    }

    pub fn written(&self) -> Option<usize> {
        if let Action::Assign(variable, _) = *self { Some(variable) } else { None }
    }
}

impl While {
    /// The indices of the blocks, in the order of their labels.
    pub fn by_label(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.blocks.len()).collect();
        order.arrange_by_key(|&block| self.blocks[block].label);
        order
    }

    /// How its arithmetic differs from that of the language that it seems to be written in.
    pub fn caveats(&self) -> impl Iterator<Item = &'static str> {
        let divides = |it: &Arithmetic| matches!(it, Arithmetic::Binary(Operator::Divide | Operator::Remainder, ..));
        let all = [
            (self.has_machine_integers, "Integers are unbounded here, so nothing overflows."),
            (
                self.looks_like_python && self.expressions.iter().any(divides),
                "Unlike in Python, `/` rounds toward zero and `%` has the sign of its left side.",
            ),
        ];
        all.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence))
    }

    /// A block without its label: `z := z * y`.
    pub fn show_block(&self, block: usize) -> String {
        let with = |word: &str, values: &[ExpressionId]| {
            let values: Vec<String> = values.iter().map(|&it| self.show(it)).collect();
            format!("{word} {}", values.join(", ")).trim_end().to_owned()
        };
        match &self.blocks[block].action {
            &Action::Assign(variable, value) => format!("{} := {}", self.variables[variable], self.show(value)),
            Action::Skip => "skip".to_owned(),
            Action::Test(condition) => self.show_condition(condition),
            Action::Assume(condition) => format!("assume {}", self.show_condition(condition)),
            Action::Assert(condition) => format!("assert {}", self.show_condition(condition)),
            Action::Print(values) => with("print", values),
            Action::Break => "break".to_owned(),
            Action::Continue => "continue".to_owned(),
            Action::Return(value) => with("return", value.as_slice()),
        }
    }
}
