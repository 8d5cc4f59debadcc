//! Whether solving is sure to end, from the verdicts on the definitions that it calls.

use warren_lattice::{LatticeId, Property, Token};
use warren_spec::program::DefId;
use warren_spec::report::Knowledge;
use warren_text::arrange::Arrange;
use warren_text::diagnostic::{count, list};
use warren_text::ordered::OrderedSet;
use warren_view::make;
use warren_view::run::Check;

use crate::acceleration::Accelerator;

/// More checks than this of one kind are summed up.
const MAX_LISTED: usize = 6;

/// A definition that solving calls, and what must be shown of it.
pub struct Obligation {
    pub def: DefId,
    /// The parameters that take the values being solved for. It must be monotone in these.
    pub varying: Vec<usize>,
    /// The parameter in which being extensional will do instead.
    pub or_extensional_in: Option<usize>,
}

pub(crate) struct Certificate {
    pub checks: Vec<Check>,
    pub is_monotone: bool,
    /// Whether every definition is monotone or extensional.
    pub is_accepted: bool,
}

impl Certificate {
    pub fn new(
        knowledge: &Knowledge<'_>,
        obligations: &[Obligation],
        lattice: LatticeId,
        widening: Option<&Accelerator>,
    ) -> Certificate {
        let (mut monotone, mut others) = (Vec::new(), Vec::new());
        for obligation in obligations.iter().filter(|it| !it.varying.is_empty()) {
            match of_obligation(knowledge, obligation) {
                (check, true) => monotone.push(check),
                (check, false) => others.push(check),
            }
        }
        let (is_monotone, is_accepted) = (others.is_empty(), Check::weakest(&others).is_none());
        monotone = distinct(monotone);
        if monotone.len() > MAX_LISTED {
            monotone = vec![Check::new(Some(true), format!("{} are monotone.", count(monotone.len(), "definition")))];
        }
        let widener = widening.and_then(Accelerator::def);
        others
            .extend(obligations.iter().map(|it| it.def).chain(widener).filter_map(|def| knowledge.may_not_return(def)));
        others = distinct(others);
        others.arrange_by_key(|it| [Some(false), None, Some(true)].iter().position(|&outcome| outcome == it.holds));
        if others.len() > MAX_LISTED {
            let rest = others.split_off(MAX_LISTED);
            others.push(Check::new(rest[0].holds, format!("{} more like these are not listed.", rest.len())));
        }
        let mut checks = [others, monotone].concat();
        checks.extend(widener.map(|def| knowledge.upper_bound(def)));
        checks.push(of_height(knowledge, lattice, widening));
        Certificate { checks, is_monotone, is_accepted }
    }

    /// For a domain that is written in Rust. Its tests, and no check here, show that it is monotone and that its
    /// widening is one.
    pub fn of_built_in(has_finite_height: bool, is_widened: bool) -> Certificate {
        let (holds, rest) = match (has_finite_height, is_widened) {
            (true, _) => (true, "has finite height"),
            (false, true) => (true, "has infinite height, but its widening makes every chain stop"),
            (false, false) => (false, "has infinite height, so without a widening values may rise for ever"),
        };
        let checks = vec![Check::new(Some(holds), format!("This built-in domain {rest}."))];
        Certificate { checks, is_monotone: true, is_accepted: true }
    }

    /// All the checks as one.
    pub fn verdict(&self) -> Check {
        let all = || self.checks.iter().map(|it| it.sentence.as_str()).collect::<Vec<_>>().join(" ");
        Check::weakest(&self.checks).cloned().unwrap_or_else(|| Check::new(Some(true), all()))
    }
}

/// A definition may have several obligations, and is to be listed and counted once.
fn distinct(mut checks: Vec<Check>) -> Vec<Check> {
    let mut said = OrderedSet::default();
    checks.retain(|it| said.insert(it.sentence.clone()));
    checks
}

/// The check, and whether it shows the definition monotone.
fn of_obligation(knowledge: &Knowledge<'_>, obligation: &Obligation) -> (Check, bool) {
    let def = knowledge.program.def(obligation.def);
    let evidence = |param, property| knowledge.evidence(obligation.def, param, property);
    let each: Vec<Check> =
        obligation.varying.iter().filter_map(|&it| Some(evidence(it, Property::Monotonicity)?.check())).collect();
    let Some(weakest) = Check::weakest(&each) else {
        let params = list(obligation.varying.iter().map(|&it| &def.params[it].name));
        // Where some calls do not return, that is less than being monotone in all of them at once.
        let is_partial = each.len() > 1 && knowledge.may_not_return(obligation.def).is_some();
        let apart = if is_partial { ", one at a time and on the calls that return" } else { "" };
        return (
            make!(Check { sentence: format!("`{}` is monotone in {params}{apart}.", def.name), ..each[0].clone() }),
            true,
        );
    };
    let Some(extensional) = obligation.or_extensional_in.and_then(|param| evidence(param, Property::Extensionality))
    else {
        return (weakest.clone(), false);
    };
    let check = match extensional.holds(Token::Plus) {
        Some(true) => {
            let (name, param) = (&def.name, &def.params[extensional.param].name);
            let not = if weakest.holds.is_some() { "not" } else { "not known to be" };
            make!(Check {
                sentence: format!("`{name}` is {not} monotone, but it is extensional in `{param}`."),
                ..extensional.check()
            })
        }
        Some(false) => {
            make!(Check { sentence: format!("{} It is not extensional either.", weakest.sentence), ..weakest.clone() })
        }
        None => make!(Check { holds: None, ..weakest.clone() }),
    };
    (check, false)
}

fn of_height(knowledge: &Knowledge<'_>, lattice: LatticeId, widening: Option<&Accelerator>) -> Check {
    let program = knowledge.program;
    let (name, facts) = (program.lattices.name(lattice), program.lattices.facts(lattice));
    if facts.has_finite_height {
        return Check::new(Some(true), format!("`{name}` has finite height: {}.", facts.height));
    }
    let (holds, rest) = match widening {
        None => (Some(false), "so without a widening nothing here rules out that values rise for ever".to_owned()),
        Some(Accelerator::BuiltIn(_)) => (Some(true), "but the built-in widening makes every chain stop".to_owned()),
        Some(&Accelerator::Defined(def)) if program.is_built_in_widening(def) => (
            Some(true),
            format!("but `{}` is the built-in widening, which makes every chain stop", program.def(def).name),
        ),
        Some(&Accelerator::Defined(def)) => {
            (None, format!("and it is not known whether `{}` makes every chain stop", program.def(def).name))
        }
    };
    Check::new(holds, format!("`{name}` has infinite height, {rest}."))
}
