//! The verdicts on a spec, as plain data. Serialised, a [`Report`] is the command line's JSON.
//!
//! In every sentence, code stands between backticks.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use warren_lattice::{Property, Token};
use warren_text::{Diagnostic, Severity, Span};
use warren_view::Question;

/// Everything Warren says about a spec.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this shape: 1.
    pub format: u32,
    /// Errors and warnings, in reading order.
    pub diagnostics: Vec<Diagnostic>,
    /// The well-formed lattices, in reading order.
    pub lattices: Vec<LatticeReport>,
    /// The names of declared orders that are no lattices. They can still be drawn.
    pub broken_orders: Vec<String>,
    /// The well-formed definitions, in reading order.
    pub functions: Vec<FunctionReport>,
    /// The well-formed assertions, in reading order.
    pub assertions: Vec<AssertionReport>,
    /// Whether the spec has an analysis, or a lattice that is drawn from the WHILE program.
    #[serde(default)]
    pub uses_program: bool,
}

impl Report {
    /// The report on input that never became a spec.
    pub fn of_bad_input(cause: Diagnostic) -> Report {
        Report { diagnostics: vec![cause], ..Report::empty() }
    }

    /// The report on an empty text.
    #[doc(hidden)]
    pub fn empty() -> Report {
        Report {
            format: 1,
            diagnostics: Vec::new(),
            lattices: Vec::new(),
            broken_orders: Vec::new(),
            functions: Vec::new(),
            assertions: Vec::new(),
            uses_program: false,
        }
    }

    /// Whether the spec is ill formed.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|it| it.severity == Severity::Error)
    }
}

/// The facts about one declared lattice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LatticeReport {
    /// Its name.
    pub name: String,
    /// The number of elements in decimal, unless that is infinite or too costly to count.
    pub size: Option<String>,
    /// Whether it has finitely many elements.
    #[serde(default = "finite_unless_said")]
    pub finite: bool,
    /// The number of steps in a longest chain. If there is no longest it is `u64::MAX`, and `null` in JSON.
    #[serde(serialize_with = "write_height", deserialize_with = "read_height")]
    pub height: u64,
    /// Whether meet distributes over join.
    pub distributive: bool,
    /// Whether the modular law holds.
    pub modular: bool,
    /// The facts above as a phrase: "5 elements, height 2, modular, not distributive".
    pub summary: String,
    /// Its name in the source.
    pub span: Span,
}

fn finite_unless_said() -> bool {
    true
}

fn write_height<S: serde::Serializer>(height: &u64, serializer: S) -> Result<S::Ok, S::Error> {
    Some(*height).filter(|&it| it != u64::MAX).serialize(serializer)
}

fn read_height<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or(u64::MAX))
}

/// The verdicts on one definition.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FunctionReport {
    /// Its name.
    pub name: String,
    /// Its type, in the language's syntax.
    #[serde(rename = "type")]
    pub type_: String,
    /// One entry for each argument it takes.
    pub params: Vec<ParamReport>,
    /// For a definition with function parameters, what it gives for what it is given. Otherwise empty.
    pub effects: Vec<Effect>,
    /// An input on which it never returns, if one was found.
    pub never_returns: Option<Inputs>,
    /// The parameters that an analysis fills with facts about a block, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fixed: Option<Box<Fixed>>,
    /// Its name in the source.
    pub span: Span,
}

/// The parameters of a transfer function that never change while the analysis runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fixed {
    /// How many of the first parameters they are.
    pub count: usize,
    /// That their verdicts do not bear on the analysis.
    pub sentence: String,
}

/// A promise that a higher-order definition makes on a condition.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Effect {
    /// The rule system it comes from.
    pub property: Property,
    /// The effect type, as in a derivation.
    #[serde(rename = "type")]
    pub type_: String,
    /// The same in words.
    pub sentence: String,
}

/// The verdicts on one parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ParamReport {
    /// Its name.
    pub name: String,
    /// Its type, in the language's syntax.
    #[serde(rename = "type")]
    pub type_: String,
    /// How the result moves with it.
    pub monotonicity: Monotonicity,
    /// How the result compares with it, where both are of one lattice.
    pub extensionality: Option<Extensionality>,
    /// Whether iterating in it settles, where it and the result are of one lattice.
    pub termination: Option<Termination>,
}

/// How a result moves with one parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Monotonicity {
    /// The tokens, and the verdict on "monotone".
    #[serde(flatten)]
    pub answer: Answer,
    /// Two calls where the result does not rise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub not_monotone: Option<InputPair>,
    /// Two calls where the result does not fall.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub not_antitone: Option<InputPair>,
}

/// How a result compares with one parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extensionality {
    /// The tokens, and the verdict on "extensional".
    #[serde(flatten)]
    pub answer: Answer,
    /// A call whose result is not above the parameter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub not_extensional: Option<Inputs>,
    /// A call whose result is not below the parameter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub not_reductive: Option<Inputs>,
}

/// The three tokens for one parameter and property, and what they come to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// By the published rules, repaired.
    pub paper: Token,
    /// By those and Warren's own.
    pub extended: Token,
    /// The truth, unless undecided.
    pub actual: Option<Token>,
    /// How the property (monotone, or extensional) stands.
    pub status: Status,
    /// The verdict in a few words: "Not monotone".
    pub headline: String,
    /// The verdict and its reason, as a sentence or two.
    pub sentence: String,
    /// Whether `actual` is undecided, and a larger budget may decide it.
    pub wants_budget: bool,
}

/// How a claim stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// Proved by the paper's rules.
    Proved,
    /// Proved with one of Warren's own rules.
    ProvedByExtension,
    /// True, though no rule shows it.
    True,
    /// False, with a witness.
    False,
    /// Neither proved nor refuted within the budget.
    Undecided,
}

/// Whether iterating a function from ⊥ in one parameter settles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Termination {
    /// Whether iteration is known to settle if each call returns, whatever the other arguments are.
    pub settles: bool,
    /// Whether every call is known to return. If not, `settles` holds only with that proviso.
    pub calls_return: bool,
    /// The verdict, with its proviso.
    pub sentence: String,
}

/// The arguments of a call, by parameter name, in the language's syntax.
pub type Inputs = IndexMap<String, String>;

/// Two calls that differ in one parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InputPair {
    /// The call with the lower argument.
    pub low: Inputs,
    /// The call with the higher argument.
    pub high: Inputs,
}

/// The outcome of one `assert`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AssertionReport {
    /// The assertion as written.
    pub text: String,
    /// Whether it holds, unless undecided.
    pub holds: Option<bool>,
    /// Why.
    pub sentence: String,
    /// Its line, from 1.
    pub line: usize,
    /// The whole assertion in the source.
    pub span: Span,
    /// If it says that a definition is monotone or extensional, the verdicts that refute it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub refuted_by: Vec<Question>,
}
