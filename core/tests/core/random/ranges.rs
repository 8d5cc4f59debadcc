//! Lattices with numbers in them, modelled apart from the core: a value is a list of ranges of machine integers.

/// Stands for infinity. Any number past its square root counts as infinite too.
pub const INF: i128 = 1 << 60;

pub type Range = Option<(i128, i128)>;
pub type Value = Vec<Range>;

pub const DECLARATIONS: &str = "lattice Intervals = intervals
lattice Flat = flat integers
lattice Dual = dual intervals
lattice Level = chain { lo, mid, hi }
lattice Pair = Intervals * Flat
";

/// A `Level` is modelled as `[0, 0]`, `[0, 1]` or `[0, 2]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lattice {
    Intervals,
    Flat,
    Dual,
    Level,
    Pair,
}

use Lattice::{Dual, Flat, Intervals, Level, Pair};

const ALL: Range = Some((-INF, INF));

pub fn within(a: Range, b: Range) -> bool {
    a.is_none_or(|a| b.is_some_and(|b| b.0 <= a.0 && a.1 <= b.1))
}

fn hull(a: Range, b: Range) -> Range {
    a.zip(b).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))).or(a).or(b)
}

fn common(a: Range, b: Range) -> Range {
    a.zip(b).map(|(a, b)| (a.0.max(b.0), a.1.min(b.1))).filter(|(low, high)| low <= high)
}

/// The least range around the results on all members. Of a long range, those near 0 and near its ends stand for all.
pub fn calculate(symbol: char, a: Range, b: Range) -> Range {
    let members = |range: Range| {
        let near = range.into_iter().flat_map(|(low, high)| (-4..=4).chain([low, low + 1, high - 1, high]));
        near.filter(move |&it| within(Some((it, it)), range))
    };
    let results = members(a).flat_map(|x| {
        members(b).map(move |y| match symbol {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            _ => x.checked_div(y).unwrap_or(0),
        })
    });
    results.map(|it| if it.abs() > 1 << 30 { it.signum() * INF } else { it }).map(|it| Some((it, it))).fold(None, hull)
}

impl Lattice {
    pub fn parts(self) -> Vec<Lattice> {
        if self == Pair { vec![Intervals, Flat] } else { vec![self] }
    }

    /// The values with no finite end further than `reach` from 0.
    pub fn window(self, reach: i128) -> Vec<Value> {
        let numbers = || -reach..=reach;
        let ranges: Vec<Range> = match self {
            Level => (0..3).map(|level| Some((0, level))).collect(),
            Flat => numbers().map(|it| Some((it, it))).chain([None, ALL]).collect(),
            Intervals | Dual => {
                let from =
                    |low| numbers().chain([INF]).filter(move |&high| low <= high).map(move |high| Some((low, high)));
                numbers().chain([-INF]).flat_map(from).chain([None]).collect()
            }
            Pair => {
                let with = |first: Value| Flat.window(0).into_iter().map(move |second| vec![first[0], second[0]]);
                return Intervals.window(1).into_iter().flat_map(with).collect();
            }
        };
        ranges.into_iter().map(|it| vec![it]).collect()
    }

    pub fn leq(self, a: &Value, b: &Value) -> bool {
        a.iter().zip(b).all(|(&a, &b)| if self == Dual { within(b, a) } else { within(a, b) })
    }

    pub fn bound(self, up: bool, a: &Value, b: &Value) -> Value {
        let each = self.parts().into_iter().zip(a.iter().zip(b));
        each.map(|(part, (&a, &b))| part.fitted(if up == (part == Dual) { common(a, b) } else { hull(a, b) })).collect()
    }

    pub fn calculate(self, symbol: char, a: Range, b: Range) -> Range {
        if self == Flat && a.and(b).is_some() && [a, b].contains(&ALL) { ALL } else { calculate(symbol, a, b) }
    }

    /// Widening (up) with `numbers` as thresholds, or narrowing with the first as its limit.
    pub fn accelerate(self, up: bool, numbers: &[i128], a: &Value, b: &Value) -> Value {
        let above = |end: i128| numbers.iter().copied().filter(|&it| it >= end).min().unwrap_or(INF);
        let below = |end: i128| numbers.iter().copied().filter(|&it| it <= end).max().unwrap_or(-INF);
        let mut result = self.bound(up, a, b);
        let (Some((from, to)), Some((low, high))) = (a[0], result[0]) else { return result };
        result[0] = Some(match (self.parts()[0], up, numbers.first()) {
            (Intervals, true, _) => {
                (if low < from { below(low) } else { low }, if high > to { above(high) } else { high })
            }
            (Intervals, false, None) => (if from == -INF { low } else { from }, if to == INF { high } else { to }),
            (Intervals, false, Some(&limit)) => (
                if limit < low && high == INF { from } else { low },
                if low == -INF && high < -limit { to } else { high },
            ),
            (Dual, true, _) => (
                if -INF < from && from < low { above(low) } else { low },
                if high < to && to < INF { below(high) } else { high },
            ),
            (Dual, false, _) => (from, to),
            _ => (low, high),
        })
        .filter(|&(low, high)| low <= high && low < INF && high > -INF);
        result
    }

    fn fitted(self, range: Range) -> Range {
        if self == Flat && range.is_some_and(|(low, high)| low < high) { ALL } else { range }
    }

    pub fn literal(self, value: &Value) -> String {
        let end = |end: i128| end.to_string().replace(&INF.to_string(), "inf");
        match (self, value[0]) {
            (Pair, _) => format!("({}, {})", Intervals.literal(&vec![value[0]]), Flat.literal(&vec![value[1]])),
            (Level, Some((_, level))) => ["lo", "mid", "hi"][level as usize].to_owned(),
            (Dual, None) | (Intervals | Flat, ALL) => "top".to_owned(),
            (_, None | ALL) => "bot".to_owned(),
            (Flat, Some((only, _))) => only.to_string(),
            (_, Some((low, high))) => format!("[{}, {}]", end(low), end(high)),
        }
    }

    /// The value that the core has printed so.
    pub fn read(self, text: &str) -> Value {
        if self == Pair {
            let (first, second) = text[1..text.len() - 1].rsplit_once(", ").unwrap();
            return [Intervals.read(first), Flat.read(second)].concat();
        }
        self.window(12).into_iter().find(|it| self.literal(it) == text).unwrap_or_else(|| panic!("{text} in {self:?}"))
    }
}
