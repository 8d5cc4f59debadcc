//! A relational domain that is no spec's lattice, run on programs: upper bounds on the differences of variables.

use num_bigint::BigInt;
use warren_fixpoint::Lattice;
use warren_text::fuel::{Fuel, Stop};
use warren_view::run::{Ending, Exhibit, Kind, Request};
use warren_while::{Action, Arithmetic, Condition, ExpressionId, Operator, While};

use crate::{Analyser, Domain, Solution};

const NO_BOUND: i64 = i64::MAX;

/// `matrix[i][j]` bounds `vᵢ - vⱼ` from above. The last `v` is the number 0. `None` is ⊥.
type Zone = Option<Vec<Vec<i64>>>;

struct Zones<'a>(&'a While);

fn add(a: i64, b: i64) -> i64 {
    if a == NO_BOUND || b == NO_BOUND { NO_BOUND } else { a + b }
}

fn pointwise(a: &Zone, b: &Zone, combine: impl Fn(i64, i64) -> i64) -> Zone {
    let (Some(a), Some(b)) = (a, b) else { return a.clone().or(b.clone()) };
    Some(a.iter().zip(b).map(|(a, b)| a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()).collect())
}

impl Zones<'_> {
    fn zero(&self) -> usize {
        self.0.variables.len()
    }

    /// An expression as `vᵢ + c`, if it has that form.
    fn linear(&self, expression: ExpressionId) -> Option<(usize, i64)> {
        match self.0.expressions[expression] {
            Arithmetic::Number(ref number) => Some((self.zero(), number.try_into().ok()?)),
            Arithmetic::Variable(variable) => Some((variable, 0)),
            Arithmetic::Binary(Operator::Add, left, right) => {
                let ((variable, a), b) = (self.linear(left)?, i64::try_from(self.0.constant(right)?).ok()?);
                Some((variable, a + b))
            }
            _ => None,
        }
    }

    /// Adds `vᵢ - vⱼ ≤ bound`, and all that follows from it.
    fn constrain(&self, zone: Zone, i: usize, j: usize, bound: i64) -> Zone {
        let (mut matrix, all) = (zone?, || 0..=self.zero());
        matrix[i][j] = matrix[i][j].min(bound);
        for (k, i, j) in all().flat_map(|k| all().flat_map(move |i| all().map(move |j| (k, i, j)))) {
            matrix[i][j] = matrix[i][j].min(add(matrix[i][k], matrix[k][j]));
        }
        all().all(|i| matrix[i][i] >= 0).then_some(matrix)
    }
}

impl Lattice for Zones<'_> {
    type Value = Zone;
    type Budget = Fuel;

    fn budget(&self, steps: u64) -> Fuel {
        Fuel(steps)
    }

    fn bottom(&self) -> Zone {
        None
    }

    fn leq(&self, a: &Zone, b: &Zone) -> bool {
        self.join(a, b) == *b
    }

    fn join(&self, a: &Zone, b: &Zone) -> Zone {
        pointwise(a, b, i64::max)
    }

    fn has_finite_height(&self) -> bool {
        false
    }

    fn widen(&self, _: &mut Fuel, old: &Zone, new: &Zone, thresholds: &[BigInt]) -> Result<Zone, Stop> {
        let above = |new| thresholds.iter().filter_map(|it| it.try_into().ok()).find(|&it| it >= new);
        Ok(pointwise(old, new, |old, new| if new <= old { old } else { above(new).unwrap_or(NO_BOUND) }))
    }

    fn show(&self, zone: &Zone) -> String {
        let Some(matrix) = zone else { return "bot".to_owned() };
        let name = |i: usize| if i == self.zero() { "0" } else { self.0.variables[i].as_str() };
        let pairs = (0..self.zero()).flat_map(|i| (0..=self.zero()).map(move |j| (i, j)));
        let bounded = pairs.filter(|&(i, j)| i != j && matrix[i][j] != NO_BOUND);
        Vec::from_iter(bounded.map(|(i, j)| format!("{} - {} ≤ {}", name(i), name(j), matrix[i][j]))).join(", ")
    }
}

