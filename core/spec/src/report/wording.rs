//! Verdicts in words. The page and the command line add none of their own.

use warren_lattice::{Property, Token, Way};

use super::Status;
use super::evidence::Evidence;
use crate::exact::{Method, ShownCall, Witness};

impl Evidence<'_> {
    pub fn headline(&self) -> String {
        let word = self.claim(Token::Plus).word();
        let capitalised = word[..1].to_ascii_uppercase() + &word[1..];
        match self.status(Token::Plus) {
            Status::Proved => capitalised,
            Status::ProvedByExtension => format!("{capitalised}, by an extension"),
            Status::True => format!("{capitalised}, though no rule shows it"),
            Status::False => format!("Not {word}"),
            Status::Undecided if self.findings.method == Method::Pending => format!("Not proved {word} yet"),
            Status::Undecided if self.findings.method == Method::TakesFunctions => {
                "May depend on the functions given".to_owned()
            }
            Status::Undecided => format!("Not known to be {word}"),
        }
    }

    /// Whether `wanted` holds, and why.
    pub fn sentence(&self, wanted: Token) -> String {
        let def = self.program.def(self.def);
        let (name, claim) = (&def.name, format!("{} in `{}`", self.claim(wanted).word(), def.params[self.param].name));
        match self.status(wanted) {
            Status::Proved => format!("The paper's rules prove `{name}` {claim}.{}", self.besides(wanted)),
            Status::ProvedByExtension => format!(
                "The paper's rules are too weak, but Warren's own prove `{name}` {claim}.{}",
                self.besides(wanted)
            ),
            Status::True => {
                let rules = if self.tokens.gave_up { "ran out of steps" } else { "are too weak to show it" };
                format!(
                    "`{name}` is {claim}: {}. The function is fine, and the rules {rules}.{}",
                    self.findings.proved_by.clause(),
                    self.besides(wanted)
                )
            }
            Status::False => {
                let refuted = Self::ways(wanted).find_map(|way| Some(self.refutation(self.witness(way)?, way)));
                format!("`{name}` is not {claim}: {}.{}", refuted.unwrap_or_default(), self.besides(wanted))
            }
            Status::Undecided => {
                let rules = if self.tokens.gave_up { "ran out of steps before proving" } else { "do not prove" };
                format!(
                    "The rules {rules} `{name}` {claim}, and {}.{}",
                    self.findings.method.clause(),
                    self.besides(wanted)
                )
            }
        }
    }

    /// Why the paper's rules do not prove the property: it is false, or they are too weak. `extensions` names those
    /// that do.
    pub fn reason(&self, extensions: impl FnOnce() -> String) -> String {
        let (proof, method) = (self.findings.proved_by.clause(), self.findings.method.clause());
        match self.status(Token::Plus) {
            Status::Proved => String::new(),
            Status::ProvedByExtension => {
                format!("The fault is the rules', not the function's. It is proved by {}.", extensions())
            }
            Status::True => format!("The fault is the rules', not the function's. It was decided exactly: {proof}."),
            Status::False => "The rules are right to reject it: the fault is in the function.".to_owned(),
            Status::Undecided => format!("It is not known whether the function or the rules are at fault: {method}."),
        }
    }

    /// What else is known, if it says more than the verdict on `wanted`.
    fn besides(&self, wanted: Token) -> String {
        let best = self.actual().unwrap_or(self.tokens.extended);
        let param = &self.program.def(self.def).params[self.param].name;
        match (self.property, best) {
            _ if best == wanted || best == Token::Top => String::new(),
            _ if self.findings.some_returns == Some(false) || best == Token::Bot => {
                " But no call of it ever returns.".to_owned()
            }
            (Property::Monotonicity, Token::Zero) => format!(" In fact its result does not change with `{param}`."),
            (Property::Extensionality, Token::Zero) => format!(" In fact its result equals `{param}`."),
            _ => format!(" It is {}.", self.claim(best).word()),
        }
    }

    fn refutation(&self, witness: &Witness, way: Way) -> String {
        let fails = if way == Way::Up { "⋢" } else { "⋣" };
        let equation = |it: &ShownCall| format!("`{} = {}`", it.call, it.result);
        match &witness.shown(self.program, self.def, self.param)[..] {
            [low, high] => format!(
                "{2} and {3}. So the inputs are in order, `{0} ⊑ {1}`, but the results are not: `{4} {fails} {5}`",
                low.argument,
                high.argument,
                equation(low),
                equation(high),
                low.result,
                high.result
            ),
            only => format!("{}, but `{} {fails} {}`", equation(&only[0]), only[0].argument, only[0].result),
        }
    }
}
