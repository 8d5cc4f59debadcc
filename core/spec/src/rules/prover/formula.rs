//! Formulas over unknown lattice values, kept in a simple normal form so that equal ones are often identical.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Form, LatticeId, LiftForm, PartsForm, Value, Way};
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedSet;

use crate::program::{DefId, Operator, Program, VarId};

/// Anything deeper becomes an unknown, so recursion over formulas is safe.
const MAX_DEPTH: u32 = 48;
/// Larger joins are nested, not merged, so a long chain is not copied at each link.
const MAX_MERGED: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Formula(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Const(Value),
    Var(VarId),
    /// The same variable in a second run, at or above its value in the first.
    Raised(VarId),
    /// A definition that is not looked into.
    Def(DefId),
    /// A value or function of which nothing is known.
    Unknown(u32),
    Apply(Formula, Formula),
    /// A monotone table at an argument.
    At(Formula, Formula),
    Bound(Way, Rc<[Formula]>),
    /// The atoms that a set lacks.
    Complement(Formula),
    Operate(Operator, Formula, Formula),
    Parts(Rc<[Formula]>),
    Part(Formula, usize),
    Update(Formula, usize, Formula),
    Lift(Formula),
    Unlift(Formula),
    Choose(Formula, Formula, Formula),
    Truth(bool),
    /// A test of which nothing is known.
    Guess(u32),
    Leq(Formula, Formula),
    Not(Formula),
    /// `or` going up, `and` going down.
    Connect(Way, Rc<[Formula]>),
}

#[derive(Clone, Copy)]
struct Info {
    depth: u32,
    /// The comparison to split cases on next: one within it that contains no conditional.
    open_test: Option<Formula>,
    /// For a part of a raised variable, the same part in the first run.
    lower_twin: Option<Formula>,
}

pub(super) struct Formulas {
    pub program: Rc<Program>,
    nodes: OrderedSet<(Option<LatticeId>, Node)>,
    info: Vec<Info>,
    upper_twins: FxHashMap<Formula, Formula>,
    /// At zero, constructors stop simplifying and every search fails.
    pub fuel: usize,
}

impl Formulas {
    pub fn new(program: Rc<Program>) -> Formulas {
        Formulas { program, nodes: OrderedSet::default(), info: Vec::new(), upper_twins: FxHashMap::default(), fuel: 0 }
    }

    /// Runs `work`, and then forgets the formulas it made.
    pub fn temporarily<T>(&mut self, work: impl FnOnce(&mut Formulas) -> T) -> T {
        let count = self.info.len();
        let result = work(self);
        self.nodes.truncate(count);
        self.info.truncate(count);
        self.upper_twins.clear();
        result
    }

    /// Spends fuel, and says whether there was any left.
    pub fn burn(&mut self, amount: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(amount);
        self.fuel > 0
    }

    pub fn node(&self, formula: Formula) -> &Node {
        &self.nodes[formula.0 as usize].1
    }

    pub fn lattice(&self, formula: Formula) -> LatticeId {
        self.nodes[formula.0 as usize].0.expect("an operand is a lattice value")
    }

    pub fn open_test(&self, formula: Formula) -> Option<Formula> {
        self.info[formula.0 as usize].open_test
    }

    /// The same part of the same variable, in the run where it is higher (up) or lower (down).
    pub fn twin(&self, formula: Formula, way: Way) -> Option<Formula> {
        if way == Way::Up { self.upper_twins.get(&formula).copied() } else { self.info[formula.0 as usize].lower_twin }
    }

