//! Lattices and values in the language's own syntax.

use warren_text::arrange::Arrange;
use warren_text::source::shorten;

use crate::forms::{LatticeForm, dispatch};
use crate::{Form, LatticeId, Lattices, Value, Way};

impl Lattices {
    /// The value as text that reads back as itself wherever its lattice is expected, as an argument too.
    pub fn show(&self, id: LatticeId, value: &Value) -> String {
        dispatch!(self.form(id), form => form.show(self, id, value))
    }

    /// [`Self::show`], cut short to fit in a sentence.
    pub fn show_briefly(&self, id: LatticeId, value: &Value) -> String {
        const WIDTH: usize = 60;
        let text = self.show(id, value);
        let is_extreme = [Way::Down, Way::Up].into_iter().any(|way| value == self.extreme(id, way));
        if is_extreme && text.chars().count() > WIDTH / 2 {
            self.show_extreme(id, value)
        } else {
            shorten(&text, WIDTH)
        }
    }

    pub(crate) fn show_extreme(&self, id: LatticeId, value: &Value) -> String {
        if value == self.extreme(id, Way::Down) { "bot" } else { "top" }.to_owned()
    }

    /// The lattice's name or, if it has none, how it is built, cut short if long.
    pub fn name(&self, id: LatticeId) -> String {
        if let Some(name) = self.declared_name(id) {
            return name.to_owned();
        }
        let text = dispatch!(self.form(id), form => form.declaration(self))
            .unwrap_or_else(|| format!("dual {}", self.known_dual(id).map(|it| self.operand(it)).unwrap_or_default()));
        shorten(&text, 80)
    }

    /// A sentence on how the lattice is made of others. `None` if it is not.
    pub fn construction(&self, id: LatticeId) -> Option<String> {
        dispatch!(self.form(id), form => form.construction(self, &self.name(id)))
    }

    /// Such as "4 join-irreducible elements". `None` if the lattice is infinite.
    pub fn irreducibles_in_words(&self, id: LatticeId, way: Way) -> Option<String> {
        let count = self.count_irreducibles(id, way)?;
        Some(format!("{count} {}-irreducible element{}", way.operation(), if count == 1u8.into() { "" } else { "s" }))
    }

    /// The name, in parentheses if it is a product's.
    pub(crate) fn operand(&self, id: LatticeId) -> String {
        match self.form(id) {
            Form::Parts(parts) if parts.keys.is_none() && self.declared_name(id).is_none() => {
                format!("({})", self.name(id))
            }
            _ => self.name(id),
        }
    }
}

/// A map or table of more than `most` entries gives its commonest value once, under `_`.
pub(crate) fn entries(key: &dyn Fn(usize) -> String, sign: &str, parts: Vec<String>, most: usize) -> String {
    let mut sorted: Vec<&String> = parts.iter().collect();
    sorted.arrange();
    let commonest = sorted.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    let default = commonest.filter(|run| parts.len() > most && run.len() > 1).map(|run| run[0]);
    let entries =
        (0..parts.len()).filter(|&at| Some(&parts[at]) != default).map(|at| format!("{}{sign} {}", key(at), parts[at]));
    commas(entries.chain(default.map(|part| format!("_{sign} {part}"))))
}

pub(crate) fn braced<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    format!("{{ {} }}", commas(names.into_iter()))
}

pub(crate) fn commas(items: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut text = String::new();
    for (at, item) in items.enumerate() {
        text.extend([if at == 0 { "" } else { ", " }, item.as_ref()]);
    }
    text
}
