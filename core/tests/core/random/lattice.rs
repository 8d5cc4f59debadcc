//! Lattices as bare order tables. An element is an index.

use fastrand::Rng;

#[derive(Clone)]
pub struct Lattice {
    pub declaration: String,
    /// Each element as a literal, but for `bot` and `top` where they have no other.
    literals: Vec<Option<String>>,
    leq: Vec<Vec<bool>>,
    pub form: Form,
}

#[derive(Clone)]
pub enum Form {
    Points,
    /// An element's index is its bit mask.
    Sets,
    /// Of two factors; the first runs fastest.
    Pair {
        factors: [usize; 2],
        is_map: bool,
    },
    /// The new element comes last.
    Lift(usize),
    /// Each element has a table, with a result for each element of `from`.
    Functions {
        from: usize,
        to: usize,
        tables: Vec<Vec<usize>>,
    },
}

pub const KEYS: [&str; 2] = ["i", "j"];

impl Lattice {
    fn new(
        declaration: String,
        literals: Vec<Option<String>>,
        form: Form,
        leq: impl Fn(usize, usize) -> bool,
    ) -> Lattice {
        let all = || 0..literals.len();
        Lattice { declaration, leq: all().map(|a| all().map(|b| leq(a, b)).collect()).collect(), literals, form }
    }

    pub fn size(&self) -> usize {
        self.literals.len()
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.leq[a][b]
    }

    fn least(&self, among: impl Fn(usize) -> bool, leq: impl Fn(usize, usize) -> bool) -> usize {
        (0..self.size()).filter(|&it| among(it)).reduce(|best, it| if leq(it, best) { it } else { best }).unwrap()
    }

    pub fn join(&self, a: usize, b: usize) -> usize {
        self.least(|it| self.leq(a, it) && self.leq(b, it), |x, y| self.leq(x, y))
    }

    pub fn meet(&self, a: usize, b: usize) -> usize {
        self.least(|it| self.leq(it, a) && self.leq(it, b), |x, y| self.leq(y, x))
    }

    pub fn bottom(&self) -> usize {
        self.least(|_| true, |x, y| self.leq(x, y))
    }

    pub fn top(&self) -> usize {
        self.least(|_| true, |x, y| self.leq(y, x))
    }

    pub fn literal(&self, element: usize) -> String {
        self.literals[element]
            .clone()
            .unwrap_or_else(|| if element == self.bottom() { "bot" } else { "top" }.to_owned())
    }

    /// Whether these results in `to`, for this lattice's first elements, are monotone.
    pub fn keeps_order(&self, to: &Lattice, results: &[usize]) -> bool {
        let all = || 0..results.len();
        all().all(|x| all().all(|y| !self.leq(x, y) || to.leq(results[x], results[y])))
    }

    pub fn height(&self) -> u64 {
        let mut by_depth: Vec<usize> = (0..self.size()).collect();
        by_depth.sort_by_key(|&b| (0..self.size()).filter(|&a| self.leq(a, b)).count());
        let mut ranks = vec![0; self.size()];
        for b in by_depth {
            ranks[b] = (0..self.size()).filter(|&a| a != b && self.leq(a, b)).map(|a| ranks[a] + 1).max().unwrap_or(0);
        }
        ranks[self.top()]
    }

    /// Whether `a ⊔ (b ⊓ c) = (a ⊔ b) ⊓ (a ⊔ c)` wherever `applies(a, c)`.
    pub fn distributes(&self, applies: impl Fn(usize, usize) -> bool) -> bool {
        let all = || 0..self.size();
        let law = |a, b, c| self.join(a, self.meet(b, c)) == self.meet(self.join(a, b), self.join(a, c));
        all().all(|a| all().all(|b| all().all(|c| !applies(a, c) || law(a, b, c))))
    }
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|it| format!("e{it}")).collect()
}

pub fn base(rng: &mut Rng) -> Lattice {
    let named = |count| names(count).into_iter().map(Some).collect::<Vec<_>>();
    match rng.u8(..8) {
        0 | 1 => {
            let count = rng.usize(2..=4);
            Lattice::new(format!("chain {{ {} }}", names(count).join(", ")), named(count), Form::Points, |a, b| a <= b)
        }
        2 | 3 => {
            let count = rng.usize(2..=3);
            let leq = |a, b| a == b || a == count || b == count + 1;
            Lattice::new(
                format!("flat {{ {} }}", names(count).join(", ")),
                [named(count), vec![None, None]].concat(),
                Form::Points,
                leq,
            )
        }
        4 => {
            let leq = |a, b| a == b || a == 0 || b == 4 || (a, b) == (1, 2);
            Lattice::new("order { e0 < e1 < e2 < e4; e0 < e3 < e4 }".to_owned(), named(5), Form::Points, leq)
        }
        5 => closure_system(rng),
        _ => {
            let atoms = &["u", "v", "w"][..rng.usize(2..=3)];
            let members = |mask: usize| {
                atoms.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, &it)| it).collect::<Vec<_>>()
            };
            let literals =
                (0..1 << atoms.len()).map(|mask| Some(format!("{{{}}}", members(mask).join(", ")))).collect();
            Lattice::new(format!("powerset {{ {} }}", atoms.join(", ")), literals, Form::Sets, |a, b| a & b == a)
        }
    }
}

