//! A card for each rule: its schema, its tables, and how it departs from the paper.

use serde::{Deserialize, Serialize};
use warren_lattice::Token::{self, Bot, Minus, Plus, Top, Zero};
use warren_lattice::{Property, Way};

/// A rule in general.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Card {
    /// Its name.
    pub rule: String,
    /// Whose it is: a paper's, one in a paper's style, or Warren's own.
    pub origin: String,
    /// What stands above the bar.
    pub premises: Vec<String>,
    /// What stands below it.
    pub conclusion: String,
    /// What it means.
    pub sentence: String,
    /// The tables that its [`Lookup`](super::Lookup)s name.
    pub tables: Vec<TokenTable>,
    /// How the printed rule was wrong, and what is done instead.
    pub repairs: Vec<String>,
}

/// An operation on two tokens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TokenTable {
    /// As in [`Lookup::table`](super::Lookup::table).
    pub name: String,
    /// What the rows and the columns stand for.
    pub caption: String,
    /// The left operands.
    pub rows: Vec<Token>,
    /// The right operands.
    pub columns: Vec<Token>,
    /// By row, then column.
    pub cells: Vec<Vec<String>>,
}

#[derive(Clone, Copy)]
enum Origin {
    Paper,
    InItsStyle,
    Own,
}

use Origin::{InItsStyle, Own, Paper};

