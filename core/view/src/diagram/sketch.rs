//! What a panel shows, before anything has a place.

use super::layout::Point;
use super::{ArrowKind, Mark};

pub(super) struct Sketch {
    pub title: String,
    pub is_whole: bool,
    /// Where the order leaves the choice, earlier elements stand further left.
    pub elements: Vec<Element>,
    /// They form no cycle.
    pub links: Vec<Link>,
    pub relations: Vec<Relation>,
    /// Places that show how the order is built, in columns and levels. Used if they give a clean picture.
    pub projection: Option<Vec<Point>>,
}

pub(super) struct Element {
    pub label: String,
    pub value: String,
    pub mark: Option<Mark>,
}

/// What becomes an [`Edge`](super::Edge).
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub lower: usize,
    pub upper: usize,
    pub skips: bool,
}

/// What becomes an [`Arrow`](super::Arrow).
pub(super) struct Relation {
    pub kind: ArrowKind,
    pub from: usize,
    pub to: usize,
    pub label: &'static str,
}

impl Link {
    pub fn cover(lower: usize, upper: usize) -> Link {
        Link { lower, upper, skips: false }
    }

    /// The covers among a few elements of a larger order, given that order's `⊑` and its own covers.
    pub fn among<T>(items: &[T], leq: impl Fn(&T, &T) -> bool, is_cover: impl Fn(&T, &T) -> bool) -> Vec<Link> {
        let all = || 0..items.len();
        let below: Vec<Vec<bool>> =
            all().map(|a| all().map(|b| a != b && leq(&items[a], &items[b])).collect()).collect();
        all()
            .flat_map(|lower| all().map(move |upper| (lower, upper)))
            .filter(|&(lower, upper)| below[lower][upper] && !all().any(|mid| below[lower][mid] && below[mid][upper]))
            .map(|(lower, upper)| Link { lower, upper, skips: !is_cover(&items[lower], &items[upper]) })
            .collect()
    }
}
