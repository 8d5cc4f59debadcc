//! Places an outline as a paper would: a bar spans the judgments it joins, and subtrees pack as close as they fit.
//!
//! Lengths are in letters of a monospaced font, and rows count up from the lowest part.

use super::{Outline, Part};

/// The size of a rule's name, relative to a judgment.
pub const RULE_SCALE: f32 = 0.8;
const GAP: f32 = 2.0;

/// Where everything goes.
#[derive(Debug, PartialEq)]
pub struct Layout {
    /// In the outline's order.
    pub parts: Vec<Placed>,
    /// The width of it all.
    pub width: f32,
    /// The number of rows.
    pub rows: usize,
}

/// A part, centred under its bar. The rule's name goes right of the bar.
#[derive(Debug, PartialEq)]
pub struct Placed {
    /// What is drawn.
    pub part: Part,
    /// Its row.
    pub row: usize,
    /// The left end of its bar.
    pub left: f32,
    /// The length of its bar.
    pub width: f32,
}

/// The stretch that a subtree takes up in each of its rows, from the centre of its lowest judgment.
type Contour = Vec<(f32, f32)>;

impl Layout {
    /// Lays out an outline. `letters` gives the length of a part's judgment and of its rule's name.
    pub fn new(outline: &Outline, letters: impl Fn(Part) -> (usize, usize)) -> Layout {
        let count = outline.parts.len();
        let mut contours: Vec<Contour> = Vec::with_capacity(count);
        let mut parts: Vec<Placed> = Vec::with_capacity(count);
        // Relative to the part below at first, and absolute after the second pass.
        let mut centres = vec![0.0; count];
        let half = |place: usize| letters(outline.parts[place].0).0 as f32 / 2.0;

        for (place, (part, above)) in outline.parts.iter().enumerate() {
            let mut contour = Contour::new();
            for &premise in above {
                centres[premise] = pack(&mut contour, &contours[premise]);
            }
            let (from, to) = match (above.first(), above.last()) {
                (Some(&first), Some(&last)) => (centres[first] - half(first), centres[last] + half(last)),
                _ => (0.0, 0.0),
            };
            let middle = (from + to) / 2.0;
            above.iter().for_each(|&premise| centres[premise] -= middle);
            let width = (to - from).max(2.0 * half(place));
            let own = (-width / 2.0, width / 2.0 + (letters(*part).1 + 1) as f32 * RULE_SCALE);
            contours.push([own].into_iter().chain(contour.iter().map(|it| (it.0 - middle, it.1 - middle))).collect());
            parts.push(Placed { part: *part, row: 0, left: 0.0, width });
        }

        let whole = &contours[count - 1];
        let (left, right) = whole.iter().fold((0.0f32, 0.0f32), |all, row| (all.0.min(row.0), all.1.max(row.1)));
        centres[count - 1] = -left;
        for (place, (_, above)) in outline.parts.iter().enumerate().rev() {
            parts[place].left = centres[place] - parts[place].width / 2.0;
            for &premise in above {
                centres[premise] += centres[place];
                parts[premise].row = parts[place].row + 1;
            }
        }
        Layout { parts, width: right - left, rows: whole.len() }
    }
}

/// Sets `next` as far left as it clears `packed`, adds it to `packed` and returns its position.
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
    use crate::proof::Shape;

    #[test]
    fn a_bar_spans_its_premises_and_nothing_overlaps() {
        const LETTERS: [usize; 7] = [30, 8, 12, 5, 40, 6, 10];
        let premises = vec![vec![], vec![], vec![0, 1], vec![], vec![], vec![4], vec![2, 3, 5]];
        let letters = |part| if let Part::Step(step) = part { (LETTERS[step], 3) } else { unreachable!() };
        let layout = Layout::new(&Shape::new(premises.clone()).outline(0), letters);
        assert_eq!(layout.parts.iter().map(|it| it.row).collect::<Vec<_>>(), [2, 2, 1, 1, 2, 1, 0]);

        let within = |inner: (f32, f32), outer: (f32, f32)| outer.0 - 0.01 <= inner.0 && inner.1 <= outer.1 + 0.01;
        for (step, placed) in layout.parts.iter().enumerate() {
            let named_end = placed.left + placed.width + 3.0 * RULE_SCALE;
            assert!(within((placed.left, named_end), (0.0, layout.width)));
            assert!(layout.parts[step + 1..].iter().all(|later| later.row != placed.row || named_end < later.left));
            for &premise in &premises[step] {
                let centre = layout.parts[premise].left + layout.parts[premise].width / 2.0;
                let half = LETTERS[premise] as f32 / 2.0;
                assert!(within((centre - half, centre + half), (placed.left, placed.left + placed.width)));
            }
        }
    }
}
