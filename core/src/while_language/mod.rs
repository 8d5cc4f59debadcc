//! The WHILE language of Nielson, Nielson and Hankin: a program as its blocks and the flow between them.

mod expression;
mod flow;
mod grammar;
mod sets;
mod statement;

use std::cell::OnceCell;
use std::rc::Rc;

pub(crate) use self::expression::{Arithmetic, Comparison, Condition, ExpressionId, Operator};
pub(crate) use self::flow::Edge;
pub(crate) use self::grammar::KEYWORDS;
pub(crate) use self::sets::{Fact, Universe};
use crate::arrange::Arrange;
use crate::decode::check_size;
use crate::diagnostic::locate;
use crate::lattice::Names;
use crate::ordered::OrderedSet;
use crate::syntax::Cursor;
use crate::{Diagnostic, Span};

#[derive(Debug, Default)]
pub(crate) struct While {
    /// In reading order, so the program starts at the first.
    pub blocks: Vec<Block>,
    /// Each after its parts, the whole program last.
    pub statements: Vec<Statement>,
    pub edges: Vec<Edge>,
    /// The blocks at which the program can end.
    pub finals: Vec<usize>,
    /// Each after its operands. Two that read the same are one.
    pub expressions: OrderedSet<Arithmetic>,
    /// In alphabetical order.
    pub variables: Rc<Names>,
    sets: OnceCell<sets::Sets>,
    expression_names: OnceCell<Rc<Names>>,
}

#[derive(Debug)]
pub(crate) struct Block {
    pub label: u32,
    pub action: Action,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Action {
    /// To a variable, by its index.
    Assign(usize, ExpressionId),
    Skip,
    Test(Condition),
}

/// A test is an index into the blocks, and any other part one into the statements.
#[derive(Debug)]
pub(crate) enum Statement {
    Block(usize),
    Sequence(Vec<usize>),
    If { test: usize, then: usize, otherwise: usize },
    Loop { test: usize, body: usize },
}

impl While {
    pub fn parse(text: &str) -> Result<While, Diagnostic> {
        check_size(text.len())?;
        let parsed = Cursor::lex(text).and_then(|lexemes| grammar::Grammar::new(lexemes).program());
        let mut program = parsed.map_err(|error| locate(text, vec![error]).remove(0))?;
        (program.edges, program.finals) = flow::of(&program.statements);
        Ok(program)
    }

    pub fn has_loops(&self) -> bool {
        self.statements.iter().any(|it| matches!(it, Statement::Loop { .. }))
    }

    /// The indices of the blocks, in the order of their labels.
    pub fn by_label(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.blocks.len()).collect();
        order.arrange_by_key(|&block| self.blocks[block].label);
        order
    }

    /// A block without its label: `z := z * y`.
    pub fn show_block(&self, block: usize) -> String {
        match &self.blocks[block].action {
            &Action::Assign(variable, value) => format!("{} := {}", self.variables[variable], self.show(value)),
            Action::Skip => "skip".to_owned(),
            Action::Test(condition) => self.show_condition(condition),
        }
    }
}
