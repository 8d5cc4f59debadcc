//! The rows of the tables of one function lattice.

use warren_text::arrange::Arrange;

use crate::Value;

#[derive(Debug)]
pub struct Rows {
    /// The argument of each row.
    pub arguments: Vec<Value>,
    /// Every row, none before one whose argument is lower.
    pub rising: Vec<usize>,
}

impl Rows {
    /// `listed` has every argument, none before one below it.
    pub(super) fn new(listed: &[Value]) -> Rows {
        let mut rows = Rows { arguments: listed.to_vec(), rising: Vec::new() };
        rows.arguments.arrange();
        rows.rising = listed.iter().map(|argument| rows.of(argument)).collect();
        rows
    }

    pub fn of(&self, argument: &Value) -> usize {
        self.arguments.binary_search(argument).expect("a well-typed argument")
    }
}
