//! The lattices of one spec, each with its form, its facts and its name.

use rustc_hash::FxHashMap;
use warren_text::limits::{MAX_LATTICE_DEPTH, MAX_LATTICE_WIDTH};
use warren_text::{Diagnostic, Span};

use crate::forms::{LatticeForm, dispatch};
use crate::{Facts, Form, LatticeId, Names, Value, Way};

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

/// What makes two lattices the same, where the way they are built decides that.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Structure {
    pub constructor: &'static str,
    pub operands: Vec<LatticeId>,
    pub names: Vec<String>,
}

impl Structure {
    pub fn new(constructor: &'static str, operands: &[LatticeId]) -> Structure {
        Structure { constructor, operands: operands.to_vec(), names: Vec::new() }
    }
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

    pub fn dual(&mut self, id: LatticeId) -> Result<LatticeId, TooLarge> {
        if let Some(dual) = self.known_dual(id) {
            return Ok(dual);
        }
        let dual = dispatch!(self.form(id).clone(), form => form.dual(self, id))?;
        self.entries[id.0 as usize].dual = Some(dual);
        self.entries[dual.0 as usize].dual = Some(id);
        Ok(dual)
    }

    /// The dual, if it has been built.
    pub(crate) fn known_dual(&self, id: LatticeId) -> Option<LatticeId> {
        self.entry(id).dual
    }

    /// The lattice with this structure, which is built only the first time.
    pub(crate) fn shared(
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

    pub(crate) fn push(&mut self, form: Form, facts: Facts, bottom: Value, top: Value) -> LatticeId {
        self.entries.push(Entry { form, facts, name: None, bottom, top, dual: None });
        LatticeId(self.entries.len() as u32 - 1)
    }

    /// Adds the dual of a lattice that is built from no other.
    pub(crate) fn push_upside_down(&mut self, id: LatticeId, form: Form) -> LatticeId {
        let Entry { facts, bottom, top, .. } = self.entry(id).clone();
        self.push(form, facts, top, bottom)
    }

    fn entry(&self, id: LatticeId) -> &Entry {
        &self.entries[id.0 as usize]
    }
}