impl Domain for Zones<'_> {
    type Lattice = Self;

    fn lattice(&self) -> &Self {
        self
    }

    fn extremal(&self, _: &mut Fuel) -> Result<Zone, Stop> {
        let all = || 0..=self.zero();
        Ok(Some(all().map(|i| all().map(|j| if i == j { 0 } else { NO_BOUND }).collect()).collect()))
    }

    fn transfer(&self, _: &mut Fuel, block: usize, zone: &Zone) -> Result<Zone, Stop> {
        let (Some(old), &Action::Assign(x, value)) = (zone, &self.0.blocks[block].action) else {
            return Ok(zone.clone());
        };
        let mut new = old.clone();
        for other in (0..=self.zero()).filter(|&it| it != x) {
            let bounds = self.linear(value).map(|(y, c)| (add(old[y][other], c), add(old[other][y], -c)));
            (new[x][other], new[other][x]) = bounds.unwrap_or((NO_BOUND, NO_BOUND));
        }
        Ok(Some(new))
    }

    fn assume(&self, _: &mut Fuel, zone: &Zone, condition: &Condition, outcome: bool) -> Result<Zone, Stop> {
        let &Condition::Compare(comparison, left, right) = condition else { return Ok(zone.clone()) };
        let Some(((x, a), (y, b))) = self.linear(left).zip(self.linear(right)) else { return Ok(zone.clone()) };
        let allowed = if outcome { comparison } else { comparison.negated() };
        let cases = [
            (allowed.less, self.constrain(zone.clone(), x, y, b - a - 1)),
            (allowed.equal, self.constrain(self.constrain(zone.clone(), x, y, b - a), y, x, a - b)),
            (allowed.greater, self.constrain(zone.clone(), y, x, a - b - 1)),
        ];
        Ok(cases.iter().filter(|it| it.0).fold(None, |all, it| self.join(&all, &it.1)))
    }
}

const COUNTERS: &str = "x := 0; y := 0;
    while x < 100 do (x := x + 1; y := y + 1);
    assert x = y; assert y = 100; assert z > 0; assert x < y; assert z < 0";

fn request() -> Request {
    Request::new(Kind::Analyse, "zones")
}

fn solution(text: &str, request: &Request) -> Solution {
    let program = While::read(text).program.unwrap();
    Analyser::new(&Zones(&program), &program, request).unwrap().solution()
}

#[test]
fn a_built_in_domain_judges_assertions() {
    let solution = solution(COUNTERS, &request());
    assert!(solution.certified && solution.ending == Ending::Done);
    let verdicts = Vec::from_iter(solution.assertions.iter().map(|it| (it.holds, it.unreachable)));
    assert_eq!(
        verdicts,
        [(Some(true), false), (Some(true), false), (None, false), (Some(false), false), (Some(true), true)]
    );
    assert_eq!(solution.labels[2].entry, "x - y ≤ 0, x - 0 ≤ 100, y - x ≤ 0, y - 0 ≤ 100");
    assert_eq!(solution.labels[2].outcomes.as_ref().unwrap().if_true, "x - y ≤ 0, x - 0 ≤ 99, y - x ≤ 0, y - 0 ≤ 99");
}

#[test]
fn a_built_in_domain_obeys_the_settings() {
    let bounds_the_counter = |request: Request| solution(COUNTERS, &request).assertions[1].holds == Some(true);
    let widened_only = || request().with("narrow", "none");
    assert!(!bounds_the_counter(widened_only()));
    assert!(bounds_the_counter(widened_only().with("widen", "thresholds")));
    assert!(bounds_the_counter(widened_only().with("delay", "100")));
    assert_eq!(solution(COUNTERS, &request().with("widen", "none")).ending, Ending::Refused);
    assert!(bounds_the_counter(request().with("widen", "none").with("force", "yes")));
    let branching = solution("if c > 0 then x := 1 else x := 3; assume x = 2", &request().with("mop", "yes"));
    let last = &branching.labels[3];
    assert_eq!((&*last.exit, &*last.mop.as_ref().unwrap().exit), ("x - 0 ≤ 2", "bot"));
}

#[test]
fn a_built_in_domain_gets_steps_tables_and_a_flow_graph() {
    let program = While::read(COUNTERS).program.unwrap();
    let run = Analyser::new(&Zones(&program), &program, &request()).unwrap().run("zones").unwrap();
    let title = |it: &Exhibit| match it {
        Exhibit::Table(table) => table.title.clone(),
        Exhibit::Drawing(drawing) => drawing.diagram.panels[0].title.clone(),
        _ => panic!("{it:?}"),
    };
    assert_eq!(Vec::from_iter(run.exhibits.iter().map(title)), ["Assertions", "Values", "Flow graph", "Strategies"]);
    assert_eq!(Vec::from_iter(run.controls.iter().map(|it| &it.key)), ["strategy", "widen", "delay", "narrow", "show"]);
    let has_step = |words| run.steps.iter().any(|it| it.sentence.contains(words) && it.in_program.is_some());
    assert!(has_step("and is widened to `x - y ≤ 0, y - x ≤ 0`"));
    assert!(has_step("Narrowing: the entry of 3 comes down to `x - y ≤ 0, x - 0 ≤ 100, y - x ≤ 0, y - 0 ≤ 100`"));
}
