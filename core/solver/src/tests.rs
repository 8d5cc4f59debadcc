//! Random systems with discovered keys and contributions, against plain iteration over every key.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;

use fastrand::Rng;

use crate::{Equations, Graph, Iteration, Order, Policy, Unknowns};

/// Values are the chain 0 ⊏ 1 ⊏ … ⊏ `TOP`, which is too tall to climb without widening.
const TOP: u64 = u64::MAX;
const MAX_EVALUATIONS: usize = 50_000;
const PLAIN: Policy = Policy { joins: true, widens_after: None, max_narrowings: None, may_rise_again: false };
const WIDENED: Policy = Policy { widens_after: Some(1), ..PLAIN };
const NARROWED: Policy = Policy { max_narrowings: Some(5), ..WIDENED };

/// If the value of `read` is at least `guard`, then `min(value + add, cap)` is a lower bound: on `target` if there is
/// one, and else on the rule's owner.
#[derive(Clone, Copy, Debug)]
struct Rule {
    read: u64,
    guard: u64,
    add: u64,
    cap: u64,
    target: Option<u64>,
}

#[derive(Debug, Default)]
struct System {
    rules: BTreeMap<u64, Vec<Rule>>,
    thresholds: Vec<u64>,
    declared_points: Vec<u64>,
    /// Whether a contribution goes to a key that depends on its value, as with contexts. That is not monotone.
    has_contexts: bool,
}

type Solution = BTreeMap<u64, u64>;

impl System {
    fn random(rng: &mut Rng, is_finite: bool, has_contributions: bool) -> System {
        let count = rng.u64(1..12);
        let rule = |rng: &mut Rng| Rule {
            read: rng.u64(..count),
            guard: if rng.bool() { 0 } else { rng.u64(..8) },
            add: rng.u64(..3),
            cap: if is_finite || rng.bool() { rng.u64(..30) } else { TOP },
            target: (has_contributions && rng.bool()).then(|| rng.u64(..count)),
        };
        let rules = (0..count).map(|key| (key, (0..rng.usize(..4)).map(|_| rule(rng)).collect())).collect();
        System { rules, thresholds: Vec::from_iter((0..30).filter(|_| rng.u8(..10) == 0)), ..System::default() }
    }

    fn of(rules: impl IntoIterator<Item = (u64, Rule)>) -> System {
        let mut system = System::default();
        rules.into_iter().for_each(|(key, rule)| system.rules.entry(key).or_default().push(rule));
        system
    }

    /// The lower bounds that a key's rules give, each with its target.
    fn bounds(&self, key: u64, mut get: impl FnMut(u64) -> u64) -> Vec<(Option<u64>, u64)> {
        let bound = |rule: &Rule| {
            let value = Some(get(rule.read)).filter(|&it| it >= rule.guard)?.saturating_add(rule.add).min(rule.cap);
            Some((rule.target.map(|it| if self.has_contexts { it + value % 3 } else { it }), value))
        };
        self.rules.get(&key).into_iter().flatten().filter_map(bound).collect()
    }

    /// What every key of `values` requires, of itself and of the keys that it mentions.
    fn apply(&self, values: &Solution) -> Solution {
        let mut next: Solution = values.keys().map(|&key| (key, 0)).collect();
        for &key in values.keys() {
            let get = |read| {
                next.entry(read).or_default();
                values.get(&read).copied().unwrap_or(0)
            };
            for (target, bound) in self.bounds(key, get) {
                let value = next.entry(target.unwrap_or(key)).or_default();
                *value = bound.max(*value);
            }
        }
        next
    }

    fn least_solution(&self, roots: impl Iterator<Item = u64>) -> Solution {
        let mut values: Solution = roots.map(|key| (key, 0)).collect();
        loop {
            let next = self.apply(&values);
            if std::mem::replace(&mut values, next) == values {
                return values;
            }
        }
    }

    fn is_solved_by(&self, values: &Solution) -> bool {
        self.apply(values).iter().all(|(key, needed)| values.get(key).is_some_and(|it| it >= needed))
    }

    /// The solution, the widening points, and the number of evaluations.
    fn solve(&mut self, policy: Policy) -> (Solution, Vec<u64>, usize) {
        let mut iteration = Iteration::from_roots(self, [0], policy);
        let mut evaluations = 0;
        while iteration.step(self).unwrap().is_some() {
            evaluations += 1;
            assert!(evaluations < MAX_EVALUATIONS, "it does not end: {self:?}");
        }
        let keys = || iteration.keys().iter().copied();
        let points = keys().enumerate().filter(|&(at, _)| iteration.is_widening_point(at)).map(|it| it.1).collect();
        (keys().zip(iteration.values().iter().map(|it| it[0])).collect(), points, evaluations)
    }

