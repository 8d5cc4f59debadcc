//! The one representation of every lattice's elements.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use crate::End;

/// An element. It means something only together with its lattice, and is the same in that lattice's dual.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    /// Of a `Form::Points`: an index into its names.
    Point(u32),
    /// Of a `Form::Sets`.
    Set(Rc<FixedBitSet>),
    /// Of a `Form::Parts`: a tuple or a map. Of a `Form::Functions`: the table of results, which is monotone.
    Parts(Rc<[Value]>),
    /// Of a `Form::Lift`: the new element.
    Added,
    /// Of a `Form::Lift`: one of the old elements.
    Lifted(Rc<Value>),
    /// Of a `Form::Numbers`: the integers from one end to the other, or none.
    Range(Option<Rc<(End, End)>>),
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
