//! α and γ as tables, given or derived, and whether they are adjoint.

use std::rc::Rc;

use warren_lattice::{LatticeId, Value, Way};
use warren_spec::caller::{Caller, Halt};
use warren_spec::program::{DefId, Program};
use warren_text::ordered::OrderedSet;

/// Each indexes a pair of lattices or of maps: α starts from the concrete lattice, and γ from the abstract one.
pub(super) const CONCRETE: usize = 0;
pub(super) const ABSTRACT: usize = 1;

pub(super) struct Maps {
    pub sides: [Side; 2],
    /// α and γ, between the indices of elements. One that cannot be derived is empty.
    pub tables: [Vec<usize>; 2],
    pub flaw: Option<Flaw>,
}

/// A lattice with its elements, none before one below it.
pub(super) struct Side {
    program: Rc<Program>,
    pub id: LatticeId,
    pub values: OrderedSet<Value>,
}

/// Why there is no connection.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    /// For this concrete and this abstract element, just one of `α c ⊑ a` and `c ⊑ γ a` holds.
    NotAdjoint(usize, usize),
    /// Only the map from this side is given, and it does not preserve ⊥ (if it is α) or ⊤ (if it is γ).
    LosesEnd(usize),
    /// It does not keep the join (if it is α) or the meet of these two.
    LosesBound(usize, [usize; 2]),
}

/// α keeps joins, and γ meets.
pub(super) fn way_of(side: usize) -> Way {
    Way::Up.reversed_if(side == ABSTRACT)
}

impl Side {
    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.values.len()
    }

    pub fn index(&self, value: &Value) -> usize {
        self.values.get_index_of(value).expect("every element is listed")
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.reaches(a, Way::Up, b)
    }

    fn reaches(&self, from: usize, way: Way, to: usize) -> bool {
        self.program.lattices.reaches(self.id, &self.values[from], way, &self.values[to])
    }

    pub fn bound(&self, [a, b]: [usize; 2], way: Way) -> usize {
        self.index(&self.program.lattices.bound(self.id, &self.values[a], &self.values[b], way))
    }

    pub fn extreme(&self, way: Way) -> usize {
        self.index(self.program.lattices.extreme(self.id, way))
    }

    pub fn show(&self, element: usize) -> String {
        self.program.lattices.show(self.id, &self.values[element])
    }
}

impl Maps {
    pub fn new(
        program: &Rc<Program>,
        caller: &mut Caller,
        lattices: [LatticeId; 2],
        given: [Option<DefId>; 2],
    ) -> Result<Maps, Halt> {
        let values = |id| program.lattices.elements(id, u64::MAX).into_iter().flatten().collect();
        let sides = lattices.map(|id| Side { program: program.clone(), id, values: values(id) });
        let mut this = Maps { sides, tables: Default::default(), flaw: None };
        for (side, def) in given.into_iter().enumerate() {
            let Some(def) = def else { continue };
            for value in &this.sides[side].values {
                this.tables[side].push(this.sides[1 - side].index(&caller.call(def, std::slice::from_ref(value))?));
            }
        }
        match given.iter().position(Option::is_none) {
            None => this.flaw = this.disagreement(),
            Some(missing) => match this.adjoint(1 - missing) {
                Ok(table) => this.tables[missing] = table,
                Err(flaw) => this.flaw = Some(flaw),
            },
        }
        Ok(this)
    }

    /// There and back: `γ (α c)` from the concrete side, `α (γ a)` from the abstract.
    pub fn round_trip(&self, side: usize, element: usize) -> Option<usize> {
        self.tables[1 - side].get(*self.tables[side].get(element)?).copied()
    }

    /// An abstract element with `α (γ a) ≠ a`.
    pub fn redundant(&self) -> Option<usize> {
        self.sides[ABSTRACT].all().find(|&a| self.round_trip(ABSTRACT, a) != Some(a))
    }

    fn disagreement(&self) -> Option<Flaw> {
        let ([concrete, abstract_], [alpha, gamma]) = (&self.sides, &self.tables);
        let mut pairs = concrete.all().flat_map(|c| abstract_.all().map(move |a| (c, a)));
        pairs
            .find(|&(c, a)| abstract_.leq(alpha[c], a) != concrete.leq(c, gamma[a]))
            .map(|(c, a)| Flaw::NotAdjoint(c, a))
    }

    /// From α, `γ a = ⊔ {c | α c ⊑ a}`; from γ, the dual. It is an adjoint if just those `c` are below it.
    fn adjoint(&self, side: usize) -> Result<Vec<usize>, Flaw> {
        let (from, to, map, way) = (&self.sides[side], &self.sides[1 - side], &self.tables[side], way_of(side));
        let start = from.extreme(way.reversed());
        if map[start] != to.extreme(way.reversed()) {
            return Err(Flaw::LosesEnd(side));
        }
        let partner = |target: usize| {
            let fits = |element: usize| to.reaches(map[element], way, target);
            let mut bound = start;
            for next in from.all().filter(|&it| fits(it)) {
                let pair = [bound, next];
                bound = Some(from.bound(pair, way)).filter(|&it| fits(it)).ok_or(Flaw::LosesBound(side, pair))?;
            }
            match from.all().find(|&it| from.reaches(it, way, bound) && !fits(it)) {
                Some(stray) => Err(Flaw::LosesBound(side, [stray, bound])),
                None => Ok(bound),
            }
        };
        to.all().map(partner).collect()
    }
}
