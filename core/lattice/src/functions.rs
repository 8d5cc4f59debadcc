//! `[A -> B]`: the monotone functions from a finite lattice, ordered point by point.
//!
//! A value is the table of its results. The rows are in the order of the arguments' representation, not of `A`, so a
//! table is the same in the dual, which is `[dual A -> dual B]`.

use std::rc::Rc;

use warren_text::arrange::Arrange;
use warren_text::limits::{MAX_DOMAIN_COMPONENTS, MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH};

use crate::counting::Tables;
use crate::registry::Structure;
use crate::{Facts, Form, LatticeId, Lattices, TooLarge, Value, Way};

/// The rows of the tables of one function lattice.
#[derive(Debug)]
pub struct Rows {
    /// The argument of each row.
    pub arguments: Vec<Value>,
    /// Every row, none before one whose argument is lower.
    pub rising: Vec<usize>,
    /// `None` if counting the tables is too much work.
    tables: Option<Tables>,
}

impl Rows {
    pub fn of(&self, argument: &Value) -> usize {
        self.arguments.binary_search(argument).expect("a well-typed argument")
    }
}

impl Lattices {
    /// `[from -> to]`. An infinite `from` is too large.
    pub fn functions(&mut self, from: LatticeId, to: LatticeId) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::Functions(from, to), |all| {
            let (source, target) = (all.facts(from), all.facts(to).clone());
            let depth = source.depth.max(target.depth) + 1;
            let most_rows = (MAX_LATTICE_WIDTH / target.width).min(MAX_DOMAIN_COMPONENTS / source.width);
            let listed = all.elements(from, most_rows).filter(|_| depth <= MAX_LATTICE_DEPTH).ok_or(TooLarge)?;
            let mut rows = Rows { arguments: listed.clone(), rising: Vec::new(), tables: None };
            rows.arguments.arrange();
            rows.rising = listed.iter().map(|argument| rows.of(argument)).collect();
            rows.tables = Tables::count(all, from, to, &rows);
            let count = listed.len();
            let facts = Facts {
                size: rows.tables.as_ref().map(Tables::size),
                height: target.height.saturating_mul(count as u64),
                width: target.width * count as u64,
                depth,
                ..target
            };
            let [bottom, top] = [Way::Down, Way::Up].map(|way| constant(count, all.extreme(to, way)));
            Ok(all.push(Form::Functions { from, to, rows: Rc::new(rows) }, facts, bottom, top))
        })
    }

    /// The lattices of the arguments and of the results, if this is a function lattice.
    pub fn signature(&self, id: LatticeId) -> Option<(LatticeId, LatticeId)> {
        if let Form::Functions { from, to, .. } = *self.form(id) { Some((from, to)) } else { None }
    }

    /// The arguments of a function lattice, in the order of its tables.
    pub fn domain(&self, id: LatticeId) -> &[Value] {
        &self.function_form(id).2.arguments
    }

    /// A table's result, seen through any lifts.
    pub fn apply(&self, id: LatticeId, function: &Value, argument: &Value) -> Value {
        self.part(id, function, self.function_form(self.under_lifts(id).0).2.of(argument))
    }

    /// Going up, the least function that gives `result` at `argument`; going down, the greatest.
    pub fn step_function(&self, id: LatticeId, argument: &Value, result: &Value, way: Way) -> Value {
        let (from, to, rows) = self.function_form(id);
        let elsewhere = self.extreme(to, way.reversed());
        let at = |other| if self.reaches(from, argument, way, other) { result } else { elsewhere }.clone();
        Value::Parts(rows.arguments.iter().map(at).collect())
    }

    /// Two rows, the second just above the first, whose results are out of order. `None` if the table is monotone.
    pub fn descent(&self, id: LatticeId, table: &[Value]) -> Option<(usize, usize)> {
        let (_, to, rows) = self.function_form(id);
        let mut steps = rows.rising.iter().flat_map(|&low| self.next_rows(id, low, Way::Up).map(move |it| (low, it)));
        steps.find(|&(low, high)| !self.leq(to, &table[low], &table[high]))
    }

    /// Whether a table stays monotone when the result in one row moves `way` to `result`.
    pub fn may_move(&self, id: LatticeId, table: &Value, row: usize, way: Way, result: &Value) -> bool {
        let to = self.function_form(id).1;
        self.next_rows(id, row, way).all(|next| self.reaches(to, result, way, &table.parts()[next]))
    }

    pub(super) fn function_covers(&self, id: LatticeId, table: Value, way: Way) -> impl Iterator<Item = Value> {
        let (_, to, rows) = self.function_form(id);
        rows.rising.iter().flat_map(move |&row| {
            let table = table.clone();
            self.covers(to, &table.parts()[row], way)
                .filter_map(move |next| self.may_move(id, &table, row, way, &next).then(|| table.with_part(row, next)))
        })
    }

    /// Whatever escapes `limit` does so in some row, and so lies beyond a step function that escapes there. That step
    /// is the nearest unless it would escape from a later row too.
    pub(super) fn function_exits(&self, id: LatticeId, limit: Value, way: Way) -> impl Iterator<Item = Value> {
        let (_, to, rows) = self.function_form(id);
        rows.rising.iter().flat_map(move |&row| {
            let limit = limit.clone();
            self.exits(to, &limit.parts()[row], way)
                .filter(move |exit| self.may_move(id, &limit, row, way, exit))
                .map(move |exit| self.step_function(id, &rows.arguments[row], &exit, way))
        })
    }

    /// Of a lattice that was not counted this gives distinct elements from ⊥, but not all, and then ⊤ for ever.
    pub(super) fn nth_function(&self, id: LatticeId, index: u64) -> Value {
        let (_, to, rows) = self.function_form(id);
        let Some(tables) = &rows.tables else {
            let Some(results) = self.size(to).filter(|&results| results <= index.saturating_add(1)) else {
                return constant(rows.arguments.len(), &self.nth(to, index));
            };
            // After the constants but ⊤ come the steps to ⊤, from the highest argument down.
            let passed = (index - (results - 1)).min(rows.rising.len() as u64 - 1) as usize;
            let argument = &rows.arguments[rows.rising[rows.rising.len() - 1 - passed]];
            return self.step_function(id, argument, self.extreme(to, Way::Up), Way::Up);
        };
        tables.nth(rows, index)
    }

    /// The rows whose arguments are one step `way` from this row's.
    pub fn next_rows(&self, id: LatticeId, row: usize, way: Way) -> impl Iterator<Item = usize> {
        let (from, _, rows) = self.function_form(id);
        self.covers(from, &rows.arguments[row], way).map(|next| rows.of(&next))
    }

    pub fn function_form(&self, id: LatticeId) -> (LatticeId, LatticeId, &Rows) {
        match self.form(id) {
            Form::Functions { from, to, rows } => (*from, *to, rows),
            _ => unreachable!("a function lattice"),
        }
    }
}

fn constant(rows: usize, result: &Value) -> Value {
    Value::Parts(vec![result.clone(); rows].into())
}
