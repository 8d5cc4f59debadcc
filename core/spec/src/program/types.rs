//! Simple types, interned so that equal types have equal ids.

use rustc_hash::FxHashMap;
use warren_lattice::{LatticeId, Lattices};

use super::TypeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Lattice(LatticeId),
    Arrow(TypeId, TypeId),
    /// Of `a <= b` and the like. No variable has it.
    Test,
}

#[derive(Clone, Debug, Default)]
pub struct Types {
    /// Each with the number of its arrows.
    all: Vec<(Type, usize)>,
    ids: FxHashMap<Type, TypeId>,
}

impl Types {
    pub fn intern(&mut self, ty: Type) -> TypeId {
        let arrows = match ty {
            Type::Arrow(from, to) => 1 + self.arrows(from) + self.arrows(to),
            Type::Lattice(_) | Type::Test => 0,
        };
        *self.ids.entry(ty).or_insert_with(|| {
            self.all.push((ty, arrows));
            TypeId::new(self.all.len() - 1)
        })
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.all[id.index()].0
    }

    pub fn arrows(&self, id: TypeId) -> usize {
        self.all[id.index()].1
    }

    pub fn as_lattice(&self, id: TypeId) -> Option<LatticeId> {
        match self.get(id) {
            Type::Lattice(lattice) => Some(lattice),
            Type::Arrow(..) | Type::Test => None,
        }
    }

    /// The two sides of a type that typing has shown to be an arrow.
    pub fn sides(&self, id: TypeId) -> (TypeId, TypeId) {
        match self.get(id) {
            Type::Arrow(from, to) => (from, to),
            Type::Lattice(_) | Type::Test => unreachable!("only a function is applied"),
        }
    }

    pub fn show(&self, id: TypeId, lattices: &Lattices) -> String {
        self.render(id, &mut |lattice| lattices.name(lattice), &mut || "->".to_owned())
    }

    /// A type as text. `leaf` is called for each lattice from left to right, and `arrow` for each arrow before
    /// anything inside it.
    pub fn render(
        &self,
        id: TypeId,
        leaf: &mut dyn FnMut(LatticeId) -> String,
        arrow: &mut dyn FnMut() -> String,
    ) -> String {
        match self.get(id) {
            Type::Lattice(lattice) => leaf(lattice),
            Type::Test => "test".to_owned(),
            Type::Arrow(from, to) => {
                let (symbol, left) = (arrow(), self.render(from, leaf, arrow));
                let left = if self.arrows(from) > 0 { format!("({left})") } else { left };
                format!("{left} {symbol} {}", self.render(to, leaf, arrow))
            }
        }
    }
}
