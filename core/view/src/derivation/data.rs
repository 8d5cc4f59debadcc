//! A derivation as plain data, the same for every rule system and every renderer.

use serde::{Deserialize, Serialize};
use warren_lattice::Token;
use warren_text::Span;

use super::Card;

/// Which rules a derivation may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RuleSet {
    /// The published rules, repaired.
    Paper,
    /// Those and Warren's own.
    #[default]
    Extended,
}

/// A proof tree, flat: premises come before their conclusion, and the root is last.
/// That is also the order in which to step through it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Derivation {
    /// The rule applications. Never empty.
    pub steps: Vec<Step>,
    /// Says what was left out, if the tree is too large to give whole.
    pub note: Option<String>,
    /// The innermost places where the wanted conclusion is lost. Empty if the derivation proves it.
    pub blames: Vec<Blame>,
    /// The cards of the rules used. Empty for monotonicity and extensionality, whose cards are looked up by name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cards: Vec<Card>,
}

impl Derivation {
    /// The card for a [`Step::rule`], among [`Derivation::cards`].
    pub fn card(&self, rule: &str) -> Option<&Card> {
        self.cards.iter().find(|card| card.rule == rule)
    }
}

/// A place where the wanted conclusion is lost, such as the token `+`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Blame {
    /// Its step, unless that is among those left out.
    pub step: Option<usize>,
    /// The definition it is in, which may be one that is only called.
    pub function: String,
    /// The term in the source.
    pub span: Span,
    /// The rule, and the premise or Φ that failed, with its values.
    pub sentence: String,
}

/// One use of a rule, concluding `context ⊢ term : behaviour`, or the same in another [`Notation`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The rule's name, as in the papers: `VAR`, `CON-1`.
    pub rule: String,
    /// Whether the rule is one of Warren's own.
    pub extension: bool,
    /// The steps above the bar, left to right.
    pub premises: Vec<usize>,
    /// The assumptions of Γ that the term uses, such as `x : L`. A last entry `…` stands for more.
    pub context: Vec<String>,
    /// The term, cut short if long.
    pub term: String,
    /// What the rule concludes of it: `L, {x ↦ +}`, or `int & {!R}`.
    pub behaviour: String,
    /// The term in the source.
    pub span: Span,
    /// What the rule did, in words. Code stands between backticks.
    pub sentence: String,
    /// The table look-ups made.
    pub lookups: Vec<Lookup>,
    /// The side conditions checked.
    pub conditions: Vec<Condition>,
    /// Whether the wanted conclusion is lost at this very step.
    pub loses: bool,
    /// The symbols of its judgment, unless they are `⊢` and `:`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub notation: Option<Notation>,
}

/// The symbols of a judgment `context turnstile term relation behaviour`. Any of the five parts may be empty, so this
/// also writes `(C, ρ) ⊨ e`, `τ₁ ≤ τ₂` and `Γ ⊢ e ⇝ e′ : τ & φ`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Notation {
    /// Between the context and the term.
    pub turnstile: String,
    /// Between the term and what is concluded of it.
    pub relation: String,
}

impl Notation {
    /// With these two symbols.
    pub fn new(turnstile: &str, relation: &str) -> Notation {
        Notation { turnstile: turnstile.to_owned(), relation: relation.to_owned() }
    }
}

impl Step {
    /// What it concludes, on one line.
    pub fn judgment(&self) -> String {
        self.judgment_parts(&self.context.join(", ")).concat()
    }

    /// What stands before the term, the term, and what stands after it. `context` may be an abbreviation, such as `Γ₁`.
    pub fn judgment_parts(&self, context: &str) -> [String; 3] {
        let (turnstile, relation) = self.notation.as_ref().map_or(("⊢", ":"), |it| (&it.turnstile, &it.relation));
        let before = [context, turnstile].into_iter().filter(|it| !it.is_empty()).flat_map(|it| [it, " "]);
        let after = [relation, &self.behaviour].into_iter().filter(|it| !it.is_empty()).flat_map(|it| [" ", it]);
        [before.collect(), self.term.clone(), after.collect()]
    }

    /// The rule's name as it stands beside the bar, with `*` for an extension and `✗` where the conclusion is lost.
    pub fn label(&self) -> String {
        format!("{}{}{}", self.rule, if self.extension { "*" } else { "" }, if self.loses { " ✗" } else { "" })
    }
}

/// One use of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lookup {
    /// The table: `⊗`, `⊕`, `⊖`, `⊔`, `if`, `ifc` or `case`.
    pub table: String,
    /// The row and the column of the cell used, in the table on the rule's [`Card`](super::Card).
    pub cell: (Token, Token),
    /// The variable it was made for.
    pub variable: String,
    /// The cell or row, as an equation: `+ ⊗ − = −`.
    pub text: String,
}

impl Lookup {
    #[doc(hidden)]
    pub fn new(table: &str, cell: (Token, Token), variable: String, text: String) -> Lookup {
        Lookup { table: table.to_owned(), cell, variable, text }
    }
}

/// A side condition, such as Φ.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// What it asks, in words.
    pub text: String,
    /// Whether it was shown.
    pub holds: bool,
    /// The values compared, a failing pair first.
    pub comparisons: Vec<Comparison>,
    /// How many more comparisons were made than are listed.
    pub omitted: usize,
    /// What the rule calls it, unless that is Φ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

impl Condition {
    /// What the rule calls it.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("Φ")
    }
}

/// One comparison `below ⊑ above` within a [`Condition`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The value that should be lower.
    pub below: Compared,
    /// The value that should be higher.
    pub above: Compared,
    /// Whether it is.
    pub holds: bool,
}

/// A value and where it came from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Compared {
    /// In the language's syntax.
    pub value: String,
    /// Such as "the then-branch at `x = c`".
    pub origin: String,
}
