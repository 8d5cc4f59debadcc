//! The lattices of one spec: building them, and the facts that follow from how they are built.

use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use warren_text::limits::{MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH, MAX_SIZE_BITS};
use warren_text::{Diagnostic, Span};

use crate::{Facts, Form, LatticeId, Names, Points, Shape, Value, Way};

#[derive(Clone, Debug, Default)]
pub struct Lattices {
    entries: Vec<Entry>,
    by_structure: FxHashMap<Structure, LatticeId>,
    /// The names of definitions, which hide elements of the same name.
    pub hidden: Names,
}

#[derive(Clone, Debug)]
struct Entry {
    form: Form,
    facts: Facts,
    name: Option<String>,
    bottom: Value,
    top: Value,
    dual: Option<LatticeId>,
}

/// What makes two compound lattices the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Structure {
    Functions(LatticeId, LatticeId),
    Product(Vec<LatticeId>),
    Map(Vec<String>, LatticeId),
    Lift(LatticeId, Way),
    Numbers { flat: bool },
}

/// A lattice would be past the limit on width or nesting.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

impl TooLarge {
    pub fn at(self, span: Span) -> Diagnostic {
        let hint = format!("a value may have {MAX_LATTICE_WIDTH} components, nested {MAX_LATTICE_DEPTH} deep");
        Diagnostic::error(span, "the values of this lattice are too large", hint)
    }
}

impl Lattices {
    pub fn form(&self, id: LatticeId) -> &Form {
        &self.entry(id).form
    }

    pub fn facts(&self, id: LatticeId) -> &Facts {
        &self.entry(id).facts
    }

    /// The number of elements, if it fits.
    pub fn size(&self, id: LatticeId) -> Option<u64> {
        self.facts(id).size.as_ref().and_then(|size| size.try_into().ok())
    }

    /// ⊤ or ⊥.
    pub fn extreme(&self, id: LatticeId, way: Way) -> &Value {
        match way {
            Way::Up => &self.entry(id).top,
            Way::Down => &self.entry(id).bottom,
        }
    }

    /// The name it was first declared under.
    pub fn declared_name(&self, id: LatticeId) -> Option<&str> {
        self.entry(id).name.as_deref()
    }

    pub fn declare(&mut self, id: LatticeId, name: &str) {
        self.entries[id.0 as usize].name.get_or_insert_with(|| name.to_owned());
    }

    pub fn ids(&self) -> impl Iterator<Item = LatticeId> + use<> {
        (0..self.entries.len() as u32).map(LatticeId)
    }

    /// The lattice under all of this one's lifts, and how many there are.
    pub fn under_lifts(&self, mut id: LatticeId) -> (LatticeId, usize) {
        let mut lifts = 0;
        while let Form::Lift { inner, .. } = self.form(id) {
            (id, lifts) = (*inner, lifts + 1);
        }
        (id, lifts)
    }

    /// Whether the dual of a powerset is within it.
    pub fn reverses_sets(&self, id: LatticeId) -> bool {
        match self.form(id) {
            Form::Sets { dual, .. } => *dual,
            Form::Parts { factors, .. } => factors.iter().any(|&it| self.reverses_sets(it)),
            Form::Lift { inner, .. } | Form::Functions { to: inner, .. } => self.reverses_sets(*inner),
            Form::Points { .. } | Form::Numbers { .. } => false,
        }
    }

    /// A new lattice of points, distinct from every other.
    pub fn points(&mut self, points: Points) -> LatticeId {
        let count = points.names.len();
        let (height, distributive, modular) = match &points.shape {
            Shape::Chain => (count as u64 - 1, true, true),
            Shape::Flat => (if count > 2 { 2 } else { 1 }, count <= 4, true),
            Shape::Order(order) => order.classify(),
        };
        let facts = Facts {
            size: Some(count.into()),
            height,
            is_finite: true,
            has_finite_height: true,
            distributive,
            modular,
            width: 1,
            depth: 0,
        };
        let form = Form::Points { points: Rc::new(points), dual: false };
        self.push(form, facts, Value::Point(0), Value::Point(count as u32 - 1))
    }

    /// A new powerset, distinct from every other.
    pub fn powerset(&mut self, atoms: Rc<Names>) -> LatticeId {
        let count = atoms.len();
        let size = (count as u64 <= MAX_SIZE_BITS).then(|| BigUint::from(1u8) << count);
        let width = count.div_ceil(64).max(1) as u64;
        let facts = Facts {
            size,
            height: count as u64,
            is_finite: true,
            has_finite_height: true,
            distributive: true,
            modular: true,
            width,
            depth: 0,
        };
        let form = Form::Sets { atoms, dual: false };
        self.push(form, facts, Value::set_of(count, []), Value::set_of(count, 0..count))
    }

    /// `flat integers` or `intervals`. There is one of each.
    pub fn numbers(&mut self, flat: bool) -> LatticeId {
        if let Some(&id) = self.by_structure.get(&Structure::Numbers { flat }) {
            return id;
        }
        let facts = Facts {
            size: None,
            height: if flat { 2 } else { u64::MAX },
            is_finite: false,
            has_finite_height: flat,
            distributive: false,
            modular: flat,
            width: 1,
            depth: 0,
        };
        let id = self.push(Form::Numbers { flat, dual: false }, facts, Value::NO_NUMBER, Value::all_numbers());
        self.by_structure.insert(Structure::Numbers { flat }, id);
        id
    }

