//! Short names for a derivation's long contexts.

use std::collections::BTreeMap;

/// A context up to this long is clearer than a name for it.
const MAX_LETTERS: usize = 14;

/// For each step, the number of its context, unless that is short. Equal contexts share a number.
#[derive(Debug, PartialEq)]
pub struct Contexts(Vec<Option<usize>>);

impl Contexts {
    /// Numbers the contexts of the steps, in the order met.
    pub fn new<'a>(contexts: impl Iterator<Item = &'a [String]>) -> Contexts {
        let mut numbers = BTreeMap::new();
        let number = |context: &'a [String]| {
            let next = numbers.len() + 1;
            (context.join(", ").chars().count() > MAX_LETTERS).then(|| *numbers.entry(context).or_insert(next))
        };
        Contexts(contexts.map(number).collect())
    }

    /// Such as `Γ₁₂`.
    pub fn name(&self, step: usize) -> Option<String> {
        let digits = self.0.get(step)?.as_ref()?.to_string();
        let lowered = digits.chars().filter_map(|it| char::from_u32(u32::from('₀') + it.to_digit(10)?));
        Some(std::iter::once('Γ').chain(lowered).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_contexts_are_named_and_equal_ones_alike() {
        let contexts: Vec<_> =
            (0..12).chain([0]).map(|it| vec![format!("x{it} : Sign"), "y : Sign".to_owned()]).collect();
        let short = ["x : L".to_owned()];
        let named = Contexts::new(contexts.iter().map(Vec::as_slice).chain([&short[..]]));
        assert_eq!([0, 11, 12, 13].map(|it| named.name(it).unwrap_or_default()), ["Γ₁", "Γ₁₂", "Γ₁", ""]);
    }
}