/// Random sets closed under intersection: every finite lattice is one of these.
fn closure_system(rng: &mut Rng) -> Lattice {
    let mut sets = vec![31u8];
    while sets.len() < 5 {
        let new = rng.u8(..31);
        sets.extend(sets.clone().into_iter().map(|old| old & new));
        sets.sort_unstable();
        sets.dedup();
    }
    rng.shuffle(&mut sets);
    let leq = |a: usize, b: usize| sets[a] & sets[b] == sets[a];
    let pairs =
        (0..sets.len()).flat_map(|a| (0..sets.len()).map(move |b| (a, b))).filter(|&(a, b)| a != b && leq(a, b));
    let rows: Vec<String> = pairs.map(|(a, b)| format!("e{a} < e{b}")).collect();
    Lattice::new(
        format!("order {{ {} }}", rows.join("\n  ")),
        names(sets.len()).into_iter().map(Some).collect(),
        Form::Points,
        leq,
    )
}

/// Adds a lattice built from those in `all`, which are named `L0`, `L1`, …, unless it would be large.
pub fn add_compound(rng: &mut Rng, all: &mut Vec<Lattice>) {
    const MAX_SIZE: usize = 25;
    let (first, is_map) = (rng.usize(..all.len()), rng.bool());
    let second = if is_map { first } else { rng.usize(..all.len()) };
    let (a, b) = (&all[first], &all[second]);
    match rng.u8(..5) {
        0 => drop(add_dual(all, first)),
        1 => {
            let leq = |x, y| x == a.size() || (y < a.size() && a.leq(x, y));
            all.push(Lattice::new(
                format!("lift L{first}"),
                compound_literals(all, &Form::Lift(first)),
                Form::Lift(first),
                leq,
            ));
        }
        _ if a.size() * b.size() <= MAX_SIZE => {
            let declaration =
                if is_map { format!("map {{ i, j }} to L{first}") } else { format!("L{first} * L{second}") };
            let leq = |x, y| a.leq(x % a.size(), y % a.size()) && b.leq(x / a.size(), y / a.size());
            let form = Form::Pair { factors: [first, second], is_map };
            all.push(Lattice::new(declaration, compound_literals(all, &form), form, leq));
        }
        _ => {}
    }
}

pub fn two_points() -> Lattice {
    Lattice::new("chain { e0, e1 }".to_owned(), names(2).into_iter().map(Some).collect(), Form::Points, |a, b| a <= b)
}

/// Adds the monotone functions between two of `all`, unless they are many.
pub fn add_functions(rng: &mut Rng, all: &mut Vec<Lattice>) {
    const MAX_SIZE: usize = 25;
    let (from, to) = (rng.usize(..all.len()), rng.usize(..all.len()));
    let (a, b) = (&all[from], &all[to]);
    let mut tables = vec![Vec::new()];
    for _ in 0..a.size() {
        let longer = tables.iter().flat_map(|table| (0..b.size()).map(move |result| [&table[..], &[result]].concat()));
        tables = longer.filter(|table| a.keeps_order(b, table)).take(MAX_SIZE + 1).collect();
        if tables.len() > MAX_SIZE {
            return;
        }
    }
    let form = Form::Functions { from, to, tables: tables.clone() };
    let leq = |f: usize, g: usize| tables[f].iter().zip(&tables[g]).all(|(&x, &y)| b.leq(x, y));
    all.push(Lattice::new(format!("[L{from} -> L{to}]"), compound_literals(all, &form), form, leq));
}

/// Declares the duals of its parts too, since that is what its parts become.
pub fn add_dual(all: &mut Vec<Lattice>, of: usize) -> usize {
    let old = all[of].clone();
    let form = match old.form {
        Form::Pair { factors, is_map } => Form::Pair { factors: factors.map(|factor| add_dual(all, factor)), is_map },
        Form::Lift(inner) => Form::Lift(add_dual(all, inner)),
        Form::Functions { from, to, ref tables } => {
            Form::Functions { from: add_dual(all, from), to: add_dual(all, to), tables: tables.clone() }
        }
        ref plain => plain.clone(),
    };
    let literals =
        if matches!(form, Form::Points | Form::Sets) { old.literals.clone() } else { compound_literals(all, &form) };
    all.push(Lattice::new(format!("dual L{of}"), literals, form, |a, b| old.leq(b, a)));
    all.len() - 1
}

fn compound_literals(all: &[Lattice], form: &Form) -> Vec<Option<String>> {
    let literals = |index: usize| (0..all[index].size()).map(move |it| all[index].literal(it));
    match *form {
        Form::Pair { factors: [first, second], is_map } => {
            let pair =
                |a: &str, b: &str| Some(if is_map { format!("{{i: {a}, j: {b}}}") } else { format!("({a}, {b})") });
            literals(second).flat_map(|b| literals(first).map(move |a| pair(&a, &b))).collect()
        }
        Form::Lift(inner) => literals(inner).map(|it| Some(format!("(lift {it})"))).chain([None]).collect(),
        Form::Functions { from, to, ref tables } => {
            let row = |(argument, &result): (String, &usize)| format!("{argument} -> {}", all[to].literal(result));
            tables
                .iter()
                .map(|table| Some(format!("[{}]", literals(from).zip(table).map(row).collect::<Vec<_>>().join(", "))))
                .collect()
        }
        Form::Points | Form::Sets => unreachable!(),
    }
}
