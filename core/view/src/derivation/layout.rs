//! Places a proof tree as a paper would: a bar spans the judgments it joins, and subtrees pack as close as they fit.
//!
//! Lengths are in letters of a monospaced font, and rows count up from the conclusion.

use super::Derivation;

const GAP: f32 = 2.0;

/// Where every node of a tree goes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// One for each node.
    pub bars: Vec<Bar>,
    /// The width of it all.
    pub width: f32,
    /// The number of rows.
    pub rows: usize,
}

/// A node's bar. Its judgment is centred under it, and its rule's name goes right of it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// Its row.
    pub row: usize,
    /// Its left end.
    pub left: f32,
    /// Its length.
    pub width: f32,
}

/// The left and right edge of a subtree in each of its rows, measured from the centre of its conclusion.
type Contour = Vec<(f32, f32)>;

impl Layout {
    /// The size of a rule's name, relative to a judgment.
    pub const RULE_SCALE: f32 = 0.8;

    /// Of a whole derivation, with each judgment in full and each rule under its [`label`](super::Step::label).
    pub fn of(derivation: &Derivation) -> Layout {
        let letters = |text: String| text.chars().count();
        let lengths: Vec<_> = derivation.steps.iter().map(|it| (letters(it.judgment()), letters(it.label()))).collect();
        let premises: Vec<&[usize]> = derivation.steps.iter().map(|it| &it.premises[..]).collect();
        Layout::new(&premises, |step| lengths[step])
    }

    /// Each node comes after its `premises`, and the root last. `letters` gives the length of a node's judgment and
    /// of its rule's name.
    pub fn new(premises: &[&[usize]], letters: impl Fn(usize) -> (usize, usize)) -> Layout {
        let mut contours: Vec<Contour> = Vec::new();
        let mut bars: Vec<Bar> = Vec::new();
        // Relative to the node below at first, and absolute after the second pass.
        let mut centres = vec![0.0; premises.len()];
        let half = |node: usize| letters(node).0 as f32 / 2.0;
        for (node, &above) in premises.iter().enumerate() {
            let mut contour = Contour::new();
            for &premise in above {
                centres[premise] = pack(&mut contour, &std::mem::take(&mut contours[premise]));
            }
            let ends = above.first().zip(above.last());
            let (from, to) =
                ends.map_or((0.0, 0.0), |(&first, &last)| (centres[first] - half(first), centres[last] + half(last)));
            let middle = (from + to) / 2.0;
            above.iter().for_each(|&premise| centres[premise] -= middle);
            let width = (to - from).max(2.0 * half(node));
            let own = (-width / 2.0, width / 2.0 + (letters(node).1 + 1) as f32 * Layout::RULE_SCALE);
            contours.push([own].into_iter().chain(contour.iter().map(|it| (it.0 - middle, it.1 - middle))).collect());
            bars.push(Bar { row: 0, left: 0.0, width });
        }
        let whole = contours.pop().unwrap_or_default();
        let (left, right) = whole.iter().fold((0.0f32, 0.0f32), |all, row| (all.0.min(row.0), all.1.max(row.1)));
        centres.last_mut().into_iter().for_each(|root| *root = -left);
        for (node, &above) in premises.iter().enumerate().rev() {
            bars[node].left = centres[node] - bars[node].width / 2.0;
            for &premise in above {
                centres[premise] += centres[node];
                bars[premise].row = bars[node].row + 1;
            }
        }
        Layout { bars, width: right - left, rows: whole.len() }
    }
}

/// Moves `next` just far enough right to clear `packed`, adds it to `packed` and returns its position.
fn pack(packed: &mut Contour, next: &Contour) -> f32 {
    let shift = packed.iter().zip(next).map(|(old, new)| old.1 + GAP - new.0).fold(0.0, f32::max);
    for (row, &(left, right)) in next.iter().enumerate() {
        match packed.get_mut(row) {
            Some(stretch) => stretch.1 = right + shift,
            None => packed.push((left + shift, right + shift)),
        }
    }
    shift
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_spans_its_premises_and_nothing_overlaps() {
        const LETTERS: [usize; 7] = [30, 8, 12, 5, 40, 6, 10];
        let premises: [&[usize]; 7] = [&[], &[], &[0, 1], &[], &[], &[4], &[2, 3, 5]];
        let layout = Layout::new(&premises, |node| (LETTERS[node], 3));
        assert_eq!(layout.bars.iter().map(|it| it.row).collect::<Vec<_>>(), [2, 2, 1, 1, 2, 1, 0]);

        let within = |inner: (f32, f32), outer: (f32, f32)| outer.0 - 0.01 <= inner.0 && inner.1 <= outer.1 + 0.01;
        for (node, bar) in layout.bars.iter().enumerate() {
            let named_end = bar.left + bar.width + 3.0 * Layout::RULE_SCALE;
            assert!(within((bar.left, named_end), (0.0, layout.width)));
            assert!(layout.bars[node + 1..].iter().all(|later| later.row != bar.row || named_end < later.left));
            for &premise in premises[node] {
                let centre = layout.bars[premise].left + layout.bars[premise].width / 2.0;
                let half = LETTERS[premise] as f32 / 2.0;
                assert!(within((centre - half, centre + half), (bar.left, bar.left + bar.width)));
            }
        }
    }
}
