//! Answers the page's requests off the main thread. The page ends a long job by ending the worker.

use warren_core::Spec;
use warren_core::derivation::RuleSet;
use warren_web::protocol::{BUILD, Figure, Query, Reply, Request, encode};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    console_error_panic_hook::set_once();
    let mut latest: Option<(String, Spec)> = None;
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let Request { source, query } =
            serde_wasm_bindgen::from_value(event.data()).expect("the page is of the same build");
        latest.take_if(|(known, _)| *known != source);
        let (_, spec) = latest.get_or_insert_with(|| {
            let spec = Spec::new(&source);
            (source, spec)
        });
        post(&encode(&answer(spec, &query)));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&BUILD.into());
}

fn answer(spec: &Spec, query: &Query) -> Reply {
    match query {
        Query::RuleReport => Reply::Report(spec.rule_report()),
        Query::Report => Reply::Report(spec.report()),
        Query::Derivation(question) => Reply::Derivation(spec.derivation(question, RuleSet::Extended)),
        Query::Diagram(Figure::Verdict(question)) => Reply::Diagram(spec.verdict_diagram(question)),
        Query::Diagram(Figure::Lattice(name)) => Reply::Diagram(spec.lattice_diagram(name)),
    }
}

fn post(message: &JsValue) {
    scope().post_message(message).expect("plain data can be cloned");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
