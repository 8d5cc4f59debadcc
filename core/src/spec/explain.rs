//! Why one verdict is what it is, and what would mend it.

use warren_lattice::{Token, Way};
use warren_spec::algorithm::{self, Algorithm};
use warren_spec::declarations::Meaning;
use warren_spec::derivation;
use warren_spec::exact::{Budget, Strategy};
use warren_spec::explain::{self, Candidate, Explanation, Fix};
use warren_spec::program::DefId;
use warren_spec::report::{Evidence, Status};
use warren_text::diagnostic::{and_list, list};
use warren_text::ordered::{OrderedMap, OrderedSet};
use warren_text::{Severity, Span};
use warren_view::Question;
use warren_view::derivation::{Derivation, RuleSet};
use warren_view::make;

use super::Spec;

impl Spec {
    /// How the rules came by their token. Warren's own appear only where they are needed, or where nothing proves
    /// the property. `None` if there is no such verdict, or the rules ran out of steps.
    pub fn derivation(&self, question: &Question, rules: RuleSet) -> Option<Derivation> {
        let (def, param) = self.find(question)?;
        let needs_more = !self.tokens[def.index()][param].get(question.property)?.paper.implies(Token::Plus);
        let engine =
            if rules == RuleSet::Extended && needs_more { self.checkers.extended() } else { &self.checkers.paper };
        derivation::derive(&mut engine.borrow_mut(), def, param, question.property)
    }

    /// How the paper's algorithm solves for a verdict. `None` if there is no such verdict, or the definition is
    /// too large to follow.
    pub fn algorithm(&self, question: &Question) -> Option<Algorithm> {
        let (def, param) = self.find(question)?;
        algorithm::run(&mut self.checkers.paper.borrow_mut(), def, param, question.property)
    }

    /// Whose fault a rejection is, how a witness is evaluated, and what would mend it.
    pub fn explanation(&self, question: &Question) -> Option<Explanation> {
        self.with_evidence(question, |evidence| {
            let status = evidence.status(Token::Plus);
            let candidates = match status {
                Status::False => explain::candidates((&self.program, evidence.def), evidence.param, question.property),
                _ => Vec::new(),
            };
            Some(make!(Explanation {
                reason: evidence.reason(|| self.extensions_used(question)),
                evaluations: evidence.witness(Way::Up).and_then(|witness| explain::evaluations(
                    &self.program,
                    evidence.def,
                    evidence.param,
                    witness
                )),
                fixes: candidates.into_iter().filter_map(|it| self.checked(it, question)).collect(),
            }))
        })
    }

    /// For an order that is no lattice, the least change that makes it one.
    pub fn completion(&self, name: &str) -> Option<Fix> {
        let Meaning::Flawed(order) = &self.declarations.by_name.get(name)?.meaning else { return None };
        let fix = explain::completion(&self.program.source, order.span, &order.poset)?;
        let mended = self.edited(&fix.apply(&self.program.source)?);
        matches!(mended.declarations.by_name.get(name)?.meaning, Meaning::Lattice(_)).then_some(fix)
    }

    /// "GUARD at `c`", for each of Warren's rules in the derivation.
    fn extensions_used(&self, question: &Question) -> String {
        let steps = self.derivation(question, RuleSet::Extended).map(|it| it.steps).unwrap_or_default();
        let mut first_uses = OrderedMap::default();
        for step in steps.iter().filter(|it| it.extension) {
            first_uses.entry(&step.rule).or_insert(&step.term);
        }
        if first_uses.is_empty() {
            return "one of them, inside a definition that it calls".to_owned();
        }
        and_list(first_uses.iter().map(|(rule, term)| format!("{rule} at `{term}`")).collect())
    }

    /// Applies a fix to a copy, and decides the question there afresh.
    fn checked(&self, candidate: Candidate, question: &Question) -> Option<Fix> {
        let mended = self.edited(&candidate.apply(&self.program.source)?);
        let (old, (def, _)) = (self.find(question)?.0, mended.find(question)?);
        mended.loses_nothing_of(self).then_some(())?;
        let mut fix = candidate.confirm((&self.program, old), (&mended.program, def))?;
        if self.assertions.is_empty() {
            mended.decide_among(&[def], Strategy::default(), Budget::default(), drop);
        } else {
            mended.decide_once();
        }
        let returned = |spec: &Spec, def: DefId| spec.findings.borrow()[def.index()].never_returns.is_none();
        let still_returns = returned(&mended, def) || !returned(self, old);
        mended.with_evidence(question, |it| (still_returns && it.holds(Token::Plus)?).then_some(()))?;
        if !self.assertions.is_empty() {
            fix.sentence += &mended.assertions_lost_from(self);
        }
        Some(fix)
    }

    /// Whether it has every definition of `old`, and no more errors. A fix can mend one error and cause another.
    fn loses_nothing_of(&self, old: &Spec) -> bool {
        let errors = |spec: &Spec| spec.diagnostics.iter().filter(|it| it.severity == Severity::Error).count();
        let names: OrderedSet<&String> = self.program.defs.iter().map(|it| &it.name).collect();
        errors(self) <= errors(old) && old.program.defs.iter().all(|it| names.contains(&it.name))
    }

    /// Sentences about the assertions that hold in `old` and not here.
    fn assertions_lost_from(&self, old: &Spec) -> String {
        // A fix may bring in assertions that an error kept out, so they are paired by their text.
        let outcomes: OrderedMap<&str, Option<bool>> =
            self.report().assertions.iter().map(|it| (&self.program.source[it.span.range()], it.holds)).collect();
        let mut held = old.report().assertions;
        held.retain(|it| it.holds == Some(true));
        let mut text = String::new();
        for (outcome, fate) in [(Some(false), "hold"), (None, "be known to hold")] {
            let now = |span: Span| outcomes.get(&old.program.source[span.range()]).copied().flatten();
            let lost: Vec<&String> = held.iter().filter(|it| now(it.span) == outcome).map(|it| &it.text).collect();
            text.extend((!lost.is_empty()).then(|| format!(" After it, {} will no longer {fate}.", list(lost))));
        }
        text
    }

    fn edited(&self, source: &str) -> Spec {
        Spec::over(source, self.analysed.clone())
    }

    pub(super) fn with_evidence<T>(
        &self,
        question: &Question,
        read: impl FnOnce(Evidence<'_>) -> Option<T>,
    ) -> Option<T> {
        self.find(question)?;
        self.decide_once();
        self.with_evidence_so_far(question, read)
    }

    pub(super) fn with_evidence_so_far<T>(
        &self,
        question: &Question,
        read: impl FnOnce(Evidence<'_>) -> Option<T>,
    ) -> Option<T> {
        let (def, param) = self.find(question)?;
        let findings = self.findings.borrow();
        read(self.knowledge(&findings).evidence(def, param, question.property)?)
    }

    fn find(&self, question: &Question) -> Option<(DefId, usize)> {
        let def = self.program.def_ids().find(|&def| self.program.def(def).name == question.function)?;
        let param = self.program.def(def).params.iter().position(|it| it.name == question.param)?;
        self.tokens[def.index()][param].get(question.property).map(|_| (def, param))
    }
}
