//! What the names of a spec are, as far as its lexemes tell.

use warren_lattice::Universe;
use warren_spec::syntax::claim::{BlockClaim, Claim};
use warren_spec::syntax::{BLOCKS, FORMS, items};
use warren_text::lexer::{Kind, Lexeme};
use warren_text::ordered::OrderedMap;

use super::Class;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role<'s> {
    Lattice,
    Definition,
    /// Each is of the lattice named, which is empty for one written in an annotation.
    Element(&'s str),
    Atom(&'s str),
    Key(&'s str),
}

impl Role<'_> {
    pub fn class(self) -> Class {
        match self {
            Role::Lattice => Class::Lattice,
            Role::Definition => Class::Definition,
            Role::Element(_) | Role::Atom(_) | Role::Key(_) => Class::Constant,
        }
    }
}

/// Every declared name with its roles, in reading order.
pub(super) fn declared<'s>(lexemes: &[Lexeme<'s>]) -> OrderedMap<&'s str, Vec<Role<'s>>> {
    let mut names: OrderedMap<&str, Vec<Role<'_>>> = OrderedMap::default();
    let mut declare = |name, role| {
        let roles = names.entry(name).or_default();
        roles.extend(Some(role).filter(|role| roles.last() != Some(role)));
    };
    for item in items(lexemes) {
        let mut owner = "";
        match item {
            [keyword, name, ..] if keyword.is("lattice") && name.is_name() => {
                owner = name.text;
                declare(name.text, Role::Lattice);
            }
            [keyword, name, ..] if keyword.is("def") && name.is_name() => declare(name.text, Role::Definition),
            _ => {}
        }
        let mut listing = None;
        for pair in item.windows(2) {
            match (pair[0].text, pair[1].kind) {
                ("powerset", Kind::Fixed("{")) => listing = Some(Role::Atom(owner)),
                ("map", Kind::Fixed("{")) if !owner.is_empty() => listing = Some(Role::Key(owner)),
                ("order" | "chain" | "flat", Kind::Fixed("{")) => listing = Some(Role::Element(owner)),
                (_, Kind::Fixed("}")) => listing = None,
                (_, Kind::Name) => listing.into_iter().for_each(|role| declare(pair[1].text, role)),
                _ => {}
            }
        }
    }
    names
}

/// The variables that an item binds anywhere, by the places of their binders.
pub(super) fn binders(item: &[Lexeme<'_>]) -> Vec<usize> {
    let (mut found, mut is_open, mut depth, mut in_type) = (Vec::new(), false, 0u32, false);
    for (at, lexeme) in item.iter().enumerate() {
        match lexeme.kind {
            Kind::Fixed("def" | "let" | "fix" | "\\") => (is_open, depth, in_type) = (true, 0, false),
            Kind::Fixed("=" | ".") => is_open = false,
            Kind::Fixed(":") => in_type = true,
            Kind::Fixed("(") => depth += 1,
            Kind::Fixed(")") => {
                depth = depth.saturating_sub(1);
                in_type &= depth > 0;
            }
            Kind::Name if is_open && !in_type && at > 0 && !item[at - 1].is("def") => found.push(at),
            _ => {}
        }
    }
    found
}

/// Whether a word that is not reserved is a keyword where it stands.
pub(super) fn is_keyword(item: &[Lexeme<'_>], at: usize) -> bool {
    let (word, next) = (item[at].text, item.get(at + 1));
    let is_followed_by = |symbol| next.is_some_and(|it| it.is(symbol));
    match word {
        "flat" if next.is_some_and(|it| it.text == "integers") => true,
        "integers" => at > 0 && item[at - 1].text == "flat",
        "constants" => at > 0 && item[at - 1].text == "widen",
        _ if FORMS.contains(&word) => is_followed_by("{") || next.is_some_and(|it| Universe::named(it.text).is_some()),
        _ if is_block(item) && (at == 0 || (is_followed_by("=") && item[0].text != "system")) => true,
        _ if at > 0 && Universe::named(word).is_some() => FORMS.contains(&item[at - 1].text),
        "dual" | "lift" | "unlift" => next.is_some_and(|it| it.is_name() || it.is("(") || it.is("[")),
        "to" => at > 0 && (item[at - 1].is("}") || Universe::named(item[at - 1].text).is_some()),
        "Y" => is_followed_by("\\"),
        _ => item[0].is("assert") && at <= 3 && claim_words().any(|it| it == word),
    }
}

fn is_block(item: &[Lexeme<'_>]) -> bool {
    BLOCKS.iter().any(|(word, _)| *word == item[0].text)
}

/// What may follow `assert`.
pub(super) fn claim_words() -> impl Iterator<Item = &'static str> {
    let words = Claim::WORDS.map(|(word, _)| word).into_iter();
    words.chain(BlockClaim::WORDS.map(|(word, _)| word)).chain(["not", "proved"])
}

/// Whether a word is the `inf` at an end of an interval.
pub(super) fn is_infinity(item: &[Lexeme<'_>], at: usize) -> bool {
    item[at].text == "inf"
        && at > 0
        && ["-", "+", ","].iter().any(|it| item[at - 1].is(it))
        && item.get(at + 1).is_some_and(|it| it.is("]") || it.is(","))
}
