//! Answers the page's requests off the main thread. The page ends a long job by ending the worker.

use warren_web::protocol::{BUILD, encode};
use warren_web::service::Service;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    console_error_panic_hook::set_once();
    let mut service = Service::default();
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = serde_wasm_bindgen::from_value(event.data()).expect("the page is of the same build");
        service.serve(request, js_sys::Date::now, |reply| post(&encode(&reply)));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&BUILD.into());
}

fn post(message: &JsValue) {
    scope().post_message(message).expect("plain data can be cloned");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
