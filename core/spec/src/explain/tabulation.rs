//! A function as a table, with the cells that break a property marked.

use std::rc::Rc;

use warren_lattice::{LatticeId, Property, Value, Way};
use warren_text::fuel::Stop;
use warren_view::diagram::Overlay;

use super::{FunctionTable, TableCell};
use crate::eval::Machine;
use crate::exact::Witness;
use crate::program::{DefId, Program};

const MAX_ROWS: u64 = 64;
const MAX_COLUMNS: u64 = 25;
const STEPS: u64 = 10_000_000;

/// A row for each value of one parameter, and a column for each choice of the others.
pub struct Tabulation<'p> {
    program: &'p Program,
    def: DefId,
    param: usize,
    property: Property,
    domains: Vec<LatticeId>,
    rows: Vec<Value>,
    columns: Vec<Column>,
    is_whole: bool,
    /// The column that the witness is in, or else the first.
    telling: usize,
}

/// The arguments, in which the rows' parameter is to be ignored, and the result in each row.
type Column = (Vec<Value>, Vec<Result<Value, Stop>>);

/// Two values of the result's lattice, of which the first should be below the second and is not.
struct Breach<'a> {
    results: [&'a Value; 2],
    /// For monotonicity, the arguments that gave them.
    arguments: Option<[&'a Value; 2]>,
}

impl<'p> Tabulation<'p> {
    /// `None` if the definition takes a function, or the parameter has too many values.
    pub fn new(
        program: &'p Rc<Program>,
        def: DefId,
        param: usize,
        property: Property,
        witness: Option<&Witness>,
    ) -> Option<Tabulation<'p>> {
        let (lattices, domains) = (&program.lattices, program.param_lattices(def)?);
        let rows = lattices.elements(domains[param], MAX_ROWS)?;
        let with = |arguments: &[Value], value: &Value| {
            [&arguments[..param], std::slice::from_ref(value), &arguments[param + 1..]].concat()
        };
        let sample = match witness {
            Some(Witness::Moves { low: call, .. } | Witness::Compares(call)) => with(&call.arguments, &rows[0]),
            None => domains.iter().map(|&it| lattices.extreme(it, Way::Down).clone()).collect(),
        };
        let choices = |(at, &lattice): (usize, &LatticeId)| {
            if at == param { Some(vec![rows[0].clone()]) } else { lattices.elements(lattice, MAX_COLUMNS) }
        };
        let all = domains
            .iter()
            .enumerate()
            .map(choices)
            .collect::<Option<Vec<_>>>()
            .and_then(|choices| Value::combinations(&choices, MAX_COLUMNS));
        let is_whole = all.is_some();
        let all = all.unwrap_or_else(|| vec![sample.clone()]);
        let mut machine = Machine::new(program.clone());
        machine.steps_left = STEPS;
        let telling = all.iter().position(|it| *it == sample).unwrap_or(0);
        let column = |arguments: Vec<Value>| {
            let results = rows.iter().map(|value| machine.call(def, &with(&arguments, value))).collect();
            (arguments, results)
        };
        let columns = all.into_iter().map(column).collect();
        Some(Tabulation { program, def, param, property, domains, rows, columns, is_whole, telling })
    }

    pub fn table(&self) -> FunctionTable {
        let (lattices, def) = (&self.program.lattices, self.program.def(self.def));
        let cell = |row: usize, column: usize| {
            let breach = self.breach(row, column);
            let text = match (&self.columns[column].1[row], &breach) {
                (Ok(result), Some(breach)) => lattices.show_among(def.result, result, &breach.results),
                (Ok(result), None) => lattices.show_briefly(def.result, result),
                (Err(Stop::NeverReturns), _) => "never returns".to_owned(),
                (Err(_), _) => "undecided".to_owned(),
            };
            TableCell { text, fault: breach.map(|it| self.fault(&it)) }
        };
        let cells: Vec<Vec<TableCell>> =
            (0..self.rows.len()).map(|row| (0..self.columns.len()).map(|column| cell(row, column)).collect()).collect();
        let heading = |(arguments, _): &(Vec<Value>, _)| {
            let others = (0..arguments.len()).filter(|&at| at != self.param);
            let bound: Vec<String> = others
                .map(|at| {
                    let all: Vec<&Value> = self.columns.iter().map(|(it, _)| &it[at]).collect();
                    format!("{} = {}", def.params[at].name, lattices.show_among(self.domains[at], &arguments[at], &all))
                })
                .collect();
            if bound.is_empty() { format!("{} {}", def.name, def.params[self.param].name) } else { bound.join(", ") }
        };
        let mut notes = vec![match (cells.iter().flatten().any(|it| it.fault.is_some()), self.property) {
            (false, _) => "No cell here breaks the property.".to_owned(),
            (true, Property::Monotonicity) => "A marked cell is out of order with another in its column.".to_owned(),
            (true, Property::Extensionality) => "A marked cell is not above its row's input.".to_owned(),
        }];
        notes.extend(
            (!self.is_whole).then(|| {
                "The other parameters have too many values to list, so one choice of them is shown.".to_owned()
            }),
        );
        FunctionTable {
            param: def.params[self.param].name.clone(),
            rows: self.rows.iter().map(|it| lattices.show(self.domains[self.param], it)).collect(),
            columns: self.columns.iter().map(heading).collect(),
            cells,
            notes,
        }
    }

    /// One column, to be drawn.
    pub fn overlay(&self) -> Overlay {
        let (def, (arguments, results)) = (self.program.def(self.def), &self.columns[self.telling]);
        let argument = |at: usize| {
            if at == self.param {
                def.params[at].name.clone()
            } else {
                self.program.lattices.show_briefly(self.domains[at], &arguments[at])
            }
        };
        let name =
            [def.name.clone()].into_iter().chain((0..arguments.len()).map(argument)).collect::<Vec<_>>().join(" ");
        let call =
            |row: usize| (self.rows[row].clone(), results[row].clone().ok(), self.breach(row, self.telling).is_some());
        Overlay {
            name,
            input: self.domains[self.param],
            output: def.result,
            calls: (0..self.rows.len()).map(call).collect(),
        }
    }

    /// How a cell breaks the property, if it does.
    fn breach(&self, row: usize, column: usize) -> Option<Breach<'_>> {
        let (lattices, input, output) =
            (&self.program.lattices, self.domains[self.param], self.program.def(self.def).result);
        let result = |row: usize| self.columns[column].1[row].as_ref().ok();
        let fails = |it: &Breach<'_>| !lattices.leq(output, it.results[0], it.results[1]);
        if self.property == Property::Extensionality {
            return Some(Breach { results: [&self.rows[row], result(row)?], arguments: None }).filter(fails);
        }
        // Rows rise with the order, so the lower of two comparable ones comes first.
        let mut pairs = (0..self.rows.len()).map(|other| (other.min(row), other.max(row)));
        pairs.find_map(|(low, high)| {
            let (results, arguments) = ([result(low)?, result(high)?], [&self.rows[low], &self.rows[high]]);
            Some(Breach { results, arguments: Some(arguments) })
                .filter(|it| fails(it) && lattices.leq(input, arguments[0], arguments[1]))
        })
    }

    fn fault(&self, breach: &Breach<'_>) -> String {
        let lattices = &self.program.lattices;
        let [low, high] = lattices.show_pair(self.program.def(self.def).result, breach.results);
        match breach.arguments.map(|it| lattices.show_pair(self.domains[self.param], it)) {
            Some([from, to]) => format!("`{from} ⊑ {to}`, but `{low} ⋢ {high}`"),
            None => format!("`{low} ⋢ {high}`"),
        }
    }
}
