//! `[A -> B]`: the monotone functions from a finite lattice, ordered point by point.
//!
//! A value is the table of its results. The rows are in the order of the arguments' representation, not of `A`, so a
//! table is the same in the dual, which is `[dual A -> dual B]`.

mod counting;
mod rows;

use std::rc::Rc;

use num_bigint::BigUint;
use warren_text::limits::{MAX_DOMAIN_COMPONENTS, MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH};

use self::counting::Tables;
pub use self::rows::Rows;
use super::{Form, LatticeForm, Values};
use crate::contrast::contrasting_parts;
use crate::encoding::{Circuit, Encoding, Encodings, Unencodable};
use crate::print::entries;
use crate::registry::Structure;
use crate::shrink::{Accept, mixed};
use crate::widening::Acceleration;
use crate::{Facts, LatticeId, Lattices, TooLarge, Value, Way};

#[derive(Clone, Debug)]
pub struct FunctionsForm {
    pub from: LatticeId,
    pub to: LatticeId,
    pub rows: Rc<Rows>,
    /// `None` if counting the tables is too much work.
    tables: Option<Rc<Tables>>,
}

impl Lattices {
    /// `[from -> to]`. An infinite `from` is too large.
    pub fn functions(&mut self, from: LatticeId, to: LatticeId) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::new("functions", &[from, to]), |all| {
            let (source, target) = (all.facts(from), all.facts(to).clone());
            let depth = source.depth.max(target.depth) + 1;
            let most_rows = (MAX_LATTICE_WIDTH / target.width).min(MAX_DOMAIN_COMPONENTS / source.width);
            let listed = all.elements(from, most_rows).filter(|_| depth <= MAX_LATTICE_DEPTH).ok_or(TooLarge)?;
            let (count, rows) = (listed.len(), Rc::new(Rows::new(&listed)));
            let tables = Tables::count(all, from, to, &rows).map(Rc::new);
            let facts = Facts {
                size: tables.as_deref().map(Tables::size),
                height: target.height.saturating_mul(count as u64),
                width: target.width * count as u64,
                depth,
                ..target
            };
            let [bottom, top] = [Way::Down, Way::Up].map(|way| constant(count, all.extreme(to, way)));
            Ok(all.push(Form::Functions(FunctionsForm { from, to, rows, tables }), facts, bottom, top))
        })
    }

    /// The lattices of the arguments and of the results, if this is a function lattice.
    pub fn signature(&self, id: LatticeId) -> Option<(LatticeId, LatticeId)> {
        if let Form::Functions(form) = self.form(id) { Some((form.from, form.to)) } else { None }
    }

    /// The arguments of a function lattice, in the order of its tables.
    pub fn domain(&self, id: LatticeId) -> &[Value] {
        &self.function_form(id).rows.arguments
    }

    /// A table's result, seen through any lifts.
    pub fn apply(&self, id: LatticeId, function: &Value, argument: &Value) -> Value {
        self.part(id, function, self.function_form(self.under_lifts(id).0).rows.of(argument))
    }

    /// Going up, the least function that gives `result` at `argument`; going down, the greatest.
    pub fn step_function(&self, id: LatticeId, argument: &Value, result: &Value, way: Way) -> Value {
        self.function_form(id).step(self, argument, result, way)
    }

    /// Two rows, the second just above the first, whose results are out of order. `None` if the table is monotone.
    pub fn descent(&self, id: LatticeId, table: &[Value]) -> Option<(usize, usize)> {
        let form = self.function_form(id);
        let steps_from = |&low: &usize| form.next_rows(self, low, Way::Up).map(move |high| (low, high));
        form.rows.rising.iter().flat_map(steps_from).find(|&(low, high)| !self.leq(form.to, &table[low], &table[high]))
    }

    pub fn function_form(&self, id: LatticeId) -> &FunctionsForm {
        let Form::Functions(form) = self.form(id) else { unreachable!("a function lattice") };
        form
    }
}

