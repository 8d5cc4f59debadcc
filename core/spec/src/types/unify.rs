//! The types of a spec while they are inferred, and the expressions that wait for them.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{Form, LatticeId, Lattices, PartsForm};
pub(super) use warren_solver::unify::Variable as Ty;
use warren_solver::unify::{self, Equations};
use warren_text::limits::{MAX_ARROWS, MAX_NESTING};

use crate::program::{Type, TypeId, Types};
use crate::syntax::ast::ExprId;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Unknown,
    Lattice(LatticeId),
    /// A product, or a lift of one, whose factors may be unknown yet.
    Tuple(Rc<[Ty]>),
    /// A function, which may yet turn out to be of a function lattice, or a lift of one.
    Arrow(Ty, Ty),
}

type Table = unify::Unifier<Shape>;

/// Why a variable has no finished type.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unfinished {
    Unknown,
    /// Past the limits, as a type that contains itself is.
    TooLarge,
    FunctionInTuple,
}

#[derive(Default)]
pub(super) struct Unifier {
    table: Table,
    /// Expressions to look at again when a variable's shape is known, by its root.
    waiting: FxHashMap<Ty, Vec<ExprId>>,
    pub woken: Vec<ExprId>,
    finished: FxHashMap<Ty, TypeId>,
    pub types: Types,
}

impl Unifier {
    pub fn fresh(&mut self, shape: Shape) -> Ty {
        self.table.fresh(shape)
    }

    pub fn shape(&mut self, ty: Ty) -> Shape {
        self.table.shape(ty)
    }

    pub fn is_unknown(&mut self, ty: Ty) -> bool {
        matches!(self.shape(ty), Shape::Unknown)
    }

    pub fn root(&mut self, ty: Ty) -> Ty {
        self.table.root(ty)
    }

    pub fn wait(&mut self, ty: Ty, expr: ExprId) {
        self.waiting.entry(self.table.root(ty)).or_default().push(expr);
    }

    pub fn is_awaited(&mut self, ty: Ty) -> bool {
        self.waiting.contains_key(&self.table.root(ty))
    }

    /// Makes two types one. If they cannot be, nothing changes. Cycles are found later, by [`Self::finish`].
    pub fn unify(&mut self, a: Ty, b: Ty, lattices: &Lattices) -> bool {
        if self.is_unknown(a) || self.is_unknown(b) {
            // By far the commonest case. It cannot fail, so it needs no snapshot.
            let roots = [self.table.root(a), self.table.root(b)];
            self.table.link(roots[0], roots[1]);
            self.move_waiters(&roots);
            return true;
        }
        let merged = self.table.unify(a, b, |table, shapes, pending| {
            if matches!(shapes, (Shape::Arrow(..), Shape::Lattice(_)) | (Shape::Lattice(_), Shape::Arrow(..))) {
                // A type that was finished with this arrow in it is now another.
                self.finished = FxHashMap::default();
            }
            decompose(table, shapes, lattices, pending)
        });
        merged.inspect(|roots| self.move_waiters(roots)).is_some()
    }

    fn move_waiters(&mut self, old_roots: &[Ty]) {
        for &old_root in if self.waiting.is_empty() { &[] } else { old_roots } {
            let root = self.table.root(old_root);
            let known = !self.is_unknown(root);
            if (known || root != old_root)
                && let Some(mut waiters) = self.waiting.remove(&old_root)
            {
                if known { &mut self.woken } else { self.waiting.entry(root).or_default() }.append(&mut waiters);
            }
        }
    }

    /// The finished type. Tuples in it are fixed as plain products, so nothing later can change it.
    pub fn finish(&mut self, ty: Ty, lattices: &mut Lattices) -> Result<TypeId, Unfinished> {
        self.finish_within(ty, lattices, MAX_NESTING)
    }

