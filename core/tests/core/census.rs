//! Lattice recognition, against the counts in the OEIS.

use std::collections::BTreeMap;

use warren_core::Spec;

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![vec![]], |shorter, next| {
        let inserted =
            |it: &Vec<usize>| (0..=next).map(|at| [&it[..at], &[next], &it[at..]].concat()).collect::<Vec<_>>();
        shorter.iter().flat_map(inserted).collect()
    })
}

/// Lattices, modular lattices and distributive lattices on `points` points, up to isomorphism.
fn census(points: usize) -> (usize, usize, usize) {
    let inner = points - 2;
    let possible: Vec<(usize, usize)> = (0..inner).flat_map(|high| (0..high).map(move |low| (low, high))).collect();
    let relabellings = permutations(inner);
    let mut found = BTreeMap::new();
    for mask in 0..1u32 << possible.len() {
        let pairs: Vec<_> =
            possible.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, &it)| it).collect();
        if !pairs.iter().all(|&(a, b)| pairs.iter().all(|&(c, d)| b != c || pairs.contains(&(a, d)))) {
            continue;
        }
        let bounds = (0..inner).map(|it| format!("bot < p{it} < top"));
        let rows: Vec<String> = pairs.iter().map(|(low, high)| format!("p{low} < p{high}")).chain(bounds).collect();
        let report = Spec::new(&format!("lattice L = order {{ {} }}", rows.join("; "))).report();
        let laws = report.lattices.first().map(|it| (it.modular, it.distributive));
        assert_eq!(laws.is_none(), report.broken_orders == ["L"]);
        let canonical = relabellings
            .iter()
            .map(|to| pairs.iter().map(|&(a, b)| 1u64 << (to[a] * inner + to[b])).sum::<u64>())
            .min();
        assert_eq!(*found.entry(canonical).or_insert(laws), laws, "isomorphic orders differ");
    }
    let lattices = || found.values().flatten();
    (lattices().count(), lattices().filter(|it| it.0).count(), lattices().filter(|it| it.1).count())
}

/// A006966, A006981 and A006982.
#[test]
fn bounded_posets_give_the_known_counts() {
    assert_eq!([4, 5, 6, 7].map(census), [(2, 2, 2), (5, 4, 3), (15, 8, 5), (53, 16, 8)]);
}
