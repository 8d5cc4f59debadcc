//! Whether iterating a definition from ⊥ settles: the ground for saying so, and then the sentence.

use warren_lattice::{Token, Value};
use warren_text::diagnostic::{count, list};

use super::Termination;
use super::evidence::Evidence;
use crate::exact::{Method, Orbit};

/// What is known of the chain, for every value of the other parameters.
#[derive(Clone, Copy)]
enum Ground<'a> {
    /// It settles, provided that each call returns.
    Theorem(Theorem),
    /// It was run.
    Seen(&'a Orbit),
    Unknown,
}

#[derive(Clone, Copy)]
enum Theorem {
    /// And the height is finite.
    Monotone,
    /// And the height is finite.
    Extensional,
    Reductive,
    Constant,
    KeepsBottom,
    /// It is `x ⊔ e`, and `e` does not mention `x`.
    OnlyJoins,
    BuiltInWidening,
    /// It is monotone or extensional, and stays within a part of the lattice that has finite height.
    NoNewEnds,
}

/// The two verdicts on a parameter whose lattice is also the result's.
pub(super) struct Iteration<'a> {
    pub moves: Evidence<'a>,
    pub compares: Evidence<'a>,
}

impl<'a> Iteration<'a> {
    pub fn termination(&self) -> Termination {
        let Evidence { program, def, param, findings, .. } = self.moves;
        let (name, params) = (&program.def(def).name, &program.def(def).params);
        let within = if params.len() == 1 { String::new() } else { format!(" in `{}`", params[param].name) };
        let calls_return = findings.all_return && findings.method != Method::TakesFunctions;
        let ground = self.ground();
        let verdict = match ground {
            Ground::Theorem(theorem) => self.by_theorem(theorem),
            Ground::Seen(orbit) => self.as_seen(orbit),
            Ground::Unknown => format!("is not known to settle: {}", self.doubt()),
        };
        let settles = matches!(ground, Ground::Theorem(_) | Ground::Seen(Orbit::Settles { .. }));
        let is_open = matches!(ground, Ground::Unknown | Ground::Seen(Orbit::Unfinished { .. }));
        let stuck = findings.never_returns.as_ref().map(|input| program.show_call(def, input));
        let rest = match (ground, stuck) {
            (Ground::Theorem(_), Some(call)) => format!(", provided that each call returns. But `{call}` never does."),
            (Ground::Theorem(_), None) if !calls_return => {
                ", provided that each call returns, which the rules do not check.".to_owned()
            }
            (Ground::Seen(Orbit::Stuck { .. }), _) => ".".to_owned(),
            (_, Some(call)) => format!(". Besides, `{call}` never returns."),
            _ if is_open && calls_return && self.rises() => ". With a widening it is sure to stop.".to_owned(),
            _ => ".".to_owned(),
        };
        Termination { settles, calls_return, sentence: format!("Iterating `{name}`{within} from ⊥ {verdict}{rest}") }
    }

