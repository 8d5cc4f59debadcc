//! Whether a `match` has a row for every case, and a case for every row.

use smallvec::SmallVec;
use warren_lattice::{LatticeId, Lattices, Value};
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedMap;

use crate::program::Row;

pub(super) enum Coverage {
    /// With, for each row, whether some case reaches it.
    Complete(Vec<bool>),
    /// No row fits these values.
    Misses(Vec<Value>),
    TooIntricate,
}

pub(super) fn coverage(lattices: &Lattices, columns: &[LatticeId], rows: &[Row]) -> Coverage {
    const MAX_WORK: usize = 20_000_000;
    let mut search =
        Search { lattices, columns, rows, reached: vec![false; rows.len()], case: Vec::new(), work_left: MAX_WORK };
    match search.split(&(0..rows.len()).collect::<Vec<_>>()) {
        Ok(()) => Coverage::Complete(search.reached),
        Err(outcome) => outcome,
    }
}

struct Search<'a> {
    lattices: &'a Lattices,
    columns: &'a [LatticeId],
    rows: &'a [Row],
    reached: Vec<bool>,
    /// The values of the columns decided so far.
    case: Vec<Value>,
    work_left: usize,
}

impl Search<'_> {
    /// Tries each kind of value in the next column. `fitting` are the rows that fit the case so far.
    fn split(&mut self, fitting: &[usize]) -> Result<(), Coverage> {
        let column = self.case.len();
        self.work_left = self.work_left.checked_sub(fitting.len() + 1).ok_or(Coverage::TooIntricate)?;
        let Some(&first) = fitting.first() else {
            let rest = self.columns[column..].iter().map(|&lattice| self.lattices.nth(lattice, 0));
            return Err(Coverage::Misses(self.case.iter().cloned().chain(rest).collect()));
        };
        if self.rows[first].patterns[column..].iter().all(Option::is_none) {
            self.reached[first] = true;
            return Ok(());
        }
        let mut mentioning: OrderedMap<&Value, SmallVec<[usize; 2]>> = OrderedMap::default();
        let mut wild = Vec::new();
        for &row in fitting {
            match &self.rows[row].patterns[column] {
                Some(constants) => {
                    constants.iter().for_each(|constant| mentioning.entry(constant).or_default().push(row))
                }
                None => wild.push(row),
            }
        }
        let lattice = self.columns[column];
        let size = self.lattices.size(lattice);
        let mut all = (0..size.unwrap_or(mentioning.len() as u64 + 1)).map(|index| self.lattices.nth(lattice, index));
        let unmentioned = all.find(|value| !mentioning.contains_key(value)).map(|value| (value, SmallVec::new()));
        // Of a function lattice that was not counted, only some elements can be listed.
        if size.is_none() && unmentioned.is_none() {
            return Err(Coverage::TooIntricate);
        }
        for (value, mut rows) in mentioning.into_iter().map(|(value, rows)| (value.clone(), rows)).chain(unmentioned) {
            rows.extend_from_slice(&wild);
            rows.arrange();
            self.case.push(value);
            self.split(&rows)?;
            self.case.pop();
        }
        Ok(())
    }
}