    pub fn product(&mut self, factors: Vec<LatticeId>) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::Product(factors.clone()), |all| all.parts(factors, None))
    }

    pub fn map(&mut self, keys: Rc<Names>, target: LatticeId) -> Result<LatticeId, TooLarge> {
        let structure = Structure::Map(keys.iter().cloned().collect(), target);
        self.shared(structure, |all| all.parts(vec![target; keys.len()], Some(keys)))
    }

    pub fn lift(&mut self, inner: LatticeId, end: Way) -> Result<LatticeId, TooLarge> {
        self.shared(Structure::Lift(inner, end), |all| {
            let old = all.facts(inner).clone();
            let facts = Facts {
                size: old.size.map(|size| size + 1u8),
                height: old.height.saturating_add(1),
                depth: old.depth + 1,
                ..old
            };
            if facts.depth > MAX_LATTICE_DEPTH {
                return Err(TooLarge);
            }
            let extreme = |way| if way == end { Value::Added } else { all.extreme(inner, way).clone().lifted() };
            Ok(all.push(Form::Lift { inner, end }, facts, extreme(Way::Down), extreme(Way::Up)))
        })
    }

    pub fn dual(&mut self, id: LatticeId) -> Result<LatticeId, TooLarge> {
        let Entry { form, facts, bottom, top, dual, .. } = self.entry(id).clone();
        if let Some(dual) = dual {
            return Ok(dual);
        }
        let dual = match form {
            Form::Points { points, dual } => self.push(Form::Points { points, dual: !dual }, facts, top, bottom),
            Form::Sets { atoms, dual } => self.push(Form::Sets { atoms, dual: !dual }, facts, top, bottom),
            Form::Numbers { flat, dual } => self.push(Form::Numbers { flat, dual: !dual }, facts, top, bottom),
            Form::Parts { factors, keys: Some(keys) } => {
                let target = self.dual(factors[0])?;
                self.map(keys, target)?
            }
            Form::Parts { factors, keys: None } => {
                let factors = factors.iter().map(|&factor| self.dual(factor)).collect::<Result<_, _>>()?;
                self.product(factors)?
            }
            Form::Lift { inner, end } => {
                let inner = self.dual(inner)?;
                self.lift(inner, end.reversed())?
            }
            Form::Functions { from, to, .. } => {
                let (from, to) = (self.dual(from)?, self.dual(to)?);
                self.functions(from, to)?
            }
        };
        self.entries[id.0 as usize].dual = Some(dual);
        self.entries[dual.0 as usize].dual = Some(id);
        Ok(dual)
    }

    /// The dual, if it has been built.
    pub(super) fn known_dual(&self, id: LatticeId) -> Option<LatticeId> {
        self.entry(id).dual
    }

    fn parts(&mut self, factors: Vec<LatticeId>, keys: Option<Rc<Names>>) -> Result<LatticeId, TooLarge> {
        let each = || factors.iter().map(|&factor| self.facts(factor));
        let width = each().map(|facts| facts.width).sum();
        let depth = each().map(|facts| facts.depth).max().unwrap_or(0) + 1;
        if width > MAX_LATTICE_WIDTH || depth > MAX_LATTICE_DEPTH {
            return Err(TooLarge);
        }
        let facts = Facts {
            size: each().try_fold(BigUint::from(1u8), |size, facts| {
                Some(size * facts.size.as_ref()?).filter(|size| size.bits() <= MAX_SIZE_BITS)
            }),
            height: each().map(|facts| facts.height).fold(0, u64::saturating_add),
            is_finite: each().all(|facts| facts.is_finite),
            has_finite_height: each().all(|facts| facts.has_finite_height),
            distributive: each().all(|facts| facts.distributive),
            modular: each().all(|facts| facts.modular),
            width,
            depth,
        };
        let extreme = |way| Value::Parts(factors.iter().map(|&factor| self.extreme(factor, way).clone()).collect());
        let (bottom, top) = (extreme(Way::Down), extreme(Way::Up));
        Ok(self.push(Form::Parts { factors: factors.into(), keys }, facts, bottom, top))
    }

    pub(super) fn shared(
        &mut self,
        structure: Structure,
        build: impl FnOnce(&mut Lattices) -> Result<LatticeId, TooLarge>,
    ) -> Result<LatticeId, TooLarge> {
        if let Some(&id) = self.by_structure.get(&structure) {
            return Ok(id);
        }
        let id = build(self)?;
        self.by_structure.insert(structure, id);
        Ok(id)
    }

    pub(super) fn push(&mut self, form: Form, facts: Facts, bottom: Value, top: Value) -> LatticeId {
        self.entries.push(Entry { form, facts, name: None, bottom, top, dual: None });
        LatticeId(self.entries.len() as u32 - 1)
    }

    fn entry(&self, id: LatticeId) -> &Entry {
        &self.entries[id.0 as usize]
    }
}
