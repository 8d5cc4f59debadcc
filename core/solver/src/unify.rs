//! Unification of types that may be cyclic, for any language. The language says what a type's outermost layer can be,
//! and when two such layers agree.

use std::fmt::Debug;
use std::marker::PhantomData;

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use smallvec::{SmallVec, smallvec};

/// A type variable. They are numbered from 0 as they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(pub u32);

/// What is known of a variable: nothing, or its outermost constructor, with variables for the parts.
pub trait Shape: Clone + Debug {
    /// The more definite of two shapes that agree.
    fn merge(&self, other: &Self) -> Self;
}

/// The equations that are still to be solved.
pub type Equations = SmallVec<[(Variable, Variable); 4]>;

pub struct Unifier<S: Shape>(InPlaceUnificationTable<Key<S>>);

impl<S: Shape> Default for Unifier<S> {
    fn default() -> Self {
        Unifier(Default::default())
    }
}

impl<S: Shape> Unifier<S> {
    pub fn fresh(&mut self, shape: S) -> Variable {
        Variable(self.0.new_key(Known(shape)).0)
    }

    pub fn shape(&mut self, variable: Variable) -> S {
        self.0.probe_value(Key::of(variable)).0
    }

    /// The one variable that stands for all that have been unified with this one.
    pub fn root(&mut self, variable: Variable) -> Variable {
        Variable(self.0.find(Key::of(variable)).0)
    }

    /// Adds a shape that agrees with what is known already.
    pub fn refine(&mut self, variable: Variable, shape: S) {
        self.0.union_value(Key::of(variable), Known(shape));
    }

    /// Makes two variables one without looking at their parts. That is right if nothing is known of one of them.
    pub fn link(&mut self, a: Variable, b: Variable) {
        self.0.union(Key::of(a), Key::of(b));
    }

    /// Makes two types one, and gives the former roots of all that were merged. If they cannot be, nothing changes.
    ///
    /// `decompose` says whether two shapes agree, and adds the equations between their parts. Variables are merged
    /// before their parts are, so this ends on cyclic types too: there is no occurs check.
    pub fn unify(
        &mut self,
        a: Variable,
        b: Variable,
        mut decompose: impl FnMut(&mut Self, (S, S), &mut Equations) -> bool,
    ) -> Option<SmallVec<[Variable; 8]>> {
        let (snapshot, mut merged) = (self.0.snapshot(), SmallVec::new());
        let mut pending: Equations = smallvec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.root(a), self.root(b));
            if a == b {
                continue;
            }
            let shapes = (self.shape(a), self.shape(b));
            if !decompose(self, shapes, &mut pending) {
                self.0.rollback_to(snapshot);
                return None;
            }
            self.link(a, b);
            merged.extend([a, b]);
        }
        self.0.commit(snapshot);
        Some(merged)
    }
}

/// A variable as `ena` needs it: tied to the type of its value.
#[derive(Clone, Debug)]
struct Key<S>(u32, PhantomData<fn() -> S>);

#[derive(Clone, Debug)]
struct Known<S>(S);

impl<S> Key<S> {
    fn of(variable: Variable) -> Key<S> {
        Key(variable.0, PhantomData)
    }
}

impl<S: Clone> Copy for Key<S> {}

impl<S> PartialEq for Key<S> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<S: Shape> UnifyKey for Key<S> {
    type Value = Known<S>;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Key(index, PhantomData)
    }

    fn tag() -> &'static str {
        "Variable"
    }
}

impl<S: Shape> UnifyValue for Known<S> {
    type Error = NoError;

    fn unify_values(a: &Self, b: &Self) -> Result<Self, NoError> {
        Ok(Known(a.0.merge(&b.0)))
    }
}