impl FunctionsForm {
    fn step(&self, all: &Lattices, argument: &Value, result: &Value, way: Way) -> Value {
        let elsewhere = all.extreme(self.to, way.reversed());
        let at = |other| if all.reaches(self.from, argument, way, other) { result } else { elsewhere }.clone();
        Value::Parts(self.rows.arguments.iter().map(at).collect())
    }

    /// The rows whose arguments are one step `way` from this row's.
    fn next_rows<'a>(&'a self, all: &'a Lattices, row: usize, way: Way) -> impl Iterator<Item = usize> {
        all.covers(self.from, &self.rows.arguments[row], way).map(|next| self.rows.of(&next))
    }

    /// Whether a table stays monotone when the result in one row moves `way` to `result`.
    fn may_move(&self, all: &Lattices, table: &Value, row: usize, way: Way, result: &Value) -> bool {
        self.next_rows(all, row, way).all(|next| all.reaches(self.to, result, way, &table.parts()[next]))
    }
}

impl LatticeForm for FunctionsForm {
    fn leq(&self, all: &Lattices, a: &Value, b: &Value) -> bool {
        a.parts().iter().zip(b.parts()).all(|(a, b)| all.leq(self.to, a, b))
    }

    fn bound(&self, all: &Lattices, a: &Value, b: &Value, way: Way) -> Value {
        Value::Parts(a.parts().iter().zip(b.parts()).map(|(a, b)| all.bound(self.to, a, b, way)).collect())
    }

    fn dual(self, all: &mut Lattices, _: LatticeId) -> Result<LatticeId, TooLarge> {
        let (from, to) = (all.dual(self.from)?, all.dual(self.to)?);
        all.functions(from, to)
    }

    /// Widening is not monotone, so each row is then raised to those below it. Narrowing keeps the old table unless
    /// the new one is monotone.
    fn accelerate(&self, all: &Lattices, id: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        let pairs = old.parts().iter().zip(new.parts());
        let mut table: Vec<Value> = pairs.map(|(old, new)| all.accelerate(self.to, old, new, how)).collect();
        if how.way() == Way::Down && all.descent(id, &table).is_some() {
            return old.clone();
        }
        for &row in &self.rows.rising {
            for lower in self.next_rows(all, row, Way::Down) {
                table[row] = all.bound(self.to, &table[row], &table[lower], Way::Up);
            }
        }
        Value::Parts(table.into())
    }

    /// Of a lattice that was not counted this gives distinct elements from ⊥, but not all, and then ⊤ for ever.
    fn nth(&self, all: &Lattices, _: LatticeId, index: u64) -> Value {
        let rows = &self.rows;
        if let Some(tables) = &self.tables {
            return tables.nth(rows, index);
        }
        let Some(results) = all.size(self.to).filter(|&results| results <= index.saturating_add(1)) else {
            return constant(rows.arguments.len(), &all.nth(self.to, index));
        };
        // After the constants but ⊤ come the steps to ⊤, from the highest argument down.
        let passed = (index - (results - 1)).min(rows.rising.len() as u64 - 1) as usize;
        let argument = &rows.arguments[rows.rising[rows.rising.len() - 1 - passed]];
        self.step(all, argument, all.extreme(self.to, Way::Up), Way::Up)
    }

    fn covers<'a>(&'a self, all: &'a Lattices, table: Value, way: Way) -> Values<'a> {
        Box::new(self.rows.rising.iter().flat_map(move |&row| {
            let table = table.clone();
            all.covers(self.to, &table.parts()[row], way)
                .filter_map(move |next| self.may_move(all, &table, row, way, &next).then(|| table.with_part(row, next)))
        }))
    }

    fn is_cover(&self, all: &Lattices, _: LatticeId, low: &Value, high: &Value) -> bool {
        let mut differing = low.parts().iter().zip(high.parts()).filter(|(low, high)| low != high);
        differing.next().is_some_and(|(low, high)| all.is_cover(self.to, low, high)) && differing.next().is_none()
    }

