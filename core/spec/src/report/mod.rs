//! Reports: the verdicts on a spec as plain data, with the sentences that explain them.

mod assertion;
mod checks;
mod data;
mod effects;
mod evidence;
mod false_test;
mod method;
mod sides;
mod termination;
mod wording;

use std::rc::Rc;

pub use assertion::{Assertion, Judge, resolve as resolve_assertions};
pub use data::*;
pub use effects::effects;
pub use evidence::{Evidence, ParamTokens, Tokens};

use warren_lattice::{LatticeId, Lattices, Property, Token, Value, Way};
use warren_text::arrange::Arrange;
use warren_text::diagnostic::{count, list};
use warren_text::ordered::OrderedSet;
use warren_text::source::Lines;
use warren_text::{Diagnostic, Span};

use self::termination::Iteration;
use crate::declarations::{Declarations, Meaning};
use crate::exact::{Findings, Witness};
use crate::program::{Def, DefId, Program};

/// All that is known of a spec. The slices have an entry for each definition.
pub struct Knowledge<'a> {
    pub program: &'a Rc<Program>,
    pub tokens: &'a [Vec<ParamTokens>],
    pub effects: &'a [Vec<Effect>],
    pub findings: &'a [Findings],
    /// The definitions that an analysis applies to blocks.
    pub transfers: &'a OrderedSet<DefId>,
}

impl<'a> Knowledge<'a> {
    pub fn evidence(&self, def: DefId, param: usize, property: Property) -> Option<Evidence<'a>> {
        let tokens = self.tokens[def.index()][param].get(property)?;
        Some(Evidence { program: self.program, def, param, property, tokens, findings: &self.findings[def.index()] })
    }

    pub fn report(
        &self,
        declarations: &Declarations,
        assertions: &[Assertion],
        judge: Judge<'_>,
        diagnostics: &[Diagnostic],
    ) -> Report {
        let mut report = Report { diagnostics: diagnostics.to_vec(), ..Report::empty() };
        for (name, declaration) in &declarations.by_name {
            match declaration.meaning {
                Meaning::Lattice(id) => {
                    report.lattices.push(lattice(&self.program.lattices, id, name, declaration.span))
                }
                Meaning::Flawed(..) => report.broken_orders.push(name.clone()),
                Meaning::Broken => {}
            }
        }
        report.functions = self.program.named_defs().map(|def| self.function(def)).collect();
        report.functions.arrange_by_key(|it| it.span.start);
        let lines = Lines::new(&self.program.source);
        report.assertions = assertions.iter().map(|it| it.judge(self, judge, &lines)).collect();
        report
    }

    fn function(&self, id: DefId) -> FunctionReport {
        let def = self.program.def(id);
        FunctionReport {
            name: def.name.clone(),
            type_: self.program.show_type(self.program.term(def.root).ty),
            params: (0..def.params.len()).map(|param| self.param(id, param)).collect(),
            effects: self.effects[id.index()].clone(),
            never_returns: self.findings[id.index()].never_returns.as_ref().map(|arguments| self.inputs(id, arguments)),
            fixed: self.transfers.contains(&id).then(|| fixed(def)).flatten(),
            span: def.span,
        }
    }

    fn param(&self, def: DefId, param: usize) -> ParamReport {
        let moves = self.evidence(def, param, Property::Monotonicity).expect("monotonicity always applies");
        let compares = self.evidence(def, param, Property::Extensionality);
        let pair = |way| match moves.witness(way)? {
            Witness::Moves { low, high } => {
                Some(InputPair { low: self.inputs(def, &low.arguments), high: self.inputs(def, &high.arguments) })
            }
            Witness::Compares(_) => None,
        };
        let single = |way| match compares?.witness(way)? {
            Witness::Compares(call) => Some(self.inputs(def, &call.arguments)),
            Witness::Moves { .. } => None,
        };
        let declared = &self.program.def(def).params[param];
        ParamReport {
            name: declared.name.clone(),
            type_: self.program.show_type(declared.ty),
            monotonicity: Monotonicity {
                answer: answer(&moves),
                not_monotone: pair(Way::Up),
                not_antitone: pair(Way::Down),
            },
            extensionality: compares.map(|it| Extensionality {
                answer: answer(&it),
                not_extensional: single(Way::Up),
                not_reductive: single(Way::Down),
            }),
            termination: compares.map(|compares| Iteration { moves, compares }.termination()),
        }
    }

    fn inputs(&self, def: DefId, arguments: &[Value]) -> Inputs {
        let names = self.program.def(def).params.iter().map(|it| it.name.clone());
        let lattices = self.program.param_lattices(def).unwrap_or_default();
        names
            .zip(lattices.into_iter().zip(arguments).map(|(lattice, value)| self.program.lattices.show(lattice, value)))
            .collect()
    }
}

/// All of a transfer function's parameters but the last are facts.
fn fixed(transfer: &Def) -> Option<Box<Fixed>> {
    let (flowing, facts) = transfer.params.split_last().filter(|(_, facts)| !facts.is_empty())?;
    let (names, verb) = (list(facts.iter().map(|it| &it.name)), if facts.len() == 1 { "is" } else { "are" });
    let sentence = format!("For the analysis only `{}` matters: {names} {verb} fixed for each block.", flowing.name);
    Some(Box::new(Fixed { count: facts.len(), sentence }))
}

fn answer(evidence: &Evidence<'_>) -> Answer {
    Answer {
        paper: evidence.tokens.paper,
        extended: evidence.tokens.extended,
        actual: evidence.actual(),
        wants_budget: evidence.actual().is_none() && evidence.findings.method.wants_budget(),
        status: evidence.status(Token::Plus),
        headline: evidence.headline(),
        sentence: evidence.sentence(Token::Plus),
    }
}

pub fn lattice(lattices: &Lattices, id: LatticeId, name: &str, span: Span) -> LatticeReport {
    let facts = lattices.facts(id);
    let size = facts.size.as_ref().map(ToString::to_string);
    let elements = match (lattices.size(id).and_then(|size| u32::try_from(size).ok()), &size) {
        (Some(small), _) => count(small as usize, "element"),
        (None, Some(digits)) => format!("about {}.{} × 10^{} elements", &digits[..1], &digits[1..2], digits.len() - 1),
        (None, None) if !facts.is_finite => "infinitely many elements".to_owned(),
        (None, None) => "too many elements to count".to_owned(),
    };
    let laws = match (facts.distributive, facts.modular) {
        (true, _) => "distributive",
        (false, true) => "modular, not distributive",
        (false, false) => "not modular, so not distributive",
    };
    let height =
        if facts.has_finite_height { format!("height {}", facts.height) } else { "infinite height".to_owned() };
    let summary = format!("{elements}, {height}, {laws}");
    LatticeReport {
        name: name.to_owned(),
        size,
        finite: facts.is_finite,
        height: facts.height,
        distributive: facts.distributive,
        modular: facts.modular,
        summary,
        span,
    }
}
