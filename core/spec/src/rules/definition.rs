//! The form in which both rule systems write a rule down.

/// One rule. `C` says how its conclusion is computed from its premises.
#[derive(Clone, Copy)]
pub(crate) struct Definition<C> {
    pub name: &'static str,
    pub origin: Origin,
    pub conclusion: C,
    /// The judgments and side conditions above the bar.
    pub premises: &'static [&'static str],
    /// The judgment below the bar, without the part that is printed from `conclusion`.
    pub judgment: &'static str,
    pub meaning: &'static str,
    /// How the printed rule is unsound, and what is done instead.
    pub repairs: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Paper,
    /// For a construct that the paper leaves out.
    InItsStyle,
    /// One of Warren's own rules.
    Extension,
    /// A special case of the rule with the same name, whose card covers it.
    SpecialCase,
}

impl Origin {
    pub const fn rule<C>(self, name: &'static str, conclusion: C) -> Definition<C> {
        Definition { name, origin: self, conclusion, premises: &[], judgment: "", meaning: "", repairs: &[] }
    }
}

impl<C: Copy> Definition<C> {
    pub const fn schema(self, premises: &'static [&'static str], judgment: &'static str) -> Self {
        Definition { premises, judgment, ..self }
    }

    pub const fn meaning(self, meaning: &'static str) -> Self {
        Definition { meaning, ..self }
    }

    pub const fn repairs(self, repairs: &'static [&'static str]) -> Self {
        Definition { repairs, ..self }
    }
}

/// Declares `enum Rule` from lines `Variant => definition;`, so that a rule is listed only once.
macro_rules! define_rules {
    (concluding $conclusion:ty; $($(#[$doc:meta])* $rule:ident => $definition:expr;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule {
            $($(#[$doc])* $rule,)+
        }

        impl Rule {
            /// In the order of the variants.
            pub fn definitions() -> &'static [$crate::rules::Definition<$conclusion>] {
                static DEFINITIONS: &[$crate::rules::Definition<$conclusion>] = &[$($definition),+];
                DEFINITIONS
            }

            pub fn name(self) -> &'static str {
                Rule::definitions()[self as usize].name
            }

            pub fn is_extension(self) -> bool {
                Rule::definitions()[self as usize].origin == $crate::rules::Origin::Extension
            }

            pub fn conclusion(self) -> $conclusion {
                Rule::definitions()[self as usize].conclusion
            }
        }
    };
}

pub(super) use define_rules;

// What Warren's own rules mean is the same in both systems.
pub(super) const POLY_MEANING: &str =
    "The paper gives a λ-bound function one behaviour for all its calls. This rule checks a copy of it at each use.";
pub(super) const DEAD_MEANING: &str = "A branch that can never be taken is dropped. The same goes for a test that never holds, and for the rows of a match.";
pub(super) const PARTS_MEANING: &str = "Tuples and maps are compared one component at a time. The same goes for −.";