    /// A table that is not below `limit` exceeds it in some row, and so is above a step function that exceeds it
    /// there. That step function is minimal unless it exceeds `limit` in a higher row too. Going down is the dual.
    fn exits<'a>(&'a self, all: &'a Lattices, _: LatticeId, limit: Value, way: Way) -> Values<'a> {
        Box::new(self.rows.rising.iter().flat_map(move |&row| {
            let limit = limit.clone();
            all.exits(self.to, &limit.parts()[row], way)
                .filter(move |exit| self.may_move(all, &limit, row, way, exit))
                .map(move |exit| self.step(all, &self.rows.arguments[row], &exit, way))
        }))
    }

    fn count_irreducibles(&self, all: &Lattices, _: LatticeId, way: Way) -> Option<BigUint> {
        Some(all.count_irreducibles(self.to, way)? * self.rows.arguments.len())
    }

    fn irreducibles(&self, all: &Lattices, _: LatticeId, way: Way) -> Vec<Value> {
        let results = all.all_irreducibles(self.to, way);
        let steps_at =
            |&row: &usize| results.iter().map(move |result| self.step(all, &self.rows.arguments[row], result, way));
        self.rows.rising.iter().rev().flat_map(steps_at).collect()
    }

    fn built_from(&self) -> Vec<LatticeId> {
        vec![self.from, self.to]
    }

    /// The higher rows rise first, so that the table stays monotone.
    fn between(&self, all: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        let differing: Vec<usize> =
            self.rows.rising.iter().copied().filter(|&row| low.parts()[row] != high.parts()[row]).collect();
        match differing[..] {
            [only] => Some(low.with_part(only, all.between(self.to, &low.parts()[only], &high.parts()[only])?)),
            _ => Some(mixed(low, high, &differing[differing.len() / 2..])),
        }
    }

    /// From the lowest row up, each above the rows before it, so that the table stays monotone.
    fn lower_above_bottom(&self, all: &Lattices, _: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
        let mut table = value.clone();
        for &row in &self.rows.rising {
            let mut accept_row = |result: &Value| {
                Some(
                    self.may_move(all, &table, row, Way::Down, result)
                        && accept(&table.with_part(row, result.clone()))?,
                )
            };
            let result = all.lower(self.to, &table.parts()[row], &mut accept_row)?;
            table = table.with_part(row, result);
        }
        Some(table)
    }

    fn show(&self, all: &Lattices, _: LatticeId, value: &Value) -> String {
        let rows = &self.rows;
        let results = rows.rising.iter().map(|&row| all.show(self.to, &value.parts()[row])).collect();
        format!("[{}]", entries(&|at| all.show(self.from, &rows.arguments[rows.rising[at]]), " ->", results, 2))
    }

    fn contrasting(&self, all: &Lattices, _: LatticeId, value: &Value, rivals: &[&Value]) -> String {
        let label = |at: usize, _| format!("{} -> ", all.show(self.from, &self.rows.arguments[at]));
        format!("[{}]", contrasting_parts(all, value, rivals, &|_| self.to, &label))
    }

    fn declaration(&self, all: &Lattices) -> Option<String> {
        Some(format!("[{} -> {}]", all.name(self.from), all.name(self.to)))
    }

    fn construction(&self, all: &Lattices, name: &str) -> Option<String> {
        let (from, to) = (all.name(self.from), all.name(self.to));
        Some(format!("`{name}` holds the monotone functions from `{from}` to `{to}`, ordered argument by argument."))
    }

    /// Not every table is an element, so free bits would stand for more than the lattice holds.
    fn encoding(&self, _: LatticeId, _: &mut Encodings<'_>, _: &mut Circuit) -> Result<Rc<dyn Encoding>, Unencodable> {
        Err(Unencodable::Functions)
    }
}

fn constant(rows: usize, result: &Value) -> Value {
    Value::Parts(vec![result.clone(); rows].into())
}
