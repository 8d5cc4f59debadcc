//! The texts of a document: a spec, and at most one program in each language.

use std::fmt;
use std::sync::Arc;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use warren_core::link::Shared;

use crate::languages::{LANGUAGES, Language};

/// A text that is cheap to copy.
pub type Text = Arc<str>;

/// All that a worker's answer depends on.
#[derive(Clone, Default, PartialEq)]
pub struct Source {
    /// The spec.
    pub spec: Text,
    /// Its programs.
    pub programs: Programs,
}

/// Programs, each with its language, in the order of [`LANGUAGES`]. In JSON, each is under its language's key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Programs(Vec<(&'static Language, Text)>);

impl Source {
    /// The bytes in all its texts.
    pub fn size(&self) -> usize {
        self.spec.len() + self.programs.iter().map(|(_, text)| text.len()).sum::<usize>()
    }
}

impl Programs {
    /// Those in a link.
    pub fn of_link(link: &Shared) -> Programs {
        Programs(LANGUAGES.iter().filter_map(|&it| Some((it, (it.of_link)(link)?.into()))).collect())
    }

    /// Puts them in place of those in a link.
    pub fn put_in(&self, link: &mut Shared) {
        for language in LANGUAGES {
            (language.set_in_link)(link, self.get(language).map(|it| it.to_string()));
        }
    }

    /// The program in a language, if there is one.
    pub fn get(&self, language: &Language) -> Option<&Text> {
        self.iter().find(|(it, _)| *it == language).map(|(_, text)| text)
    }

    /// Adds or replaces the program in a language.
    pub fn set(&mut self, language: &Language, text: Text) {
        let text_in = |it: &Language| if it == language { Some(text.clone()) } else { self.get(it).cloned() };
        self.0 = LANGUAGES.iter().filter_map(|&it| Some((it, text_in(it)?))).collect();
    }

    /// Each program, with its language.
    pub fn iter(&self) -> impl Iterator<Item = (&'static Language, &Text)> {
        self.0.iter().map(|(language, text)| (*language, text))
    }

    /// The first program that needs no spec.
    pub fn standing_alone(&self) -> Option<(&'static Language, &Text)> {
        self.iter().find(|(language, _)| language.stands_alone())
    }
}

/// Whether two links differ at most in what they show.
pub fn have_same_texts(a: &Shared, b: &Shared) -> bool {
    a.spec == b.spec && LANGUAGES.iter().all(|it| (it.of_link)(a) == (it.of_link)(b))
}

impl Serialize for Programs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(language, text)| (language.key, &**text)))
    }
}

impl<'de> Deserialize<'de> for Programs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Programs, D::Error> {
        deserializer.deserialize_map(ByKey)
    }
}

/// Skips the keys that no language has.
struct ByKey;

impl<'de> Visitor<'de> for ByKey {
    type Value = Programs;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("programs by language")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Programs, A::Error> {
        let mut programs = Programs::default();
        while let Some(key) = map.next_key::<String>()? {
            let Some(language) = LANGUAGES.iter().find(|it| it.key == key) else {
                map.next_value::<IgnoredAny>()?;
                continue;
            };
            if let Some(text) = map.next_value::<Option<String>>()? {
                programs.set(language, text.into());
            }
        }
        Ok(programs)
    }
}
