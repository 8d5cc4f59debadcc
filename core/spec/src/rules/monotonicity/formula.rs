//! The notation in which a monotonicity rule gives the table of its conclusion.

use warren_lattice::Token;

#[derive(Clone, Copy)]
pub(crate) enum Formula {
    /// The join of the premises' tables, each multiplied by its factor.
    Join(&'static [Premise]),
    /// `me[+/x]`: the table that Γ assumes of the variable, which also rises with itself.
    Variable,
    /// The join of the branches' tables, under a side condition Φ. The text is how the rule's card lists its arguments.
    Branches(SideCondition, &'static str),
    /// `me[+/x]`: the table by another rule, with a direction that the prover has shown.
    Proved,
}

/// How the table of one premise enters the conclusion.
#[derive(Clone, Copy)]
pub(crate) struct Premise {
    pub operand: Operand,
    pub factor: Option<Factor>,
    /// Set if the variable that the term binds leaves the table. The text is that variable's name on the card.
    pub without: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    First,
    Second,
    /// All the operands, joined.
    Each,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Factor {
    Constant(Token),
    /// The latent token on the arrow of the first operand's type.
    Latent,
    /// The second operand's token for the variable that the term binds.
    OfBoundVariable,
}

/// Where Φ compares the branch that is left with the branch that is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SideCondition {
    /// The test may switch anywhere, so the greatest value of one branch is compared with the least of the other.
    AcrossTest,
    /// For a test `x ⊑ c`: the then-branch at `x = c`, and the else-branch at each minimal `x ⋢ c`.
    AtLimit,
    /// The rows that are chosen before and after one matched value takes a step up.
    BetweenRows,
}

pub(super) const ME1: Premise = Premise { operand: Operand::First, factor: None, without: None };
pub(super) const ME2: Premise = Premise { operand: Operand::Second, ..ME1 };
pub(super) const EACH: Premise = Premise { operand: Operand::Each, ..ME1 };

impl Premise {
    pub(super) const fn times(self, factor: Factor) -> Premise {
        Premise { factor: Some(factor), ..self }
    }

    pub(super) const fn without(self, variable: &'static str) -> Premise {
        Premise { without: Some(variable), ..self }
    }

    /// Those of a rule's operands that this premise is about.
    pub fn among<T>(self, operands: &[T]) -> &[T] {
        match self.operand {
            Operand::First => &operands[..1],
            Operand::Second => &operands[1..2],
            Operand::Each => operands,
        }
    }
}

/// What to call the parts of a formula.
pub(crate) struct Names<'a> {
    /// The operands' tables.
    pub operands: &'a [String],
    pub variable: &'a str,
    pub latent: &'a str,
}

impl SideCondition {
    /// The paper's name for the table of results.
    pub fn table_name(self) -> &'static str {
        match self {
            SideCondition::AcrossTest => "if",
            SideCondition::AtLimit => "ifc",
            SideCondition::BetweenRows => "case",
        }
    }
}

impl Formula {
    pub fn show(self, names: &Names<'_>) -> String {
        let Names { operands, variable, .. } = *names;
        match self {
            Formula::Join([]) => "{}".to_owned(),
            Formula::Join([only]) => only.show(names),
            Formula::Join(premises) => {
                let bracketed = |it: &Premise| match it.factor {
                    Some(_) => format!("({})", it.show(names)),
                    None => it.show(names),
                };
                premises.iter().map(bracketed).collect::<Vec<_>>().join(" ⊔ ")
            }
            Formula::Variable | Formula::Proved => match operands {
                [] => format!("{{{variable} ↦ +}}"),
                [assumed, ..] => format!("{assumed}[+/{variable}]"),
            },
            Formula::Branches(condition, _) => format!("{} {} Φ", condition.table_name(), operands.join(" ")),
        }
    }

    /// With the names that the papers use in a rule's schema.
    pub fn show_schematically(self) -> String {
        let premises = if let Formula::Join(premises) = self { premises } else { &[] };
        let operands: &[&str] = match self {
            Formula::Branches(_, arguments) => &[arguments],
            _ if premises.iter().all(|it| it.operand == Operand::First) => &["me"],
            _ => &["me₁", "me₂"],
        };
        let operands: Vec<String> = operands.iter().map(|&it| it.to_owned()).collect();
        let variable = premises.iter().find_map(|it| it.without).unwrap_or("x");
        self.show(&Names { operands: &operands, variable, latent: "m" })
    }
}

impl Premise {
    fn show(self, names: &Names<'_>) -> String {
        let mut text = self.among(names.operands).join(" ⊔ ");
        if self.operand == Operand::Each && (self.factor.is_some() || self.without.is_some()) {
            text = format!("({text})");
        }
        if self.without.is_some() {
            text = format!("{text}[0/{}]", names.variable);
        }
        match self.factor {
            None => text,
            Some(Factor::Constant(token)) => format!("{text} ⊗ {token}"),
            Some(Factor::Latent) => format!("{text} ⊗ {}", names.latent),
            Some(Factor::OfBoundVariable) => format!("{text} ⊗ {}({})", names.operands[1], names.variable),
        }
    }
}
