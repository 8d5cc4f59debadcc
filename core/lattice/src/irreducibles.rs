//! The elements that every other is a join of, or a meet of.

use num_bigint::BigUint;

use crate::{Form, LatticeId, Lattices, Value, Way};

impl Lattices {
    /// Going up, the join-irreducible elements, which have one lower cover; going down, the meet-irreducible ones.
    /// `None` if there are more than `limit`, or the lattice is infinite.
    pub fn irreducibles(&self, id: LatticeId, way: Way, limit: u64) -> Option<Vec<Value>> {
        (self.count_irreducibles(id, way)? <= limit.into()).then(|| self.all_irreducibles(id, way))
    }

    /// `None` if the lattice is infinite.
    pub fn count_irreducibles(&self, id: LatticeId, way: Way) -> Option<BigUint> {
        Some(match self.form(id) {
            Form::Numbers { .. } => return None,
            Form::Points { .. } => self.all_irreducibles(id, way).len().into(),
            Form::Sets { atoms, .. } => atoms.len().into(),
            Form::Parts { factors, .. } => {
                let runs = factors.chunk_by(|a, b| a == b);
                runs.map(|run| Some(self.count_irreducibles(run[0], way)? * run.len())).sum::<Option<BigUint>>()?
            }
            Form::Lift { inner, .. } => self.count_irreducibles(*inner, way)? + 1u8,
            Form::Functions { to, rows, .. } => self.count_irreducibles(*to, way)? * rows.arguments.len(),
        })
    }

    /// Such as "4 join-irreducible elements". `None` if the lattice is infinite.
    pub fn irreducibles_in_words(&self, id: LatticeId, way: Way) -> Option<String> {
        let count = self.count_irreducibles(id, way)?;
        Some(format!("{count} {}-irreducible element{}", way.operation(), if count == 1u8.into() { "" } else { "s" }))
    }

    fn all_irreducibles(&self, id: LatticeId, way: Way) -> Vec<Value> {
        let start = self.extreme(id, way.reversed());
        match self.form(id) {
            Form::Numbers { .. } => unreachable!("an infinite lattice is not counted"),
            Form::Points { points, .. } => (0..points.names.len() as u64)
                .map(|index| self.nth(id, index))
                .filter(|point| self.covers(id, point, way.reversed()).take(2).count() == 1)
                .collect(),
            Form::Sets { .. } => self.covers(id, start, way).collect(),
            Form::Parts { factors, .. } => {
                let in_part = |(index, &factor)| {
                    self.all_irreducibles(factor, way).into_iter().map(move |part| start.with_part(index, part))
                };
                factors.iter().enumerate().flat_map(in_part).collect()
            }
            Form::Lift { inner, end } => {
                let old = self.all_irreducibles(*inner, way).into_iter().map(Value::lifted);
                let new = if way == *end { Value::Added } else { self.extreme(*inner, *end).clone().lifted() };
                if *end == Way::Down { [new].into_iter().chain(old).collect() } else { old.chain([new]).collect() }
            }
            Form::Functions { to, rows, .. } => {
                let results = self.all_irreducibles(*to, way);
                let steps_at = |&row: &usize| {
                    results.iter().map(move |result| self.step_function(id, &rows.arguments[row], result, way))
                };
                rows.rising.iter().rev().flat_map(steps_at).collect()
            }
        }
    }
}
