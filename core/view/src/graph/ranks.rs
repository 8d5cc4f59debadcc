//! Rows for the nodes, so that every edge leads down.
//!
//! A back edge leads down too, to a *turn*: one for each head of a cycle, below everything that returns to that head.
//! From there a single *lane* runs up to the head. Nodes have even rows, which leaves the odd ones for labels.

use warren_text::arrange::Arrange;

pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    /// 0 if it has no label.
    pub label_width: i32,
}

/// Vertices are the nodes, and after them the turns.
pub(super) struct Ranks {
    pub rows: Vec<usize>,
    /// The vertices, in topological order.
    pub order: Vec<usize>,
    /// For each turn, its head.
    pub heads: Vec<usize>,
    /// For each link, the vertex that it leads down to.
    pub targets: Vec<usize>,
    /// For each link, whether it leaves a loop, and so has to pass that loop's turn.
    pub is_exit: Vec<bool>,
}

impl Ranks {
    pub fn new(count: usize, links: &[Link]) -> Ranks {
        let by_place = reverse_postorder(count, links);
        let place = inverse(&by_place);
        let is_back = |link: &Link| place[link.to] <= place[link.from];
        let last = last_of_loops(&by_place, &place, links);
        let heads = Vec::from_iter((0..count).filter(|&it| last[it].is_some()));
        let turn = |head| heads.binary_search(&head).ok().map(|at| count + at);
        // A turn follows the last node of its loop, and the turns of inner loops.
        let mut order = Vec::from_iter(0..count + heads.len());
        order.arrange_by_key(|&vertex| match vertex.checked_sub(count) {
            None => (Some(place[vertex]), 0),
            Some(at) => (last[heads[at]], count - place[heads[at]]),
        });
        let position = inverse(&order);
        let targets = Vec::from_iter(links.iter().map(|it| turn(it.to).filter(|_| is_back(it)).unwrap_or(it.to)));
        // For each vertex, those that must be lower, each with the least number of rows.
        let (mut lower, mut is_exit) = (vec![Vec::new(); order.len()], Vec::new());
        for (link, &target) in links.iter().zip(&targets) {
            lower[link.from].push((target, 1 + usize::from(link.label_width > 0)));
            let returns = links.iter().filter(|it| it.from == link.from && is_back(it)).map(|it| it.to);
            let left_behind = returns.chain([link.from]).filter_map(turn).filter(|&it| position[it] < position[target]);
            is_exit.push(left_behind.clone().next().is_some());
            left_behind.for_each(|it| lower[it].push((target, 1)));
        }
        for (inner, outer) in (count..order.len()).flat_map(|inner| (count..order.len()).map(move |it| (inner, it))) {
            if place[heads[outer - count]] < place[heads[inner - count]] && position[inner] < position[outer] {
                lower[inner].push((outer, 1));
            }
        }
        Ranks { rows: longest_paths(count, &order, &lower), order, heads, targets, is_exit }
    }
}

/// For each head of a cycle, the place of the last node that returns to it or to the head of a loop within it.
fn last_of_loops(by_place: &[usize], place: &[usize], links: &[Link]) -> Vec<Option<usize>> {
    let mut last = vec![None; place.len()];
    for &head in by_place.iter().rev() {
        let own =
            links.iter().filter(|it| it.to == head).map(|it| place[it.from]).filter(|&it| it >= place[head]).max();
        let of_inner = own.and_then(|own| by_place[place[head]..=own].iter().filter_map(|&it| last[it]).max());
        last[head] = own.max(of_inner);
    }
    last
}

/// Each vertex as high as it can be, except that a source stays just above its successors.
fn longest_paths(nodes: usize, order: &[usize], lower: &[Vec<(usize, usize)>]) -> Vec<usize> {
    let mut rows = vec![0usize; order.len()];
    for &vertex in order {
        if vertex < nodes {
            rows[vertex] = rows[vertex].next_multiple_of(2);
        }
        lower[vertex].iter().for_each(|&(other, gap)| rows[other] = rows[other].max(rows[vertex] + gap));
    }
    for (node, lower) in lower[..nodes].iter().enumerate() {
        if rows[node] == 0 {
            rows[node] = lower.iter().map(|&(other, gap)| (rows[other] - gap) / 2 * 2).min().unwrap_or(0);
        }
    }
    rows
}

/// The search takes a node's last edge first, so that what its first edge leads to comes earlier.
fn reverse_postorder(count: usize, links: &[Link]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    links.iter().for_each(|it| successors[it.from].push(it.to));
    warren_solver::reverse_postorder(&successors)
}

pub(super) fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(at, &item)| inverse[item] = at);
    inverse
}
