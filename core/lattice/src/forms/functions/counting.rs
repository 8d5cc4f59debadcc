//! Counting and numbering the monotone tables, without listing them.
//!
//! Rows are filled from the lowest argument up. All that the filled rows mean to the others is a floor under some of
//! them, so partial tables with the same floors are completed in the same ways, and are counted together.

use num_bigint::BigUint;
use warren_text::limits::MAX_COUNTING_STEPS;
use warren_text::ordered::OrderedSet;

use super::rows::Rows;
use crate::{LatticeId, Lattices, Value, Way};

/// The rows that cannot hold ⊥ any more, in order, each with the least result it can hold.
type Floors = Vec<(usize, usize)>;

/// The results that may fill a row, each with the state of the next row that it leads to.
type Choices = Vec<(u32, u32)>;

#[derive(Debug)]
pub(super) struct Tables {
    results: Vec<Value>,
    /// For each row from the lowest, and each state it may be reached in.
    choices: Vec<Vec<Choices>>,
    /// In how many ways each of those states is completed, with one more layer for the full table.
    completions: Vec<Vec<BigUint>>,
}

impl Tables {
    pub fn count(lattices: &Lattices, from: LatticeId, to: LatticeId, rows: &Rows) -> Option<Tables> {
        let (argument_width, width) = (lattices.facts(from).width, lattices.facts(to).width);
        // The first two rows alone take the square of the number of results.
        let results = lattices.elements(to, (MAX_COUNTING_STEPS / width).isqrt())?;
        let numbered: OrderedSet<&Value> = results.iter().collect();
        let mut left = MAX_COUNTING_STEPS;
        let mut spend = |steps: u64| left.checked_sub(steps).map(|rest| left = rest);
        let mut states: OrderedSet<Floors> = OrderedSet::from_iter([Floors::new()]);
        let mut choices = Vec::new();
        for &row in &rows.rising {
            let above: Vec<usize> =
                lattices.covers(from, &rows.arguments[row], Way::Up).map(|it| rows.of(&it)).collect();
            spend(above.len() as u64 * argument_width)?;
            let (mut next_states, mut layer) = (OrderedSet::default(), Vec::new());
            for mut floors in states {
                let floor = floors.binary_search_by_key(&row, |it| it.0).map_or(0, |at| floors.remove(at).1);
                spend(results.len() as u64 * width)?;
                let mut open = Choices::new();
                for result in (floor..results.len()).filter(|&it| lattices.leq(to, &results[floor], &results[it])) {
                    spend(8 + floors.len() as u64 + above.len() as u64 * width)?;
                    let mut next = floors.clone();
                    for &higher in above.iter().filter(|_| result > 0) {
                        match next.binary_search_by_key(&higher, |it| it.0) {
                            Ok(at) => {
                                let joined = lattices.bound(to, &results[next[at].1], &results[result], Way::Up);
                                next[at].1 = numbered.get_index_of(&joined)?;
                            }
                            Err(at) => next.insert(at, (higher, result)),
                        }
                    }
                    open.push((result as u32, next_states.insert_full(next).0 as u32));
                }
                layer.push(open);
            }
            choices.push(layer);
            states = next_states;
        }
        let mut completions = vec![vec![BigUint::from(1u8)]];
        for layer in choices.iter().rev() {
            let later = &completions[completions.len() - 1];
            let ways = |open: &Choices| open.iter().map(|&(_, next)| &later[next as usize]).sum();
            completions.push(layer.iter().map(ways).collect());
        }
        completions.reverse();
        Some(Tables { results, choices, completions })
    }

    pub fn size(&self) -> BigUint {
        self.completions[0][0].clone()
    }

    /// Tables are numbered as words in a dictionary are, which puts none before one below it.
    pub fn nth(&self, rows: &Rows, mut index: u64) -> Value {
        let mut table = vec![Value::Added; rows.rising.len()];
        let mut state = 0;
        for ((&row, layer), later) in rows.rising.iter().zip(&self.choices).zip(&self.completions[1..]) {
            for &(result, next) in &layer[state] {
                (table[row], state) = (self.results[result as usize].clone(), next as usize);
                match u64::try_from(&later[state]) {
                    Ok(ways) if ways <= index => index -= ways,
                    _ => break,
                }
            }
        }
        Value::Parts(table.into())
    }
}
