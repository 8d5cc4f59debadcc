//! Answers the editor's questions: colours and completions at once, hovers from a worker of their own.

use std::rc::Rc;

use js_sys::{Function, Object, Reflect};
use leptos::prelude::*;
use serde::Serialize;
use warren_core::editor::{Class, highlight};
use warren_core::{Budget, Hover, Span};
use warren_web::assist::{colours, offer};
use warren_web::offsets::{to_byte, to_utf16};
use warren_web::prose::{Piece, pieces};
use warren_web::protocol::Query;
use wasm_bindgen::prelude::*;

use crate::editor::to_js;
use crate::lane::{Job, Lane, Outcome};
use crate::reactive::effect;
use crate::state::State;

#[derive(Serialize)]
struct Tooltip<'a> {
    from: u32,
    to: u32,
    title: &'a str,
    lines: Vec<Vec<Piece<'a>>>,
}

/// The `Language` of `web/editor/language.ts`, for specs.
pub fn language(state: State) -> JsValue {
    let complete = Closure::<dyn Fn(String, u32, bool) -> JsValue>::new(|text: String, offset, asked| {
        to_js(&offer(&text, offset, asked))
    });
    let object = coloured("Spec", "lattice L = chain { low, high }", highlight);
    set(&object, "complete", complete.into_js_value());
    set(&object, "hover", Closure::<dyn Fn(u32, Function)>::new(hovers(state)).into_js_value());
    object
}

/// A `Language` with colours alone.
pub fn coloured(name: &str, placeholder: &str, highlight: fn(&str) -> Vec<(Span, Class)>) -> JsValue {
    let colours = Closure::<dyn Fn(String) -> JsValue>::new(move |text: String| to_js(&colours(&text, highlight)));
    let object = Object::new().into();
    set(&object, "name", name.into());
    set(&object, "placeholder", placeholder.into());
    set(&object, "colours", colours.into_js_value());
    object
}

fn set(object: &JsValue, name: &str, value: JsValue) {
    Reflect::set(object, &name.into(), &value).expect("a new object takes any property");
}

#[inline(never)] // An entry in web/split/parts.js.
fn read_hover(json: &str) -> serde_json::Result<Option<Hover>> {
    serde_json::from_str(json)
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
    let listener = move |job: &Job, outcome: Outcome<'_>| {
        let hover: Option<Hover> = match outcome {
            _ if pending.read_value().as_ref().is_none_or(|(asked, _)| asked != job) => return Ok(()),
            Outcome::Progress(_) => return Ok(()),
            Outcome::Answer(json) => read_hover(json)?,
            Outcome::Failed(_) => None,
        };
        settle(hover.map_or(JsValue::UNDEFINED, |hover| {
            to_js(&Tooltip {
                from: to_utf16(&job.source.spec, hover.span.start),
                to: to_utf16(&job.source.spec, hover.span.end),
                title: &hover.title,
                lines: hover.lines.iter().map(|it| pieces(it)).collect(),
            })
        }));
        Ok(())
    };
    effect(move || {
        state.text.track();
        state.programs.track();
        lane.stop();
        settle(JsValue::UNDEFINED);
    });
    move |offset, answer| {
        settle(JsValue::UNDEFINED);
        let source = untrack(|| state.source());
        let job =
            Job { query: Query::Hover(to_byte(&source.spec, offset) as usize), source, budget: Budget::default() };
        pending.set_value(Some((job.clone(), answer)));
        lane.ask(job, Rc::new(listener));
    }
}
