//! Answers the editor's questions: colours and completions at once, hovers from a worker of their own.

use js_sys::{Function, Object, Reflect};
use leptos::prelude::*;
use serde::Serialize;
use warren_core::Budget;
use warren_web::assist::{colours, offer};
use warren_web::offsets::{to_byte, to_utf16};
use warren_web::prose::{Piece, pieces};
use warren_web::protocol::{Query, Reply, encode};
use wasm_bindgen::prelude::*;

use crate::lane::{Job, Lane, Outcome};
use crate::state::State;

#[derive(Serialize)]
struct Tooltip<'a> {
    from: u32,
    to: u32,
    title: &'a str,
    lines: Vec<Vec<Piece<'a>>>,
}

/// The `Language` of `web/editor/language.ts`.
pub fn language(state: State) -> JsValue {
    let colours = Closure::<dyn Fn(String) -> JsValue>::new(|text: String| encode(&colours(&text)));
    let complete = Closure::<dyn Fn(String, u32, bool) -> JsValue>::new(|text: String, offset, asked| {
        encode(&offer(&text, offset, asked))
    });
    let hover = Closure::<dyn Fn(u32, Function)>::new(hovers(state));
    let object = Object::new();
    let methods = [
        ("colours", colours.into_js_value()),
        ("complete", complete.into_js_value()),
        ("hover", hover.into_js_value()),
    ];
    for (name, method) in methods {
        Reflect::set(&object, &name.into(), &method).expect("a new object takes any property");
    }
    object.into()
}

fn hovers(state: State) -> impl Fn(u32, Function) {
    let lane = Lane::new();
    let pending = StoredValue::new_local(None::<(Job, Function)>);
    let settle = move |tooltip: JsValue| {
        let waiting = pending.write_value().take();
        if let Some((_, answer)) = waiting {
            _ = answer.call1(&JsValue::NULL, &tooltip);
        }
    };
    lane.listen(Callback::new(move |outcome: Outcome| match outcome {
        Ok((job, _)) if pending.read_value().as_ref().is_none_or(|(asked, _)| *asked != job) => {}
        Ok((_, Reply::Progress(..))) => {}
        Ok((Job { source, .. }, Reply::Hover(Some(hover)))) => settle(encode(&Tooltip {
            from: to_utf16(&source, hover.span.start),
            to: to_utf16(&source, hover.span.end),
            title: &hover.title,
            lines: hover.lines.iter().map(|it| pieces(it)).collect(),
        })),
        _ => settle(JsValue::UNDEFINED),
    }));
    Effect::new(move || {
        state.text.track();
        lane.stop();
        settle(JsValue::UNDEFINED);
    });
    move |offset, answer| {
        settle(JsValue::UNDEFINED);
        let source = state.text.get_untracked();
        let job = Job { query: Query::Hover(to_byte(&source, offset) as usize), source, budget: Budget::default() };
        pending.set_value(Some((job.clone(), answer)));
        lane.ask(job);
    }
}