    pub fn add(&mut self, lattice: Option<LatticeId>, node: Node) -> Formula {
        let operands = node.operands();
        self.burn(1 + operands.len() / 4 + lattice.map_or(0, |it| self.program.lattices.facts(it).width as usize / 32));
        let info = |it: &Formula| self.info[it.0 as usize];
        let depth = operands.iter().map(|it| info(it).depth + 1).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return if node.is_test() { self.guess() } else { self.unknown(lattice) };
        }
        let inner_test = operands.iter().find_map(|it| info(it).open_test);
        let lower_twin = match node {
            Node::Raised(var) => Some(self.add(lattice, Node::Var(var))),
            Node::Part(whole, index) => {
                self.twin(whole, Way::Down).map(|twin| self.add(lattice, Node::Part(twin, index)))
            }
            Node::Unlift(lifted) => self.twin(lifted, Way::Down).map(|twin| self.add(lattice, Node::Unlift(twin))),
            _ => None,
        };
        let is_comparison = matches!(node, Node::Leq(..) | Node::Guess(_));
        let (index, is_new) = self.nodes.insert_full((lattice, node));
        let formula = Formula(index as u32);
        if is_new {
            self.info.push(Info { depth, open_test: inner_test.or(is_comparison.then_some(formula)), lower_twin });
            self.upper_twins.extend(lower_twin.map(|lower| (lower, formula)));
        }
        formula
    }

    pub fn unknown(&mut self, lattice: Option<LatticeId>) -> Formula {
        self.add(lattice, Node::Unknown(self.info.len() as u32))
    }

    pub fn guess(&mut self) -> Formula {
        self.add(None, Node::Guess(self.info.len() as u32))
    }

    pub fn constant(&mut self, lattice: LatticeId, value: Value) -> Formula {
        self.add(Some(lattice), Node::Const(value))
    }

    pub fn truth(&mut self, truth: bool) -> Formula {
        self.add(None, Node::Truth(truth))
    }

    pub fn bound(&mut self, way: Way, operands: &[Formula]) -> Formula {
        let (program, lattice) = (self.program.clone(), self.lattice(operands[0]));
        let neutral = program.lattices.extreme(lattice, way.reversed());
        let (mut constant, mut others) = (neutral.clone(), Vec::new());
        for operand in self.merged(operands, |node| {
            if let Node::Bound(inner, all) = node
                && *inner == way
            {
                Some(all)
            } else {
                None
            }
        }) {
            match self.node(operand) {
                Node::Const(value) => constant = program.lattices.bound(lattice, &constant, value, way),
                _ => others.push(operand),
            }
        }
        if others.is_empty() || constant == *program.lattices.extreme(lattice, way) {
            return self.constant(lattice, constant);
        }
        others.extend((constant != *neutral).then(|| self.constant(lattice, constant)));
        if let [only] = others[..] { only } else { self.add(Some(lattice), Node::Bound(way, others.into())) }
    }

    pub fn connect(&mut self, way: Way, tests: &[Formula]) -> Formula {
        let deciding = way == Way::Up;
        let mut open = self.merged(tests, |node| {
            if let Node::Connect(inner, all) = node
                && *inner == way
            {
                Some(all)
            } else {
                None
            }
        });
        if open.iter().any(|&test| *self.node(test) == Node::Truth(deciding)) {
            return self.truth(deciding);
        }
        open.retain(|&test| *self.node(test) != Node::Truth(!deciding));
        match open[..] {
            [] => self.truth(!deciding),
            [only] => only,
            _ => self.add(None, Node::Connect(way, open.into())),
        }
    }

    /// The operands, with those of the same operation opened up, each once.
    fn merged(&self, operands: &[Formula], inner: impl Fn(&Node) -> Option<&Rc<[Formula]>>) -> Vec<Formula> {
        let mut all = Vec::new();
        for &operand in operands {
            all.extend_from_slice(
                inner(self.node(operand)).filter(|it| it.len() <= MAX_MERGED).map_or(&[operand][..], |it| it),
            );
        }
        all.arrange();
        all.dedup();
        all
    }

    pub fn not(&mut self, test: Formula) -> Formula {
        match self.node(test).clone() {
            Node::Truth(truth) => self.truth(!truth),
            Node::Not(inner) => inner,
            Node::Connect(way, tests) if self.fuel > 0 => {
                let negated: Vec<Formula> = tests.iter().map(|&it| self.not(it)).collect();
                self.connect(way.reversed(), &negated)
            }
            _ => self.add(None, Node::Not(test)),
        }
    }

    pub fn choose(&mut self, test: Formula, then: Formula, otherwise: Formula) -> Formula {
        match *self.node(test) {
            Node::Truth(false) => otherwise,
            Node::Truth(true) => then,
            _ if then == otherwise => then,
            _ => self.add(Some(self.lattice(then)), Node::Choose(test, then, otherwise)),
        }
    }

    pub fn complement(&mut self, set: Formula) -> Formula {
        let lattice = self.lattice(set);
        match self.node(set) {
            Node::Const(value) => self.constant(lattice, value.complement()),
            &Node::Complement(inner) => inner,
            _ => self.add(Some(lattice), Node::Complement(set)),
        }
    }

    pub fn operate(&mut self, operator: &Operator, a: Formula, b: Formula) -> Formula {
        let lattice = self.lattice(a);
        match (self.node(a), self.node(b)) {
            (Node::Const(a), Node::Const(b)) if *operator != Operator::WidenToConstants => {
                self.constant(lattice, self.program.operate(lattice, operator, a, b).0)
            }
            _ => self.add(Some(lattice), Node::Operate(operator.clone(), a, b)),
        }
    }

    pub fn at(&mut self, lattice: LatticeId, table: Formula, argument: Formula) -> Formula {
        match (self.node(table), self.node(argument)) {
            (Node::Const(function), Node::Const(value)) => {
                self.constant(lattice, self.program.lattices.apply(self.lattice(table), function, value))
            }
            _ => self.add(Some(lattice), Node::At(table, argument)),
        }
    }

    pub fn lift(&mut self, lattice: LatticeId, inner: Formula) -> Formula {
        match self.node(inner) {
            Node::Const(value) => self.constant(lattice, value.clone().lifted()),
            _ => self.add(Some(lattice), Node::Lift(inner)),
        }
    }

    pub fn unlift(&mut self, lifted: Formula) -> Formula {
        let lattice = self.lattice(lifted);
        let Form::Lift(LiftForm { inner, .. }) = *self.program.lattices.form(lattice) else {
            unreachable!("only a lift is unlifted")
        };
        match self.node(lifted) {
            Node::Const(value) => self.constant(inner, self.program.lattices.unlift(lattice, value)),
            &Node::Lift(old) => old,
            _ => self.add(Some(inner), Node::Unlift(lifted)),
        }
    }

    /// One part of a tuple or map, pushed as far in as it goes.
    pub fn part(&mut self, whole: Formula, index: usize) -> Formula {
        let Form::Parts(PartsForm { factors, .. }) = self.program.lattices.form(self.lattice(whole)) else {
            let inner = self.unlift(whole);
            return self.part(inner, index);
        };
        let (factor, has_fuel) = (factors[index], self.burn(1));
        match self.node(whole).clone() {
            Node::Const(value) => self.constant(factor, value.parts()[index].clone()),
            Node::Parts(parts) => parts[index],
            Node::Update(_, updated, part) if updated == index => part,
            Node::Update(old, ..) => self.part(old, index),
            Node::Bound(way, operands) if has_fuel => {
                let parts: Vec<Formula> = operands.iter().map(|&it| self.part(it, index)).collect();
                self.bound(way, &parts)
            }
            Node::Choose(test, then, otherwise) if has_fuel => {
                let (then, otherwise) = (self.part(then, index), self.part(otherwise, index));
                self.choose(test, then, otherwise)
            }
            _ => self.add(Some(factor), Node::Part(whole, index)),
        }
    }

    /// The test `low ⊑ high`, taken apart wherever that loses nothing.
    pub fn leq(&mut self, low: Formula, high: Formula) -> Formula {
        let (program, lattice) = (self.program.clone(), self.lattice(low));
        let is_extreme = |formula, way| matches!(self.node(formula), Node::Const(value) if value == program.lattices.extreme(lattice, way));
        if low == high || is_extreme(low, Way::Down) || is_extreme(high, Way::Up) {
            return self.truth(true);
        }
        let pairs: Vec<(Formula, Formula)> =
            match (self.node(low).clone(), self.node(high).clone(), program.lattices.form(lattice)) {
                (Node::Const(a), Node::Const(b), _) => return self.truth(program.lattices.leq(lattice, &a, &b)),
                _ if !self.burn(1) => return self.add(None, Node::Leq(low, high)),
                (Node::Bound(Way::Up, joined), ..) => joined.iter().map(|&it| (it, high)).collect(),
                (_, Node::Bound(Way::Down, met), _) => met.iter().map(|&it| (low, it)).collect(),
                (Node::Lift(a), Node::Lift(b), _) | (Node::Complement(b), Node::Complement(a), _) => vec![(a, b)],
                (.., Form::Parts(PartsForm { factors, .. })) => {
                    let ((low_base, mut changed), (high_base, also)) = (self.updates(low), self.updates(high));
                    changed.extend(also);
                    if low_base != high_base && factors.len() > self.fuel {
                        return self.add(None, Node::Leq(low, high));
                    }
                    let indices = if low_base == high_base { changed } else { (0..factors.len()).collect() };
                    indices.into_iter().map(|index| (self.part(low, index), self.part(high, index))).collect()
                }
                _ => return self.add(None, Node::Leq(low, high)),
            };
        let tests: Vec<Formula> = pairs.into_iter().map(|(low, high)| self.leq(low, high)).collect();
        self.connect(Way::Down, &tests)
    }

    /// The test `from ⊑ to` going up, and `to ⊑ from` going down.
    pub fn reaches(&mut self, from: Formula, way: Way, to: Formula) -> Formula {
        if way == Way::Up { self.leq(from, to) } else { self.leq(to, from) }
    }

    pub fn equal(&mut self, a: Formula, b: Formula) -> Formula {
        let both = [self.leq(a, b), self.leq(b, a)];
        self.connect(Way::Down, &both)
    }

    /// The map under all of a formula's updates, and the keys they change.
    fn updates(&self, mut map: Formula) -> (Formula, Vec<usize>) {
        let mut changed = Vec::new();
        while let Node::Update(old, index, _) = *self.node(map) {
            changed.push(index);
            map = old;
        }
        (map, changed)
    }

    /// The formula with new operands, simplified again.
    pub fn rebuild(&mut self, formula: Formula, operands: &[Formula]) -> Formula {
        let (lattice, node) = self.nodes[formula.0 as usize].clone();
        match (node, operands) {
            (Node::Apply(..), &[function, argument]) => self.add(lattice, Node::Apply(function, argument)),
            (Node::At(..), &[table, argument]) => self.at(self.lattice(formula), table, argument),
            (Node::Bound(way, _), _) => self.bound(way, operands),
            (Node::Complement(_), &[set]) => self.complement(set),
            (Node::Operate(operator, ..), &[a, b]) => self.operate(&operator, a, b),
            (Node::Parts(_), _) => self.add(lattice, Node::Parts(operands.into())),
            (Node::Part(_, index), &[whole]) => self.part(whole, index),
            (Node::Update(_, index, _), &[whole, part]) => self.add(lattice, Node::Update(whole, index, part)),
            (Node::Lift(_), &[inner]) => self.lift(self.lattice(formula), inner),
            (Node::Unlift(_), &[lifted]) => self.unlift(lifted),
            (Node::Choose(..), &[test, then, otherwise]) => self.choose(test, then, otherwise),
            (Node::Leq(..), &[low, high]) => self.leq(low, high),
            (Node::Not(_), &[test]) => self.not(test),
            (Node::Connect(way, _), _) => self.connect(way, operands),
            _ => formula,
        }
    }
}

impl Node {
    pub fn operands(&self) -> Vec<Formula> {
        use Node::*;
        match self {
            Const(_) | Var(_) | Raised(_) | Def(_) | Unknown(_) | Truth(_) | Guess(_) => Vec::new(),
            &(Complement(only) | Part(only, _) | Lift(only) | Unlift(only) | Not(only)) => vec![only],
            &(Apply(a, b) | At(a, b) | Update(a, _, b) | Operate(_, a, b) | Leq(a, b)) => vec![a, b],
            &Choose(test, then, otherwise) => vec![test, then, otherwise],
            Bound(_, all) | Parts(all) | Connect(_, all) => all.to_vec(),
        }
    }

    fn is_test(&self) -> bool {
        matches!(self, Node::Truth(_) | Node::Guess(_) | Node::Leq(..) | Node::Not(_) | Node::Connect(..))
    }
}
