//! The grammar of statements, blocks and labels.

use rustc_hash::FxHashSet;

use super::grammar::{Grammar, KEYWORDS};
use super::{Action, Block, Statement, While};
use crate::Diagnostic;
use crate::diagnostic::suggest;
use crate::syntax::lexer::Lexeme;

const STATEMENTS: &str = "a statement is `x := a`, `skip`, `if b then S else S` or `while b do S`";
const SEPARATE: &str = "put `;` between statements";
const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];

impl Grammar<'_> {
    pub fn program(mut self) -> Result<While, Diagnostic> {
        self.sequence()?;
        match self.cursor.ahead(0) {
            "" => self.check_labels().map(|()| self.program),
            ")" => Err(Diagnostic::error(self.cursor.here(), "this `)` closes nothing", "remove it, or add its `(`")),
            _ => Err(self.expected("`;` or the end of the program", SEPARATE)),
        }
    }

    fn sequence(&mut self) -> Result<usize, Diagnostic> {
        let mut parts = vec![self.statement()?];
        while self.cursor.eat(";") && !["", ")", "else"].contains(&self.cursor.ahead(0)) {
            parts.push(self.statement()?);
        }
        Ok(if let [only] = parts[..] { only } else { self.push(Statement::Sequence(parts)) })
    }

    /// A chain of `else if` is read in a loop, and uses no stack.
    fn statement(&mut self) -> Result<usize, Diagnostic> {
        self.cursor.enter()?;
        let mut branches = Vec::new();
        while self.cursor.eat("if") {
            let test = self.test()?;
            self.require("then", "a branch is written `if b then S else S`")?;
            branches.push((test, self.sequence()?));
            self.require("else", "each `if` needs its `else`, if only `else skip`; put `;` between statements")?;
        }
        let last = if self.cursor.eat("while") {
            let test = self.test()?;
            self.require(
                "do",
                "a loop is written `while b do S`, with parentheses round a body of several statements",
            )?;
            let body = self.statement()?;
            self.push(Statement::Loop { test, body })
        } else if self.cursor.eat("(") {
            let inner = self.sequence()?;
            self.require(")", "close the parenthesis, or put `;` between statements")?;
            inner
        } else {
            let block = self.block(Self::command)?;
            self.push(Statement::Block(block))
        };
        self.cursor.leave();
        Ok(branches
            .into_iter()
            .rfold(last, |otherwise, (test, then)| self.push(Statement::If { test, then, otherwise })))
    }

    fn test(&mut self) -> Result<usize, Diagnostic> {
        self.block(|this| this.condition().map(Action::Test))
    }

    fn command(&mut self) -> Result<Action, Diagnostic> {
        if self.cursor.eat("skip") {
            return Ok(Action::Skip);
        }
        let word = self.cursor.ahead(0);
        if self.cursor.ahead(1) != ":=" && self.cursor.ahead(1) != "=" {
            return Err(self.expected("a statement", &suggest(word, KEYWORDS, STATEMENTS)));
        }
        let variable = self.variable().ok_or_else(|| self.expected("a variable", STATEMENTS))?;
        self.require(":=", "an assignment is written `x := a`")?;
        Ok(Action::Assign(variable, self.number()?))
    }

    /// An action, alone or in brackets with a label after them.
    fn block(&mut self, action: fn(&mut Self) -> Result<Action, Diagnostic>) -> Result<usize, Diagnostic> {
        let (start, is_bracketed) = (self.cursor.here(), self.cursor.eat("["));
        let action = action(self)?;
        let written = if is_bracketed { self.label()? } else { None };
        let index = self.program.blocks.len();
        self.is_labelled.push(written.is_some());
        self.program.blocks.push(Block {
            label: written.unwrap_or(index as u32 + 1),
            action,
            span: self.cursor.since(start),
        });
        Ok(index)
    }

    /// `]1`, `]^1`, `]¹`, or only `]`.
    fn label(&mut self) -> Result<Option<u32>, Diagnostic> {
        const HINT: &str = "a labelled block is written `[x := a]^1`";
        self.require("]", HINT)?;
        let (start, has_caret) = (self.cursor.here(), self.cursor.eat("^"));
        let mut digits = self.cursor.take_if(Lexeme::is_numeral).map(|it| it.text.to_owned()).unwrap_or_default();
        while let Some(digit) = SUPERSCRIPTS.iter().position(|it| self.cursor.eat(it)) {
            digits += &digit.to_string();
        }
        match digits.parse() {
            Ok(label) => Ok(Some(label)),
            Err(_) if !digits.is_empty() => {
                Err(Diagnostic::error(self.cursor.since(start), "this label is too large", "use a smaller number"))
            }
            Err(_) if has_caret => Err(self.expected("a label's number", HINT)),
            Err(_) => Ok(None),
        }
    }

    fn check_labels(&self) -> Result<(), Diagnostic> {
        let blocks = &self.program.blocks;
        if let Some(bare) = self.is_labelled.iter().position(|it| !it).filter(|_| self.is_labelled.contains(&true)) {
            let hint = "label every block or none; without labels they are numbered in reading order";
            return Err(Diagnostic::error(blocks[bare].span, "this block has no label, though others have", hint));
        }
        let mut seen = FxHashSet::default();
        match blocks.iter().find(|it| !seen.insert(it.label)) {
            Some(again) => {
                Err(Diagnostic::error(again.span, format!("the label {} is used twice", again.label), "change one"))
            }
            None => Ok(()),
        }
    }

    fn push(&mut self, statement: Statement) -> usize {
        self.program.statements.push(statement);
        self.program.statements.len() - 1
    }
}
