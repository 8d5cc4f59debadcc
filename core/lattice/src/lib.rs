//! Lattices and their values: one representation for the rules, the evaluator and the diagrams.
//!
//! Only an `order` is tabulated; every other form is structural. `dual` is pushed down to the leaves when a
//! lattice is built, so two lattices are the same type exactly when their ids are equal.

mod arithmetic;
mod contrast;
mod counting;
mod elements;
mod functions;
mod irreducibles;
mod numbers;
mod operations;
mod order;
mod print;
mod registry;
mod token;
mod universe;
mod widening;

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use warren_text::ordered::OrderedSet;

pub use arithmetic::Arithmetic;
pub use numbers::End;
pub use order::{Flaw, Order, Poset};
pub use registry::{Lattices, TooLarge};
pub use token::{Property, Token};
pub use universe::{NoProgram, Universe, Universes};

/// A lattice in a [`Lattices`] registry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LatticeId(u32);

/// An element. It means something only together with its lattice, and is the same in that lattice's dual.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    /// Of a [`Form::Points`]: an index into its names.
    Point(u32),
    /// Of a [`Form::Sets`].
    Set(Rc<FixedBitSet>),
    /// Of a [`Form::Parts`]: a tuple or a map. Of a [`Form::Functions`]: the table of results, which is monotone.
    Parts(Rc<[Value]>),
    /// Of a [`Form::Lift`]: the new element.
    Added,
    /// Of a [`Form::Lift`]: one of the old elements.
    Lifted(Rc<Value>),
    /// Of a [`Form::Numbers`]: the integers from one end to the other, or none.
    Range(Option<Rc<(End, End)>>),
}

/// Up or down the order. Most operations come in such a pair, and `dual` swaps them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Way {
    Up,
    Down,
}

impl Way {
    pub fn operation(self) -> &'static str {
        if self == Way::Up { "join" } else { "meet" }
    }

    pub fn reversed(self) -> Way {
        self.reversed_if(true)
    }

    pub fn reversed_if(self, reverse: bool) -> Way {
        if (self == Way::Up) != reverse { Way::Up } else { Way::Down }
    }
}

/// Names in the order of declaration.
pub type Names = OrderedSet<String>;

/// How a lattice is built.
#[derive(Clone, Debug)]
pub enum Form {
    /// An `order`, `chain` or `flat`.
    Points { points: Rc<Points>, dual: bool },
    /// A `powerset`.
    Sets { atoms: Rc<Names>, dual: bool },
    /// A product or, with keys, a `map`.
    Parts { factors: Rc<[LatticeId]>, keys: Option<Rc<Names>> },
    /// A new element at one end: the lower for a `lift`, the upper for its dual.
    Lift { inner: LatticeId, end: Way },
    /// `flat integers` or `intervals`.
    Numbers { flat: bool, dual: bool },
    /// `[from -> to]`, the monotone functions.
    Functions { from: LatticeId, to: LatticeId, rows: Rc<functions::Rows> },
}

/// Named elements and their order.
#[derive(Debug)]
pub struct Points {
    /// Listed so that no element comes before one below it: the first is ⊥ and the last ⊤.
    pub names: Names,
    pub shape: Shape,
}

#[derive(Debug)]
pub enum Shape {
    Chain,
    Flat,
    Order(Order),
}

/// What is known of a lattice as a whole.
#[derive(Clone, Debug)]
pub struct Facts {
    /// `None` when it is infinite, or has too many digits to be worth counting.
    pub size: Option<BigUint>,
    /// `u64::MAX` when it is infinite.
    pub height: u64,
    pub is_finite: bool,
    pub has_finite_height: bool,
    pub distributive: bool,
    pub modular: bool,
    /// How many points and 64-atom words one value holds: the cost of an operation.
    pub width: u64,
    depth: u32,
}

impl Value {
    pub fn point(&self) -> usize {
        match self {
            Value::Point(index) => *index as usize,
            _ => unreachable!("a well-typed value of a lattice of points"),
        }
    }

    pub fn set(&self) -> &FixedBitSet {
        match self {
            Value::Set(members) => members,
            _ => unreachable!("a well-typed value of a powerset"),
        }
    }

    pub fn parts(&self) -> &[Value] {
        match self {
            Value::Parts(parts) => parts,
            _ => unreachable!("a well-typed value of a product or map"),
        }
    }

    pub fn lifted(self) -> Value {
        Value::Lifted(Rc::new(self))
    }

    pub fn lifted_times(self, lifts: usize) -> Value {
        (0..lifts).fold(self, |value, _| value.lifted())
    }

    pub fn set_of(atoms: usize, members: impl IntoIterator<Item = usize>) -> Value {
        let mut set = FixedBitSet::with_capacity(atoms);
        set.extend(members);
        Value::Set(Rc::new(set))
    }

    /// Every way to take one value from each list, the last running fastest, unless there are more than `limit`.
    pub fn combinations(choices: &[Vec<Value>], limit: u64) -> Option<Vec<Vec<Value>>> {
        choices.iter().try_fold(vec![Vec::new()], |shorter: Vec<Vec<Value>>, next| {
            let longer =
                shorter.iter().flat_map(|start| next.iter().map(move |it| [start, std::slice::from_ref(it)].concat()));
            ((shorter.len() * next.len()) as u64 <= limit).then(|| longer.collect())
        })
    }

    /// The atoms that this set lacks.
    pub fn complement(&self) -> Value {
        let mut others = self.set().clone();
        others.toggle_range(..);
        Value::Set(Rc::new(others))
    }

    /// Set difference.
    pub fn without(&self, other: &Value) -> Value {
        let mut rest = self.set().clone();
        rest.difference_with(other.set());
        Value::Set(Rc::new(rest))
    }

    /// This tuple or map with one part replaced. The new element of a lift has no parts, and stays.
    pub fn with_part(&self, index: usize, part: Value) -> Value {
        match self {
            Value::Added => Value::Added,
            Value::Lifted(inner) => inner.with_part(index, part).lifted(),
            _ => {
                let mut parts = self.parts().to_vec();
                parts[index] = part;
                Value::Parts(parts.into())
            }
        }
    }
}
