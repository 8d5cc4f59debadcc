//! A few values of a lattice that cannot be listed, the simplest first, around the numbers that a definition mentions.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use warren_lattice::{End, Form, FunctionsForm, LatticeId, Lattices, LiftForm, NumbersForm, PartsForm, Value, Way};
use warren_text::ordered::OrderedSet;

use crate::program::{DefId, Operator, Program, TermKind};

const MAX_TERMS_READ: usize = 5000;
const MAX_NUMBERS: usize = 19;
const MAX_VALUES: usize = 250;
/// In all the values of one lattice together.
const MAX_COMPONENTS: u64 = 100_000;
/// How many parts of a tuple or map are varied one at a time.
const MAX_VARIED: usize = 4;

pub(super) struct Samples<'a> {
    lattices: &'a Lattices,
    numbers: OrderedSet<BigInt>,
    /// What the definition and its callees mention.
    constants: OrderedSet<(LatticeId, &'a Value)>,
    indices: OrderedSet<usize>,
    known: FxHashMap<LatticeId, Rc<[Value]>>,
}

impl<'a> Samples<'a> {
    pub fn new(program: &'a Program, def: DefId) -> Samples<'a> {
        let mut this = Samples {
            lattices: &program.lattices,
            numbers: [0, 1, -1, 2].into_iter().map(BigInt::from).collect(),
            constants: OrderedSet::default(),
            indices: OrderedSet::default(),
            known: FxHashMap::default(),
        };
        let (mut defs, mut read, mut room) = (OrderedSet::from_iter([def]), 0, MAX_TERMS_READ);
        while let Some(&next) = defs.get_index(read) {
            for term in program.subtree(program.def(next).root).take(room) {
                match program.kind(term) {
                    TermKind::Const(value) => this.note(program.lattice(term), value),
                    TermKind::Def(used) => defs.extend([*used]),
                    TermKind::Part(_, index) | TermKind::Update { index, .. } => this.indices.extend([*index]),
                    TermKind::Operate(Operator::Widen(thresholds), ..) => {
                        thresholds.iter().for_each(|it| this.near(it))
                    }
                    TermKind::Operate(Operator::Narrow(Some(limit)), ..) => this.near(limit),
                    TermKind::Match(table) => {
                        for (pattern, &scrutinee) in
                            table.rows.iter().flat_map(|it| it.patterns.iter().zip(&table.scrutinees))
                        {
                            pattern.iter().flatten().for_each(|value| this.note(program.lattice(scrutinee), value));
                        }
                    }
                    _ => {}
                }
                room -= 1;
            }
            read += 1;
        }
        this.near(&BigInt::from(-2));
        this
    }

    fn note(&mut self, id: LatticeId, value: &'a Value) {
        if self.constants.len() >= MAX_VALUES || !self.constants.insert((id, value)) {
            return;
        }
        match (self.lattices.form(id), value) {
            (Form::Parts(PartsForm { factors, .. }), _) => {
                factors.iter().zip(value.parts()).for_each(|(&id, it)| self.note(id, it))
            }
            (Form::Lift(LiftForm { inner, .. }), Value::Lifted(old)) => self.note(*inner, old),
            _ => value.ends().iter().flat_map(|it| [it.0, it.1]).filter_map(End::finite).for_each(|it| self.near(it)),
        }
    }

    fn near(&mut self, number: &BigInt) {
        for next in [number.clone(), number + 1, number - 1] {
            if self.numbers.len() < MAX_NUMBERS && !End::At(next.clone()).is_too_long() {
                self.numbers.insert(next);
            }
        }
    }

    /// Distinct values, with ⊥ first.
    pub fn of(&mut self, id: LatticeId) -> Rc<[Value]> {
        if let Some(known) = self.known.get(&id) {
            return known.clone();
        }
        let lattices = self.lattices;
        let room = MAX_VALUES.min((MAX_COMPONENTS / lattices.facts(id).width) as usize).max(4);
        let [bottom, top] = [Way::Down, Way::Up].map(|way| lattices.extreme(id, way));
        let mut others = match lattices.form(id) {
            Form::Numbers(NumbersForm { flat: true, .. }) => self.numbers.iter().cloned().map(Value::integer).collect(),
            Form::Numbers(NumbersForm { flat: false, .. }) => self.intervals(),
            Form::Parts(PartsForm { factors, .. }) => self.tuples(factors, room),
            Form::Lift(LiftForm { inner, .. }) => self.of(*inner).iter().cloned().map(Value::lifted).collect(),
            Form::Functions(FunctionsForm { to, rows, .. }) => {
                let results = self.of(*to);
                let starts = rows.rising[..1].iter().chain(rows.rising[1..].iter().rev().take(MAX_VARIED));
                let steps = starts.flat_map(|&row| {
                    results[1..].iter().take(MAX_NUMBERS).map(move |result| (&rows.arguments[row], result))
                });
                steps
                    .take(room)
                    .map(|(argument, result)| lattices.step_function(id, argument, result, Way::Up))
                    .collect()
            }
            _ => (0..lattices.size(id).unwrap_or(u64::MAX).min(16))
                .map(|index| lattices.nth(id, index))
                .collect::<Vec<_>>(),
        };
        let later = others.split_off(others.len().min(3));
        let mentioned = self.constants.iter().filter(|it| it.0 == id).take(MAX_NUMBERS).map(|it| it.1);
        let all: OrderedSet<&Value> =
            [bottom].into_iter().chain(&others).chain([top]).chain(mentioned).chain(&later).collect();
        self.known.entry(id).or_insert(all.into_iter().take(room).cloned().collect()).clone()
    }

    fn intervals(&self) -> Vec<Value> {
        let mut all = Vec::new();
        for (count, number) in self.numbers.iter().enumerate() {
            let between =
                |other: &BigInt| Value::range(End::At(number.min(other).clone()), End::At(number.max(other).clone()));
            all.extend(self.numbers.iter().take(count + 1).map(between));
            all.push(Value::range(End::At(number.clone()), End::Infinity));
            all.push(Value::range(End::MinusInfinity, End::At(number.clone())));
        }
        // The first interval with two numbers reads better than a half-line.
        all[1..4].rotate_right(1);
        all
    }

    /// All parts alike, and then each of a few parts against a background of the simplest values.
    fn tuples(&mut self, factors: &[LatticeId], room: usize) -> Vec<Value> {
        let samples: Vec<Rc<[Value]>> = factors.iter().map(|&factor| self.of(factor)).collect();
        let alike = |rank: usize| Value::Parts(samples.iter().map(|it| it[rank % it.len()].clone()).collect());
        let mentioned = self.indices.iter().copied().filter(|&index| index < factors.len());
        let varied: OrderedSet<usize> = mentioned.chain(0..factors.len().min(MAX_VARIED)).collect();
        let mut all = OrderedSet::default();
        for rank in 1..MAX_VALUES {
            if all.len() >= room {
                break;
            }
            for &index in varied.iter().take(MAX_VARIED).filter(|&&index| rank < samples[index].len()) {
                all.extend([0, 1].map(|background| alike(background).with_part(index, samples[index][rank].clone())));
            }
            all.insert(alike(rank));
        }
        all.into_iter().collect()
    }
}
