//! An order that is no lattice, with the cause marked.

use fixedbitset::FixedBitSet;
use warren_lattice::{Flaw, Poset, Way};
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedSet;

use super::sketch::{Element, Link, Relation, Sketch};
use super::{ArrowKind, Diagram, Mark, Panel, Role, label, layout};

/// Offenders are lost in a picture larger than this.
const MAX_ELEMENTS: usize = 64;
const MAX_WIDTH: f32 = 900.0;
const MAX_HEIGHT: f32 = 720.0;
/// Of a cycle, or of several bounds, in an excerpt or a sentence.
const MAX_LISTED: usize = 6;
const NEIGHBOURS_EACH_WAY: usize = 2;

pub(super) fn draw(name: &str, poset: &Poset, flaw: &Flaw) -> Diagram {
    let order = Acyclic::new(poset, if let Flaw::Cycle(cycle) = flaw { cycle } else { &[] });
    let count = poset.names.len();
    let mut notes = vec![cause(poset, flaw)];
    let drawn = |shown: &[usize]| panel(name, poset, flaw, &order, shown);
    let whole = (count <= MAX_ELEMENTS).then(|| drawn(&(0..count).collect::<Vec<_>>()));
    let panel = whole.filter(|panel| panel.width <= MAX_WIDTH && panel.height <= MAX_HEIGHT).unwrap_or_else(|| {
        let shown = around_offenders(flaw, &order);
        if shown.len() < count {
            notes
                .push(format!("Of the {count} elements of `{name}`, only {} around the fault are shown.", shown.len()));
        }
        drawn(&shown)
    });
    match order.closing_pairs.saturating_sub(1) {
        0 => {}
        1 => notes.push("One more declared pair closes a cycle, and is not drawn.".to_owned()),
        more => notes.push(format!("{more} more declared pairs close cycles, and are not drawn.")),
    }
    Diagram { panels: vec![panel], notes }
}

fn cause(poset: &Poset, flaw: &Flaw) -> String {
    let name = |element: usize| &poset.names[element];
    match flaw {
        Flaw::Cycle(cycle) if cycle.len() == 1 => format!("`{}` is declared below itself.", name(cycle[0])),
        Flaw::Cycle(cycle) => format!(
            "The marked elements form a cycle: `{0}` is below `{1}`, yet the arrow declares `{1} < {0}`.",
            name(cycle[0]),
            name(cycle[cycle.len() - 1])
        ),
        Flaw::Bounds { pair, way, nearest } => {
            let [a, b] = pair.map(name);
            let (bound, side, nearest_kind, best) = match way {
                Way::Up => ("join", "above", "minimal upper", "least"),
                Way::Down => ("meet", "below", "maximal lower", "greatest"),
            };
            let reason = match nearest.len() {
                0 => format!("nothing is {side} both"),
                count => format!("they have {count} {nearest_kind} bounds, so none is the {best}"),
            };
            format!("`{a}` and `{b}` have no {bound}: {reason}.")
        }
    }
}

/// Draws `shown`, a sorted list of elements that has both ends of a cycle.
fn panel(name: &str, poset: &Poset, flaw: &Flaw, order: &Acyclic, shown: &[usize]) -> Panel {
    let names: Vec<String> = shown.iter().map(|&element| poset.names[element].clone()).collect();
    let element = |((label, value), &element)| Element { label, value, mark: mark(flaw, element) };
    let mut relations = Vec::new();
    if let Flaw::Cycle(cycle) = flaw {
        let [from, to] = [cycle[cycle.len() - 1], cycle[0]].map(|end| shown.partition_point(|&other| other < end));
        relations.push(Relation { kind: ArrowKind::Fails, from, to, label: "<" });
    }
    layout::panel(&Sketch {
        title: name.to_owned(),
        is_whole: shown.len() == poset.names.len() && relations.is_empty(),
        elements: label::fitted(&names).into_iter().zip(names).zip(shown).map(element).collect(),
        links: Link::among(shown, |&a, &b| order.above[a][b], |&a, b| order.covers[a].contains(b)),
        relations,
        projection: None,
    })
}