    fn ground(&self) -> Ground<'a> {
        let Evidence { program, def, param, findings, .. } = self.moves;
        let is_short = program.lattices.facts(program.def(def).result).has_finite_height;
        let orbit = findings.params[param].orbit.as_deref();
        Ground::Theorem(match orbit {
            _ if is_short && self.is_monotone() => Theorem::Monotone,
            _ if self.compares.holds(Token::Minus) == Some(true) => Theorem::Reductive,
            _ if is_short && self.rises() => Theorem::Extensional,
            _ if self.moves.holds(Token::Zero) == Some(true) => Theorem::Constant,
            _ if program.keeps_bottom(def, param) => Theorem::KeepsBottom,
            _ if program.only_joins(def, param) => Theorem::OnlyJoins,
            _ if program.is_built_in_widening(def) => Theorem::BuiltInWidening,
            Some(seen @ Orbit::Settles { .. }) => return Ground::Seen(seen),
            _ if self.rises() && program.makes_no_new_ends(def, param) => Theorem::NoNewEnds,
            _ => return orbit.map_or(Ground::Unknown, Ground::Seen),
        })
    }

    fn is_monotone(&self) -> bool {
        self.moves.holds(Token::Plus) == Some(true)
    }

    /// Whether the chain from ⊥ is known to go only upward.
    fn rises(&self) -> bool {
        self.is_monotone() || self.compares.holds(Token::Plus) == Some(true)
    }

    fn by_theorem(&self, theorem: Theorem) -> String {
        let param = &self.moves.program.def(self.moves.def).params[self.moves.param].name;
        match theorem {
            Theorem::Monotone => "settles at the least fixed point, since it is monotone".to_owned(),
            Theorem::Extensional => {
                "settles, as it is extensional, though perhaps not at the least fixed point".to_owned()
            }
            Theorem::Reductive => "settles at ⊥, the least fixed point, since it is reductive".to_owned(),
            Theorem::KeepsBottom => "settles at ⊥, the least fixed point, since it gives ⊥ for ⊥".to_owned(),
            Theorem::Constant => {
                "settles at the least fixed point within one step, though the lattice has infinite height".to_owned()
            }
            Theorem::OnlyJoins => format!(
                "settles at the least fixed point within one step, since it only joins `{param}` with values that do \
                 not depend on it"
            ),
            Theorem::BuiltInWidening => {
                "settles, as it is a built-in widening, though the lattice has infinite height".to_owned()
            }
            Theorem::NoNewEnds => {
                let (place, word) =
                    if self.is_monotone() { (" at the least fixed point", "monotone") } else { ("", "extensional") };
                format!(
                    "settles{place}, though the lattice has infinite height: it is {word}, and with no arithmetic on \
                     `{param}` its intervals have only finitely many ends to choose from"
                )
            }
        }
    }

    fn as_seen(&self, orbit: &Orbit) -> String {
        let Evidence { program, def, param, .. } = self.moves;
        let (params, domains) = (&program.def(def).params, program.param_lattices(def).unwrap_or_default());
        let show = |at: usize, value: &Value| program.lattices.show_briefly(domains[at], value);
        let others = || (0..params.len()).filter(|&at| at != param);
        let when = |call: &[Value]| match params.len() {
            1 => String::new(),
            _ => format!(" when {}", list(others().map(|at| format!("{} = {}", params[at].name, show(at, &call[at]))))),
        };
        let doubt = self.doubt();
        match orbit {
            Orbit::Settles { steps: 0, .. } => self.by_theorem(Theorem::KeepsBottom),
            Orbit::Settles { steps, at } => {
                let (is_least, steps) = (self.is_monotone(), count(*steps, "step"));
                let outcome = match (params.len(), is_least) {
                    (1, true) => format!("at the least fixed point, `{}`, after {steps}", show(param, at)),
                    (1, false) => format!("at `{}` after {steps}", show(param, at)),
                    _ => format!(
                        "{}within {steps}, for every value of {}",
                        if is_least { "at the least fixed point " } else { "" },
                        list(others().map(|at| &params[at].name))
                    ),
                };
                let odds = if self.rises() { "the lattice has infinite height" } else { doubt };
                format!("settles {outcome}, as running it shows, although {odds}")
            }
            Orbit::Cycles { call, period } => format!(
                "never settles{}: {doubt}, and it comes back to `{}` every {period} steps",
                when(call),
                show(param, &call[param])
            ),
            Orbit::Stuck { call } => {
                format!("gets stuck: it comes to `{}`, which never returns", program.show_call(def, call))
            }
            Orbit::Unfinished { call, steps } => {
                format!("is not known to settle: {doubt}. It is still moving after {steps} steps{}", when(call))
            }
        }
    }

    /// Why the two properties do not decide it.
    fn doubt(&self) -> &'static str {
        match (self.moves.holds(Token::Plus), self.compares.holds(Token::Plus)) {
            (Some(true), _) => "it is monotone, but the lattice has infinite height",
            (_, Some(true)) => "it is extensional, but the lattice has infinite height",
            (Some(false), Some(false)) => "it is neither monotone nor extensional",
            _ => "it is not shown to be monotone or extensional",
        }
    }
}
