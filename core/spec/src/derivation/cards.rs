//! The card of each rule, printed from its definition.

use warren_lattice::Token::{self, Bot, Minus, Plus, Top, Zero};
use warren_lattice::{Property, Way};
use warren_view::derivation::{Card, TokenTable};
use warren_view::make;

use crate::rules::extensionality::{self, combination_symbol};
use crate::rules::monotonicity::{self, Operand, SideCondition, branching_token};
use crate::rules::{Definition, Origin};

/// An operation on tokens that a card tabulates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Join,
    Times,
    /// ⊕ going up, ⊖ going down.
    Combine(Way),
    Branching(SideCondition),
}

impl Operation {
    pub fn name(self) -> &'static str {
        match self {
            Operation::Join => "⊔",
            Operation::Times => "⊗",
            Operation::Combine(way) => combination_symbol(way),
            Operation::Branching(condition) => condition.table_name(),
        }
    }
}

/// What a card needs of a rule system's formulas.
trait OnCard: Copy {
    const AUTHORS: &str;
    const TOKENS: &[Token];
    /// The judgment below the bar, from its beginning.
    fn completing(self, judgment: &str) -> String;
    fn operations(self) -> Vec<Operation>;
}

impl OnCard for monotonicity::Formula {
    const AUTHORS: &str = "Murawski and Yi";
    const TOKENS: &[Token] = &[Zero, Plus, Minus, Top];

    fn completing(self, judgment: &str) -> String {
        format!("{judgment}, {}", self.show_schematically())
    }

    fn operations(self) -> Vec<Operation> {
        match self {
            Self::Join(premises) if premises.iter().any(|it| it.factor.is_some()) => vec![Operation::Times],
            Self::Join([only]) if only.operand != Operand::Each => Vec::new(),
            Self::Join([]) | Self::Variable | Self::Proved => Vec::new(),
            Self::Join(_) => vec![Operation::Join],
            // The table `ifc` is only for the variable in the test. For any other, the branches are joined.
            Self::Branches(it @ SideCondition::AtLimit, _) => vec![Operation::Branching(it), Operation::Join],
            Self::Branches(it, _) => vec![Operation::Branching(it)],
        }
    }
}

impl OnCard for extensionality::Formula {
    const AUTHORS: &str = "Yi and Eo";
    const TOKENS: &[Token] = &[Bot, Zero, Plus, Minus, Top];

    fn completing(self, judgment: &str) -> String {
        format!("{judgment} : {}", self.show_schematically())
    }

    fn operations(self) -> Vec<Operation> {
        match self {
            Self::Combine(way, _) => vec![Operation::Combine(way)],
            Self::JoinOfBranches(_) => vec![Operation::Join],
            Self::Constant(_) | Self::Structural(..) | Self::Proved => Vec::new(),
        }
    }
}

/// The card for a [`Step::rule`](warren_view::derivation::Step::rule).
pub fn card(rule: &str, property: Property) -> Option<Card> {
    match property {
        Property::Monotonicity => card_among(monotonicity::Rule::definitions(), rule),
        Property::Extensionality => card_among(extensionality::Rule::definitions(), rule),
    }
}

fn card_among<F: OnCard>(definitions: &[Definition<F>], name: &str) -> Option<Card> {
    let cases = || definitions.iter().filter(|it| it.name == name);
    let (rule, origin) = cases().find_map(|rule| match rule.origin {
        Origin::Paper => Some((rule, format!("A rule of {}.", F::AUTHORS))),
        Origin::InItsStyle => Some((rule, format!("For a construct that {} leave out, in their style.", F::AUTHORS))),
        Origin::Extension => Some((rule, "One of Warren's own rules.".to_owned())),
        Origin::SpecialCase => None,
    })?;
    let mut operations: Vec<Operation> = cases().flat_map(|it| it.conclusion.operations()).collect();
    operations.dedup();
    let owned = |texts: &[&str]| texts.iter().map(|&it| it.to_owned()).collect();
    Some(make!(Card {
        rule: name.to_owned(),
        origin,
        premises: owned(rule.premises),
        conclusion: rule.conclusion.completing(rule.judgment),
        sentence: rule.meaning.to_owned(),
        tables: operations.into_iter().map(|it| table(it, F::TOKENS)).collect(),
        repairs: owned(rule.repairs),
    }))
}

fn table(operation: Operation, tokens: &[Token]) -> TokenTable {
    const PHI: &str = "Columns: the join of the branches' tokens. Where Φ fails, the result is ⊤.";
    let cell = |row: Token, column: Token| match operation {
        Operation::Join => row.join(column).to_string(),
        Operation::Times => row.times(column).to_string(),
        Operation::Combine(way) => row.combine(way, column).to_string(),
        Operation::Branching(_) => match [true, false].map(|phi| branching_token(&[row], column, |_| phi)) {
            [with_phi, without] if with_phi == without => with_phi.to_string(),
            [Zero, _] => "+, − or 0 by Φ".to_owned(),
            [with_phi, _] => format!("{with_phi} if Φ"),
        },
    };
    let (rows, caption) = match operation {
        Operation::Branching(SideCondition::AcrossTest) => {
            (tokens, format!("Rows: how the test moves, + being from false to true. {PHI}"))
        }
        Operation::Branching(SideCondition::AtLimit) => {
            (&[Minus][..], format!("The row: the test, which goes from true to false as x rises. {PHI}"))
        }
        Operation::Branching(SideCondition::BetweenRows) => {
            (tokens, format!("Rows: how the matched values move. {PHI}"))
        }
        _ => (tokens, format!("Row {} column.", operation.name())),
    };
    let cells = rows.iter().map(|&row| tokens.iter().map(|&column| cell(row, column)).collect()).collect();
    make!(TokenTable {
        name: operation.name().to_owned(),
        caption,
        rows: rows.to_vec(),
        columns: tokens.to_vec(),
        cells
    })
}
