//! Any bytes as a spec: the editor's help, both checkers, the exact verdicts, a derivation and a run.

use warren_core::derivation::RuleSet;
use warren_core::{Property, Question, Spec, editor};

pub fn check(bytes: &[u8]) {
    let Ok(text) = warren_core::decode(bytes) else { return };
    editor::highlight(&text);
    let spec = Spec::new(&text);
    let report = spec.report();
    assert!(report.diagnostics.iter().all(|it| text.get(it.span.range()).is_some()));
    let params = report.functions.iter().flat_map(|function| function.params.iter().map(move |it| (function, it)));
    for (_, param) in params.clone() {
        for answer in param.extensionality.iter().map(|it| &it.answer).chain([&param.monotonicity.answer]) {
            assert!(answer.extended.implies(answer.paper), "an extension lost a token");
            assert!(answer.actual.is_none_or(|it| it.implies(answer.extended)), "a rule proved a falsehood");
        }
    }
    // One of each, chosen by the input, so that a call stays quick.
    let pick = |count: usize| bytes.len() % count.max(1);
    if let Some((function, param)) = params.clone().nth(pick(params.count())) {
        let property = [Property::Monotonicity, Property::Extensionality][pick(2)];
        let question = Question { function: function.name.clone(), param: param.name.clone(), property };
        spec.derivation(&question, RuleSet::Extended);
        spec.verdict_diagram(&question);
    }
    let offers = spec.runs();
    if let Some(offer) = offers.get(pick(offers.len())) {
        let _ = spec.run(&offer.request.clone().with("force", "yes"));
    }
}
