//! The program in the book's notation, with a label on each block.

use warren_view::run::{Row, Table};
use warren_while::{Statement, While};

/// No-break spaces, which a web page does not collapse.
const INDENT: &str = "\u{a0}\u{a0}";
/// Deeper statements are indented no further.
const MAX_INDENTS: usize = 20;

/// A row for each line.
pub(crate) fn table(program: &While) -> Table {
    let mut printer = Printer { program, lines: Vec::new() };
    printer.statement(program.statements.len() - 1, 0);
    let mut table = Table::new("Labelled program", ["Statement"]);
    table.rows.extend(printer.lines.into_iter().map(|line| Row::of([line])));
    if program.statements.iter().any(|it| matches!(*it, Statement::Loop { step, .. } if !is_empty(program, step))) {
        table.notes.push("A `step` comes from a `for`. It runs after the body, and after a `continue`.".to_owned());
    }
    table
}

struct Printer<'a> {
    program: &'a While,
    lines: Vec<String>,
}

impl Printer<'_> {
    /// A chain of `else if` is followed in a loop, and uses no stack.
    fn statement(&mut self, mut statement: usize, depth: usize) {
        let statements = &self.program.statements;
        match statements[statement] {
            Statement::Block(block) => self.line(depth, self.block(block)),
            Statement::Sequence(ref parts) => {
                let start = self.lines.len();
                for &part in parts {
                    if let Some(last) = self.lines[start..].last_mut().filter(|_| !is_empty(self.program, part)) {
                        last.push(';');
                    }
                    self.statement(part, depth);
                }
            }
            Statement::If { .. } => {
                let mut opening = "if";
                while let Statement::If { test, then, otherwise } = statements[statement] {
                    self.line(depth, format!("{opening} {} then (", self.block(test)));
                    self.statement(then, depth + 1);
                    (opening, statement) = (") else if", otherwise);
                }
                if !is_empty(self.program, statement) {
                    self.line(depth, ") else (".to_owned());
                    self.statement(statement, depth + 1);
                }
                self.line(depth, ")".to_owned());
            }
            Statement::Loop { test, body, step } => {
                self.line(depth, format!("while {} do (", self.block(test)));
                self.statement(body, depth + 1);
                // The step of a `for` is not simply the end of the body: a `continue` leads to it.
                if !is_empty(self.program, step) {
                    self.line(depth, ") step (".to_owned());
                    self.statement(step, depth + 1);
                }
                self.line(depth, ")".to_owned());
            }
            Statement::Repeat { body, test, again, .. } => {
                self.line(depth, if again { "do (" } else { "repeat (" }.to_owned());
                self.statement(body, depth + 1);
                self.line(depth, format!(") {} {}", if again { "while" } else { "until" }, self.block(test)));
            }
        }
    }

    fn line(&mut self, depth: usize, text: String) {
        self.lines.push(INDENT.repeat(depth.min(MAX_INDENTS)) + &text);
    }

    fn block(&self, block: usize) -> String {
        let raised = |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
        let label: String = self.program.blocks[block].label.to_string().bytes().map(raised).collect();
        format!("[{}]{label}", self.program.show_block(block))
    }
}

/// Whether a statement has no block.
fn is_empty(program: &While, statement: usize) -> bool {
    matches!(&program.statements[statement], Statement::Sequence(parts) if parts.iter().all(|&it| is_empty(program, it)))
}
