//! The Dedekind–MacNeille completion: the least lattice that holds an order and keeps the bounds it has.

use fixedbitset::FixedBitSet;
use warren_lattice::{Names, Poset};
use warren_text::Span;
use warren_text::diagnostic::{count, list};
use warren_text::ordered::OrderedSet;

use super::{Edit, Fix};

const MAX_ADDED: usize = 200;

/// `written` is the `order { … }` in `source`. `None` if it has a cycle, or would gain too many elements.
pub fn completion(source: &str, written: Span, poset: &Poset) -> Option<Fix> {
    let cuts = cuts(poset.down_sets()?)?;
    let (old, mut names) = (poset.names.len(), poset.names.clone());
    for cut in cuts.iter().skip(old) {
        names.insert(name_for(cut, &cuts, &names, old));
    }
    let row = |added: usize| {
        let neighbours = |is_beyond: &dyn Fn(usize, usize) -> bool| {
            let beyond: Vec<usize> =
                (0..cuts.len()).filter(|&other| other != added && is_beyond(added, other)).collect();
            let nearest = beyond.iter().filter(|&&far| !beyond.iter().any(|&near| near != far && is_beyond(near, far)));
            nearest.map(|&it| names[it].as_str()).collect::<Vec<_>>().join(", ")
        };
        let groups = [
            neighbours(&|a, b| cuts[b].is_subset(&cuts[a])),
            names[added].clone(),
            neighbours(&|a, b| cuts[a].is_subset(&cuts[b])),
        ];
        groups.into_iter().filter(|group| !group.is_empty()).collect::<Vec<_>>().join(" < ")
    };
    let rows: Vec<String> = (old..cuts.len()).map(row).collect();
    let sentence = format!(
        "Its Dedekind–MacNeille completion adds {}, {}. No lattice that holds this order has fewer.",
        count(rows.len(), "element"),
        list(names.iter().skip(old))
    );
    Some(Fix {
        title: "Complete it to a lattice".to_owned(),
        sentence,
        edits: vec![append_rows(source, written, &rows)?],
        changes: Vec::new(),
    })
}

/// Each element's down-set, and then every other intersection of those.
fn cuts(down_sets: Vec<FixedBitSet>) -> Option<OrderedSet<FixedBitSet>> {
    let old = down_sets.len();
    let mut cuts: OrderedSet<FixedBitSet> = down_sets.into_iter().collect();
    let mut next = 0;
    while let Some(cut) = cuts.get_index(next).cloned() {
        for other in 0..next.min(old) {
            cuts.insert(&cut & &cuts[other]);
        }
        (cuts.len() <= old + MAX_ADDED).then_some(())?;
        next += 1;
    }
    let mut everything = FixedBitSet::with_capacity(old);
    everything.insert_range(..);
    cuts.insert(everything);
    Some(cuts)
}

/// `bot`, `top`, or after the elements that it is the join of: `a_b`.
fn name_for(cut: &FixedBitSet, cuts: &OrderedSet<FixedBitSet>, taken: &Names, old: usize) -> String {
    const MAX_PARTS: usize = 3;
    let maximal: Vec<&str> = cut
        .ones()
        .filter(|&low| !cut.ones().any(|high| high != low && cuts[high].contains(low)))
        .map(|it| taken[it].as_str())
        .collect();
    let mut name = match cut.count_ones(..) {
        0 => "bot".to_owned(),
        all if all == old => "top".to_owned(),
        _ if maximal.len() <= MAX_PARTS => maximal.join("_"),
        _ => format!("join{}", taken.len() + 1 - old),
    };
    while taken.contains(&name) {
        name.push('\'');
    }
    name
}

fn append_rows(source: &str, written: Span, rows: &[String]) -> Option<Edit> {
    let inside = &source[..written.range().start + source[written.range()].rfind('}')?];
    let last_line = inside.rsplit(['\n', '\r']).next()?;
    let (at, text) = if last_line.trim().is_empty() {
        (inside.len() - last_line.len(), rows.iter().map(|row| format!("{last_line}  {row}\n")).collect())
    } else {
        (inside.trim_end().trim_end_matches(';').len(), rows.iter().map(|row| format!("; {row}")).collect())
    };
    Some(Edit { span: Span::new(at, at), text })
}
