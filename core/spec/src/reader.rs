//! Reading a block's entries against the typed program.

use rustc_hash::FxHashMap;
use warren_lattice::LatticeId;
use warren_text::Diagnostic;
use warren_text::diagnostic::{list, suggest};

use crate::program::{DefId, Program};
use crate::syntax::ast::{BlockDecl, Entry, Name};

pub struct Reader<'a, 's> {
    pub program: &'a Program,
    pub decl: &'a BlockDecl<'s>,
    /// The lattices of its heading, between the arrows.
    pub lattices: &'a [LatticeId],
    /// Every definition that is written, and its id unless it is broken.
    pub defs: &'a FxHashMap<String, Option<DefId>>,
}

impl<'a, 's> Reader<'a, 's> {
    /// The lattices of the heading, which must be as many as in `example`.
    pub fn heading<const N: usize>(&self, example: &str) -> Result<[LatticeId; N], Diagnostic> {
        self.lattices.try_into().map_err(|_| {
            let span = self.decl.annotation.as_ref().map_or(self.decl.name.span, |it| it.span);
            let wanted = if N == 1 { "one lattice" } else { "two lattices, with `->` between them" };
            Diagnostic::error(span, format!("expected {wanted}"), format!("write it as in `{example}`"))
        })
    }

    /// Checks that each entry has one of the keys, and that only those in `repeatable` come twice.
    pub fn allow(&self, keys: &[&str], repeatable: &[&str]) -> Result<(), Diagnostic> {
        let mut seen = Vec::new();
        for Entry { key, .. } in &self.decl.entries {
            if !keys.contains(&key.text) {
                let hint = suggest(key.text, keys.iter().copied(), &format!("the entries are {}", keys.join(", ")));
                return Err(Diagnostic::error(key.span, format!("there is no entry `{}` here", key.text), hint));
            } else if seen.contains(&key.text) {
                return Err(Diagnostic::error(key.span, format!("`{}` is given twice", key.text), "remove one"));
            }
            seen.extend(Some(key.text).filter(|it| !repeatable.contains(it)));
        }
        Ok(())
    }

    pub fn entry(&self, key: &str) -> Option<&'a Entry<'s>> {
        self.decl.entries.iter().find(|it| it.key.text == key)
    }

    /// An entry that must be there. `example` is a value for it.
    pub fn required(&self, key: &str, example: &str) -> Result<&'a Entry<'s>, Diagnostic> {
        self.entry(key).ok_or_else(|| {
            let message = format!("`{}` has no `{key}`", self.decl.name.text);
            Diagnostic::error(self.decl.name.span, message, format!("add a line such as `{key} = {example}`"))
        })
    }

    /// The one word of an entry.
    pub fn word(&self, entry: &Entry<'s>) -> Result<Name<'s>, Diagnostic> {
        match entry.words[..] {
            [only] => Ok(only),
            _ => Err(Diagnostic::error(entry.span, format!("`{}` takes one name", entry.key.text), "remove the rest")),
        }
    }

    pub fn def(&self, name: Name<'_>) -> Result<DefId, Diagnostic> {
        match self.defs.get(name.text) {
            Some(Some(def)) => Ok(*def),
            Some(None) => Err(Diagnostic::skipped(self.decl.name.span, self.decl.name.text, name.text)),
            None => {
                let hint = suggest(name.text, self.defs.keys().map(String::as_str), "define it with `def`");
                Err(Diagnostic::error(name.span, format!("there is no definition named `{}`", name.text), hint))
            }
        }
    }

    /// A definition that must go from `params` to `result`.
    pub fn def_of_type(&self, name: Name<'_>, params: &[LatticeId], result: LatticeId) -> Result<DefId, Diagnostic> {
        let (program, def) = (self.program, self.def(name)?);
        if program.param_lattices(def).as_deref() == Some(params) && program.def(def).result == result {
            return Ok(def);
        }
        let wanted: Vec<String> = params.iter().chain([&result]).map(|&id| program.lattices.name(id)).collect();
        Err(self.mistyped(name, def, &list([wanted.join(" -> ")])))
    }

    pub fn mistyped(&self, name: Name<'_>, def: DefId, wanted: &str) -> Diagnostic {
        let found = self.program.show_type(self.program.term(self.program.def(def).root).ty);
        let message = format!("expected {wanted}, but `{}` is `{found}`", name.text);
        Diagnostic::error(name.span, message, "change the definition's type, or name another")
    }
}
