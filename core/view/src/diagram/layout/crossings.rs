//! Ordering each row so that few lines cross: barycentre sweeps and adjacent swaps, from several starts.

use warren_text::arrange::Arrange;

const SWEEPS: usize = 6;
const SWAP_PASSES: usize = 4;
const MAX_STARTS: usize = 24;
/// Lines between adjacent rows, summed over all starts: a large order gets fewer of them.
const BUDGET: usize = 4000;

/// The best ordering found. The given one stands unless another has fewer crossings.
///
/// `below` has each vertex's neighbours in the row before its own, and `above` those in the row after.
pub(crate) fn untangled(rows: Vec<Vec<usize>>, below: &[Vec<usize>], above: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let lines: usize = above.iter().map(Vec::len).sum();
    let mut ordering = Ordering { rows, position: vec![0; below.len()], below, above };
    ordering.shuffle(0);
    let (mut fewest, mut best) = (ordering.crossings(), ordering.rows.clone());
    for start in 0..(BUDGET / lines.max(1)).clamp(1, MAX_STARTS) {
        ordering.shuffle(start as u64);
        for sweep in 0..SWEEPS {
            if fewest == 0 {
                return best;
            }
            ordering.sweep(sweep % 2 == 0);
            ordering.swap_neighbours();
            let crossings = ordering.crossings();
            if crossings < fewest {
                (fewest, best) = (crossings, ordering.rows.clone());
            }
        }
    }
    best
}

struct Ordering<'a> {
    rows: Vec<Vec<usize>>,
    /// Of each vertex within its row.
    position: Vec<usize>,
    below: &'a [Vec<usize>],
    above: &'a [Vec<usize>],
}

impl Ordering<'_> {
    /// Orders the rows by a hash of the seed, the same on every platform. Seed 0 leaves them as they are.
    fn shuffle(&mut self, seed: u64) {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let hash = |&vertex: &usize| {
            let mixed = (vertex as u64 + 1).wrapping_mul(seed).wrapping_mul(GOLDEN);
            (mixed ^ (mixed >> 29)).wrapping_mul(GOLDEN)
        };
        for row in &mut self.rows {
            row.arrange_by_key(hash);
            row.iter().enumerate().for_each(|(at, &vertex)| self.position[vertex] = at);
        }
    }

    /// Sorts each row by the mean position of its neighbours in the row before.
    fn sweep(&mut self, upward: bool) {
        let (height, before) = (self.rows.len(), if upward { self.below } else { self.above });
        for step in 1..height {
            let row = &mut self.rows[if upward { step } else { height - 1 - step }];
            let barycentre = |vertex: usize| match before[vertex].len() {
                0 => self.position[vertex] as f32,
                count => before[vertex].iter().map(|&other| self.position[other]).sum::<usize>() as f32 / count as f32,
            };
            row.arrange_by(|&a, &b| barycentre(a).total_cmp(&barycentre(b)));
            row.iter().enumerate().for_each(|(at, &vertex)| self.position[vertex] = at);
        }
    }

    fn swap_neighbours(&mut self) {
        for _ in 0..SWAP_PASSES {
            for row in 0..self.rows.len() {
                for at in 1..self.rows[row].len() {
                    let (left, right) = (self.rows[row][at - 1], self.rows[row][at]);
                    if self.crossings_between(right, left) < self.crossings_between(left, right) {
                        self.rows[row].swap(at - 1, at);
                        self.position.swap(left, right);
                    }
                }
            }
        }
    }

    /// Among the lines of two vertices of one row, were they in this order.
    fn crossings_between(&self, left: usize, right: usize) -> usize {
        let on_side = |side: &[Vec<usize>]| {
            let passed = |&a: &usize| side[right].iter().filter(|&&b| self.position[b] < self.position[a]).count();
            side[left].iter().map(passed).sum::<usize>()
        };
        on_side(self.below) + on_side(self.above)
    }

    fn crossings(&self) -> usize {
        let mut total = 0;
        for row in &self.rows {
            // The upper ends of the lines that start further left, sorted.
            let mut ends: Vec<usize> = Vec::new();
            for &vertex in row {
                let own = || self.above[vertex].iter().map(|&upper| self.position[upper]);
                total += own().map(|end| ends.len() - ends.partition_point(|&other| other <= end)).sum::<usize>();
                own().for_each(|end| ends.insert(ends.partition_point(|&other| other <= end), end));
            }
        }
        total
    }
}
