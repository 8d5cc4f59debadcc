//! Sequences of intervals, put on one scale.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use warren_lattice::{End, Form, LatticeId, Lattices, NumbersForm, PartsForm, Value};
use warren_text::arrange::Arrange;
use warren_text::source::shorten;

use super::{Bar, Plot};

const MAX_PLOTS: usize = 3;
const MAX_BARS: usize = 24;
const MAX_TICKS: usize = 7;
/// The finite numbers stay this far from the foot and the head.
const MARGIN: f32 = 0.12;
/// Ticks that are closer would overprint.
const TICK_GAP: f32 = 0.07;

/// A name, and values with the steps at which they appear.
pub type Series<'a> = (&'a str, &'a [(usize, Value)]);

impl Plot {
    /// A plot for each of the intervals that change within the values, if few, or else for those that change most.
    #[doc(hidden)]
    pub fn of_components(lattices: &Lattices, id: LatticeId, subject: &str, series: &[Series<'_>]) -> Vec<Plot> {
        let mut all = Vec::new();
        components(lattices, id, subject.to_owned(), &mut Vec::new(), &mut all);
        let at = |path: &[usize], values: &[(usize, Value)]| -> Vec<(usize, Value)> {
            values.iter().map(|(step, value)| (*step, component(value, path))).collect()
        };
        let changes = |path: &[usize]| -> usize {
            let of_one = |(_, values): &Series<'_>| {
                at(path, &values[..values.len().min(MAX_BARS)]).windows(2).filter(|it| it[0].1 != it[1].1).count()
            };
            series.iter().map(of_one).sum()
        };
        all.retain(|(_, path)| changes(path) > 0);
        all.arrange_by_key(|(_, path)| usize::MAX - changes(path));
        let plot = |(title, path): &(String, Vec<usize>)| {
            Plot::of(
                title.clone(),
                series.iter().map(|(name, values)| ((*name).to_owned(), at(path, values))).collect(),
            )
        };
        let mut plots: Vec<Plot> = all.iter().take(MAX_PLOTS).map(plot).collect();
        if let Some(last) = plots.last_mut().filter(|_| all.len() > MAX_PLOTS) {
            last.notes
                .push(format!("Of {} intervals that change, the {MAX_PLOTS} that change most are plotted.", all.len()));
        }
        plots
    }

    /// Each value must be an interval.
    #[doc(hidden)]
    pub fn of(title: String, mut series: Vec<(String, Vec<(usize, Value)>)>) -> Plot {
        let mut notes = Vec::new();
        for (name, values) in series.iter_mut().filter(|(_, values)| values.len() > MAX_BARS) {
            notes.push(format!(
                "{name}: of {} values, the first {} and the last are shown.",
                values.len(),
                MAX_BARS - 1
            ));
            values.drain(MAX_BARS - 1..values.len() - 1);
        }
        let ends = series.iter().flat_map(|(_, values)| values).filter_map(|(_, value)| value.ends());
        let numbers: BTreeSet<&BigInt> = ends.flat_map(|(low, high)| [low, high]).filter_map(End::finite).collect();
        let numbers: Vec<&BigInt> = numbers.into_iter().collect();
        let (shares, is_to_scale) = shares(&numbers);
        if !is_to_scale {
            notes.push("The numbers are in order, but not to scale.".to_owned());
        }
        let height = |end: &End| match end {
            End::MinusInfinity => 0.0,
            End::At(number) => MARGIN + (1.0 - 2.0 * MARGIN) * shares[numbers.partition_point(|it| *it < number)],
            End::Infinity => 1.0,
        };
        // The last values are the answer, so their ends get ticks first.
        let last = series.iter().rev().filter_map(|(_, values)| values.last()?.1.ends()).flat_map(|(a, b)| [a, b]);
        let spread = numbers.iter().step_by(numbers.len() / MAX_TICKS + 1).map(|&it| End::At(it.clone()));
        let mut ticks: Vec<(f32, String)> = Vec::new();
        for end in [End::MinusInfinity, End::Infinity].into_iter().chain(last.cloned()).chain(spread) {
            if ticks.iter().all(|(other, _)| (other - height(&end)).abs() >= TICK_GAP) {
                ticks.insert(
                    ticks.partition_point(|it| it.0 < height(&end)),
                    (height(&end), shorten(&end.to_string(), 10)),
                );
            }
        }
        let bar = |(from, value): &(usize, Value)| Bar {
            ends: value.ends().map(|(low, high)| (height(low), height(high))),
            text: value.ends().map_or("bot".to_owned(), |(low, high)| format!("[{low}, {high}]")),
            from: *from,
        };
        let series = series.iter().map(|(name, values)| (name.clone(), values.iter().map(bar).collect())).collect();
        Plot { title, ticks, series, notes }
    }
}

/// Where each of the sorted numbers stands between 0 and 1, and whether that is to scale. It is unless neighbours
/// could then not be told apart.
fn shares(numbers: &[&BigInt]) -> (Vec<f32>, bool) {
    const MAX_SPAN: u16 = 60;
    let [first, .., last] = numbers else { return (vec![0.5], true) };
    let offset = |number: &BigInt| u16::try_from(number - *first).map_or(f32::MAX, f32::from);
    if offset(last) <= f32::from(MAX_SPAN) {
        (numbers.iter().map(|it| offset(it) / offset(last)).collect(), true)
    } else {
        ((0..numbers.len()).map(|rank| rank as f32 / (numbers.len() - 1) as f32).collect(), false)
    }
}

/// Each interval within a lattice: how the language selects it, and the indices that lead to it.
fn components(
    lattices: &Lattices,
    id: LatticeId,
    name: String,
    path: &mut Vec<usize>,
    found: &mut Vec<(String, Vec<usize>)>,
) {
    match lattices.form(lattices.under_lifts(id).0) {
        Form::Numbers(NumbersForm { flat: false, dual: false }) => found.push((name, path.clone())),
        Form::Parts(PartsForm { factors, keys }) => {
            for (at, &factor) in factors.iter().enumerate() {
                let part = keys.as_ref().map_or_else(|| format!(".{}", at + 1), |keys| format!("[{}]", keys[at]));
                path.push(at);
                components(lattices, factor, format!("{name}{part}"), path, found);
                path.pop();
            }
        }
        _ => {}
    }
}

fn component(value: &Value, path: &[usize]) -> Value {
    match value {
        Value::Lifted(inner) => component(inner, path),
        Value::Parts(parts) => component(&parts[path[0]], &path[1..]),
        Value::Added => Value::NO_NUMBER,
        _ => value.clone(),
    }
}