/// Name, origin, premises (with `  ` between them), conclusion, tables and sentence.
type Schema = (&'static str, Origin, &'static str, &'static str, &'static [&'static str], &'static str);

const ONE: &str = "Γ ⊢ e : τ, me";
const TWO: &str = "Γ ⊢ e₁ : τ₁, me₁  Γ ⊢ e₂ : τ₂, me₂";

#[rustfmt::skip]
const MONOTONICITY: &[Schema] = &[
    ("CON", Paper, "", "Γ ⊢ c : L, {}", &[], "A constant moves with no variable."),
    ("VAR", Paper, "Γ(x) = τ, me", "Γ ⊢ x : τ, me[+/x]", &[], "A variable rises with itself. Only the name of a recursive function has any other entry."),
    ("LUB", Paper, TWO, "Γ ⊢ e₁ ⊔ e₂ : L, me₁ ⊔ me₂", &["⊔"], "A join moves as its sides do. If they move opposite ways, nothing is known."),
    ("GLB", Paper, TWO, "Γ ⊢ e₁ ⊓ e₂ : L, me₁ ⊔ me₂", &["⊔"], "A meet moves as its sides do, so the tokens are joined here too."),
    ("LAM", Paper, "Γ, x : τ₁ ⊢ e : τ₂, me  me(x) ⊑ m", "Γ ⊢ λx. e : τ₁ →ᵐ τ₂, me[0/x]", &[], "The arrow records how the body moves with the parameter."),
    ("FIX", Paper, "Γ, f : (τ, me) ⊢ e : τ, me", "Γ ⊢ fix f. e : τ, me[0/f]", &[], "What is assumed of a recursive function must be what its body gives."),
    ("APP", Paper, "Γ ⊢ e₁ : τ₁ →ᵐ τ₂, me₁  Γ ⊢ e₂ : τ₁, me₂", "Γ ⊢ e₁ e₂ : τ₂, (me₂ ⊗ m) ⊔ me₁", &["⊗"], "The argument's direction is multiplied by the function's, as signs are."),
    ("IF", Paper, "Γ ⊢ eᵢ : τᵢ, meᵢ  (i = 1…4)", "Γ ⊢ if e₁ ⊑ e₂ then e₃ else e₄ : τ, if me₁ me₂ me₃ me₄ Φ", &["if"], "The test moves as (me₁ ⊗ −) ⊔ me₂. Where it can switch, Φ compares the greatest value of one branch with the least of the other."),
    ("IFC", Paper, "Γ ⊢ e₃ : τ, me₃  Γ ⊢ e₄ : τ, me₄", "Γ ⊢ if x ⊑ c then e₃ else e₄ : τ, ifc x me₃ me₄ Φ", &["ifc", "⊔"], "Here the switch has a known place: Φ compares e₃ at x = c with e₄ at each minimal x ⋢ c."),
    ("CASE", InItsStyle, "Γ ⊢ vᵢ : Lᵢ, meᵢ  Γ ⊢ eⱼ : τ, meⱼ", "Γ ⊢ match v₁, … with p₁ → e₁ | … : τ, case meᵢ meⱼ Φ", &["case"], "Φ compares the rows that are chosen at neighbouring values."),
    ("LET", InItsStyle, "Γ ⊢ e₁ : τ₁, me₁  Γ, x : τ₁ ⊢ e₂ : τ₂, me₂", "Γ ⊢ let x = e₁ in e₂ : τ₂, (me₁ ⊗ me₂(x)) ⊔ me₂[0/x]", &["⊗"], "LAM and APP in one step."),
    ("DEF", InItsStyle, "⊢ e : τ, {}  def f = e", "Γ ⊢ f : τ, {}", &[], "A definition is derived on its own, and each use may rely on the result."),
    ("DIFF", InItsStyle, TWO, "Γ ⊢ e₁ - e₂ : L, (me₂ ⊗ −) ⊔ me₁", &["⊗"], "Taking away more leaves less."),
    ("ARITH", InItsStyle, TWO, "Γ ⊢ e₁ + e₂ : L, me₁ ⊔ me₂", &["⊔"], "The order is inclusion, not size: more numbers on either side give more results. So -, * and / are monotone in both sides too."),
    ("WIDEN", InItsStyle, TWO, "Γ ⊢ e₁ ∇ e₂ : L, (me₁ ⊔ me₂) ⊗ ⊤", &["⊗"], "A widening is not monotone: [0, 0] ∇ [0, 1] is [0, inf], but [0, 1] ∇ [0, 1] is only [0, 1]."),
    ("NARROW", InItsStyle, TWO, "Γ ⊢ narrow e₁ e₂ : L, (me₁ ⊔ me₂) ⊗ ⊤", &["⊗"], "A narrowing is not monotone: [0, 1] narrows [0, inf] to [0, 1], but leaves [0, 5] as it is."),
    ("TUPLE", InItsStyle, TWO, "Γ ⊢ (e₁, e₂) : L, me₁ ⊔ me₂", &["⊔"], "Tuples are ordered part by part."),
    ("MAP", InItsStyle, TWO, "Γ ⊢ {i: e₁, j: e₂} : L, me₁ ⊔ me₂", &["⊔"], "Maps are ordered key by key."),
    ("UPDATE", InItsStyle, TWO, "Γ ⊢ e₁[i := e₂] : L, me₁ ⊔ me₂", &["⊔"], "The new map moves with the old one and with the new value."),
    ("PROJ", InItsStyle, ONE, "Γ ⊢ e.1 : L, me", &[], "A component moves with its tuple."),
    ("LOOKUP", InItsStyle, ONE, "Γ ⊢ e[i] : L, me", &[], "A value moves with its map."),
    ("LIFT", InItsStyle, ONE, "Γ ⊢ lift e : lift L, me", &[], "A lift keeps the order of the old elements."),
    ("UNLIFT", InItsStyle, ONE, "Γ ⊢ unlift e : L, me", &[], "Leaving a lift keeps the order."),
    ("AT", InItsStyle, "Γ ⊢ e₁ : [A → B], me₁  Γ ⊢ e₂ : A, me₂", "Γ ⊢ e₁ e₂ : B, me₁ ⊔ me₂", &["⊔"], "Every element of a function lattice is monotone, so this is APP with + on the arrow."),
    ("TABLE", InItsStyle, "Γ ⊢ e : A →ᵐ B, me  e is shown monotone", "Γ ⊢ e : [A → B], me", &[], "A function enters the lattice only if it is monotone: by m ⊑ +, by Warren's own rules, or by an exact verdict."),
    ("LFP", InItsStyle, "Γ ⊢ e : L →ᵐ L, me  e is shown monotone", "Γ ⊢ lfp e : L, me", &[], "If f ⊑ g and both are monotone, each iterate of f is below that of g, and so is the limit."),
    ("TEST", InItsStyle, TWO, "Γ ⊢ e₁ ⊑ e₂ : test, (me₁ ⊗ −) ⊔ me₂", &["⊗"], "False is below true. For = and ≠, any movement gives ⊤."),
    ("NOT", InItsStyle, ONE, "Γ ⊢ not e : test, me ⊗ −", &["⊗"], "Negation reverses the direction."),
    ("AND", InItsStyle, TWO, "Γ ⊢ e₁ and e₂ : test, me₁ ⊔ me₂", &["⊔"], "With false below true, this is a meet."),
    ("OR", InItsStyle, TWO, "Γ ⊢ e₁ or e₂ : test, me₁ ⊔ me₂", &["⊔"], "With false below true, this is a join."),
    ("POLY", Own, "f is bound to v  Γ ⊢ v : τ, me", "Γ ⊢ f : τ, me", &[], POLY),
    ("DEAD", Own, "t always holds here  Γ ⊢ e₃ : τ, me", "Γ ⊢ if t then e₃ else e₄ : τ, me", &[], DEAD),
    ("GUARD", Own, "Γ ⊢ e : L, me  x ⊑ x′ gives e ⊑ e[x′/x], by cases on the tests in e", "Γ ⊢ e : L, me[+/x]", &[], "Each case knows how the tests went before and after x was raised. The same goes for −."),
    ("ORDER", Own, "Γ ⊢ e : L, me  x ⊑ x′ gives e ⊑ e[x′/x], by the laws of lattices", "Γ ⊢ e : L, me[+/x]", &[], "For branches that each move the right way, it is enough that they are in order at the same values. The same goes for −."),
    ("PARTS", Own, "Γ ⊢ e : L, me  x ⊑ x′ gives e ⊑ e[x′/x], part by part", "Γ ⊢ e : L, me[+/x]", &[], PARTS),
];

const POLY: &str =
    "The paper gives a λ-bound function one behaviour for all its calls. This rule checks a copy of it at each use.";
const DEAD: &str = "A branch that can never be taken is dropped. The same goes for a test that never holds, and for the rows of a match.";
const PARTS: &str = "Tuples and maps are compared one component at a time. The same goes for −.";
const BOTH: &str = "Γ ⊢ e₁ : xb₁  Γ ⊢ e₂ : xb₂";
const MONOTONE: &str = "A monotone function may send a value anywhere, so nothing is claimed.";
const WHOLE: &str = "The paper compares only whole values, so nothing is claimed.";

#[rustfmt::skip]
const EXTENSIONALITY: &[Schema] = &[
    ("CON-1", Paper, "", "Γ ⊢ ⊥ : {x ↦ − for every x}", &[], "The least element is below everything."),
    ("CON-2", Paper, "", "Γ ⊢ ⊤ : {x ↦ + for every x}", &[], "The greatest element is above everything."),
    ("CON-3", Paper, "", "Γ ⊢ c : {x ↦ ⊤ for every x}", &[], "Any other constant may lie anywhere from a variable."),
    ("VAR", Paper, "Γ(x) = xb", "Γ ⊢ x : xb", &[], "What is known of a variable is in Γ."),
    ("LUB", Paper, BOTH, "Γ ⊢ e₁ ⊔ e₂ : xb₁ ⊕ xb₂", &["⊕"], "One side above x puts the join above x."),
    ("GLB", Paper, BOTH, "Γ ⊢ e₁ ⊓ e₂ : xb₁ ⊖ xb₂", &["⊖"], "One side below x puts the meet below x."),
    ("LAM", Paper, "Γ, x : xb₁ ⊢ e : xb₂′  xb₂′ ⊑ xb₂", "Γ ⊢ λx. e : xb₁ → xb₂", &[], "A function has one behaviour, which must cover all its calls."),
    ("REC", Paper, "Γ ⊢ λf. e : xb → xb", "Γ ⊢ Y λf. e : xb", &[], "What is assumed of a recursive function must be what its body gives."),
    ("APP", Paper, "Γ ⊢ e₁ : xb₁ → xb₂  Γ ⊢ e₂ : xb₁′  xb₁′ ⊑ xb₁", "Γ ⊢ e₁ e₂ : xb₂", &[], "The argument must be among those that the function allows."),
    ("IF", Paper, "Γ ⊢ e₃ : xb₃  Γ ⊢ e₄ : xb₄", "Γ ⊢ if t then e₃ else e₄ : xb₃ ⊔ xb₄", &["⊔"], "What holds of both branches holds of the whole, whatever the test does."),
    ("CASE", InItsStyle, BOTH, "Γ ⊢ match … with p₁ → e₁ | p₂ → e₂ : xb₁ ⊔ xb₂", &["⊔"], "What holds of every row holds of the whole."),
    ("LET", InItsStyle, "Γ ⊢ e₁ : xb₁  Γ, x : xb₁ ⊢ e₂ : xb₂", "Γ ⊢ let x = e₁ in e₂ : xb₂", &[], "LAM and APP in one step."),
    ("DEF", InItsStyle, "⊢ e : xb  def f = e", "Γ ⊢ f : xb", &[], "A definition is derived on its own, for the arguments that this use gives it."),
    ("DIFF", InItsStyle, "Γ ⊢ e₁ : xb", "Γ ⊢ e₁ - e₂ : xb ⊖ ⊤", &["⊖", "⊕"], "A difference is a meet with some set; in a dual, a join."),
    ("ARITH", InItsStyle, "", "Γ ⊢ e₁ + e₂ : {x ↦ ⊤ for every x}", &[], "A sum need not hold the numbers of either side, so nothing is claimed. The same goes for -, * and /."),
    ("WIDEN", InItsStyle, BOTH, "Γ ⊢ e₁ ∇ e₂ : xb₁ ⊕ xb₂ ⊕ ⊤", &["⊕"], "A widening is above both its sides, and may be anywhere above them."),
    ("NARROW", InItsStyle, "Γ ⊢ e₁ : xb", "Γ ⊢ narrow e₁ e₂ : xb ⊖ ⊤", &["⊖"], "A narrowing is below its left side."),
    ("TUPLE", InItsStyle, "", "Γ ⊢ (e₁, e₂) : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("MAP", InItsStyle, "", "Γ ⊢ {i: e₁, j: e₂} : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("UPDATE", InItsStyle, "", "Γ ⊢ e₁[i := e₂] : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("PROJ", InItsStyle, "", "Γ ⊢ e.1 : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("LOOKUP", InItsStyle, "", "Γ ⊢ e[i] : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("LIFT", InItsStyle, "", "Γ ⊢ lift e : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("UNLIFT", InItsStyle, "", "Γ ⊢ unlift e : {x ↦ ⊤ for every x}", &[], WHOLE),
    ("AT", InItsStyle, "", "Γ ⊢ e₁ e₂ : {x ↦ ⊤ for every x}", &[], MONOTONE),
    ("TABLE", InItsStyle, "", "Γ ⊢ (e : [A → B]) : {x ↦ ⊤ for every x}", &[], MONOTONE),
    ("LFP", InItsStyle, "", "Γ ⊢ lfp e : {x ↦ ⊤ for every x}", &[], MONOTONE),
    ("POLY", Own, "f is bound to v  Γ ⊢ v : xb", "Γ ⊢ f : xb", &[], POLY),
    ("DEAD", Own, "t always holds here  Γ ⊢ e₃ : xb", "Γ ⊢ if t then e₃ else e₄ : xb", &[], DEAD),
    ("GUARD", Own, "Γ ⊢ e : xb  Γ(y)(x) ⊑ +  y ⊑ e, given the tests", "Γ ⊢ e : xb[+/x]", &[], "A branch knows the tests that lead to it, and constants compare. The same goes for −."),
    ("ORDER", Own, "Γ ⊢ e : xb  Γ(y)(x) ⊑ +  y ⊑ e, by the laws of lattices", "Γ ⊢ e : xb[+/x]", &[], "What is above y is above whatever y is above. The same goes for −."),
    ("PARTS", Own, "Γ ⊢ e : xb  Γ(y)(x) ⊑ +  y ⊑ e, part by part", "Γ ⊢ e : xb[+/x]", &[], PARTS),
];

const REPAIRS: [(&str, &str); 3] = [
    (
        "IFC",
        "As printed, two constant branches give 0, which accepts `if x ⊑ a then ⊤ else ⊥`. Here they need Φ like any others.",
    ),
    (
        "IFC",
        "As printed, Φ is checked only just above c, which accepts `if x ⊑ a then a else x` on a diamond. Here it is checked at every minimal element that is not below c.",
    ),
    (
        "APP",
        "As printed, the argument's and the body's tables are multiplied variable by variable, which accepts `(λy. if y ⊑ a then ⊤ else ⊥) x`. Here the factor is the body's token for the parameter.",
    ),
];

/// The card for a [`Step::rule`](super::Step::rule).
pub fn card(rule: &str, property: Property) -> Option<Card> {
    let (schemas, authors, repairs) = match property {
        Property::Monotonicity => (MONOTONICITY, "Murawski and Yi", &REPAIRS[..]),
        Property::Extensionality => (EXTENSIONALITY, "Yi and Eo", &[][..]),
    };
    let &(_, origin, premises, conclusion, tables, sentence) = schemas.iter().find(|it| it.0 == rule)?;
    Some(Card {
        rule: rule.to_owned(),
        origin: match origin {
            Paper => format!("A rule of {authors}."),
            InItsStyle => format!("For a construct that {authors} leave out, in their style."),
            Own => "One of Warren's own rules.".to_owned(),
        },
        premises: premises.split("  ").filter(|it| !it.is_empty()).map(str::to_owned).collect(),
        conclusion: conclusion.to_owned(),
        sentence: sentence.to_owned(),
        tables: tables.iter().map(|name| table(name, property)).collect(),
        repairs: repairs.iter().filter(|(name, _)| *name == rule).map(|(_, text)| (*text).to_owned()).collect(),
    })
}

fn table(name: &str, property: Property) -> TokenTable {
    const PHI: &str = "Columns: the join of the branches' tokens. Where Φ fails, the result is ⊤.";
    let columns = if property == Property::Monotonicity {
        vec![Zero, Plus, Minus, Top]
    } else {
        vec![Bot, Zero, Plus, Minus, Top]
    };
    let branching = |test: Token, branches: Token| match (test, branches) {
        (Zero, _) => branches.to_string(),
        (Top, _) | (_, Top) => Top.to_string(),
        (_, Zero) => "+, − or 0 by Φ".to_owned(),
        _ => format!("{branches} if Φ"),
    };
    let cell = |row: Token, column: Token| match name {
        "⊗" => row.times(column).to_string(),
        "⊕" => row.combine(Way::Up, column).to_string(),
        "⊖" => row.combine(Way::Down, column).to_string(),
        "⊔" => row.join(column).to_string(),
        _ => branching(row, column),
    };
    let (rows, caption) = match name {
        "if" => (columns.clone(), format!("Rows: how the test moves, + being from false to true. {PHI}")),
        "ifc" => (vec![Minus], format!("The row: the test, which goes from true to false as x rises. {PHI}")),
        "case" => (columns.clone(), format!("Rows: how the matched values move. {PHI}")),
        _ => (columns.clone(), format!("Row {name} column.")),
    };
    let cells = rows.iter().map(|&row| columns.iter().map(|&column| cell(row, column)).collect()).collect();
    TokenTable { name: name.to_owned(), caption, rows, columns, cells }
}