fn mark(flaw: &Flaw, element: usize) -> Option<Mark> {
    let (role, text) = match flaw {
        Flaw::Cycle(cycle) if cycle.contains(&element) => (Role::Offender, "cycle"),
        Flaw::Bounds { pair, way, .. } if pair.contains(&element) => {
            (Role::Offender, if *way == Way::Up { "no ⊔" } else { "no ⊓" })
        }
        Flaw::Bounds { nearest, way, .. } if nearest.contains(&element) => {
            (Role::Bound, if *way == Way::Up { "⊔?" } else { "⊓?" })
        }
        _ => return None,
    };
    Some(Mark { role, text: text.to_owned() })
}

fn around_offenders(flaw: &Flaw, order: &Acyclic) -> Vec<usize> {
    let (mut shown, centres): (OrderedSet<usize>, _) = match flaw {
        Flaw::Cycle(cycle) => {
            let ends = cycle.iter().take(MAX_LISTED / 2).chain(cycle.iter().rev().take(MAX_LISTED / 2));
            (ends.copied().collect(), [cycle[0], cycle[cycle.len() - 1]])
        }
        Flaw::Bounds { pair, nearest, .. } => {
            (pair.iter().chain(nearest.iter().take(MAX_LISTED)).copied().collect(), *pair)
        }
    };
    for centre in centres {
        let lower_covers = (0..order.covers.len()).filter(|&lower| order.covers[lower].contains(&centre));
        shown.extend(lower_covers.take(NEIGHBOURS_EACH_WAY));
        shown.extend(order.covers[centre].iter().take(NEIGHBOURS_EACH_WAY));
    }
    let mut shown = Vec::from_iter(shown);
    shown.arrange();
    shown
}

/// The declared order without the pairs that close cycles.
struct Acyclic {
    /// For each element, those at or above it.
    above: Vec<FixedBitSet>,
    /// For each element, those just above it.
    covers: Vec<Vec<usize>>,
    closing_pairs: usize,
}

impl Acyclic {
    /// Opens `cycle` between its last element and its first.
    fn new(poset: &Poset, cycle: &[usize]) -> Acyclic {
        let count = poset.names.len();
        let mut declared = vec![Vec::new(); count];
        // The search follows the cycle before any other pair.
        for (lower, upper) in cycle.windows(2).map(|step| (step[0], step[1])).chain(poset.pairs.iter().copied()) {
            declared[lower].push(upper);
        }
        let finished = postorder(&declared, cycle.first().copied().into_iter().chain(0..count));
        let mut depth = vec![0; count];
        finished.iter().enumerate().for_each(|(at, &element)| depth[element] = at);

        let mut above = vec![FixedBitSet::new(); count];
        let mut covers = vec![Vec::new(); count];
        let mut closing_pairs = 0;
        for lower in finished {
            let mut reached = FixedBitSet::with_capacity(count);
            declared[lower].arrange_by_key(|&upper| std::cmp::Reverse(depth[upper]));
            declared[lower].dedup();
            for &upper in &declared[lower] {
                if depth[upper] >= depth[lower] {
                    closing_pairs += 1;
                } else if !reached[upper] {
                    reached.union_with(&above[upper]);
                    covers[lower].push(upper);
                }
            }
            covers[lower].arrange();
            reached.insert(lower);
            above[lower] = reached;
        }
        Acyclic { above, covers, closing_pairs }
    }
}

/// The elements as a depth-first search finishes them: each after its successors, but for those on a cycle.
fn postorder(successors: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = FixedBitSet::with_capacity(successors.len());
    let mut finished = Vec::new();
    for root in roots {
        let mut path = if seen.put(root) { Vec::new() } else { vec![(root, successors[root].iter())] };
        while let Some((element, untried)) = path.last_mut() {
            if let Some(&next) = untried.find(|&&next| !seen.put(next)) {
                path.push((next, successors[next].iter()));
            } else {
                finished.push(*element);
                path.pop();
            }
        }
    }
    finished
}