    fn finish_within(&mut self, ty: Ty, lattices: &mut Lattices, depth: u32) -> Result<TypeId, Unfinished> {
        let root = self.table.root(ty);
        let depth = depth.checked_sub(1).ok_or(Unfinished::TooLarge)?;
        let finished = match self.shape(root) {
            Shape::Unknown => return Err(Unfinished::Unknown),
            Shape::Lattice(id) => return Ok(self.types.intern(Type::Lattice(id))),
            _ if self.finished.contains_key(&root) => return Ok(self.finished[&root]),
            Shape::Arrow(from, to) => {
                Type::Arrow(self.finish_within(from, lattices, depth)?, self.finish_within(to, lattices, depth)?)
            }
            Shape::Tuple(parts) => {
                let mut factors = Vec::new();
                for &part in parts.iter() {
                    let part = self.finish_within(part, lattices, depth)?;
                    factors.push(self.types.as_lattice(part).ok_or(Unfinished::FunctionInTuple)?);
                }
                let product = lattices.product(factors).map_err(|_| Unfinished::TooLarge)?;
                self.table.refine(root, Shape::Lattice(product));
                Type::Lattice(product)
            }
        };
        let id = self.types.intern(finished);
        if self.types.arrows(id) > MAX_ARROWS {
            return Err(Unfinished::TooLarge);
        }
        self.finished.insert(root, id);
        Ok(id)
    }

    /// The type so far, with `?` for what is unknown and `…` for what is deep.
    pub fn show(&mut self, ty: Ty, lattices: &Lattices) -> String {
        self.show_within(ty, lattices, &mut 24)
    }

    fn show_within(&mut self, ty: Ty, lattices: &Lattices, room: &mut u32) -> String {
        *room = room.saturating_sub(1);
        let (shape, full) = (self.shape(ty), *room == 0);
        let mut operand = |this: &mut Unifier, ty: Ty, tuple_too: bool| {
            let text = this.show_within(ty, lattices, room);
            match this.shape(ty) {
                Shape::Arrow(..) => format!("({text})"),
                Shape::Tuple(_) if tuple_too => format!("({text})"),
                _ => text,
            }
        };
        match shape {
            Shape::Unknown => "?".to_owned(),
            Shape::Lattice(id) => lattices.name(id),
            _ if full => "…".to_owned(),
            Shape::Tuple(parts) => {
                parts.iter().take(12).map(|&part| operand(self, part, true)).collect::<Vec<_>>().join(" * ")
            }
            Shape::Arrow(from, to) => {
                format!("{} -> {}", operand(self, from, false), self.show_within(to, lattices, room))
            }
        }
    }
}

fn decompose(table: &mut Table, shapes: (Shape, Shape), lattices: &Lattices, pending: &mut Equations) -> bool {
    match shapes {
        (Shape::Unknown, _) | (_, Shape::Unknown) => {}
        (Shape::Lattice(a), Shape::Lattice(b)) if a == b => {}
        (Shape::Arrow(a, x), Shape::Arrow(b, y)) => pending.extend([(a, b), (x, y)]),
        (Shape::Tuple(a), Shape::Tuple(b)) if a.len() == b.len() => {
            pending.extend(a.iter().copied().zip(b.iter().copied()))
        }
        (Shape::Tuple(parts), Shape::Lattice(id)) | (Shape::Lattice(id), Shape::Tuple(parts)) => {
            let Form::Parts(PartsForm { factors, keys: None }) = lattices.form(lattices.under_lifts(id).0) else {
                return false;
            };
            pending.extend(
                parts.iter().zip(factors.iter()).map(|(&part, &factor)| (part, table.fresh(Shape::Lattice(factor)))),
            );
            return factors.len() == parts.len();
        }
        (Shape::Arrow(from, to), Shape::Lattice(id)) | (Shape::Lattice(id), Shape::Arrow(from, to)) => {
            let Some(sides) = lattices.signature(lattices.under_lifts(id).0) else { return false };
            pending.extend([(from, sides.0), (to, sides.1)].map(|(side, id)| (side, table.fresh(Shape::Lattice(id)))));
        }
        _ => return false,
    }
    true
}

impl unify::Shape for Shape {
    fn merge(&self, other: &Shape) -> Shape {
        if matches!(self, Shape::Unknown) || matches!(other, Shape::Lattice(_)) { other } else { self }.clone()
    }
}
