//! The flow of control between blocks.

use std::mem::{replace, take};

use warren_text::arrange::Arrange;

use crate::{Action, Statement, While};

/// A way out of a block.
#[derive(Clone, Copy, Debug)]
pub struct Exit {
    pub from: usize,
    /// After a test, its outcome.
    pub outcome: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// After a test, its outcome.
    pub outcome: Option<bool>,
}

impl Edge {
    pub fn exit(self) -> Exit {
        Exit { from: self.from, outcome: self.outcome }
    }
}

/// A walk through the statements, which meets the blocks in their order.
#[derive(Default)]
struct Walk {
    edges: Vec<Edge>,
    /// The exits that lead to whichever block comes next.
    loose: Vec<Exit>,
    /// Those of the innermost loop's `break`s and `continue`s.
    breaks: Vec<Exit>,
    continues: Vec<Exit>,
    returns: Vec<Exit>,
    loops: Vec<std::ops::Range<usize>>,
    blocks_met: usize,
}

impl While {
    /// Fills in the edges, the ends and the loops.
    pub(super) fn connect(&mut self) {
        let mut walk = Walk::default();
        walk.statement(self, self.statements.len() - 1);
        (self.edges, self.loops, self.ends) = (walk.edges, walk.loops, [walk.loose, walk.returns].concat());
        self.ends.arrange_by_key(|it| it.from);
    }

    /// For each block, whether any path leads to it. None does after a `return`, for one.
    pub fn on_some_path(&self) -> Vec<bool> {
        // A loop is entered at its first block, so back edges reach nothing new.
        let mut forward: Vec<&Edge> = self.edges.iter().filter(|it| it.from < it.to).collect();
        forward.arrange_by_key(|it| it.to);
        let mut is_reached: Vec<bool> = (0..self.blocks.len()).map(|block| block == 0).collect();
        forward.into_iter().for_each(|edge| is_reached[edge.to] |= is_reached[edge.from]);
        is_reached
    }
}

impl Walk {
    /// A chain of `else if` is followed in a loop, and uses no stack.
    fn statement(&mut self, program: &While, mut statement: usize) {
        let mut after_branches = Vec::new();
        while let Statement::If { test, then, otherwise } = program.statements[statement] {
            self.enter(test, Some(true));
            self.statement(program, then);
            after_branches.append(&mut self.loose);
            self.loose.push(Exit { from: test, outcome: Some(false) });
            statement = otherwise;
        }
        match program.statements[statement] {
            Statement::If { .. } => unreachable!("the chain has ended"),
            Statement::Sequence(ref parts) => parts.iter().for_each(|&part| self.statement(program, part)),
            Statement::Block(block) => {
                self.enter(block, None);
                match program.blocks[block].action {
                    Action::Break => self.breaks.append(&mut self.loose),
                    Action::Continue => self.continues.append(&mut self.loose),
                    Action::Return(_) => self.returns.append(&mut self.loose),
                    _ => {}
                }
            }
            Statement::Loop { test, body, step } => {
                self.enter(test, Some(true));
                let breaks = self.body(program, body);
                self.statement(program, step);
                self.close_loop(test, Exit { from: test, outcome: Some(false) }, breaks);
            }
            Statement::Repeat { first, body, test, again } => {
                let breaks = self.body(program, body);
                self.enter(test, Some(again));
                self.close_loop(first, Exit { from: test, outcome: Some(!again) }, breaks);
            }
        }
        self.loose.append(&mut after_branches);
    }

    /// Goes through a loop's body, and gives its `break`s.
    fn body(&mut self, program: &While, body: usize) -> Vec<Exit> {
        let (outer_breaks, outer_continues) = (take(&mut self.breaks), take(&mut self.continues));
        self.statement(program, body);
        self.loose.extend(replace(&mut self.continues, outer_continues));
        replace(&mut self.breaks, outer_breaks)
    }

    fn close_loop(&mut self, first: usize, way_out: Exit, breaks: Vec<Exit>) {
        self.link(first);
        self.loops.push(first..self.blocks_met);
        self.loose.extend([way_out].into_iter().chain(breaks));
    }

    fn enter(&mut self, block: usize, outcome: Option<bool>) {
        self.link(block);
        self.loose.push(Exit { from: block, outcome });
        self.blocks_met = block + 1;
    }

    fn link(&mut self, to: usize) {
        self.edges.extend(self.loose.drain(..).map(|Exit { from, outcome }| Edge { from, to, outcome }));
    }
}