    /// Whether the value of a key can influence itself, if all that a right-hand side does depends on all that it reads.
    fn is_on_cycle(&self, key: u64) -> bool {
        let mut reached = BTreeSet::new();
        for (&owner, rules) in (0..self.rules.len()).flat_map(|_| &self.rules) {
            if rules.iter().any(|it| it.read == key || reached.contains(&it.read)) {
                reached.extend(rules.iter().filter_map(|it| it.target).chain([owner]));
            }
        }
        reached.contains(&key)
    }
}

impl Equations for System {
    type Key = u64;
    type Value = u64;
    type Error = Infallible;

    fn bottom(&self) -> u64 {
        0
    }

    fn leq(&self, a: &u64, b: &u64) -> bool {
        a <= b
    }

    fn join(&self, a: &u64, b: &u64) -> u64 {
        *a.max(b)
    }

    fn widen(&mut self, _: &u64, old: &u64, new: &u64) -> Result<u64, Infallible> {
        assert!(new > old);
        Ok(self.thresholds.iter().copied().find(|it| it >= new).unwrap_or(TOP))
    }

    fn narrow(&mut self, _: &u64, _: &u64, new: &u64) -> Result<u64, Infallible> {
        Ok(*new)
    }

    fn right_side(&mut self, &key: &u64, unknowns: &mut Unknowns<'_, u64, u64>) -> Result<u64, Infallible> {
        let mut own = 0;
        for (target, bound) in self.bounds(key, |read| *unknowns.get(read)) {
            match target {
                Some(target) => unknowns.contribute(target, bound),
                None => own = bound.max(own),
            }
        }
        Ok(own)
    }

    fn is_widening_point(&self, key: &u64) -> bool {
        self.declared_points.contains(key)
    }
}

#[test]
fn without_widening_it_finds_the_least_solution_and_only_the_keys_that_are_reached() {
    let mut with_unreached_keys = 0;
    for seed in 0..3000 {
        let mut system = System::random(&mut Rng::with_seed(seed), true, true);
        let least = system.least_solution([0].into_iter());
        assert_eq!(system.solve(PLAIN).0, least, "{system:?}");
        assert_eq!(system.solve(Policy { joins: false, ..PLAIN }).0, least, "{system:?}");
        assert_eq!(system.solve(Policy { widens_after: Some(30), ..NARROWED }).0, least, "{system:?}");
        with_unreached_keys += usize::from(least.len() < system.rules.len());
    }
    assert!((500..2900).contains(&with_unreached_keys), "{with_unreached_keys}");
}

#[test]
fn widening_ends_in_a_solution_and_narrowing_lowers_it() {
    let (mut unbounded, mut lowered) = (0, 0);
    for seed in 0..5000 {
        let is_finite = seed % 2 == 0;
        let mut system = System::random(&mut Rng::with_seed(seed), is_finite, true);
        let widens_after = Some(seed as u32 % 3);
        let (widened, points, _) = system.solve(Policy { widens_after, ..WIDENED });
        let narrowed = system.solve(Policy { widens_after, ..NARROWED }).0;
        assert!(system.is_solved_by(&widened) && system.is_solved_by(&narrowed), "{system:?}");
        assert!(narrowed.iter().all(|(key, value)| *value <= widened[key]), "{system:?}");
        assert!(points.iter().all(|&it| system.is_on_cycle(it)), "{system:?}");
        if is_finite {
            let least = system.least_solution([0].into_iter());
            assert!(least.iter().all(|(key, value)| *value <= narrowed[key]), "{system:?}");
        }
        unbounded += usize::from(narrowed.values().any(|&it| it == TOP));
        lowered += usize::from(narrowed != widened);
    }
    assert!(unbounded > 100 && lowered > 100, "{unbounded} {lowered}");
}

#[test]
fn keys_that_depend_on_values_still_end_in_a_solution() {
    let mut found_while_narrowing = 0;
    for seed in 0..5000 {
        let mut system = System { has_contexts: true, ..System::random(&mut Rng::with_seed(seed), false, true) };
        let (widened, narrowed) =
            (system.solve(WIDENED).0, system.solve(Policy { may_rise_again: true, ..NARROWED }).0);
        assert!(system.is_solved_by(&widened) && system.is_solved_by(&narrowed), "{system:?}");
        found_while_narrowing += usize::from(narrowed.len() > widened.len());
    }
    assert!(found_while_narrowing > 10, "{found_while_narrowing}");
}

