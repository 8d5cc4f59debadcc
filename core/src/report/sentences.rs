//! Verdicts in words. The page and the command line add none of their own.

use super::evidence::Evidence;
use super::{Property, Status, Termination};
use crate::Token;
use crate::exact::{Call, Method, Witness};
use crate::lattice::Way;

impl Evidence<'_> {
    pub fn headline(&self) -> String {
        let word = self.claim(Token::Plus).word();
        let capitalised = word[..1].to_uppercase() + &word[1..];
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

    /// Whose fault it is that the paper's rules do not prove the property. `extensions` names those that do.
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
        let (program, def) = (self.program, self.program.def(self.def));
        let input = program.types.as_lattice(def.params[self.param].ty).unwrap_or(def.result);
        let argument = |call: &Call| program.lattices.show_briefly(input, &call.arguments[self.param]);
        let result = |call: &Call| program.lattices.show_briefly(def.result, &call.result);
        let equation = |call: &Call| format!("`{} = {}`", program.show_call(self.def, &call.arguments), result(call));
        let fails = if way == Way::Up { "⋢" } else { "⋣" };
        match witness {
            Witness::Moves { low, high } => format!(
                "{2} and {3}. So the inputs are in order, `{0} ⊑ {1}`, but the results are not: `{4} {fails} {5}`",
                argument(low),
                argument(high),
                equation(low),
                equation(high),
                result(low),
                result(high)
            ),
            Witness::Compares(call) => format!("{}, but `{} {fails} {}`", equation(call), argument(call), result(call)),
        }
    }
}

/// Combines the two properties of a parameter whose lattice is also the result's.
pub(super) fn termination(monotone: &Evidence<'_>, extensional: &Evidence<'_>) -> Termination {
    let (program, findings) = (monotone.program, monotone.findings);
    let def = program.def(monotone.def);
    let iteration = match def.params.len() {
        1 => format!("Iterating `{}` from ⊥", def.name),
        _ => format!("Iterating `{}` in `{}` from ⊥", def.name, def.params[monotone.param].name),
    };
    let is_tall = !program.lattices.facts(def.result).has_finite_height;
    let is_widening = program.is_built_in_widening(monotone.def);
    // A constant function and a reductive one are at a fixed point after one step from ⊥.
    let stops_at_once = monotone.holds(Token::Zero) == Some(true) || extensional.holds(Token::Minus) == Some(true);
    let may_rise_for_ever = is_tall && !is_widening && !stops_at_once;
    let (settles, verdict) = match (monotone.holds(Token::Plus), extensional.holds(Token::Plus)) {
        (Some(true), _) if may_rise_for_ever => (
            false,
            "is not sure to settle: it is monotone, but the lattice has infinite height, so a widening is needed",
        ),
        (_, Some(true)) if may_rise_for_ever => (
            false,
            "is not sure to settle: it is extensional, but the lattice has infinite height, so a widening is needed",
        ),
        (_, Some(true)) if is_widening && is_tall => {
            (true, "settles, as it is a built-in widening, though the lattice has infinite height")
        }
        (Some(true), _) if is_tall && stops_at_once => {
            (true, "settles at the least fixed point within one step, though the lattice has infinite height")
        }
        (Some(true), _) => (true, "settles at the least fixed point, since it is monotone"),
        (_, Some(true)) => (true, "settles, as it is extensional, though perhaps not at the least fixed point"),
        (Some(false), Some(false)) => (false, "is not sure to settle: it is neither monotone nor extensional"),
        _ => (false, "is not known to settle: it is not shown to be monotone or extensional"),
    };
    let calls_return = findings.all_return && findings.method != Method::TakesFunctions;
    let stuck = findings.never_returns.as_ref().map(|input| program.show_call(monotone.def, input));
    let proviso = match stuck {
        Some(call) if settles => format!(", provided that each call returns. But `{call}` never does."),
        Some(call) => format!(". Besides, `{call}` never returns."),
        None if settles && !calls_return => {
            ", provided that each call returns, which the rules do not check.".to_owned()
        }
        None => ".".to_owned(),
    };
    Termination { settles, calls_return, sentence: format!("{iteration} {verdict}{proviso}") }
}
