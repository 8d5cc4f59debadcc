//! What tells two maps apart, for a sentence that would otherwise repeat them whole.

use warren_text::source::shorten;

use crate::lattice::Lattice;

const MAX_NAMED: usize = 4;
const MAX_LETTERS: usize = 60;

/// Such as "`i` from `[0, 0]` to `[0, 1]`", with what each key was `given`, if that is wanted. `None` unless the values
/// are maps that differ.
pub(crate) fn between<L: Lattice>(
    lattice: &L,
    old: &L::Value,
    new: &L::Value,
    given: Option<&L::Value>,
) -> Option<String> {
    let given = given.and_then(|it| lattice.entries(it));
    differences(lattice, old, new, &|at, key, [old, new]| {
        let given = given.as_ref().map(|it| format!(", given `{}`", shorten(&it[at], MAX_LETTERS)));
        format!("`{key}` from `{old}` to `{new}`{}", given.unwrap_or_default())
    })
}

/// The entries of `other` that are not those of `base`, such as "`i: [1, 1]`".
pub(crate) fn exceptions<L: Lattice>(lattice: &L, base: &L::Value, other: &L::Value) -> Option<String> {
    differences(lattice, base, other, &|_, key, [_, value]| format!("`{key}: {value}`"))
}

fn differences<L: Lattice>(
    lattice: &L,
    a: &L::Value,
    b: &L::Value,
    word: &dyn Fn(usize, &str, [String; 2]) -> String,
) -> Option<String> {
    let (keys, a, b) = (lattice.keys()?, lattice.entries(a)?, lattice.entries(b)?);
    let differing = Vec::from_iter((0..keys.len()).filter(|&at| a[at] != b[at]));
    let mut parts = Vec::new();
    for &at in differing.iter().take(MAX_NAMED) {
        // Two entries that are cut short might read the same.
        let is_short = |it: &str| it.chars().count() <= MAX_LETTERS;
        if !is_short(&a[at]) || !is_short(&b[at]) {
            return None;
        }
        parts.push(word(at, &keys[at], [a[at].clone(), b[at].clone()]));
    }
    parts.extend((differing.len() > MAX_NAMED).then(|| format!("and {} more", differing.len() - MAX_NAMED)));
    (!parts.is_empty()).then(|| parts.join("; "))
}