#[test]
fn on_a_graph_every_strategy_gives_the_least_solution_or_with_widening_one_above_it() {
    /// The same equations, with numbers for keys.
    struct Numbered<'a>(&'a mut System);
    impl Equations for Numbered<'_> {
        type Key = usize;
        type Value = u64;
        type Error = Infallible;
        fn bottom(&self) -> u64 {
            0
        }
        fn leq(&self, a: &u64, b: &u64) -> bool {
            a <= b
        }
        fn join(&self, a: &u64, b: &u64) -> u64 {
            *a.max(b)
        }
        fn widen(&mut self, _: &usize, old: &u64, new: &u64) -> Result<u64, Infallible> {
            self.0.widen(&0, old, new)
        }
        fn narrow(&mut self, _: &usize, _: &u64, new: &u64) -> Result<u64, Infallible> {
            Ok(*new)
        }
        fn right_side(&mut self, &key: &usize, unknowns: &mut Unknowns<'_, usize, u64>) -> Result<u64, Infallible> {
            let bounds = self.0.bounds(key as u64, |read| *unknowns.get(read as usize));
            Ok(bounds.iter().map(|it| it.1).max().unwrap_or(0))
        }
    }
    for seed in 0..500 {
        let mut system = System::random(&mut Rng::with_seed(seed), true, false);
        let least = system.least_solution(system.rules.keys().copied());
        let edges =
            system.rules.iter().flat_map(|(&key, all)| all.iter().map(move |it| (it.read as usize, key as usize)));
        let graph = Graph::new(least.len(), edges);
        for (_, _, order) in Order::ALL {
            let mut solve = |is_loop_by_loop, policy| -> Solution {
                let mut iteration = Iteration::on_graph(&graph, order, is_loop_by_loop, 0, policy);
                while iteration.step(&mut Numbered(&mut system)).unwrap().is_some() {}
                (0..).zip(iteration.values().iter().map(|it| it[0])).collect()
            };
            assert_eq!(solve(false, PLAIN), least);
            for values in [solve(false, NARROWED), solve(true, NARROWED)] {
                assert!(system.is_solved_by(&values) && least.iter().all(|(key, it)| *it <= values[key]), "{system:?}");
            }
        }
    }
}

/// An edge of a flow graph, as a contribution from a block to the next.
fn flow(from: u64, to: u64, guard: u64, add: u64, cap: u64) -> (u64, Rule) {
    (from, Rule { read: from, guard, add, cap, target: Some(to) })
}

#[test]
fn a_loop_is_widened_at_its_head_and_narrowing_withdraws_a_contribution() {
    // 0: i := 1; 1: while …; 2: i := min(i + 1, 100); 3 is reached only if i ≥ 1000.
    let edges = [flow(0, 1, 0, 1, 1), flow(1, 2, 1, 0, 99), flow(2, 1, 1, 1, TOP), flow(1, 3, 1000, 0, TOP)];
    let (widened, points, _) = System::of(edges).solve(WIDENED);
    assert_eq!((Vec::from_iter(widened.into_values()), points), (vec![0, TOP, 99, TOP], vec![1]));
    assert_eq!(Vec::from_iter(System::of(edges).solve(NARROWED).0.into_values()), [0, 100, 99, 0]);
    assert_eq!(System { declared_points: vec![2], ..System::of(edges) }.solve(WIDENED).1, [2]);
    assert_eq!(System { thresholds: vec![50, 200], ..System::of(edges) }.solve(WIDENED).0[&1], 200);
}

#[test]
fn a_contribution_to_what_its_source_reads_is_widened_at_the_target() {
    let (values, points, _) =
        System::of([(0, Rule { read: 7, guard: 0, add: 1, cap: TOP, target: Some(7) })]).solve(WIDENED);
    assert_eq!((values, points), (Solution::from([(0, 0), (7, TOP)]), vec![7]));
}

#[test]
fn a_cycle_too_long_to_search_is_still_widened_once() {
    let edges = (0..3000).map(|at| flow(at, (at + 1) % 3000, 0, 1, TOP));
    let (values, points, _) = System::of(edges).solve(WIDENED);
    assert!(values.values().all(|&it| it == TOP));
    assert_eq!(points, [0]);
}

#[test]
fn loops_in_sequence_take_a_fixed_number_of_evaluations_each() {
    let evaluations = |loops: u64| {
        let one = |head: u64| {
            [flow(head, head + 1, 0, 0, 9), flow(head + 1, head, 0, 1, TOP), flow(head, head + 2, 10, 0, 1)]
        };
        let (values, points, evaluations) = System::of((0..loops).flat_map(|it| one(2 * it))).solve(NARROWED);
        assert_eq!((points.len() as u64, values[&(2 * loops - 2)]), (loops, 10));
        evaluations
    };
    assert!(evaluations(2000) <= 11 * evaluations(200));
}
